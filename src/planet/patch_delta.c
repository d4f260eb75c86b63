#include "planet/patch_delta.h"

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
    for (size_t i = 0; i < delta->came_count; i++) {
        free_patch(&delta->came[i]);
    }
    delta->came_count = delta->went_count = 0;
}

void patch_delta_free(PatchDelta *delta)
{
    patch_delta_clear(delta);
    free(delta->came);
    free(delta->went);
    *delta = (PatchDelta){0};
}

static Status make_room(PatchDelta *delta, size_t came, size_t went, Error *error)
{
    if (delta->came_count + came > delta->came_capacity) {
        const size_t capacity = 2 * (delta->came_count + came);
        tarsus_patch *patches = realloc(delta->came, capacity * sizeof *patches);
        if (patches == NULL) {
            return FAIL_MEMORY(error);
        }
        delta->came = patches;
        delta->came_capacity = capacity;
    }
    if (delta->went_count + went > delta->went_capacity) {
        const size_t capacity = 2 * (delta->went_count + went);
        uint64_t *ids = realloc(delta->went, capacity * sizeof *ids);
        if (ids == NULL) {
            return FAIL_MEMORY(error);
        }
        delta->went = ids;
        delta->went_capacity = capacity;
    }
    return TARSUS_OK;
}

/* Beside a coarser patch it takes its parent's normals and colours, which are that patch's too. */
static void match_coarser(const PlanetDef *def, const QuadNode *quad, const PatchData *copy)
{
    const Leaf leaf = {quad->key, quad->coarser};
    const int side = def->patch_resolution;
    const int first = (leaf.key.row % 2 * side + leaf.key.column % 2) * (side / 2);
    for (int row = 0; row < side && leaf.coarser != 0; row += 2) {
        for (int column = 0; column < side; column += 2) {
            if (leaf_borders_coarser(def, leaf, column, row)) {
                const PatchData *parent = &quad->parent->patch;
                const int from = first + row / 2 * side + column / 2;
                const int to = row * side + column;
                memcpy(copy->normals[to], parent->normals[from], sizeof *copy->normals);
                memcpy(copy->colours[to], parent->colours[from], sizeof *copy->colours);
            }
        }
    }
}

static Status add_patch(const PlanetDef *def, const QuadNode *quad, PatchDelta *delta, Error *error)
{
    TRY(make_room(delta, 1, 0, error));
    const Leaf leaf = {quad->key, quad->coarser};
    const size_t triangles = leaf_triangle_count(def, leaf);
    char *memory = malloc(patch_bytes(def) + 3 * triangles * sizeof(uint32_t));
    if (memory == NULL) {
        return FAIL_MEMORY(error);
    }
    const PatchData copy = patch_in(def, memcpy(memory, quad->patch.positions, patch_bytes(def)));
    uint32_t *indices = (void *)(memory + patch_bytes(def));
    match_coarser(def, quad, &copy);
    leaf_triangles(def, leaf, indices);
    delta->came[delta->came_count++] = (tarsus_patch){.id = quad->id,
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

static Status pack_leaves(Quadtree *tree, PublishedPatches *published, PatchDelta *delta,
                          Error *error)
{
    for (QuadNode *quad = tree->faces; quad != NULL; quad = quadtree_next(tree, quad)) {
        if (quad->quarters != NULL) {
            quad->id = 0;
            continue;
        }
        const Leaf leaf = quadtree_leaf(tree, quad);
        if (quad->id == 0 || quad->coarser != leaf.coarser) {
            quad->id = ++published->last_id;
            quad->coarser = leaf.coarser;
            TRY(add_patch(&tree->planet->def, quad, delta, error));
        }
        published->ids[published->count++] = quad->id;
        published->triangles += leaf_triangle_count(&tree->planet->def, leaf);
        published->finest_level = clamp_int(leaf.key.level, published->finest_level, MAX_LEVELS);
    }
    qsort(published->ids, published->count, sizeof *published->ids, compare_ids);
    return TARSUS_OK;
}

Status patch_delta_collect(Quadtree *tree, PublishedPatches *published, PatchDelta *delta,
                           Error *error)
{
    TRY(make_room(delta, 0, published->count, error));
    const PublishedPatches before = *published;
    *published =
        (PublishedPatches){malloc(tree->leaf_count * sizeof(uint64_t)), .last_id = before.last_id};
    const Status status =
        published->ids != NULL ? pack_leaves(tree, published, delta, error) : FAIL_MEMORY(error);
    /* New ids are higher than all the old, so those that stay come first. */
    for (size_t i = 0, kept = 0; i < before.count && status == TARSUS_OK; i++) {
        if (kept < published->count && published->ids[kept] == before.ids[i]) {
            kept++;
        } else {
            delta->went[delta->went_count++] = before.ids[i];
        }
    }
    free(before.ids);
    return status;
}

Status patch_delta_merge(PatchDelta *delta, PatchDelta *later, Error *error)
{
    TRY(make_room(delta, later->came_count, later->went_count, error));
    size_t next = 0;
    size_t kept = 0;
    for (const uint64_t *id = later->went; id != NULL && id < later->went + later->went_count;
         id++) {
        while (next < delta->came_count && delta->came[next].id < *id) {
            delta->came[kept++] = delta->came[next++];
        }
        if (next < delta->came_count && delta->came[next].id == *id) {
            free_patch(&delta->came[next++]);
        } else {
            delta->went[delta->went_count++] = *id;
        }
    }
    while (next < delta->came_count) {
        delta->came[kept++] = delta->came[next++];
    }
    for (size_t i = 0; i < later->came_count; i++) {
        delta->came[kept++] = later->came[i];
    }
    delta->came_count = kept;
    later->came_count = later->went_count = 0;
    return TARSUS_OK;
}
