/* The main() of every test program: runs the tests that add_tests() registers, under Check. */
#include "support/files.h"
#include "support/suite.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Only a guard against a hang: speed is measured by the benchmarks. */
enum { TIMEOUT_SECONDS = 900 };

static bool write_counts(const char *path, int passed, int failed)
{
    FILE *tally = fopen(path, "w");
    if (tally == NULL) {
        return false;
    }
    fprintf(tally, "%d %d\n", passed, failed);
    return fclose(tally) == 0;
}

/* An argument names a file for the counts, which `make test` adds up. */
int main(int argc, char **argv)
{
    const char *path = argc > 0 ? argv[0] : "";
    const char *inside = strstr(path, "tests/");
    Suite *suite = suite_create(inside != NULL ? inside : path);
    TCase *tests = tcase_create("all");
    tcase_set_timeout(tests, TIMEOUT_SECONDS);
    add_tests(tests);
    suite_add_tcase(suite, tests);

    SRunner *runner = srunner_create(suite);
    scratch_create_root();
    srunner_run_all(runner, CK_ENV);
    scratch_remove_root();
    const int failed = srunner_ntests_failed(runner);
    const int passed = srunner_ntests_run(runner) - failed;
    srunner_free(runner);
    const bool tallied = argc < 2 || write_counts(argv[1], passed, failed);
    return failed == 0 && tallied ? EXIT_SUCCESS : EXIT_FAILURE;
}
