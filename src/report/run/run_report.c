#include "report/run/run_report.h"

#include <stdio.h>

enum { FIGURE_DIGITS = 4, METRIC_DIGITS = 6, TEXT_SIZE = 2 * sizeof(ShortNumber) + 64 };

/* Longer lists of an event's keys are cut to about this many ems. */
#define LONGEST_DETAIL 120.0

typedef struct {
    ExpectResult all[SUMMARY_METRIC_COUNT];
    int count, met;
} Verdicts;

static Verdicts judge(const RunReport *run)
{
    Verdicts verdicts = {.met = 0};
    verdicts.count = scene_check_expect(run->scene, run->summary, verdicts.all);
    for (int i = 0; i < verdicts.count; i++) {
        verdicts.met += verdicts.all[i].met;
    }
    return verdicts;
}

static void put_headlines(Writer *writer, const Summary *summary, const Verdicts *verdicts)
{
    static const Ink outcome_inks[OUTCOME_COUNT] = {[OUTCOME_ARRIVED] = INK_GREEN,
                                                    [OUTCOME_BLOCKED] = INK_RED,
                                                    [OUTCOME_TIMEOUT] = INK_ORANGE,
                                                    [OUTCOME_IDLE] = INK_PLAIN};
    char text[TEXT_SIZE];
    group_begin(writer, GROUP_TILES);
    page_tile(writer, "Status", outcome_name(summary->status), outcome_inks[summary->status]);
    snprintf(text, sizeof text, "%s s", short_number(summary->time, FIGURE_DIGITS).text);
    page_tile(writer, "Time", text, INK_PLAIN);
    page_tile(writer, "Distance", short_number(summary->distance, FIGURE_DIGITS).text, INK_PLAIN);
    page_tile(writer, "Footsteps", short_number((double)summary->footsteps, FIGURE_DIGITS).text,
              INK_PLAIN);
    page_tile(writer, "Teleports", short_number((double)summary->teleports, FIGURE_DIGITS).text,
              summary->teleports > 0 ? INK_ORANGE : INK_PLAIN);
    if (verdicts->count > 0) {
        snprintf(text, sizeof text, "%d of %d met", verdicts->met, verdicts->count);
        page_tile(writer, "Expectations", text,
                  verdicts->met == verdicts->count ? INK_GREEN : INK_RED);
    }
    group_end(writer);
}

static void put_verdict(Writer *writer, const Verdicts *verdicts, const Metric *metric)
{
    for (const ExpectResult *verdict = verdicts->all; verdict < verdicts->all + verdicts->count;
         verdict++) {
        if (verdict->metric == metric) {
            char text[sizeof verdict->wanted + sizeof "✗ failed: "];
            snprintf(text, sizeof text, "%s: %s", verdict->met ? "✓ met" : "✗ failed",
                     verdict->wanted);
            table_text(writer, text, verdict->met ? INK_GREEN : INK_RED);
            return;
        }
    }
    table_text(writer, "", INK_PLAIN);
}

static void put_metrics(Writer *writer, const Summary *summary, const Verdicts *verdicts)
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
        put_verdict(writer, verdicts, metric);
        table_text(writer, metric->help, INK_GREY);
    }
    table_end(writer);
    section_end(writer);
}

static void put_incident(Writer *writer, const LocatedEvent *incident)
{
    const WalkEvent *event = &incident->event;
    table_row(writer);
    markup(writer, "<td class='number'>%.2f</td><td class='number'>%.1f</td>", incident->time,
           incident->distance);
    table_text(writer, walk_event_name(event->kind), INK_PLAIN);
    markup(writer, "<td class='grey'>%s", leg_name(event->leg));
    if (event->text != NULL) {
        markup_cut(writer, event->text, LONGEST_DETAIL);
    } else if (event->number >= 0) {
        markup(writer, "target %d", event->number);
    }
    markup(writer, "</td>");
}

static void put_incidents(Writer *writer, const RunHistory *history)
{
    static const char *const headings[] = {">Time (s)", ">Distance", "Event", "Detail"};
    char note[TEXT_SIZE] = "All but the lifts and plants of the feet.";
    if (history->incident_count > FIRST_INCIDENTS) {
        snprintf(note, sizeof note,
                 "The first %d of %s, apart from the lifts and plants of the feet.",
                 FIRST_INCIDENTS, short_number((double)history->incident_count, 1).text);
    }
    section_begin(writer, "Events", note);
    table_begin(writer, headings, COUNT_OF(headings));
    for (int i = 0; i < history->incident_count && i < FIRST_INCIDENTS; i++) {
        put_incident(writer, &history->first_incidents[i]);
    }
    table_end(writer);
    section_end(writer);
}

Status run_report_write(Writer *writer, const RunReport *run, Error *error)
{
    const Verdicts verdicts = judge(run);
    page_begin(writer, "Tarsus run", scene_name(run->scene));
    put_headlines(writer, run->summary, &verdicts);
    TRY(run_map_write(writer, run, error));
    run_profile_write(writer, run->history);
    if (run->summary->steps > 0) {
        run_gait_write(writer, run->history);
        run_pace_write(writer, run->history);
    }
    put_metrics(writer, run->summary, &verdicts);
    if (run->history->incident_count > 0) {
        put_incidents(writer, run->history);
    }
    page_end(writer);
    return TARSUS_OK;
}
