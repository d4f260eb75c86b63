/*
 * A planet's surface as a set of triangle patches for a renderer. A worker thread splits and merges
 * them as the viewer moves (quadtree level of detail), and the caller collects the changes.
 */
#ifndef TARSUS_PLANET_H
#define TARSUS_PLANET_H

#include <tarsus/scene.h>

#ifdef __cplusplus
extern "C" {
#endif

/*
 * A planet has its own worker thread. Any thread may call tarsus_planet_move and
 * tarsus_planet_ground at any time, but only one at a time may call tarsus_planet_collect.
 */
typedef struct tarsus_planet tarsus_planet;

/*
 * Makes the planet as it is before any event, on every core. The scene must outlast it, and a flat
 * one is TARSUS_ERROR_INPUT. It has its six coarsest patches until the viewer is first moved. On
 * failure *planet is NULL.
 */
TARSUS_API tarsus_status tarsus_planet_create(const tarsus_scene *scene, tarsus_planet **planet,
                                              tarsus_error *error);

/* Accepts NULL. Waits for the worker to stop its current work. */
TARSUS_API void tarsus_planet_free(tarsus_planet *planet);

/*
 * Tells the worker where the viewer is, and returns at once. The planet's centre is the origin. A
 * place with a NaN, or past about 1e154 from there, is TARSUS_ERROR_ARGUMENT.
 */
TARSUS_API tarsus_status tarsus_planet_move(tarsus_planet *planet, tarsus_vec3 viewer,
                                            tarsus_error *error);

/*
 * A patch never changes. When a neighbour's level changes how its edge is stitched, it is removed
 * and added again with a new id.
 */
typedef struct {
    uint64_t id;
    int face;        /* 0 to 5: +X, −X, +Y, −Y, +Z, −Z. */
    int level;       /* A face has 2^level patches along each side. */
    int column, row; /* Its place among those. */
    size_t vertex_count, triangle_count;
    const tarsus_vec3 *positions; /* A square, row by row. Stitching leaves a few unused. */
    const float *normals;         /* Three for each vertex. */
    const uint8_t *colours;       /* Four for each vertex: sRGB, and 255. */
    const uint32_t *indices;      /* Three for each triangle, anticlockwise as seen from outside. */
} tarsus_patch;

/* All that these point to lasts until the next collection, or until the planet is freed. */
typedef struct {
    const tarsus_patch *came;
    size_t came_count;
    const uint64_t *went; /* The ids of patches from earlier collections. */
    size_t went_count;
    bool settled; /* Nothing more will change until the viewer moves. */
} tarsus_patch_changes;

/*
 * Returns the patches added and removed since the last call, without waiting for work in progress.
 * Once these changes are applied, the patches form a closed surface. If the worker has failed,
 * every call returns that error and no changes.
 */
TARSUS_API tarsus_status tarsus_planet_collect(tarsus_planet *planet, tarsus_patch_changes *changes,
                                               tarsus_error *error);

/*
 * The point on the ground straight above or below `point`. It lies on the finest triangles, which
 * feet stand on, whatever the current level of detail. Where the terrain's nodes give no valid
 * height (which fails the worker once it gets there), the height is 0. Returns `point` itself if
 * `planet` is NULL or if tarsus_planet_move would refuse that point.
 */
TARSUS_API tarsus_vec3 tarsus_planet_ground(const tarsus_planet *planet, tarsus_vec3 point);

#ifdef __cplusplus
}
#endif

#endif
