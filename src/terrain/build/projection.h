/*
 * Map projections, which lay a planet out flat for heightmaps and pictures. A flat terrain is its
 * own map. A map is centred on its origin, with +X to the right and +Z down.
 */
#ifndef TERRAIN_BUILD_PROJECTION_H
#define TERRAIN_BUILD_PROJECTION_H

#include "planet/cube_sphere.h"
#include "terrain/build/point_sampler.h"
#include "terrain/lattice.h"

typedef enum {
    PROJECTION_NONE, /* A flat terrain is its own map. */
    PROJECTION_EQUIRECTANGULAR,
    PROJECTION_FACE,
    PROJECTION_AZIMUTHAL /* Distances and bearings from its middle are true. */
} ProjectionKind;

typedef struct {
    ProjectionKind kind;
    double size[2]; /* Along X and Z. */
    double radius;
    int face;
    Basis frame; /* At the middle of an azimuthal map: east, up and south. */
} Projection;

/* The map of the whole terrain. A planet's is equirectangular. */
Projection projection_of_whole(const TerrainDef *terrain);

/* The map that a lattice from terrain_build() covers. */
Projection projection_of_lattice(const Lattice *lattice);

/*
 * The map of one face of the cube, seen from outside, with the vertices of the planet's own
 * lattices.
 */
Projection projection_of_face(const TerrainDef *terrain, int face);

/* An azimuthal equidistant map around `middle`. The caller sets its size. */
Projection projection_around(const TerrainDef *terrain, Vec3 middle);

/* The default count of vertices, along X and Z, in a map of the whole terrain. */
void projection_default_resolution(const TerrainDef *terrain, int resolution[2]);

/*
 * Convert a position in the world to one on the map, with its height as y, and back. Neither works
 * for PROJECTION_FACE.
 */
Vec3 projection_flatten(const Projection *projection, Vec3 position);
Vec3 projection_lift(const Projection *projection, Vec3 place);

/* About where the map's X, Y and Z point at a position in the world. Y is exact. */
Basis projection_frame(const Projection *projection, Vec3 position);

/* The unit vector of a vertex of a planet's map. Edges that meet have the same bits. */
Vec3 projection_vertex(const Projection *projection, const int resolution[2], int column, int row);

/* sampler_fill() and sampler_fill_map(), for any map. */
Status projection_fill(const Projection *projection, const PointSampler *point_sampler,
                       const Window *window, float *out, size_t stride, Error *error);
Status projection_fill_map(const Projection *projection, const Sampler *sampler,
                           const int resolution[2], int threads, float *out, Error *error);

/* The map as a flat terrain. Free the lattice whatever the status. */
Status projection_lattice(const Projection *projection, const Sampler *sampler,
                          const int resolution[2], int threads, Lattice *lattice, Error *error);

#endif
