#include "report/html/chart.h"

/* In pixels. */
#define FRAME_TOP 10
#define FRAME_RIGHT 18
#define LINE_HEIGHT 18 /* From one line of text to the next. */
#define LABEL_GAP 6    /* Between a label and its axis. */
#define TICK_LENGTH 4
/* Marks may stand this far outside the frame, so that a dot on it is whole. */
#define CLIP_MARGIN 4
#define X_TICK_ROOM 56
#define Y_TICK_ROOM 30
#define FAR_OUTSIDE 100000

#define DEFAULT_ASPECT 0.56    /* Height over width. */
#define MAX_Y_LABEL_SHARE 0.38 /* Of the width. */
#define HALF_LETTER (CHART_TEXT / 3.0)

static double label_width(const Axis *axis, const Ticks *ticks)
{
    double ems = 0;
    for (int i = 0; i < ticks->count; i++) {
        ems = greater(ems,
                      axis->names != NULL ? text_width(axis->names[(int)tick_value(ticks, i)])
                                          : text_width(tick_label(ticks, i).text));
    }
    return ems * CHART_TEXT;
}

static Ticks ticks_along(const Axis *axis, double length, double room)
{
    Ticks ticks = axis_ticks(axis, (int)greater(length / room, 2));
    if (axis->names != NULL && axis->name_count == 0) {
        ticks.count = 0;
    }
    return ticks;
}

/* Long numbers get fewer ticks. Long names are cut instead. */
static Ticks x_ticks(const Axis *axis, double length)
{
    const double room =
        label_width(axis, (Ticks[]){ticks_along(axis, length, X_TICK_ROOM)}) + LINE_HEIGHT;
    return ticks_along(
        axis, length, axis->names != NULL ? lesser(room, X_TICK_ROOM) : greater(room, X_TICK_ROOM));
}

static void put_label(Writer *writer, const Axis *axis, const Ticks *ticks, int index, double room)
{
    if (axis->names != NULL) {
        markup_fitted(writer, axis->names[(int)tick_value(ticks, index)], room / CHART_TEXT);
    } else {
        markup(writer, "%s", tick_label(ticks, index).text);
    }
    markup(writer, "</text>\n");
}

static void put_x_axis(const Chart *chart, const Axis *axis, const Ticks *ticks)
{
    Writer *writer = chart->writer;
    const double room = chart->width * ticks->step / (chart->x.high - chart->x.low) - TICK_LENGTH;
    markup(writer, "<path class='axis' d='M0 %.1fh%.1f'/>\n", chart->height, chart->width);
    for (int i = 0; i < ticks->count; i++) {
        const double x = chart_place(chart, (Point){tick_value(ticks, i), 0}).x;
        if (axis->names == NULL) {
            markup(writer, "<path class='grid' d='M%.1f 0v%.1f'/>", x, chart->height);
        }
        markup(writer, "<path class='axis' d='M%.1f %.1fv%d'/>", x, chart->height, TICK_LENGTH);
        markup(writer, "<text class='middle' x='%.1f' y='%.1f'>", x, chart->height + LINE_HEIGHT);
        put_label(writer, axis, ticks, i, room);
    }
    if (axis->title != NULL) {
        markup(writer, "<text class='middle' x='%.1f' y='%.1f'>", chart->width / 2,
               chart->height + 2 * LINE_HEIGHT);
        markup_fitted(writer, axis->title, chart->width / CHART_TEXT);
        markup(writer, "</text>\n");
    }
}

static void put_y_axis(const Chart *chart, const Axis *axis, const Ticks *ticks, double left)
{
    Writer *writer = chart->writer;
    const double room = left - LABEL_GAP - (axis->title != NULL ? LINE_HEIGHT : 0);
    for (int i = 0; i < ticks->count; i++) {
        const double y = chart_place(chart, (Point){0, tick_value(ticks, i)}).y;
        if (axis->names == NULL) {
            markup(writer, "<path class='grid' d='M0 %.1fh%.1f'/>", y, chart->width);
        }
        markup(writer, "<text class='end' x='%d' y='%.1f'>", -LABEL_GAP, y + HALF_LETTER);
        put_label(writer, axis, ticks, i, room);
    }
    if (axis->title != NULL) {
        markup(writer, "<text class='middle' transform='rotate(-90)' x='%.1f' y='%.1f'>",
               -chart->height / 2, CHART_TEXT - left);
        markup_fitted(writer, axis->title, (chart->height + 2 * FRAME_TOP) / CHART_TEXT);
        markup(writer, "</text>\n");
    }
}

static double room_below(const Axis *x)
{
    return LABEL_GAP + (x->title != NULL ? 2 * LINE_HEIGHT : LINE_HEIGHT);
}

int chart_height_for(const ChartDef *def, int frame_height)
{
    return FRAME_TOP + frame_height + (int)room_below(&def->x);
}

Chart chart_begin(Writer *writer, const ChartDef *def)
{
    const double width = def->width > 0 ? def->width : CHART_HALF;
    const double height = def->height > 0 ? def->height : round(width * DEFAULT_ASPECT);
    Chart chart = {writer, .height = height - FRAME_TOP - room_below(&def->x)};
    const bool has_rows = def->y.names != NULL;
    const Ticks y = ticks_along(&def->y, chart.height, has_rows ? CHART_TEXT : Y_TICK_ROOM);
    const double labels = ceil(lesser(label_width(&def->y, &y) + 1, width * MAX_Y_LABEL_SHARE));
    const double y_room = labels + LABEL_GAP + (def->y.title != NULL ? LINE_HEIGHT : 0);
    const double left = greater(y_room, def->left);
    chart.width = width - left - greater(FRAME_RIGHT, def->right);
    const Ticks x = x_ticks(&def->x, chart.width);
    chart.x = x.range;
    chart.y = has_rows || def->y.downward ? (Interval){y.range.high, y.range.low} : y.range;

    markup(writer, "<figure>");
    if (def->title != NULL) {
        markup(writer, "<figcaption>%s</figcaption>", def->title);
    }
    markup(writer, "<svg viewBox='%.0f %d %.0f %.0f' style='overflow:visible'>\n", -left,
           -FRAME_TOP, width, height);
    put_y_axis(&chart, &def->y, &y, y_room);
    put_x_axis(&chart, &def->x, &x);
    /* An inner <svg> clips, and needs no id that is unique in the page. */
    const double wide = chart.width + 2 * CLIP_MARGIN;
    const double tall = chart.height + 2 * CLIP_MARGIN;
    markup(writer, "<svg x='%d' y='%d' width='%.0f' height='%.0f' viewBox='%d %d %.0f %.0f'>\n",
           -CLIP_MARGIN, -CLIP_MARGIN, wide, tall, -CLIP_MARGIN, -CLIP_MARGIN, wide, tall);
    return chart;
}

void chart_end(const Chart *chart)
{
    markup(chart->writer, "</svg></svg></figure>\n");
}

Point chart_place(const Chart *chart, Point point)
{
    const double x = (point.x - chart->x.low) / (chart->x.high - chart->x.low) * chart->width;
    const double y = (chart->y.high - point.y) / (chart->y.high - chart->y.low) * chart->height;
    return (Point){clamp(x, -FAR_OUTSIDE, FAR_OUTSIDE), clamp(y, -FAR_OUTSIDE, FAR_OUTSIDE)};
}
