/*
 * A timer for benchmarks. It runs the tasks under comparison in turn, round after round, so that a
 * change in the machine's speed affects them all alike.
 */
#ifndef BASE_BENCH_TIMER_H
#define BASE_BENCH_TIMER_H

#include <stddef.h>

enum { BENCH_MAX_ROUNDS = 101 };

typedef enum {
    BENCH_THREAD_TIME, /* The calling thread's processor time, which other programs disturb least.
                        */
    BENCH_WALL_TIME    /* For work on several threads or in another process. */
} BenchClock;

typedef struct {
    void (*run)(void *context);
    void *context;
    /* Set by bench_time_tasks(), in seconds for one run. */
    double median, fastest, slowest;
    double seconds[BENCH_MAX_ROUNDS];
} TimedTask;

/* Seconds since some fixed moment. */
double bench_now(BenchClock clock);

/*
 * Runs each task once to warm up, then all of them in turn `rounds` times (1 to BENCH_MAX_ROUNDS).
 */
void bench_time_tasks(TimedTask tasks[], size_t count, int rounds, BenchClock clock);

#endif
