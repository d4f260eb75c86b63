/*
 * The quadtree of a planet's patches, with one root for each face of the cube. It is 2:1 balanced:
 * leaves that touch, even at a corner, are never more than one level apart.
 */
#ifndef PLANET_QUADTREE_H
#define PLANET_QUADTREE_H

#include "planet/stitch.h"

enum { QUAD_CHILDREN = 4 };

typedef struct QuadNode {
    PatchKey key;
    PatchData patch; /* It is kept while the node is split, so that a merge builds nothing. */
    struct QuadNode *parent;
    struct QuadNode *children; /* NULL for a leaf. */

    /* For lod.c. */
    double distance; /* From the viewer at `measured_from`, or NaN before it is measured. */
    Vec3 measured_from;
    double split_priority; /* The distance of the nearest patch that needs it split, or HUGE_VAL. */

    /* For patch_delta.c: the id and the coarser neighbours with which a leaf was published. */
    uint64_t id;
    unsigned coarser;
} QuadNode;

typedef struct {
    const Planet *planet;
    QuadNode faces[CUBE_FACES];
    size_t leaf_count;
    PatchBuilder *builder; /* NULL in a keys-only tree, which uses the next two instead. */
    VertexGrid grid;
    Vec3 *vertices;
} Quadtree;

/* The most leaves that a tree or a mesh may have: about 2²⁵ vertices, or 1.3 GB. */
size_t max_patches(const PlanetDef *def);

/* It starts with the six faces. Free it whatever the status. */
Status quadtree_create(const ColourGraphs *graphs, Quadtree *tree, Error *error);

/*
 * The same, but keys-only: its nodes store no patches, so even the largest tree takes little
 * memory.
 */
Status quadtree_create_keys_only(const Planet *planet, Quadtree *tree, Error *error);

void quadtree_free(Quadtree *tree);

/*
 * The positions of a node's patch. In a keys-only tree they are computed now, last until the next
 * call, and are NULL if the graph fails there.
 */
const Vec3 *quadtree_vertices(Quadtree *tree, const QuadNode *node);

/*
 * Splits a leaf that has no coarser neighbour. It fails at the limit on patches or if a graph
 * fails, and then leaves the tree as it was.
 */
Status quadtree_split(Quadtree *tree, QuadNode *node, Error *error);

/* Whether merging a split node keeps the tree balanced. quadtree_merge() requires it. */
bool quadtree_can_merge(Quadtree *tree, const QuadNode *node);
void quadtree_merge(Quadtree *tree, QuadNode *node);

/* The neighbour of the same level, or else the leaf that holds its place. NULL if there is none. */
QuadNode *quadtree_neighbour(Quadtree *tree, const QuadNode *node, int which);

Leaf quadtree_leaf(Quadtree *tree, const QuadNode *node);

/* The next node in pre-order, which starts at tree->faces. NULL after the last. */
QuadNode *quadtree_next(Quadtree *tree, QuadNode *node);

#endif
