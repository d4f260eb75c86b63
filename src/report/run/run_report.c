#include "report/run/run_report.h"

#include <stdio.h>

enum { HEADLINE_DIGITS = 4, METRIC_DIGITS = 6, TEXT_SIZE = 2 * sizeof(ShortNumber) + 64 };

/* Longer lists of an event's keys are cut to about this many ems. */
#define LONGEST_DETAIL 120.0

typedef struct {
    ExpectResult all[SUMMARY_METRIC_COUNT];
    int count, met;
} ExpectResults;

static ExpectResults check_expectations(const RunReport *run)
{
    ExpectResults results = {.met = 0};
    results.count = scene_check_expect(run->scene, run->summary, results.all);
    for (int i = 0; i < results.count; i++) {
        results.met += results.all[i].met;
    }
    return results;
}

static void put_headlines(Writer *writer, const Summary *summary, const ExpectResults *results)
{
    static const Ink outcome_inks[OUTCOME_COUNT] = {[OUTCOME_ARRIVED] = INK_GREEN,
                                                    [OUTCOME_BLOCKED] = INK_RED,
                                                    [OUTCOME_TIMEOUT] = INK_ORANGE,
                                                    [OUTCOME_IDLE] = INK_PLAIN,
                                                    [OUTCOME_DRIVING] = INK_PLAIN};
    char text[TEXT_SIZE];
    group_begin(writer, GROUP_TILES);
    page_tile(writer, "Status", outcome_name(summary->status), outcome_inks[summary->status]);
    snprintf(text, sizeof text, "%s s", short_number(summary->time, HEADLINE_DIGITS).text);
    page_tile(writer, "Time", text, INK_PLAIN);
    page_tile(writer, "Distance", short_number(summary->distance, HEADLINE_DIGITS).text, INK_PLAIN);
    page_tile(writer, "Footsteps", short_number((double)summary->footsteps, HEADLINE_DIGITS).text,
              INK_PLAIN);
    page_tile(writer, "Teleports", short_number((double)summary->teleports, HEADLINE_DIGITS).text,
              summary->teleports > 0 ? INK_ORANGE : INK_PLAIN);
    if (results->count > 0) {
        snprintf(text, sizeof text, "%d of %d met", results->met, results->count);
        page_tile(writer, "Expectations", text,
                  results->met == results->count ? INK_GREEN : INK_RED);
    }
    group_end(writer);
}

static void put_expect_result(Writer *writer, const ExpectResults *results, const Metric *metric)
{
    for (const ExpectResult *result = results->all; result < results->all + results->count;
         result++) {
        if (result->metric == metric) {
            char text[sizeof result->wanted + sizeof "✗ failed: "];
            snprintf(text, sizeof text, "%s: %s", result->met ? "✓ met" : "✗ failed",
                     result->wanted);
            table_text(writer, text, result->met ? INK_GREEN : INK_RED);
            return;
        }
    }
    table_text(writer, "", INK_PLAIN);
}

static void put_metrics(Writer *writer, const Summary *summary, const ExpectResults *results)
{
    static const char *const headings[] = {"Metric", ">Value", "Expect", "Meaning"};
    section_begin(writer, "Metrics", NULL);
    table_begin(writer, headings, COUNT_OF(headings));
    for (int i = 0; i < SUMMARY_METRIC_COUNT; i++) {
        const Metric *metric = &summary_metrics[i];
        char text[DECIMAL_SHORT_MAX];
        table_row(writer);
        table_text(writer, metric->name, INK_PLAIN);
        if (metric->type == METRIC_NUMBER) {
            table_value(writer, short_number(metric_number(metric, summary), METRIC_DIGITS).text);
        } else {
            table_value(writer, metric_text(text, metric, summary));
        }
        put_expect_result(writer, results, metric);
        table_text(writer, metric->help, INK_GREY);
    }
    table_end(writer);
    section_end(writer);
}

/* From version 2 on, they keep their digits however small the creature is. */
static void put_time_and_distance(Writer *writer, const RunReport *run, const LocatedEvent *located)
{
    if (scene_version(run->scene) > 1) {
        table_value(writer, short_number(located->time, HEADLINE_DIGITS).text);
        table_value(writer, short_number(located->distance, HEADLINE_DIGITS).text);
    } else {
        markup(writer, "<td class='number'>%.2f</td><td class='number'>%.1f</td>", located->time,
               located->distance);
    }
}

static void put_event(Writer *writer, const RunReport *run, const LocatedEvent *located)
{
    const WalkEvent *event = &located->event;
    table_row(writer);
    put_time_and_distance(writer, run, located);
    table_text(writer, walk_event_name(event->kind), INK_PLAIN);
    markup(writer, "<td class='grey'>%s", leg_name(located->slot));
    if (event->text != NULL) {
        markup_cut(writer, event->text, LONGEST_DETAIL);
    } else if (event->number >= 0) {
        markup(writer, "target %d", event->number);
    }
    markup(writer, "</td>");
}

static void put_events(Writer *writer, const RunReport *run)
{
    const RunHistory *history = run->history;
    static const char *const headings[] = {">Time (s)", ">Distance", "Event", "Detail"};
    char note[TEXT_SIZE] = "All but the lifts and plants of the feet.";
    if (history->event_count > MAX_LISTED_EVENTS) {
        snprintf(note, sizeof note,
                 "The first %d of %s, apart from the lifts and plants of the feet.",
                 MAX_LISTED_EVENTS, short_number((double)history->event_count, 1).text);
    }
    section_begin(writer, "Events", note);
    table_begin(writer, headings, COUNT_OF(headings));
    for (int i = 0; i < history->event_count && i < MAX_LISTED_EVENTS; i++) {
        put_event(writer, run, &history->listed_events[i]);
    }
    table_end(writer);
    section_end(writer);
}

Status run_report_write(Writer *writer, const RunReport *run, Error *error)
{
    const ExpectResults results = check_expectations(run);
    page_begin(writer, "Tarsus run", scene_name(run->scene));
    put_headlines(writer, run->summary, &results);
    TRY(run_map_write(writer, run, error));
    run_profile_write(writer, run->history);
    if (run->summary->steps > 0) {
        run_gait_write(writer, run->history);
        run_pace_write(writer, run->history);
        run_joints_write(writer, run->history);
    }
    put_metrics(writer, run->summary, &results);
    if (run->history->event_count > 0) {
        put_events(writer, run);
    }
    page_end(writer);
    return TARSUS_OK;
}
