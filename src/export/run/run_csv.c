#include "export/run/run_csv.h"

#include "formats/table/csv.h"
#include "walker/pose_axes.h"

#include <string.h>

/* The fields that begin each of a step's rows. */
typedef struct {
    char text[DECIMAL_SHORT_MAX + DECIMAL_FIXED_MAX + 1];
    size_t length;
} RowStart;

static void format_row_start(const StepRecord *record, RowStart *start)
{
    char *comma = decimal_integer(start->text, record->step);
    *comma = ',';
    start->length = (size_t)(decimal_fixed(comma + 1, record->time) - start->text);
}

static void begin_row(Writer *writer, const RowStart *start)
{
    char *out = writer_reserve(writer, start->length + 1);
    memcpy(out, start->text, start->length);
    csv_end_field(writer, out + start->length);
}

static void put_point(Writer *writer, Vec3 point)
{
    csv_number(writer, point.x);
    csv_number(writer, point.y);
    csv_number(writer, point.z);
}

static void write_body(Writer *writer, const StepRecord *record)
{
    RowStart start;
    format_row_start(record, &start);
    const Pose *pose = record->pose;
    begin_row(writer, &start);
    put_point(writer, pose->position);
    csv_number(writer, pose->rotation.x);
    csv_number(writer, pose->rotation.y);
    csv_number(writer, pose->rotation.z);
    csv_number(writer, pose->rotation.w);
    csv_number(writer, pose->speed);
    csv_number(writer, pose->height);
    csv_integer(writer, pose->waypoint);
    csv_text(writer, walk_state_name(pose->state));
    csv_end_row(writer);
}

static void write_feet(Writer *writer, const StepRecord *record)
{
    RowStart start;
    format_row_start(record, &start);
    const Pose *pose = record->pose;
    for (int leg = 0; leg < pose->leg_count; leg++) {
        begin_row(writer, &start);
        csv_text(writer, leg_name(pose->legs[leg].slot));
        put_point(writer, pose->legs[leg].joints[pose->legs[leg].bone_count]);
        put_point(writer, pose->legs[leg].target);
        csv_integer(writer, pose->legs[leg].planted);
        csv_end_row(writer);
    }
}

static void write_joints(Writer *writer, const StepRecord *record)
{
    RowStart start;
    format_row_start(record, &start);
    const Pose *pose = record->pose;
    for (int leg = 0; leg < pose->leg_count; leg++) {
        for (int joint = 0; joint <= pose->legs[leg].bone_count; joint++) {
            begin_row(writer, &start);
            csv_text(writer, leg_name(pose->legs[leg].slot));
            csv_integer(writer, joint);
            put_point(writer, pose->legs[leg].joints[joint]);
            csv_end_row(writer);
        }
    }
}

/* With nine decimals, so that a replay of the angles puts the feet where feet.csv has them. */
static void put_angle(Writer *writer, double radians)
{
    const int64_t billion = 1000000000;
    const int64_t billionths = (int64_t)round(fabs(radians) * (double)billion);
    char *out = writer_reserve(writer, (size_t)2 * DECIMAL_SHORT_MAX);
    if (radians < 0 && billionths > 0) {
        *out++ = '-';
    }
    /* The decimals are written after a 1, which keeps their zeros, and which the point replaces. */
    char *point = decimal_integer(out, billionths / billion);
    char *end = decimal_integer(point, billion + billionths % billion);
    *point = '.';
    csv_end_field(writer, end);
}

static void put_joint_name(Writer *writer, const SpiderDef *spider, int leg, int joint)
{
    const char *name =
        spider_chain(spider, leg) != NULL ? spider->legs[leg].hinge_names[joint] : NULL;
    if (name != NULL) {
        csv_text(writer, name);
    } else {
        csv_integer(writer, joint);
    }
}

static void write_angles(Writer *writer, const StepRecord *record)
{
    RowStart start;
    format_row_start(record, &start);
    for (int leg = 0; leg < record->pose->leg_count; leg++) {
        const LegAngles *angles = &record->angles->legs[leg];
        for (int joint = 0; joint < angles->count; joint++) {
            begin_row(writer, &start);
            csv_text(writer, leg_name(record->pose->legs[leg].slot));
            put_joint_name(writer, record->spider, leg, joint);
            put_angle(writer, angles->radians[joint]);
            csv_end_row(writer);
        }
    }
}

static void write_events(Writer *writer, const StepRecord *record)
{
    RowStart start;
    format_row_start(record, &start);
    for (int i = 0; i < record->event_count; i++) {
        const WalkEvent *event = &record->events[i];
        begin_row(writer, &start);
        csv_text(writer, walk_event_name(event->kind));
        csv_text(writer, leg_name(pose_slot(record->pose, event->leg)));
        if (event->text == NULL && event->number >= 0) {
            csv_integer(writer, event->number);
        } else {
            csv_text(writer, event->text != NULL ? event->text : "");
        }
        csv_end_row(writer);
    }
}

const CsvTable body_table = {"step,time,x,y,z,qx,qy,qz,qw,speed,height,waypoint,state\n",
                             write_body, true};
const CsvTable feet_table = {"step,time,leg,x,y,z,target_x,target_y,target_z,planted\n", write_feet,
                             true};
const CsvTable joints_table = {"step,time,leg,joint,x,y,z\n", write_joints, true};
const CsvTable angles_table = {"step,time,leg,joint,radians\n", write_angles, true};
const CsvTable events_table = {"step,time,event,leg,detail\n", write_events, false};
