/*
 * The map in a run's report: a top view of the terrain, under SVG marks for the track, the
 * footfalls, the targets and the spider.
 */
#ifndef REPORT_RUN_RUN_MAP_H
#define REPORT_RUN_RUN_MAP_H

#include "render/map/top_view.h"
#include "report/run/run_report.h"

typedef struct {
    const RunHistory *history;
    TopView top_view;
    Chart chart;
} RunMap;

/* Converts a position in the world to the chart's pixels. Every mark is placed with this. */
static inline Point map_place(const RunMap *map, Vec3 position)
{
    const Point pixel = top_view_project(&map->top_view, position);
    return (Point){(pixel.x + 0.5) * map->chart.width / map->top_view.canvas.width,
                   (pixel.y + 0.5) * map->chart.height / map->top_view.canvas.height};
}

/*
 * Iterates over the paths that were in force during the run. `spider` has the settings that were
 * last in force on `path`.
 */
typedef struct {
    const Path *path;
    const SpiderDef *spider;
    int next_event;
} PathCursor;

/* Moves a zeroed cursor to the first path, or any other to the next. False after the last. */
bool path_cursor_next(const RunHistory *history, PathCursor *cursor);

/* Write the marks over the terrain, and their legend. */
void map_put_marks(const RunMap *map);
void map_put_keys(Writer *writer, const RunHistory *history);

/* Writes the marks of the small locator map: the track, and a ring round its end. */
void map_put_locator(const RunMap *map);

#endif
