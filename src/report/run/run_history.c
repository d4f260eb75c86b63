#include "report/run/run_history.h"

#include <stdlib.h>
#include <string.h>

enum { SMALLEST_PAGE = 4096 };

Status chronicle_create(const SimDef *def, Chronicle **chronicle, Error *error)
{
    *chronicle = calloc(1, sizeof **chronicle);
    if (*chronicle == NULL) {
        return FAIL_MEMORY(error);
    }
    /* Pages that came into use one by one would look like memory that grows with the run. */
    for (size_t at = 0; at < sizeof **chronicle; at += SMALLEST_PAGE) {
        ((volatile char *)*chronicle)[at] = 0;
    }
    (*chronicle)->def = def;
    (*chronicle)->period_steps = 1;
    (*chronicle)->transect.radius = is_planet(&def->terrain) ? def->terrain.planet.radius : 0;
    return TARSUS_OK;
}

/* `capacity` is even. A full list drops every second item. */
static void sieve_offer(Sieve *sieve, void *list, size_t capacity, const void *item, size_t size)
{
    char *items = list;
    if (sieve->offered++ % ((int64_t)1 << sieve->halvings) != 0) {
        return;
    }
    if ((size_t)sieve->kept == capacity) {
        for (size_t i = 1; i < capacity / 2; i++) {
            memcpy(items + i * size, items + 2 * i * size, size);
        }
        sieve->kept /= 2;
        sieve->halvings++;
    }
    memcpy(items + (size_t)sieve->kept++ * size, item, size);
}

static void spread_add(Spread *spread, Spread more)
{
    interval_add(&spread->range, more.range.low);
    interval_add(&spread->range, more.range.high);
    spread->sum += more.sum;
}

static void join_periods(Chronicle *chronicle)
{
    for (size_t i = 0; i < MOST_PERIODS / 2; i++) {
        Period both = chronicle->periods[2 * i];
        const Period *second = &chronicle->periods[2 * i + 1];
        both.steps += second->steps;
        both.states |= second->states;
        spread_add(&both.speed, second->speed);
        spread_add(&both.height, second->height);
        for (int leg = 0; leg < MAX_LEGS; leg++) {
            both.present[leg] += second->present[leg];
            both.planted[leg] += second->planted[leg];
        }
        chronicle->periods[i] = both;
    }
    chronicle->period_count = MOST_PERIODS / 2;
    chronicle->period_steps *= 2;
}

static void add_to_period(Chronicle *chronicle, int64_t step, const Pose *pose)
{
    if (step == chronicle->period_count * chronicle->period_steps) {
        if (chronicle->period_count == MOST_PERIODS) {
            join_periods(chronicle);
        }
        chronicle->periods[chronicle->period_count++] =
            (Period){.speed = {INTERVAL_EMPTY, 0}, .height = {INTERVAL_EMPTY, 0}};
    }
    Period *period = &chronicle->periods[chronicle->period_count - 1];
    period->steps++;
    period->states |= 1U << pose->state;
    spread_add(&period->speed, (Spread){{pose->speed, pose->speed}, pose->speed});
    spread_add(&period->height, (Spread){{pose->height, pose->height}, pose->height});
    for (int leg = 0; leg < pose->leg_count; leg++) {
        period->present[leg]++;
        period->planted[leg] += pose->legs[leg].planted ? 1 : 0;
    }
}

Interval period_time(const Chronicle *chronicle, int index)
{
    const double length = (double)chronicle->period_steps / chronicle->def->rate;
    return (Interval){index * length, lesser((index + 1) * length, chronicle->time)};
}

static void add_to_phases(Chronicle *chronicle, const Pose *pose)
{
    const double time = chronicle->time;
    for (int leg = 0; leg < chronicle->most_legs; leg++) {
        int *open = &chronicle->open_phases[leg];
        Phase *phase = *open > 0 ? &chronicle->phases[*open - 1] : NULL;
        if (phase != NULL) {
            phase->time.high = time;
        }
        if (leg >= pose->leg_count) {
            *open = 0;
        } else if (phase == NULL || phase->planted != pose->legs[leg].planted) {
            chronicle->phases[chronicle->phase_count++] =
                (Phase){{time, time}, leg, pose->legs[leg].planted};
            *open = chronicle->phase_count;
        }
    }
    chronicle->phases_end = time;
}

static void add_notice(Chronicle *chronicle, const World *world, const Pose *pose, Notice notice)
{
    if (notice.kind == NOTICE_PLANT && notice.leg < pose->leg_count) {
        sieve_offer(&chronicle->footfall_sieve, chronicle->footfalls, MOST_FOOTFALLS,
                    &pose->legs[notice.leg].foot, sizeof(Vec3));
    }
    if (notice.kind == NOTICE_PLANT || notice.kind == NOTICE_LIFT) {
        return;
    }
    const Incident incident = {notice, chronicle->time, chronicle->transect.distance,
                               transect_altitude(&chronicle->transect, world, pose->position),
                               pose->position};
    sieve_offer(&chronicle->incident_sieves[notice.kind], chronicle->incidents[notice.kind],
                MOST_INCIDENTS, &incident, sizeof incident);
    if (chronicle->incident_count < FIRST_INCIDENTS) {
        chronicle->first_incidents[chronicle->incident_count] = incident;
    }
    chronicle->incident_count++;
}

void chronicle_add(Chronicle *chronicle, const Sim *sim)
{
    const World *world = sim_world(sim);
    const Pose *pose = sim_pose(sim);
    chronicle->time = sim_time(sim);
    chronicle->most_legs = clamp_int(pose->leg_count, chronicle->most_legs, MAX_LEGS);
    if (sim_step_count(sim) == 0) {
        transect_begin(&chronicle->transect, world, pose,
                       bones_reach(&chronicle->def->spider.bone_lengths));
    }
    transect_extend(&chronicle->transect, world, pose);
    add_to_period(chronicle, sim_step_count(sim), pose);
    if (chronicle->phase_count + MAX_LEGS <= MOST_PHASES) {
        add_to_phases(chronicle, pose);
    }
    int count = 0;
    const Notice *notices = sim_notices(sim, &count);
    for (int i = 0; i < count; i++) {
        add_notice(chronicle, world, pose, notices[i]);
    }
    if (sim_finished(sim)) {
        transect_end(&chronicle->transect, world, pose);
        chronicle->pose = *pose;
    }
}
