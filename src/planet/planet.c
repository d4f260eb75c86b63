#include "planet/planet.h"

#include "base/invariant.h"
#include "planet/lat_lon.h"
#include "planet/patch_kernels.h"
#include "terrain/graph/operators.h"

#include <stdlib.h>

enum {
    RANGE_CELLS = 128, /* Along a face, in the lattice that gives the range of heights. */
    MIN_DEFAULT_LEVELS = 3,
    /* The graph takes floats, whose rounding would show as roughness in finer cells. */
    MAX_DEFAULT_CELLS = MAX_FACE_CELLS / 4
};

/* The default levels reach cells no wider than this, about a fifth of the default spider's span. */
#define DEFAULT_CELL_SIZE 1.0
#define CORE_FRACTION 0.01 /* The share of the radius that the ground must stay above. */

int planet_default_levels(const PlanetDef *def)
{
    int levels = MIN_DEFAULT_LEVELS;
    while (planet_cell_size(def, levels - 1) > DEFAULT_CELL_SIZE
           && planet_cells(def, levels) <= MAX_DEFAULT_CELLS) {
        levels++;
    }
    return levels;
}

Status vertex_grid_create(const Planet *planet, int side, VertexGrid *grid, Error *error)
{
    ASSERT(side >= 2 && side <= MAX_VERTEX_GRID_SIDE);
    const size_t count = vertex_grid_groups(&(VertexGrid){.side = side}) * BLOCK_LANES;
    double *doubles = lanes_calloc(3 * count * sizeof *doubles);
    float *floats = lanes_calloc(4 * count * sizeof *floats);
    *grid = (VertexGrid){side, {doubles}, {floats}, .scratch = sampler_scratch(planet->sampler)};
    if (doubles == NULL || floats == NULL || grid->scratch == NULL) {
        return FAIL_MEMORY(error);
    }
    for (size_t axis = 1; axis < 3; axis++) {
        grid->directions[axis] = doubles + axis * count;
        grid->points[axis] = floats + axis * count;
    }
    grid->heights = floats + 3 * count;
    return TARSUS_OK;
}

void vertex_grid_free(VertexGrid *grid)
{
    free(grid->directions[0]);
    free(grid->points[0]);
    sampler_scratch_free(grid->scratch);
    *grid = (VertexGrid){0};
}

/* Fills a row or a column of the grid that lies past the face's edge. */
static void fold_line(FaceVertex first, bool is_row, int line, VertexGrid *grid)
{
    const int cells = first.cells;
    for (int along = 0; along < grid->side; along++) {
        const int column = is_row ? along : line;
        const int row = is_row ? line : along;
        const FaceVertex vertex = {first.face, cells,
                                   clamp_int(first.column + column, is_row - 1, cells + !is_row),
                                   clamp_int(first.row + row, -is_row, cells + is_row)};
        const Vec3 direction = cube_vertex_direction(cube_fold(vertex));
        for (int axis = 0; axis < 3; axis++) {
            grid->directions[axis][row * grid->side + column] = vec_axis(direction, axis);
            grid->points[axis][row * grid->side + column] = (float)vec_axis(direction, axis);
        }
    }
}

static void find_directions(const PatchKernels *kernels, FaceVertex first, VertexGrid *grid)
{
    double u[MAX_VERTEX_GRID_SIDE];
    double v[MAX_VERTEX_GRID_SIDE];
    for (int i = 0; i < grid->side; i++) {
        u[i] = cube_coordinate(clamp_int(first.column + i, 0, first.cells), first.cells);
        v[i] = cube_coordinate(clamp_int(first.row + i, 0, first.cells), first.cells);
    }
    /* Each axis of the face lies along one of the world's, or against it. */
    const Basis *axes = cube_axes(first.face);
    const int faces[] = {cube_face_of(axes->x), cube_face_of(axes->y), first.face};
    double *const *direction = grid->directions;
    kernels->find_directions(u, v, (size_t)grid->side, direction[faces[0] / 2],
                             direction[faces[1] / 2], direction[faces[2] / 2]);
    for (int i = 0; i < 3; i++) {
        kernels->orient(direction[faces[i] / 2], faces[i] % 2 == 0 ? 1 : -1,
                        vertex_grid_groups(grid), grid->points[faces[i] / 2]);
    }
    for (int i = 0; i < grid->side; i++) {
        if (first.row + i < 0 || first.row + i > first.cells) {
            fold_line(first, true, i, grid);
        }
        if (first.column + i < 0 || first.column + i > first.cells) {
            fold_line(first, false, i, grid);
        }
    }
}

static Status check_core(const Planet *planet, const VertexGrid *grid, Error *error)
{
    const float deepest = (float)((CORE_FRACTION - 1) * planet->def.radius);
    if (planet->operators->are_within(grid->heights, -deepest, vertex_grid_groups(grid))) {
        return TARSUS_OK;
    }
    for (int i = 0; i < grid->side * grid->side; i++) {
        if (grid->heights[i] < deepest) {
            double *const *direction = grid->directions;
            const LatLon place =
                lat_lon_of_direction(vec(direction[0][i], direction[1][i], direction[2][i]));
            return FAIL(error, TARSUS_ERROR_INPUT,
                        "terrain.height: is %.6g at latitude %.6g, longitude %.6g, as deep as the "
                        "planet's centre; scale it down, or raise terrain.radius (%g)",
                        (double)grid->heights[i], place.latitude, place.longitude,
                        planet->def.radius);
        }
    }
    return TARSUS_OK;
}

Status vertex_grid_fill(const Planet *planet, FaceVertex first, VertexGrid *grid, Error *error)
{
    find_directions(planet->kernels, first, grid);
    const float *const points[] = {grid->points[0], grid->points[1], grid->points[2]};
    const size_t count = (size_t)grid->side * (size_t)grid->side;
    TRY(sampler_fill_points(planet->sampler, grid->scratch, points, count, grid->heights, error));
    return check_core(planet, grid, error);
}

static Status find_range(Planet *planet, VertexGrid *grid, Error *error)
{
    HeightRange range = {HUGE_VAL, -HUGE_VAL};
    for (int face = 0; face < CUBE_FACES; face++) {
        TRY(vertex_grid_fill(planet, (FaceVertex){face, RANGE_CELLS, 0, 0}, grid, error));
        for (int i = 0; i < grid->side * grid->side; i++) {
            range.lowest = lesser(range.lowest, (double)grid->heights[i]);
            range.highest = greater(range.highest, (double)grid->heights[i]);
        }
    }
    planet->range = range;
    return TARSUS_OK;
}

Status planet_create(const TerrainDef *terrain, int threads, Planet **planet, Error *error)
{
    *planet = NULL;
    const SimdPath *path = NULL;
    TRY(simd_path_choose(&path, error));
    Planet *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    *made = (Planet){.def = terrain->planet,
                     .terrain = terrain,
                     .kernels = patch_kernels_for(path),
                     .operators = operators_for(path)};
    VertexGrid grid = {0};
    Status status = sampler_of_heights(terrain, threads, &made->sampler, error);
    if (status == TARSUS_OK) {
        status = vertex_grid_create(made, RANGE_CELLS + 1, &grid, error);
    }
    if (status == TARSUS_OK) {
        status = find_range(made, &grid, error);
    }
    vertex_grid_free(&grid);
    if (status == TARSUS_OK) {
        *planet = made;
    } else {
        planet_free(made);
    }
    return status;
}

void planet_free(Planet *planet)
{
    if (planet != NULL) {
        sampler_free(planet->sampler);
        free(planet);
    }
}
