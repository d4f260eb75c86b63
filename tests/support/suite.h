/* The entry point that each test program defines and the shared main() calls. */
#ifndef SUPPORT_SUITE_H
#define SUPPORT_SUITE_H

#include <check.h>

/* Each test_NAME.c defines this, to add its tests. They run from the project's root. */
void add_tests(TCase *tests);

#endif
