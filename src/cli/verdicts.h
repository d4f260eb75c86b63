/*
 * Gives the verdicts of a regression check: on standard error for people, and in the file of
 * --junit for a CI system.
 */
#ifndef CLI_VERDICTS_H
#define CLI_VERDICTS_H

#include "base/string_list.h"
#include "check/junit.h"
#include "cli/terminal.h"

/* Prints the case's name and `verdict`, and then its findings. */
void test_case_print(const TestCase *test, TextStyle style, const char *verdict);

/* Prints each case that failed, and returns EXIT_UNMET if there is one. */
ExitStatus test_suite_print_failures(const TestSuite *suite);

/* Refuses a bad path, so call it before the work. Both do nothing if `path` is NULL. */
Status junit_file_check(const char *path, Error *error);

/* The file appears whole or not at all, and never replaces one of `inputs`. */
Status junit_file_save(const char *path, const TestSuite *suite, const StringList *inputs,
                       Error *error);

#endif
