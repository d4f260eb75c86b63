#include "terrain/water/alluvial_fans.h"

#include "base/random.h"
#include "base/trig.h"

#include <string.h>

/* The discharges of the streams that build fans. */
#define MIN_FAN_DISCHARGE 1e-4F
#define MAX_FAN_DISCHARGE 1e-2F

/* A fan's radius, over the root of its stream's discharge. */
#define FAN_RADIUS 1.1

/* It is cut to this many times the way to a river that has this many times its discharge. */
#define RADIUS_PER_RUN 1.6
#define RIVER_RATIO 3

/* The apex lies up the stream, by at most this share of the radius and of the fan's greatest
 * height. */
#define APEX_SHARE 0.55

/* Sediment of this depth marks a filled basin. */
#define BASIN_DEPTH 0.002F

/* How much of a fan's slope is lost towards its toe. */
#define FAN_CONCAVITY 0.4

/* The radius varies round the fan by this share, in this many lobes, which leaves shallow furrows.
 */
#define LOBE_SIZE 0.05
enum { LOBES = 48 };

typedef struct {
    const Drainage *drainage;
    const StreamPowerFields *fields;
    const float *bedrock;
} Land;

typedef struct {
    int32_t apex;
    double radius, toe, height;
} Fan;

static bool is_lowland(const Land *land, int32_t cell)
{
    const StreamPowerFields *fields = land->fields;
    return fields->plain[cell] > 2 * sqrtf(fields->discharge[cell])
        || fields->source[cell] > land->bedrock[cell] + BASIN_DEPTH;
}

static int32_t largest_donor(const Land *land, int32_t cell)
{
    const float *discharge = land->fields->discharge;
    int32_t neighbours[GRID_DIRECTIONS];
    cell_grid_find_neighbours(&land->drainage->grid, cell, neighbours);
    int32_t largest = cell;
    for (int way = 0; way < GRID_DIRECTIONS; way++) {
        if ((land->drainage->donors[cell] >> way & 1) != 0
            && (largest == cell || discharge[neighbours[way]] > discharge[largest])) {
            largest = neighbours[way];
        }
    }
    return largest;
}

static int32_t cell_beside(const CellGrid *grid, int32_t cell, int columns, int rows)
{
    const int line = cell / grid->columns;
    return cell_grid_at(grid, line / grid->rows, cell % grid->columns + columns,
                        line % grid->rows + rows);
}

/* How far the stream flows, up to `limit`, before it joins a river that a fan must not dam. */
static double run_to_river(const Land *land, int32_t mouth, double limit)
{
    const Drainage *drainage = land->drainage;
    const float *discharge = land->fields->discharge;
    double run = 0;
    for (int32_t cell = mouth; run < limit && discharge[cell] < RIVER_RATIO * discharge[mouth]
         && drainage->receivers[cell] != cell;
         cell = drainage->receivers[cell]) {
        run += (double)drainage->grid.distances[drainage->ways[cell]];
    }
    return run;
}

/* The toe is level with the lowest ground round it, so a fan never ends in a step. */
static Fan plan_fan(const Land *land, int32_t mouth, double radius, double slope)
{
    const CellGrid *grid = &land->drainage->grid;
    const float *heights = land->fields->heights;
    Fan fan = {mouth, radius, HUGE_VAL, 0};
    const int steps = (int)(APEX_SHARE * radius / (double)grid->distances[0]);
    for (int i = 0;
         i < steps && (double)(heights[fan.apex] - heights[mouth]) < APEX_SHARE * slope * radius;
         i++) {
        fan.apex = largest_donor(land, fan.apex);
    }
    const int samples =
        8 + (int)(2 * PI * radius / (double)fminf(grid->distances[0], grid->distances[2]));
    for (int i = 0; i < samples; i++) {
        const SinCos way = sincos_degrees(360.0 * i / samples);
        const int32_t rim =
            cell_beside(grid, fan.apex, (int)(way.cos * radius / (double)grid->distances[0]),
                        (int)(way.sin * radius / (double)grid->distances[2]));
        fan.toe = lesser(fan.toe, greater((double)heights[rim], (double)land->drainage->sea_level));
    }
    fan.height = lesser(slope * radius, (double)heights[fan.apex] - fan.toe);
    return fan;
}

/* From 0 to 1 round the apex, at a rate that is only nearly even but needs no trigonometry. */
static double bearing_of(double x, double y)
{
    const double share = x / (fabs(x) + fabs(y) + 1e-30);
    return (y < 0 ? 3 + share : 1 - share) / 4;
}

static void lay_fan(const Drainage *drainage, const Fan *fan, float *raised)
{
    const CellGrid *grid = &drainage->grid;
    Random random = {.seed = (uint64_t)fan->apex};
    double lobes[LOBES];
    for (int i = 0; i < LOBES; i++) {
        lobes[i] = 1 + LOBE_SIZE * random_unit(&random);
    }
    const double across = (double)grid->distances[0] / fan->radius;
    const double down = (double)grid->distances[2] / fan->radius;
    const int line = fan->apex / grid->columns;
    const int face = line / grid->rows;
    const int middle[] = {fan->apex % grid->columns, line % grid->rows};
    for (int row = -(int)(1 / down); row * down < 1; row++) {
        for (int column = -(int)(1 / across); column * across < 1; column++) {
            const int32_t cell = cell_grid_at(grid, face, middle[0] + column, middle[1] + row);
            const double distance = sqrt(square(column * across) + square(row * down));
            if (fan->toe + fan->height * (1 - distance) <= (double)raised[cell]
                || raised[cell] < drainage->sea_level) {
                continue;
            }
            const double place = (double)LOBES * bearing_of(column * across, row * down);
            const int lobe = (int)place;
            const double share =
                distance * lerp(lobes[lobe % LOBES], lobes[(lobe + 1) % LOBES], place - lobe);
            const float height =
                (float)(fan->toe + fan->height * (1 - share) * (1 - FAN_CONCAVITY * share));
            raised[cell] = share < 1 && height > raised[cell] ? height : raised[cell];
        }
    }
}

void alluvial_fans_lay(const Drainage *drainage, const StreamPowerLaw *law,
                       const StreamPowerFields *fields, const float *bedrock, float size,
                       float *raised)
{
    const CellGrid *grid = &drainage->grid;
    const Land land = {drainage, fields, bedrock};
    memcpy(raised, fields->heights, (size_t)grid->count * sizeof *raised);
    for (int32_t cell = 0; cell < grid->count && size > 0; cell++) {
        const float discharge = fields->discharge[cell];
        if (drainage->receivers[cell] == cell || discharge < MIN_FAN_DISCHARGE
            || discharge > MAX_FAN_DISCHARGE || is_lowland(&land, cell)
            || !is_lowland(&land, drainage->receivers[cell])) {
            continue;
        }
        const float root = sqrtf(discharge);
        const double widest =
            lesser(FAN_RADIUS * (double)(size * root), lesser(grid->width, grid->depth) / 4);
        const double radius = lesser(widest, RADIUS_PER_RUN * run_to_river(&land, cell, widest));
        const Fan fan =
            plan_fan(&land, cell, radius,
                     (double)(fields->load[cell] / discharge / stream_power_of(law, root)));
        if (fan.height > 0) {
            lay_fan(drainage, &fan, raised);
        }
    }
}
