/*
 * The height graph: a directed acyclic graph of noise generators and operators that gives a terrain
 * its height at each position. docs/terrain.md defines the nodes' arithmetic.
 */
#ifndef TERRAIN_GRAPH_GRAPH_H
#define TERRAIN_GRAPH_GRAPH_H

#include "base/vec.h"
#include "noise/cellular.h"
#include "terrain/climate/climate.h"
#include "terrain/terrain.h"
#include "terrain/water/cell_grid.h"

typedef enum {
    NODE_CONST,
    NODE_LAYERED,
    NODE_FBM,
    NODE_RIDGED,
    NODE_BILLOW,
    NODE_DAMPED,
    NODE_POSITION,
    NODE_ABS,
    NODE_INVERT,
    NODE_ADD,
    NODE_MULTIPLY,
    NODE_MIN,
    NODE_MAX,
    NODE_SUBTRACT,
    NODE_DIVIDE,
    NODE_POWER,
    NODE_EXPONENT,
    NODE_CLAMP,
    NODE_BLEND,
    NODE_WEIGHT,
    NODE_SELECT,
    NODE_TERRACE,
    NODE_CURVE,
    NODE_TRANSLATE,
    NODE_SCALE,
    NODE_WARP,
    NODE_DISPLACE,
    NODE_IMAGE,
    NODE_ERODE,
    NODE_VOLCANOES,
    NODE_RIVERS,
    NODE_FLOW,
    NODE_SLOPE,
    NODE_CURVATURE,
    NODE_OCCLUSION,
    NODE_LAKE_DEPTH,
    NODE_SEDIMENT,
    NODE_TEMPERATURE,
    NODE_MOISTURE,
    NODE_KINDS
} NodeKind;

enum {
    MAX_OCTAVES = 32,
    MAX_NODE_INPUTS = 100,
    MAX_CURVE_POINTS = 256,
    MAX_GRAPH_NODES = 10000,
    MAX_GRAPH_DEPTH = 1000,
    MAX_BAKED_RESOLUTION = 4097,
    MAX_QUARTER_RESOLUTION = 2049, /* That of a node on a planet, which spans 90°. */
    MAX_STONES = 1000000000        /* From all the vents of one node. */
};

/*
 * Up to this height floats are at most 1 apart, and squared lengths in the simulation stay small.
 */
#define MAX_HEIGHT 1e7

/* Up to this many noise cells from the origin, doubles place a sample to a thousandth of a cell. */
#define MAX_NOISE_CELLS 1e12

/* Here, in the next two and in Node, a member with no comment is the scene key of that name. */
typedef struct {
    NoiseKind noise;
    int dimensions;
    double frequency;
    int octaves;
    double lacunarity, persistence;
    Vec3 center;
    uint32_t seed; /* Also that of volcanoes and rivers. */
    WorleyOutput output;
    double jitter;
} Generator;

/* Whether `output` or `jitter` differs from its default. */
static inline bool generator_has_worley_keys(const Generator *generator)
{
    return generator->output != TARSUS_WORLEY_NEAREST || generator->jitter != 1;
}

typedef struct {
    int count, ejecta;
    double turn_angle, step_distance;
    double min_angle, angle_range, min_velocity, velocity_range;
    double spread, deposit;
} Volcanoes;

typedef struct {
    double erosion, deposition, lakes;
    double sea_level; /* NaN for no sea. */
} Rivers;

typedef struct {
    double in, out, slope;
} CurvePoint;

/*
 * Samples over the whole map, row by row, with the outer ones on its edges. A planet's map is
 * equirectangular.
 */
typedef struct {
    int columns, rows;
    const float *samples;
    double gain, bias;    /* A sample stands for the value gain · sample + bias. */
    const CellGrid *grid; /* If not NULL, the samples are a field on this instead. */
    bool is_cubic;        /* Of a field. Other samples are interpolated bilinearly. */
} Raster;

typedef struct {
    NodeKind type;
    double value;
    Generator generator;
    double amplitude, min_value, strength, damping;
    int axis;
    double exponent, min, max, target, range, power, amount;
    Vec3 offset, factor;
    int resolution[2];
    double talus_angle, creep;
    Volcanoes volcanoes;
    Rivers rivers;
    Climate climate; /* The scene's, in a node for which node_reads_climate(). */

    const int *inputs; /* Indices of earlier nodes: `input`, and then keys such as `rainfall`. */
    int input_count;
    const CurvePoint *points;
    int point_count;
    Raster image;
    const char *file;
    const char *key;   /* Such as "terrain.nodes.hills.inputs.1". */
    const char *label; /* What messages begin with: "FILE:LINE:COLUMN: key". */
} Node;

/*
 * The nodes in topological order: each appears once, before all that use it. The last is the
 * result, so the first i + 1 nodes are the graph of node i.
 */
struct Graph {
    const Node *nodes;
    int count;
};

static inline bool graph_is_constant(const Graph *graph)
{
    return graph->count == 1 && graph->nodes[0].type == NODE_CONST;
}

static inline bool node_reads_climate(const Node *node)
{
    return node->type == NODE_TEMPERATURE || node->type == NODE_MOISTURE;
}

typedef enum {
    ROLE_OPERATOR,  /* A formula over the values of its inputs. */
    ROLE_FOLD,      /* A formula over two values, applied from the first input to the last. */
    ROLE_GENERATOR, /* A formula over a sum of octaves. */
    ROLE_POSITION,
    ROLE_AFFINE, /* Samples its input at a translated or scaled position, so a grid stays a grid. */
    ROLE_BEND,   /* Samples its first input at a position that a formula gives. */
    ROLE_RASTER
} NodeRole;

typedef struct {
    const char *name;
    NodeRole role;
    int inputs;              /* How many it takes. A fold takes that many or more. */
    const char *signature;   /* Names its inputs, where there are several. */
    bool is_on_cells;        /* It is baked as a field on a CellGrid. */
    bool is_mask;            /* By default it has the resolution of the baked nodes in its input. */
    bool reads_height_scale; /* Its values depend on the terrain's. */
} NodeType;

extern const NodeType node_types[NODE_KINDS];

/* The `type` of each NodeKind in turn, and then NULL. */
const char *node_kind_name(int kind);

/* A bound on the node's magnitude from its own keys, ignoring rounding; 0 if they give none. */
double node_bound(const Node *node);

#endif
