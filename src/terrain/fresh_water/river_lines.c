#include "terrain/fresh_water/river_lines.h"

#include <stdlib.h>

const char *river_end_name(RiverEnd end)
{
    static const char *const names[RIVER_ENDS] = {[END_CONFLUENCE] = "confluence",
                                                  [END_LAKE] = "lake",
                                                  [END_SEA] = "sea",
                                                  [END_EDGE] = "edge",
                                                  [END_SINK] = "sink"};
    return names[end];
}

/* Whether the way to the next point leaves a tileable map, to come back on its other side. */
static bool leaves_map(const WaterMap *map, const RiverPoint *point)
{
    const Vec3 to = map->points[point->next].place;
    return vec_distance(water_offset(map, point->place, to), vec_sub(to, point->place)) > 0;
}

static bool starts_line(const WaterMap *map, const RiverPoint *point)
{
    return point->next != NO_POINT
        && (point->inflows != 1 || leaves_map(map, &map->points[point->previous]));
}

static LinePoint line_point(const RiverPoint *point)
{
    return (LinePoint){point->place, point->level, point->width, point->discharge};
}

/* The last point keeps the width of its own line, and stays on that line's side of the map. */
static RiverLine follow(const WaterMap *map, const RiverPoint *at, const int *line_from,
                        LinePoint *points)
{
    int count = 0;
    const RiverPoint *last = NULL;
    do {
        points[count++] = line_point(at);
        last = at;
        at = &map->points[at->next];
    } while (at->next != NO_POINT && !starts_line(map, at));
    const bool wraps = leaves_map(map, last);
    points[count++] = (LinePoint){
        wraps ? vec_add(last->place, water_offset(map, last->place, at->place)) : at->place,
        at->level, last->width, last->discharge};
    return at->next == NO_POINT ? (RiverLine){points, count, at->end, NO_LINE}
                                : (RiverLine){points, count, wraps ? END_EDGE : END_CONFLUENCE,
                                              line_from[at - map->points]};
}

Status river_lines_create(const WaterMap *map, RiverLines *lines, Error *error)
{
    *lines = (RiverLines){0};
    if (map == NULL || map->point_count == 0) {
        return TARSUS_OK;
    }
    const size_t count = (size_t)map->point_count;
    int *line_from = calloc(count, sizeof *line_from);
    lines->lines = malloc(count * sizeof *lines->lines);
    lines->points = malloc(2 * count * sizeof *lines->points);
    if (line_from == NULL || lines->lines == NULL || lines->points == NULL) {
        free(line_from);
        return FAIL_MEMORY(error);
    }
    LinePoint *unused = lines->points;
    for (size_t i = 0; i < count; i++) {
        if (starts_line(map, &map->points[i])) {
            line_from[i] = lines->count;
            lines->lines[lines->count] = follow(map, &map->points[i], line_from, unused);
            unused += lines->lines[lines->count++].count;
        }
    }
    free(line_from);
    return TARSUS_OK;
}

void river_lines_free(RiverLines *lines)
{
    free(lines->lines);
    free(lines->points);
    *lines = (RiverLines){0};
}
