#include "terrain/baked/volcanoes.h"

#include "base/parallel.h"
#include "base/random.h"
#include "base/rotation.h"
#include "base/trig.h"
#include "terrain/baked/raster.h"

#include <stdlib.h>

#define GRAVITY 9.8

enum {
    REFERENCE_CELLS =
        512, /* A stone adds exactly `deposit` where the map is this many cells wide. */
    STONES_PER_JOB = 1 << 16,
    DRAWS_PER_STONE = 4,
    MAX_COUNT_BYTES = 64 << 20 /* For all threads but the first. */
};

/* Places are in widths of the map, from its middle. On a planet a width is the radius. */
typedef struct {
    const Volcanoes *def;
    uint64_t seed;
    bool is_round, wraps;
    Vec3 *vents;
    int columns, rows;
    double per_x, per_z; /* Cells in one width. */
    size_t jobs_per_vent;
    uint32_t
        *stone_counts; /* Stones at each vertex, for each thread. Whole numbers add in any order. */
} Eruption;

/* A triangular distribution from 0 to 1. */
static double random_peaked(Random *random)
{
    const double first = random_unit(random);
    return (first + random_unit(random)) / 2;
}

/* The vents follow a random walk, which is then moved so that its bounds are centred. */
static void place_vents(const Eruption *eruption)
{
    const Volcanoes *def = eruption->def;
    Random random = {.seed = random_at(eruption->seed, 0)};
    double heading = 360 * random_unit(&random);
    Vec3 at = {0};
    Vec3 low = at;
    Vec3 high = at;
    for (int i = 0; i < def->count; i++) {
        eruption->vents[i] = at;
        low = vec_min(low, at);
        high = vec_max(high, at);
        heading += def->turn_angle * (2 * random_peaked(&random) - 1);
        const SinCos direction = sincos_degrees(heading);
        at = vec_along(at, vec(direction.sin, 0, direction.cos),
                       def->step_distance * random_peaked(&random));
    }
    for (int i = 0; i < def->count; i++) {
        eruption->vents[i] = vec_sub(eruption->vents[i], vec_lerp(low, high, 0.5));
    }
}

/* On a sphere the chain begins anywhere, and follows great circles from vent to vent. */
static void place_round_vents(const Eruption *eruption)
{
    const Volcanoes *def = eruption->def;
    Random random = {.seed = random_at(eruption->seed, 0)};
    const double y = random_between(&random, -1, 1);
    const SinCos longitude = sincos_degrees(360 * random_unit(&random));
    Vec3 at = vec(sqrt(1 - y * y) * longitude.sin, y, sqrt(1 - y * y) * longitude.cos);
    Vec3 axis = vec_rotate(vec_perpendicular(at), at, 2 * PI * random_unit(&random));
    for (int i = 0; i < def->count; i++) {
        eruption->vents[i] = at;
        axis = vec_rotate(axis, at, to_radians(def->turn_angle * (2 * random_peaked(&random) - 1)));
        axis = vec_unit_or(vec_flatten(axis, at), axis);
        at = vec_unit_or(vec_rotate(at, axis, def->step_distance * random_peaked(&random)), at);
    }
}

typedef struct {
    SinCos direction;
    double distance;
} Throw;

static Throw throw_stone(const Volcanoes *def, Random *random)
{
    const double angle = def->min_angle + def->angle_range * random_peaked(random);
    const SinCos direction = sincos_degrees(360 * random_unit(random));
    const double speed = def->min_velocity + def->velocity_range * random_unit(random);
    const double distance = square(speed) * sincos_degrees(2 * angle).sin * (def->spread / GRAVITY);
    return (Throw){direction, distance};
}

/* The nearest vertex to `at`, on a tileable map that has this many cells. It is never the last. */
static int wrapped_vertex(double at, int cells)
{
    const double vertex = floor(at + 0.5);
    return (int)clamp(vertex - cells * floor(vertex / cells), 0, cells - 1);
}

static void land_on_map(const Eruption *eruption, Vec3 vent, Throw stone, uint32_t *counts)
{
    const Vec3 landing =
        vec_along(vent, vec(stone.direction.sin, 0, stone.direction.cos), stone.distance);
    const double half_x = (eruption->columns - 1) / 2.0;
    const double half_z = (eruption->rows - 1) / 2.0;
    const double x = landing.x * eruption->per_x;
    const double z = landing.z * eruption->per_z;
    if (eruption->wraps) {
        counts[wrapped_vertex(z + half_z, eruption->rows - 1) * eruption->columns
               + wrapped_vertex(x + half_x, eruption->columns - 1)]++;
    } else if (fabs(x) <= half_x && fabs(z) <= half_z) {
        counts[(int)(z + half_z + 0.5) * eruption->columns + (int)(x + half_x + 0.5)]++;
    }
}

/* `vent` has its Y through the vent. The last column is the first again, and stays empty. */
static void land_on_sphere(const Eruption *eruption, const Basis *vent, Throw stone,
                           uint32_t *counts)
{
    const SinCos arc = sincos_radians(stone.distance);
    const Vec3 local = vec(arc.sin * stone.direction.sin, arc.cos, arc.sin * stone.direction.cos);
    double column = 0;
    double row = 0;
    raster_locate(eruption->columns, eruption->rows, basis_to_world(vent, local), &column, &row);
    counts[(int)(row + 0.5) * eruption->columns + (int)(column + 0.5) % (eruption->columns - 1)]++;
}

static void throw_stones(void *context, size_t job, int worker)
{
    const Eruption *eruption = context;
    const size_t vent = job / eruption->jobs_per_vent;
    const int first = (int)(job % eruption->jobs_per_vent) * STONES_PER_JOB;
    const int count = clamp_int(eruption->def->ejecta - first, 0, STONES_PER_JOB);
    const size_t columns = (size_t)eruption->columns;
    uint32_t *counts = eruption->stone_counts + (size_t)worker * columns * (size_t)eruption->rows;
    const Vec3 at = eruption->vents[vent];
    const Basis frame = eruption->is_round ? basis_facing(at, vec_perpendicular(at)) : (Basis){0};
    Random random = {random_at(eruption->seed, vent + 1), (uint64_t)first * DRAWS_PER_STONE};
    for (int i = 0; i < count; i++) {
        const Throw stone = throw_stone(eruption->def, &random);
        if (eruption->is_round) {
            land_on_sphere(eruption, &frame, stone, counts);
        } else {
            land_on_map(eruption, at, stone, counts);
        }
    }
}

static void sum_counts(const Eruption *eruption, int threads)
{
    const size_t count = (size_t)eruption->columns * (size_t)eruption->rows;
    for (size_t thread = 1; thread < (size_t)threads; thread++) {
        for (size_t i = 0; i < count; i++) {
            eruption->stone_counts[i] += eruption->stone_counts[thread * count + i];
        }
    }
}

/* Cells narrow towards a pole, so there a vertex gathers from as many as make a whole one. */
static void heap_up_parallel(const Eruption *eruption, int row, float *values)
{
    const int cells = eruption->columns - 1;
    const uint32_t *counts = eruption->stone_counts + (ptrdiff_t)row * eruption->columns;
    const double top = greater(row - 0.5, 0) / eruption->per_z;
    const double bottom = lesser(row + 0.5, eruption->rows - 1) / eruption->per_z;
    const double area = (sincos_radians(top).cos - sincos_radians(bottom).cos) / eruption->per_x;
    const double wanted = 1 / (area * eruption->per_x * eruption->per_z);
    const int reach = (int)lesser(wanted / 2, (cells - 1) / 2.0);
    const double rise = eruption->def->deposit / square(REFERENCE_CELLS) / (area * (2 * reach + 1));
    uint32_t stones = 0;
    for (int i = -reach; i <= reach; i++) {
        stones += counts[(i + cells) % cells];
    }
    for (int i = 0; i <= cells; i++) {
        values[i] = (float)(rise * stones);
        stones += counts[(i + reach + 1) % cells] - counts[(i - reach + cells) % cells];
    }
}

static void heap_up_sphere(const Eruption *eruption, float *values)
{
    for (int row = 0; row < eruption->rows; row++) {
        heap_up_parallel(eruption, row, values + (ptrdiff_t)row * eruption->columns);
    }
    raster_close(eruption->columns, eruption->rows, values);
}

static void heap_up(const Eruption *eruption, float *values)
{
    const double rise = eruption->def->deposit * (eruption->per_x / (double)REFERENCE_CELLS)
        * (eruption->per_z / (double)REFERENCE_CELLS);
    const size_t columns = (size_t)eruption->columns;
    const size_t rows = (size_t)eruption->rows;
    for (size_t i = 0; i < columns * rows; i++) {
        if (eruption->wraps) {
            const size_t first = i / columns % (rows - 1) * columns + i % columns % (columns - 1);
            values[i] = (float)(rise * eruption->stone_counts[first]);
            continue;
        }
        /* A vertex on an edge gathers from half a cell. */
        const int across = i % columns == 0 || i % columns == columns - 1 ? 2 : 1;
        const int along = i < columns || i >= columns * (rows - 1) ? 2 : 1;
        values[i] = (float)(rise * eruption->stone_counts[i] * across * along);
    }
}

Status volcanoes_build(const TerrainDef *terrain, const Node *node, const int resolution[2],
                       int threads, float *values, Error *error)
{
    const Volcanoes *def = &node->volcanoes;
    /* The stream after those of the octaves, so that it shares nothing with a generator. */
    const uint64_t seeds = (uint64_t)terrain->seed << 32 | node->generator.seed;
    const bool is_round = is_planet(terrain);
    Eruption eruption = {def,
                         random_at(seeds, MAX_OCTAVES),
                         is_round,
                         terrain->tileable,
                         .columns = resolution[0],
                         .rows = resolution[1],
                         .per_x = (resolution[0] - 1) / (is_round ? 2 * PI : 1),
                         .per_z = (resolution[1] - 1) / (is_round ? PI : map_depth(terrain)),
                         .jobs_per_vent = ((size_t)def->ejecta - 1) / STONES_PER_JOB + 1};
    const size_t count_bytes = (size_t)eruption.columns * (size_t)eruption.rows * sizeof(uint32_t);
    threads = clamp_int((int)(MAX_COUNT_BYTES / count_bytes) + 1, 1, parallel_threads(threads));
    eruption.vents = malloc((size_t)def->count * sizeof *eruption.vents);
    eruption.stone_counts = calloc((size_t)threads, count_bytes);
    const bool allocated = eruption.vents != NULL && eruption.stone_counts != NULL;
    if (allocated) {
        (is_round ? place_round_vents : place_vents)(&eruption);
        parallel_for((size_t)def->count * eruption.jobs_per_vent, threads, throw_stones, &eruption);
        sum_counts(&eruption, threads);
        (is_round ? heap_up_sphere : heap_up)(&eruption, values);
    }
    free(eruption.vents);
    free(eruption.stone_counts);
    return allocated ? TARSUS_OK : FAIL_MEMORY(error);
}
