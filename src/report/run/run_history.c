#include "report/run/run_history.h"

#include <stdlib.h>
#include <string.h>

enum { SMALLEST_PAGE = 4096 };

Status run_history_create(const SimDef *def, RunHistory **history, Error *error)
{
    *history = calloc(1, sizeof **history);
    if (*history == NULL) {
        return FAIL_MEMORY(error);
    }
    /* Touch the pages now, or the process's resident memory would seem to grow with the run. */
    for (size_t at = 0; at < offsetof(RunHistory, slot_steps); at += SMALLEST_PAGE) {
        ((volatile char *)*history)[at] = 0;
    }
    (*history)->def = def;
    (*history)->period_steps = 1;
    (*history)->cross_section.radius = is_planet(&def->terrain) ? def->terrain.planet.radius : 0;
    return TARSUS_OK;
}

/*
 * Adds `item` to `list` if it is one of those to keep. A full list first drops every second item.
 * `capacity` must be even.
 */
static void decimator_offer(Decimator *decimator, void *list, size_t capacity, const void *item,
                            size_t size)
{
    char *items = list;
    if (decimator->offered++ % ((int64_t)1 << decimator->halvings) != 0) {
        return;
    }
    if ((size_t)decimator->kept == capacity) {
        for (size_t i = 1; i < capacity / 2; i++) {
            memcpy(items + i * size, items + 2 * i * size, size);
        }
        decimator->kept /= 2;
        decimator->halvings++;
    }
    memcpy(items + (size_t)decimator->kept++ * size, item, size);
}

static void stats_merge(PeriodStats *stats, PeriodStats more)
{
    interval_add(&stats->range, more.range.low);
    interval_add(&stats->range, more.range.high);
    stats->sum += more.sum;
}

static int slots_used(const RunHistory *history)
{
    return 2 * clamp_int(history->side_legs[0], history->side_legs[1], MAX_LEGS);
}

static void join_periods(RunHistory *history)
{
    for (size_t i = 0; i < MAX_PERIODS / 2; i++) {
        Period both = history->periods[2 * i];
        const Period *second = &history->periods[2 * i + 1];
        both.steps += second->steps;
        both.states |= second->states;
        stats_merge(&both.speed, second->speed);
        stats_merge(&both.height, second->height);
        history->periods[i] = both;
    }
    for (int slot = 0; slot < slots_used(history); slot++) {
        SlotSteps *steps = history->slot_steps[slot];
        for (size_t i = 0; i < MAX_PERIODS / 2; i++) {
            steps[i] = (SlotSteps){steps[2 * i].present + steps[2 * i + 1].present,
                                   steps[2 * i].planted + steps[2 * i + 1].planted};
        }
        memset(steps + MAX_PERIODS / 2, 0, MAX_PERIODS / 2 * sizeof *steps);
    }
    history->period_count = MAX_PERIODS / 2;
    history->period_steps *= 2;
}

static void add_to_period(RunHistory *history, int64_t step, const Pose *pose)
{
    if (step == history->period_count * history->period_steps) {
        if (history->period_count == MAX_PERIODS) {
            join_periods(history);
        }
        history->periods[history->period_count++] =
            (Period){.speed = {INTERVAL_EMPTY, 0}, .height = {INTERVAL_EMPTY, 0}};
    }
    Period *period = &history->periods[history->period_count - 1];
    period->steps++;
    period->states |= 1U << pose->state;
    stats_merge(&period->speed, (PeriodStats){{pose->speed, pose->speed}, pose->speed});
    stats_merge(&period->height, (PeriodStats){{pose->height, pose->height}, pose->height});
    for (const LegPose *leg = pose->legs; leg < pose->legs + pose->leg_count; leg++) {
        int *side_legs = &history->side_legs[leg->slot % 2];
        *side_legs = clamp_int(leg->slot / 2 + 1, *side_legs, MAX_LEGS);
        SlotSteps *steps = &history->slot_steps[leg->slot][history->period_count - 1];
        steps->present++;
        steps->planted += leg->planted ? 1 : 0;
    }
}

Interval period_time(const RunHistory *history, int index)
{
    const double length = (double)history->period_steps / history->def->rate;
    return (Interval){index * length, lesser((index + 1) * length, history->time)};
}

static void add_to_phases(RunHistory *history, const Pose *pose)
{
    const double time = history->time;
    const int slots = slots_used(history);
    const LegPose *leg = pose->legs;
    for (int slot = 0; slot < slots; slot++) {
        int *open = &history->open_phases[slot];
        Phase *phase = *open > 0 ? &history->phases[*open - 1] : NULL;
        if (phase != NULL) {
            phase->time.high = time;
        }
        if (leg == pose->legs + pose->leg_count || leg->slot != slot) {
            *open = 0;
            continue;
        }
        if (phase == NULL || phase->planted != leg->planted) {
            history->phases[history->phase_count++] = (Phase){{time, time}, slot, leg->planted};
            *open = history->phase_count;
        }
        leg++;
    }
    history->phases_end = time;
}

static void add_event(RunHistory *history, const World *world, const Pose *pose, WalkEvent event)
{
    if (event.kind == EVENT_PLANT && event.leg < pose->leg_count) {
        decimator_offer(&history->footfall_decimator, history->footfalls, MAX_FOOTFALLS,
                        &pose->legs[event.leg].foot, sizeof(Vec3));
    }
    if (event.kind == EVENT_PLANT || event.kind == EVENT_LIFT) {
        return;
    }
    const LocatedEvent located = {
        event,
        pose_slot(pose, event.leg),
        history->time,
        history->cross_section.distance,
        cross_section_altitude(&history->cross_section, world, pose->position),
        pose->position};
    decimator_offer(&history->event_decimators[event.kind], history->marked_events[event.kind],
                    MAX_EVENTS_OF_KIND, &located, sizeof located);
    if (history->event_count < MAX_LISTED_EVENTS) {
        history->listed_events[history->event_count] = located;
    }
    history->event_count++;
}

void run_history_add(RunHistory *history, const Sim *sim)
{
    const World *world = sim_world(sim);
    const Pose *pose = sim_pose(sim);
    history->time = sim_time(sim);
    if (sim_step_count(sim) == 0) {
        cross_section_begin(&history->cross_section, world, pose,
                            spider_reach(&history->def->spider));
    }
    cross_section_extend(&history->cross_section, world, pose);
    add_to_period(history, sim_step_count(sim), pose);
    if (history->phase_count + MAX_LEGS <= MAX_PHASES) {
        add_to_phases(history, pose);
    }
    joint_history_add(&history->joints, sim);
    int count = 0;
    const WalkEvent *events = sim_walk_events(sim, &count);
    for (int i = 0; i < count; i++) {
        add_event(history, world, pose, events[i]);
    }
    if (sim_finished(sim)) {
        cross_section_end(&history->cross_section, world, pose);
        history->pose = *pose;
    }
}
