/* How states and events look, the same on the map and in the charts. */
#ifndef REPORT_RUN_RUN_MARKS_H
#define REPORT_RUN_RUN_MARKS_H

#include "report/html/chart.h"
#include "report/run/run_history.h"

/* Where a picture shows a place on the track, in pixels. */
typedef struct {
    Point (*place)(const void *context, Vec3 position, Point side_view);
    const void *context;
    double seam; /* If above 0, a wider stroke has gone off one edge and on at another. */
} TrackView;

/* A bit for each state that came up. */
unsigned states_seen(const RunHistory *history);

/* That of the plain track, unless the spider is doing something out of the ordinary. */
Ink state_ink(WalkState state);

/* The track in the colours of its states, and a sign at each event that has one. */
void put_track(Writer *writer, const RunHistory *history, const TrackView *view);
void put_signs(Writer *writer, const RunHistory *history, const TrackView *view);

/* The keys to both, for a legend. */
void put_track_keys(Writer *writer, const RunHistory *history);

#endif
