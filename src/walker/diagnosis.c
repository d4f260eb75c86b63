#include "walker/diagnosis.h"

#include "walker/pose.h"
#include "walker/rig/leg_volume.h"

/* The search for the leg that lacks a foothold looks this many steps ahead, each this share of a
 * leg's length. */
enum { SEARCH_STEPS = 16 };
#define SEARCH_STEP 0.05

/* A hinge within these radians of a limit is at that limit. */
#define AT_LIMIT 0.12

/* The hinge that is nearest to a limit when the leg reaches for `foot`, if that is at it; or −1. */
static int limiting_hinge(const Rig *rig, const Posture *posture, int leg, Vec3 foot)
{
    const HingeChain *chain = rig->legs[leg].chain;
    LegShape shape;
    leg_solve(rig, posture, leg, (LegTarget){foot, 0}, &shape);
    int found = -1;
    double least = AT_LIMIT;
    for (int i = 0; chain != NULL && i < chain->count; i++) {
        const double room =
            lesser(shape.angles[i] - chain->hinges[i].min, chain->hinges[i].max - shape.angles[i]);
        found = room < least ? i : found;
        least = lesser(least, room);
    }
    return found;
}

static void put_leg(Buffer *out, const Rig *rig, int leg, int hinge, const char *trouble)
{
    const LegDef *def = rig->def.legs != NULL ? &rig->def.legs[leg] : NULL;
    buffer_add(out, "; leg %s %s", leg_name(rig->legs[leg].slot), trouble);
    if (def != NULL && hinge >= 0 && def->hinge_names[hinge] != NULL) {
        buffer_add(out, ", with joint %s at its limit", def->hinge_names[hinge]);
    } else if (hinge >= 0) {
        buffer_add(out, ", with joint %d at its limit", hinge);
    }
    if (def == NULL || rig->def.model != NULL) {
        buffer_add(out, " (see spider.%s and spider.body_default_height)",
                   def == NULL ? "bone_lengths" : "model");
    } else if (hinge >= 0) {
        buffer_add(out, " (see spider.legs.%d.joints.%d)", def->source, hinge);
    } else {
        buffer_add(out, " (see spider.legs.%d)", def->source);
    }
}

/* The search for footholds looks only as deep as the limits allow. This looks as deep as the bones
 * do. */
static Vec3 wanted_ground(const World *world, const Rig *rig, const Posture *posture, int leg,
                          Vec3 aim)
{
    const Vec3 found = foothold_target(world, rig, posture, leg, aim);
    const Vec3 hip = rig_hip(rig, posture, leg);
    const double length = bones_reach(rig->legs[leg].bones);
    Hit hit;
    const bool is_deeper = vec_distance2(found, aim) == 0
        && world_ray(world, &(Ray){aim, vec_negate(posture->up), length}, &hit)
        && vec_distance(hip, hit.point) < length;
    return is_deeper ? hit.point : found;
}

void explain_missing_foothold(Buffer *out, const World *world, const Rig *rig, Posture posture,
                              Vec3 direction)
{
    for (int step = 0; step < SEARCH_STEPS && rig->def.legs != NULL; step++) {
        for (int leg = 0; leg < rig->leg_count; leg++) {
            const Vec3 aim = rig_rest_point(rig, &posture, leg);
            FootholdSearch search = foothold_search(world, rig, (Stance){&posture, 1}, leg, aim);
            Foothold foothold;
            if (!foothold_next(&search, &foothold)) {
                const Vec3 ground = wanted_ground(world, rig, &posture, leg, aim);
                put_leg(out, rig, leg, limiting_hinge(rig, &posture, leg, ground),
                        "reaches no ground that it can stand on");
                return;
            }
        }
        posture.position = vec_along(posture.position, direction, SEARCH_STEP * rig->reach);
    }
}

/* The other leg that `leg` is pressing on, or NO_LEG. */
static int touching_leg(const GaitContext *context, int leg)
{
    const Rig *rig = context->rig;
    const double gap = PLANNED_LEG_GAP * rig->reach;
    LegShape shapes[2];
    leg_solve(rig, &context->body->posture, leg, foot_leg_target(&context->gait->feet[leg], 1),
              &shapes[0]);
    for (int other = 0; other < rig->leg_count && rig->is_thick; other++) {
        leg_solve(rig, &context->body->posture, other,
                  foot_leg_target(&context->gait->feet[other], 1), &shapes[1]);
        if (other != leg
            && legs_gap(&rig->def, (LegJoints){shapes[0].joints, rig_tip(rig, leg)},
                        (LegJoints){shapes[1].joints, rig_tip(rig, other)}, gap)
                < gap) {
            return other;
        }
    }
    return NO_LEG;
}

void explain_stuck_leg(Buffer *out, const GaitContext *context)
{
    const Rig *rig = context->rig;
    const Foot *feet = context->gait->feet;
    if (rig->def.legs == NULL && !rig->is_thick) {
        return;
    }
    /* A jammed swing comes first, and then the planted foot with the least room. */
    int leg = 0;
    double least = HUGE_VAL;
    for (int i = 0; i < rig->leg_count; i++) {
        const double room = feet[i].planted ? feet[i].room
            : feet[i].jammed_ticks > 0      ? -1
                                            : HUGE_VAL;
        leg = room < least ? i : leg;
        least = lesser(least, room);
    }
    const int other = touching_leg(context, leg);
    if (other != NO_LEG) {
        buffer_add(out, "; legs %s and %s are in each other's way (see spider.leg_radius)",
                   leg_name(rig->legs[leg].slot), leg_name(rig->legs[other].slot));
        return;
    }
    const Vec3 foot = foot_leg_target(&feet[leg], 1).foot;
    const Posture ahead = body_predict(context->body, context->route, SEARCH_STEP * rig->reach);
    put_leg(out, rig, leg, limiting_hinge(rig, &ahead, leg, foot), "finds no step to take");
}
