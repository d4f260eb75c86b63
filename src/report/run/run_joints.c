/*
 * The joint angles in a run's report. Each joint, counted from the hip, gets a chart of the range
 * that it used on every leg, within its limits, and one of the first leg's angle over time.
 */
#include "base/trig.h"
#include "report/run/run_report.h"

#include <stdio.h>

enum { MIN_FRAME_HEIGHT = 110, ROW_HEIGHT = 14, MAX_TITLE = 200 };

/* Half the thickness of a bar, as a share of a row. */
#define LIMITS_BAR 0.42
#define USED_BAR 0.2

#define AT_LIMIT 0.5 /* Degrees. */

static Interval in_degrees(Interval radians)
{
    return (Interval){to_degrees(radians.low), to_degrees(radians.high)};
}

static bool has_limits(const JointRange *joint)
{
    return joint->limits.low <= joint->limits.high;
}

static bool reached_limit(const JointRange *joint)
{
    const double margin =
        lesser(joint->used.low - joint->limits.low, joint->limits.high - joint->used.high);
    return has_limits(joint) && to_degrees(margin) < AT_LIMIT;
}

/* Widens an axis, in degrees, to show the joint. */
static void make_room(Interval *axis, const JointRange *joint)
{
    const Interval range = in_degrees(has_limits(joint) ? joint->limits : joint->used);
    interval_add(axis, range.low);
    interval_add(axis, range.high);
}

static const char *joint_kind(const JointRange *joint, int index)
{
    return has_limits(joint) ? "hinge"
        : index == 0         ? "hip's yaw"
        : index == 1         ? "hip's pitch"
                             : "knee";
}

static void put_range(const Chart *chart, const JointRange *joint, int row, int index)
{
    const Interval used = in_degrees(joint->used);
    const Interval limits = in_degrees(joint->limits);
    char tip[MAX_TITLE];
    snprintf(tip, sizeof tip, "%.100s: %.1f to %.1f degrees",
             joint->name != NULL ? joint->name : joint_kind(joint, index), used.low, used.high);
    chart_box(chart, limits, (Interval){row - LIMITS_BAR, row + LIMITS_BAR}, SWATCH_PALE, INK_GREY,
              NULL);
    chart_box(chart, used, (Interval){row - USED_BAR, row + USED_BAR}, SWATCH_BOX,
              reached_limit(joint) ? INK_RED : INK_BLUE, tip);
}

/* Returns the chart's height. */
static int put_ranges(Writer *writer, const RunHistory *history, int index)
{
    const char *names[MAX_SLOTS];
    const JointRange *rows[MAX_SLOTS] = {NULL};
    const char *kind = NULL;
    char title[MAX_TITLE];
    ChartDef def = {title, .x = {"degrees", .range = INTERVAL_EMPTY},
                    .y = leg_axis(history, names)};
    for (int slot = 0; slot < MAX_SLOTS; slot++) {
        if (index < history->joints.slots[slot].count) {
            const JointRange *joint = &history->joints.slots[slot].joints[index];
            rows[leg_row(history, slot)] = joint;
            make_room(&def.x.range, joint);
            kind = kind == NULL || kind == joint_kind(joint, index) ? joint_kind(joint, index)
                                                                    : "mixed";
        }
    }
    snprintf(title, sizeof title, "Joint %d (%s): the range used", index, kind != NULL ? kind : "");
    def.height =
        chart_height_for(&def, (int)greater(ROW_HEIGHT * def.y.name_count, MIN_FRAME_HEIGHT));
    const Chart chart = chart_begin(writer, &def);
    for (int row = 0; row < def.y.name_count; row++) {
        if (rows[row] != NULL) {
            put_range(&chart, rows[row], row, index);
        }
    }
    chart_end(&chart);
    return def.height;
}

static void put_close_up(Writer *writer, const JointHistory *history, int index, int height)
{
    const JointRange *joint = &history->slots[history->sampled_slot].joints[index];
    char title[MAX_TITLE];
    snprintf(title, sizeof title, "Joint %d of %s%s%.100s: the first steps", index,
             leg_name(history->sampled_slot), joint->name != NULL ? ", " : "",
             joint->name != NULL ? joint->name : "");
    ChartDef def = {title, .height = height, .x = {"time (s)", INTERVAL_EMPTY, .exact = true},
                    .y = {"degrees", .range = INTERVAL_EMPTY}};
    Point points[MAX_ANGLE_SAMPLES];
    for (int i = 0; i < history->sample_count; i++) {
        points[i] =
            (Point){history->samples[i].time, to_degrees(history->samples[i].radians[index])};
        interval_add(&def.x.range, points[i].x);
    }
    make_room(&def.y.range, joint);
    const Chart chart = chart_begin(writer, &def);
    if (has_limits(joint)) {
        chart_level(&chart, to_degrees(joint->limits.low), INK_GREY);
        chart_level(&chart, to_degrees(joint->limits.high), INK_GREY);
    }
    chart_line(&chart, points, (size_t)history->sample_count, INK_BLUE);
    chart_end(&chart);
}

void run_joints_write(Writer *writer, const RunHistory *history)
{
    const JointHistory *joints = &history->joints;
    int count = 0;
    bool is_limited = false;
    for (const LegRanges *leg = joints->slots; leg < joints->slots + MAX_SLOTS; leg++) {
        count = clamp_int(leg->count, count, MAX_LEG_ANGLES);
        is_limited = is_limited || (leg->count > 0 && has_limits(&leg->joints[0]));
    }
    section_begin(writer, "Joint angles",
                  is_limited ? "The angles of angles.csv, numbered from the hip."
                             : "The angles of angles.csv. Only hinges have limits, and these legs "
                               "have no hinges.");
    if (is_limited) {
        group_begin(writer, GROUP_KEYS);
        page_key(writer, SWATCH_BOX, INK_BLUE, "used");
        page_key(writer, SWATCH_BOX, INK_RED, "used, up to a limit");
        page_key(writer, SWATCH_PALE, INK_GREY, "allowed");
        page_key(writer, SWATCH_DASHES, INK_GREY, "limit");
        group_end(writer);
    }
    group_begin(writer, GROUP_COLUMNS);
    for (int index = 0; index < count; index++) {
        const int height = put_ranges(writer, history, index);
        if (joints->sample_count > 1 && index < joints->slots[joints->sampled_slot].count) {
            put_close_up(writer, joints, index, height);
        }
    }
    group_end(writer);
    section_end(writer);
}
