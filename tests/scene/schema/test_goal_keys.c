/* Tests the keys that tell the spider what to do: path, drive, wander, and an event's jump. */
#include "support/loading.h"

#define V2(keys) "{'version': 2, " keys "}"

static const GoalDef *goal_of(const char *text, const char *const settings[])
{
    const Scene *scene = parsed(text, settings);
    assert_resolves_to_itself(scene);
    return &scene_sim(scene)->goal;
}

START_TEST(each_kind_of_goal_is_read)
{
    const GoalDef *goal = goal_of(V2("'drive': {'velocity': [1, -2], 'turn': 30}"), NULL);
    ck_assert(goal->kind == GOAL_DRIVE && goal->path.count == 0);
    ck_assert(goal->drive.left == 1 && goal->drive.forward == -2 && goal->drive.turn == 30);
    goal = goal_of(V2("'seed': 7, 'wander': {'radius': 12}, 'path': []"), NULL);
    ck_assert(goal->kind == GOAL_WANDER && goal->wander.radius == 12 && goal->wander.seed == 7);
}
END_TEST

START_TEST(the_later_source_replaces_the_goal)
{
    const GoalDef *goal = goal_of(V2("'path': [[1, 2]]"), SETTINGS("drive.turn=5"));
    ck_assert(goal->kind == GOAL_DRIVE && goal->path.count == 0 && goal->drive.turn == 5);
    goal = goal_of(V2("'drive': {'turn': 5}"), SETTINGS("path.0=[3, 4]"));
    ck_assert(goal->kind == GOAL_PATH && goal->path.count == 1);
    goal = goal_of(V2("'drive': {'turn': 5}"), SETTINGS("wander.radius=9", "drive.velocity.1=2"));
    ck_assert(goal->kind == GOAL_DRIVE && goal->drive.turn == 0 && goal->drive.forward == 2);

    scratch_enter();
    file_write("base.json", requoted(V2("'path': [[1, 2]]")));
    file_write("top.json", requoted(V2("'wander': {'radius': 3}, 'extends': 'base.json'")));
    ck_assert_int_eq(scene_sim(loaded("top.json", NULL))->goal.kind, GOAL_WANDER);
}
END_TEST

START_TEST(events_set_goals_and_jump)
{
    const Scene *scene = parsed(V2("'events': [{'time': 1, 'set': {'drive.velocity': [0, 3]}},"
                                   "{'time': 2, 'set': {'drive': {'turn': 9}}},"
                                   "{'time': 3, 'jump': 6},"
                                   "{'time': 4, 'set': {'path': [[1, 2]]}}]"),
                                NULL);
    assert_resolves_to_itself(scene);
    const EventDef *events = scene_sim(scene)->events;
    ck_assert(events[0].goal->drive.forward == 3 && events[0].goal->drive.turn == 0);
    ck_assert(events[1].goal->drive.forward == 3 && events[1].goal->drive.turn == 9);
    ck_assert(events[2].goal == NULL && events[2].jump == 6);
    ck_assert(events[3].goal->kind == GOAL_PATH && events[3].jump == 0);
}
END_TEST

static const struct {
    const char *text, *error;
} bad_scenes[] = {
    {V2("'drive': {}, 'path': [[1, 2]]"), "drive: cannot be given together with path"},
    {V2("'wander': {'radius': 1}, 'drive': {}"), "wander: cannot be given together with drive"},
    {V2("'events': [{'time': 1, 'set': {'drive.turn': 1, 'path': []}}]"),
     "events.0.set.path: cannot be given together with drive"},
    {V2("'wander': {}"), "wander: needs the key radius"},
    {V2("'drive': {'velocity': 3}"), "drive.velocity: must be [left, forward]"},
    {V2("'events': [{'time': 1}]"), "events.0: needs the key set"},
    {"{'drive': {}}", "1:2: drive: needs version 2"},
    {"{'wander': {'radius': 1}}", "wander: needs version 2"},
    {"{'simulation': {'realtime': true}}", "simulation.realtime: needs version 2"},
    {"{'events': [{'time': 1, 'set': {'drive.turn': 1}}]}", "events.0.set.drive: needs version 2"},
    {"{'events': [{'time': 1, 'jump': 4}]}", "events.0: jump needs version 2"},
};

START_TEST(a_bad_goal_is_told_why)
{
    const char *message = parse_error(bad_scenes[_i].text, NULL);
    ck_assert_msg(strstr(message, bad_scenes[_i].error) != NULL, "%s", message);
}
END_TEST

START_TEST(a_scene_without_them_does_not_name_them)
{
    const char *text = resolved(parsed(V2("'events': [{'time': 1, 'set': {'path': []}}]"), NULL));
    static const char *const keys[] = {"\"drive\"", "\"wander\"", "\"realtime\"", "\"jump\""};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        ck_assert_ptr_null(strstr(text, keys[i]));
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, each_kind_of_goal_is_read);
    tcase_add_test(tests, the_later_source_replaces_the_goal);
    tcase_add_test(tests, events_set_goals_and_jump);
    tcase_add_loop_test(tests, a_bad_goal_is_told_why, 0, COUNT_OF(bad_scenes));
    tcase_add_test(tests, a_scene_without_them_does_not_name_them);
}
