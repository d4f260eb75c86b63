#include "base/ordered_queue.h"

#include "base/parallel.h"

#include <pthread.h>
#include <stdlib.h>

typedef struct {
    void *bytes;
    bool made;
    Status status;
    Error error;
} QueueSlot;

/*
 * Item i uses slot i mod `slot_count`. The lock guards the members after it, and each slot's
 * `made`.
 */
typedef struct {
    const OrderedQueue *queue;
    QueueSlot *slots;
    size_t slot_count;
    pthread_mutex_t lock;
    pthread_cond_t slot_freed;
    size_t taken;
    bool taking;
    const QueueSlot *failed;
} SlotRing;

static QueueSlot *slot_of(const SlotRing *ring, size_t index)
{
    return &ring->slots[index % ring->slot_count];
}

/* Called with the lock held. It unlocks around take(), so that other threads can go on making. */
static void take_ready_slots(SlotRing *ring)
{
    ring->taking = true;
    while (ring->failed == NULL && slot_of(ring, ring->taken)->made) {
        const size_t index = ring->taken;
        QueueSlot *slot = slot_of(ring, index);
        pthread_mutex_unlock(&ring->lock);
        if (slot->status == TARSUS_OK) {
            slot->status =
                ring->queue->take(ring->queue->context, index, slot->bytes, &slot->error);
        }
        pthread_mutex_lock(&ring->lock);
        ring->failed = slot->status == TARSUS_OK ? NULL : slot;
        slot->made = false;
        ring->taken++;
        pthread_cond_broadcast(&ring->slot_freed);
    }
    ring->taking = false;
}

/* Jobs are handed out in order, so the one that is next to be taken never waits. */
static void make_item(void *context, size_t index, int worker)
{
    SlotRing *ring = context;
    pthread_mutex_lock(&ring->lock);
    while (ring->failed == NULL && index >= ring->taken + ring->slot_count) {
        pthread_cond_wait(&ring->slot_freed, &ring->lock);
    }
    if (ring->failed == NULL) {
        QueueSlot *slot = slot_of(ring, index);
        pthread_mutex_unlock(&ring->lock);
        slot->status =
            ring->queue->make(ring->queue->context, index, worker, slot->bytes, &slot->error);
        pthread_mutex_lock(&ring->lock);
        slot->made = true;
        if (!ring->taking) {
            take_ready_slots(ring);
        }
    }
    pthread_mutex_unlock(&ring->lock);
}

static Status run_ring(SlotRing *ring, Error *error)
{
    for (size_t i = 0; i < ring->slot_count && ring->queue->slot_size > 0; i++) {
        ring->slots[i].bytes = malloc(ring->queue->slot_size);
        if (ring->slots[i].bytes == NULL) {
            return FAIL_MEMORY(error);
        }
    }
    parallel_for(ring->queue->count, ring->queue->threads, make_item, ring);
    const QueueSlot *failed = ring->failed;
    return failed == NULL ? TARSUS_OK : FAIL(error, failed->status, "%s", failed->error.message);
}

Status ordered_queue_run(const OrderedQueue *queue, Error *error)
{
    SlotRing ring = {.queue = queue,
                     .slot_count = (size_t)queue->threads * QUEUE_SLOTS_PER_THREAD,
                     .lock = PTHREAD_MUTEX_INITIALIZER,
                     .slot_freed = PTHREAD_COND_INITIALIZER};
    ring.slots = calloc(ring.slot_count, sizeof *ring.slots);
    if (ring.slots == NULL) {
        return FAIL_MEMORY(error);
    }
    const Status status = run_ring(&ring, error);
    for (size_t i = 0; i < ring.slot_count; i++) {
        free(ring.slots[i].bytes);
    }
    free(ring.slots);
    pthread_cond_destroy(&ring.slot_freed);
    pthread_mutex_destroy(&ring.lock);
    return status;
}
