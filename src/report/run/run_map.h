/* The map in a run's report. Every position reaches it through map_place(). */
#ifndef REPORT_RUN_RUN_MAP_H
#define REPORT_RUN_RUN_MAP_H

#include "render/map/top_view.h"
#include "report/run/run_report.h"

typedef struct {
    const RunHistory *history;
    TopView top_view;
    Chart chart;
} RunMap;

/* In pixels of the chart. */
static inline Point map_place(const RunMap *map, Vec3 position)
{
    const Point pixel = top_view_project(&map->top_view, position);
    return (Point){(pixel.x + 0.5) * map->chart.width / map->top_view.canvas.width,
                   (pixel.y + 0.5) * map->chart.height / map->top_view.canvas.height};
}

/* A path that was in force during the run, and the spider as it last was on it. */
typedef struct {
    const Path *path;
    const SpiderDef *spider;
    int next_event;
} PathCursor;

/* Moves a zeroed journey to the first path, and from there to each next. False after the last. */
bool path_cursor_next(const RunHistory *history, PathCursor *cursor);

/* All that lies over the relief, and the legend to it. */
void map_put_marks(const RunMap *map);
void map_put_keys(Writer *writer, const RunHistory *history);

/* Only the track, and a ring round its end. */
void map_put_locator(const RunMap *map);

#endif
