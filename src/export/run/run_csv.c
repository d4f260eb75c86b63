#include "export/run/run_csv.h"

#include "formats/table/csv.h"

static void begin_row(Writer *writer, const Moment *moment)
{
    csv_integer(writer, moment->step);
    csv_number(writer, moment->time);
}

static void put_point(Writer *writer, Vec3 point)
{
    csv_number(writer, point.x);
    csv_number(writer, point.y);
    csv_number(writer, point.z);
}

static void write_body(Writer *writer, const Moment *moment)
{
    const Pose *pose = moment->pose;
    begin_row(writer, moment);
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

static void write_feet(Writer *writer, const Moment *moment)
{
    const Pose *pose = moment->pose;
    for (int leg = 0; leg < pose->leg_count; leg++) {
        begin_row(writer, moment);
        csv_text(writer, leg_name(leg));
        put_point(writer, pose->legs[leg].joints[pose->bone_count]);
        put_point(writer, pose->legs[leg].target);
        csv_integer(writer, pose->legs[leg].planted);
        csv_end_row(writer);
    }
}

static void write_joints(Writer *writer, const Moment *moment)
{
    const Pose *pose = moment->pose;
    for (int leg = 0; leg < pose->leg_count; leg++) {
        for (int joint = 0; joint <= pose->bone_count; joint++) {
            begin_row(writer, moment);
            csv_text(writer, leg_name(leg));
            csv_integer(writer, joint);
            put_point(writer, pose->legs[leg].joints[joint]);
            csv_end_row(writer);
        }
    }
}

static void write_events(Writer *writer, const Moment *moment)
{
    for (int i = 0; i < moment->notice_count; i++) {
        const Notice *notice = &moment->notices[i];
        begin_row(writer, moment);
        csv_text(writer, notice_name(notice->kind));
        csv_text(writer, leg_name(notice->leg));
        if (notice->text == NULL && notice->number >= 0) {
            csv_integer(writer, notice->number);
        } else {
            csv_text(writer, notice->text != NULL ? notice->text : "");
        }
        csv_end_row(writer);
    }
}

const Table body_table = {"step,time,x,y,z,qx,qy,qz,qw,speed,height,waypoint,state\n", write_body,
                          true};
const Table feet_table = {"step,time,leg,x,y,z,target_x,target_y,target_z,planted\n", write_feet,
                          true};
const Table joints_table = {"step,time,leg,joint,x,y,z\n", write_joints, true};
const Table events_table = {"step,time,event,leg,detail\n", write_events, false};
