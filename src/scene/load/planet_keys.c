#include "scene/load/planet_keys.h"

#include "planet/lat_lon.h"
#include "planet/planet.h"

#define DEFAULT_LOD_RADII 2 /* The default split distance of level 0, in radii. */

static Status finish_levels(Reader *reader, SceneDraft *draft)
{
    PlanetDef *def = &draft->terrain.planet;
    if (def->patch_resolution % 2 == 0) {
        return BLAME(reader, KEYS("terrain.patch_resolution"),
                     "must be odd, so that a patch can be halved; try %d",
                     def->patch_resolution + 1);
    }
    def->levels = def->levels > 0 ? def->levels : planet_default_levels(def);
    int max_levels = 1;
    while (planet_cells(def, max_levels) <= MAX_FACE_CELLS) {
        max_levels++;
    }
    if (def->levels > max_levels) {
        return BLAME(reader, KEYS("terrain.levels", "terrain.patch_resolution"),
                     "%d levels are finer than the noise's precision; with a patch_resolution of "
                     "%d there may be %d",
                     def->levels, def->patch_resolution, max_levels);
    }
    return TARSUS_OK;
}

static Status finish_distances(Reader *reader, SceneDraft *draft)
{
    PlanetDef *def = &draft->terrain.planet;
    const double *given = draft->lod_distances.items;
    const int count = draft->lod_distances.count;
    for (int i = 1; i < count; i++) {
        if (given[i] > given[i - 1]) {
            return BLAME(reader, KEYS("terrain.lod_distances"),
                         "%g comes after %g; list them from the furthest to the nearest", given[i],
                         given[i - 1]);
        }
    }
    for (int i = 0; i < def->levels - 1; i++) {
        def->lod_distances[i] = i < count ? given[i]
            : i > 0                       ? def->lod_distances[i - 1] / 2
                                          : DEFAULT_LOD_RADII * def->radius;
    }
    draft->lod_distances = (List){def->lod_distances, def->levels - 1};
    return TARSUS_OK;
}

Status planet_keys_finish(Reader *reader, SceneDraft *draft)
{
    if (!is_planet(&draft->terrain)) {
        return TARSUS_OK;
    }
    /* Overwrite any size inherited from a flat terrain that this scene extends. */
    draft->terrain.size[1] = draft->terrain.size[0] = 2 * draft->terrain.planet.radius;
    TRY(finish_levels(reader, draft));
    return finish_distances(reader, draft);
}

Place place_in_world(const TerrainDef *terrain, Place place)
{
    if (is_planet(terrain) && !place.has_height) {
        const Vec3 direction = lat_lon_to_direction((LatLon){place.point.x, place.point.z});
        place.point = vec_scale(direction, terrain->planet.radius);
    }
    return place;
}

Status goal_in_world(Reader *reader, const SceneDraft *draft, GoalDef *goal)
{
    *goal =
        (GoalDef){.kind = draft->goal_kind,
                  .path = {draft->path.items, draft->path.count},
                  .target_speed = draft->target_speed,
                  .drive = {draft->drive_velocity[0], draft->drive_velocity[1], draft->drive_turn},
                  .wander = {draft->wander_radius, draft->terrain.seed}};
    Path *path = &goal->path;
    if (!is_planet(&draft->terrain) || path->count == 0) {
        return TARSUS_OK;
    }
    Place *targets = arena_zeroed(reader->kept, (size_t)path->count * sizeof *targets);
    if (targets == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    for (int i = 0; i < path->count; i++) {
        targets[i] = place_in_world(&draft->terrain, path->targets[i]);
    }
    path->targets = targets;
    return TARSUS_OK;
}
