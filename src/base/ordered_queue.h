/* Pieces of work that are made on many threads and then taken in order, as a file's parts are. */
#ifndef BASE_ORDERED_QUEUE_H
#define BASE_ORDERED_QUEUE_H

#include "base/error.h"

/* How far a thread may run ahead of one that is held up. */
enum { QUEUE_SLOTS_PER_THREAD = 4 };

typedef struct {
    size_t count;
    int threads;      /* At least 1. `worker` is below it. */
    size_t slot_size; /* Bytes that make() may leave in `slot` for take(). */
    Status (*make)(void *context, size_t index, int worker, void *slot, Error *error);
    /* Called on any of the threads, but one at a time and in order. */
    Status (*take)(void *context, size_t index, void *slot, Error *error);
    void *context;
} OrderedQueue;

/* Stops at the first piece in order that fails, so the error does not depend on the threads. */
Status ordered_queue_run(const OrderedQueue *queue, Error *error);

#endif
