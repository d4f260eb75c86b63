#include "planet/quadtree.h"

#include "base/invariant.h"

#include <stdlib.h>

enum { MAX_PLANET_VERTICES = 1 << 25, MAX_PLANET_PATCHES = 1 << 17 };

size_t max_patches(const PlanetDef *def)
{
    const size_t count = MAX_PLANET_VERTICES / patch_vertices(def);
    return count < MAX_PLANET_PATCHES ? count : MAX_PLANET_PATCHES;
}

static Status init_node(Quadtree *tree, QuadNode *parent, PatchKey key, QuadNode *node,
                        Error *error)
{
    *node = (QuadNode){key, .parent = parent, .distance = (double)NAN};
    if (tree->builder == NULL) {
        return TARSUS_OK;
    }
    void *memory = malloc(patch_bytes(&tree->planet->def));
    if (memory == NULL) {
        return FAIL_MEMORY(error);
    }
    node->patch = patch_in(&tree->planet->def, memory);
    return patch_build(tree->builder, key, &node->patch, error);
}

static void free_patches(QuadNode nodes[], int count)
{
    for (QuadNode *node = nodes; node < nodes + count; node++) {
        if (node->children != NULL) {
            free_patches(node->children, QUAD_CHILDREN);
            free(node->children);
        }
        free(node->patch.positions);
    }
}

static Status init_faces(Quadtree *tree, Error *error)
{
    for (int face = 0; face < CUBE_FACES; face++) {
        TRY(init_node(tree, NULL, (PatchKey){.face = face}, &tree->faces[face], error));
    }
    return TARSUS_OK;
}

Status quadtree_create(const ColourGraphs *graphs, Quadtree *tree, Error *error)
{
    *tree = (Quadtree){graphs->planet, .leaf_count = CUBE_FACES};
    TRY(patch_builder_create(graphs, &tree->builder, error));
    return init_faces(tree, error);
}

Status quadtree_create_keys_only(const Planet *planet, Quadtree *tree, Error *error)
{
    *tree = (Quadtree){planet, .leaf_count = CUBE_FACES,
                       .vertices = calloc(patch_vertices(&planet->def), sizeof(Vec3))};
    TRY(vertex_grid_create(planet, planet->def.patch_resolution, &tree->grid, error));
    return tree->vertices != NULL ? init_faces(tree, error) : FAIL_MEMORY(error);
}

void quadtree_free(Quadtree *tree)
{
    free_patches(tree->faces, CUBE_FACES);
    patch_builder_free(tree->builder);
    vertex_grid_free(&tree->grid);
    free(tree->vertices);
    *tree = (Quadtree){0};
}

const Vec3 *quadtree_vertices(Quadtree *tree, const QuadNode *node)
{
    if (tree->builder != NULL) {
        return node->patch.positions;
    }
    const Planet *planet = tree->planet;
    if (vertex_grid_fill(planet, patch_vertex(&planet->def, node->key, 0, 0), &tree->grid, NULL)
        != TARSUS_OK) {
        return NULL;
    }
    for (int i = 0; i < (int)patch_vertices(&planet->def); i++) {
        tree->vertices[i] = vertex_grid_position(planet, &tree->grid, i);
    }
    return tree->vertices;
}

Status quadtree_split(Quadtree *tree, QuadNode *node, Error *error)
{
    ASSERT(node->children == NULL && node->key.level < tree->planet->def.levels - 1);
    ASSERT(quadtree_leaf(tree, node).coarser == 0);
    const size_t limit = max_patches(&tree->planet->def);
    if (tree->leaf_count + QUAD_CHILDREN - 1 > limit) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "terrain.lod_distances: call for more than %zu patches, which is the limit; "
                    "shorten them, or lower terrain.levels",
                    limit);
    }
    QuadNode *children = calloc(QUAD_CHILDREN, sizeof *children);
    if (children == NULL) {
        return FAIL_MEMORY(error);
    }
    const PatchKey key = node->key;
    for (int i = 0; i < QUAD_CHILDREN; i++) {
        const PatchKey part = {key.face, key.level + 1, 2 * key.column + i % 2,
                               2 * key.row + i / 2};
        const Status status = init_node(tree, node, part, &children[i], error);
        if (status != TARSUS_OK) {
            free_patches(children, QUAD_CHILDREN);
            free(children);
            return status;
        }
    }
    node->children = children;
    tree->leaf_count += QUAD_CHILDREN - 1;
    return TARSUS_OK;
}

static QuadNode *find(Quadtree *tree, PatchKey key)
{
    QuadNode *found = &tree->faces[key.face];
    for (int bit = key.level - 1; bit >= 0 && found->children != NULL; bit--) {
        found = &found->children[(key.column >> bit & 1) + 2 * (key.row >> bit & 1)];
    }
    ASSERT(found->key.column == key.column >> (key.level - found->key.level));
    ASSERT(found->key.row == key.row >> (key.level - found->key.level));
    return found;
}

bool quadtree_can_merge(Quadtree *tree, const QuadNode *node)
{
    /*
     * The children must be leaves, and so must their neighbours. Siblings are neighbours of each
     * other, so one loop checks both.
     */
    for (int i = 0; i < QUAD_CHILDREN * PATCH_NEIGHBOURS; i++) {
        PatchKey key;
        if (patch_neighbour(node->children[i % QUAD_CHILDREN].key, i / QUAD_CHILDREN, &key)
            && find(tree, key)->children != NULL) {
            return false;
        }
    }
    return true;
}

void quadtree_merge(Quadtree *tree, QuadNode *node)
{
    ASSERT(node->children != NULL && quadtree_can_merge(tree, node));
    free_patches(node->children, QUAD_CHILDREN);
    free(node->children);
    node->children = NULL;
    tree->leaf_count -= QUAD_CHILDREN - 1;
    ASSERT(tree->leaf_count >= CUBE_FACES);
}

QuadNode *quadtree_neighbour(Quadtree *tree, const QuadNode *node, int which)
{
    PatchKey key;
    return patch_neighbour(node->key, which, &key) ? find(tree, key) : NULL;
}

Leaf quadtree_leaf(Quadtree *tree, const QuadNode *node)
{
    Leaf leaf = {node->key, 0};
    for (int i = 0; i < PATCH_NEIGHBOURS; i++) {
        PatchKey key;
        const int level =
            patch_neighbour(node->key, i, &key) ? find(tree, key)->key.level : node->key.level;
        ASSERT(level >= node->key.level - 1); /* The 2:1 balance. */
        leaf.coarser |= (unsigned)(level < node->key.level) << i;
    }
    return leaf;
}

QuadNode *quadtree_next(Quadtree *tree, QuadNode *node)
{
    if (node->children != NULL) {
        return node->children;
    }
    while (node->parent != NULL && node == &node->parent->children[QUAD_CHILDREN - 1]) {
        node = node->parent;
    }
    return node != &tree->faces[CUBE_FACES - 1] ? node + 1 : NULL;
}
