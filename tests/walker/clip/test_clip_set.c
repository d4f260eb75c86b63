/* The clips of seeded creatures keep the walker's rules. */
#include "base/trig.h"
#include "support/loading.h"
#include "walker/clip/clip_set.h"
#include "walker/courses.h"
#include "walker/pose_axes.h"
#include "walker/rig/leg_volume.h"

#include <stdlib.h>

enum { SEEDS = 8 };

static const char *const gaits[] = {"natural", "wave", "ripple", "alternate"};

static ClipSet *fitted(const SpiderDef *def)
{
    ClipSet *set = NULL;
    Error error;
    const Status status = clip_set_create(def, &set, &error);
    ck_assert_msg(status == TARSUS_OK, "%s", error.message);
    return set;
}

static bool is_in_air(const SpiderDef *def, const LegPose *leg)
{
    return leg->joints[leg->bone_count].y > def->foot_radius + 3e-5 * spider_reach(def);
}

static double gap_between(const SpiderDef *def, const LegPose *a, const LegPose *b)
{
    double gap = HUGE_VAL;
    for (int i = 0; i < a->bone_count * b->bone_count; i++) {
        const Capsule own = leg_capsule(def, a->joints, a->bone_count, i % a->bone_count);
        const Capsule other = leg_capsule(def, b->joints, b->bone_count, i / a->bone_count);
        gap = lesser(gap, capsules_gap(&own, &other));
    }
    return gap;
}

/* Each of these returns the rule that is broken, or NULL. */
static const char *judge_pair(const SpiderDef *def, const LegPose *a, const LegPose *b)
{
    const bool take_turns =
        def->gait.kind == GAIT_WAVE || a->slot / 2 == b->slot / 2 || abs(a->slot - b->slot) == 2;
    if (take_turns && is_in_air(def, a) && is_in_air(def, b)) {
        return "neighbours are in the air together";
    }
    return gap_between(def, a, b) <= 0 ? "legs touch" : NULL;
}

static const char *judge_hinges(const LegDef *leg, const LegPose *before, const LegPose *now,
                                double time)
{
    for (int i = 0; i < leg->chain.count; i++) {
        if (now->angles[i] < leg->chain.hinges[i].min
            || now->angles[i] > leg->chain.hinges[i].max) {
            return "a hinge is past its limit";
        }
        if (leg->top_speeds[i] > 0
            && fabs(now->angles[i] - before->angles[i]) > leg->top_speeds[i] * time) {
            return "a hinge is too fast";
        }
    }
    return NULL;
}

static const char *judge_leg(const SpiderDef *def, const Clip *clip, int leg, const LegPose *before,
                             const LegPose *now)
{
    const double time = clip->duration / clip->key_count;
    const int tip = now->bone_count;
    const Vec3 moved =
        vec_along(vec_rotate(now->joints[tip], vec(0, 1, 0), to_radians(clip->turn) * time),
                  clip->velocity, time);
    if (vec_distance(moved, before->joints[tip]) > 3.001 * def->leg_speed * time) {
        return "a foot is too fast";
    }
    for (int joint = 0; joint <= tip; joint++) {
        if (now->joints[joint].y < (joint < tip ? def->leg_radius : def->foot_radius) - 1e-3) {
            return "a leg is in the ground";
        }
    }
    if (spider_chain(def, leg) != NULL) {
        return judge_hinges(&def->legs[leg], before, now, time);
    }
    return vec_distance(now->joints[0], now->joints[tip])
            > 0.95 * bones_reach(spider_bones(def, leg))
        ? "a leg is overstretched"
        : NULL;
}

static void expect_rules_kept(const SpiderDef *def, ClipSet *set, ClipKind kind)
{
    const Clip *clip = clip_set_clip(set, kind);
    ck_assert_msg(clip_is_possible(clip), "%s: %s", clip->name, clip->hindrance);
    const char *foul = NULL;
    for (int key = 0; key < clip->key_count && foul == NULL; key++) {
        const Pose before = *clip_set_pose(set, kind, key);
        const Pose *now = clip_set_pose(set, kind, key + 1);
        for (int leg = 0; leg < now->leg_count && foul == NULL; leg++) {
            foul = judge_leg(def, clip, leg, &before.legs[leg], &now->legs[leg]);
            for (int other = 0; other < leg && foul == NULL; other++) {
                foul = judge_pair(def, &now->legs[leg], &now->legs[other]);
            }
        }
    }
    ck_assert_msg(foul == NULL, "%s: %s", clip->name, foul);
}

START_TEST(seeded_creatures_make_every_clip_within_the_rules)
{
    const CreatureKind creature = (CreatureKind)(_i / SEEDS);
    const char *gait = formatted("spider.gait=%s", gaits[_i % (int)COUNT_OF(gaits)]);
    const Scene *scene =
        parsed(course_scene(0, creature, CONTROL_PATH, (uint64_t)_i),
               creature == CREATURE_VERSION_1 ? NULL : SETTINGS(gait, "spider.idle_motion=1"));
    const SpiderDef *def = &scene_sim(scene)->spider;
    ClipSet *set = fitted(def);
    for (ClipKind kind = 0; kind < CLIP_COUNT; kind++) {
        expect_rules_kept(def, set, kind);
    }
    clip_set_destroy(set);
}
END_TEST

/* The manual's table of the natural gait, which was measured in walks. */
static const struct {
    double speed, cycle, duty;
} walks[] = {{0.8, 2, 0.87}, {3, 0.72, 0.66}, {5, 0.53, 0.54}, {8, 0.44, 0.52}};

START_TEST(the_forward_clip_has_the_speed_and_the_rhythm_of_a_walk)
{
    const Scene *scene =
        parsed("{'version': 2}", SETTINGS(formatted("spider.move_speed=%g", walks[_i].speed)));
    ClipSet *set = fitted(&scene_sim(scene)->spider);
    const Clip *clip = clip_set_clip(set, CLIP_FORWARD);
    const double stance = (clip->footfalls[0].lift - clip->footfalls[0].plant) / clip->duration;
    ck_assert_double_eq_tol(clip->velocity.z, walks[_i].speed, 1e-9);
    ck_assert_double_eq_tol(clip->duration, walks[_i].cycle, 0.01);
    ck_assert_double_eq_tol(stance - floor(stance), walks[_i].duty, 0.02);
    clip_set_destroy(set);
}
END_TEST

START_TEST(feet_lift_at_the_phases_that_a_scene_gives)
{
    static const double phases[] = {0, 0.5, 0.125, 0.75};
    const Scene *scene =
        parsed("{'version': 2, 'spider': {'pairs_of_legs': 2, 'gait': {'duty': 0.6, "
               "'phases': {'L1': 0, 'R1': 0.5, 'L2': 0.125, 'R2': 0.75}}}}",
               NULL);
    ClipSet *set = fitted(&scene_sim(scene)->spider);
    const Clip *clip = clip_set_clip(set, CLIP_LEFT);
    for (size_t leg = 1; leg < COUNT_OF(phases); leg++) {
        const double after = (clip->footfalls[leg].lift - clip->footfalls[0].lift) / clip->duration;
        ck_assert_double_eq_tol(after - floor(after), phases[leg], 1e-9);
    }
    clip_set_destroy(set);
}
END_TEST

/* Its knees point at each other, and all but touch as it stands. */
START_TEST(a_cramped_creature_spreads_its_feet_to_keep_its_stride)
{
    const Scene *scene =
        parsed("{'version': 2, 'spider': {'body_default_height': 2.8, 'leg_radius': 0.15, 'legs': ["
               "{'hip': [1, 0, 1.65], 'rest': [1, 1.65], 'mirror': true, 'joints': ["
               " {'axis': [0, 0, 1], 'min': -40, 'max': 40, 'bone': [0, 0, 0]},"
               " {'axis': [1, 0, 0], 'min': -60, 'max': 120, 'bone': [0, -2, 0]},"
               " {'axis': [1, 0, 0], 'min': -150, 'max': -10, 'bone': [0, -2, 0]}]},"
               "{'hip': [1, 0, -1.65], 'rest': [1, -1.65], 'mirror': true, 'joints': ["
               " {'axis': [0, 0, 1], 'min': -40, 'max': 40, 'bone': [0, 0, 0]},"
               " {'axis': [1, 0, 0], 'min': -120, 'max': 60, 'bone': [0, -2, 0]},"
               " {'axis': [1, 0, 0], 'min': 10, 'max': 150, 'bone': [0, -2, 0]}]}]}}",
               NULL);
    const SpiderDef *def = &scene_sim(scene)->spider;
    ClipSet *set = fitted(def);
    expect_rules_kept(def, set, CLIP_FORWARD);
    ck_assert_double_gt(clip_set_clip(set, CLIP_FORWARD)->velocity.z, 0.9 * def->move_speed);
    const Pose *standing = clip_set_pose(set, CLIP_IDLE, 0);
    ck_assert_double_gt(vec_distance(standing->legs[0].joints[3], standing->legs[2].joints[3]),
                        3.4);
    clip_set_destroy(set);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, seeded_creatures_make_every_clip_within_the_rules, 0,
                        (int)CREATURE_KIND_COUNT * SEEDS);
    tcase_add_loop_test(tests, the_forward_clip_has_the_speed_and_the_rhythm_of_a_walk, 0,
                        COUNT_OF(walks));
    tcase_add_test(tests, feet_lift_at_the_phases_that_a_scene_gives);
    tcase_add_test(tests, a_cramped_creature_spreads_its_feet_to_keep_its_stride);
}
