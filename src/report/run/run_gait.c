/*
 * The gait diagram of a run's report: a row for each leg, with a bar for each stance and swing. A
 * long run shows the share of time in stance instead. Each leg's phase follows it.
 */
#include "report/run/leg_phase.h"
#include "report/run/run_report.h"

#include <stdio.h>

enum {
    MAX_ROW_HEIGHT = 18, /* Pixels. */
    MIN_ROW_HEIGHT = 7,
    DIAGRAM_HEIGHT = 320,
    PHASE_ROW_HEIGHT = 30,
    SHADES = 10,
    PERIODS_IN_COLUMN = 4,
    MAX_TITLE = 80
};

#define BAR_THICKNESS 0.72 /* Of a row. */
#define PALEST 0.14        /* The opacity of a swing. */

/* In seconds, at a tempo of 1. */
#define CLOSE_UP 8.0
#define LONGEST_IN_BARS 150.0 /* Beyond this, a stance is too narrow to see. */

static const Ink side_inks[2] = {INK_BLUE, INK_ORANGE};

int leg_row(const RunHistory *history, int slot)
{
    return slot / 2 + slot % 2 * history->side_legs[0];
}

static int row_count(const RunHistory *history)
{
    return history->side_legs[0] + history->side_legs[1];
}

Axis leg_axis(const RunHistory *history, const char *names[MAX_SLOTS])
{
    for (int slot = 0; slot < MAX_SLOTS; slot++) {
        if (slot / 2 < history->side_legs[slot % 2]) {
            names[leg_row(history, slot)] = leg_name(slot);
        }
    }
    return (Axis){.names = names, .name_count = row_count(history)};
}

static Chart begin_diagram(Writer *writer, const RunHistory *history, const char *title,
                           Interval time)
{
    const int legs = row_count(history);
    const char *names[MAX_SLOTS];
    ChartDef def = {title, CHART_FULL, .left = RUN_CHART_LEFT,
                    .x = {"time (s)", time, .exact = true}, .y = leg_axis(history, names)};
    def.height = chart_height_for(
        &def, legs * clamp_int(DIAGRAM_HEIGHT / legs, MIN_ROW_HEIGHT, MAX_ROW_HEIGHT));
    return chart_begin(writer, &def);
}

/*
 * Bars are the strokes of one path, which takes the fewest bytes. `share` is the share of time in
 * stance, and sets their opacity.
 */
static void begin_bars(const Chart *chart, const RunHistory *history, int side, double share)
{
    markup(chart->writer, "<path class='bars %s' opacity='%.2f' stroke-width='%.1f' d='",
           ink_class(side_inks[side]), lerp(PALEST, 1, share),
           BAR_THICKNESS * chart->height / row_count(history));
}

static void put_bar(const Chart *chart, int row, Interval time)
{
    const Point from = chart_place(chart, (Point){time.low, row});
    const double to = chart_place(chart, (Point){time.high, row}).x;
    if (to >= 0 && from.x <= chart->width) {
        markup(chart->writer, "M%.1f %.1fH%.1f", greater(from.x, 0), from.y,
               lesser(to, chart->width));
    }
}

static void put_phases(Writer *writer, const RunHistory *history, const char *title, Interval time)
{
    const Chart chart = begin_diagram(writer, history, title, time);
    for (int side = 0; side < 2; side++) {
        for (int planted = 0; planted < 2; planted++) {
            begin_bars(&chart, history, side, planted);
            for (int i = 0; i < history->phase_count; i++) {
                const Phase *phase = &history->phases[i];
                if (phase->slot % 2 == side && phase->planted == planted) {
                    put_bar(&chart, leg_row(history, phase->slot), phase->time);
                }
            }
            markup(writer, "'/>\n");
        }
    }
    chart_end(&chart);
}

/* From 0 for a foot that was never down to SHADES, or −1 where there was no such leg. */
static int shade_of(const RunHistory *history, int slot, int first)
{
    double present = 0;
    double planted = 0;
    for (int i = first; i < first + PERIODS_IN_COLUMN && i < history->period_count; i++) {
        present += history->slot_steps[slot][i].present;
        planted += history->slot_steps[slot][i].planted;
    }
    return present > 0 ? (int)round((double)SHADES * planted / present) : -1;
}

static void put_shade(const Chart *chart, const RunHistory *history, int slot, int shade)
{
    for (int first = 0, end = 0; first < history->period_count; first = end += PERIODS_IN_COLUMN) {
        while (shade_of(history, slot, end) == shade) {
            end += PERIODS_IN_COLUMN;
        }
        if (end > first) {
            put_bar(
                chart, leg_row(history, slot),
                (Interval){period_time(history, first).low, period_time(history, end - 1).high});
        }
    }
}

static void put_shares(Writer *writer, const RunHistory *history)
{
    const Chart chart = begin_diagram(
        writer, history, "The whole run: the stronger the colour, the more of the time in stance",
        (Interval){0, history->time});
    for (int side = 0; side < 2; side++) {
        for (int shade = 0; shade <= SHADES; shade++) {
            begin_bars(&chart, history, side, shade / (double)SHADES);
            for (int slot = side; slot / 2 < history->side_legs[side]; slot += 2) {
                put_shade(&chart, history, slot, shade);
            }
            markup(writer, "'/>\n");
        }
    }
    chart_end(&chart);
}

static void put_close_up(Writer *writer, const RunHistory *history, double tempo)
{
    for (int i = 0; i < history->phase_count; i++) {
        if (!history->phases[i].planted) {
            const double start = floor(history->phases[i].time.low / tempo);
            const double end = lesser((start + CLOSE_UP) * tempo, history->phases_end);
            put_phases(writer, history, "The first steps",
                       (Interval){greater(end - CLOSE_UP * tempo, 0), end});
            return;
        }
    }
}

/* A leg's mean swing and stance, which wrap round the cycle, under a dot for each phase of a lift.
 */
static void put_cycle(const Chart *chart, int row, Ink ink, const LegPhase *leg)
{
    const Interval bar = {row - BAR_THICKNESS / 2, row + BAR_THICKNESS / 2};
    chart_box(chart, (Interval){0, 1}, bar, SWATCH_PALE, ink, NULL);
    for (int turn = -1; turn <= 1; turn++) {
        const double lift = leg->phase + turn;
        const Interval stance = {greater(lift - leg->duty, 0), lesser(lift, 1)};
        if (stance.low < stance.high) {
            chart_box(chart, stance, bar, SWATCH_BOX, ink, NULL);
        }
    }
    Point lifts[PHASE_BINS];
    for (int i = 0; i < PHASE_BINS; i++) {
        lifts[i] = (Point){leg->seen[i] ? i / (double)PHASE_BINS : (double)NAN, row};
    }
    chart_scatter(chart, lifts, PHASE_BINS, INK_PLAIN);
}

static void put_phase_row(Writer *writer, const char *name, const LegPhase *leg)
{
    const double hundredths = round(100 * leg->phase);
    table_row(writer);
    table_text(writer, name, INK_PLAIN);
    markup(writer,
           "<td class='number'>%.2f</td><td class='number'>%.2f</td><td class='number'>%.2f</td>",
           hundredths < 100 ? hundredths / 100 : 0, leg->locking, leg->duty);
}

static void put_leg_phases(Writer *writer, const RunHistory *history)
{
    static const char *const headings[] = {"Leg", ">Phase", ">Locking", ">Duty factor"};
    const char *names[MAX_SLOTS];
    char title[MAX_TITLE];
    snprintf(title, sizeof title, "share of the cycle of %s", leg_name(reference_slot(history)));
    ChartDef def = {"The mean cycle, with a dot where a foot lifted", .x = {title, .range = {0, 1}},
                    .y = leg_axis(history, names)};
    def.height = chart_height_for(&def, PHASE_ROW_HEIGHT * row_count(history));
    LegPhase rows[MAX_SLOTS] = {0};
    section_begin(
        writer, "Phases",
        "A leg's phase is the share of the first leg's cycle at which it lifts. Its locking "
        "is 1 if that is the same in every cycle, and near 0 if it drifts.");
    group_begin(writer, GROUP_COLUMNS);
    const Chart chart = chart_begin(writer, &def);
    for (int slot = 0; slot < MAX_SLOTS; slot++) {
        const LegPhase leg =
            slot / 2 < history->side_legs[slot % 2] ? leg_phase(history, slot) : (LegPhase){0};
        if (leg.lifts > 0) {
            rows[leg_row(history, slot)] = leg;
            put_cycle(&chart, leg_row(history, slot), side_inks[slot % 2], &leg);
        }
    }
    chart_end(&chart);
    table_begin(writer, headings, COUNT_OF(headings));
    for (int row = 0; row < row_count(history); row++) {
        if (rows[row].lifts > 0) {
            put_phase_row(writer, names[row], &rows[row]);
        }
    }
    table_end(writer);
    group_end(writer);
    section_end(writer);
}

void run_gait_write(Writer *writer, const RunHistory *history)
{
    const double tempo = history->def->spider.tempo;
    section_begin(writer, "Gait",
                  "A row for each leg, numbered from the front. In stance its foot is on the "
                  "ground, and in swing it is in the air.");
    if (history->time <= LONGEST_IN_BARS * tempo && history->phases_end == history->time) {
        put_phases(writer, history, "The whole run", (Interval){0, history->time});
    } else {
        put_shares(writer, history);
    }
    if (history->time > 2 * CLOSE_UP * tempo) {
        put_close_up(writer, history, tempo);
    }
    group_begin(writer, GROUP_KEYS);
    page_key(writer, SWATCH_BOX, side_inks[0], "left stance");
    page_key(writer, SWATCH_PALE, side_inks[0], "left swing");
    page_key(writer, SWATCH_BOX, side_inks[1], "right stance");
    page_key(writer, SWATCH_PALE, side_inks[1], "right swing");
    group_end(writer);
    section_end(writer);
    if (leg_phase(history, reference_slot(history)).lifts > 0) {
        put_leg_phases(writer, history);
    }
}
