#include "terrain/graph/evaluate.h"

#include "terrain/baked/raster.h"

#include <float.h>
#include <stdio.h>
#include <string.h>

enum { PLACE_BYTES = 64 };

static void run_step(const Evaluator *evaluator, const GraphStep *step, const Block *block,
                     SamplerScratch *scratch)
{
    const Node *node = &evaluator->graph.nodes[step->node];
    Samples *out = &scratch->slots[step->slot];
    const float *operands[MAX_OPERANDS] = {0};
    for (int i = 0; i < step->operand_count; i++) {
        operands[i] = scratch->slots[step->operands[i]].at;
    }
    Positions positions = {.q = {operands[0], operands[1], operands[2]}};
    memcpy(positions.factor, step->factor, sizeof step->factor);
    memcpy(positions.offset, step->offset, sizeof step->offset);
    memcpy(positions.span, step->span, sizeof step->span);
    switch (step->kind) {
    case STEP_POINT:
        memcpy(out->at, block->points[step->axis], block_count(block) * sizeof(float));
        break;
    case STEP_FORMULA:
        block->operators->apply(node, operands, block_groups(block), out->at);
        break;
    case STEP_OCTAVES:
        generator_sum(node, block, &positions, out, scratch->spares);
        break;
    case STEP_COORDINATE:
        block_coordinate(block, &positions, step->axis, out);
        break;
    case STEP_RASTER:
        raster_sample(&evaluator->rasters[step->node], block, &positions, out);
        break;
    }
    const size_t count = block_count(block);
    memset(out->at + count, 0, (block_groups(block) * BLOCK_LANES - count) * sizeof(float));
}

static void name_place(const Block *block, int i, char text[PLACE_BYTES])
{
    if (block->points[0] != NULL) {
        snprintf(text, PLACE_BYTES, "p = (%.6g, %.6g, %.6g)", (double)block->points[0][i],
                 (double)block->points[1][i], (double)block->points[2][i]);
        return;
    }
    const double *size = block->terrain->size;
    const double x = vertex_share(block->first_column + i % block->columns, block->resolution[0]);
    const double z = vertex_share(block->first_row + i / block->columns, block->resolution[1]);
    snprintf(text, PLACE_BYTES, "x = %.6g, z = %.6g", x * size[0], z * size[1]);
}

/* Names the first vertex at which `scale` times the node's value passes the limit. */
static Status refuse(const Node *node, const Block *block, const float *values, float scale,
                     float limit, Error *error)
{
    int i = 0;
    while (fabsf(scale * values[i]) <= limit) {
        i++;
    }
    char place[PLACE_BYTES];
    name_place(block, i, place);
    if (limit < FLT_MAX) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: gives a height of %.3g at %s, past the limit of %.0f; scale it down",
                    node->label, (double)scale * (double)values[i], place, (double)limit);
    }
    return FAIL(error, TARSUS_ERROR_INPUT,
                "%s: this %s node gives %s at %s; clamp or scale what goes into it", node->label,
                node_kind_name((int)node->type), isnan(values[i]) ? "a NaN" : "an infinity", place);
}

/* Noise on a grid is finite, and so is every generator's formula over a finite sum. A damped node
 * takes even a grid as points. */
static bool is_always_finite(const Node *node, const GraphStep *step)
{
    return node_types[node->type].role == ROLE_GENERATOR
        && (step->kind == STEP_FORMULA || (step->operand_count == 0 && node->type != NODE_DAMPED));
}

static Status run_program(const Evaluator *evaluator, SamplerScratch *scratch, const Block *block,
                          float *out, size_t stride, Error *error)
{
    const GraphProgram *program =
        block->points[0] != NULL ? &evaluator->at_points : &evaluator->on_grid;
    const GraphStep *last = &program->steps[program->count - 1];
    for (const GraphStep *step = program->steps; step <= last; step++) {
        const Node *node = &evaluator->graph.nodes[step->node];
        run_step(evaluator, step, block, scratch);
        const float *values = scratch->slots[step->slot].at;
        if (!is_always_finite(node, step)
            && !block->operators->are_within(values, FLT_MAX, block_groups(block))) {
            return refuse(node, block, values, 1, FLT_MAX, error);
        }
    }
    const float *values = scratch->slots[last->slot].at;
    const Node *root = &evaluator->graph.nodes[evaluator->graph.count - 1];
    return block->operators->store_scaled(values, evaluator->scale, evaluator->limit, block, out,
                                          stride)
        ? TARSUS_OK
        : refuse(root, block, values, evaluator->scale, evaluator->limit, error);
}

/*
 * Takes the `left` vertices from `vertex` on to the same ones in the map's first repeat. Returns
 * how many of them come before the next seam.
 */
static int wrap_run(int vertex, int left, int resolution, int *first)
{
    const int period = resolution - 1;
    *first = (vertex % period + period) % period;
    return clamp_int(period - *first, 1, left);
}

Status evaluate_block(const Evaluator *evaluator, SamplerScratch *scratch, const Block *block,
                      float *out, size_t stride, Error *error)
{
    if (!block->terrain->tileable || block->points[0] != NULL) {
        return run_program(evaluator, scratch, block, out, stride, error);
    }
    /* The nodes repeat but for rounding. With the far edges computed as the near, so do the bits.
     */
    Block part = *block;
    for (int row = 0; row < block->rows; row += part.rows) {
        part.rows = wrap_run(block->first_row + row, block->rows - row, block->resolution[1],
                             &part.first_row);
        for (int column = 0; column < block->columns; column += part.columns) {
            part.columns = wrap_run(block->first_column + column, block->columns - column,
                                    block->resolution[0], &part.first_column);
            TRY(run_program(evaluator, scratch, &part, out + (size_t)row * stride + column, stride,
                            error));
        }
    }
    return TARSUS_OK;
}
