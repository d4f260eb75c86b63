/*
 * Compiles a height graph into a straight list of steps, each of which works on a whole block of
 * samples. Results are kept in slots, which are reused like registers.
 */
#ifndef TERRAIN_GRAPH_PROGRAM_H
#define TERRAIN_GRAPH_PROGRAM_H

#include "base/error.h"
#include "terrain/graph/operators.h"

/* A node takes steps once for each distinct position that it is sampled at. */
enum { MAX_GRAPH_STEPS = 30000 };

typedef enum { ON_GRID, AT_POINTS } Sampling;

typedef enum { STEP_POINT, STEP_FORMULA, STEP_OCTAVES, STEP_COORDINATE, STEP_RASTER } StepKind;

/* The last three sample at factor · q + offset. Their operands are q, if it is not the grid. */
typedef struct {
    StepKind kind;
    int node;
    int axis;                             /* Of a point or a coordinate. */
    double factor[3], offset[3], span[3]; /* As in Positions. */
    int operand_count;
    int operands[MAX_OPERANDS]; /* Slots. */
    int slot;                   /* For the result. It is used again once that has been read. */
} GraphStep;

/* The last step gives the result. */
typedef struct {
    GraphStep *steps;
    int count;
    int slot_count;
} GraphProgram;

/*
 * Compiles the graph's last node. The inputs of baked nodes are left out, since their rasters
 * replace them.
 */
Status program_compile(const TerrainDef *terrain, const Graph *graph, Sampling sampling,
                       GraphProgram *program, Error *error);

/* On a tileable terrain, refuses a graph that does not wrap, be it in the input of a baked node. */
Status program_check_tiling(const TerrainDef *terrain, const Graph *graph, Error *error);

/* Safe on a zeroed program. */
void program_free(GraphProgram *program);

#endif
