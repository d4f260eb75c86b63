/*
 * Starts threads with a stack of a stated size. Every thread of Tarsus starts here, because a
 * system's default can be too small for a deeply nested scene: musl's is 128 KB.
 */
#ifndef BASE_THREAD_H
#define BASE_THREAD_H

#include <pthread.h>
#include <stdbool.h>

/*
 * A chain of MAX_GRAPH_DEPTH nodes needs the most: under 1 MB, as docs/api.md promises. The rest is
 * for the larger frames of a sanitizer build. Pages that are never touched take no memory.
 */
enum { THREAD_STACK_BYTES = 4 << 20 };

/* Runs work(argument) on a new thread, which the caller must join. False if none could start. */
bool thread_start(pthread_t *thread, void *(*work)(void *), void *argument);

#endif
