/*
 * The way to evaluate a height graph. A sampler compiles the graph, and then gives its values over
 * any part of the map at any resolution, or at any points. All the samplers of a scene share their
 * baked nodes, so only the first that needs one pays for it.
 */
#ifndef TERRAIN_GRAPH_SAMPLER_H
#define TERRAIN_GRAPH_SAMPLER_H

#include "base/error.h"
#include "terrain/graph/graph.h"

#include <stddef.h>

/* Threads may share one. The graph that it was made from must outlast it. */
typedef struct Sampler Sampler;

/* What one thread needs to use one sampler. */
typedef struct SamplerScratch SamplerScratch;

/*
 * A rectangle within a lattice of `resolution` vertices that spans the whole map. On a tileable map
 * it may reach past the edges.
 */
typedef struct {
    int resolution[2]; /* Along X and Z, each at least 2. */
    int first_column, first_row;
    int columns, rows;
} Window;

/* Windows of any shape work. Those that are this many rows high, or more, are the quickest. */
enum { SAMPLER_ROWS = 32 };

/* Gives the terrain's heights. Baked nodes are made here, on `threads` threads; 0 is every core. */
Status sampler_of_heights(const TerrainDef *terrain, int threads, Sampler **sampler, Error *error);

/* Gives the values of any graph over that terrain, without its height_scale. */
Status sampler_of_graph(const TerrainDef *terrain, const Graph *graph, int threads,
                        Sampler **sampler, Error *error);

/*
 * Gives the values of node `index` of the graph of `whole`: its result, or any that this draws on.
 * Nothing is baked again, so `whole` must outlast it.
 */
Status sampler_of_node(const Sampler *whole, int index, Sampler **sampler, Error *error);

/* Defined in terrain/baked/bake.h. It lasts at least as long as the sampler that gave it. */
typedef struct Baked Baked;

/* NULL unless node `index` is a baked one that the graph's result draws on. */
const Baked *sampler_baked(const Sampler *sampler, int index);

/*
 * Steps `index`, which starts at −1, to the next rivers node that the result draws on. Returns its
 * grid, carved heights and maps, in the node's own units, or NULL after the last.
 */
const Baked *sampler_next_rivers(const Sampler *sampler, int *index);

void sampler_free(Sampler *sampler);

/* NULL when memory runs out. */
SamplerScratch *sampler_scratch(const Sampler *sampler);
void sampler_scratch_free(SamplerScratch *scratch);

/*
 * Fills `out`, whose rows are `stride` floats apart, with finite values. A vertex has the same bits
 * in every window. It fails if a node gives a NaN or an infinity, and the message then begins with
 * that node's file, line and key. To report the same fault on any number of threads, cut the map
 * into windows that do not depend on that number, and report the first window that failed.
 */
Status sampler_fill(const Sampler *sampler, SamplerScratch *scratch, const Window *window,
                    float *out, size_t stride, Error *error);

/* The same for a whole map, on `threads` threads. Neither the bits nor a fault depend on those. */
Status sampler_fill_map(const Sampler *sampler, const int resolution[2], int threads, float *out,
                        Error *error);

/* The same for the cells of a grid from grid_of_terrain(). */
Status sampler_fill_cells(const Sampler *sampler, const CellGrid *grid, int threads, float *field,
                          Error *error);

/*
 * The same at any `count` finite positions, given as their x, y and z. Over a flat terrain they are
 * in widths of the map, and baked nodes and generators with 2 `dimensions` ignore y. A point's
 * value does not depend on the other points, and matches a vertex's except for the rounding of p.
 */
Status sampler_fill_points(const Sampler *sampler, SamplerScratch *scratch, const float *const p[3],
                           size_t count, float *out, Error *error);

#endif
