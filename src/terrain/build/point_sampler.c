#include "terrain/build/point_sampler.h"

#include "planet/lat_lon.h"

enum { POINT_BATCH = 512, STENCIL_POINTS = 5 };

/* In radii. Over a shorter step, the rounding of a point to floats would look like a slope. */
#define MIN_SLOPE_STEP 0x1p-18

Status point_sampler_values(const PointSampler *point_sampler, const Vec3 points[], int count,
                            float values[], Error *error)
{
    float p[3][POINT_BATCH];
    for (int first = 0; first < count; first += POINT_BATCH) {
        const int batch = clamp_int(count - first, 0, POINT_BATCH);
        for (int i = 0; i < batch; i++) {
            p[0][i] = (float)points[first + i].x;
            p[1][i] = (float)points[first + i].y;
            p[2][i] = (float)points[first + i].z;
        }
        TRY(sampler_fill_points(point_sampler->sampler, point_sampler->scratch,
                                (const float *const[]){p[0], p[1], p[2]}, (size_t)batch,
                                values + first, error));
    }
    return TARSUS_OK;
}

/*
 * The points for central differences: to the west, east, north and south, and then the point
 * itself.
 */
static void place_stencil(const TerrainDef *terrain, Vec3 point, double step,
                          Vec3 stencil[STENCIL_POINTS])
{
    const bool is_round = is_planet(terrain);
    const Vec3 east = is_round ? east_at(point) : vec(1, 0, 0);
    const Vec3 south = is_round ? vec_cross(east, point) : vec(0, 0, 1);
    const Vec3 middle = is_round ? vec_scale(point, sqrt(1 - square(step))) : point;
    stencil[0] = vec_along(middle, east, -step);
    stencil[1] = vec_along(middle, east, step);
    stencil[2] = vec_along(middle, south, -step);
    stencil[3] = vec_along(middle, south, step);
    stencil[4] = point;
}

static GroundSample ground_sample_of(const TerrainDef *terrain, const float heights[STENCIL_POINTS],
                                     double step)
{
    const double radius = terrain->planet.radius;
    const double height = (double)heights[4];
    const double run = 2 * step
        * (is_planet(terrain) ? greater(radius + height, radius * MIN_SLOPE_STEP)
                              : terrain->size[0]);
    return (GroundSample){height,
                          {((double)heights[1] - (double)heights[0]) / run,
                           ((double)heights[3] - (double)heights[2]) / run}};
}

/* `steps` are `stride` apart. */
static Status sample_ground(const PointSampler *point_sampler, const Vec3 points[], int count,
                            const double steps[], ptrdiff_t stride, GroundSample ground[],
                            Error *error)
{
    Vec3 stencil[POINT_BATCH];
    float heights[POINT_BATCH];
    double step[POINT_BATCH / STENCIL_POINTS];
    for (int first = 0; first < count; first += POINT_BATCH / STENCIL_POINTS) {
        const int batch = clamp_int(count - first, 0, POINT_BATCH / STENCIL_POINTS);
        for (ptrdiff_t i = 0; i < batch; i++) {
            step[i] = clamp(steps[stride * (first + i)], MIN_SLOPE_STEP, 0.5);
            place_stencil(point_sampler->terrain, points[first + i], step[i],
                          &stencil[STENCIL_POINTS * i]);
        }
        TRY(point_sampler_values(point_sampler, stencil, STENCIL_POINTS * batch, heights, error));
        for (ptrdiff_t i = 0; i < batch; i++) {
            ground[first + i] =
                ground_sample_of(point_sampler->terrain, &heights[STENCIL_POINTS * i], step[i]);
        }
    }
    return TARSUS_OK;
}

Status point_sampler_ground(const PointSampler *point_sampler, const Vec3 points[], int count,
                            double step, GroundSample ground[], Error *error)
{
    return sample_ground(point_sampler, points, count, &step, 0, ground, error);
}

Status point_sampler_ground_by_steps(const PointSampler *point_sampler, const Vec3 points[],
                                     const double steps[], int count, GroundSample ground[],
                                     Error *error)
{
    return sample_ground(point_sampler, points, count, steps, 1, ground, error);
}
