#include "report/run/run_map.h"

#include "planet/planet.h"
#include "render/map/scene_area.h"

/* In pixels. */
#define RUN_MAP_WIDTH 860
#define RUN_MAP_HEIGHT 680
#define LOCATOR_SIDE 220
#define MIN_RUN_MAP_SIDE 40

enum { MAP_QUALITY = 88 };

#define MARGIN_SHARE 0.06   /* Of the walk's longer side, kept clear all round it. */
#define NEARLY_WHOLE 0.7    /* A view of this much of the map's side gets all of it. */
#define NEEDS_LOCATOR 0.5   /* A view of less than this share of the area gets a locator map. */
#define WIDEST_CLOSE_UP 3.0 /* In radii. A longer walk is shown on the map of the whole planet. */

typedef struct {
    const Projection *projection;
    Interval x, z;
} Extent;

static double length_of(Interval interval)
{
    return interval.high - interval.low;
}

static void extent_add(Extent *extent, Vec3 centre, double radius)
{
    centre = projection_flatten(extent->projection, centre);
    interval_add(&extent->x, centre.x - radius);
    interval_add(&extent->x, centre.x + radius);
    interval_add(&extent->z, centre.z - radius);
    interval_add(&extent->z, centre.z + radius);
}

/* Widens the extent until it is centred on the origin. */
static void extent_mirror(Extent *extent)
{
    extent->x =
        (Interval){lesser(extent->x.low, -extent->x.high), greater(extent->x.high, -extent->x.low)};
    extent->z =
        (Interval){lesser(extent->z.low, -extent->z.high), greater(extent->z.high, -extent->z.low)};
}

static Extent walk_extent(const RunHistory *history, const Projection *projection)
{
    const CrossSection *cross_section = &history->cross_section;
    Extent extent = {projection, INTERVAL_EMPTY, INTERVAL_EMPTY};
    for (int i = 0; i < cross_section->count; i++) {
        extent_add(&extent, cross_section->cuts[i].position,
                   isnan(cross_section->cuts[i].body) ? 0 : cross_section->margin);
    }
    for (int leg = 0; leg < history->pose.leg_count; leg++) {
        extent_add(&extent, history->pose.legs[leg].foot, 0);
    }
    for (PathCursor cursor = {0}; path_cursor_next(history, &cursor);) {
        for (int i = 0; i < cursor.path->count; i++) {
            const bool is_last = i + 1 == cursor.path->count;
            extent_add(&extent, cursor.path->targets[i].point,
                       is_last ? cursor.spider->slow_distance : 0);
        }
    }
    return extent;
}

/* About as long as `length` and centred on `wanted`, but within a side of the map. */
static Interval fit_on_side(Interval wanted, double length, double start, double side)
{
    const double half = (length > NEARLY_WHOLE * side ? side : length) / 2;
    const double centre = clamp((wanted.low + wanted.high) / 2, start + half, start + side - half);
    return (Interval){centre - half, centre + half};
}

/* The size of a pixel at which the walk fills the picture. */
static double pixel_for(Extent walk)
{
    const double margin = 2 * MARGIN_SHARE * greater(length_of(walk.x), length_of(walk.z));
    return greater((length_of(walk.x) + margin) / RUN_MAP_WIDTH,
                   (length_of(walk.z) + margin) / RUN_MAP_HEIGHT);
}

/* The part of the map that holds the walk, widened to the shape of the picture. */
static MapArea choose_area(const RunHistory *history, const Lattice *lattice)
{
    const Projection flat = projection_of_lattice(lattice);
    const Extent walk = walk_extent(history, &flat);
    const double pixel = pixel_for(walk);
    const MapArea whole = scene_area(history->def, lattice);
    const Interval x = fit_on_side(walk.x, pixel * RUN_MAP_WIDTH, whole.x, whole.size_x);
    const Interval z = fit_on_side(walk.z, pixel * RUN_MAP_HEIGHT, whole.z, whole.size_z);
    return (MapArea){x.low, z.low, length_of(x), length_of(z)};
}

/* The terrain, the projection and the area that one picture shows. */
typedef struct {
    const Lattice *lattice;
    Projection projection;
    MapArea area;
} MapSheet;

static MapSheet whole_sheet(const RunReport *run)
{
    return (MapSheet){run->lattice, projection_of_lattice(run->lattice),
                      scene_area(run->history->def, run->lattice)};
}

/* Paints the sheet as large as fits in `width` by `height`. Free `top_view` even on failure. */
static Status paint(const RunReport *run, const MapSheet *sheet, int width, int height,
                    TopView *top_view, Error *error)
{
    const MapArea area = sheet->area;
    const double pixel = greater(area.size_x / width, area.size_z / height);
    TRY(top_view_create(
        sheet->lattice, area, (int)greater(round(area.size_x / pixel), MIN_RUN_MAP_SIDE),
        (int)greater(round(area.size_z / pixel), MIN_RUN_MAP_SIDE), top_view, error));
    top_view->projection = sheet->projection;
    top_view->water = run->water;
    const SimDef *def = run->history->def;
    top_view_paint(top_view, def->obstacles, def->obstacle_count);
    return TARSUS_OK;
}

static Status put_relief(Writer *writer, const Canvas *canvas, double width, double height,
                         Error *error)
{
    markup(writer, "<image width='%.0f' height='%.0f' preserveAspectRatio='none' href='", width,
           height);
    TRY(markup_picture(
        writer,
        &(Picture){canvas->pixels, canvas->width, canvas->height, CANVAS_CHANNELS, MAP_QUALITY},
        error));
    markup(writer, "'/>\n");
    return TARSUS_OK;
}

/* Begins a chart in the middle of the page, with the top view as its background. */
static Status begin_map(Writer *writer, RunMap *map, const char *title, Error *error)
{
    const MapArea *area = &map->top_view.area;
    const Canvas *canvas = &map->top_view.canvas;
    const int spare = CHART_FULL - canvas->width;
    const int left = (spare + RUN_CHART_LEFT) / 2;
    ChartDef def = {title,
                    CHART_FULL,
                    .left = left,
                    .right = spare - left,
                    .x = {"x", {area->x, area->x + area->size_x}, .exact = true},
                    .y = {"z", {area->z, area->z + area->size_z}, .exact = true, .downward = true}};
    if (map->top_view.projection.kind == PROJECTION_EQUIRECTANGULAR) {
        def.x = (Axis){"longitude", {-180, 180}, .exact = true};
        def.y = (Axis){"latitude", {-90, 90}, .exact = true};
    } else if (map->top_view.projection.kind == PROJECTION_AZIMUTHAL) {
        def.x = (Axis){"east", {area->x, -area->x}, .exact = true};
        def.y = (Axis){"north", {area->z, -area->z}, .exact = true};
    }
    def.height = chart_height_for(&def, canvas->height);
    map->chart = chart_begin(writer, &def);
    markup(writer, "<g class='map'>\n");
    return put_relief(writer, canvas, map->chart.width, map->chart.height, error);
}

static void end_map(const RunMap *map)
{
    markup(map->chart.writer, "</g>\n");
    chart_end(&map->chart);
}

static Status put_walk(Writer *writer, const RunReport *run, const MapSheet *sheet, RunMap *map,
                       Error *error)
{
    TRY(paint(run, sheet, RUN_MAP_WIDTH, RUN_MAP_HEIGHT, &map->top_view, error));
    TRY(begin_map(writer, map, NULL, error));
    map_put_marks(map);
    end_map(map);
    map_put_keys(writer, run->history);
    return TARSUS_OK;
}

static Status put_locator(Writer *writer, const RunReport *run, MapArea area, RunMap *map,
                          Error *error)
{
    const MapSheet whole = whole_sheet(run);
    TRY(paint(run, &whole, RUN_MAP_WIDTH, LOCATOR_SIDE, &map->top_view, error));
    TRY(begin_map(writer, map, "Where that is on the whole map", error));
    if (run->lattice->planet != NULL) {
        map_put_locator(map);
    } else {
        const Point from = map_place(map, vec(area.x, 0, area.z));
        const Point to = map_place(map, vec(area.x + area.size_x, 0, area.z + area.size_z));
        markup(writer, "<path class='line red' d='M%.1f %.1fH%.1fV%.1fH%.1fz'/>\n", from.x, from.y,
               to.x, to.y, from.x);
    }
    end_map(map);
    return TARSUS_OK;
}

static Status put_maps(Writer *writer, const RunReport *run, const MapSheet *sheet, Error *error)
{
    const MapArea area = sheet->area;
    RunMap map = {.history = run->history};
    section_begin(writer, "Map",
                  "The ground and the obstacles as they are at the start, and the spider as it is "
                  "at the end.");
    Status status = put_walk(writer, run, sheet, &map, error);
    top_view_free(&map.top_view);
    const MapArea whole = whole_sheet(run).area;
    const double share = area.size_x / whole.size_x * area.size_z / whole.size_z;
    if (status == TARSUS_OK && share < NEEDS_LOCATOR) {
        status = put_locator(writer, run, area, &map, error);
        top_view_free(&map.top_view);
    }
    section_end(writer);
    return status;
}

/* A map that is centred on the walk, and so has no seam or pole in the way. */
static Projection close_up(const RunHistory *history, const TerrainDef *terrain)
{
    Projection projection = projection_around(terrain, history->pose.position);
    Extent walk = walk_extent(history, &projection);
    const Vec3 middle = vec((walk.x.low + walk.x.high) / 2, 0, (walk.z.low + walk.z.high) / 2);
    projection = projection_around(terrain, projection_lift(&projection, middle));
    walk = walk_extent(history, &projection);
    extent_mirror(&walk);
    projection.size[0] = pixel_for(walk) * RUN_MAP_WIDTH;
    projection.size[1] = pixel_for(walk) * RUN_MAP_HEIGHT;
    return projection;
}

static Status put_planet(Writer *writer, const RunReport *run, Error *error)
{
    const Planet *planet = run->lattice->planet;
    const Projection projection = close_up(run->history, planet->terrain);
    MapSheet sheet = whole_sheet(run);
    if (projection.size[0] > WIDEST_CLOSE_UP * projection.radius) {
        return put_maps(writer, run, &sheet, error);
    }
    const double cell = planet_cell_size(&planet->def, planet->def.levels - 1);
    const int resolution[2] = {
        1 + (int)clamp(projection.size[0] / cell, MIN_RUN_MAP_SIDE, RUN_MAP_WIDTH / 2.0),
        1 + (int)clamp(projection.size[1] / cell, MIN_RUN_MAP_SIDE, RUN_MAP_HEIGHT / 2.0)};
    Lattice lattice = {0};
    Status status =
        projection_lattice(&projection, planet->sampler, resolution, run->threads, &lattice, error);
    if (status == TARSUS_OK) {
        sheet = (MapSheet){&lattice, projection, whole_map(&lattice)};
        status = put_maps(writer, run, &sheet, error);
    }
    lattice_free(&lattice);
    return status;
}

Status run_map_write(Writer *writer, const RunReport *run, Error *error)
{
    if (run->lattice->planet != NULL) {
        return put_planet(writer, run, error);
    }
    MapSheet sheet = whole_sheet(run);
    sheet.area = choose_area(run->history, run->lattice);
    return put_maps(writer, run, &sheet, error);
}
