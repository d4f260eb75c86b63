#include "terrain/baked/thermal_erosion.h"

#include "base/huge_pages.h"
#include "base/parallel.h"
#include "base/trig.h"
#include "terrain/baked/scree_creep.h"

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
    int columns, rows; /* On a map that wraps, without the last, which are the first again. */
    bool wraps;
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

static int row_after(const ErosionGrid *grid, int row)
{
    return row + 1 < grid->rows ? row + 1 : 0;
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
    const ptrdiff_t far = height_at(grid, first, row_after(grid, row)) - near_left;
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

static void mark_changed(const ErosionGrid *grid, int row, RunMask runs)
{
    RunMask *near = grid->changed[row];
    RunMask *far = grid->changed[row_after(grid, row)];
    for (int set = 0; set < CELL_SETS; set++) {
        near[set] |= runs;
        far[set] |= runs;
    }
}

/* Returns how many runs moved. From column 1, a run's last cell reaches into the next run. */
static int relax_row(const ErosionGrid *grid, const Talus *talus, int row, int first)
{
    RunMask *near = grid->changed[row];
    RunMask *far = grid->changed[row_after(grid, row)];
    const int set = 2 * (row % 2) + first;
    const RunMask changed = near[set] | far[set];
    const RunMask moved = relax_runs(grid, talus, row, first, changed | changed >> first);
    near[set] = far[set] = 0;
    mark_changed(grid, row, moved | moved << first);
    return __builtin_popcountll(moved);
}

/* The cell that joins the last column to the first. Returns whether it moved. */
static bool relax_join(const ErosionGrid *grid, const Talus *talus, int row)
{
    const int last = grid->columns - 1;
    const int far = row_after(grid, row);
    const bool moved =
        grid->operators->slump(talus, 1, height_at(grid, last, row), height_at(grid, 0, row),
                               height_at(grid, last, far), height_at(grid, 0, far));
    if (moved) {
        mark_changed(grid, row, 1 | (RunMask)1 << last / 2 / RUN_CELLS);
    }
    return moved;
}

/* Every other row of cells from `top` to before `end`, in one half of one of the round's sweeps. */
static int relax_rows(const ErosionGrid *grid, int half, int top, int end)
{
    const int sweep = grid->first_sweep + half / 2;
    const int parity = half % 2;
    Talus talus = grid->talus;
    talus.relaxation = 1 + sweep / (sweep + RELAXATION_SWEEPS);
    const int cell_rows = grid->wraps ? grid->rows : grid->rows - 1;
    int moves = 0;
    for (int row = top < 0 ? parity : top; row < end && row < cell_rows; row += 2) {
        moves += relax_row(grid, &talus, row, parity);
        moves += relax_row(grid, &talus, row, 1 - parity);
        moves += grid->wraps && relax_join(grid, &talus, row);
    }
    return moves;
}

/* On a map that wraps, no band may be short, so the last takes the rows that are left over. */
static int band_count(const ErosionGrid *grid)
{
    return grid->wraps ? clamp_int(grid->rows / BAND_ROWS, 1, grid->rows)
                       : (grid->rows + BAND_ROWS - 1) / BAND_ROWS;
}

/* The first row of a band, which is even. One past the last band gives the end of that. */
static int band_top(const ErosionGrid *grid, int band)
{
    return grid->wraps && band == band_count(grid) ? grid->rows / 2 * 2 : band * BAND_ROWS;
}

/*
 * A row of cells needs only its two neighbours from the half sweep before. So a band can go through
 * a whole round by itself, if it gives up a row at each side with each half.
 */
static void relax_band(void *context, size_t band, int worker)
{
    (void)worker;
    ErosionGrid *grid = context;
    const int top = band_top(grid, (int)band);
    const int end = band_top(grid, (int)band + 1);
    for (int half = 0; half < 2 * ROUND_SWEEPS; half++) {
        grid->moves += relax_rows(grid, half, top + half, end - half);
    }
}

/* The rows that were given up on either side of a band's top then catch up. */
static void relax_seam(void *context, size_t band, int worker)
{
    (void)worker;
    ErosionGrid *grid = context;
    const int top = band_top(grid, (int)band);
    for (int half = 0; half < 2 * ROUND_SWEEPS; half++) {
        if (grid->wraps && band == 0) {
            const int end = band_top(grid, band_count(grid));
            grid->moves += relax_rows(grid, half, end - half, grid->rows);
        }
        grid->moves += relax_rows(grid, half, top - half, top + half);
    }
}

/* The heights are those of plain sweeps over the whole map, one after another. */
static bool settle(ErosionGrid *grid, int threads)
{
    const int max_sweeps = MIN_SWEEPS + SWEEPS_PER_VERTEX * (grid->columns + grid->rows);
    const size_t bands = (size_t)band_count(grid);
    memset(grid->changed, UINT8_MAX, (size_t)grid->rows * sizeof *grid->changed);
    for (grid->first_sweep = 0; grid->first_sweep <= max_sweeps;
         grid->first_sweep += ROUND_SWEEPS) {
        const int busy = clamp_int(grid->moves / MOVES_PER_THREAD, 1, threads);
        grid->moves = 0;
        parallel_for(bands, busy, relax_band, grid);
        parallel_for(grid->wraps ? bands : bands + 1, busy, relax_seam, grid);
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

/* Brings `from` to rest in `to`, which may be the same. Both have the node's resolution. */
static Status slide(ErosionGrid *grid, const Node *node, int threads, const float *from, float *to,
                    Error *error)
{
    const size_t stride = (size_t)node->resolution[0];
    for (int row = 0; row < grid->rows; row++) {
        for (int column = 0; column < grid->columns; column++) {
            *height_at(grid, column, row) = (double)from[(size_t)row * stride + (size_t)column];
        }
    }
    if (!settle(grid, parallel_threads(threads))) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: does not come to rest; lower its input or its resolution, or raise "
                    "talus_angle",
                    node->label);
    }
    for (int row = 0; row < node->resolution[1]; row++) {
        for (int column = 0; column < node->resolution[0]; column++) {
            *to++ = (float)*height_at(grid, column < grid->columns ? column : 0,
                                      row < grid->rows ? row : 0);
        }
    }
    return TARSUS_OK;
}

/* Creep leaves a few cells slightly too steep, so the scree slides once more after it. */
static Status slide_and_creep(ErosionGrid *grid, const TerrainDef *terrain, const Node *node,
                              int threads, float *values, Error *error)
{
    const size_t count = (size_t)node->resolution[0] * (size_t)node->resolution[1];
    float *scree = malloc(count * sizeof *scree);
    Status status =
        scree != NULL ? slide(grid, node, threads, values, scree, error) : FAIL_MEMORY(error);
    if (status == TARSUS_OK) {
        status = scree_creep(terrain, node, threads, values, scree, error);
    }
    if (status == TARSUS_OK) {
        status = slide(grid, node, threads, scree, values, error);
    }
    free(scree);
    return status;
}

Status erode(const TerrainDef *terrain, const Node *node, const Operators *operators, int threads,
             float *values, Error *error)
{
    const bool wraps = terrain->tileable;
    ErosionGrid grid = {operators, talus_of(terrain, node), node->resolution[0] - wraps,
                        node->resolution[1] - wraps, .wraps = wraps};
    const size_t rows = (size_t)grid.rows;
    grid.stride = ((size_t)grid.columns / 2 / BLOCK_LANES + 1) * BLOCK_LANES;
    grid.heights = huge_pages_alloc(2 * rows * grid.stride * sizeof *grid.heights);
    grid.changed = malloc(rows * sizeof *grid.changed);
    const Status status = grid.heights == NULL || grid.changed == NULL ? FAIL_MEMORY(error)
        : node->creep > 0 ? slide_and_creep(&grid, terrain, node, threads, values, error)
                          : slide(&grid, node, threads, values, values, error);
    free(grid.heights);
    free(grid.changed);
    return status;
}
