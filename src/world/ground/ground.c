#include "world/ground/ground.h"

#include "base/trig.h"

#include <stdlib.h>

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

Status ground_create(const Lattice *lattice, Ground **ground, Error *error)
{
    Ground *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    atomic_init(&made->users, 1);
    made->field = heightfield_of(lattice);
    made->sphere.planet = lattice->planet;
    const Status status = prepare(made, lattice, error);
    if (status != TARSUS_OK) {
        ground_release(made);
        return status;
    }
    *ground = made;
    return TARSUS_OK;
}

Ground *ground_retain(Ground *ground)
{
    atomic_fetch_add(&ground->users, 1);
    return ground;
}

void ground_release(Ground *ground)
{
    if (atomic_fetch_sub(&ground->users, 1) == 1) {
        slope_grid_free(&ground->slope_grid);
        max_mipmap_free(&ground->max_mipmap);
        tile_cache_free(ground->sphere.tiles);
        free(ground);
    }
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
