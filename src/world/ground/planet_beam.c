/*
 * Beam tracing over a planet. One pass along a cone finds the stretch in which it comes near the
 * ground, so each ray within the cone can skip the empty space before and after.
 */
#include "world/ground/planet_trace.h"

/* In cells: what a beam allows for rays that change level sooner or later than its axis. */
#define BEAM_SLACK 0.25

/* In cells: a segment near the ground is halved down to this length, and across it to this width.
 */
#define MIN_SEGMENT_CELLS 1.5
#define MIN_COARSE_SEGMENT_CELLS 6.5

/* A beam that has come near the ground in this many segments has most likely gone into it. */
enum { MAX_NEAR_SEGMENTS = 10 };

/*
 * Widens `near_ground` by the segments in which the beam comes near the ground, and returns their
 * count.
 */
static int find_near_segments(const PlanetTrace *trace, const Beam *beam, const RayPoint *from,
                              const RayPoint *to, Span *near_ground)
{
    const double cell = cell_size(trace);
    const double margin = beam->min_size + beam->spread * to->distance + BEAM_SLACK * cell;
    if (margin < SEGMENT_CELLS * cell) {
        if (passes_over(trace, from, to, margin)) {
            return 0;
        }
        if (to->distance - from->distance > greater(MIN_SEGMENT_CELLS * cell, margin)
            && (cells_between(trace, from, to) > MIN_COARSE_SEGMENT_CELLS
                || from->distance < near_ground->enter)) {
            const RayPoint half = ray_point_at(trace, (from->distance + to->distance) / 2);
            const int count = find_near_segments(trace, beam, from, &half, near_ground);
            return count + find_near_segments(trace, beam, &half, to, near_ground);
        }
    }
    *near_ground = (Span){lesser(near_ground->enter, from->distance), to->distance};
    return 1;
}

Span planet_ground_beam(const PlanetGround *ground, const Beam *beam, RayFootprint footprint)
{
    PlanetTrace trace = trace_of(ground, &beam->axis, footprint);
    const double outer = planet_ground_outer_radius(ground);
    const double widest = beam->min_size + beam->spread * (fabs(trace.closest) + outer);
    const Span span = within_radius(&trace, outer + widest, (Span){0, beam->axis.length});
    Span near_ground = {HUGE_VAL, 0};
    trace.shard = cache_shard_borrow(ground->tiles);
    int count = 0;
    for (RayPoint from = ray_point_at(&trace, span.enter); from.distance < span.leave;) {
        coarsen(&trace, from.distance);
        const RayPoint to = ray_point_at(&trace, end_of_segment(&trace, from.distance, span.leave));
        if (to.distance <= from.distance || count >= MAX_NEAR_SEGMENTS) {
            near_ground = (Span){lesser(near_ground.enter, from.distance), HUGE_VAL};
            break;
        }
        count += find_near_segments(&trace, beam, &from, &to, &near_ground);
        from = to;
    }
    cache_shard_release(trace.shard);
    return near_ground;
}
