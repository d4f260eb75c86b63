/*
 * The side profile in a run's report: the body's height along its track, over a cross-section of
 * the terrain and the obstacles.
 */
#include "report/run/run_marks.h"
#include "report/run/run_report.h"

enum { PROFILE_HEIGHT = 300 };

#define MIN_COLUMN_WIDTH 0.5 /* Pixels. */

/* How much is shown above and below the body, in lengths of the cross-section's margin. */
#define PROFILE_HEADROOM 0.6
#define PROFILE_MAX_DEPTH 3.0
#define PROFILE_BOTTOM_MARGIN 0.08 /* Of the whole range, under the lowest ground. */

/* The terrain's height at a cut. Without terrain, that of the lowest obstacle's top, or NaN. */
static double lowest_floor(const Cut *cut)
{
    return isnan(cut->terrain) && cut->slab_count > 0 ? cut->slabs[cut->slab_count - 1].high
                                                      : cut->terrain;
}

static Interval heights_shown(const CrossSection *cross_section)
{
    Interval body = INTERVAL_EMPTY;
    Interval floors = INTERVAL_EMPTY;
    for (int i = 0; i < cross_section->count; i++) {
        interval_add(&body, cross_section->cuts[i].body);
        interval_add(&floors, lowest_floor(&cross_section->cuts[i]));
    }
    const double low =
        clamp(floors.low, body.low - PROFILE_MAX_DEPTH * cross_section->margin, body.low);
    const double high = body.high + PROFILE_HEADROOM * cross_section->margin;
    return (Interval){low - PROFILE_BOTTOM_MARGIN * (high - low), high};
}

static double x_of(const Chart *chart, const Cut *cut)
{
    return chart_place(chart, (Point){cut->distance, 0}).x;
}

static double y_of(const Chart *chart, double height)
{
    return clamp(chart_place(chart, (Point){0, height}).y, 0, chart->height);
}

/*
 * Draws obstacles as columns of one path, so that no seams show. Each column shows the last cut
 * within its width that has an obstacle.
 */
static void put_obstacles(const Chart *chart, const CrossSection *cross_section)
{
    const Cut *shown = NULL;
    double left = 0;
    markup(chart->writer, "<path class='solid grey' opacity='.6' d='");
    for (int i = 0; i + 1 < cross_section->count; i++) {
        const Cut *cut = &cross_section->cuts[i];
        const double right = round(10 * (x_of(chart, cut) + x_of(chart, cut + 1)) / 2) / 10;
        shown = cut->slab_count > 0 ? cut : shown;
        if (right - left < MIN_COLUMN_WIDTH) {
            continue;
        }
        for (int slab = 0; shown != NULL && slab < shown->slab_count; slab++) {
            const double top = y_of(chart, shown->slabs[slab].high);
            const double bottom = y_of(chart, shown->slabs[slab].low);
            if (bottom > 0 && top < chart->height) {
                markup(chart->writer, "M%.1f %.1fH%.1fV%.1fH%.1fz", left, top, right,
                       greater(bottom, top + 1), left);
            }
        }
        shown = NULL;
        left = right;
    }
    markup(chart->writer, "'/>\n");
}

/* Each stretch of ground is closed along the foot of the chart. */
static void put_terrain(const Chart *chart, const CrossSection *cross_section)
{
    double pen = -HUGE_VAL;
    markup(chart->writer, "<path class='solid brown' opacity='.45' d='");
    for (int i = 0; i < cross_section->count; i++) {
        const Cut *cut = &cross_section->cuts[i];
        if (isnan(cut->terrain)) {
            continue;
        }
        const bool starts = i == 0 || isnan(cut[-1].terrain);
        const bool ends = i + 1 == cross_section->count || isnan(cut[1].terrain);
        const double x = x_of(chart, cut);
        if (starts) {
            markup(chart->writer, "M%.1f %.1f", x, chart->height);
        }
        if (starts || ends || x - pen >= MIN_COLUMN_WIDTH) {
            markup(chart->writer, "L%.1f %.1f", x, y_of(chart, cut->terrain));
            pen = x;
        }
        if (ends) {
            markup(chart->writer, "V%.1fz", chart->height);
        }
    }
    markup(chart->writer, "'/>\n");
}

static Point place_on_chart(const void *chart, Vec3 position, Point side_view)
{
    (void)position;
    return chart_place(chart, side_view);
}

void run_profile_write(Writer *writer, const RunHistory *history)
{
    const CrossSection *cross_section = &history->cross_section;
    section_begin(writer, "Side profile",
                  "The world cut open along the track, as the body found it, and a little beyond "
                  "each end. The axes differ in scale.");
    const Interval along = {-cross_section->margin,
                            cross_section->distance + cross_section->margin};
    const char *height = cross_section->radius > 0 ? "height above the radius" : "height";
    const Chart chart = chart_begin(
        writer,
        &(ChartDef){.width = CHART_FULL,
                    .height = PROFILE_HEIGHT,
                    .left = RUN_CHART_LEFT,
                    .x = {"distance along the track, seen from above", along, .exact = true},
                    .y = {height, heights_shown(cross_section), .exact = true}});
    const TrackView view = {place_on_chart, &chart, .seam = 0};
    const Cut *start = &cross_section->cuts[MARGIN_CUTS];
    put_terrain(&chart, cross_section);
    put_obstacles(&chart, cross_section);
    put_track(writer, history, &view);
    chart_scatter(&chart, &(Point){0, start->body}, 1, state_ink(WALK_WALKING));
    put_signs(writer, history, &view);
    chart_end(&chart);
    group_begin(writer, GROUP_KEYS);
    if (has_ground(&history->def->terrain)) {
        page_key(writer, SWATCH_PALE, INK_BROWN, "terrain");
    }
    if (history->def->obstacle_count > 0) {
        page_key(writer, SWATCH_BOX, INK_GREY, "obstacle");
    }
    put_track_keys(writer, history);
    group_end(writer);
    section_end(writer);
}
