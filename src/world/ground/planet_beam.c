/* One pass along a beam spares each of its rays the empty space before and after the ground. */
#include "world/ground/planet_trace.h"

/* In cells: what a beam allows for rays that change level sooner or later than its axis. */
#define BEAM_SLACK 0.25

/* A beam that has come near the ground in so many pieces has most likely gone into it. */
enum { MOST_DOUBTS = 10 };

/* Widens `doubt` by the pieces in which the beam comes near the ground, and counts those. */
static int find_doubts(const Trace *trace, const Beam *beam, const RayPoint *from,
                       const RayPoint *to, Span *doubt)
{
    const double cell = cell_size(trace);
    const double margin = beam->least + beam->spread * to->distance + BEAM_SLACK * cell;
    if (margin < PIECE * cell) {
        if (passes_over(trace, from, to, margin)) {
            return 0;
        }
        if (to->distance - from->distance > greater(LEAST_PIECE * cell, margin)
            && (cells_between(trace, from, to) > LEAST_BLURRED_PIECE
                || from->distance < doubt->enter)) {
            const RayPoint half = ray_point_at(trace, (from->distance + to->distance) / 2);
            const int count = find_doubts(trace, beam, from, &half, doubt);
            return count + find_doubts(trace, beam, &half, to, doubt);
        }
    }
    *doubt = (Span){lesser(doubt->enter, from->distance), to->distance};
    return 1;
}

Span planet_ground_beam(const PlanetGround *sphere, const Beam *beam, RayFootprint blur)
{
    Trace trace = trace_of(sphere, &beam->axis, blur);
    const double outer = planet_ground_outer_radius(sphere);
    const double widest = beam->least + beam->spread * (fabs(trace.closest) + outer);
    const Span span = within_radius(&trace, outer + widest, (Span){0, beam->axis.length});
    Span doubt = {HUGE_VAL, 0};
    trace.shard = cache_shard_borrow(sphere->tiles);
    int count = 0;
    for (RayPoint from = ray_point_at(&trace, span.enter); from.distance < span.leave;) {
        coarsen(&trace, from.distance);
        const RayPoint to = ray_point_at(&trace, end_of_piece(&trace, from.distance, span.leave));
        if (to.distance <= from.distance || count >= MOST_DOUBTS) {
            doubt = (Span){lesser(doubt.enter, from.distance), HUGE_VAL};
            break;
        }
        count += find_doubts(&trace, beam, &from, &to, &doubt);
        from = to;
    }
    cache_shard_release(trace.shard);
    return doubt;
}
