#include "walker/planners/planner.h"

/*
 * Validation gives up after this many samples for each ROUTE_SPACING of the track, plus the spare
 * ones: the spider is then going nowhere.
 */
enum { SPARE_SAMPLES = 2000, SAMPLES_PER_SPACING = 20 };

Track *planner_begin_track(const PlanRequest *request, Ability ability)
{
    Track *track = &request->goal->track;
    track->serial++;
    track->ability = ability;
    track->count = 0;
    track->beyond = 0;
    track->top_speed = HUGE_VAL;
    return track;
}

bool planner_extend_track(const PlanRequest *request, TrackPoint point)
{
    request->search->out_of_memory |= !track_add(&request->goal->track, point);
    return !request->search->out_of_memory;
}

void planner_join_track(const Goal *goal, PathState *path_state)
{
    path_state->track = goal->track.serial;
    path_state->ability = goal->track.ability;
    path_state->progress = 0;
}

bool planner_validate_track(const PlanRequest *request, int branch, Vec3 *blocked_spot)
{
    ASSERT(request->goal->track.count >= 1);
    const Goal *goal = request->goal;
    const double spacings = track_length(&goal->track) / (ROUTE_SPACING * request->rig->reach);
    RouteSample sample = *route_sample(request->route, branch);
    const int waypoint = sample.path_state.waypoint;
    planner_join_track(goal, &sample.path_state);
    for (int i = 0; i < (double)SPARE_SAMPLES + (double)SAMPLES_PER_SPACING * spacings; i++) {
        RouteSample next;
        const BlockReason block =
            route_sample_next(request->world, request->rig, goal, &sample, &next);
        *blocked_spot = path_point(&next.path_state, sample.clearance.level);
        if (block != BLOCK_NONE && block != BLOCK_TIGHT) {
            return false;
        }
        const bool waits = next.rate == 0 && sample.rate == 0 && i > 0;
        /* Steering leaves a track just before its end, and a tight goal can block it after that. */
        const bool must_arrive =
            request->thorough && goal->track.beyond == 0 && next.path_state.waypoint == waypoint;
        if ((next.path_state.track == 0 && !must_arrive) || next.path_state.arrived || waits) {
            return true;
        }
        sample = next;
    }
    return false;
}
