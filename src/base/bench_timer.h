/* Times rival pieces of code in turn, so that a change in the machine's speed hits all alike. */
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
    /* Filled by race(): seconds for one run. */
    double median, fastest, slowest;
    double seconds[BENCH_MAX_ROUNDS];
} TimedTask;

/* Seconds since some fixed moment. */
double bench_now(BenchClock clock);

/* Runs each once to warm up, and then all of them in turn, `rounds` times over. */
void bench_time_tasks(TimedTask tasks[], size_t count, int rounds, BenchClock clock);

#endif
