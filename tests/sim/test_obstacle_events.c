/* Events add, move and remove obstacles, by name, by index or as a whole list. */
#include "support/live.h"

#include "api/sim_handle.h"
#include "support/shell.h"

#define SCENE                                                                                      \
    "{'obstacles': [{'name': 'a', 'center': [20, 0, 0]}, {'name': 'b', 'center': [30, 0, 0]}],"    \
    "'simulation': {'duration': 0.5}, 'events': [{'time': 0.1, 'set': {%s}}, "                     \
    "{'time': 0.2, 'set': {%s}}]}"

/* Each obstacle left, as its index in the world, its name and its x. A move keeps the index. */
static const char *const cases[][3] = {
    {"'obstacles.a': null", "'obstacles.1.center.0': 31", "1b31 "},
    {"'obstacles': {'b': {'center': [40, 0, 0]}}", "", "0a20 1b40 "},
    {"'obstacles.c': {'type': 'sphere', 'center': [50, 0, 0]}", "'obstacles.2.center.0': 51",
     "0a20 1b30 2c51 "},
    {"'obstacles.a.size': [2, 2, 2]", "'obstacles.0.center.0': 21", "1b30 2a21 "},
    {"'obstacles.a.breakable': true", "'obstacles.a': null", "1b30 "},
    {"'obstacles': []", "'obstacles.0': {'type': 'box', 'name': 'd', 'center': [9, 0, 0]}", "2d9 "},
    {"'obstacles': [{'name': 'a', 'center': [25, 0, 0]}]", "", "0a25 "},
};

START_TEST(events_leave_these_obstacles)
{
    const Scene *scene = parsed(formatted(SCENE, cases[_i][0], cases[_i][1]), NULL);
    assert_resolves_to_itself(scene);
    const char *text = resolved(scene);
    const Scene *const scenes[] = {scene, decoded(text, strlen(text))};
    for (size_t i = 0; i < COUNT_OF(scenes); i++) {
        tarsus_sim *sim = live_start(scenes[i]);
        live_finish(sim);
        const World *world = sim_world(sim->inner);
        const char *left = "";
        for (int index = 0; index < world_next_obstacle(world); index++) {
            const ObstacleDef *def = world_obstacle(world, index);
            left =
                def != NULL ? formatted("%s%d%s%g ", left, index, def->name, def->center.x) : left;
        }
        ck_assert_str_eq(left, cases[_i][2]);
        tarsus_sim_free(sim);
    }
}
END_TEST

static const char *const bad_cases[][3] = {
    {"'obstacles.a': null", "'obstacles.a.center.0': 1",
     "events.1.set.obstacles.a: there is no such"},
    {"'obstacles.c': {'center': [1, 1, 1]}", "", "give the whole of it, with its type"},
    {"'obstacles.3': {'type': 'box'}", "", "the next to be added is 2"},
    {"'obstacles': [], 'obstacles.a': null", "", "gives the whole list"},
    {"'obstacles.a.radius': 2", "", "obstacles.a.radius: only for the type sphere"},
    {"'obstacles.c': {'type': 'mesh'}", "", "a mesh needs the key file"},
};

START_TEST(a_bad_change_is_told_why)
{
    const char *message = parse_error(formatted(SCENE, bad_cases[_i][0], bad_cases[_i][1]), NULL);
    EXPECT_IN(message, bad_cases[_i][2]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, events_leave_these_obstacles, 0, COUNT_OF(cases));
    tcase_add_loop_test(tests, a_bad_change_is_told_why, 0, COUNT_OF(bad_cases));
}
