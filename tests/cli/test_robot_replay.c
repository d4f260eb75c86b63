/* The example robot's resolved scene, in which every fitted default has become a given key. */
#include "support/shell.h"
#include "support/suite.h"

START_TEST(a_resolved_scene_replays_to_the_same_bytes)
{
    static const char *const settings[] = {
        "", "--set spider.scale=1.37 --set spider.model.origin=[0,0.013,0.007]",
        "--set spider.body_default_height=0.11 --set spider.foot_radius=0.004"};
    shell_begin();
    expect_exit(
        0,
        formatted("tarsus init hexapod -o h.json && tarsus run h.json %s -o a "
                  "--set simulation.duration=1 --set expect.status=timeout "
                  "--outputs joints && tarsus run a/scene.resolved.json -o b --outputs joints",
                  settings[_i]));
    expect_same("a", "b");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_resolved_scene_replays_to_the_same_bytes, 0,
                        example_is_readable("hexapod") ? 3 : 0);
}
