/*
 * Keeps a scene's baked nodes, so that each is baked once however many graphs and samplers use it.
 * A node is known by its keys and those of all that it draws on, not by its name or its place in a
 * graph. So an event bakes again only what it changes. Any threads may use a store at once.
 */
#ifndef TERRAIN_BAKED_BAKE_STORE_H
#define TERRAIN_BAKED_BAKE_STORE_H

#include "terrain/baked/bake.h"

Status bake_store_create(BakeStore **store, Error *error);

/* The store is freed when it has been released once more than it has been retained. */
BakeStore *bake_store_retain(BakeStore *store);
void bake_store_release(BakeStore *store);

/* The watcher is called on the thread that bakes, and never on two at once. */
void bake_store_watch(BakeStore *store, BakeWatcher watcher);

/* Identifies a node's values over a terrain, given the `keys` of the nodes before it. */
uint64_t bake_key(const TerrainDef *terrain, const Node *node, const uint64_t keys[]);

/* Finds the job's node by its key, or else bakes it. A failure is not kept. */
Status bake_store_borrow(BakeStore *store, BakeJob job, uint64_t key, const Baked **baked,
                         Error *error);

/*
 * Gives back all that one sampler borrowed, skipping any NULL. The nodes of a scene's first terrain
 * stay. Those of its events go once they are unused and others have been given back since.
 */
void bake_store_return(BakeStore *store, const Baked *const baked[], int count);

#endif
