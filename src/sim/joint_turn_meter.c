#include "sim/joint_turn_meter.h"

#include "walker/pose_axes.h"

/* Up to VEC_LANES legs of a pose, and how they have turned since the one before. */
typedef struct {
    int bone_count; /* The most that any has. The others repeat their tips. */
    VecLanes joints[MAX_BONES + 1];
    Basis body;
    SinCos record;
    AngleLanes turns[MAX_BONES + 1];
    double excess[VEC_LANES]; /* At least 0 if one of the lane's turns may beat the record. */
} Turning;

/* The last leg also fills any lanes that are left over. */
static void take_legs(const Pose *pose, int first, int count, Turning *turning)
{
    turning->bone_count = 0;
    for (int leg = first; leg < first + count; leg++) {
        turning->bone_count = clamp_int(turning->bone_count, pose->legs[leg].bone_count, MAX_BONES);
    }
    for (int lane = 0; lane < VEC_LANES; lane++) {
        const LegPose *leg = &pose->legs[first + (lane < count ? lane : count - 1)];
        int i = 0;
        for (; i <= leg->bone_count; i++) {
            lane_set(&turning->joints[i], lane, leg->joints[i]);
        }
        for (; i <= turning->bone_count; i++) {
            lane_set(&turning->joints[i], lane, leg->joints[leg->bone_count]);
        }
    }
}

/* pose_leg_normal() in each lane. */
static inline void follow_normals(const Turning *restrict turning, VecLanes *restrict normals)
{
    VecLanes areas = {0};
    double lengths[VEC_LANES] = {0};
    for (int bone = 0; bone < turning->bone_count; bone++) {
        for (int lane = 0; lane < VEC_LANES; lane++) {
            const Vec3 hip = lane_get(&turning->joints[0], lane);
            const Vec3 from = lane_get(&turning->joints[bone], lane);
            const Vec3 to = lane_get(&turning->joints[bone + 1], lane);
            const Vec3 area = vec_cross(vec_sub(from, hip), vec_sub(to, hip));
            lane_set(&areas, lane, vec_add(lane_get(&areas, lane), area));
            lengths[lane] += vec_distance(from, to);
        }
    }
    const Vec3 forward = turning->body.z;
    for (int lane = 0; lane < VEC_LANES; lane++) {
        const Vec3 area = vec_scale(lane_get(&areas, lane), 1 / square(lengths[lane]));
        lane_set(normals, lane, leg_normal_of(area, lane_get(normals, lane), forward));
    }
}

static inline double excess_over(SinCos record, SinCos turn)
{
    return turn.sin * record.cos - turn.cos * record.sin;
}

/* Moves angle `i` of a lane on to `now`. */
static inline void follow_angle(Turning *restrict turning, MeteredLanes *restrict lanes, int i,
                                int lane, SinCos now)
{
    AngleLanes *angle = &lanes->angles[i];
    const SinCos turn = {fabs(now.sin * angle->cos[lane] - now.cos * angle->sin[lane]),
                         now.cos * angle->cos[lane] + now.sin * angle->sin[lane]};
    angle->sin[lane] = now.sin;
    angle->cos[lane] = now.cos;
    turning->turns[i].sin[lane] = turn.sin;
    turning->turns[i].cos[lane] = turn.cos;
    turning->excess[lane] = greater(turning->excess[lane], excess_over(turning->record, turn));
}

static void follow_lanes(Turning *restrict turning, MeteredLanes *restrict lanes)
{
    follow_normals(turning, &lanes->normals);
    const Basis body = turning->body;
    VecLanes before;
    for (int lane = 0; lane < VEC_LANES; lane++) {
        /* The hip's pitch is like the bend of a knee that follows a level bone. */
        const Vec3 level = vec_cross(lane_get(&lanes->normals, lane), body.y);
        turning->excess[lane] = -1;
        follow_angle(turning, lanes, 0, lane, angle_about(body.y, body.z, level));
        lane_set(&before, lane, level);
    }
    for (int i = 1; i <= turning->bone_count; i++) {
        for (int lane = 0; lane < VEC_LANES; lane++) {
            const Vec3 bone = vec_sub(lane_get(&turning->joints[i], lane),
                                      lane_get(&turning->joints[i - 1], lane));
            follow_angle(
                turning, lanes, i, lane,
                angle_about(lane_get(&lanes->normals, lane), lane_get(&before, lane), bone));
            lane_set(&before, lane, bone);
        }
    }
}

FOR_WIDE_LANES static void follow_wide_lanes(Turning *restrict turning,
                                             MeteredLanes *restrict lanes)
{
    follow_lanes(turning, lanes);
}

static void note_records(JointTurnMeter *meter, const Turning *turning, int lane, int bone_count)
{
    for (int i = 0; i <= bone_count; i++) {
        const SinCos turn = {turning->turns[i].sin[lane], turning->turns[i].cos[lane]};
        if (excess_over(meter->record, turn) >= 0) {
            meter->furthest = greater(meter->furthest, arctan2(turn.sin, turn.cos));
            meter->record = sincos_radians(lesser(meter->furthest, PI));
        }
    }
}

static void follow_hinges(JointTurnMeter *meter, const Pose *pose, int leg, bool is_same_leg)
{
    MeteredLeg *own = &meter->legs[leg];
    for (int i = 0; i < own->bone_count; i++) {
        const double angle = pose->legs[leg].angles[i];
        meter->furthest = greater(meter->furthest, is_same_leg ? fabs(angle - own->hinges[i]) : 0);
        own->hinges[i] = angle;
    }
}

/* Notes what kind of leg it is now, and returns whether that is as before. */
static bool follow_kind(JointTurnMeter *meter, const SpiderDef *spider, const Pose *pose, int leg)
{
    MeteredLeg *own = &meter->legs[leg];
    const LegPose *now = &pose->legs[leg];
    const bool has_hinges = spider_chain(spider, leg) != NULL;
    const bool is_same_leg = leg < meter->leg_count && own->slot == now->slot
        && own->bone_count == now->bone_count && own->has_hinges == has_hinges;
    own->slot = now->slot;
    own->bone_count = now->bone_count;
    own->has_hinges = has_hinges;
    return is_same_leg;
}

void joint_turn_meter_add(JointTurnMeter *meter, const SpiderDef *spider, const Pose *pose)
{
    for (int first = 0; first < pose->leg_count; first += VEC_LANES) {
        const int count = clamp_int(pose->leg_count - first, 1, VEC_LANES);
        Turning turning;
        turning.body = pose->basis;
        turning.record = meter->record;
        take_legs(pose, first, count, &turning);
        (cpu_has_wide_lanes() ? follow_wide_lanes : follow_lanes)(&turning,
                                                                  &meter->lanes[first / VEC_LANES]);
        for (int lane = 0, leg = first; lane < count; lane++, leg++) {
            const bool is_same_leg = follow_kind(meter, spider, pose, leg);
            if (meter->legs[leg].has_hinges) {
                follow_hinges(meter, pose, leg, is_same_leg);
            } else if (is_same_leg && turning.excess[lane] >= 0) {
                note_records(meter, &turning, lane, pose->legs[leg].bone_count);
            }
        }
    }
    meter->leg_count = pose->leg_count;
}
