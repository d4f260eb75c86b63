#include "check/junit.h"

#include "report/html/markup.h"

#include <string.h>

static void write_case(Writer *writer, const char *command, const TestCase *test)
{
    markup(writer, "    <testcase classname=\"tarsus.%s\" name=\"%s\" time=\"%.3f\"", command,
           test->name, test->seconds);
    if (test->result == CASE_PASSED) {
        markup(writer, "/>\n");
        return;
    }
    const bool failed = test->result == CASE_FAILED;
    const char *element = failed ? "failure" : "error";
    markup(writer, ">\n      <%s type=\"%s\" message=\"%.*s\">", element,
           failed ? "regression" : "unchecked", (int)strcspn(test->findings, "\n"), test->findings);
    for (const char *line = test->findings; *line != '\0';) {
        const int length = (int)strcspn(line, "\n");
        markup(writer, "%.*s\n", length, line);
        line += length + (line[length] == '\n');
    }
    markup(writer, "</%s>\n    </testcase>\n", element);
}

void junit_write(Writer *writer, const TestSuite *suite)
{
    const TestCase *cases = suite->cases;
    const int count = suite->count;
    int failures = 0;
    int errors = 0;
    double seconds = 0;
    for (int i = 0; i < count; i++) {
        failures += cases[i].result == CASE_FAILED;
        errors += cases[i].result == CASE_ERROR;
        seconds += cases[i].seconds;
    }
    markup(writer, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    for (int level = 0; level < 2; level++) {
        markup(writer, "%s<%s name=\"tarsus %s\" tests=\"%d\" failures=\"%d\" errors=\"%d\"",
               level == 0 ? "" : "  ", level == 0 ? "testsuites" : "testsuite", suite->command,
               count, failures, errors);
        markup(writer, " time=\"%.3f\">\n", seconds);
    }
    for (int i = 0; i < count; i++) {
        write_case(writer, suite->command, &cases[i]);
    }
    markup(writer, "  </testsuite>\n</testsuites>\n");
}
