/* The key spider.gait: names, given phases, and what is refused. */
#include "support/loading.h"

#define BIPED(gait)                                                                                \
    "{'version': 2, 'spider': {'pairs_of_legs': 1, 'move_speed': 1, 'gait': " gait "}}"
#define GIVEN "{'duty': 0.7, 'phases': {'L1': 0.1, 'r1': 0.6}}"

START_TEST(each_version_has_its_own_default)
{
    ck_assert_int_eq(scene_sim(parsed("{}", NULL))->spider.gait.kind, GAIT_ALTERNATE);
    const Scene *scene = parsed("{'version': 2}", NULL);
    ck_assert_int_eq(scene_sim(scene)->spider.gait.kind, GAIT_NATURAL);
    ck_assert_ptr_nonnull(strstr(resolved(scene), "\"gait\": \"natural\""));
}
END_TEST

START_TEST(given_phases_are_read_set_and_written)
{
    const Scene *scene =
        parsed(BIPED(GIVEN), SETTINGS("spider.gait.phases.R1=0.45", "spider.gait.duty=0.6"));
    const GaitDef *gait = &scene_sim(scene)->spider.gait;
    ck_assert_int_eq(gait->kind, GAIT_CUSTOM);
    ck_assert_double_eq(gait->duty, 0.6);
    ck_assert_double_eq(gait->phases[0], 0.1);
    ck_assert_double_eq(gait->phases[1], 0.45);
    assert_resolves_to_itself(scene);
}
END_TEST

START_TEST(a_bad_gait_is_refused_with_its_mend)
{
    static const struct {
        const char *scene, *setting, *message;
    } cases[] = {
        {"{'spider': {'gait': 'wave'}}", NULL, "spider.gait: needs version 2"},
        {BIPED("'gallop'"), NULL, "or an object with duty and phases"},
        {BIPED("{'duty': 0.7}"), NULL, "phases"},
        {BIPED("{'duty': 1, 'phases': {}}"), NULL, "spider.gait.duty: must be"},
        {BIPED("{'duty': 0.7, 'phases': {'L1': 0}}"), NULL, "no phase for the leg R1"},
        {BIPED("{'duty': 0.7, 'phases': {'L1': 0, 'L1': 1}}"), NULL, "spider.gait.phases.L1"},
        {BIPED("{'duty': 0.7, 'phases': {'front': 0}}"), NULL, "is not a leg"},
        {BIPED(GIVEN), "spider.gait.phases.L2=0", "a phase for L2, but there is no such leg"},
        {BIPED(GIVEN), "spider.gait.phases.L1=2", "spider.gait.phases.L1: must be"},
        {BIPED("'wave'"), "spider.gait.duty=0.6", "is a name"}};
    ck_assert_uint_eq(COUNT_OF(cases), 10);
    const char *error = parse_error(cases[_i].scene, SETTINGS(cases[_i].setting));
    ck_assert_msg(strstr(error, cases[_i].message) != NULL, "got: %s", error);
}
END_TEST

START_TEST(a_gait_that_caps_the_speed_says_so)
{
    const char *scene = "{'version': 2, 'spider': {'gait': 'wave'}}";
    ck_assert_ptr_nonnull(strstr(scene_warning(parsed(scene, NULL), 0),
                                 "spider.gait: caps the speed at 1, below move_speed (3)"));
    ck_assert_ptr_null(scene_warning(parsed(scene, SETTINGS("spider.move_speed=0.9")), 0));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, each_version_has_its_own_default);
    tcase_add_test(tests, given_phases_are_read_set_and_written);
    tcase_add_loop_test(tests, a_bad_gait_is_refused_with_its_mend, 0, 10);
    tcase_add_test(tests, a_gait_that_caps_the_speed_says_so);
}
