/* Samples any node of a scene, for the tests of climate and biomes. Scenes are requoted. */
#ifndef TERRAIN_CLIMATE_FIELDS_H
#define TERRAIN_CLIMATE_FIELDS_H

#include "terrain/build/point_sampler.h"
#include "terrain/ground.h"

#include <stdlib.h>

/* The scene's terrain with `node` for its height. `keys` are the scene's members. */
static inline const TerrainDef *field_of(const char *keys, const char *node)
{
    const Scene *scene =
        parsed(formatted("{%s}", keys), SETTINGS(formatted("surface.splat=[{'mask': %s}]", node)));
    TerrainDef *terrain = until_exit(malloc(sizeof *terrain));
    *terrain = scene_sim(scene)->terrain;
    terrain->height = scene_surface(scene)->splat.at[0].mask;
    return terrain;
}

/* At a point of the graph: a unit vector, or a position in widths of a flat map. */
static inline double value_at(const TerrainDef *field, Vec3 point)
{
    Sampler *sampler = NULL;
    float value = 0;
    ck_assert_int_eq(sampler_of_graph(field, field->height, 1, &sampler, NULL), TARSUS_OK);
    const PointSampler points = {field, sampler, sampler_scratch(sampler)};
    ck_assert_int_eq(point_sampler_values(&points, &point, 1, &value, NULL), TARSUS_OK);
    sampler_scratch_free(points.scratch);
    sampler_free(sampler);
    return (double)value;
}

#endif
