#include "terrain/baked/shape_masks.h"

#include "base/trig.h"
#include "terrain/baked/horizons.h"

#include <stdlib.h>

/* The terms of a quadratic without its constant: x, z, x²/2, z²/2 and xz. */
enum { ALONG_X, ALONG_Z, BEND_X, BEND_Z, TWIST, TERMS };

/* The ground's derivatives at a cell, along two directions at right angles, in world units. */
typedef struct {
    double rises[2];
    double laplacian;
} LocalShape;

typedef struct {
    GridGround ground;
    double (*measure)(LocalShape shape);
    float *mask;
} Survey;

/* From the parabola through three cells of each axis, which at an edge all lie on one side. */
static LocalShape shape_on_plane(const GridGround *ground, int column, int row)
{
    const CellGrid *grid = ground->grid;
    const bool is_bounded = grid->topology == GRID_BOUNDED;
    const int place[2] = {column, row};
    const int cells[2] = {grid->columns, grid->rows};
    LocalShape shape = {0};
    for (int axis = 0; axis < 2; axis++) {
        const int middle = is_bounded ? clamp_int(place[axis], 1, cells[axis] - 2) : place[axis];
        double heights[3];
        for (int i = 0; i < 3; i++) {
            const int at = middle - 1 + i;
            heights[i] = grid_ground_height(
                ground, cell_grid_at(grid, 0, axis == 0 ? at : column, axis == 0 ? row : at));
        }
        const double step = grid_spacing(grid, axis);
        const double bend = (heights[2] - heights[1]) - (heights[1] - heights[0]);
        shape.rises[axis] = ((heights[2] - heights[0]) / 2 + (place[axis] - middle) * bend) / step;
        shape.laplacian += bend / square(step);
    }
    return shape;
}

/* Gauss–Jordan elimination, which needs no pivoting on normal equations. */
static void solve(double equations[TERMS][TERMS + 1], double unknowns[TERMS])
{
    for (int pivot = 0; pivot < TERMS; pivot++) {
        const double inverse = 1 / equations[pivot][pivot];
        for (int row = 0; row < TERMS; row++) {
            const double factor = row != pivot ? equations[row][pivot] * inverse : 0;
            for (int column = pivot + 1; column <= TERMS; column++) {
                equations[row][column] -= factor * equations[pivot][column];
            }
        }
    }
    for (int i = 0; i < TERMS; i++) {
        unknowns[i] = equations[i][TERMS] / equations[i][i];
    }
}

/*
 * Fits a quadratic to the neighbours where they truly lie, as the cube's cells are skewed and its
 * rows bend at its edges. Slopes are over the sphere through the ground, as in pictures.
 */
static LocalShape shape_on_sphere(const GridGround *ground, int32_t cell, bool is_inner)
{
    const Vec3 up = grid_ground_direction(ground, cell);
    const Vec3 aside = fabs(up.y) < 0.5 ? vec(0, 1, 0) : vec(1, 0, 0);
    const Vec3 across = vec_unit_or(vec_cross(up, aside), aside);
    const Vec3 down = vec_cross(up, across);
    const double height = grid_ground_height(ground, cell);
    int32_t neighbours[GRID_DIRECTIONS];
    cell_grid_neighbours(ground->grid, cell, is_inner, neighbours);
    double equations[TERMS][TERMS + 1] = {{0}};
    for (int i = 0; i < GRID_DIRECTIONS; i++) {
        const Vec3 offset = vec_sub(grid_ground_direction(ground, neighbours[i]), up);
        const double x = vec_dot(offset, across);
        const double z = vec_dot(offset, down);
        const double terms[TERMS + 1] = {
            x, z, x * x / 2, z * z / 2, x * z, grid_ground_height(ground, neighbours[i]) - height};
        for (int row = 0; row < TERMS; row++) {
            for (int column = 0; column <= TERMS; column++) {
                equations[row][column] += terms[row] * terms[column];
            }
        }
    }
    double fit[TERMS];
    solve(equations, fit);
    const double radius = grid_ground_radius_at(ground, height);
    return (LocalShape){{fit[ALONG_X] / radius, fit[ALONG_Z] / radius},
                        (fit[BEND_X] + fit[BEND_Z]) / square(radius)};
}

static void survey_line(void *context, int line)
{
    const Survey *survey = context;
    const CellGrid *grid = survey->ground.grid;
    const int row = line % grid->rows;
    for (int column = 0; column < grid->columns; column++) {
        const int32_t cell = line * grid->columns + column;
        const LocalShape shape = grid->topology == GRID_CUBE
            ? shape_on_sphere(&survey->ground, cell, cell_grid_is_inner(grid, column, row))
            : shape_on_plane(&survey->ground, column, row);
        survey->mask[cell] = (float)survey->measure(shape);
    }
}

static Status bake_survey(BakeJob *job, Baked *baked, double (*measure)(LocalShape), Error *error)
{
    Survey survey = {.measure = measure, .mask = baked->values};
    const Status status = grid_ground_of_input(job, &baked->grid, &survey.ground, error);
    if (status == TARSUS_OK) {
        cell_grid_for_lines(&baked->grid, job->threads, survey_line, &survey);
    }
    grid_ground_free(&survey.ground);
    return status;
}

static double slope_of(LocalShape shape)
{
    return to_degrees(arctan2(sqrt(square(shape.rises[0]) + square(shape.rises[1])), 1));
}

static double curvature_of(LocalShape shape)
{
    return -shape.laplacian;
}

Status bake_slope(BakeJob *job, Baked *baked, Error *error)
{
    return bake_survey(job, baked, slope_of, error);
}

Status bake_curvature(BakeJob *job, Baked *baked, Error *error)
{
    return bake_survey(job, baked, curvature_of, error);
}

Status bake_occlusion(BakeJob *job, Baked *baked, Error *error)
{
    GridGround ground;
    Status status = grid_ground_of_input(job, &baked->grid, &ground, error);
    if (status == TARSUS_OK) {
        status = horizons_hidden_sky(job, &ground, baked->values, error);
    }
    grid_ground_free(&ground);
    return status;
}
