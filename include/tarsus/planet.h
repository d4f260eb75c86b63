/* A planet's surface as patches, whose detail follows a viewer. */
#ifndef TARSUS_PLANET_H
#define TARSUS_PLANET_H

#include <tarsus/scene.h>

#ifdef __cplusplus
extern "C" {
#endif

/*
 * It has a worker thread of its own. Any threads may move its viewer and ask for its ground, and
 * one at a time may collect from it meanwhile.
 */
typedef struct tarsus_planet tarsus_planet;

/*
 * Makes the planet as it is before any event, on every core. The scene must outlast it, and a flat
 * one is TARSUS_ERROR_INPUT. It has its six coarsest patches until the viewer is first moved. On
 * failure *planet is NULL.
 */
TARSUS_API tarsus_status tarsus_planet_create(const tarsus_scene *scene, tarsus_planet **planet,
                                              tarsus_error *error);

/* Takes NULL too. It waits for the worker to put down what it has in hand. */
TARSUS_API void tarsus_planet_free(tarsus_planet *planet);

/*
 * Tells the worker where the viewer is, and returns at once. The planet's centre is the origin. A
 * place with a NaN, or past about 1e154 from there, is TARSUS_ERROR_ARGUMENT.
 */
TARSUS_API tarsus_status tarsus_planet_move(tarsus_planet *planet, tarsus_vec3 viewer,
                                            tarsus_error *error);

/* A patch never changes. When its stitching must, it goes, and comes again with a new id. */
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
 * Takes what has changed since the last call, without waiting for work in hand. With these changes
 * made, the patches are a closed surface. If the worker has failed, every call says so, and has no
 * changes.
 */
TARSUS_API tarsus_status tarsus_planet_collect(tarsus_planet *planet, tarsus_patch_changes *changes,
                                               tarsus_error *error);

/*
 * The point of the triangles that feet stand on, straight above or below `point`, at any level of
 * detail. Near a fault in the terrain's nodes, which fails the worker once it gets there, that is
 * at a height of 0. Gives `point` back for NULL, or for a place that tarsus_planet_move would
 * refuse.
 */
TARSUS_API tarsus_vec3 tarsus_planet_ground(const tarsus_planet *planet, tarsus_vec3 point);

#ifdef __cplusplus
}
#endif

#endif
