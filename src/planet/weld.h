/*
 * Welds patches into one indexed mesh: it numbers their vertices, so that a vertex which several
 * share gets one number, and their triangles. It needs only the patches' keys, not their positions.
 */
#ifndef PLANET_WELD_H
#define PLANET_WELD_H

#include "planet/stitch.h"

typedef struct {
    uint32_t leaf, index;
} VertexHome;

/* The vertices inside each leaf come first, leaf by leaf, and then those on the borders. */
typedef struct {
    const PlanetDef *def;
    const Leaf *leaves;
    size_t leaf_count, vertex_count;
    size_t *first_triangles; /* For each leaf, and then the count of them all. */
    uint32_t *borders;       /* For each leaf, the numbers of the vertices round it. */
    VertexHome *homes;       /* For each vertex on a border. */
} Weld;

/* The leaves go from the coarsest to the finest. False if memory runs out. Free it either way. */
bool weld_build(const PlanetDef *def, const Leaf leaves[], size_t count, Weld *weld);
void weld_free(Weld *weld);

uint32_t weld_number(const Weld *weld, VertexHome vertex);
VertexHome weld_home(const Weld *weld, size_t number);

size_t weld_leaf_of_triangle(const Weld *weld, size_t triangle);

#endif
