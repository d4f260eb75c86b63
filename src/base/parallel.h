/*
 * A parallel for loop: runs independent, numbered jobs on several threads and waits for them all.
 */
#ifndef BASE_PARALLEL_H
#define BASE_PARALLEL_H

#include <stddef.h>

enum { MAX_THREADS = 256 };

/*
 * `worker` numbers the thread, from 0. No two jobs with the same `worker` run at once, so it can
 * index scratch memory.
 */
typedef void (*ParallelJob)(void *context, size_t index, int worker);

/*
 * Clamps a requested thread count to 1 to MAX_THREADS. A request of 0 means every available core.
 */
int parallel_threads(int requested);

/*
 * Runs jobs 0 to count − 1 on parallel_threads(threads) threads, of which the caller's is one.
 * It cannot fail: the jobs of a thread that does not start go to the others.
 */
void parallel_for(size_t count, int threads, ParallelJob job, void *context);

#endif
