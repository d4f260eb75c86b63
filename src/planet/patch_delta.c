#include "planet/patch_delta.h"

#include "base/invariant.h"

#include <stdlib.h>
#include <string.h>

static void free_patch(const tarsus_patch *patch)
{
    void *memory = NULL;
    memcpy((void *)&memory, (const void *)&patch->positions, sizeof memory);
    free(memory);
}

void patch_delta_clear(PatchDelta *delta)
{
    for (size_t i = 0; i < delta->added_count; i++) {
        free_patch(&delta->added[i]);
    }
    delta->added_count = delta->removed_count = 0;
}

void patch_delta_free(PatchDelta *delta)
{
    patch_delta_clear(delta);
    free(delta->added);
    free(delta->removed);
    *delta = (PatchDelta){0};
}

static Status reserve(PatchDelta *delta, size_t added, size_t removed, Error *error)
{
    if (delta->added_count + added > delta->added_capacity) {
        const size_t capacity = 2 * (delta->added_count + added);
        tarsus_patch *patches = realloc(delta->added, capacity * sizeof *patches);
        if (patches == NULL) {
            return FAIL_MEMORY(error);
        }
        delta->added = patches;
        delta->added_capacity = capacity;
    }
    if (delta->removed_count + removed > delta->removed_capacity) {
        const size_t capacity = 2 * (delta->removed_count + removed);
        uint64_t *ids = realloc(delta->removed, capacity * sizeof *ids);
        if (ids == NULL) {
            return FAIL_MEMORY(error);
        }
        delta->removed = ids;
        delta->removed_capacity = capacity;
    }
    return TARSUS_OK;
}

/*
 * Along an edge with a coarser neighbour, a patch takes its parent's normals and colours. Those
 * equal the neighbour's, so no seam shows.
 */
static void match_coarser(const PlanetDef *def, const QuadNode *node, const PatchData *copy)
{
    ASSERT(node->coarser == 0 || node->parent != NULL);
    const Leaf leaf = {node->key, node->coarser};
    const int side = def->patch_resolution;
    const int first = (leaf.key.row % 2 * side + leaf.key.column % 2) * (side / 2);
    for (int row = 0; row < side && leaf.coarser != 0; row += 2) {
        for (int column = 0; column < side; column += 2) {
            if (leaf_borders_coarser(def, leaf, column, row)) {
                const PatchData *parent = &node->parent->patch;
                const int from = first + row / 2 * side + column / 2;
                const int to = row * side + column;
                memcpy(copy->normals[to], parent->normals[from], sizeof *copy->normals);
                memcpy(copy->colours[to], parent->colours[from], sizeof *copy->colours);
            }
        }
    }
}

static Status add_patch(const PlanetDef *def, const QuadNode *node, PatchDelta *delta, Error *error)
{
    TRY(reserve(delta, 1, 0, error));
    const Leaf leaf = {node->key, node->coarser};
    const size_t triangles = leaf_triangle_count(def, leaf);
    char *memory = malloc(patch_bytes(def) + 3 * triangles * sizeof(uint32_t));
    if (memory == NULL) {
        return FAIL_MEMORY(error);
    }
    const PatchData copy = patch_in(def, memcpy(memory, node->patch.positions, patch_bytes(def)));
    uint32_t *indices = (void *)(memory + patch_bytes(def));
    match_coarser(def, node, &copy);
    leaf_triangles(def, leaf, indices);
    ASSERT(delta->added_count == 0 || delta->added[delta->added_count - 1].id < node->id);
    delta->added[delta->added_count++] = (tarsus_patch){.id = node->id,
                                                        .face = leaf.key.face,
                                                        .level = leaf.key.level,
                                                        .column = leaf.key.column,
                                                        .row = leaf.key.row,
                                                        .vertex_count = patch_vertices(def),
                                                        .triangle_count = triangles,
                                                        .positions = copy.positions,
                                                        .normals = copy.normals[0],
                                                        .colours = copy.colours[0],
                                                        .indices = indices};
    return TARSUS_OK;
}

static int compare_ids(const void *a, const void *b)
{
    const uint64_t first = *(const uint64_t *)a;
    const uint64_t second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

static Status publish_leaves(Quadtree *tree, PublishedPatches *published, PatchDelta *delta,
                             Error *error)
{
    for (QuadNode *node = tree->faces; node != NULL; node = quadtree_next(tree, node)) {
        if (node->children != NULL) {
            node->id = 0;
            continue;
        }
        const Leaf leaf = quadtree_leaf(tree, node);
        if (node->id == 0 || node->coarser != leaf.coarser) {
            node->id = ++published->last_id;
            node->coarser = leaf.coarser;
            TRY(add_patch(&tree->planet->def, node, delta, error));
        }
        ASSERT(published->count < tree->leaf_count);
        published->ids[published->count++] = node->id;
        published->triangles += leaf_triangle_count(&tree->planet->def, leaf);
        published->finest_level = clamp_int(leaf.key.level, published->finest_level, MAX_LEVELS);
    }
    ASSERT(published->count == tree->leaf_count);
    qsort(published->ids, published->count, sizeof *published->ids, compare_ids);
    return TARSUS_OK;
}

Status patch_delta_collect(Quadtree *tree, PublishedPatches *published, PatchDelta *delta,
                           Error *error)
{
    ASSERT(delta->added_count == 0 && delta->removed_count == 0);
    TRY(reserve(delta, 0, published->count, error));
    const PublishedPatches before = *published;
    *published =
        (PublishedPatches){malloc(tree->leaf_count * sizeof(uint64_t)), .last_id = before.last_id};
    const Status status =
        published->ids != NULL ? publish_leaves(tree, published, delta, error) : FAIL_MEMORY(error);
    /* New ids are higher than all the old, so those that stay come first. */
    for (size_t i = 0, kept = 0; i < before.count && status == TARSUS_OK; i++) {
        if (kept < published->count && published->ids[kept] == before.ids[i]) {
            kept++;
        } else {
            delta->removed[delta->removed_count++] = before.ids[i];
        }
    }
    free(before.ids);
    return status;
}

Status patch_delta_merge(PatchDelta *delta, PatchDelta *later, Error *error)
{
    TRY(reserve(delta, later->added_count, later->removed_count, error));
    size_t next = 0;
    size_t kept = 0;
    for (const uint64_t *id = later->removed;
         id != NULL && id < later->removed + later->removed_count; id++) {
        ASSERT(id == later->removed || id[-1] < *id);
        while (next < delta->added_count && delta->added[next].id < *id) {
            delta->added[kept++] = delta->added[next++];
        }
        if (next < delta->added_count && delta->added[next].id == *id) {
            free_patch(&delta->added[next++]);
        } else {
            delta->removed[delta->removed_count++] = *id;
        }
    }
    while (next < delta->added_count) {
        delta->added[kept++] = delta->added[next++];
    }
    for (size_t i = 0; i < later->added_count; i++) {
        ASSERT(kept == 0 || delta->added[kept - 1].id < later->added[i].id);
        delta->added[kept++] = later->added[i];
    }
    delta->added_count = kept;
    later->added_count = later->removed_count = 0;
    return TARSUS_OK;
}
