#include "check/compare.h"

#include "base/trig.h"
#include "check/baseline_file.h"

#include <inttypes.h>
#include <string.h>

/* What rounding can make of a distance: √3 roundings for a point, and 2·√4 for a rotation. */
#define POINT_SLACK (1.74 * BASELINE_ROUNDING)
#define TURN_SLACK (4.01 * BASELINE_ROUNDING)
#define HEIGHT_SLACK (1.01 * BASELINE_ROUNDING)

void comparison_begin(Comparison *comparison, const Baseline *baseline, const Lattice *lattice,
                      double rate, double tolerance)
{
    const Summary *before = &baseline->summary;
    *comparison = (Comparison){
        .baseline = baseline,
        .tolerance = tolerance,
        .step_ratio = before->steps > 0 ? rate * before->time / (double)before->steps : 1,
        .parted_step = -1};
    ground_record(lattice, &comparison->ground);
}

/* What is left by rounding alone reads as 0. */
static double beyond(double distance, double slack)
{
    return distance > slack ? distance : 0;
}

static double point_gap(Vec3 a, Vec3 b)
{
    return beyond(vec_length(vec_sub(a, b)), POINT_SLACK);
}

/* Twice the chord between the quaternions, of which q and −q are the same rotation. */
static double turn_gap(Quat a, Quat b)
{
    const double sign = a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w < 0 ? -1 : 1;
    const Vec3 apart = vec(a.x - sign * b.x, a.y - sign * b.y, a.z - sign * b.z);
    const double w = a.w - sign * b.w;
    return beyond(2 * sqrt(vec_dot(apart, apart) + w * w), TURN_SLACK);
}

static Gap measure_gap(const Snapshot *recorded, const Snapshot *now)
{
    Gap gap = {.recorded = recorded,
               .leg_count = now->leg_count,
               .body = point_gap(recorded->position, now->position),
               .turn = turn_gap(recorded->rotation, now->rotation)};
    for (int leg = 0; leg < recorded->leg_count && leg < now->leg_count; leg++) {
        const double foot = point_gap(recorded->tips[leg], now->tips[leg]);
        const double knee = point_gap(recorded->knees[leg], now->knees[leg]);
        if (greater(foot, knee) > greater(gap.foot, gap.knee)) {
            gap.leg = leg;
            gap.foot = foot;
            gap.knee = knee;
        }
    }
    return gap;
}

static double gap_width(const Gap *gap)
{
    if (gap->recorded != NULL && gap->leg_count != gap->recorded->leg_count) {
        return HUGE_VAL;
    }
    return greater(greater(gap->foot, gap->knee), greater(gap->body, gap->turn));
}

static void compare_pose(Comparison *comparison, const Sim *sim)
{
    Snapshot now;
    snapshot_take(sim, &now);
    const Gap gap = measure_gap(&comparison->baseline->poses[comparison->next_pose++], &now);
    if (gap_width(&gap) > comparison->tolerance && comparison->first.recorded == NULL) {
        comparison->first = gap;
    }
    if (gap_width(&gap) > greater(comparison->tolerance, gap_width(&comparison->widest))) {
        comparison->widest = gap;
    }
}

static bool has_parted(const Comparison *comparison, const Sim *sim)
{
    const Baseline *baseline = comparison->baseline;
    const int64_t step = sim_step_count(sim);
    const int64_t mark = step / baseline->mark_stride;
    return comparison->first.recorded != NULL || step > baseline->summary.steps
        || (step % baseline->mark_stride == 0 && mark < baseline->mark_count
            && baseline->marks[mark] != mark_of(sim))
        || (sim_finished(sim)
            && comparison->summary.trajectory_hash != baseline->summary.trajectory_hash);
}

/* At the step nearest to its time, which is its own step unless the rate has changed. */
static bool pose_is_due(const Comparison *comparison, const Sim *sim)
{
    const Snapshot *pose = &comparison->baseline->poses[comparison->next_pose];
    return round((double)pose->step * comparison->step_ratio) <= (double)sim_step_count(sim);
}

void comparison_watch(void *comparison, const Sim *sim)
{
    Comparison *own = comparison;
    const Baseline *baseline = own->baseline;
    const int last = baseline->pose_count - 1;
    while (own->next_pose < last && pose_is_due(own, sim)) {
        compare_pose(own, sim);
    }
    /* The two ends are compared with each other, even if one comes sooner. */
    if (sim_finished(sim)) {
        own->next_pose = last;
        compare_pose(own, sim);
        own->summary = sim_summary(sim);
    }
    if (own->parted_step < 0 && has_parted(own, sim)) {
        own->parted_step = sim_step_count(sim);
        own->parted_time = sim_time(sim);
    }
}

static void begin_line(Buffer *out)
{
    buffer_add(out, "%s", out->length > 0 ? "\n" : "");
}

static bool metric_moved(const Comparison *comparison, const Metric *metric, double change)
{
    if (comparison->tolerance == 0 || metric->type == METRIC_OUTCOME) {
        return true;
    }
    /* Steps are the time over again, in a unit that no tolerance is meant in. */
    return metric_is_number(metric) && metric->offset != offsetof(Summary, steps)
        && !(fabs(change) <= comparison->tolerance);
}

static void put_metrics(Buffer *out, const Comparison *comparison)
{
    const Summary *before = &comparison->baseline->summary;
    const Summary *now = &comparison->summary;
    for (const Metric *metric = summary_metrics; metric < summary_metrics + SUMMARY_METRIC_COUNT;
         metric++) {
        char was[DECIMAL_SHORT_MAX];
        char is[DECIMAL_SHORT_MAX];
        const double change = metric_is_number(metric)
            ? metric_number(metric, now) - metric_number(metric, before)
            : (double)NAN;
        if (strcmp(metric_text(was, metric, before), metric_text(is, metric, now)) != 0
            && metric_moved(comparison, metric, change)) {
            begin_line(out);
            buffer_add(out, "%s: was %s, now %s", metric->name, was, is);
            if (isfinite(change)) {
                buffer_add(out, " (%+.4g)", change);
            }
        }
    }
}

static void put_ground(Buffer *out, const Comparison *comparison)
{
    const GroundRecord *before = &comparison->baseline->ground;
    const GroundRecord *now = &comparison->ground;
    const double size =
        greater(fabs(now->size[0] - before->size[0]), fabs(now->size[1] - before->size[1]));
    if (beyond(size, HEIGHT_SLACK) > comparison->tolerance) {
        begin_line(out);
        buffer_add(out, "terrain size: was %g by %g, now %g by %g", before->size[0],
                   before->size[1], now->size[0], now->size[1]);
    }
    double most = greater(fabs(now->lowest - before->lowest), fabs(now->highest - before->highest));
    for (int row = 0; row < GROUND_SIDE; row++) {
        for (int i = 0; i < GROUND_SIDE; i++) {
            most = greater(most, fabs(now->heights[row][i] - before->heights[row][i]));
        }
    }
    most = beyond(most, HEIGHT_SLACK);
    if (now->hash != before->hash && (comparison->tolerance == 0 || most > comparison->tolerance)) {
        begin_line(out);
        buffer_add(out, "terrain heights: changed");
        if (most > 0) {
            buffer_add(out, ", by up to %.4g at the sampled points", most);
        }
    }
}

static void put_gap(Buffer *out, const char *which, const Gap *gap)
{
    begin_line(out);
    buffer_add(out, "%s, at time %.3f s (step %" PRId64 "): ", which, gap->recorded->time,
               gap->recorded->step);
    if (gap->leg_count != gap->recorded->leg_count) {
        buffer_add(out, "%d legs instead of %d, ", gap->leg_count, gap->recorded->leg_count);
    }
    if (gap->foot > 0 || gap->knee > 0) {
        buffer_add(out, "leg %s is off by %.4g at the foot and %.4g at the knee, ",
                   leg_name(gap->leg), gap->foot, gap->knee);
    }
    const double angle = to_degrees(4 * asin(gap->turn / 4));
    buffer_add(out, "the body is off by %.4g and turned by %.3g degrees", gap->body, angle);
}

static void put_walk(Buffer *out, const Comparison *comparison)
{
    const bool has_gap = comparison->first.recorded != NULL;
    if (comparison->parted_step < 0
        || (comparison->tolerance > 0 && out->length == 0 && !has_gap)) {
        return;
    }
    begin_line(out);
    buffer_add(out, "the walk first differs at time %.3f s (step %" PRId64 ")%s",
               comparison->parted_time, comparison->parted_step,
               has_gap ? "" : ", but by too little to show in a recorded pose");
    if (has_gap) {
        put_gap(out, "first pose that is off", &comparison->first);
    }
    if (comparison->widest.recorded != comparison->first.recorded) {
        put_gap(out, "furthest off", &comparison->widest);
    }
}

void comparison_put(Buffer *out, const Comparison *comparison)
{
    put_metrics(out, comparison);
    put_ground(out, comparison);
    put_walk(out, comparison);
}
