/*
 * Draws a run's track, coloured by the walker's state, and a symbol for each event. The map and the
 * side profile both use it, so that they look alike.
 */
#ifndef REPORT_RUN_RUN_MARKS_H
#define REPORT_RUN_RUN_MARKS_H

#include "report/html/chart.h"
#include "report/run/run_history.h"

/*
 * Maps a point of the track to a picture's pixels. `place` gets the point both in the world and as
 * `side_view`: its distance along the track and its altitude.
 */
typedef struct {
    Point (*place)(const void *context, Vec3 position, Point side_view);
    const void *context;
    double seam; /* If above 0, a stroke wider than this has wrapped round the map. */
} TrackView;

/* A bit for each WalkState that occurred in the run. */
unsigned states_seen(const RunHistory *history);

/* Detouring, climbing and jumping each have a colour. All other states share one. */
Ink state_ink(WalkState state);

/* The track in the colours of its states, and a sign at each event that has one. */
void put_track(Writer *writer, const RunHistory *history, const TrackView *view);
void put_signs(Writer *writer, const RunHistory *history, const TrackView *view);

/* Writes the legend's entries for the track and the signs. */
void put_track_keys(Writer *writer, const RunHistory *history);

#endif
