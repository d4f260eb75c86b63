#include "report/graph/graph_svg.h"

#include "render/map/node_preview.h"
#include "render/map/top_view.h"
#include "report/graph/graph_card.h"
#include "report/graph/graph_layout.h"
#include "terrain/build/projection.h"

#include <stdio.h>
#include <stdlib.h>

/* In pixels. */
enum { GRAPH_MARGIN = 28, HEADING = 48, HEADING_TEXT = 22, PORT_RADIUS = 4 };

/* Each preview evaluates all that leads to its node, so a large graph gets coarser ones. */
enum { FINEST_CELLS = 256, COARSEST_CELLS = 16, NODES_AT_FINEST = 100, MIN_PREVIEW_CELLS = 8 };

enum { LARGEST_SIDE = FINEST_CELLS + 1, MAX_TERRAIN_CARD_SIDE = 1025, KEY_DIGITS = 7 };

#define BOLD_WIDTH 1.15

typedef struct {
    const GraphSvgDef *def;
    const TerrainDef *terrain;
    Projection map;
    Writer *writer;
    Sampler *sampler;
    GraphLayout layout;
    int resolution[2]; /* Of a preview. */
    double heights[MAX_GRAPH_NODES];
    float values[LARGEST_SIDE * LARGEST_SIDE];
    uint8_t pixels[LARGEST_SIDE * LARGEST_SIDE * CANVAS_CHANNELS];
} Drawing;

static void choose_resolution(Drawing *drawing)
{
    const double *size = drawing->map.size;
    int cells = FINEST_CELLS;
    for (int nodes = NODES_AT_FINEST;
         nodes < drawing->terrain->height->count && cells > COARSEST_CELLS; nodes *= 3) {
        cells /= 2;
    }
    for (int axis = 0; axis < 2; axis++) {
        drawing->resolution[axis] =
            1 + (int)clamp(round(cells * size[axis] / size[1 - axis]), MIN_PREVIEW_CELLS, cells);
    }
}

static Status describe_node(const Drawing *drawing, int index, Card *card, Error *error)
{
    card->node = &drawing->terrain->height->nodes[index];
    card->aspect = drawing->map.size[1] / drawing->map.size[0];
    return node_keys(card->node, &card->keys, error);
}

static void add_key(Card *card, const char *name, const double values[], int count)
{
    NodeKey *key = &card->keys.at[card->keys.count++];
    key->name = name;
    snprintf(key->value, sizeof key->value, "%s%s%s", short_number(values[0], KEY_DIGITS).text,
             count > 1 ? " × " : "", count > 1 ? short_number(values[1], KEY_DIGITS).text : "");
}

static Card describe_terrain(const Drawing *drawing)
{
    const TerrainDef *terrain = drawing->terrain;
    Card card = {.aspect = drawing->map.size[1] / drawing->map.size[0]};
    if (is_planet(terrain)) {
        add_key(&card, "radius", &terrain->planet.radius, 1);
    } else {
        add_key(&card, "size", terrain->size, 2);
        add_key(&card, "resolution", (double[]){terrain->resolution[0], terrain->resolution[1]}, 2);
    }
    add_key(&card, "height_scale", &terrain->height_scale, 1);
    return card;
}

static Point corner_of(const GraphLayout *layout, const LayoutSlot *slot)
{
    return (Point){slot_left(layout, slot), slot->top};
}

static const LayoutSlot *result_slot(const GraphLayout *layout)
{
    return &layout->slots[layout->graph->count - 1];
}

/*
 * Leaves `range` empty if the node's values are not finite. That is no error, since the terrain may
 * never evaluate the node at those points.
 */
static Status sample_node(Drawing *drawing, int index, const Canvas *canvas, Interval *range,
                          Error *error)
{
    Sampler *sampler = NULL;
    TRY(sampler_of_node(drawing->sampler, index, &sampler, error));
    const Status status =
        projection_fill_map(&drawing->map, sampler, (int[]){canvas->width, canvas->height},
                            drawing->def->threads, drawing->values, error);
    sampler_free(sampler);
    for (size_t i = 0; status == TARSUS_OK && i < canvas_index(canvas, 0, canvas->height); i++) {
        interval_add(range, (double)drawing->values[i]);
    }
    return status == TARSUS_ERROR_INPUT ? TARSUS_OK : status;
}

static Status put_node(Drawing *drawing, int index, Error *error)
{
    Card card;
    TRY(describe_node(drawing, index, &card, error));
    Canvas canvas = {drawing->resolution[0], drawing->resolution[1], drawing->pixels};
    if (card.node->type == NODE_CONST) {
        canvas.width = canvas.height = 2;
    }
    Interval range = INTERVAL_EMPTY;
    TRY(sample_node(drawing, index, &canvas, &range, error));
    if (range.low <= range.high) {
        preview_paint(&canvas, drawing->values, range.low, range.high);
    }
    const Point corner = corner_of(&drawing->layout, &drawing->layout.slots[index]);
    return card_put(drawing->writer, &card, corner, &canvas, range, error);
}

/* Samples the terrain at its own resolution, as a run would, unless that is very fine. */
static Status sample_terrain(const Drawing *drawing, Lattice *lattice, Error *error)
{
    int resolution[2];
    projection_default_resolution(drawing->terrain, resolution);
    for (int axis = 0; axis < 2; axis++) {
        resolution[axis] = clamp_int(resolution[axis], 2, MAX_TERRAIN_CARD_SIDE);
    }
    return projection_lattice(&drawing->map, drawing->sampler, resolution, drawing->def->threads,
                              lattice, error);
}

static Point terrain_corner(const GraphLayout *layout)
{
    const Point result = corner_of(layout, result_slot(layout));
    return (Point){result.x + CARD_WIDTH + COLUMN_GAP, result.y};
}

static Status put_terrain(const Drawing *drawing, const Card *card, Error *error)
{
    Lattice lattice = {0};
    TopView top_view = {0};
    Status status = sample_terrain(drawing, &lattice, error);
    if (status == TARSUS_OK) {
        status = top_view_create(&lattice, whole_map(&lattice), drawing->resolution[0],
                                 drawing->resolution[1], &top_view, error);
    }
    if (status == TARSUS_OK) {
        top_view_paint(&top_view, NULL, 0);
        status = card_put(drawing->writer, card, terrain_corner(&drawing->layout), &top_view.canvas,
                          (Interval){(double)lattice.lowest, (double)lattice.highest}, error);
    }
    top_view_free(&top_view);
    lattice_free(&lattice);
    return status;
}

static void put_wire(Writer *writer, Point from, Point to)
{
    const double middle = (from.x + to.x) / 2;
    markup(writer, "<path class='wire' d='M%.0f %.0fC%.0f %.0f %.0f %.0f %.0f %.0f'/>\n", from.x,
           from.y, middle, from.y, middle, to.y, to.x, to.y);
}

static Point outlet_of(const GraphLayout *layout, const LayoutSlot *slot)
{
    return (Point){slot_left(layout, slot) + CARD_WIDTH, slot_outlet(layout, slot)};
}

static Point inlet_of(const GraphLayout *layout, const LayoutSlot *slot, int inlet)
{
    return (Point){slot_left(layout, slot), slot_inlet(layout, slot, inlet)};
}

static Point terrain_inlet(const GraphLayout *layout)
{
    return (Point){terrain_corner(layout).x, slot_outlet(layout, result_slot(layout))};
}

static void put_wires(Writer *writer, const GraphLayout *layout)
{
    for (const LayoutSlot *slot = layout->slots; slot < layout->slots + layout->count; slot++) {
        for (int i = 0; i < slot_inlets(layout, slot); i++) {
            put_wire(writer, outlet_of(layout, slot_source(layout, slot, i)),
                     inlet_of(layout, slot, i));
        }
        if (is_lane(layout, slot)) {
            put_wire(writer, inlet_of(layout, slot, 0), outlet_of(layout, slot));
        }
    }
    put_wire(writer, outlet_of(layout, result_slot(layout)), terrain_inlet(layout));
}

static void put_port(Writer *writer, Point at)
{
    markup(writer, "<circle class='port' cx='%.0f' cy='%.0f' r='%d'/>\n", at.x, at.y, PORT_RADIUS);
}

static void put_ports(Writer *writer, const GraphLayout *layout)
{
    for (const LayoutSlot *slot = layout->slots; slot <= result_slot(layout); slot++) {
        for (int i = 0; i < slot_inlets(layout, slot); i++) {
            put_port(writer, inlet_of(layout, slot, i));
        }
        put_port(writer, outlet_of(layout, slot));
    }
    put_port(writer, terrain_inlet(layout));
}

static void begin_file(const Drawing *drawing, const Card *terrain)
{
    Writer *writer = drawing->writer;
    const char *name = scene_name(drawing->def->scene);
    const Point last = terrain_corner(&drawing->layout);
    const double inner = last.x + CARD_WIDTH;
    const double width = inner + 2 * GRAPH_MARGIN;
    const double height = greater(drawing->layout.height, last.y + card_height(terrain))
        + (double)HEADING + 2 * GRAPH_MARGIN;
    markup(writer,
           "<?xml version='1.0' encoding='UTF-8'?>\n"
           "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' "
           "width='%.0f' height='%.0f' viewBox='0 0 %.0f %.0f'>\n<title>%s</title>\n",
           width, height, width, height, name);
    card_put_styles(writer);
    markup(writer, "<rect width='100%%' height='100%%' fill='#f4f3ef'/>\n");
    markup(writer, "<text class='heading' x='%d' y='%d'>", GRAPH_MARGIN,
           GRAPH_MARGIN + HEADING_TEXT);
    markup_fitted(writer, name, inner / (double)HEADING_TEXT / BOLD_WIDTH);
    markup(writer, "</text>\n<g transform='translate(%d %d)'>\n", GRAPH_MARGIN,
           GRAPH_MARGIN + HEADING);
}

static Status draw(Drawing *drawing, Error *error)
{
    const GraphSvgDef *def = drawing->def;
    const Graph *graph = drawing->terrain->height;
    choose_resolution(drawing);
    TRY(sampler_of_heights(drawing->terrain, def->threads, &drawing->sampler, error));
    for (int i = 0; i < graph->count; i++) {
        Card card;
        TRY(describe_node(drawing, i, &card, error));
        drawing->heights[i] = card_height(&card);
    }
    TRY(graph_lay_out(graph, drawing->heights, &drawing->layout, error));
    const Card terrain = describe_terrain(drawing);
    begin_file(drawing, &terrain);
    put_wires(drawing->writer, &drawing->layout);
    TRY(put_terrain(drawing, &terrain, error));
    for (int i = 0; i < graph->count; i++) {
        TRY(def->watch(def->context, i, error));
        TRY(put_node(drawing, i, error));
    }
    put_ports(drawing->writer, &drawing->layout);
    markup(drawing->writer, "</g>\n</svg>\n");
    return TARSUS_OK;
}

Status graph_svg_write(Writer *writer, const GraphSvgDef *def, Error *error)
{
    Drawing *drawing = calloc(1, sizeof *drawing);
    if (drawing == NULL) {
        return FAIL_MEMORY(error);
    }
    drawing->def = def;
    drawing->terrain = &scene_sim(def->scene)->terrain;
    drawing->map = projection_of_whole(drawing->terrain);
    drawing->writer = writer;
    const Status status = draw(drawing, error);
    sampler_free(drawing->sampler);
    free(drawing->layout.slots);
    free(drawing);
    return status;
}
