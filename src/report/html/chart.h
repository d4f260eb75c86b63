/*
 * Charts in a page, as inline SVG. Marks are given in the units of the axes and are cut off at the
 * frame. A value that is not finite leaves a gap. Nothing here allocates.
 */
#ifndef REPORT_HTML_CHART_H
#define REPORT_HTML_CHART_H

#include "render/canvas.h"
#include "report/html/axis.h"
#include "report/html/page.h"

/* In pixels. */
#define CHART_FULL 960
#define CHART_HALF 470
#define CHART_QUARTER 225
#define CHART_TEXT 12

typedef struct {
    const char *title; /* May be NULL. */
    /*
     * In pixels, with the labels. A width of 0 means CHART_HALF, and a height of 0 suits the width.
     */
    int width, height;
    int left, right; /* The minimum margins beside the frame, so that charts can line up. */
    Axis x, y;
} ChartDef;

typedef struct {
    Writer *writer;
    Interval x, y;        /* At the frame's left and right, and its bottom and top. */
    double width, height; /* Of the frame. */
} Chart;

/* The `height` that gives the frame this many pixels. */
int chart_height_for(const ChartDef *def, int frame_height);

Chart chart_begin(Writer *writer, const ChartDef *def);
void chart_end(const Chart *chart);

/* Converts a point in the axes' units to pixels from the frame's top left. */
Point chart_place(const Chart *chart, Point point);

void chart_line(const Chart *chart, const Point points[], size_t count, Ink ink);

/* A dashed horizontal line across the frame. */
void chart_level(const Chart *chart, double y, Ink ink);

/* A pale band between two lines. */
void chart_band(const Chart *chart, const Point lows[], const Point highs[], size_t count, Ink ink);

/* Of dots that would cover each other only one is written, so a million take under 200 KB. */
void chart_scatter(const Chart *chart, const Point points[], size_t count, Ink ink);

/* A rectangle, at least a pixel each way. `tip` shows under the pointer, and may be NULL. */
void chart_box(const Chart *chart, Interval x, Interval y, SwatchKind swatch, Ink ink,
               const char *tip);

/* Draws `count` columns of equal width, side by side over `range`. */
void chart_histogram(const Chart *chart, Interval range, const double heights[], int count,
                     Ink ink);

typedef struct {
    const char *label;
    double value; /* Not negative. */
    Ink ink;
} Bar;

enum { MAX_BARS = 64 };

/*
 * Writes a whole chart of horizontal bars, each with its value. Only the width and the titles of
 * `def` need be set.
 */
void chart_bars(Writer *writer, const ChartDef *def, const Bar bars[], int count);

#endif
