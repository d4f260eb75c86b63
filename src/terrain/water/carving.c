#include "terrain/water/carving.h"

#include "base/random.h"

#include <stdlib.h>

/* See StreamPowerLaw. These give the drainage of real land: see docs/rivers.md. */
static const StreamPowerLaw usual_law = {.erosion = 1,
                                         .hillslope = 0.112F,
                                         .trunk = 17,
                                         .plain_width = 0.045F,
                                         .deposition = 0.1F,
                                         .least_cut = 0.056F,
                                         .base_distance = 0.15F};

/* The soil's diffusivity, which on fine grids is cut so as to round a ridge over only a cell or
 * two. */
#define DIFFUSIVITY 6e-6
#define MAX_CREEP_LENGTH 0.015

/* Rivers drop their load only on grids with cells this wide. On finer ones they would build thin
 * ridges. */
#define DEPOSITING_CELL (1.0 / 140)

/* Nor do they widen their flood plains on cells narrower than this, where the banks would be
 * ragged. */
#define PLAIN_CELL (1.0 / 280)

/* A valley moves by up to this many of its grid's cells on the way to the next, which makes it
 * wind. */
#define VALLEY_WANDER 1.0

/* Each grid adds noise of this size to the rock's softness. */
#define SOFTNESS_NOISE 0.22F

/* The share of the way to each step's result that the ground goes, so that the rivers settle. */
#define RELAXATION 0.6F

enum { COARSEST_SIDE = 40, MAX_GRIDS = 12 };

/* The steps on the finest grid, the next, and all the others. */
static const int step_counts[] = {6, 10, 20};

/* The job's inputs on one grid. */
typedef struct {
    CellGrid grid;
    float *fields[3];
} Level;

enum { BEDROCK, RAIN, HARDNESS };

typedef struct {
    Carving *carving;
    const Level *level, *coarser;
    float share;
} LevelWork;

static GridPoint point_of(const CellGrid *grid, int line, int column)
{
    const int face = line / grid->rows;
    return (GridPoint){face, column, line - face * grid->rows};
}

/* Each cell of the coarser level is a mean over the finer one's cells round it. */
static void average_line(void *context, int line)
{
    const Level *fine = context;
    const Level *coarse = fine + 1;
    for (int column = 0; column < coarse->grid.columns; column++) {
        const GridPoint middle =
            cell_grid_convert(&coarse->grid, &fine->grid, point_of(&coarse->grid, line, column));
        for (size_t i = 0; i < COUNT_OF(fine->fields); i++) {
            float sum = 0;
            for (int corner = 0; corner < 4 && fine->fields[i] != NULL; corner++) {
                const GridPoint point = {middle.face, middle.column + (corner & 1) - 0.5,
                                         middle.row + (corner >> 1) - 0.5};
                sum += cell_grid_sample(&fine->grid, fine->fields[i], point);
            }
            if (fine->fields[i] != NULL) {
                coarse->fields[i][line * coarse->grid.columns + column] = sum / 4;
            }
        }
    }
}

static Status add_coarser_level(Level *fine, int threads, Error *error)
{
    Level *coarse = fine + 1;
    coarse->grid = cell_grid_halved(&fine->grid);
    for (size_t i = 0; i < COUNT_OF(fine->fields); i++) {
        if (fine->fields[i] != NULL) {
            coarse->fields[i] = malloc((size_t)coarse->grid.count * sizeof(float));
            if (coarse->fields[i] == NULL) {
                return FAIL_MEMORY(error);
            }
        }
    }
    cell_grid_for_lines(&coarse->grid, threads, average_line, fine);
    return TARSUS_OK;
}

/* From −1 to 1, and the same on a grid of the same size whatever the finest is. */
static float cell_noise(const Carving *carving, const CellGrid *grid, int stream, int32_t cell)
{
    const uint64_t seed = carving->job->settings.seed + (uint64_t)(4 * grid->columns + stream);
    return (float)(random_at(seed, (uint64_t)cell) >> 40) * 0x1p-23F - 1;
}

/* What a level hands down to the next finer one. */
typedef struct {
    float *heights, *softness, *deposit, *plain, *wander[2];
} Inheritance;

/* It lies in arrays that the finer level does not write until it has read it. Each holds two
 * fields. */
static Inheritance inheritance_of(const LevelWork *work)
{
    const Carving *carving = work->carving;
    const int32_t count = work->coarser->grid.count;
    return (Inheritance){carving->result,
                         carving->result + count,
                         carving->load,
                         carving->load + count,
                         {carving->discharge, carving->discharge + count}};
}

/* A bank that followed the cells would show as blocks on a finer grid. */
static float smoothed_plain(const Carving *carving, int32_t cell)
{
    int32_t neighbours[GRID_DIRECTIONS];
    cell_grid_neighbours(&carving->drainage.grid, cell, carving->drainage.is_inner[cell],
                         neighbours);
    float sum = carving->plain[cell];
    for (int way = 0; way < GRID_DIRECTIONS; way++) {
        sum += carving->plain[neighbours[way]];
    }
    return sum / (GRID_DIRECTIONS + 1);
}

static void hand_down_line(void *context, int line)
{
    const LevelWork *work = context;
    const Inheritance handed = inheritance_of(work);
    const Carving *carving = work->carving;
    const CellGrid *grid = &work->coarser->grid;
    const float *bedrock = work->coarser->fields[BEDROCK];
    for (int32_t cell = line * grid->columns; cell < (line + 1) * grid->columns; cell++) {
        const float deposit =
            (carving->law.deposition > 0 ? carving->heights : carving->source)[cell]
            - bedrock[cell];
        handed.plain[cell] = smoothed_plain(carving, cell);
        handed.heights[cell] = carving->heights[cell];
        handed.softness[cell] = carving->softness[cell];
        handed.deposit[cell] = fmaxf(deposit, 0);
        handed.wander[0][cell] = cell_noise(carving, grid, 0, cell);
        handed.wander[1][cell] = cell_noise(carving, grid, 1, cell);
    }
}

/* The first guess on a finer grid: the coarser result, bent a little, with the detail that it
 * lacked. */
static void refine_line(void *context, int line)
{
    const LevelWork *work = context;
    const Carving *carving = work->carving;
    const CellGrid *grid = &work->level->grid;
    const CellGrid *coarse = &work->coarser->grid;
    const float sea_level = carving->drainage.sea_level;
    const Inheritance handed = inheritance_of(work);
    const bool deposits = carving->law.deposition > 0;
    for (int column = 0; column < grid->columns; column++) {
        const int32_t cell = line * grid->columns + column;
        const float bedrock = work->level->fields[BEDROCK][cell];
        const GridPoint point = cell_grid_convert(grid, coarse, point_of(grid, line, column));
        const GridStencil here = cell_grid_stencil(coarse, point);
        const GridStencil bent = cell_grid_stencil(
            coarse,
            (GridPoint){
                point.face,
                point.column + VALLEY_WANDER * (double)stencil_sample(&here, handed.wander[0]),
                point.row + VALLEY_WANDER * (double)stencil_sample(&here, handed.wander[1])});
        const float guess = stencil_sample(&bent, handed.heights) + bedrock
            - stencil_sample(&here, work->coarser->fields[BEDROCK]);
        carving->heights[cell] = bedrock < sea_level ? bedrock
            : guess > sea_level                      ? guess
                                                     : sea_level;
        carving->source[cell] =
            bedrock + (bedrock < sea_level || deposits ? 0 : stencil_sample(&here, handed.deposit));
        carving->softness[cell] = stencil_sample(&here, handed.softness)
            * (1 + SOFTNESS_NOISE * cell_noise(carving, grid, 2, cell));
        carving->plain[cell] = stencil_sample(&bent, handed.plain);
    }
}

static void begin_coarsest(Carving *carving, const Level *level)
{
    for (int32_t cell = 0; cell < level->grid.count; cell++) {
        carving->heights[cell] = carving->source[cell] = level->fields[BEDROCK][cell];
        carving->softness[cell] = 1 + SOFTNESS_NOISE * cell_noise(carving, &level->grid, 2, cell);
    }
}

static void relax_line(void *context, int line)
{
    const LevelWork *work = context;
    const int columns = work->level->grid.columns;
    float *heights = work->carving->heights;
    const float *result = work->carving->result;
    const float share = work->share;
    for (int32_t cell = line * columns; cell < (line + 1) * columns; cell++) {
        heights[cell] = (1 - share) * heights[cell] + share * result[cell];
        heights[cell] =
            result[cell] < work->carving->drainage.sea_level ? result[cell] : heights[cell];
    }
}

static StreamPowerLaw law_on(const Carving *carving, const CellGrid *grid, bool is_coarsest)
{
    const RiverSettings *settings = &carving->job->settings;
    const double cell = sqrt((double)grid->cell_area);
    StreamPowerLaw law = usual_law;
    law.erosion *= (float)settings->erosion;
    law.creep = (float)(settings->creep * settings->erosion
                        * lesser(DIFFUSIVITY / cell, MAX_CREEP_LENGTH) / cell);
    law.deposition *=
        cell >= DEPOSITING_CELL || is_coarsest ? (float)lesser(settings->deposition, 1) : 0;
    law.plain_width *=
        cell >= PLAIN_CELL || is_coarsest ? (float)greater(settings->deposition, 1e-9) : 0;
    law.least_cut *= (float)lesser(settings->erosion, 1);
    law.base_level = (float)greater(settings->sea_level, 0);
    return law;
}

StreamPowerFields carving_fields(const Carving *carving, const float *rain, const float *hardness)
{
    return (StreamPowerFields){
        carving->source,    carving->heights, carving->softness, rain,           hardness,
        carving->discharge, carving->load,    carving->plain,    carving->result};
}

static void carve_level(Carving *carving, const Level *level, const Level *coarser, int steps)
{
    const RiverJob *job = carving->job;
    const CellGrid *grid = &level->grid;
    LevelWork work = {carving, level, coarser, 1};
    if (coarser != NULL) {
        cell_grid_for_lines(&coarser->grid, job->threads, hand_down_line, &work);
    }
    carving->law = law_on(carving, grid, coarser == NULL);
    if (coarser != NULL) {
        cell_grid_for_lines(grid, job->threads, refine_line, &work);
    } else {
        begin_coarsest(carving, level);
    }
    const StreamPowerFields fields =
        carving_fields(carving, level->fields[RAIN], level->fields[HARDNESS]);
    drainage_set_grid(&carving->drainage, grid);
    drainage_flood(&carving->drainage, carving->heights, NULL);
    for (int step = 0; step < steps; step++) {
        if (step > 0) {
            drainage_follow_slopes(&carving->drainage, carving->heights,
                                   job->settings.seed + (uint64_t)grid->columns);
            work.share = RELAXATION;
        }
        stream_power_step(&carving->drainage, &carving->law, &fields);
        cell_grid_for_lines(grid, job->threads, relax_line, &work);
        if (job->report_progress != NULL) {
            const double level_done = (1 + 3.0 * (step + 1) / steps) / 4;
            job->report_progress(job->context,
                                 CARVING_SHARE * level_done * grid->count / job->grid.count);
        }
    }
}

Status carving_run(Carving *carving, Error *error)
{
    const RiverJob *job = carving->job;
    Level levels[MAX_GRIDS] = {{job->grid, {job->heights, job->rain, job->hardness}}};
    int coarsest = 0;
    Status status = TARSUS_OK;
    while (status == TARSUS_OK && levels[coarsest].grid.columns > COARSEST_SIDE
           && levels[coarsest].grid.rows > COARSEST_SIDE) {
        status = add_coarser_level(&levels[coarsest++], job->threads, error);
    }
    for (int i = coarsest; i >= 0 && status == TARSUS_OK; i--) {
        const int last = (int)COUNT_OF(step_counts) - 1;
        carve_level(carving, &levels[i], i < coarsest ? &levels[i + 1] : NULL,
                    step_counts[i == coarsest || i > last ? last : i]);
    }
    for (int i = 1; i <= coarsest; i++) {
        for (size_t field = 0; field < COUNT_OF(levels[i].fields); field++) {
            free(levels[i].fields[field]);
        }
    }
    return status;
}
