/* `spider.legs`: what the walker is given, the defaults that follow, and creatures that cannot
 * stand. */
#include "base/trig.h"
#include "support/loading.h"
#include "support/shell.h"
#include "walker/pose.h"

#define FRONT                                                                                      \
    "{'hip': [0.9, 0, 0.6], 'rest': [3.4, 2.4], 'mirror': true, 'bone_lengths': [2.4, 2, 1.8]}"
#define HIND                                                                                       \
    "{'hip': [0.7, 0, -0.6], 'rest': [2.8, -1.4], 'mirror': true, 'joints': ["                     \
    "{'axis': [0, 2, 0], 'min': -60, 'max': 60, 'bone': [0.5, 0, 0], 'max_speed': 900},"           \
    "{'axis': [0, 0, 1], 'min': -60, 'max': 80, 'bone': [1.9, 0, 0]},"                             \
    "{'axis': [0, 0, 1], 'min': -150, 'max': -10, 'bone': [2.8, 0, 0]}]}"
#define CREATURE "{'version': 2, 'spider': {'legs': [" HIND ", " FRONT "]}}"

static const SpiderDef *spider_with(const char *const settings[])
{
    const Scene *scene = parsed(CREATURE, settings);
    assert_resolves_to_itself(scene);
    return &scene_sim(scene)->spider;
}

START_TEST(legs_are_mirrored_scaled_and_named_from_the_front)
{
    const SpiderDef *spider = spider_with(
        SETTINGS("spider.scale=2",
                 "spider.legs.2={'hip': [0, 0, -1.5], 'rest': [0, -4], 'bone_lengths': [3, 2.7]}"));
    static const char *const names[] = {"L1", "R1", "L2", "R2", "L3"};
    static const double hips[] = {1.8, -1.8, 1.4, -1.4, 0};
    ck_assert_int_eq(spider->leg_count, 5);
    for (int i = 0; i < 5; i++) {
        const LegDef *leg = &spider->legs[i];
        ck_assert_str_eq(leg_name(leg->slot), names[i]);
        ck_assert_double_eq(leg->hip.x, hips[i]);
        const Vec3 room = vec_sub(vec_scale(spider->body_box, 0.5), vec_abs(leg->hip));
        ck_assert(room.x > 0 && room.y > 0 && room.z > 0);
    }
    const LegDef *right = &spider->legs[3];
    const Hinge *first = &right->chain.hinges[0];
    ck_assert(right->rest.x == -5.6 && right->rest.z == -2.8);
    ck_assert(first->axis.y == -1 && first->bone.x == -1 && first->max == to_radians(60));
    ck_assert(right->top_speeds[0] == to_radians(900) && right->top_speeds[1] == 0);
    ck_assert_double_eq_tol(spider->body_default_height, 2.4 * 2 * 5.7 / 5, 1e-12);
    ck_assert_double_eq_tol(spider->leg_radius, 0.02 * 2 * 5.7, 1e-12);
}
END_TEST

START_TEST(an_upright_leg_bends_backwards_unless_it_has_a_pole)
{
    ck_assert(vec_length(spider_with(NULL)->legs[0].pole) == 0);
    const char *upright = "spider.legs.1.rest=[1, 0.8]";
    ck_assert(spider_with(SETTINGS(upright))->legs[0].pole.z == -1);
    const SpiderDef *spider = spider_with(SETTINGS(upright, "spider.legs.1.pole=[3, 0, 4]"));
    ck_assert_double_eq_tol(spider->legs[1].pole.x, -0.6, 1e-15);
}
END_TEST

START_TEST(a_rest_angle_picks_the_way_that_a_knee_bends)
{
    const double rest = _i == 0 ? -80 : 80;
    const LegDef *leg = &spider_with(SETTINGS("spider.legs.0.joints.1={'axis': [0, 0, 1], 'min': "
                                              "-170, 'max': 90, 'bone': [1.9, 0, 0]}",
                                              "spider.legs.0.joints.2.max=150",
                                              formatted("spider.legs.0.joints.2.rest=%g", rest)))
                             ->legs[2];
    double angles[MAX_HINGES];
    Vec3 joints[MAX_HINGES + 1];
    ck_assert(hinge_chain_solve(&leg->chain, vec(2.1, -2.7, -0.8), 0, angles, joints));
    ck_assert(angles[2] * rest > 0);
}
END_TEST

/* With its knee at −110° or tighter, the hind leg spans at most 2.79 from its second hinge. */
#define TIGHT_KNEE "spider.legs.0.joints.2.max=-110"

START_TEST(the_default_height_gives_way_to_the_limits)
{
    const SpiderDef *spider = spider_with(SETTINGS(TIGHT_KNEE));
    ck_assert_double_lt(hypot(spider->body_default_height, hypot(2.1, 0.8) - 0.5), 2.79);
    ck_assert_double_gt(spider->body_default_height, spider->body_box.y / 2);
}
END_TEST

START_TEST(keys_that_legs_replace_are_ignored_with_a_warning)
{
    const Scene *scene = parsed(CREATURE, SETTINGS("spider.bone_lengths=[1, 1]"));
    ck_assert_str_eq(scene_warning(scene, 0),
                     "--set: spider.bone_lengths: is ignored, as spider.legs takes its place");
    assert_same_sim(scene_sim(scene), scene_sim(parsed(CREATURE, NULL)));
    ck_assert_ptr_null(scene_warning(parsed(resolved(scene), NULL), 0));
}
END_TEST

static const struct {
    const char *settings[3];
    const char *message;
} faults[] = {
    {{TIGHT_KNEE, "spider.body_default_height=3"},
     "spider.legs.0: leg L2 cannot stand at its rest point [2.8, -1.4] with body_default_height 3: "
     "joints.2 is at its max of -110 degrees"},
    {{"spider.legs.0.rest=[0.7, -3]"}, "joints.0 is at its max of 60 degrees"},
    {{"spider.legs.1.rest=[9, 1]"}, "spider.legs.1: leg L1 cannot stand"},
    {{"spider.legs.1.bone_lengths=[9, 1]", "spider.body_default_height=3"},
     "bone_lengths fold only to"},
    {{"events=[{'time': 1, 'set': {'spider.body_default_height': 4.5, 'spider.body_max_height': "
      "5}}]"},
     "leg L2 cannot stand"},
    {{"events=[{'time': 1, 'set': {'spider.body_width': 1}}]"}, "as spider.legs takes its place"},
    {{"spider.legs=[" FRONT "]", "spider.legs.0.mirror=false"}, "needs 2 to 64 legs"},
    {{"spider.legs.0.bone_lengths=[1, 1]"},
     "spider.legs.0: needs either bone_lengths or joints, but"},
    {{"spider.leg_radius=0.7"},
     "spider.leg_radius: legs L1 (spider.legs.1) and L2 (spider.legs.0) overlap"},
    {{"spider.legs.1.rest=[2.8, -1.4]"}, "L1 (spider.legs.1) and L2 (spider.legs.0) overlap"},
    {{"spider.legs.0.joints=[]"}, "spider.legs.0: needs either bone_lengths or joints"},
    {{"spider.legs.0.joints=[{'axis': [0, 1, 0], 'bone': [1, 0, 0]}]"}, "needs 2 to 8 hinges"},
    {{"spider.legs.0.pole=[0, 1, 0]"}, "pole is only for a leg with bone_lengths"},
    {{"spider.legs.0.joints.1.axis=[0, 0, 0]"}, "spider.legs.0.joints.1: axis must be a direction"},
    {{"spider.legs.0.joints.1.min=90"}, "max (80) must be over min (90)"},
    {{"spider.legs.0.joints.1.rest=90"}, "rest (90) must be from min (-60) to max (80)"},
    {{"spider.legs.0.joints.2.bone=[0, 0, 0]"}, "spider.legs.0.joints.2: the last bone"},
};

START_TEST(a_creature_that_cannot_stand_is_told_why)
{
    EXPECT_IN(parse_error(CREATURE, faults[_i].settings), faults[_i].message);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, legs_are_mirrored_scaled_and_named_from_the_front);
    tcase_add_test(tests, an_upright_leg_bends_backwards_unless_it_has_a_pole);
    tcase_add_loop_test(tests, a_rest_angle_picks_the_way_that_a_knee_bends, 0, 2);
    tcase_add_test(tests, the_default_height_gives_way_to_the_limits);
    tcase_add_test(tests, keys_that_legs_replace_are_ignored_with_a_warning);
    tcase_add_loop_test(tests, a_creature_that_cannot_stand_is_told_why, 0, COUNT_OF(faults));
}
