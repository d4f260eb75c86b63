#include "planet/quadtree.h"

#include <stdlib.h>

enum { MOST_VERTICES = 1 << 25, MOST_PATCHES = 1 << 17 };

size_t max_patches(const PlanetDef *def)
{
    const size_t count = MOST_VERTICES / patch_vertices(def);
    return count < MOST_PATCHES ? count : MOST_PATCHES;
}

static Status grow(Quadtree *tree, QuadNode *parent, PatchKey key, QuadNode *quad, Error *error)
{
    *quad = (QuadNode){key, .parent = parent, .distance = (double)NAN};
    if (tree->builder == NULL) {
        return TARSUS_OK;
    }
    void *memory = malloc(patch_bytes(&tree->planet->def));
    if (memory == NULL) {
        return FAIL_MEMORY(error);
    }
    quad->patch = patch_in(&tree->planet->def, memory);
    return patch_build(tree->builder, key, &quad->patch, error);
}

static void free_patches(QuadNode quads[], int count)
{
    for (QuadNode *quad = quads; quad < quads + count; quad++) {
        if (quad->quarters != NULL) {
            free_patches(quad->quarters, QUARTERS);
            free(quad->quarters);
        }
        free(quad->patch.positions);
    }
}

static Status grow_faces(Quadtree *tree, Error *error)
{
    for (int face = 0; face < CUBE_FACES; face++) {
        TRY(grow(tree, NULL, (PatchKey){.face = face}, &tree->faces[face], error));
    }
    return TARSUS_OK;
}

Status quadtree_create(const ColourGraphs *palette, Quadtree *tree, Error *error)
{
    *tree = (Quadtree){palette->planet, .leaf_count = CUBE_FACES};
    TRY(patch_builder_create(palette, &tree->builder, error));
    return grow_faces(tree, error);
}

Status quadtree_outline(const Planet *planet, Quadtree *tree, Error *error)
{
    *tree = (Quadtree){planet, .leaf_count = CUBE_FACES,
                       .vertices = calloc(patch_vertices(&planet->def), sizeof(Vec3))};
    TRY(vertex_grid_create(planet, planet->def.patch_resolution, &tree->swatch, error));
    return tree->vertices != NULL ? grow_faces(tree, error) : FAIL_MEMORY(error);
}

void quadtree_free(Quadtree *tree)
{
    free_patches(tree->faces, CUBE_FACES);
    patch_builder_free(tree->builder);
    vertex_grid_free(&tree->swatch);
    free(tree->vertices);
    *tree = (Quadtree){0};
}

const Vec3 *quadtree_vertices(Quadtree *tree, const QuadNode *quad)
{
    if (tree->builder != NULL) {
        return quad->patch.positions;
    }
    const Planet *planet = tree->planet;
    if (vertex_grid_fill(planet, patch_vertex(&planet->def, quad->key, 0, 0), &tree->swatch, NULL)
        != TARSUS_OK) {
        return NULL;
    }
    for (int i = 0; i < (int)patch_vertices(&planet->def); i++) {
        tree->vertices[i] = vertex_grid_position(planet, &tree->swatch, i);
    }
    return tree->vertices;
}

Status quadtree_split(Quadtree *tree, QuadNode *quad, Error *error)
{
    const size_t most = max_patches(&tree->planet->def);
    if (tree->leaf_count + QUARTERS - 1 > most) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "terrain.lod_distances: call for more than %zu patches, which is the limit; "
                    "shorten them, or lower terrain.levels",
                    most);
    }
    QuadNode *quarters = calloc(QUARTERS, sizeof *quarters);
    if (quarters == NULL) {
        return FAIL_MEMORY(error);
    }
    const PatchKey key = quad->key;
    for (int i = 0; i < QUARTERS; i++) {
        const PatchKey part = {key.face, key.level + 1, 2 * key.column + i % 2,
                               2 * key.row + i / 2};
        const Status status = grow(tree, quad, part, &quarters[i], error);
        if (status != TARSUS_OK) {
            free_patches(quarters, QUARTERS);
            free(quarters);
            return status;
        }
    }
    quad->quarters = quarters;
    tree->leaf_count += QUARTERS - 1;
    return TARSUS_OK;
}

void quadtree_merge(Quadtree *tree, QuadNode *quad)
{
    free_patches(quad->quarters, QUARTERS);
    free(quad->quarters);
    quad->quarters = NULL;
    tree->leaf_count -= QUARTERS - 1;
}

static QuadNode *find(Quadtree *tree, PatchKey key)
{
    QuadNode *found = &tree->faces[key.face];
    for (int bit = key.level - 1; bit >= 0 && found->quarters != NULL; bit--) {
        found = &found->quarters[(key.column >> bit & 1) + 2 * (key.row >> bit & 1)];
    }
    return found;
}

QuadNode *quadtree_neighbour(Quadtree *tree, const QuadNode *quad, int which)
{
    PatchKey key;
    return patch_neighbour(quad->key, which, &key) ? find(tree, key) : NULL;
}

Leaf quadtree_leaf(Quadtree *tree, const QuadNode *quad)
{
    Leaf leaf = {quad->key, 0};
    for (int i = 0; i < NEIGHBOURS; i++) {
        PatchKey key;
        leaf.coarser |= (unsigned)(patch_neighbour(quad->key, i, &key)
                                   && find(tree, key)->key.level < key.level)
            << i;
    }
    return leaf;
}

QuadNode *quadtree_next(Quadtree *tree, QuadNode *quad)
{
    if (quad->quarters != NULL) {
        return quad->quarters;
    }
    while (quad->parent != NULL && quad == &quad->parent->quarters[QUARTERS - 1]) {
        quad = quad->parent;
    }
    return quad != &tree->faces[CUBE_FACES - 1] ? quad + 1 : NULL;
}
