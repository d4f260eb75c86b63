/* The marks inside a chart's frame: lines, bands, dots, boxes, histograms and bars. */
#include "report/html/chart.h"

/* In pixels. */
enum { DOT_CELL = 3, DOT_CELLS = CHART_FULL / DOT_CELL + 1, BAR_ROW = 22, BESIDE_BAR = 5 };

/* With this many points or more, dots are drawn smaller. */
enum { MANY_DOTS = 300 };

#define BAR_THICKNESS 0.72 /* Of a row. */
#define ROOM_FOR_VALUES 1.16

static bool is_finite(Point point)
{
    return isfinite(point.x) && isfinite(point.y);
}

static void put_point(const Chart *chart, const char *command, Point point)
{
    const Point at = chart_place(chart, point);
    markup(chart->writer, "%s%.1f %.1f", command, at.x, at.y);
}

void chart_line(const Chart *chart, const Point points[], size_t count, Ink ink)
{
    markup(chart->writer, "<path class='line %s' d='", ink_class(ink));
    for (size_t i = 0; i < count; i++) {
        if (!is_finite(points[i])) {
            continue;
        }
        const bool starts = i == 0 || !is_finite(points[i - 1]);
        put_point(chart, starts ? "M" : "L", points[i]);
        /* So that a point between two gaps shows. */
        writer_text(chart->writer, starts ? "h0" : "");
    }
    markup(chart->writer, "'/>\n");
}

void chart_level(const Chart *chart, double y, Ink ink)
{
    markup(chart->writer, "<path class='dashes %s' d='M0 %.1fh%.1f'/>\n", ink_class(ink),
           chart_place(chart, (Point){0, y}).y, chart->width);
}

void chart_band(const Chart *chart, const Point lows[], const Point highs[], size_t count, Ink ink)
{
    markup(chart->writer, "<path class='wash %s' d='", ink_class(ink));
    for (size_t first = 0, end = 0; first < count; first = ++end) {
        for (; end < count && is_finite(lows[end]) && is_finite(highs[end]); end++) {
            put_point(chart, end == first ? "M" : "L", highs[end]);
        }
        for (size_t i = end; i > first; i--) {
            put_point(chart, "L", lows[i - 1]);
        }
    }
    markup(chart->writer, "'/>\n");
}

void chart_scatter(const Chart *chart, const Point points[], size_t count, Ink ink)
{
    uint8_t taken[DOT_CELLS][DOT_CELLS / 8 + 1] = {{0}};
    markup(chart->writer, "<path class='dots %s' stroke-width='%d' opacity='.8' d='",
           ink_class(ink), count < MANY_DOTS ? 2 * DOT_CELL : DOT_CELL + 1);
    for (size_t i = 0; i < count; i++) {
        const Point at = chart_place(chart, points[i]);
        const int column = (int)clamp(at.x / (double)DOT_CELL, 0, DOT_CELLS - 1);
        const int row = (int)clamp(at.y / (double)DOT_CELL, 0, DOT_CELLS - 1);
        const uint8_t bit = (uint8_t)(1 << column % 8);
        const bool is_inside =
            at.x > -1 && at.x < chart->width + 1 && at.y > -1 && at.y < chart->height + 1;
        if (is_finite(points[i]) && is_inside && (taken[row][column / 8] & bit) == 0) {
            taken[row][column / 8] |= bit;
            markup(chart->writer, "M%.0f %.0fh0", at.x, at.y);
        }
    }
    markup(chart->writer, "'/>\n");
}

void chart_box(const Chart *chart, Interval x, Interval y, SwatchKind swatch, Ink ink,
               const char *tip)
{
    const Point a = chart_place(chart, (Point){x.low, y.low});
    const Point b = chart_place(chart, (Point){x.high, y.high});
    if (!is_finite((Point){x.low, y.low}) || !is_finite((Point){x.high, y.high})) {
        return;
    }
    markup(chart->writer, "<rect class='%s %s' x='%.1f' y='%.1f' width='%.1f' height='%.1f'>",
           swatch == SWATCH_PALE ? "wash" : "solid", ink_class(ink), lesser(a.x, b.x),
           lesser(a.y, b.y), greater(fabs(b.x - a.x), 1), greater(fabs(b.y - a.y), 1));
    if (tip != NULL) {
        markup(chart->writer, "<title>%s</title>", tip);
    }
    markup(chart->writer, "</rect>\n");
}

void chart_histogram(const Chart *chart, Interval range, const double heights[], int count, Ink ink)
{
    markup(chart->writer, "<path class='solid %s' opacity='.85' d='", ink_class(ink));
    put_point(chart, "M", (Point){range.low, 0});
    for (int i = 0; i < count; i++) {
        const double height = isfinite(heights[i]) ? heights[i] : 0;
        put_point(chart, "L", (Point){lerp(range.low, range.high, (double)i / count), height});
        put_point(chart, "L", (Point){lerp(range.low, range.high, (i + 1.0) / count), height});
    }
    put_point(chart, "L", (Point){range.high, 0});
    markup(chart->writer, "'/>\n");
}

void chart_bars(Writer *writer, const ChartDef *def, const Bar bars[], int count)
{
    const char *labels[MAX_BARS] = {NULL};
    ChartDef whole = *def;
    count = clamp_int(count, 0, MAX_BARS);
    whole.x.range = (Interval){0, 0};
    whole.x.exact = true;
    whole.y = (Axis){.title = def->y.title, .names = labels, .name_count = count};
    whole.height = chart_height_for(def, BAR_ROW * clamp_int(count, 1, MAX_BARS));
    for (int i = 0; i < count; i++) {
        labels[i] = bars[i].label;
        interval_add(&whole.x.range, bars[i].value * ROOM_FOR_VALUES);
    }
    const Chart chart = chart_begin(writer, &whole);
    for (int i = 0; i < count; i++) {
        const double value = bars[i].value;
        const Point end = chart_place(&chart, (Point){isfinite(value) ? value : 0, i});
        chart_box(&chart, (Interval){0, value},
                  (Interval){i - BAR_THICKNESS / 2, i + BAR_THICKNESS / 2}, SWATCH_BOX, bars[i].ink,
                  NULL);
        markup(writer, "<text class='label' x='%.1f' y='%.1f'>%.3g</text>\n",
               end.x + (double)BESIDE_BAR, end.y + CHART_TEXT / 3.0, value);
    }
    chart_end(&chart);
}
