/*
 * A parallel pipeline with ordered output: items are made on many threads, and then taken one at a
 * time in index order. It suits a file whose parts are computed in parallel but written in
 * sequence.
 */
#ifndef BASE_ORDERED_QUEUE_H
#define BASE_ORDERED_QUEUE_H

#include "base/error.h"

/* Buffers for each thread, which limit how far the others can run ahead of a slow item. */
enum { QUEUE_SLOTS_PER_THREAD = 4 };

typedef struct {
    size_t count;
    int threads;      /* At least 1. make() gets a `worker` number below it. */
    size_t slot_size; /* Bytes that make() may leave in `slot` for take(). */
    Status (*make)(void *context, size_t index, int worker, void *slot, Error *error);
    /* Called on any of the threads, but one at a time and in order. */
    Status (*take)(void *context, size_t index, void *slot, Error *error);
    void *context;
} OrderedQueue;

/* Stops at the failing item with the lowest index, so the error does not depend on timing. */
Status ordered_queue_run(const OrderedQueue *queue, Error *error);

#endif
