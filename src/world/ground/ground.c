#include "world/ground/ground.h"

#include "base/trig.h"

static Status prepare(Ground *ground, const Lattice *lattice, Error *error)
{
    if (is_round(ground)) {
        return tile_cache_create(lattice->planet, &ground->sphere.tiles, error);
    }
    if (is_absent(ground)) {
        return TARSUS_OK;
    }
    TRY(max_mipmap_build(lattice, &ground->max_mipmap, error));
    return slope_grid_build(&ground->field, &ground->slope_grid, error);
}

Status ground_set(Ground *ground, const Lattice *lattice, Error *error)
{
    Ground made = {.field = heightfield_of(lattice), .sphere.planet = lattice->planet};
    const Status status = prepare(&made, lattice, error);
    ground_free(status == TARSUS_OK ? ground : &made);
    TRY(status);
    *ground = made;
    return TARSUS_OK;
}

void ground_free(Ground *ground)
{
    slope_grid_free(&ground->slope_grid);
    max_mipmap_free(&ground->max_mipmap);
    tile_cache_free(ground->sphere.tiles);
}

Bounds ground_bounds(const Ground *ground)
{
    if (is_round(ground)) {
        return bounds_around(vec(0, 0, 0), planet_ground_outer_radius(&ground->sphere));
    }
    const Lattice *lattice = &ground->field.lattice;
    return (Bounds){vec(-lattice->size_x / 2, (double)lattice->lowest, -lattice->size_z / 2),
                    vec(lattice->size_x / 2, (double)lattice->highest, lattice->size_z / 2)};
}

Vec3 ground_heading(const Ground *ground, Vec3 point, double degrees)
{
    if (is_round(ground)) {
        return compass_direction(point, degrees);
    }
    const Basis compass = basis_facing(vec(0, 1, 0), vec(0, 0, 1));
    const SinCos heading = sincos_degrees(degrees);
    return basis_to_world(&compass, vec(heading.sin, 0, heading.cos));
}
