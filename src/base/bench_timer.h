/* Times rival pieces of code in turn, so that a change in the machine's speed hits all alike. */
#ifndef BASE_BENCH_TIMER_H
#define BASE_BENCH_TIMER_H

#include <stddef.h>

enum { RACE_MAX_ROUNDS = 101 };

typedef enum {
    RACE_THREAD_TIME, /* The calling thread's processor time, which other programs disturb least. */
    RACE_WALL_TIME    /* For work on several threads or in another process. */
} RaceClock;

typedef struct {
    void (*run)(void *context);
    void *context;
    /* Filled by race(): seconds for one run. */
    double median, fastest, slowest;
    double seconds[RACE_MAX_ROUNDS];
} Runner;

/* Seconds since some fixed moment. */
double race_now(RaceClock clock);

/* Runs each once to warm up, and then all of them in turn, `rounds` times over. */
void race(Runner runners[], size_t count, int rounds, RaceClock clock);

#endif
