/*
 * The SVG marks on a run's map, and their legend: footfalls, targets, obstacles' names and motions,
 * and the spider's last pose.
 */
#include "report/run/run_map.h"
#include "report/run/run_marks.h"

#include <stdio.h>

/* More would hide the map, and swell the file. */
enum { MAX_DRAWN_TARGETS = 400, MAX_DRAWN_MOTIONS = 200, MAX_MAP_LABELS = 48 };

/* In pixels. */
enum { TARGET_RADIUS = 5, START_RADIUS = 4, LABEL_RISE = 9, LABEL_HEIGHT = CHART_TEXT + 3 };

#define LONGEST_LABEL 14.0 /* Ems. */

/* A footfall's dot is this share of the cross-section's margin wide, within limits in pixels. */
#define FOOTFALL_SHARE 0.04
#define MIN_FOOTFALL_WIDTH 1.3
#define MAX_FOOTFALL_WIDTH 4.5

#define SHORTEST_PARALLEL 0.2 /* In equators. Nearer to a pole, circles are stretched no more. */

typedef struct {
    Point centre;
    double width;
} Label;

typedef struct {
    Label all[MAX_MAP_LABELS];
    int count;
} Labels;

bool path_cursor_next(const RunHistory *history, PathCursor *cursor)
{
    const SimDef *def = history->def;
    bool found = cursor->path == NULL;
    if (found) {
        *cursor = (PathCursor){&def->goal.path, &def->spider, 0};
    }
    for (; cursor->next_event < def->event_count; cursor->next_event++) {
        const EventDef *event = &def->events[cursor->next_event];
        if (event->time > history->time || (found && event->goal != NULL)) {
            break;
        }
        found = found || event->goal != NULL;
        cursor->path = event->goal != NULL ? &event->goal->path : cursor->path;
        cursor->spider = event->spider != NULL ? event->spider : cursor->spider;
    }
    return found;
}

/* The pixels that a length in the world takes along each axis, at `centre`. */
static Point radii_at(const RunMap *map, Vec3 centre, double radius)
{
    const TopView *top_view = &map->top_view;
    const double parallel = top_view->projection.kind == PROJECTION_EQUIRECTANGULAR
        ? sqrt(greater(1 - square(vec_unit_or(centre, vec(1, 0, 0)).y), square(SHORTEST_PARALLEL)))
        : 1;
    return (Point){radius / parallel * map->chart.width / top_view->area.size_x,
                   radius * map->chart.height / top_view->area.size_z};
}

static void put_point(const RunMap *map, const char *command, Vec3 position)
{
    const Point at = map_place(map, position);
    markup(map->chart.writer, "%s%.1f %.1f", command, at.x, at.y);
}

/* "L", or "M" for a line that would wrap round the map. */
static const char *stroke_between(const RunMap *map, Vec3 from, Vec3 to)
{
    const TopView *top_view = &map->top_view;
    return top_view_wraps(top_view, top_view_project(top_view, from),
                          top_view_project(top_view, to))
        ? "M"
        : "L";
}

static void put_footfalls(const RunMap *map)
{
    const RunHistory *history = map->history;
    const double width =
        radii_at(map, history->pose.position, FOOTFALL_SHARE * history->cross_section.margin).x;
    markup(map->chart.writer, "<path class='dots plain' opacity='.55' stroke-width='%.1f' d='",
           clamp(width, MIN_FOOTFALL_WIDTH, MAX_FOOTFALL_WIDTH));
    for (int i = 0; i < history->footfall_decimator.kept; i++) {
        put_point(map, "M", history->footfalls[i]);
        markup(map->chart.writer, "h0");
    }
    markup(map->chart.writer, "'/>\n");
}

static void put_circle(const RunMap *map, Vec3 centre, double radius, const char *kind)
{
    const Point at = map_place(map, centre);
    const Point radii = radii_at(map, centre, radius);
    markup(map->chart.writer,
           "<ellipse class='%s red' cx='%.1f' cy='%.1f' rx='%.1f' ry='%.1f'>"
           "<title>%s_distance %g</title></ellipse>\n",
           kind, at.x, at.y, radii.x, radii.y, kind, radius);
}

/* Writes a label above `position`, unless it would cover another label or leave the map. */
static void put_label(const RunMap *map, Labels *labels, Vec3 position, const char *text)
{
    const Point at = map_place(map, position);
    const double width = lesser(text_width(text), LONGEST_LABEL) * CHART_TEXT;
    const Label label = {{clamp(at.x, width / 2, map->chart.width - width / 2),
                          greater(at.y - (double)LABEL_RISE, LABEL_HEIGHT)},
                         width};
    bool fits = labels->count < MAX_MAP_LABELS && width < map->chart.width && at.x >= 0
        && at.x <= map->chart.width && at.y >= 0 && at.y <= map->chart.height;
    for (const Label *other = labels->all; fits && other < labels->all + labels->count; other++) {
        fits = fabs(other->centre.x - label.centre.x) > (other->width + width) / 2
            || fabs(other->centre.y - label.centre.y) > (double)LABEL_HEIGHT;
    }
    if (fits) {
        labels->all[labels->count++] = label;
        markup(map->chart.writer, "<text class='label middle' x='%.1f' y='%.1f'>", label.centre.x,
               label.centre.y);
        markup_fitted(map->chart.writer, text, LONGEST_LABEL);
        markup(map->chart.writer, "</text>\n");
    }
}

static void put_target(const RunMap *map, Labels *labels, const PathCursor *cursor, int index)
{
    const Vec3 point = cursor->path->targets[index].point;
    const Point at = map_place(map, point);
    if (index + 1 == cursor->path->count) {
        put_circle(map, point, cursor->spider->slow_distance, "slow");
        put_circle(map, point, cursor->spider->stop_distance, "stop");
    }
    markup(
        map->chart.writer,
        "<circle class='target red' cx='%.1f' cy='%.1f' r='%d'><title>target %d</title></circle>\n",
        at.x, at.y, TARGET_RADIUS, index);
    if (cursor->path->count > 1) {
        put_label(map, labels, point, short_number(index, 1).text);
    }
}

static int count_targets(const RunHistory *history)
{
    int count = 0;
    for (PathCursor cursor = {0}; path_cursor_next(history, &cursor);) {
        count += cursor.path->count;
    }
    return count;
}

/* One in this many is drawn, counting back from the last. */
static int target_stride(const RunHistory *history)
{
    return 1 + (count_targets(history) - 1) / MAX_DRAWN_TARGETS;
}

static void put_targets(const RunMap *map, Labels *labels)
{
    const int stride = target_stride(map->history);
    int left = count_targets(map->history);
    for (PathCursor cursor = {0}; path_cursor_next(map->history, &cursor);) {
        for (int i = 0; i < cursor.path->count; i++) {
            if (--left % stride == 0) {
                put_target(map, labels, &cursor, i);
            }
        }
    }
}

static int count_motions(const SimDef *def)
{
    int count = 0;
    for (int i = 0; i < def->obstacle_count; i++) {
        count += def->obstacles[i].motion.period > 0;
    }
    return count;
}

static void put_motions(const RunMap *map)
{
    const SimDef *def = map->history->def;
    Writer *writer = map->chart.writer;
    for (int i = 0, drawn = 0; i < def->obstacle_count && drawn < MAX_DRAWN_MOTIONS; i++) {
        const ObstacleDef *obstacle = &def->obstacles[i];
        if (obstacle->motion.period > 0) {
            markup(writer, "<g class='teal'><title>there and back in %g s</title>",
                   obstacle->motion.period);
            markup(writer, "<path class='dashes motion' d='");
            put_point(map, "M", obstacle->center);
            put_point(map, stroke_between(map, obstacle->center, obstacle->motion.to),
                      obstacle->motion.to);
            markup(writer, "'/><path class='dots' stroke-width='%d' d='", 2 * START_RADIUS);
            put_point(map, "M", obstacle->motion.to);
            markup(writer, "h0'/></g>\n");
            drawn++;
        }
    }
}

static void put_spider(const RunMap *map)
{
    const Pose *pose = &map->history->pose;
    Writer *writer = map->chart.writer;
    markup(writer, "<path class='spider' d='");
    Vec3 last = pose->position;
    /* The outline of the hips: down the left side, and back up the right. */
    for (int i = 0, drawn = 0; i < 2 * pose->leg_count; i++) {
        const int side = i / pose->leg_count;
        const LegPose *leg = &pose->legs[side == 0 ? i : 2 * pose->leg_count - 1 - i];
        if (leg->slot % 2 == side) {
            const Vec3 hip = leg->joints[0];
            put_point(map, drawn++ == 0 ? "M" : stroke_between(map, last, hip), hip);
            last = hip;
        }
    }
    markup(writer, "z'/>\n<path class='line plain' d='");
    for (int leg = 0; leg < pose->leg_count; leg++) {
        for (int joint = 0; joint <= pose->legs[leg].bone_count; joint++) {
            const Vec3 *at = &pose->legs[leg].joints[joint];
            put_point(map, joint == 0 ? "M" : stroke_between(map, at[-1], *at), *at);
        }
    }
    markup(writer, "'/>\n");
}

static Point place_on_map(const void *map, Vec3 position, Point side_view)
{
    (void)side_view;
    return map_place(map, position);
}

static TrackView track_view(const RunMap *map)
{
    const bool wraps = map->top_view.projection.kind == PROJECTION_EQUIRECTANGULAR;
    return (TrackView){place_on_map, map, wraps ? map->chart.width / 4.0 : 0};
}

void map_put_locator(const RunMap *map)
{
    const TrackView view = track_view(map);
    const Point at = map_place(map, map->history->pose.position);
    put_track(map->chart.writer, map->history, &view);
    markup(map->chart.writer, "<circle class='slow red' cx='%.1f' cy='%.1f' r='%d'/>\n", at.x, at.y,
           2 * TARGET_RADIUS);
}

void map_put_marks(const RunMap *map)
{
    const RunHistory *history = map->history;
    Writer *writer = map->chart.writer;
    const TrackView view = track_view(map);
    const Point start = map_place(map, history->cross_section.cuts[MARGIN_CUTS].position);
    Labels labels = {.count = 0};
    put_footfalls(map);
    put_motions(map);
    put_track(writer, history, &view);
    put_spider(map);
    markup(writer,
           "<circle class='sign blue' cx='%.1f' cy='%.1f' r='%d'><title>start</title></circle>\n",
           start.x, start.y, START_RADIUS + 1);
    put_targets(map, &labels);
    put_signs(writer, history, &view);
    for (int i = 0; i < history->def->obstacle_count; i++) {
        const ObstacleDef *obstacle = &history->def->obstacles[i];
        if (obstacle->name != NULL) {
            put_label(map, &labels, obstacle->center, obstacle->name);
        }
    }
}

static void put_thinned_key(Writer *writer, SwatchKind swatch, Ink ink, const char *name,
                            double stride)
{
    char label[2 * sizeof(ShortNumber)];
    snprintf(label, sizeof label, "%s (1 in %s)", name, short_number(stride, 1).text);
    page_key(writer, swatch, ink, stride > 1 ? label : name);
}

void map_put_keys(Writer *writer, const RunHistory *history)
{
    group_begin(writer, GROUP_KEYS);
    page_key(writer, SWATCH_DOT, INK_BLUE, "start");
    put_track_keys(writer, history);
    if (history->footfall_decimator.kept > 0) {
        put_thinned_key(writer, SWATCH_DOT, INK_GREY, "footfall",
                        ldexp(1, history->footfall_decimator.halvings));
    }
    if (count_targets(history) > 0) {
        put_thinned_key(writer, SWATCH_RING, INK_RED, "target", target_stride(history));
        page_key(writer, SWATCH_DASHES, INK_RED, "slow circle");
        page_key(writer, SWATCH_PALE, INK_RED, "stop circle");
    }
    if (count_motions(history->def) > 0) {
        page_key(writer, SWATCH_DASHES, INK_TEAL, "an obstacle's motion");
    }
    group_end(writer);
}
