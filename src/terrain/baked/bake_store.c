#include "terrain/baked/bake_store.h"

#include "base/hash.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

typedef struct StoredBake {
    Baked baked;
    uint64_t key;
    int users;
    bool is_lasting; /* The scene's first terrain has used it. */
    struct StoredBake *older;
} StoredBake;

struct BakeStore {
    pthread_mutex_t lock; /* Held during a bake, which uses every thread anyway. */
    atomic_int owners;
    BakeWatcher watcher;
    StoredBake *newest;
};

Status bake_store_create(BakeStore **store, Error *error)
{
    BakeStore *made = calloc(1, sizeof *made);
    if (made == NULL || pthread_mutex_init(&made->lock, NULL) != 0) {
        free(made);
        return FAIL_MEMORY(error);
    }
    atomic_init(&made->owners, 1);
    *store = made;
    return TARSUS_OK;
}

BakeStore *bake_store_retain(BakeStore *store)
{
    atomic_fetch_add(&store->owners, 1);
    return store;
}

static void drop(StoredBake **link)
{
    StoredBake *entry = *link;
    *link = entry->older;
    baked_free(&entry->baked);
    free(entry);
}

void bake_store_release(BakeStore *store)
{
    if (store != NULL && atomic_fetch_sub(&store->owners, 1) == 1) {
        while (store->newest != NULL) {
            drop(&store->newest);
        }
        pthread_mutex_destroy(&store->lock);
        free(store);
    }
}

void bake_store_watch(BakeStore *store, BakeWatcher watcher)
{
    pthread_mutex_lock(&store->lock);
    store->watcher = watcher;
    pthread_mutex_unlock(&store->lock);
}

static uint64_t hash_terrain(const TerrainDef *terrain, const Node *node)
{
    uint64_t hash = hash_word(hash_word(terrain->seed, terrain->shape), terrain->tileable);
    hash = hash_number(hash_number(hash, terrain->size[0]), terrain->size[1]);
    return node_types[node->type].reads_height_scale ? hash_number(hash, terrain->height_scale)
                                                     : hash;
}

uint64_t bake_key(const TerrainDef *terrain, const Node *node, const uint64_t keys[])
{
    /* Every byte counts unless it is cleared here, so a new member cannot be forgotten. */
    Node own;
    memcpy(&own, node, sizeof own);
    own.inputs = NULL;
    own.points = NULL;
    own.file = own.key = own.label = NULL;
    uint64_t hash = hash_bytes(hash_terrain(terrain, node), &own, sizeof own);
    for (int i = 0; i < node->point_count; i++) {
        hash = hash_number(hash_number(hash, node->points[i].in), node->points[i].out);
    }
    for (int i = 0; i < node->input_count; i++) {
        hash = hash_word(hash, keys[node->inputs[i]]);
    }
    return hash;
}

static Status bake_newest(BakeStore *store, const BakeJob *job, uint64_t key, Error *error)
{
    StoredBake *entry = malloc(sizeof *entry);
    if (entry == NULL) {
        return FAIL_MEMORY(error);
    }
    *entry = (StoredBake){.key = key, .older = store->newest};
    store->newest = entry;
    const Status status = bake_node(job, &entry->baked, error);
    if (status != TARSUS_OK) {
        drop(&store->newest);
    }
    return status;
}

Status bake_store_borrow(BakeStore *store, BakeJob job, uint64_t key, const Baked **baked,
                         Error *error)
{
    pthread_mutex_lock(&store->lock);
    StoredBake *entry = store->newest;
    while (entry != NULL && entry->key != key) {
        entry = entry->older;
    }
    job.watcher = store->watcher;
    const Status status = entry == NULL ? bake_newest(store, &job, key, error) : TARSUS_OK;
    if (status == TARSUS_OK) {
        entry = entry != NULL ? entry : store->newest;
        entry->users++;
        entry->is_lasting |= !job.terrain->is_from_event;
        *baked = &entry->baked;
    }
    pthread_mutex_unlock(&store->lock);
    return status;
}

void bake_store_return(BakeStore *store, const Baked *const baked[], int count)
{
    pthread_mutex_lock(&store->lock);
    for (StoredBake **link = &store->newest; *link != NULL;) {
        StoredBake *entry = *link;
        if (entry->users == 0 && !entry->is_lasting) {
            drop(link);
            continue;
        }
        for (int i = 0; i < count; i++) {
            entry->users -= baked[i] == &entry->baked;
        }
        link = &entry->older;
    }
    pthread_mutex_unlock(&store->lock);
}
