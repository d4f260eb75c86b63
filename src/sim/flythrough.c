#include "sim/flythrough.h"

#include "planet/lod.h"

/* A descent starts this many times as high as the distance at which the first patch splits. */
#define DESCENT_START 1.5

/* It starts at least this many of the planet's radii up. */
#define MIN_DESCENT_START 3.0

/* A flight of more steps than this is refused, since it would practically never end. */
#define MAX_FLIGHT_STEPS 1e8

static void plan_descent(const SimDef *def, Flythrough *flight)
{
    const PlanetDef *planet = &flight->planet->def;
    const Vec3 up = vec_unit_or(def->spider.start.point, vec(0, 1, 0));
    const Vec3 ground = planet_ground_surface(&flight->sphere, up);
    const double orbit =
        greater(DESCENT_START * planet->lod_distances[0], MIN_DESCENT_START * planet->radius);
    flight->descent[1] = vec_along(ground, up, def->spider.body_default_height);
    flight->descent[0] = vec_along(flight->descent[1], up, orbit);
    flight->viewer.path = flight->descent;
    flight->viewer.count = COUNT_OF(flight->descent);
}

static Status plan(const SimDef *def, Flythrough *flight, Error *error)
{
    const ViewerDef *viewer = &flight->viewer;
    const bool descends = viewer->count == 0;
    if (descends) {
        plan_descent(def, flight);
    }
    for (int i = 1; i < viewer->count; i++) {
        flight->length += vec_distance(viewer->path[i - 1], viewer->path[i]);
    }
    /* A descent slows all the way down. A long, low path must still end in good time. */
    flight->min_speed = greater(def->spider.body_default_height,
                                descends ? 0 : flight->length / greater(def->duration, 1));
    const double steps = viewer->speed > 0 ? flight->length / viewer->speed * def->rate : 0;
    if (steps > MAX_FLIGHT_STEPS) {
        return FAIL(
            error, TARSUS_ERROR_INPUT,
            "viewer.speed: a path of %.6g takes %.0f steps at this speed, past the limit of "
            "%.0f; raise it, or lower simulation.rate",
            flight->length, steps, MAX_FLIGHT_STEPS);
    }
    flight->position = viewer->path[0];
    flight->waypoint = 1;
    /* It may outrun the queue anywhere else, but at the last point it waits for every change. */
    return lod_check_limit(flight->planet, viewer->path[viewer->count - 1], error);
}

static Status update_detail(Flythrough *flight, size_t max_changes, Error *error)
{
    LodStats *tally = &flight->tally;
    TRY(lod_streamer_step(flight->streamer, flight->position, max_changes, tally, error));
    tally->splits -= flight->splits;
    tally->merges -= flight->merges;
    flight->splits += tally->splits;
    flight->merges += tally->merges;
    flight->altitude = vec_length(flight->position)
        - vec_length(planet_ground_surface(&flight->sphere, flight->position));
    TRY(tile_cache_check(flight->sphere.tiles, error));
    tarsus_patch_changes changes;
    return lod_streamer_collect(flight->streamer, &changes, error);
}

Status flythrough_begin(const SimDef *def, ViewerDef viewer, const Surface *surface, int threads,
                        Flythrough *flight, Error *error)
{
    *flight = (Flythrough){.viewer = viewer, .rate = def->rate};
    if (!is_planet(&def->terrain)) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "terrain.shape: must be \"planet\" for a flight; only a planet has levels of "
                    "detail");
    }
    TRY(planet_create(&def->terrain, threads, &flight->planet, error));
    flight->sphere.planet = flight->planet;
    TRY(tile_cache_create(flight->planet, &flight->sphere.tiles, error));
    TRY(plan(def, flight, error));
    TRY(colour_graphs_create(flight->planet, surface, threads, &flight->palette, error));
    TRY(lod_streamer_create(&flight->palette, &flight->streamer, error));
    return update_detail(flight, 0, error);
}

void flythrough_free(Flythrough *flight)
{
    lod_streamer_free(flight->streamer);
    colour_graphs_free(&flight->palette);
    tile_cache_free(flight->sphere.tiles);
    planet_free(flight->planet);
}

bool flythrough_is_over(const Flythrough *flight)
{
    return flight->waypoint == flight->viewer.count && flight->tally.queue_length == 0;
}

Status flythrough_step(Flythrough *flight, Error *error)
{
    const ViewerDef *viewer = &flight->viewer;
    const double speed =
        viewer->speed > 0 ? viewer->speed : greater(fabs(flight->altitude), flight->min_speed);
    for (double left = speed / flight->rate; flight->waypoint < viewer->count; flight->waypoint++) {
        const Vec3 target = viewer->path[flight->waypoint];
        const double distance = vec_distance(flight->position, target);
        flight->flown += lesser(distance, left);
        if (distance > left) {
            flight->position = vec_lerp(flight->position, target, left / distance);
            break;
        }
        flight->position = target;
        left -= distance;
    }
    flight->step++;
    return update_detail(flight, (size_t)viewer->changes_per_step, error);
}
