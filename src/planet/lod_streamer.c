#include "planet/lod_streamer.h"

#include "base/invariant.h"
#include "base/thread.h"
#include "planet/lod.h"
#include "planet/patch_delta.h"

#include <pthread.h>
#include <stdlib.h>

/*
 * When it runs freely, the worker reads the viewer's position again after each batch of changes.
 * Batches are larger in a large tree.
 */
enum { MIN_LOD_BATCH = 4, LEAVES_PER_CHANGE = 64 };

typedef struct {
    Vec3 viewer;
    bool is_step; /* If set, one batch of `max_changes` is made, and no more. */
    size_t max_changes;
    uint64_t serial;
} LodRequest;

struct LodStreamer {
    /* Used only by the worker. */
    Lod lod;
    PublishedPatches published;
    PatchDelta fresh;

    /* Under the lock, which is never held while a patch is built. */
    pthread_mutex_t lock;
    pthread_cond_t changed;
    LodRequest request;
    uint64_t done; /* The serial of the latest request that is complete. */
    bool stopping;
    PatchDelta waiting;
    LodStats stats;
    Status status;
    Error error;

    /* Used only by the thread that collects. */
    PatchDelta collected;
    pthread_t worker;
    bool has_worker;
};

static Status work_once(LodStreamer *streamer, LodRequest request, Error *error)
{
    Lod *lod = &streamer->lod;
    const int64_t before = lod->splits + lod->merges;
    const size_t batch = MIN_LOD_BATCH + lod->tree.leaf_count / LEAVES_PER_CHANGE;
    TRY(lod_plan(lod, request.viewer, error));
    TRY(lod_apply(lod, request.is_step ? request.max_changes : batch, error));
    return lod->splits + lod->merges > before
        ? patch_delta_collect(&lod->tree, &streamer->published, &streamer->fresh, error)
        : TARSUS_OK;
}

static void *work(void *context)
{
    LodStreamer *streamer = context;
    const Lod *lod = &streamer->lod;
    pthread_mutex_lock(&streamer->lock);
    while (!streamer->stopping && streamer->status == TARSUS_OK) {
        const LodRequest request = streamer->request;
        if (request.serial == streamer->done) {
            pthread_cond_wait(&streamer->changed, &streamer->lock);
            continue;
        }
        pthread_mutex_unlock(&streamer->lock);
        const Status status = work_once(streamer, request, &streamer->error);
        pthread_mutex_lock(&streamer->lock);
        streamer->status = status == TARSUS_OK
            ? patch_delta_merge(&streamer->waiting, &streamer->fresh, &streamer->error)
            : status;
        streamer->stats = (LodStats){lod->tree.leaf_count, streamer->published.triangles,
                                     lod->queue_length,    lod->splits,
                                     lod->merges,          streamer->published.finest_level};
        if (request.is_step || lod->queue_length == 0) {
            ASSERT(request.serial > streamer->done);
            streamer->done = request.serial;
        }
        pthread_cond_broadcast(&streamer->changed);
    }
    pthread_mutex_unlock(&streamer->lock);
    return NULL;
}

static Status start(const ColourGraphs *graphs, LodStreamer *streamer, Error *error)
{
    TRY(lod_create(graphs, &streamer->lod, error));
    TRY(patch_delta_collect(&streamer->lod.tree, &streamer->published, &streamer->waiting, error));
    streamer->has_worker = thread_start(&streamer->worker, work, streamer);
    return streamer->has_worker ? TARSUS_OK
                                : FAIL(error, TARSUS_ERROR_MEMORY, "cannot start a worker thread");
}

Status lod_streamer_create(const ColourGraphs *graphs, LodStreamer **streamer, Error *error)
{
    LodStreamer *made = malloc(sizeof *made);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    *made = (LodStreamer){.lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER};
    const Status status = start(graphs, made, error);
    if (status != TARSUS_OK) {
        lod_streamer_free(made);
        return status;
    }
    *streamer = made;
    return TARSUS_OK;
}

void lod_streamer_free(LodStreamer *streamer)
{
    if (streamer == NULL) {
        return;
    }
    if (streamer->has_worker) {
        pthread_mutex_lock(&streamer->lock);
        streamer->stopping = true;
        pthread_cond_broadcast(&streamer->changed);
        pthread_mutex_unlock(&streamer->lock);
        pthread_join(streamer->worker, NULL);
    }
    pthread_cond_destroy(&streamer->changed);
    pthread_mutex_destroy(&streamer->lock);
    patch_delta_free(&streamer->fresh);
    patch_delta_free(&streamer->waiting);
    patch_delta_free(&streamer->collected);
    free(streamer->published.ids);
    lod_free(&streamer->lod);
    free(streamer);
}

/* The next two functions must be called with the lock held. */
static void submit_request(LodStreamer *streamer, LodRequest request)
{
    request.serial = streamer->request.serial + 1;
    streamer->request = request;
    pthread_cond_broadcast(&streamer->changed);
}

static Status worker_status(const LodStreamer *streamer, Error *error)
{
    return streamer->status == TARSUS_OK
        ? TARSUS_OK
        : FAIL(error, streamer->status, "%s", streamer->error.message);
}

void lod_streamer_move(LodStreamer *streamer, Vec3 viewer)
{
    pthread_mutex_lock(&streamer->lock);
    const LodRequest *last = &streamer->request;
    if (last->serial == 0 || last->is_step || vec_distance2(last->viewer, viewer) > 0) {
        submit_request(streamer, (LodRequest){.viewer = viewer});
    }
    pthread_mutex_unlock(&streamer->lock);
}

Status lod_streamer_step(LodStreamer *streamer, Vec3 viewer, size_t max_changes, LodStats *stats,
                         Error *error)
{
    pthread_mutex_lock(&streamer->lock);
    submit_request(streamer, (LodRequest){viewer, .is_step = true, .max_changes = max_changes});
    while (streamer->done != streamer->request.serial && streamer->status == TARSUS_OK) {
        pthread_cond_wait(&streamer->changed, &streamer->lock);
    }
    *stats = streamer->stats;
    const Status status = worker_status(streamer, error);
    pthread_mutex_unlock(&streamer->lock);
    return status;
}

Status lod_streamer_collect(LodStreamer *streamer, tarsus_patch_changes *changes, Error *error)
{
    PatchDelta *delta = &streamer->collected;
    patch_delta_clear(delta);
    pthread_mutex_lock(&streamer->lock);
    const Status status = worker_status(streamer, error);
    const bool settled = streamer->done == streamer->request.serial;
    if (status == TARSUS_OK) {
        const PatchDelta empty = *delta;
        *delta = streamer->waiting;
        streamer->waiting = empty;
    }
    pthread_mutex_unlock(&streamer->lock);
    *changes = (tarsus_patch_changes){delta->added, delta->added_count, delta->removed,
                                      delta->removed_count, settled};
    return status;
}
