#include "scene/load/leg_list.h"

#include "base/trig.h"

/* A leg is upright if its foot stands within this share of its length from under its hip. */
#define UPRIGHT_OFFSET 0.2

/* The shortest last bone of a chain of hinges, in units. */
#define MIN_LAST_BONE 1e-6

enum { MIN_LEGS = 2 };

#define REFUSE_HERE(reader, ...) REFUSE(reader, reader_where(reader), __VA_ARGS__)

static Status check_joint(Reader *reader, const JointDraft *joint, bool is_last)
{
    if (!isnormal(vec_length2(joint->axis))) {
        return REFUSE_HERE(reader, "axis must be a direction, such as [0, 1, 0], and not zero");
    }
    if (joint->min >= joint->max || joint->max - joint->min > 360) {
        return REFUSE_HERE(reader, "max (%g) must be over min (%g), by at most 360", joint->max,
                           joint->min);
    }
    if (joint->rest < joint->min || joint->rest > joint->max) {
        return REFUSE_HERE(reader, "rest (%g) must be from min (%g) to max (%g)", joint->rest,
                           joint->min, joint->max);
    }
    if (is_last && vec_length(joint->bone) < MIN_LAST_BONE) {
        return REFUSE_HERE(reader, "the last bone ends at the foot, so it must not be zero");
    }
    return TARSUS_OK;
}

static Status make_chain(Reader *reader, const List *joints, LegDef *leg)
{
    const size_t outer = reader_enter(reader, "joints");
    if (joints->count < MIN_HINGES) {
        return REFUSE_HERE(reader, "a leg needs %d to %d hinges, not %d", MIN_HINGES, MAX_HINGES,
                           joints->count);
    }
    leg->chain.count = leg->bones.count = joints->count;
    for (int i = 0; i < joints->count; i++) {
        const JointDraft *joint = (const JointDraft *)joints->items + i;
        const size_t list = reader_enter_item(reader, i);
        TRY(check_joint(reader, joint, i == joints->count - 1));
        reader_leave(reader, list);
        leg->chain.hinges[i] = (Hinge){vec_unit_or(joint->axis, joint->axis), joint->bone,
                                       to_radians(joint->min), to_radians(joint->max)};
        leg->chain.rest[i] =
            to_radians(isnan(joint->rest) ? (joint->min + joint->max) / 2 : joint->rest);
        leg->has_rest_angles |= !isnan(joint->rest);
        leg->top_speeds[i] = to_radians(joint->max_speed);
        leg->bones.lengths[i] = vec_length(joint->bone);
    }
    reader_leave(reader, outer);
    return TARSUS_OK;
}

static Vec3 pole_of(const LegDraft *draft, const LegDef *leg)
{
    const Vec3 offset = vec(leg->rest.x - leg->hip.x, 0, leg->rest.z - leg->hip.z);
    const bool is_upright = vec_length(offset) < UPRIGHT_OFFSET * bones_reach(&leg->bones);
    return vec_unit_or(draft->pole, vec(0, 0, is_upright ? -1 : 0));
}

static Status make_leg(Reader *reader, const LegDraft *draft, LegDef *leg)
{
    const bool has_joints = draft->joints.count > 0;
    if (has_joints == (draft->bone_lengths.count > 0)) {
        return REFUSE_HERE(reader, "needs either bone_lengths or joints%s",
                           has_joints ? ", but not both" : "");
    }
    if (has_joints && vec_length2(draft->pole) > 0) {
        return REFUSE_HERE(reader,
                           "pole is only for a leg with bone_lengths; a hinge's limits, or its "
                           "rest angle, say which way it bends");
    }
    leg->hip = draft->hip;
    leg->rest = vec(draft->rest[0], 0, draft->rest[1]);
    if (has_joints) {
        return make_chain(reader, &draft->joints, leg);
    }
    leg->bones = draft->bone_lengths;
    leg->pole = pole_of(draft, leg);
    return TARSUS_OK;
}

Status leg_list_make(Reader *reader, const List *drafts, LegDef **legs, int *count)
{
    const LegDraft *items = drafts->items;
    const size_t outer = reader_enter(reader, "spider.legs");
    *count = 0;
    for (int i = 0; i < drafts->count; i++) {
        *count += items[i].mirror ? 2 : 1;
    }
    if (*count < MIN_LEGS || *count > MAX_LEGS) {
        return REFUSE_HERE(reader,
                           "a creature needs %d to %d legs, counting mirrored twins, not %d",
                           MIN_LEGS, MAX_LEGS, *count);
    }
    LegDef *leg = *legs = arena_zeroed(reader->kept, (size_t)*count * sizeof **legs);
    if (leg == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    for (int i = 0; i < drafts->count; i++, leg++) {
        const size_t list = reader_enter_item(reader, i);
        TRY(make_leg(reader, &items[i], leg));
        reader_leave(reader, list);
        leg->source = i;
        if (items[i].mirror) {
            leg[1] = leg[0];
            leg_def_mirror(++leg);
        }
    }
    reader_leave(reader, outer);
    legs_arrange(*legs, *count);
    return TARSUS_OK;
}
