#include "scene/load/stance_checks.h"

#include "base/trig.h"
#include "scene/load/spider_finish.h"
#include "walker/pose.h"
#include "walker/rig/leg_solver.h"
#include "walker/rig/leg_volume.h"

#include <stdio.h>
#include <stdlib.h>

/* How far a foot must be free to rise and fall, as a share of its leg's length. */
#define ROOM_TO_STEP 0.08

#define AT_LIMIT 1e-3 /* A hinge within this many radians of a limit is held by it. */

static Vec3 hip_to_foot(const LegDef *leg, double height)
{
    return vec_sub(vec(leg->rest.x, -height, leg->rest.z), leg->hip);
}

static bool leg_has_room(const LegDef *leg, double height)
{
    const double reach = bones_reach(&leg->bones);
    bool has_room = vec_length(hip_to_foot(leg, height)) <= STRETCH_FOOTHOLD * reach;
    for (int side = -1; side <= 1 && has_room; side++) {
        const Vec3 foot = hip_to_foot(leg, height + side * ROOM_TO_STEP * reach);
        double angles[MAX_HINGES];
        Vec3 joints[MAX_HINGES + 1];
        has_room = leg_has_hinges(leg) ? hinge_chain_solve(&leg->chain, foot, 0, angles, joints)
                                       : vec_length(foot) > leg->bend_table.folded;
    }
    return has_room;
}

bool stands_with_room(const SpiderDef *spider)
{
    const double height = spider->body_default_height;
    bool stands = height > spider->body_box.y / 2;
    for (int i = 0; i < spider->leg_count && stands; i++) {
        LegDef leg = spider->legs[i];
        stands = leg_def_prepare(&leg, height) && leg_has_room(&leg, height);
    }
    return stands;
}

typedef struct {
    char text[sizeof "spider.legs.-2147483648"];
} LegKey;

/* The key that describes the leg. */
static LegKey leg_key(const SpiderDraft *spider, const LegDef *leg)
{
    LegKey key = {"spider.model"};
    if (spider->legs.count > 0) {
        snprintf(key.text, sizeof key.text, "spider.legs.%d", leg->source);
    }
    return key;
}

/* Names each hinge that `angles` holds at a limit. */
static void describe_limits(Buffer *out, const LegDef *leg, const double angles[])
{
    for (int i = 0; i < leg->chain.count; i++) {
        const Hinge *hinge = &leg->chain.hinges[i];
        const bool is_low = angles[i] < hinge->min + AT_LIMIT;
        if (!is_low && angles[i] <= hinge->max - AT_LIMIT) {
            continue;
        }
        buffer_add(out, "%s", out->length > 0 ? ", and " : "");
        if (leg->hinge_names[i] != NULL) {
            buffer_add(out, "%s", leg->hinge_names[i]);
        } else {
            buffer_add(out, "joints.%d", i);
        }
        buffer_add(out, " is at its %s of %g degrees", is_low ? "min" : "max",
                   to_degrees(is_low ? hinge->min : hinge->max));
    }
}

/* Says why the leg cannot put its foot at `target`. Writes nothing if it can. */
static void describe_fault(Buffer *out, const LegDef *leg, Vec3 target)
{
    const double distance = vec_length(target);
    const double reach = bones_reach(&leg->bones);
    double angles[MAX_HINGES];
    Vec3 joints[MAX_HINGES + 1];
    if (distance >= MAX_STANDING_EXTENSION * reach) {
        buffer_add(out, "its foot is %g from its hip, but its bones add up to %g and stretch to %g",
                   distance, reach, MAX_STANDING_EXTENSION * reach);
    } else if (!leg_has_hinges(leg)) {
        if (distance <= leg->bend_table.folded) {
            buffer_add(out, "its foot is %g from its hip, but its bone_lengths fold only to %g",
                       distance, leg->bend_table.folded);
        }
    } else if (!hinge_chain_solve(&leg->chain, target, 0, angles, joints)) {
        describe_limits(out, leg, angles);
        buffer_add(out, "%s its foot misses by %.3g",
                   out->length > 0 ? ", so" : "its hinges cannot turn or fold that way, so",
                   vec_distance(joints[leg->chain.count], target));
    }
}

static Status check_leg(Reader *reader, const SpiderDraft *spider, const LegDef *leg)
{
    const double height = spider->def.body_default_height;
    Buffer fault = {0};
    describe_fault(&fault, leg, hip_to_foot(leg, height));
    Status status = fault.failed ? FAIL_MEMORY(reader->error) : TARSUS_OK;
    if (status == TARSUS_OK && fault.length > 0) {
        const LegKey key = leg_key(spider, leg);
        reader_enter(reader, key.text);
        status = REFUSE(reader, key_origin_find(reader->origins, key.text, reader->file),
                        "leg %s cannot stand at its rest point [%g, %g] with body_default_height "
                        "%g: %s; change the leg, or spider.body_default_height",
                        leg_name(leg->slot), leg->rest.x, leg->rest.z, height, fault.text);
    }
    buffer_free(&fault);
    return status;
}

Status check_stance(Reader *reader, const SpiderDraft *spider)
{
    const SpiderDef *def = &spider->def;
    for (int i = 0; def->legs != NULL && i < def->leg_count; i++) {
        TRY(check_leg(reader, spider, &def->legs[i]));
    }
    return TARSUS_OK;
}

Status find_nearest_legs(const SpiderDef *spider, NearestLegs *nearest, Error *error)
{
    struct {
        Rig rig;
        LegShape shapes[MAX_LEGS];
    } *standing = malloc(sizeof *standing);
    if (standing == NULL) {
        return FAIL_MEMORY(error);
    }
    Rig *rig = &standing->rig;
    LegShape *shapes = standing->shapes;
    const SpiderDef def = spider_finish(*spider);
    rig_build(&def, rig);
    const Posture level = rig_level_posture(rig);
    *nearest = (NearestLegs){.gap = rig->reach};
    for (int i = 0; i < rig->leg_count; i++) {
        leg_solve(rig, &level, i, (LegTarget){rig_rest_point(rig, &level, i), 0}, &shapes[i]);
        for (int j = 0; j < i; j++) {
            const double gap =
                legs_gap(&def, (LegJoints){shapes[i].joints, rig_tip(rig, i)},
                         (LegJoints){shapes[j].joints, rig_tip(rig, j)}, nearest->gap);
            *nearest = gap < nearest->gap ? (NearestLegs){{j, i}, gap} : *nearest;
        }
    }
    free(standing);
    return TARSUS_OK;
}

typedef struct {
    char text[sizeof "L64 ()" + sizeof(LegKey)];
} LegLabel;

static LegLabel leg_label(const SpiderDraft *spider, int leg)
{
    LegLabel label;
    const char *name = leg_name(spider_leg_slot(&spider->def, leg));
    if (spider->legs.count > 0) {
        snprintf(label.text, sizeof label.text, "%s (%s)", name,
                 leg_key(spider, &spider->def.legs[leg]).text);
    } else {
        snprintf(label.text, sizeof label.text, "%s", name);
    }
    return label;
}

Status check_legs_apart(Reader *reader, const SpiderDraft *spider)
{
    const SpiderDef *def = &spider->def;
    NearestLegs nearest = {.gap = HUGE_VAL};
    if (def->leg_radius > 0 || def->foot_radius > 0) {
        TRY(find_nearest_legs(def, &nearest, reader->error));
    }
    if (nearest.gap >= MIN_LEG_GAP * spider_reach(def)) {
        return TARSUS_OK;
    }
    return BLAME(
        reader,
        KEYS("spider.leg_radius", "spider.foot_radius", "spider.legs", "spider.model",
             "spider.pairs_of_legs"),
        "legs %s and %s overlap or touch as they stand, with a gap of %.3g; move their hips "
        "or their feet apart, or lower leg_radius (%g) or foot_radius (%g)",
        leg_label(spider, nearest.legs[0]).text, leg_label(spider, nearest.legs[1]).text,
        nearest.gap, def->leg_radius, def->foot_radius);
}
