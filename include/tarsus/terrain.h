/* Builds a flat scene's terrain as a heightfield, and reads its heights. */
#ifndef TARSUS_TERRAIN_H
#define TARSUS_TERRAIN_H

#include <tarsus/scene.h>

#ifdef __cplusplus
extern "C" {
#endif

/* It never changes once built, so threads may share it. */
typedef struct tarsus_terrain tarsus_terrain;

/*
 * Builds the terrain as it is before any event, on `threads` threads, or with 0 on every core. The
 * heights are the same for any count. The scene may be freed afterwards. On failure *terrain is
 * NULL. TARSUS_ERROR_INPUT is for a planet (see planet.h), more vertices than 16385 by 16385, or a
 * height that is not finite or is past ±1e7. A terrain.shape of "none" gives a terrain with no
 * height anywhere.
 */
TARSUS_API tarsus_status tarsus_terrain_create(const tarsus_scene *scene, int threads,
                                               tarsus_terrain **terrain, tarsus_error *error);

/* Accepts NULL. */
TARSUS_API void tarsus_terrain_free(tarsus_terrain *terrain);

/*
 * Sets *height to the height of the triangles that feet stand on, ignoring obstacles. Returns
 * false, with *height untouched, past the map's edge or for a NaN or a null pointer.
 */
TARSUS_API bool tarsus_terrain_height(const tarsus_terrain *terrain, double x, double z,
                                      double *height);

/*
 * The map is centred on the origin, with its outer vertices on the edges. Each cell is two
 * triangles, split from vertex (i, j) to (i + 1, j + 1).
 */
typedef struct {
    int columns, rows; /* Of vertices. Columns run along +X, and rows along +Z. */
    double size_x, size_z;
    const float *heights; /* Row by row. They last as long as the terrain. */
} tarsus_lattice;

/* All zeros for NULL, and for a terrain.shape of "none". */
TARSUS_API tarsus_lattice tarsus_terrain_lattice(const tarsus_terrain *terrain);

#ifdef __cplusplus
}
#endif

#endif
