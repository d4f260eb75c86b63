/*
 * The inner loops of evaluating a height graph, compiled for each instruction set and chosen at run
 * time. All versions give the same bits.
 */
#ifndef TERRAIN_GRAPH_OPERATORS_H
#define TERRAIN_GRAPH_OPERATORS_H

#include "terrain/graph/block.h"

enum { MAX_OPERANDS = 4 };

/* The limit that thermal erosion puts on the slope of a cell. */
typedef struct {
    double per_x, per_z; /* Turn a rise across the cell into a share of the steepest slope. */
    double aim;          /* The share that a cell which is too steep is brought down to. */
    double relaxation;   /* The over-relaxation factor, from 1 to 2. */
} Talus;

/* Lengths are in groups of BLOCK_LANES, and no result may overlap an operand. */
typedef struct Operators {
    /*
     * The node's formula. A generator's operand is its sum of octaves. Warp and displace give one
     * new coordinate, from the old one and their input for it; warp then takes the other two.
     */
    void (*apply)(const Node *node, const float *const operands[MAX_OPERANDS], size_t groups,
                  float *out);
    /* factor · q + offset, in doubles. */
    void (*place)(const float *q, double factor, double offset, size_t groups, float *out);
    void (*crease)(float *noise, size_t groups);
    /* The squared length of the part of `gradient` that is at right angles to `up`, or if that is
     * NULL to Y. Each is three arrays, for X, Y and Z. */
    void (*square_slope)(const Samples *gradient, const Samples *up, size_t groups, float *out);
    /* Divides by 1 + damping · squared_slope. */
    void (*damp)(const float *squared_slope, float damping, size_t groups, float *noise);
    void (*accumulate)(const float *noise, float weight, size_t groups, float *sum);
    /*
     * Stores scale · value in rows that are `stride` apart. It never stores −0, which would show in
     * files and hashes. Returns whether all are within ±limit.
     */
    bool (*store_scaled)(const float *values, float scale, float limit, const Block *block,
                         float *out, size_t stride);
    /* Whether all are numbers within ±limit. */
    bool (*are_within)(const float *values, float limit, size_t groups);
    /*
     * One step of erosion, on the corner heights of cells that share no corner. Returns whether any
     * cell was too steep.
     */
    bool (*slump)(const Talus *talus, size_t cells, double *near_left, double *near_right,
                  double *far_left, double *far_right);
} Operators;

/* The operators for the instruction set of `path`. */
const Operators *operators_for(const SimdPath *path);

/* For operators_for alone. The last two are only built for x86-64. */
extern const Operators operators_portable, operators_avx2, operators_avx512;

#endif
