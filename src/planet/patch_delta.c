#include "planet/patch_delta.h"

#include <stdlib.h>
#include <string.h>

static void free_patch(const tarsus_patch *patch)
{
    void *memory = NULL;
    memcpy((void *)&memory, (const void *)&patch->positions, sizeof memory);
    free(memory);
}

void parcel_empty(Parcel *parcel)
{
    for (size_t i = 0; i < parcel->came_count; i++) {
        free_patch(&parcel->came[i]);
    }
    parcel->came_count = parcel->went_count = 0;
}

void parcel_free(Parcel *parcel)
{
    parcel_empty(parcel);
    free(parcel->came);
    free(parcel->went);
    *parcel = (Parcel){0};
}

static Status make_room(Parcel *parcel, size_t came, size_t went, Error *error)
{
    if (parcel->came_count + came > parcel->came_capacity) {
        const size_t capacity = 2 * (parcel->came_count + came);
        tarsus_patch *patches = realloc(parcel->came, capacity * sizeof *patches);
        if (patches == NULL) {
            return FAIL_MEMORY(error);
        }
        parcel->came = patches;
        parcel->came_capacity = capacity;
    }
    if (parcel->went_count + went > parcel->went_capacity) {
        const size_t capacity = 2 * (parcel->went_count + went);
        uint64_t *ids = realloc(parcel->went, capacity * sizeof *ids);
        if (ids == NULL) {
            return FAIL_MEMORY(error);
        }
        parcel->went = ids;
        parcel->went_capacity = capacity;
    }
    return TARSUS_OK;
}

/* Beside a coarser patch it takes its parent's normals and colours, which are that patch's too. */
static void match_coarser(const PlanetDef *def, const Quad *quad, const PatchData *copy)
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

static Status add_patch(const PlanetDef *def, const Quad *quad, Parcel *parcel, Error *error)
{
    TRY(make_room(parcel, 1, 0, error));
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
    parcel->came[parcel->came_count++] = (tarsus_patch){.id = quad->id,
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

static Status pack_leaves(Quadtree *tree, Manifest *manifest, Parcel *parcel, Error *error)
{
    for (Quad *quad = tree->faces; quad != NULL; quad = quadtree_next(tree, quad)) {
        if (quad->quarters != NULL) {
            quad->id = 0;
            continue;
        }
        const Leaf leaf = quadtree_leaf(tree, quad);
        if (quad->id == 0 || quad->coarser != leaf.coarser) {
            quad->id = ++manifest->last_id;
            quad->coarser = leaf.coarser;
            TRY(add_patch(&tree->planet->def, quad, parcel, error));
        }
        manifest->ids[manifest->count++] = quad->id;
        manifest->triangles += leaf_triangle_count(&tree->planet->def, leaf);
        manifest->finest_level = clamp_int(leaf.key.level, manifest->finest_level, MAX_LEVELS);
    }
    qsort(manifest->ids, manifest->count, sizeof *manifest->ids, compare_ids);
    return TARSUS_OK;
}

Status parcel_pack(Quadtree *tree, Manifest *manifest, Parcel *parcel, Error *error)
{
    TRY(make_room(parcel, 0, manifest->count, error));
    const Manifest before = *manifest;
    *manifest = (Manifest){malloc(tree->leaf_count * sizeof(uint64_t)), .last_id = before.last_id};
    const Status status =
        manifest->ids != NULL ? pack_leaves(tree, manifest, parcel, error) : FAIL_MEMORY(error);
    /* New ids are higher than all the old, so those that stay come first. */
    for (size_t i = 0, kept = 0; i < before.count && status == TARSUS_OK; i++) {
        if (kept < manifest->count && manifest->ids[kept] == before.ids[i]) {
            kept++;
        } else {
            parcel->went[parcel->went_count++] = before.ids[i];
        }
    }
    free(before.ids);
    return status;
}

Status parcel_join(Parcel *parcel, Parcel *later, Error *error)
{
    TRY(make_room(parcel, later->came_count, later->went_count, error));
    size_t next = 0;
    size_t kept = 0;
    for (const uint64_t *id = later->went; id != NULL && id < later->went + later->went_count;
         id++) {
        while (next < parcel->came_count && parcel->came[next].id < *id) {
            parcel->came[kept++] = parcel->came[next++];
        }
        if (next < parcel->came_count && parcel->came[next].id == *id) {
            free_patch(&parcel->came[next++]);
        } else {
            parcel->went[parcel->went_count++] = *id;
        }
    }
    while (next < parcel->came_count) {
        parcel->came[kept++] = parcel->came[next++];
    }
    for (size_t i = 0; i < later->came_count; i++) {
        parcel->came[kept++] = later->came[i];
    }
    parcel->came_count = kept;
    later->came_count = later->went_count = 0;
    return TARSUS_OK;
}
