/* The grids that water flows over, its routing, and the law by which it cuts. */
#include "base/random.h"
#include "support/files.h"
#include "support/suite.h"
#include "terrain/water/stream_power.h"

#include <stdlib.h>
#include <string.h>

static CellGrid grid_of(int topology)
{
    return cell_grid((GridTopology)topology, 24, topology == GRID_CUBE ? 24 : 17, 1,
                     topology == GRID_CUBE ? 1 : 0.8);
}

static float *field_of(const CellGrid *grid, float value)
{
    float *field = until_exit(malloc((size_t)grid->count * sizeof *field));
    for (int32_t cell = 0; cell < grid->count; cell++) {
        field[cell] = value;
    }
    return field;
}

static float *random_field(const CellGrid *grid, uint64_t seed)
{
    Random random = {.seed = seed};
    float *field = field_of(grid, 0);
    for (int32_t cell = 0; cell < grid->count; cell++) {
        field[cell] = (float)random_int(&random, 0, 999) / 1000;
    }
    return field;
}

static Vec3 direction_of(const CellGrid *grid, int32_t cell)
{
    const int line = cell / grid->columns;
    const int face = line / grid->rows;
    return cell_grid_direction(grid, (GridPoint){face, cell % grid->columns, line % grid->rows});
}

START_TEST(neighbours_are_mutual_and_distinct)
{
    const CellGrid grid = grid_of(_i);
    int missing = 0;
    for (int32_t cell = 0; cell < grid.count; cell++) {
        int32_t own[GRID_DIRECTIONS];
        cell_grid_find_neighbours(&grid, cell, own);
        for (int way = 0; way < GRID_DIRECTIONS; way++) {
            int32_t others[GRID_DIRECTIONS];
            cell_grid_find_neighbours(&grid, own[way], others);
            int returns = 0;
            for (int back = 0; back < GRID_DIRECTIONS; back++) {
                returns += others[back] == cell;
            }
            missing += own[way] == cell;
            ck_assert(own[way] == cell || returns == 1);
        }
    }
    ck_assert_int_eq(missing, ((int[]){6 * (24 + 17) - 4, 0, 8 * 3})[_i]);
}
END_TEST

START_TEST(a_cube_has_no_seam)
{
    const CellGrid grid = grid_of(GRID_CUBE);
    const double spacing = PI / 2 / grid.columns;
    for (int32_t cell = 0; cell < grid.count; cell++) {
        int32_t neighbours[GRID_DIRECTIONS];
        cell_grid_find_neighbours(&grid, cell, neighbours);
        for (int way = 0; way < GRID_DIRECTIONS / 2; way++) {
            const double distance =
                vec_distance(direction_of(&grid, cell), direction_of(&grid, neighbours[way]));
            ck_assert(distance > 0.7 * spacing && distance < 1.01 * spacing);
        }
        const GridPoint place = cell_grid_locate(&grid, direction_of(&grid, cell));
        ck_assert_double_eq_tol((place.face * grid.rows + place.row) * grid.columns + place.column,
                                cell, 1e-9);
    }
}
END_TEST

/* Lowers the water over every cell until it cannot run off. */
static float *plain_levels(const CellGrid *grid, const float *heights, const int32_t *receivers)
{
    float *levels = field_of(grid, 2);
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (int32_t cell = 0; cell < grid->count; cell++) {
            int32_t neighbours[GRID_DIRECTIONS];
            cell_grid_find_neighbours(grid, cell, neighbours);
            float level = receivers[cell] == cell ? 0 : levels[cell];
            for (int way = 0; way < GRID_DIRECTIONS; way++) {
                level = fminf(level, levels[neighbours[way]]);
            }
            level = fmaxf(level, heights[cell]);
            has_changed |= level != levels[cell];
            levels[cell] = level;
        }
    }
    return levels;
}

START_TEST(the_flood_fills_each_hollow_to_its_brim)
{
    const CellGrid grid = grid_of(_i % 3);
    const float *heights = random_field(&grid, (uint64_t)_i);
    float *levels = field_of(&grid, 0);
    Drainage drainage;
    ck_assert_int_eq(drainage_create(&drainage, &grid, 1, NULL), TARSUS_OK);
    drainage.sea_level = _i < 3 ? -INFINITY : 0.02F;
    drainage_flood(&drainage, heights, levels);
    ck_assert_mem_eq(levels, plain_levels(&grid, heights, drainage.receivers),
                     (size_t)grid.count * sizeof *levels);
    drainage_free(&drainage);
}
END_TEST

START_TEST(the_discharge_is_the_rain_that_passes_each_cell)
{
    const CellGrid grid = grid_of(_i);
    const float *rain = random_field(&grid, 9);
    float *levels = field_of(&grid, 0);
    float *discharge = field_of(&grid, 0);
    double *followed = until_exit(calloc((size_t)grid.count, sizeof *followed));
    Drainage drainage;
    ck_assert_int_eq(drainage_create(&drainage, &grid, 1, NULL), TARSUS_OK);
    drainage_find_discharge(&drainage, random_field(&grid, 8), rain, levels, discharge);
    int outlets = 0;
    for (int32_t start = 0; start < grid.count; start++) {
        outlets += drainage.receivers[start] == start;
        for (int32_t cell = start, before = NO_CELL; cell != before;
             before = cell, cell = drainage.receivers[cell]) {
            followed[cell] += (double)(rain[start] * grid.cell_area);
            ck_assert(levels[drainage.receivers[cell]] <= levels[cell]);
        }
    }
    for (int32_t cell = 0; cell < grid.count; cell++) {
        ck_assert_double_eq_tol((double)discharge[cell], followed[cell], 1e-4);
    }
    ck_assert(_i == GRID_BOUNDED || outlets == 1);
    drainage_free(&drainage);
}
END_TEST

/* With uplift U, the law dh/dt = U − K √A S comes to rest where every slope is U / (K √A). */
START_TEST(steady_uplift_gives_the_steady_state_profile)
{
    const CellGrid grid = grid_of(_i == 0 ? GRID_WRAPPED : GRID_CUBE);
    const float uplift = 0.05F;
    const StreamPowerLaw law = {.erosion = 3, .plain_width = 1e-9F};
    float *heights = random_field(&grid, 4);
    float *source = field_of(&grid, 0);
    const StreamPowerFields fields = {source,
                                      heights,
                                      field_of(&grid, 1),
                                      NULL,
                                      field_of(&grid, 2),
                                      field_of(&grid, 0),
                                      field_of(&grid, 0),
                                      field_of(&grid, 0),
                                      field_of(&grid, 0)};
    Drainage drainage;
    ck_assert_int_eq(drainage_create(&drainage, &grid, 1, NULL), TARSUS_OK);
    drainage_flood(&drainage, heights, NULL);
    for (int step = 0; step < 300; step++) {
        for (int32_t cell = 0; cell < grid.count; cell++) {
            source[cell] = heights[cell] + (drainage.receivers[cell] != cell ? uplift : 0);
        }
        stream_power_step(&drainage, &law, &fields);
        memcpy(heights, fields.result, (size_t)grid.count * sizeof *heights);
        if (step < 200) {
            drainage_follow_slopes(&drainage, heights, 0);
        }
    }
    for (int32_t cell = 0; cell < grid.count; cell++) {
        const float slope = (heights[cell] - heights[drainage.receivers[cell]])
            / grid.distances[drainage.ways[cell]];
        const float steady = uplift / (law.erosion / 2 * sqrtf(fields.discharge[cell]));
        ck_assert(drainage.receivers[cell] == cell || fabsf(slope / steady - 1) < 1e-3F);
    }
    drainage_free(&drainage);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, neighbours_are_mutual_and_distinct, 0, 3);
    tcase_add_test(tests, a_cube_has_no_seam);
    tcase_add_loop_test(tests, the_flood_fills_each_hollow_to_its_brim, 0, 6);
    tcase_add_loop_test(tests, the_discharge_is_the_rain_that_passes_each_cell, 0, 3);
    tcase_add_loop_test(tests, steady_uplift_gives_the_steady_state_profile, 0, 2);
}
