/* Fault injection: a full disk or a signal at each write in turn must leave the results whole. */
#include "cli/faults/jobs.h"
#include "support/suite.h"

#include <signal.h>

START_TEST(a_disk_may_fill_at_any_write)
{
    jobs_begin();
    const Trial trial = trial_begin(&jobs[_i]);
    ck_assert((trial_strike(&trial, "disk", "log") == 0) == (jobs[_i].manner == PRINTS));
}
END_TEST

START_TEST(a_signal_may_come_at_any_write)
{
    signal(SIGTERM, SIG_DFL);
    jobs_begin();
    const Trial trial = trial_begin(&jobs[_i]);
    const int count = trial_strike(&trial, formatted("%d", SIGTERM), "log");
    ck_assert((count == 0) == (jobs[_i].manner == PRINTS));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_disk_may_fill_at_any_write, 0, job_count);
    tcase_add_loop_test(tests, a_signal_may_come_at_any_write, 0, job_count);
}
