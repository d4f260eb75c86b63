/*
 * The CSV files of a run (body, feet, joints, angles and events): each one's header, and the rows
 * that one step adds to it.
 */
#ifndef EXPORT_RUN_RUN_CSV_H
#define EXPORT_RUN_RUN_CSV_H

#include "io/writer.h"
#include "walker/joint_angles.h"

typedef struct {
    int64_t step;
    double time;
    const SpiderDef *spider;
    const Pose *pose;
    const JointAngles *angles; /* Only angles.csv needs them. */
    const WalkEvent *events;
    int event_count;
} StepRecord;

typedef struct {
    const char *header;
    void (*write_rows)(Writer *writer, const StepRecord *record);
    bool thinned; /* Whether simulation.record_every skips steps in this file. */
} CsvTable;

extern const CsvTable body_table, feet_table, joints_table, angles_table, events_table;

#endif
