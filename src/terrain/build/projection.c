#include "terrain/build/projection.h"

#include "base/trig.h"
#include "planet/lat_lon.h"
#include "planet/planet.h"

#include <stdlib.h>

enum { DEFAULT_MAP_ROWS = 513, POINT_BATCH = 512 };

Projection projection_of_whole(const TerrainDef *terrain)
{
    const double radius = terrain->planet.radius;
    return is_planet(terrain)
        ? (Projection){PROJECTION_EQUIRECTANGULAR, {2 * PI * radius, PI * radius}, .radius = radius}
        : (Projection){PROJECTION_NONE, .size = {terrain->size[0], terrain->size[1]}};
}

Projection projection_of_lattice(const Lattice *lattice)
{
    return lattice->planet != NULL
        ? projection_of_whole(lattice->planet->terrain)
        : (Projection){PROJECTION_NONE, .size = {lattice->size_x, lattice->size_z}};
}

Projection projection_of_face(const TerrainDef *terrain, int face)
{
    const double radius = terrain->planet.radius;
    return (Projection){PROJECTION_FACE, {PI / 2 * radius, PI / 2 * radius}, radius, .face = face};
}

Projection projection_around(const TerrainDef *terrain, Vec3 middle)
{
    const Vec3 up = vec_unit_or(middle, vec(0, 0, 1));
    const Vec3 east = east_at(up);
    return (Projection){PROJECTION_AZIMUTHAL,
                        {0, 0},
                        terrain->planet.radius,
                        .frame = {east, up, vec_cross(east, up)}};
}

void projection_default_resolution(const TerrainDef *terrain, int resolution[2])
{
    resolution[0] = is_planet(terrain) ? 2 * DEFAULT_MAP_ROWS - 1 : terrain->resolution[0];
    resolution[1] = is_planet(terrain) ? DEFAULT_MAP_ROWS : terrain->resolution[1];
}

Vec3 projection_flatten(const Projection *projection, Vec3 position)
{
    const double radius = projection->radius;
    if (projection->kind == PROJECTION_NONE) {
        return position;
    }
    const double height = vec_length(position) - radius;
    if (projection->kind == PROJECTION_EQUIRECTANGULAR) {
        const LatLon place = lat_lon_of_direction(position);
        return vec(radius * to_radians(place.longitude), height,
                   -radius * to_radians(place.latitude));
    }
    const Vec3 local = basis_to_local(&projection->frame, position);
    const Vec3 level = vec(local.x, 0, local.z);
    return vec_along(vec(0, height, 0), vec_unit_or(level, vec(1, 0, 0)),
                     radius * arctan2(vec_length(level), local.y));
}

/* Exactly on the axis at a pole, and without −0 on the date line. */
static Vec3 direction_at(LatLon place)
{
    const SinCos latitude = sincos_degrees(place.latitude);
    const SinCos longitude = sincos_degrees(place.longitude);
    return vec_add(vec(latitude.cos * longitude.sin, latitude.sin, latitude.cos * longitude.cos),
                   vec(0, 0, 0));
}

static Vec3 direction_under(const Projection *projection, Vec3 place)
{
    const Vec3 arc = vec(place.x / projection->radius, 0, place.z / projection->radius);
    if (projection->kind == PROJECTION_EQUIRECTANGULAR) {
        return direction_at((LatLon){to_degrees(-arc.z), to_degrees(arc.x)});
    }
    const SinCos turn = sincos_radians(vec_length(arc));
    return basis_to_world(&projection->frame,
                          vec_along(vec(0, turn.cos, 0), vec_unit_or(arc, vec(1, 0, 0)), turn.sin));
}

Vec3 projection_lift(const Projection *projection, Vec3 place)
{
    return projection->kind == PROJECTION_NONE
        ? place
        : vec_scale(direction_under(projection, place), projection->radius + place.y);
}

Basis projection_frame(const Projection *projection, Vec3 position)
{
    if (projection->kind == PROJECTION_NONE) {
        return (Basis){{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    }
    const Vec3 up = vec_unit_or(position, vec(0, 1, 0));
    return basis_facing(up,
                        projection->kind == PROJECTION_AZIMUTHAL ? projection->frame.z
                                                                 : vec_cross(east_at(up), up));
}

Vec3 projection_vertex(const Projection *projection, const int resolution[2], int column, int row)
{
    const double u = cube_coordinate(column, resolution[0] - 1);
    const double v = cube_coordinate(row, resolution[1] - 1);
    switch (projection->kind) {
    case PROJECTION_FACE:
        return cube_to_sphere((FacePoint){projection->face, u, -v});
    case PROJECTION_EQUIRECTANGULAR:
        return direction_at((LatLon){-90 * v, 180 * u});
    default:
        return direction_under(projection,
                               vec(u * projection->size[0] / 2, 0, v * projection->size[1] / 2));
    }
}

Status projection_fill(const Projection *projection, const PointSampler *point_sampler,
                       const Window *window, float *out, size_t stride, Error *error)
{
    if (projection->kind == PROJECTION_NONE) {
        return sampler_fill(point_sampler->sampler, point_sampler->scratch, window, out, stride,
                            error);
    }
    Vec3 points[POINT_BATCH];
    for (int row = 0; row < window->rows; row++) {
        for (int first = 0; first < window->columns; first += POINT_BATCH) {
            const int count = clamp_int(window->columns - first, 0, POINT_BATCH);
            for (int i = 0; i < count; i++) {
                points[i] =
                    projection_vertex(projection, window->resolution,
                                      window->first_column + first + i, window->first_row + row);
            }
            TRY(point_sampler_values(point_sampler, points, count,
                                     out + (size_t)row * stride + first, error));
        }
    }
    return TARSUS_OK;
}

Status projection_fill_map(const Projection *projection, const Sampler *sampler,
                           const int resolution[2], int threads, float *out, Error *error)
{
    if (projection->kind == PROJECTION_NONE) {
        return sampler_fill_map(sampler, resolution, threads, out, error);
    }
    const PointSampler point_sampler = {.sampler = sampler, .scratch = sampler_scratch(sampler)};
    const Window all = {{resolution[0], resolution[1]}, 0, 0, resolution[0], resolution[1]};
    const Status status = point_sampler.scratch != NULL
        ? projection_fill(projection, &point_sampler, &all, out, (size_t)resolution[0], error)
        : FAIL_MEMORY(error);
    sampler_scratch_free(point_sampler.scratch);
    return status;
}

Status projection_lattice(const Projection *projection, const Sampler *sampler,
                          const int resolution[2], int threads, Lattice *lattice, Error *error)
{
    *lattice =
        (Lattice){resolution[0], resolution[1], projection->size[0], projection->size[1],
                  .heights = calloc((size_t)resolution[0] * (size_t)resolution[1], sizeof(float))};
    if (lattice->heights == NULL) {
        return FAIL_MEMORY(error);
    }
    TRY(projection_fill_map(projection, sampler, resolution, threads, lattice->heights, error));
    lattice_find_extremes(lattice);
    return TARSUS_OK;
}
