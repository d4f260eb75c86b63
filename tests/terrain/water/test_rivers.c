/* What the carving does to a surface, measured with plain code that shares nothing with it. */
#include "support/files.h"
#include "support/loading.h"
#include "support/suite.h"
#include "terrain/lattice.h"
#include "terrain/water/rivers.h"

#include <stdlib.h>
#include <string.h>

static const RiverSettings usual = {1, 1, 1, 0.06, -HUGE_VAL, 0};

static float *fractal(const char *node, int columns, int rows)
{
    const SimDef *def = scene_sim(parsed(
        formatted("{'terrain': {'resolution': [%d, %d], 'height': {%s}}}", columns, rows, node),
        NULL));
    Lattice lattice;
    ck_assert_int_eq(lattice_build(&def->terrain, 0, &lattice, NULL), TARSUS_OK);
    const size_t size = (size_t)columns * (size_t)rows * sizeof(float);
    float *heights = memcpy(until_exit(malloc(size)), lattice.heights, size);
    lattice_free(&lattice);
    return heights;
}

#define HILLS "'type': 'fbm', 'frequency': 3, 'octaves': 6"

typedef struct {
    RiverJob job;
    const float *before;
    RiverMaps maps;
} Carved;

static Carved carved(RiverJob job)
{
    const size_t size = (size_t)job.grid.count * sizeof(float);
    Carved land = {job, job.heights, {0}};
    land.job.heights = memcpy(until_exit(malloc(size)), job.heights, size);
    ck_assert_int_eq(rivers_carve(&land.job, &land.maps, NULL), TARSUS_OK);
    until_exit(land.maps.discharge);
    until_exit(land.maps.lake_depth);
    until_exit(land.maps.sediment);
    until_exit(land.maps.receivers);
    return land;
}

static RiverJob hills_job(int side)
{
    return (RiverJob){cell_grid(GRID_BOUNDED, side, side, 1, 1), usual,
                      .heights = fractal(HILLS, side, side)};
}

static double mean_of(const float *field, int32_t count)
{
    double sum = 0;
    for (int32_t cell = 0; cell < count; cell++) {
        sum += (double)field[cell];
    }
    return sum / count;
}

static double lake_share(const Carved *land)
{
    int wet = 0;
    for (int32_t cell = 0; cell < land->job.grid.count; cell++) {
        wet += land->maps.lake_depth[cell] > 0;
    }
    return (double)wet / land->job.grid.count;
}

enum { SIDE = 513, CELLS = SIDE * SIDE, FIRST_BIN = 5, BINS = 8 };

static const float *sorted_field;

static int higher_first(const void *left, const void *right)
{
    const float a = sorted_field[*(const int *)left];
    const float b = sorted_field[*(const int *)right];
    return (a < b) - (a > b);
}

/* Values by the power of two of their area. The fit is a least-squares line through the medians. */
typedef struct {
    int counts[BINS];
    float areas[BINS][CELLS / 8], values[BINS][CELLS / 8];
} PowerLaw;

static void power_law_add(PowerLaw *law, double area, double value)
{
    const int bin = (int)log2(area) - FIRST_BIN;
    if (bin >= 0 && bin < BINS) {
        law->areas[bin][law->counts[bin]] = (float)area;
        law->values[bin][law->counts[bin]++] = (float)value;
    }
}

static int lower_first(const void *left, const void *right)
{
    return (*(const float *)left > *(const float *)right)
        - (*(const float *)left < *(const float *)right);
}

static double log_median(float *values, int count)
{
    qsort(values, (size_t)count, sizeof *values, lower_first);
    return log((double)values[count / 2]);
}

static double power_law_exponent(PowerLaw *law)
{
    double sums[4] = {0};
    for (int bin = 0; bin < BINS; bin++) {
        const double x = log_median(law->areas[bin], law->counts[bin]);
        const double y = log_median(law->values[bin], law->counts[bin]);
        sums[0] += x;
        sums[1] += y;
        sums[2] += x * x;
        sums[3] += x * y;
    }
    return ((double)BINS * sums[3] - sums[0] * sums[1])
        / ((double)BINS * sums[2] - square(sums[0]));
}

typedef struct {
    double hack, concavity, valleys, grid_bias;
} Figures;

/* Follows the steepest way down from each cell, as far as a lake. */
static Figures measure(const float *h)
{
    static int order[CELLS];
    static double areas[CELLS];
    static double lengths[CELLS];
    PowerLaw *hack = until_exit(calloc(1, sizeof *hack));
    PowerLaw *concavity = until_exit(calloc(1, sizeof *concavity));
    double channels = 0;
    Figures figures = {0};
    for (int cell = 0; cell < CELLS; cell++) {
        order[cell] = cell;
        areas[cell] = 1;
        lengths[cell] = 0;
    }
    sorted_field = h;
    qsort(order, CELLS, sizeof *order, higher_first);
    for (const int *at = order; at < order + CELLS; at++) {
        const int cell = *at;
        if (cell % SIDE < 3 || cell % SIDE >= SIDE - 3 || cell < 3 * SIDE
            || cell >= CELLS - 3 * SIDE) {
            continue;
        }
        int below = cell;
        double slope = 0;
        double run = 0;
        double ring = 0;
        for (int i = 0; i < 9; i++) {
            const int offset = (i / 3 - 1) * SIDE + i % 3 - 1;
            const double distance = i % 2 == 0 ? sqrt(2) : 1;
            ring += i != 4 ? (double)h[cell + 3 * offset] / 8 : 0;
            if ((double)(h[cell] - h[cell + offset]) / distance > slope) {
                slope = (double)(h[cell] - h[cell + offset]) / distance;
                below = cell + offset;
                run = distance;
            }
        }
        figures.grid_bias += cos(8
                                 * atan2((double)(h[cell + SIDE] - h[cell - SIDE]),
                                         (double)(h[cell + 1] - h[cell - 1])))
            / (double)CELLS;
        if (below != cell) {
            areas[below] += areas[cell];
            lengths[below] = greater(lengths[below], lengths[cell] + run);
            power_law_add(hack, areas[cell], lengths[cell]);
            power_law_add(concavity, areas[cell], slope);
            channels += areas[cell] >= 32;
            figures.valleys += areas[cell] >= 32 && (double)h[cell] < ring;
        }
    }
    return (Figures){power_law_exponent(hack), -power_law_exponent(concavity),
                     figures.valleys / channels, fabs(figures.grid_bias)};
}

START_TEST(a_fractal_comes_to_drain_like_real_land)
{
    static const char *const nodes[] = {
        HILLS ", 'seed': 11", "'type': 'ridged', 'noise': 'perlin', 'frequency': 4, 'octaves': 5",
        "'type': 'billow', 'frequency': 2.5, 'octaves': 7"};
    const Carved land = carved((RiverJob){cell_grid(GRID_BOUNDED, SIDE, SIDE, 1, 1), usual,
                                          .heights = fractal(nodes[_i], SIDE, SIDE)});
    const Figures figures = measure(land.job.heights);
    ck_assert_msg(
        figures.hack > 0.47 && figures.hack < 0.65 && figures.concavity > 0.3
            && figures.concavity < 0.7 && figures.valleys > 0.95 && figures.grid_bias < 0.03,
        "%g %g %g %g", figures.hack, figures.concavity, figures.valleys, figures.grid_bias);
    ck_assert_double_lt(lake_share(&land), 0.03);
}
END_TEST

static double greatest_bend(const float *heights, int side, int column)
{
    double bend = 0;
    for (int cell = side + column; cell < side * (side - 1); cell += side) {
        bend = greater(
            bend, fabs((double)(2 * heights[cell] - heights[cell - side] - heights[cell + side])));
    }
    return bend;
}

START_TEST(the_edges_have_no_spikes)
{
    const Carved land = carved((RiverJob){
        cell_grid(GRID_BOUNDED, SIDE, SIDE, 1, 1), usual,
        .heights = fractal("'type': 'ridged', 'frequency': 3, 'octaves': 6", SIDE, SIDE)});
    double inside = 0;
    for (int column = 5; column < SIDE - 5; column++) {
        inside = greater(inside, greatest_bend(land.job.heights, SIDE, column));
    }
    for (int column = -2; column < 2; column++) {
        ck_assert_double_le(greatest_bend(land.job.heights, SIDE, (column + SIDE) % SIDE), inside);
    }
}
END_TEST

START_TEST(the_large_shapes_and_the_range_stay)
{
    enum { BLOCK = 16, BLOCKS = 8 };
    const Carved land = carved(hills_job(BLOCK * BLOCKS));
    const float *fields[] = {land.before, land.job.heights};
    double blocks[2][BLOCKS * BLOCKS] = {{0}};
    double ranges[2][2] = {{HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, -HUGE_VAL}};
    for (int i = 0; i < 2; i++) {
        const double mean = mean_of(fields[i], land.job.grid.count);
        for (int cell = 0; cell < land.job.grid.count; cell++) {
            blocks[i][cell / (BLOCK * BLOCK * BLOCKS) * BLOCKS + cell / BLOCK % BLOCKS] +=
                (double)fields[i][cell] - mean;
            ranges[i][0] = lesser(ranges[i][0], (double)fields[i][cell]);
            ranges[i][1] = greater(ranges[i][1], (double)fields[i][cell]);
        }
    }
    double products[3] = {0};
    for (int i = 0; i < 3 * BLOCKS * BLOCKS; i++) {
        products[i % 3] += blocks[i % 3 / 2][i / 3] * blocks[i % 3 > 0][i / 3];
    }
    ck_assert_double_gt(products[1] / sqrt(products[0] * products[2]), 0.9);
    ck_assert_double_eq_tol(ranges[1][1], ranges[0][1], 1e-5);
    ck_assert_double_eq_tol(ranges[1][0], ranges[0][0], 0.15 * (ranges[0][1] - ranges[0][0]));
}
END_TEST

/* Rough noise does for any grid, a thin one too. */
static RiverJob job_on(int kind)
{
    const CellGrid grids[] = {
        cell_grid(GRID_BOUNDED, 150, 131, 3, 2), cell_grid(GRID_WRAPPED, 128, 141, 1, 1),
        cell_grid(GRID_CUBE, 64, 64, 1, 1), cell_grid(GRID_BOUNDED, 300, 4, 1, 1),
        cell_grid(GRID_CUBE, 4, 4, 1, 1)};
    const CellGrid *grid = &grids[kind];
    return (RiverJob){*grid, usual,
                      .heights = fractal(HILLS, grid->columns, cell_grid_lines(grid))};
}

START_TEST(water_never_runs_uphill_and_lakes_are_level)
{
    RiverJob job = job_on(_i / 2);
    job.settings.lakes = 0.7;
    job.settings.sea_level = _i % 2 == 0 ? -HUGE_VAL : -0.2;
    const Carved land = carved(job);
    const float *heights = land.job.heights;
    const float *depths = land.maps.lake_depth;
    for (int32_t cell = 0; cell < job.grid.count; cell++) {
        const int32_t next = land.maps.receivers[cell];
        const float fall = heights[cell] + depths[cell] - (heights[next] + depths[next]);
        const bool is_sea = (double)land.before[cell] < job.settings.sea_level;
        ck_assert(fall > -1e-5F && (depths[cell] == 0 || fall < 1e-4F)
                  && land.maps.sediment[cell] >= 0);
        ck_assert(next != cell || is_sea || depths[cell] > 0 || job.grid.topology == GRID_BOUNDED
                  || job.grid.count < 250);
        ck_assert(is_sea ? heights[cell] == land.before[cell] && next == cell
                         : (double)heights[cell] > job.settings.sea_level - 1e-6);
    }
}
END_TEST

START_TEST(the_bits_do_not_depend_on_the_threads)
{
    RiverJob job = job_on(_i);
    job.threads = 1;
    const Carved one = carved(job);
    job.threads = 3;
    const Carved three = carved(job);
    ck_assert_mem_eq(one.job.heights, three.job.heights, (size_t)job.grid.count * sizeof(float));
    ck_assert_mem_eq(one.maps.discharge, three.maps.discharge,
                     (size_t)job.grid.count * sizeof(float));
}
END_TEST

START_TEST(more_erosion_changes_more_and_none_changes_nothing)
{
    RiverJob job = hills_job(100);
    double before = 0;
    for (int i = 0; i < 3; i++) {
        job.settings.erosion = 0.2 * (1 << 2 * i);
        const float *heights = carved(job).job.heights;
        double change = 0;
        for (int32_t cell = 0; cell < job.grid.count; cell++) {
            change += fabs((double)(heights[cell] - job.heights[cell]));
        }
        ck_assert_double_gt(change, 1.1 * before);
        before = change;
    }
    job.settings.erosion = 0;
    ck_assert_mem_eq(carved(job).job.heights, job.heights, (size_t)job.grid.count * sizeof(float));
}
END_TEST

START_TEST(lakes_sets_how_many_hollows_stay)
{
    RiverJob job = hills_job(100);
    double shares[3];
    for (int i = 0; i < 3; i++) {
        job.settings.lakes = i / 2.0;
        const Carved land = carved(job);
        shares[i] = lake_share(&land);
    }
    ck_assert(shares[0] == 0 && shares[1] > 0.01 && shares[2] > shares[1]);
}
END_TEST

START_TEST(hard_or_dry_ground_stands_higher)
{
    RiverJob job = hills_job(100);
    const int32_t half = job.grid.count / 2;
    const Carved plain = carved(job);
    float *factors = until_exit(malloc((size_t)job.grid.count * sizeof *factors));
    for (int32_t cell = 0; cell < job.grid.count; cell++) {
        factors[cell] = cell < half ? 1.0F : _i == 0 ? 8.0F : -1.0F;
    }
    *(_i == 0 ? &job.hardness : &job.rain) = factors;
    const float *heights = carved(job).job.heights;
    ck_assert_double_gt(mean_of(heights + half, half) - mean_of(heights, half),
                        mean_of(plain.job.heights + half, half) - mean_of(plain.job.heights, half)
                            + 0.1);
}
END_TEST

START_TEST(level_ground_and_open_sea_stay_as_they_are)
{
    RiverJob job = hills_job(50);
    job.heights = _i == 0 ? fractal("'type': 'const', 'value': 3", 50, 50) : job.heights;
    job.settings.sea_level = _i == 0 ? -HUGE_VAL : 5;
    ck_assert_mem_eq(carved(job).job.heights, job.heights, (size_t)job.grid.count * sizeof(float));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_fractal_comes_to_drain_like_real_land, 0, 3);
    tcase_add_test(tests, the_edges_have_no_spikes);
    tcase_add_test(tests, the_large_shapes_and_the_range_stay);
    tcase_add_loop_test(tests, water_never_runs_uphill_and_lakes_are_level, 0, 10);
    tcase_add_loop_test(tests, the_bits_do_not_depend_on_the_threads, 0, 3);
    tcase_add_test(tests, more_erosion_changes_more_and_none_changes_nothing);
    tcase_add_test(tests, lakes_sets_how_many_hollows_stay);
    tcase_add_loop_test(tests, hard_or_dry_ground_stands_higher, 0, 2);
    tcase_add_loop_test(tests, level_ground_and_open_sea_stay_as_they_are, 0, 2);
}
