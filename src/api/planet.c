/* Implements <tarsus/planet.h>: a planet whose mesh is refined around a moving viewer. */
#include <tarsus/planet.h>

#include "api/locate.h"
#include "planet/lod_streamer.h"
#include "world/ground/planet_ground.h"

#include <stdlib.h>

struct tarsus_planet {
    const Scene *scene;
    Planet *planet;
    ColourGraphs palette;
    PlanetGround sphere;
    LodStreamer *streamer;
};

static Status build(tarsus_planet *made, Error *error)
{
    const TerrainDef *terrain = &scene_sim(made->scene)->terrain;
    if (!is_planet(terrain)) {
        return FAIL(
            error, TARSUS_ERROR_INPUT,
            "terrain.shape: must be \"planet\"; tarsus_terrain_create takes a flat terrain");
    }
    TRY(planet_create(terrain, 0, &made->planet, error));
    made->sphere.planet = made->planet;
    TRY(tile_cache_create(made->planet, &made->sphere.tiles, error));
    TRY(colour_graphs_create(made->planet, scene_surface(made->scene), 0, &made->palette, error));
    return lod_streamer_create(&made->palette, &made->streamer, error);
}

tarsus_status tarsus_planet_create(const tarsus_scene *scene, tarsus_planet **planet,
                                   tarsus_error *error)
{
    if (planet != NULL) {
        *planet = NULL;
    }
    if (scene == NULL || planet == NULL) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "tarsus_planet_create needs a scene and a place for the planet");
    }
    tarsus_planet *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    made->scene = scene;
    const Status status = locate_input_error(scene, build(made, error), error);
    if (status != TARSUS_OK) {
        tarsus_planet_free(made);
        return status;
    }
    *planet = made;
    return TARSUS_OK;
}

void tarsus_planet_free(tarsus_planet *planet)
{
    if (planet != NULL) {
        lod_streamer_free(planet->streamer);
        colour_graphs_free(&planet->palette);
        tile_cache_free(planet->sphere.tiles);
        planet_free(planet->planet);
        free(planet);
    }
}

tarsus_status tarsus_planet_move(tarsus_planet *planet, tarsus_vec3 viewer, tarsus_error *error)
{
    if (planet == NULL || !isfinite(vec_length2(viewer))) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "tarsus_planet_move needs a planet and a finite place for the viewer");
    }
    lod_streamer_move(planet->streamer, viewer);
    return TARSUS_OK;
}

tarsus_status tarsus_planet_collect(tarsus_planet *planet, tarsus_patch_changes *changes,
                                    tarsus_error *error)
{
    if (planet == NULL || changes == NULL) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "tarsus_planet_collect needs a planet and a place for the changes");
    }
    return locate_input_error(planet->scene, lod_streamer_collect(planet->streamer, changes, error),
                              error);
}

tarsus_vec3 tarsus_planet_ground(const tarsus_planet *planet, tarsus_vec3 point)
{
    return planet != NULL && isfinite(vec_length2(point))
        ? planet_ground_surface(&planet->sphere, point)
        : point;
}
