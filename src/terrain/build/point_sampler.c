#include "terrain/build/point_sampler.h"

#include "planet/lat_lon.h"

enum { BATCH = 512, ARMS = 5 };

/* In radii. Over less, the rounding of a point to floats would pass for a slope. */
#define LEAST_STEP 0x1p-18

Status point_sampler_values(const PointSampler *probe, const Vec3 points[], int count,
                            float values[], Error *error)
{
    float p[3][BATCH];
    for (int first = 0; first < count; first += BATCH) {
        const int batch = clamp_int(count - first, 0, BATCH);
        for (int i = 0; i < batch; i++) {
            p[0][i] = (float)points[first + i].x;
            p[1][i] = (float)points[first + i].y;
            p[2][i] = (float)points[first + i].z;
        }
        TRY(sampler_fill_points(probe->sampler, probe->scratch,
                                (const float *const[]){p[0], p[1], p[2]}, (size_t)batch,
                                values + first, error));
    }
    return TARSUS_OK;
}

/* To the west, east, north and south, and then the point itself. */
static void spread_arms(const TerrainDef *terrain, Vec3 point, double step, Vec3 arms[ARMS])
{
    const bool is_round = is_planet(terrain);
    const Vec3 east = is_round ? east_at(point) : vec(1, 0, 0);
    const Vec3 south = is_round ? vec_cross(east, point) : vec(0, 0, 1);
    const Vec3 middle = is_round ? vec_scale(point, sqrt(1 - square(step))) : point;
    arms[0] = vec_along(middle, east, -step);
    arms[1] = vec_along(middle, east, step);
    arms[2] = vec_along(middle, south, -step);
    arms[3] = vec_along(middle, south, step);
    arms[4] = point;
}

static GroundSample sounding_of(const TerrainDef *terrain, const float heights[ARMS], double step)
{
    const double radius = terrain->planet.radius;
    const double height = (double)heights[4];
    const double run = 2 * step
        * (is_planet(terrain) ? greater(radius + height, radius * LEAST_STEP) : terrain->size[0]);
    return (GroundSample){height,
                          {((double)heights[1] - (double)heights[0]) / run,
                           ((double)heights[3] - (double)heights[2]) / run}};
}

/* `steps` are `stride` apart. */
static Status sound(const PointSampler *probe, const Vec3 points[], int count, const double steps[],
                    ptrdiff_t stride, GroundSample ground[], Error *error)
{
    Vec3 arms[BATCH];
    float heights[BATCH];
    double step[BATCH / ARMS];
    for (int first = 0; first < count; first += BATCH / ARMS) {
        const int batch = clamp_int(count - first, 0, BATCH / ARMS);
        for (ptrdiff_t i = 0; i < batch; i++) {
            step[i] = clamp(steps[stride * (first + i)], LEAST_STEP, 0.5);
            spread_arms(probe->terrain, points[first + i], step[i], &arms[ARMS * i]);
        }
        TRY(point_sampler_values(probe, arms, ARMS * batch, heights, error));
        for (ptrdiff_t i = 0; i < batch; i++) {
            ground[first + i] = sounding_of(probe->terrain, &heights[ARMS * i], step[i]);
        }
    }
    return TARSUS_OK;
}

Status point_sampler_ground(const PointSampler *probe, const Vec3 points[], int count, double step,
                            GroundSample ground[], Error *error)
{
    return sound(probe, points, count, &step, 0, ground, error);
}

Status point_sampler_ground_by_steps(const PointSampler *probe, const Vec3 points[],
                                     const double steps[], int count, GroundSample ground[],
                                     Error *error)
{
    return sound(probe, points, count, steps, 1, ground, error);
}
