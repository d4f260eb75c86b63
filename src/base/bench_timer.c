#include "base/bench_timer.h"

#include "base/scalar.h"

#include <stdlib.h>
#include <time.h>

double bench_now(BenchClock clock)
{
    struct timespec time;
    clock_gettime(clock == BENCH_THREAD_TIME ? CLOCK_THREAD_CPUTIME_ID : CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static int ascending(const void *a, const void *b)
{
    const double x = *(const double *)a;
    const double y = *(const double *)b;
    return (x > y) - (x < y);
}

void bench_time_tasks(TimedTask tasks[], size_t count, int rounds, BenchClock clock)
{
    rounds = clamp_int(rounds, 1, BENCH_MAX_ROUNDS);
    for (size_t i = 0; i < count; i++) {
        tasks[i].run(tasks[i].context);
    }
    for (int round = 0; round < rounds; round++) {
        for (size_t i = 0; i < count; i++) {
            const double start = bench_now(clock);
            tasks[i].run(tasks[i].context);
            tasks[i].seconds[round] = bench_now(clock) - start;
        }
    }
    for (size_t i = 0; i < count; i++) {
        double *seconds = tasks[i].seconds;
        qsort(seconds, (size_t)rounds, sizeof *seconds, ascending);
        tasks[i].median = (seconds[(rounds - 1) / 2] + seconds[rounds / 2]) / 2;
        tasks[i].fastest = seconds[0];
        tasks[i].slowest = seconds[rounds - 1];
    }
}
