#include "terrain/graph/generator.h"

#include "base/random.h"
#include "noise/derivative.h"
#include "terrain/graph/operators.h"

#include <string.h>

double generator_weight_sum(const Generator *generator)
{
    double sum = 0;
    double weight = 1;
    for (int octave = 0; octave < generator->octaves; octave++) {
        sum += weight;
        weight *= generator->persistence;
    }
    return sum;
}

double generator_top_frequency(const Generator *generator)
{
    double frequency = generator->frequency;
    for (int octave = 1; octave < generator->octaves; octave++) {
        frequency *= greater(generator->lacunarity, 1);
    }
    return frequency;
}

/*
 * Gives the octave a whole number of the noise's units across a tileable map, and changes its
 * `frequency` along X and Z to match. A side that is too short for half a unit, and is the shorter
 * by far, gets a frequency of 0: a whole period would make it much steeper than was asked.
 */
static void fit_periods(Octave *octave, const TerrainDef *terrain, const double span[3],
                        double frequency[3])
{
    const double sides[3] = {fabs(span[0]), 0, fabs(span[2]) * map_depth(terrain)};
    for (int axis = 0; axis < 3; axis += 2) {
        const int noise_axis = axis == 0 ? 0 : octave->noise.dims - 1;
        frequency[axis] /= noise_period_unit(octave->noise, noise_axis);
        const double units = frequency[axis] * sides[axis];
        /* Far finer than any lattice, the noise has no slope to match, and may as well not repeat.
         */
        if (units == 0 || units > (double)MAX_NOISE_PERIOD) {
            continue;
        }
        const bool is_sliver = units < 0.5 && 4 * sides[axis] <= sides[2 - axis];
        const double period = is_sliver ? 0 : noise_nearest_period(octave->noise, units);
        octave->period.units[noise_axis] = (uint32_t)period;
        frequency[axis] = period / sides[axis];
    }
    octave->is_periodic = true;
}

Octave place_octave(const Generator *generator, const TerrainDef *terrain, int index,
                    double frequency, const Positions *positions)
{
    const uint64_t seeds = (uint64_t)terrain->seed << 32 | generator->seed;
    Random random = {.seed = random_at(seeds, (uint64_t)index)};
    Octave octave = {
        .generator = generator,
        .noise = {generator->noise, (uint32_t)random_bits(&random), generator->dimensions}};
    double along[3] = {frequency, frequency, frequency};
    if (terrain->tileable) {
        fit_periods(&octave, terrain, positions->span, along);
    }
    for (int axis = 0; axis < 3; axis++) {
        const double center = vec_axis(generator->center, axis) + random_unit(&random);
        octave.middle[axis] = center + along[axis] * positions->offset[axis];
        octave.frequency[axis] = along[axis] * positions->factor[axis];
    }
    return octave;
}

static Cellular cellular_of(const Octave *octave)
{
    return (Cellular){octave->noise, octave->generator->output, (float)octave->generator->jitter,
                      octave->is_periodic ? &octave->period : NULL};
}

static NoiseGrid grid_of(const Octave *octave, const Block *block)
{
    /* A slice is one sample thick along Y. In two dimensions Z takes Y's place. */
    const double cells_x = octave->frequency[0];
    NoiseGrid grid = {.origin = {octave->middle[0] - cells_x / 2, octave->middle[1]},
                      .step = {cells_x / (block->resolution[0] - 1)},
                      .first = {block->first_column},
                      .shape = {(size_t)block->columns, 1}};
    const int z = octave->noise.dims - 1;
    const double cells_z = octave->frequency[2] * map_depth(block->terrain);
    grid.origin[z] = octave->middle[2] - cells_z / 2;
    grid.step[z] = cells_z / (block->resolution[1] - 1);
    grid.first[z] = block->first_row;
    grid.shape[z] = (size_t)block->rows;
    return grid;
}

/* The axis of space that an axis of the noise lies along. In two dimensions Z takes Y's place. */
static int space_axis(Noise noise, int axis)
{
    return axis == noise.dims - 1 ? 2 : axis;
}

/*
 * Fills `coords` with the block's points in the octave's noise. They are floats, so they are taken
 * relative to an anchor. Otherwise a distant `center` would round the ground into steps.
 */
static NoiseAnchor place_points(const Octave *octave, const Block *block,
                                const Positions *positions, Samples coords[3])
{
    const double middle[3] = {octave->middle[0], octave->middle[space_axis(octave->noise, 1)],
                              octave->middle[2]};
    const NoiseAnchor anchor = octave->is_periodic
        ? noise_periodic_anchor(octave->noise, &octave->period, middle)
        : noise_anchor(octave->noise, middle);
    Positions in_noise = *positions;
    for (int i = 0; i < octave->noise.dims; i++) {
        const int axis = space_axis(octave->noise, i);
        in_noise.factor[axis] = octave->frequency[axis];
        in_noise.offset[axis] = octave->middle[axis] - anchor.position[i];
        block_coordinate(block, &in_noise, axis, &coords[i]);
    }
    return anchor;
}

static void sample_points(const Octave *octave, const Block *block, const Positions *positions,
                          Samples *out, Samples spares[3])
{
    const NoiseAnchor anchor = place_points(octave, block, positions, spares);
    const float *const coords[] = {spares[0].at, spares[1].at, spares[2].at};
    if (octave->noise.kind == TARSUS_NOISE_WORLEY) {
        const Cellular cellular = cellular_of(octave);
        cellular_points(block->path, &cellular, &anchor, coords, block_count(block), out->at);
    } else if (octave->is_periodic) {
        noise_periodic_points(block->path, octave->noise, &octave->period, &anchor, coords,
                              block_count(block), out->at);
    } else {
        noise_points_from(block->path, octave->noise, &anchor, coords, block_count(block), out->at);
    }
}

/* Samples the octave, and adds its gradient in its own cells to `gradient`. */
static void sample_slopes(const Octave *octave, const Block *block, const Positions *positions,
                          Samples *out, Samples gradient[3], Samples spares[3])
{
    const Noise noise = octave->noise;
    const NoiseAnchor anchor = place_points(octave, block, positions, spares);
    const float *const coords[] = {spares[0].at, spares[1].at, spares[2].at};
    const NoiseSlopes results = {out->at, {spares[0].at, spares[1].at, spares[2].at}};
    const size_t groups = block_groups(block);
    if (octave->is_periodic) {
        noise_periodic_slopes(block->path, noise, &octave->period, &anchor, coords,
                              groups * BLOCK_LANES, &results);
    } else {
        noise_slopes(block->path, noise, &anchor, coords, groups * BLOCK_LANES, &results);
    }
    for (int i = 0; i < noise.dims; i++) {
        const double unit = octave->is_periodic ? noise_period_unit(noise, i) : 1;
        block->operators->accumulate(spares[i].at, (float)(1 / unit), groups,
                                     gradient[space_axis(noise, i)].at);
    }
}

static void sum_damped(const Node *node, const Block *block, const Positions *positions,
                       Samples *sum, Samples spares[GENERATOR_SPARES])
{
    const Generator *generator = &node->generator;
    const size_t groups = block_groups(block);
    Samples *noise = &spares[0];
    Samples *gradient = &spares[4];
    Samples *squared_slope = &spares[7];
    Samples *up = is_planet(block->terrain) ? &spares[8] : NULL;
    memset(sum->at, 0, groups * BLOCK_LANES * sizeof(float));
    for (int axis = 0; axis < 3; axis++) {
        memset(gradient[axis].at, 0, groups * BLOCK_LANES * sizeof(float));
        if (up != NULL) {
            block_coordinate(block, positions, axis, &up[axis]);
        }
    }
    double frequency = generator->frequency;
    double weight = 1;
    for (int i = 0; i < generator->octaves && weight >= MIN_OCTAVE_WEIGHT; i++) {
        const Octave octave = place_octave(generator, block->terrain, i, frequency, positions);
        block->operators->square_slope(gradient, up, groups, squared_slope->at);
        sample_slopes(&octave, block, positions, noise, gradient, &spares[1]);
        block->operators->damp(squared_slope->at, (float)node->damping, groups, noise->at);
        block->operators->accumulate(noise->at, (float)weight, groups, sum->at);
        frequency *= generator->lacunarity;
        weight *= generator->persistence;
    }
}

void generator_sum(const Node *node, const Block *block, const Positions *positions, Samples *sum,
                   Samples spares[GENERATOR_SPARES])
{
    if (node->type == NODE_DAMPED) {
        sum_damped(node, block, positions, sum, spares);
        return;
    }
    const Generator *generator = &node->generator;
    const bool creased = node->type == NODE_RIDGED || node->type == NODE_BILLOW;
    double frequency = generator->frequency;
    double weight = 1;
    for (int i = 0; i < generator->octaves && weight >= MIN_OCTAVE_WEIGHT; i++) {
        const Octave octave = place_octave(generator, block->terrain, i, frequency, positions);
        const float gain = (float)weight;
        frequency *= generator->lacunarity;
        weight *= generator->persistence;
        Samples *noise = i == 0 ? sum : &spares[0];
        if (positions->q[0] != NULL) {
            sample_points(&octave, block, positions, noise, &spares[1]);
        } else if (octave.noise.kind == TARSUS_NOISE_WORLEY) {
            const Cellular cellular = cellular_of(&octave);
            const NoiseGrid grid = grid_of(&octave, block);
            cellular_grid(block->path, &cellular, &grid, noise->at);
        } else if (octave.is_periodic) {
            const NoiseGrid grid = grid_of(&octave, block);
            noise_periodic_grid(block->path, octave.noise, &octave.period, &grid, noise->at);
        } else {
            const NoiseGrid grid = grid_of(&octave, block);
            if (i > 0 && !creased
                && noise_grid_add(block->path, octave.noise, &grid, gain, sum->at)) {
                continue;
            }
            noise_grid(block->path, octave.noise, &grid, noise->at);
        }
        if (creased) {
            block->operators->crease(noise->at, block_groups(block));
        }
        if (i > 0) {
            block->operators->accumulate(noise->at, gain, block_groups(block), sum->at);
        }
    }
}
