/* A whole planet as one closed mesh, in which each vertex stands once. */
#ifndef PLANET_PLANET_MESH_H
#define PLANET_PLANET_MESH_H

#include "planet/stitch.h"

typedef struct PlanetMesh PlanetMesh;

/* The finest level at which the whole planet has at most 256 cells along a face, or else 0. */
int planet_mesh_default_level(const PlanetDef *def);

/* The finest level at which it is within the limit on patches. */
int planet_mesh_finest_level(const PlanetDef *def);

/* At one level. The bits do not depend on `threads`; 0 is every core. */
Status planet_mesh_of_level(const ColourGraphs *graphs, int level, int threads, PlanetMesh **mesh,
                            Error *error);

/* With all the detail that any of the viewers calls for. */
Status planet_mesh_around(const ColourGraphs *graphs, const Vec3 viewers[], size_t count,
                          int threads, PlanetMesh **mesh, Error *error);

void planet_mesh_free(PlanetMesh *mesh);

size_t planet_mesh_vertex_count(const PlanetMesh *mesh);
size_t planet_mesh_triangle_count(const PlanetMesh *mesh);

/* The patch that holds a vertex, and where. One that patches share comes from the coarsest. */
PatchData planet_mesh_vertex(const PlanetMesh *mesh, size_t vertex, size_t *index);

/* Anticlockwise, as seen from outside. Two threads may not ask one shell at once. */
void planet_mesh_triangle(const PlanetMesh *mesh, size_t triangle, uint32_t corners[3]);

#endif
