/* A whole planet as one closed mesh, in which each vertex stands once. */
#ifndef PLANET_PLANET_MESH_H
#define PLANET_PLANET_MESH_H

#include "planet/stitch.h"

typedef struct Shell Shell;

/* The finest level at which the whole planet has at most 256 cells along a face, or else 0. */
int shell_usual_level(const PlanetDef *def);

/* The finest level at which it is within the limit on patches. */
int shell_finest_level(const PlanetDef *def);

/* At one level. The bits do not depend on `threads`; 0 is every core. */
Status shell_of_level(const Palette *palette, int level, int threads, Shell **shell, Error *error);

/* With all the detail that any of the viewers calls for. */
Status shell_around(const Palette *palette, const Vec3 viewers[], size_t count, int threads,
                    Shell **shell, Error *error);

void shell_free(Shell *shell);

size_t shell_vertex_count(const Shell *shell);
size_t shell_triangle_count(const Shell *shell);

/* The patch that holds a vertex, and where. One that patches share comes from the coarsest. */
PatchData shell_vertex(const Shell *shell, size_t vertex, size_t *index);

/* Anticlockwise, as seen from outside. Two threads may not ask one shell at once. */
void shell_triangle(const Shell *shell, size_t triangle, uint32_t corners[3]);

#endif
