/*
 * With FAULT_EVERY=1 each allocation fails in turn, and not only the first from each caller.
 * FAULT_JOBS keeps the jobs whose command holds that text.
 */
#include "cli/faults/jobs.h"
#include "support/suite.h"

#include <stdlib.h>

/* The jobs share a log, since much of what they do is the same. */
START_TEST(a_failed_allocation_exits_3_and_changes_nothing)
{
    jobs_begin();
    const char *wanted = getenv("FAULT_JOBS");
    int count = 0;
    for (int i = 0; i < job_count; i++) {
        if (wanted != NULL && strstr(jobs[i].command, wanted) == NULL) {
            continue;
        }
        const Trial trial = trial_begin(&jobs[i]);
        const char *log = getenv("FAULT_EVERY") != NULL ? formatted("log%d", i) : "log";
        count += trial_strike(&trial, "memory", log);
    }
    ck_assert_int_gt(count, wanted != NULL ? 0 : 500);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_failed_allocation_exits_3_and_changes_nothing);
}
