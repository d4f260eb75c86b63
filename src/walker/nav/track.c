#include "walker/nav/track.h"

#include <stdlib.h>

bool track_add(Track *track, TrackPoint point)
{
    if (track->count == track->capacity) {
        const int capacity = 2 * track->capacity + 64;
        TrackPoint *points = realloc(track->points, (size_t)capacity * sizeof *points);
        if (points == NULL) {
            return false;
        }
        track->points = points;
        track->capacity = capacity;
    }
    point.along = track->count > 0
        ? track_length(track) + vec_distance(track->points[track->count - 1].point, point.point)
        : 0;
    track->points[track->count++] = point;
    return true;
}

void track_free(Track *track)
{
    free(track->points);
    *track = (Track){0};
}

void track_measure(Track *track)
{
    for (TrackPoint *at = track->points + 1; at < track->points + track->count; at++) {
        at->along = at[-1].along + vec_distance(at[-1].point, at->point);
    }
}

TrackPoint track_at(const Track *track, double along)
{
    int low = 0;
    int high = track->count - 1;
    if (along >= track_length(track) || along <= 0) {
        return track->points[along > 0 ? high : low];
    }
    while (high - low > 1) {
        const int middle = (low + high) / 2;
        *(track->points[middle].along <= along ? &low : &high) = middle;
    }
    const TrackPoint *a = &track->points[low];
    const TrackPoint *b = &track->points[high];
    ASSERT(a->along <= along && along < b->along);
    const double share = (along - a->along) / (b->along - a->along);
    return (TrackPoint){vec_lerp(a->point, b->point, share),
                        vec_unit_or(vec_lerp(a->up, b->up, share), a->up),
                        a->climbing || b->climbing, along};
}

/* The body chooses its own height, so only the offset at right angles to up counts. */
double track_progress(const Track *track, const PathState *path_state)
{
    enum { PROGRESS_SAMPLES = 16 };
    double best = path_state->progress;
    double nearest2 = HUGE_VAL;
    for (int i = 0; i <= PROGRESS_SAMPLES; i++) {
        const double along =
            lesser(path_state->progress + track->lookahead * i / (double)PROGRESS_SAMPLES,
                   track_length(track));
        const Vec3 offset = vec_sub(track_at(track, along).point, path_state->origin);
        const double distance2 = vec_length2(vec_flatten(offset, path_state->up));
        if (distance2 <= nearest2) {
            nearest2 = distance2;
            best = along;
        }
    }
    return best;
}
