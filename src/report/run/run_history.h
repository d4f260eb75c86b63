/*
 * Records what a run's HTML report shows: the track, speed and height over time, each leg's stances
 * and swings, joint angles, footfalls and events. Its size is fixed, so a longer run is kept more
 * coarsely.
 */
#ifndef REPORT_RUN_RUN_HISTORY_H
#define REPORT_RUN_RUN_HISTORY_H

#include "report/run/cross_section.h"
#include "report/run/joint_history.h"
#include "sim/sim.h"

enum {
    MAX_PERIODS = 1024,
    MAX_PHASES = 16384,
    MAX_FOOTFALLS = 16384,
    MAX_EVENTS_OF_KIND = 96, /* Of each kind. */
    MAX_LISTED_EVENTS = 200,
    WALK_EVENT_KINDS = EVENT_CHANGE + 1
};

typedef struct {
    Interval range;
    double sum;
} PeriodStats;

/* Totals over consecutive steps. When the array fills, periods are merged in pairs. */
typedef struct {
    double steps;
    PeriodStats speed, height;
    unsigned states; /* A bit for each WalkState that came up. */
} Period;

/* The steps of a period in which a slot's leg existed, and stood. */
typedef struct {
    uint32_t present, planted;
} SlotSteps;

/* One stance or one swing. */
typedef struct {
    Interval time;
    int slot;
    bool planted;
} Phase;

/* An event other than a lift or a plant, and where the body then was. */
typedef struct {
    WalkEvent event;
    int slot; /* Of the event's leg, or NO_LEG. */
    double time, distance, altitude;
    Vec3 position;
} LocatedEvent;

/* Thins a stream of items to fit a fixed list, by keeping one in every 2^`halvings`. */
typedef struct {
    int64_t offered;
    int kept, halvings;
} Decimator;

typedef struct {
    const SimDef *def;
    double time;
    Pose pose; /* At the last step. */
    CrossSection cross_section;

    Period periods[MAX_PERIODS];
    int period_count;
    int64_t period_steps;

    Phase phases[MAX_PHASES];
    int phase_count;
    int open_phases[MAX_SLOTS]; /* Each slot's latest, counted from 1, or 0 while it has no leg. */
    double phases_end;          /* `phases` is complete up to this time. */
    int side_legs[2]; /* The most legs that there have been on the left, and on the right. */

    JointHistory joints;

    Vec3 footfalls[MAX_FOOTFALLS];
    Decimator footfall_decimator;
    LocatedEvent marked_events[WALK_EVENT_KINDS][MAX_EVENTS_OF_KIND];
    Decimator event_decimators[WALK_EVENT_KINDS];
    LocatedEvent listed_events[MAX_LISTED_EVENTS];
    int64_t event_count;

    /* By period. It comes last, since the memory of slots that are not in use is never touched. */
    SlotSteps slot_steps[MAX_SLOTS][MAX_PERIODS];
} RunHistory;

/* `def` must outlive the history. Release the history with free(). */
Status run_history_create(const SimDef *def, RunHistory **history, Error *error);

/* Call it for each step, from step 0 to the last. It allocates nothing. */
void run_history_add(RunHistory *history, const Sim *sim);

/* A period's times in seconds: from its first step to the next period's, or to the run's end. */
Interval period_time(const RunHistory *history, int index);

#endif
