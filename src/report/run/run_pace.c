/*
 * The charts of speed and body height over time in a run's report, shaded where the spider
 * detoured, climbed, jumped or was blocked.
 */
#include "report/run/run_marks.h"
#include "report/run/run_report.h"

#include <stdio.h>

enum { PACE_HEIGHT = 200 };

#define PACE_HEADROOM 1.1

static const WalkState shaded_states[] = {WALK_DETOURING, WALK_CLIMBING, WALK_JUMPING,
                                          WALK_BLOCKED};

static Ink shade_ink(WalkState state)
{
    return state == WALK_BLOCKED ? INK_RED : state_ink(state);
}

static void shade_state(const Chart *chart, const RunHistory *history, WalkState state)
{
    for (int first = 0, end = 0; first < history->period_count; first = ++end) {
        while (end < history->period_count && (history->periods[end].states & 1U << state)) {
            end++;
        }
        if (end > first) {
            const Interval time = {period_time(history, first).low,
                                   period_time(history, end - 1).high};
            chart_box(chart, time, chart->y, SWATCH_PALE, shade_ink(state), NULL);
        }
    }
}

static const PeriodStats *speed_in(const Period *period)
{
    return &period->speed;
}

static const PeriodStats *height_in(const Period *period)
{
    return &period->height;
}

static void put_measure(Writer *writer, const RunHistory *history, const char *title,
                        const char *unit, const PeriodStats *(*stats_in)(const Period *period))
{
    Point means[MAX_PERIODS], lows[MAX_PERIODS], highs[MAX_PERIODS];
    Interval range = {0, 0};
    for (int i = 0; i < history->period_count; i++) {
        const Period *period = &history->periods[i];
        const PeriodStats *stats = stats_in(period);
        const double time =
            period_time(history, i).low + (period->steps - 1) / 2 / history->def->rate;
        means[i] = (Point){time, stats->sum / period->steps};
        lows[i] = (Point){time, stats->range.low};
        highs[i] = (Point){time, stats->range.high};
        interval_add(&range, stats->range.low);
        interval_add(&range, stats->range.high * PACE_HEADROOM);
    }
    const Chart chart =
        chart_begin(writer,
                    &(ChartDef){title, CHART_FULL, PACE_HEIGHT, RUN_CHART_LEFT,
                                .x = {"time (s)", {0, history->time}, .exact = true},
                                .y = {unit, range, .exact = true}});
    for (size_t i = 0; i < COUNT_OF(shaded_states); i++) {
        shade_state(&chart, history, shaded_states[i]);
    }
    chart_band(&chart, lows, highs, (size_t)history->period_count, INK_BLUE);
    chart_line(&chart, means, (size_t)history->period_count, INK_BLUE);
    chart_end(&chart);
}

void run_pace_write(Writer *writer, const RunHistory *history)
{
    section_begin(writer, "Speed and height", NULL);
    put_measure(writer, history, "Speed", "units a second", speed_in);
    put_measure(writer, history, "Height of the body above its feet", "units", height_in);
    group_begin(writer, GROUP_KEYS);
    if (history->period_steps > 1) {
        char label[sizeof "mean over  s" + sizeof(ShortNumber)];
        snprintf(label, sizeof label, "mean over %s s",
                 short_number(period_time(history, 0).high, 2).text);
        page_key(writer, SWATCH_LINE, INK_BLUE, label);
        page_key(writer, SWATCH_PALE, INK_BLUE, "least to most");
    }
    for (size_t i = 0; i < COUNT_OF(shaded_states); i++) {
        const WalkState state = shaded_states[i];
        if (states_seen(history) & 1U << state) {
            page_key(writer, SWATCH_PALE, shade_ink(state), walk_state_name(state));
        }
    }
    group_end(writer);
    section_end(writer);
}
