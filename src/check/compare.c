#include "check/compare.h"

#include "base/trig.h"
#include "check/baseline_file.h"

#include <inttypes.h>
#include <string.h>

/*
 * The largest error that the baseline file's rounding can cause: √3 roundings for a point, 2·√4 for
 * a rotation, and one for a height.
 */
#define POINT_SLACK (1.74 * BASELINE_ROUNDING)
#define ROTATION_SLACK (4.01 * BASELINE_ROUNDING)
#define HEIGHT_SLACK (1.01 * BASELINE_ROUNDING)

void comparison_begin(Comparison *comparison, const Baseline *baseline, const Lattice *lattice,
                      double rate, double tolerance)
{
    const Summary *before = &baseline->summary;
    *comparison = (Comparison){
        .baseline = baseline,
        .tolerance = tolerance,
        .step_ratio = before->steps > 0 ? rate * before->time / (double)before->steps : 1,
        .diverged_step = -1};
    ground_record(lattice, &comparison->ground);
}

/* Returns 0 for a distance that rounding alone could explain. */
static double beyond(double distance, double slack)
{
    return distance > slack ? distance : 0;
}

static double point_error(Vec3 a, Vec3 b)
{
    return beyond(vec_length(vec_sub(a, b)), POINT_SLACK);
}

/* Twice the chord between the quaternions, of which q and −q are the same rotation. */
static double rotation_error(Quat a, Quat b)
{
    const double sign = a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w < 0 ? -1 : 1;
    const Vec3 apart = vec(a.x - sign * b.x, a.y - sign * b.y, a.z - sign * b.z);
    const double w = a.w - sign * b.w;
    return beyond(2 * sqrt(vec_dot(apart, apart) + w * w), ROTATION_SLACK);
}

static PoseError measure_pose_error(const PoseSnapshot *recorded, const Sim *sim)
{
    PoseSnapshot now;
    snapshot_take(sim, &now);
    PoseError pose_error = {.recorded = recorded,
                            .leg_count = now.leg_count,
                            .body = point_error(recorded->position, now.position),
                            .turn = rotation_error(recorded->rotation, now.rotation)};
    for (int leg = 0; leg < recorded->leg_count && leg < now.leg_count; leg++) {
        const double foot = point_error(recorded->tips[leg], now.tips[leg]);
        const double knee = point_error(recorded->knees[leg], now.knees[leg]);
        if (greater(foot, knee) > greater(pose_error.foot, pose_error.knee)) {
            pose_error.slot = sim_pose(sim)->legs[leg].slot;
            pose_error.foot = foot;
            pose_error.knee = knee;
        }
    }
    return pose_error;
}

static double pose_error_size(const PoseError *pose_error)
{
    if (pose_error->recorded != NULL && pose_error->leg_count != pose_error->recorded->leg_count) {
        return HUGE_VAL;
    }
    return greater(greater(pose_error->foot, pose_error->knee),
                   greater(pose_error->body, pose_error->turn));
}

static void compare_pose(Comparison *comparison, const Sim *sim)
{
    const PoseError pose_error =
        measure_pose_error(&comparison->baseline->poses[comparison->next_pose++], sim);
    if (pose_error_size(&pose_error) > comparison->tolerance
        && comparison->first.recorded == NULL) {
        comparison->first = pose_error;
    }
    if (pose_error_size(&pose_error)
        > greater(comparison->tolerance, pose_error_size(&comparison->worst))) {
        comparison->worst = pose_error;
    }
}

static bool has_diverged(const Comparison *comparison, const Sim *sim)
{
    const Baseline *baseline = comparison->baseline;
    const int64_t step = sim_step_count(sim);
    const int64_t mark = step / baseline->mark_stride;
    return comparison->first.recorded != NULL || step > baseline->summary.steps
        || (step % baseline->mark_stride == 0 && mark < baseline->mark_count
            && baseline->marks[mark] != trajectory_mark(sim))
        || (sim_finished(sim)
            && comparison->summary.trajectory_hash != baseline->summary.trajectory_hash);
}

/*
 * A recorded pose is compared at the step nearest to its time. That is the same step number, unless
 * the rate has changed.
 */
static bool pose_is_due(const Comparison *comparison, const Sim *sim)
{
    const PoseSnapshot *pose = &comparison->baseline->poses[comparison->next_pose];
    return round((double)pose->step * comparison->step_ratio) <= (double)sim_step_count(sim);
}

void comparison_add_step(void *comparison, const Sim *sim)
{
    Comparison *self = comparison;
    const Baseline *baseline = self->baseline;
    const int last = baseline->pose_count - 1;
    while (self->next_pose < last && pose_is_due(self, sim)) {
        compare_pose(self, sim);
    }
    /* The final poses are compared with each other, even if one run ends sooner. */
    if (sim_finished(sim)) {
        self->next_pose = last;
        compare_pose(self, sim);
        self->summary = sim_summary(sim);
    }
    if (self->diverged_step < 0 && has_diverged(self, sim)) {
        self->diverged_step = sim_step_count(sim);
        self->diverged_time = sim_time(sim);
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
    /*
     * `steps` is skipped: it repeats `time`, in a unit to which the tolerance does not apply. So
     * are the later metrics, so that a tolerance which was chosen without them still serves.
     */
    return metric_is_number(metric) && metric->offset != offsetof(Summary, steps)
        && metric < summary_metrics + ORIGINAL_METRIC_COUNT
        && !(fabs(change) <= comparison->tolerance);
}

static void put_metrics(Buffer *out, const Comparison *comparison)
{
    const Summary *before = &comparison->baseline->summary;
    const Summary *now = &comparison->summary;
    for (int i = 0; i < summary_metric_count(before); i++) {
        const Metric *metric = &summary_metrics[i];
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
    if ((before->size[0] == 0) != (now->size[0] == 0)) {
        begin_line(out);
        buffer_add(out, "terrain.shape: %s \"none\"", now->size[0] == 0 ? "now" : "no longer");
        return;
    }
    const double size =
        greater(fabs(now->size[0] - before->size[0]), fabs(now->size[1] - before->size[1]));
    if (beyond(size, HEIGHT_SLACK) > comparison->tolerance) {
        begin_line(out);
        buffer_add(out, "terrain size: was %g by %g, now %g by %g", before->size[0],
                   before->size[1], now->size[0], now->size[1]);
    }
    double max_change =
        greater(fabs(now->lowest - before->lowest), fabs(now->highest - before->highest));
    for (int row = 0; row < GROUND_RECORD_SIDE; row++) {
        for (int i = 0; i < GROUND_RECORD_SIDE; i++) {
            max_change = greater(max_change, fabs(now->heights[row][i] - before->heights[row][i]));
        }
    }
    max_change = beyond(max_change, HEIGHT_SLACK);
    if (now->hash != before->hash
        && (comparison->tolerance == 0 || max_change > comparison->tolerance)) {
        begin_line(out);
        buffer_add(out, "terrain heights: changed");
        if (max_change > 0) {
            buffer_add(out, ", by up to %.4g at the sampled points", max_change);
        }
    }
}

static void put_pose_error(Buffer *out, const char *which, const PoseError *pose_error)
{
    begin_line(out);
    buffer_add(out, "%s, at time %.*f s (step %" PRId64 "): ", which,
               decimals_to_show(pose_error->recorded->time, 3), pose_error->recorded->time,
               pose_error->recorded->step);
    if (pose_error->leg_count != pose_error->recorded->leg_count) {
        buffer_add(out, "%d legs instead of %d, ", pose_error->leg_count,
                   pose_error->recorded->leg_count);
    }
    if (pose_error->foot > 0 || pose_error->knee > 0) {
        buffer_add(out, "leg %s is off by %.4g at the foot and %.4g at the knee, ",
                   leg_name(pose_error->slot), pose_error->foot, pose_error->knee);
    }
    const double angle = to_degrees(4 * asin(pose_error->turn / 4));
    buffer_add(out, "the body is off by %.4g and turned by %.3g degrees", pose_error->body, angle);
}

static void put_walk(Buffer *out, const Comparison *comparison)
{
    const bool has_pose_error = comparison->first.recorded != NULL;
    if (comparison->diverged_step < 0
        || (comparison->tolerance > 0 && out->length == 0 && !has_pose_error)) {
        return;
    }
    begin_line(out);
    buffer_add(out, "the walk first differs at time %.*f s (step %" PRId64 ")%s",
               decimals_to_show(comparison->diverged_time, 3), comparison->diverged_time,
               comparison->diverged_step,
               has_pose_error ? "" : ", but by too little to show in a recorded pose");
    if (has_pose_error) {
        put_pose_error(out, "first pose that is off", &comparison->first);
    }
    if (comparison->worst.recorded != comparison->first.recorded) {
        put_pose_error(out, "furthest off", &comparison->worst);
    }
}

void comparison_write_differences(Buffer *out, const Comparison *comparison)
{
    put_metrics(out, comparison);
    put_ground(out, comparison);
    put_walk(out, comparison);
}
