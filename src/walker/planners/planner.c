#include "walker/planners/planner.h"

/* A rehearsal that takes this many stations more than its length should is going nowhere. */
enum { SPARE_STATIONS = 2000, STATIONS_PER_SPACING = 20 };

Track *tactic_begin_track(const Predicament *predicament, Ability ability)
{
    Track *track = &predicament->errand->track;
    track->serial++;
    track->ability = ability;
    track->count = 0;
    track->beyond = 0;
    track->top_speed = HUGE_VAL;
    return track;
}

bool tactic_extend_track(const Predicament *predicament, TrackPoint point)
{
    predicament->search->out_of_memory |= !track_add(&predicament->errand->track, point);
    return !predicament->search->out_of_memory;
}

void tactic_join_track(const Errand *errand, Course *course)
{
    course->track = errand->track.serial;
    course->ability = errand->track.ability;
    course->progress = 0;
}

bool tactic_rehearse(const Predicament *predicament, int branch, Vec3 *snag)
{
    const Errand *errand = predicament->errand;
    const double spacings =
        track_length(&errand->track) / (COURSE_SPACING * predicament->rig->reach);
    Station station = *route_station(predicament->route, branch);
    tactic_join_track(errand, &station.course);
    for (int i = 0; i < SPARE_STATIONS + STATIONS_PER_SPACING * spacings; i++) {
        Station next;
        const Way way = station_next(predicament->world, predicament->rig, errand, &station, &next);
        *snag = course_point(&next.course, station.survey.level);
        if (way != WAY_OPEN) {
            return false;
        }
        const bool waits = next.rate == 0 && station.rate == 0 && i > 0;
        if (next.course.track == 0 || next.course.arrived || waits) {
            return true;
        }
        station = next;
    }
    return false;
}
