/*
 * Writes a run's report.html: headline figures, a map, a side profile, a gait diagram, charts of
 * joint angles, speed and height, and tables of metrics and events.
 */
#ifndef REPORT_RUN_RUN_REPORT_H
#define REPORT_RUN_RUN_REPORT_H

#include "report/html/chart.h"
#include "report/run/run_history.h"
#include "scene/scene.h"
#include "terrain/fresh_water/water_map.h"

typedef struct {
    const Scene *scene;
    const Lattice *lattice;
    const RunHistory *history; /* Of the whole run. */
    const Summary *summary;
    int threads;
    const WaterMap *water; /* Or NULL. */
} RunReport;

Status run_report_write(Writer *writer, const RunReport *run, Error *error);

/* The report's sections, each in a file of its own. */
Status run_map_write(Writer *writer, const RunReport *run, Error *error);
void run_profile_write(Writer *writer, const RunHistory *history);
void run_gait_write(Writer *writer, const RunHistory *history);
void run_joints_write(Writer *writer, const RunHistory *history);
void run_pace_write(Writer *writer, const RunHistory *history);

/* An axis with a row for each leg: the left ones from front to back, and then the right ones. */
Axis leg_axis(const RunHistory *history, const char *names[MAX_SLOTS]);
int leg_row(const RunHistory *history, int slot);

/* The room for Y labels in the charts that stand one above the other, in pixels. */
enum { RUN_CHART_LEFT = 60 };

#endif
