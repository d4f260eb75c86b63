#include "cli/verdicts.h"

#include "cli/interrupt.h"
#include "cli/paths.h"
#include "io/path.h"
#include "io/regular_file.h"

#include <stdio.h>
#include <strings.h>

/*
 * Guards against `--junit *.json`, where the option would take the first input as its file and
 * overwrite it.
 */
static bool holds_other_than_xml(const char *path)
{
    const char *name = path_name(path);
    FILE *file = strcasecmp(name + name_stem(name), ".xml") != 0 && is_regular_file(path)
        ? fopen(path, "rb")
        : NULL;
    if (file == NULL) {
        return false;
    }
    const int first = getc(file);
    fclose(file);
    return first != EOF && first != '<';
}

/* It removes any folder that it made, so that a signal cannot leave one behind. */
Status junit_file_check(const char *path, Error *error)
{
    if (path == NULL) {
        return TARSUS_OK;
    }
    if (is_standard_stream(path)) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "--junit needs a file");
    }
    if (*path_name(path) == '\0' || is_folder(path)) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "--junit needs a file, and %s is a folder", path);
    }
    if (holds_other_than_xml(path)) {
        return FAIL(
            error, TARSUS_ERROR_ARGUMENT,
            "--junit: %s is not XML, and would be overwritten; name a file such as check.xml",
            path);
    }
    AtomicDir *folder = NULL;
    interrupt_defer();
    const Status status = share_parent(path, &folder, error);
    atomic_dir_close(folder);
    interrupt_deliver();
    return status;
}

static Status fill_and_commit(AtomicDir *folder, const char *name, const TestSuite *suite,
                              const StringList *inputs, Error *error)
{
    for (int i = 0; i < inputs->count; i++) {
        TRY(atomic_dir_protect(folder, inputs->items[i], error));
    }
    Writer *writer = NULL;
    TRY(atomic_dir_add(folder, name, &writer, error));
    junit_write(writer, suite);
    return atomic_dir_commit(folder, error);
}

Status junit_file_save(const char *path, const TestSuite *suite, const StringList *inputs,
                       Error *error)
{
    if (path == NULL) {
        return TARSUS_OK;
    }
    AtomicDir *folder = NULL;
    interrupt_defer();
    Status status = share_parent(path, &folder, error);
    if (status == TARSUS_OK) {
        status = fill_and_commit(folder, path_name(path), suite, inputs, error);
    }
    atomic_dir_close(folder);
    interrupt_deliver();
    return status;
}

void test_case_print(const TestCase *test, TextStyle style, const char *verdict)
{
    fflush(stdout);
    fprintf(stderr, "%s: ", test->name);
    terminal_print(stderr, style, "%s", verdict);
    fputs("\n  ", stderr);
    for (const char *at = test->findings; *at != '\0'; at++) {
        fprintf(stderr, *at == '\n' ? "%c  " : "%c", *at);
    }
    fputc('\n', stderr);
}

ExitStatus test_suite_print_failures(const TestSuite *suite)
{
    ExitStatus result = EXIT_DONE;
    for (int i = 0; i < suite->count; i++) {
        if (suite->cases[i].result == CASE_FAILED) {
            test_case_print(&suite->cases[i], STYLE_BAD, "failed");
            result = EXIT_UNMET;
        }
    }
    return result;
}
