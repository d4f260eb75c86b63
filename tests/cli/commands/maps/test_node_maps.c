/* `tarsus heightmap --node`. */
#include "support/shell.h"
#include "support/suite.h"

#define MAP "tarsus heightmap nodes.json --resolution 33 "

static void begin(void)
{
    shell_begin();
    file_write(
        "nodes.json",
        double_quoted("{'terrain': {'height_scale': 200, 'height': 'ramp', 'nodes': {"
                      "'ramp': {'type': 'position'}, 'deep': -500, "
                      "'steepness': {'type': 'slope', 'input': 'ramp', 'resolution': 9}}}}"));
}

START_TEST(a_node_is_written_as_the_height_would_be_without_its_scale)
{
    const char *const options[] = {"", "", "", "--style grey", "--set terrain.shape=planet"};
    const char *const extensions[] = {"png", "r16", "exr", "png", "r32"};
    begin();
    expect_exit(0, formatted(MAP "--node ramp -o node.%s %s", extensions[_i], options[_i]));
    expect_exit(
        0,
        formatted(MAP "--set terrain.height_scale=1 -o height.%s %s", extensions[_i], options[_i]));
    expect_same(formatted("node.%s", extensions[_i]), formatted("height.%s", extensions[_i]));
}
END_TEST

START_TEST(a_mask_still_measures_the_scaled_ground)
{
    begin();
    EXPECT_IN(expect_exit(0, MAP "--node steepness -o a.r32").out, "values from 45 to 45");
}
END_TEST

START_TEST(a_value_need_not_be_a_possible_height)
{
    begin();
    EXPECT_IN(expect_exit(0, MAP "--node deep -o a.r32 --set terrain.shape=planet").out,
              "values from -500 to -500");
}
END_TEST

START_TEST(a_wrong_name_or_style_is_refused)
{
    begin();
    EXPECT_IN(expect_exit(2, MAP "--node rmap -o a.png").err,
              "nodes.json: --node: terrain.nodes has no \"rmap\"; did you mean ramp?");
    EXPECT_IN(expect_exit(2, MAP "--node unheard_of -o a.png").err, "add it there, or use ramp");
    EXPECT_IN(expect_exit(2, MAP "--node ramp -o a.png --style relief").err, "height or grey");
    ck_assert(!file_exists("a.png"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_node_is_written_as_the_height_would_be_without_its_scale, 0, 5);
    tcase_add_test(tests, a_mask_still_measures_the_scaled_ground);
    tcase_add_test(tests, a_value_need_not_be_a_possible_height);
    tcase_add_test(tests, a_wrong_name_or_style_is_refused);
}
