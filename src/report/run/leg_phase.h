/*
 * Works out a leg's phase from a run's history: the share of the first leg's cycle, from one of its
 * lifts to the next, at which this leg lifts.
 */
#ifndef REPORT_RUN_LEG_PHASE_H
#define REPORT_RUN_LEG_PHASE_H

#include "report/run/run_history.h"

enum { PHASE_BINS = 100 };

typedef struct {
    int lifts;             /* Within the first leg's cycles. With none, the rest is not set. */
    double phase;          /* The circular mean, from 0 to 1. */
    double locking;        /* The mean resultant length: 1 if every lift has that phase, and 0 if
                              scattered. */
    double duty;           /* The share of those cycles in which this leg stood. */
    bool seen[PHASE_BINS]; /* Whether any lift had a phase of about index / PHASE_BINS. */
} LegPhase;

/* The slot of the first leg, whose phase is 0. */
int reference_slot(const RunHistory *history);

LegPhase leg_phase(const RunHistory *history, int slot);

#endif
