/*
 * Lays the grids of a mesh side by side in one texture, and gives the mesh the UVs and tangents
 * that go with it. Each grid has a tile of the texture. Its border runs through the centres of
 * texels, so two grids that meet have texels at the same points of the ground, and no seam shows.
 */
#ifndef RENDER_MODEL_ATLAS_H
#define RENDER_MODEL_ATLAS_H

#include "render/model/grid_mesh.h"

typedef struct {
    GridMesh mesh;
    int size[2];  /* In texels, as are the next two. */
    int tile[2];  /* With a gutter on each side. */
    int gutter;   /* It repeats the grid's border, so that mipmaps do not mix tiles. */
    int tiles[2]; /* How many there are, across and down. */
} Atlas;

/* For one grid, which fills the texture. */
Atlas atlas_of_map(const GridMesh *mesh, const int size[2]);

/* For an even number of square grids, in two rows. */
Atlas atlas_of_globe(const GridMesh *mesh, int width);

/* The distance between the first and last texels of a grid, along axis 0 or 1. */
static inline int atlas_span(const Atlas *atlas, int axis)
{
    return atlas->tile[axis] - 2 * atlas->gutter - 1;
}

/*
 * The mesh with UVs and tangents, and with no vertex colours, which would multiply the texture's.
 * Each grid has its own copy of the vertices on its border. `atlas` must outlive the result.
 */
IndexedMesh atlas_mesh(const Atlas *atlas);

/* The mesh at a texel's centre, interpolated as a renderer does it. */
typedef struct {
    Vec3 position, normal, tangent;
} MeshPoint;

/* Remembers the last triangle, since the next texel is likely to be in it. Zero it at first. */
typedef struct {
    bool is_set;
    GridPlace places[3];
    MeshPoint corners[3];
} AtlasCursor;

MeshPoint atlas_point(const Atlas *atlas, int column, int row, AtlasCursor *cursor);

/* The unit vector that a normal map must hold at `point` for a renderer to arrive at `normal`. */
Vec3 to_tangent_space(const MeshPoint *point, Vec3 normal);

#endif
