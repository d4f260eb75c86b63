/* Checks that parallel_for() runs every job exactly once. */
#include "base/parallel.h"
#include "support/suite.h"

enum { JOBS = 1000 };

typedef struct {
    int runs[JOBS];
    int worker[JOBS];
} JobCounts;

static void count_job(void *context, size_t index, int worker)
{
    JobCounts *counts = context;
    counts->runs[index]++;
    counts->worker[index] = worker;
}

START_TEST(every_job_runs_once)
{
    JobCounts counts = {0};
    parallel_for(JOBS - 1, _i, count_job, &counts);
    const int threads = parallel_threads(_i);
    for (int job = 0; job < JOBS - 1; job++) {
        ck_assert_int_eq(counts.runs[job], 1);
        ck_assert_int_lt(counts.worker[job], threads);
    }
    ck_assert_int_eq(counts.runs[JOBS - 1], 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_job_runs_once, 0, 6);
}
