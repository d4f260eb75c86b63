/*
 * A whole planet as one closed, indexed triangle mesh, for export. It is either at one level of
 * detail or refined around viewers. Vertices that patches share are stored once.
 */
#ifndef PLANET_PLANET_MESH_H
#define PLANET_PLANET_MESH_H

#include "planet/stitch.h"

typedef struct PlanetMesh PlanetMesh;

/* The finest level at which the whole planet has at most 256 cells along a face, or else 0. */
int planet_mesh_default_level(const PlanetDef *def);

/* The finest level at which it is within the limit on patches. */
int planet_mesh_finest_level(const PlanetDef *def);

/* Builds it at one level. The bits do not depend on `threads`; 0 is every core. */
Status planet_mesh_of_level(const ColourGraphs *graphs, int level, int threads, PlanetMesh **mesh,
                            Error *error);

/* Builds it with all the detail that any of the viewers needs. */
Status planet_mesh_around(const ColourGraphs *graphs, const Vec3 viewers[], size_t count,
                          int threads, PlanetMesh **mesh, Error *error);

void planet_mesh_free(PlanetMesh *mesh);

size_t planet_mesh_vertex_count(const PlanetMesh *mesh);
size_t planet_mesh_triangle_count(const PlanetMesh *mesh);

/*
 * The patch that holds a vertex, and its `index` there. A shared vertex comes from the coarsest
 * patch.
 */
PatchData planet_mesh_vertex(const PlanetMesh *mesh, size_t vertex, size_t *index);

/*
 * A triangle's vertex numbers, anticlockwise as seen from outside. It uses a cache in the mesh, so
 * two threads must not call it at once.
 */
void planet_mesh_triangle(const PlanetMesh *mesh, size_t triangle, uint32_t corners[3]);

#endif
