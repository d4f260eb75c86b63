/*
 * The CSV files of a run (body, feet, joints and events): each one's header, and the rows that one
 * step adds to it.
 */
#ifndef EXPORT_RUN_RUN_CSV_H
#define EXPORT_RUN_RUN_CSV_H

#include "io/writer.h"
#include "walker/pose.h"

typedef struct {
    int64_t step;
    double time;
    const Pose *pose;
    const WalkEvent *events;
    int event_count;
} StepRecord;

typedef struct {
    const char *header;
    void (*write_rows)(Writer *writer, const StepRecord *record);
    bool thinned; /* Whether simulation.record_every skips steps in this file. */
} CsvTable;

extern const CsvTable body_table, feet_table, joints_table, events_table;

#endif
