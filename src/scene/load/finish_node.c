#include "scene/load/finish_node.h"

#include "noise/derivative.h"
#include "scene/load/image_files.h"
#include "scene/schema/nodes.h"
#include "terrain/baked/grid_field.h"
#include "terrain/graph/curve.h"
#include "terrain/graph/generator.h"

#include <string.h>

/* The least gap between a curve's inputs. Near 0.01, closer ones would round to the same float. */
#define MIN_CURVE_GAP 1e-9

#define DEFAULT_CREEP 0.02 /* Of an erode node, from version 2 on. */
#define MAX_ERODE_CREEP 0.25

/* Rivers carve streaks along cells whose length is more than this many times their width. */
#define MAX_CELL_STRETCH 1.5

Status node_check_inputs(Reader *reader, const NodeDraft *draft)
{
    const NodeType *type = &node_types[draft->node.type];
    if (type->inputs == 1 && draft->input == NULL) {
        return REFUSE(reader, draft->where, "%s needs the key input: a node, a number or a name",
                      type->name);
    }
    const int count = draft->inputs.count;
    const bool takes_more = type->role == ROLE_FOLD;
    if (type->inputs > 1 && (count < type->inputs || (count > type->inputs && !takes_more))) {
        return REFUSE(reader, draft->where, "%s takes %d%s inputs, as %s, but has %d", type->name,
                      type->inputs, takes_more ? " or more" : "", type->signature, count);
    }
    return TARSUS_OK;
}

static Status check_sizes(const NodeContext *context, const Node *node, SourceLocation where)
{
    Reader *reader = context->reader;
    if (node_bound(node) > MAX_HEIGHT) {
        return REFUSE(reader, where, "could reach %.3g, past the limit of %.0f; scale it down",
                      node_bound(node), MAX_HEIGHT);
    }
    const double cells =
        generator_top_frequency(&node->generator) * greater(map_depth(&context->scene->terrain), 1);
    if (node_types[node->type].role == ROLE_GENERATOR && cells > MAX_NOISE_CELLS) {
        return REFUSE(
            reader, where,
            "its finest octave has %.3g cells across the map, past the limit of %g; lower "
            "its frequency, lacunarity or octaves",
            cells, MAX_NOISE_CELLS);
    }
    if (node->type == NODE_VOLCANOES
        && (double)node->volcanoes.count * node->volcanoes.ejecta > (double)MAX_STONES) {
        return REFUSE(reader, where, "count times ejecta must be at most %d", MAX_STONES);
    }
    return TARSUS_OK;
}

static Status check_worley_keys(Reader *reader, const Node *node, SourceLocation where)
{
    const Generator *generator = &node->generator;
    if (node->type < NODE_LAYERED || node->type > NODE_BILLOW
        || generator->noise == TARSUS_NOISE_WORLEY || !generator_has_worley_keys(generator)) {
        return TARSUS_OK;
    }
    return REFUSE(reader, where,
                  "%s works only with Worley noise, not %s; remove it, or set noise to \"worley\"",
                  generator->jitter != 1 ? "jitter" : "output", noise_kind_name(generator->noise));
}

static Status check_on_planet(Reader *reader, const Node *node, SourceLocation where)
{
    if (node->type == NODE_ERODE) {
        return REFUSE(reader, where,
                      "erode works only on a flat terrain, not on a planet; use its input in its "
                      "place, or an image of a map that is eroded already");
    }
    if (node_types[node->type].is_on_cells && node->resolution[0] != node->resolution[1]) {
        return REFUSE(reader, where, "on a planet its resolution must be one number, such as %d",
                      node->resolution[0]);
    }
    if ((node->type == NODE_VOLCANOES || node_types[node->type].is_on_cells)
        && greater(node->resolution[0], node->resolution[1]) > (double)MAX_QUARTER_RESOLUTION) {
        return REFUSE(reader, where,
                      "on a planet its resolution counts the samples in 90 degrees, and may be at "
                      "most %d",
                      MAX_QUARTER_RESOLUTION);
    }
    return TARSUS_OK;
}

static Status check_cells(const NodeContext *context, const Node *node, SourceLocation where)
{
    if (lesser(node->resolution[0], node->resolution[1]) < (double)MIN_GRID_RESOLUTION) {
        return REFUSE(context->reader, where, "the resolution of a %s node must be at least %d",
                      node_types[node->type].name, MIN_GRID_RESOLUTION);
    }
    const NodeKind input = context->nodes[node->inputs[0]].type;
    if (node->type == NODE_SEDIMENT && input != NODE_RIVERS) {
        return REFUSE(context->reader, where,
                      "the input of sediment must be a rivers node, but its type is %s",
                      node_types[input].name);
    }
    return TARSUS_OK;
}

/* Chooses the samples across a flat map that make its cells square, given those along it. */
static void make_cells_square(const TerrainDef *terrain, int resolution[2])
{
    const int along = terrain->size[1] > terrain->size[0];
    const double cells = (resolution[along] - 1) * terrain->size[!along] / terrain->size[along];
    resolution[!along] = (int)greater(round(cells) + 1, MIN_GRID_RESOLUTION);
}

static Status warn_of_stretched_cells(const NodeContext *context, const Node *node,
                                      SourceLocation where)
{
    if (is_planet(&context->scene->terrain)) {
        return TARSUS_OK;
    }
    int best[2] = {node->resolution[0], node->resolution[1]};
    make_cells_square(&context->scene->terrain, best);
    const double ratio =
        (node->resolution[0] - 1.0) * (node->resolution[1] - 1) / ((best[0] - 1) * (best[1] - 1));
    return greater(ratio, 1 / ratio) <= MAX_CELL_STRETCH
        ? TARSUS_OK
        : reader_warn(context->reader, where,
                      "its cells are far from square on this map, which carves streaks; set its "
                      "resolution to [%d, %d]",
                      best[0], best[1]);
}

static Status check_derivative(Reader *reader, NoiseKind noise, SourceLocation where)
{
    if (!noise_has_derivative(noise)) {
        return REFUSE(
            reader, where,
            "a damped node needs the slope of its noise, and %s noise has no derivative "
            "here; set its noise to perlin, simplex, value or wavelet, or its type to fbm",
            noise_kind_name(noise));
    }
    return TARSUS_OK;
}

static Status check_bounds(Reader *reader, const Node *node, SourceLocation where)
{
    if (node->min > node->max) {
        return REFUSE(reader, where, "min (%g) must not be over max (%g)", node->min, node->max);
    }
    if (node->type == NODE_TERRACE && (node->target < node->min || node->target > node->max)) {
        return REFUSE(reader, where, "target (%g) must lie from min (%g) to max (%g)", node->target,
                      node->min, node->max);
    }
    return TARSUS_OK;
}

static Status fit_curve(const NodeContext *context, const NodeDraft *draft, Node *node)
{
    Reader *reader = context->reader;
    const int count = draft->points.count;
    if (count < 2) {
        return REFUSE(reader, draft->where,
                      "curve needs 2 or more points, as [[in, out], ...], but has %d", count);
    }
    CurvePoint *points =
        arena_copy(context->arena, draft->points.items, (size_t)count * sizeof *points);
    if (points == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    for (int i = 1; i < count; i++) {
        if (points[i].in - points[i - 1].in < MIN_CURVE_GAP) {
            return REFUSE(reader, draft->where,
                          "points.%d has the in %g, after %g; each in must be over the one before",
                          i, points[i].in, points[i - 1].in);
        }
    }
    curve_fit(points, count);
    node->points = points;
    node->point_count = count;
    return TARSUS_OK;
}

static Status check_and_derive(const NodeContext *context, const NodeDraft *draft, Node *node)
{
    TRY(check_sizes(context, node, draft->where));
    TRY(check_worley_keys(context->reader, node, draft->where));
    TRY(node_types[node->type].is_on_cells ? check_cells(context, node, draft->where) : TARSUS_OK);
    if (is_planet(&context->scene->terrain)) {
        node->generator.dimensions = 3;
        TRY(check_on_planet(context->reader, node, draft->where));
    }
    if (node_reads_climate(node)) {
        node->climate = context->scene->biomes.climate;
        node->climate.sea_level = context->scene->surface.sea_level;
    }
    switch (node->type) {
    case NODE_DAMPED:
        return check_derivative(context->reader, node->generator.noise, draft->where);
    case NODE_CLAMP:
        node->min = isnan(node->min) ? -HUGE_VAL : node->min;
        node->max = isnan(node->max) ? HUGE_VAL : node->max;
        return check_bounds(context->reader, node, draft->where);
    case NODE_TERRACE:
        node->min = isnan(node->min) ? -1 : node->min;
        node->max = isnan(node->max) ? 1 : node->max;
        return check_bounds(context->reader, node, draft->where);
    case NODE_ERODE:
        if (isnan(node->creep)) {
            node->creep = context->scene->version >= 2 ? DEFAULT_CREEP : 0;
        }
        return node->creep <= MAX_ERODE_CREEP
            ? TARSUS_OK
            : REFUSE(context->reader, draft->where, "the creep of an erode node must be at most %g",
                     MAX_ERODE_CREEP);
    case NODE_RIVERS:
        node->creep = isnan(node->creep) ? 1 : node->creep;
        return warn_of_stretched_cells(context, node, draft->where);
    case NODE_CURVE:
        return fit_curve(context, draft, node);
    case NODE_IMAGE:
        node->file = draft->file.path;
        return image_load(context->reader, draft, &node->image);
    default:
        return TARSUS_OK;
    }
}

/* A rivers node gets square cells. A mask follows its input, as far as the limits allow. */
static void choose_resolution(const TerrainDef *terrain, const int finest[2], Node *node)
{
    if (node->type != NODE_RIVERS) {
        const int most = is_planet(terrain) ? MAX_QUARTER_RESOLUTION : MAX_BAKED_RESOLUTION;
        for (int axis = 0; axis < 2 && finest[0] > 0; axis++) {
            node->resolution[axis] =
                clamp_int(finest[is_planet(terrain) ? 0 : axis], MIN_GRID_RESOLUTION, most);
        }
    } else if (!is_planet(terrain)) {
        make_cells_square(terrain, node->resolution);
    }
}

/* A planet's image spans four quarter turns. */
static void find_resolution(const TerrainDef *terrain, const Node *node, int resolution[2])
{
    const Raster *image = &node->image;
    if (node->type == NODE_IMAGE) {
        resolution[0] = is_planet(terrain) ? image->columns / 4 + 1 : image->columns;
        resolution[1] = image->rows;
    } else if (node_types[node->type].role == ROLE_RASTER) {
        memcpy(resolution, node->resolution, sizeof node->resolution);
    }
}

Status node_finish(const NodeContext *context, const NodeDraft *draft, Node *node, int finest[2])
{
    if (!node_has_own_resolution(draft)) {
        choose_resolution(&context->scene->terrain, finest, node);
    }
    TRY(check_and_derive(context, draft, node));
    find_resolution(&context->scene->terrain, node, finest);
    return TARSUS_OK;
}
