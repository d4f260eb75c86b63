#include "terrain/baked/thermal_erosion.h"

#include "base/huge_pages.h"
#include "base/parallel.h"
#include "base/trig.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

/* Slopes that slip come to rest at this fraction of the talus slope, so that the iteration ends. */
#define REST_FRACTION 0.998

/*
 * Plain relaxation takes sweeps in proportion to the square of a slope's length, and
 * over-relaxation brings that down to its length. Too much would leave short slopes too flat, so
 * the factor grows as they come to rest: it is halfway to its limit after this many sweeps.
 */
#define RELAXATION_SWEEPS 12.0

/* The limit on sweeps. It is several times what the widest heap takes. */
enum { SWEEPS_PER_VERTEX = 200, MIN_SWEEPS = 20000 };

/*
 * A sweep relaxes the cells in four sets, within each of which no two share a corner: those of the
 * even rows from column 0 and then from 1, and those of the odd rows from column 1 and then from 0.
 * In this order X and Z take turns, so heaps come out round.
 */
enum { CELL_SETS = 4 };

enum {
    RUN_CELLS = 32, /* Cells of a set in one row that are skipped together while none moves. */
    BAND_ROWS = 32, /* Rows that stay in the cache for a round of sweeps. */
    ROUND_SWEEPS = BAND_ROWS / 4,
    MOVES_PER_THREAD = 1 << 13 /* With fewer in a round, starting it costs more than it saves. */
};

/* A bit for each run of a row. */
typedef uint64_t RunMask;
_Static_assert(MAX_BAKED_RESOLUTION / 2 <= RUN_CELLS * 64, "a set has every other cell of a row");

typedef struct {
    const Operators *operators;
    Talus talus;
    int columns, rows;
    /* A row's even columns and then its odd ones, so that a set's like corners lie side by side. */
    double *heights;
    size_t stride;                 /* Of each of those halves. */
    RunMask (*changed)[CELL_SETS]; /* For each row of vertices, since each set was last there. */
    int first_sweep;               /* Of this round. */
    atomic_int moves;              /* The runs that have moved in it. */
} ErosionGrid;

static double *height_at(const ErosionGrid *grid, int column, int row)
{
    return grid->heights + (size_t)(2 * row + column % 2) * grid->stride + column / 2;
}

/*
 * Relaxes the given runs of the cells between `row` and the next, from column `first` on. Returns
 * the runs that moved.
 */
static RunMask relax_runs(const ErosionGrid *grid, const Talus *talus, int row, int first,
                          RunMask runs)
{
    double *near_left = height_at(grid, first, row);
    double *near_right = height_at(grid, first + 1, row);
    const size_t far = 2 * grid->stride;
    const int cells = (grid->columns - first) / 2;
    RunMask moved = 0;
    for (; runs != 0 && __builtin_ctzll(runs) * RUN_CELLS < cells; runs &= runs - 1) {
        const int run = __builtin_ctzll(runs);
        const int at = run * RUN_CELLS;
        const bool any = grid->operators->slump(talus, (size_t)clamp_int(cells - at, 0, RUN_CELLS),
                                                near_left + at, near_right + at,
                                                near_left + far + at, near_right + far + at);
        moved |= (RunMask)any << run;
    }
    return moved;
}

/* Returns how many runs moved. From column 1, a run's last cell reaches into the next run. */
static int relax_row(const ErosionGrid *grid, const Talus *talus, int row, int first)
{
    RunMask *near = grid->changed[row];
    RunMask *far = grid->changed[row + 1];
    const int set = 2 * (row % 2) + first;
    const RunMask changed = near[set] | far[set];
    const RunMask moved = relax_runs(grid, talus, row, first, changed | changed >> first);
    near[set] = far[set] = 0;
    for (int other = 0; other < CELL_SETS; other++) {
        near[other] |= moved | moved << first;
        far[other] |= moved | moved << first;
    }
    return __builtin_popcountll(moved);
}

/* Every other row of cells from `top` to before `end`, in one half of one of the round's sweeps. */
static int relax_rows(const ErosionGrid *grid, int half, int top, int end)
{
    const int sweep = grid->first_sweep + half / 2;
    const int parity = half % 2;
    Talus talus = grid->talus;
    talus.relaxation = 1 + sweep / (sweep + RELAXATION_SWEEPS);
    int moves = 0;
    for (int row = top < 0 ? parity : top; row < end && row + 1 < grid->rows; row += 2) {
        moves += relax_row(grid, &talus, row, parity);
        moves += relax_row(grid, &talus, row, 1 - parity);
    }
    return moves;
}

/*
 * A row of cells needs only its two neighbours from the half sweep before. So a band can go through
 * a whole round by itself, if it gives up a row at each side with each half.
 */
static void relax_band(void *context, size_t band, int worker)
{
    (void)worker;
    ErosionGrid *grid = context;
    const int top = (int)band * BAND_ROWS;
    for (int half = 0; half < 2 * ROUND_SWEEPS; half++) {
        grid->moves += relax_rows(grid, half, top + half, top + BAND_ROWS - half);
    }
}

/* The rows that were given up on either side of a band's top then catch up. */
static void relax_seam(void *context, size_t band, int worker)
{
    (void)worker;
    ErosionGrid *grid = context;
    const int top = (int)band * BAND_ROWS;
    for (int half = 0; half < 2 * ROUND_SWEEPS; half++) {
        grid->moves += relax_rows(grid, half, top - half, top + half);
    }
}

/* The heights are those of plain sweeps over the whole map, one after another. */
static bool settle(ErosionGrid *grid, int threads)
{
    const int max_sweeps = MIN_SWEEPS + SWEEPS_PER_VERTEX * (grid->columns + grid->rows);
    const size_t bands = (size_t)(grid->rows + BAND_ROWS - 1) / BAND_ROWS;
    for (; grid->first_sweep <= max_sweeps; grid->first_sweep += ROUND_SWEEPS) {
        const int busy = clamp_int(grid->moves / MOVES_PER_THREAD, 1, threads);
        grid->moves = 0;
        parallel_for(bands, busy, relax_band, grid);
        parallel_for(bands + 1, busy, relax_seam, grid);
        if (grid->moves == 0) {
            return true;
        }
    }
    return false;
}

static Talus talus_of(const TerrainDef *terrain, const Node *node)
{
    const SinCos angle = sincos_degrees(node->talus_angle);
    const double per_slope = fabs(terrain->height_scale) * angle.cos / angle.sin;
    return (Talus){.per_x = per_slope * (node->resolution[0] - 1) / terrain->size[0],
                   .per_z = per_slope * (node->resolution[1] - 1) / terrain->size[1],
                   .aim = REST_FRACTION};
}

static Status erode_grid(ErosionGrid *grid, const Node *node, int threads, float *values,
                         Error *error)
{
    const float *given = values;
    for (int row = 0; row < grid->rows; row++) {
        for (int column = 0; column < grid->columns; column++) {
            *height_at(grid, column, row) = (double)*given++;
        }
    }
    memset(grid->changed, UINT8_MAX, (size_t)grid->rows * sizeof *grid->changed);
    if (!settle(grid, parallel_threads(threads))) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: does not come to rest; lower its input or its resolution, or raise "
                    "talus_angle",
                    node->label);
    }
    for (int row = 0; row < grid->rows; row++) {
        for (int column = 0; column < grid->columns; column++) {
            *values++ = (float)*height_at(grid, column, row);
        }
    }
    return TARSUS_OK;
}

Status erode(const TerrainDef *terrain, const Node *node, const Operators *operators, int threads,
             float *values, Error *error)
{
    ErosionGrid grid = {operators, talus_of(terrain, node), node->resolution[0],
                        .rows = node->resolution[1]};
    const size_t rows = (size_t)grid.rows;
    grid.stride = ((size_t)grid.columns / 2 / BLOCK_LANES + 1) * BLOCK_LANES;
    grid.heights = huge_pages_alloc(2 * rows * grid.stride * sizeof *grid.heights);
    grid.changed = malloc(rows * sizeof *grid.changed);
    const Status status = grid.heights != NULL && grid.changed != NULL
        ? erode_grid(&grid, node, threads, values, error)
        : FAIL_MEMORY(error);
    free(grid.heights);
    free(grid.changed);
    return status;
}
