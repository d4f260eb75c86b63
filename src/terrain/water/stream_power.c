#include "terrain/water/stream_power.h"

/* The least fall from a cell to its receiver, for heights of about 1. */
#define LEAST_FALL 2e-7F

/* A flood plain is cut as if by a river with this many times the root of its own's discharge. */
#define PLAIN_POWER 2.5F

/* A stream with much less discharge than this carries no load to speak of. */
#define LEAST_CARRYING_DISCHARGE 2e-3F

/* Added to √Q for the least slope, so that filled ground is nowhere steep. */
#define LEAST_CUT_ROOT 0.125F

typedef struct {
    const Drainage *drainage;
    StreamPowerLaw law;
    StreamPowerFields fields;
} Step;

/* Leaves in `result` the mean of each cell's neighbours. */
static void prepare_line(void *context, int line)
{
    const Step *step = context;
    const StreamPowerFields fields = step->fields;
    const CellGrid grid = step->drainage->grid;
    for (int32_t cell = line * grid.columns; cell < (line + 1) * grid.columns; cell++) {
        int32_t neighbours[GRID_DIRECTIONS];
        cell_grid_neighbours(&grid, cell, step->drainage->is_inner[cell], neighbours);
        float sides = 0;
        float corners = 0;
        for (int way = 0; way < GRID_DIRECTIONS / 2; way++) {
            sides += fields.heights[neighbours[way]];
            corners += fields.heights[neighbours[way + GRID_DIRECTIONS / 2]];
        }
        const float eroded = fields.source[cell] - fields.heights[cell];
        fields.result[cell] = 0.2F * sides + 0.05F * corners;
        fields.discharge[cell] = grid.cell_area * (fields.rain != NULL ? fields.rain[cell] : 1);
        fields.load[cell] = grid.cell_area * (eroded > 0 ? eroded : 0);
    }
}

static inline float erodibility(const Step *step, int32_t cell)
{
    const StreamPowerFields *fields = &step->fields;
    return step->law.erosion * fields->softness[cell]
        / (fields->hardness != NULL ? fields->hardness[cell] : 1);
}

static float outlet_height(const Step *step, int32_t outlet)
{
    const StreamPowerLaw *law = &step->law;
    const float source = step->fields.source[outlet];
    if (source < law->base_level || step->drainage->grid.topology != GRID_BOUNDED) {
        return source;
    }
    const float pull = erodibility(step, outlet)
        * stream_power_of(law, sqrtf(step->fields.discharge[outlet])) / law->base_distance;
    /* A cell that has only just become an outlet would otherwise rise out of its valley. */
    const float surroundings = fmaxf(step->fields.heights[outlet], step->fields.result[outlet]);
    return fminf((source + pull * law->base_level) / (1 + pull), surroundings);
}

static inline void solve_cell(const Step *step, const Drainage *drainage, int32_t cell)
{
    const StreamPowerLaw *law = &step->law;
    const StreamPowerFields *fields = &step->fields;
    const int32_t receiver = drainage->receivers[cell];
    const float distance = drainage->grid.distances[drainage->ways[cell]];
    const float discharge = fields->discharge[cell];
    const float root = sqrtf(discharge);
    if (law->plain_width > 0) {
        const float river = sqrtf(fields->discharge[receiver]);
        const float beside = river > fields->plain[receiver] ? river : fields->plain[receiver];
        const float left = beside - distance / law->plain_width;
        fields->plain[cell] = left > 0 ? left : 0;
    }
    const float plain = fields->plain[cell];
    const float cutting_root = plain > root ? root + PLAIN_POWER * (plain - root) : root;

    const float bed = fields->result[receiver];
    const float below = bed > drainage->sea_level ? bed : drainage->sea_level;
    const float pull = erodibility(step, cell) * stream_power_of(law, cutting_root) / distance;
    const float cut = (fields->source[cell] + law->creep * fields->result[cell] + pull * below)
        / (1 + law->creep + pull);
    const float flow = discharge + LEAST_CARRYING_DISCHARGE;
    const float slope = law->least_cut / (cutting_root + LEAST_CUT_ROOT)
        + law->deposition * fields->load[cell] / (flow * sqrtf(flow));
    const float graded = below + (distance * slope + LEAST_FALL);
    fields->result[cell] = cut > graded ? cut : graded;
}

static void solve_basin(void *context, int32_t outlet, int32_t last)
{
    const Step step = *(const Step *)context;
    const Drainage drainage = *step.drainage;
    const StreamPowerFields *fields = &step.fields;
    for (int32_t cell = last; cell != outlet; cell = drainage.previous[cell]) {
        fields->discharge[drainage.receivers[cell]] += fields->discharge[cell];
        fields->load[drainage.receivers[cell]] += fields->load[cell];
    }
    fields->plain[outlet] = step.law.plain_width > 0 ? 0 : fields->plain[outlet];
    fields->result[outlet] = outlet_height(&step, outlet);
    for (int32_t cell = drainage.next[outlet]; cell != NO_CELL; cell = drainage.next[cell]) {
        solve_cell(&step, &drainage, cell);
    }
}

void stream_power_step(Drainage *drainage, const StreamPowerLaw *law,
                       const StreamPowerFields *fields)
{
    Step step = {drainage, *law, *fields};
    cell_grid_for_lines(&drainage->grid, drainage->threads, prepare_line, &step);
    drainage_for_basins(drainage, solve_basin, &step);
}
