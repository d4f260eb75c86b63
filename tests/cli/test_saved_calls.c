/* The program runs a scene in which the library has saved a simulation's calls. */
#include "support/live.h"

#include "support/shell.h"

START_TEST(the_program_replays_it_from_another_folder_with_its_files)
{
    shell_begin();
    expect_exit(0, "mkdir in && cp \"$ROOT/tests/data/wedge.stl\" in");
    file_write("in/s.json",
               requoted("{'version': 2, 'expect': {'status': 'blocked'}, 'obstacles': "
                        "[{'type': 'mesh', 'file': 'wedge.stl', 'center': [30, 0, 0]}]}"));
    tarsus_sim *sim = live_start(loaded("in/s.json", NULL));
    MUST(tarsus_sim_add_obstacle(
        sim, requoted("{'type': 'mesh', 'file': 'in/wedge.stl', 'center': [-30, 0, 0]}"), NULL,
        &live_error));
    MUST(tarsus_sim_set(sim, "obstacles.0.scale=2", &live_error));
    MUST(tarsus_sim_drive(sim, 0, 3, 10, &live_error));
    live_steps(sim, 30);
    MUST(tarsus_sim_save(sim, "out/deep/s.json", &live_error));
    EXPECT_IN(expect_exit(0, "cd out && tarsus run deep/s.json -o run").out, "driving after 0.5");
    expect_exit(0, "tarsus run out/run/scene.resolved.json -o again");
    expect_exit(1, "tarsus run out/deep/s.json --set spider.start=[1,1] -o other");

    ck_assert_int_ne(tarsus_sim_save(sim, "in/s.json", NULL), TARSUS_OK);
    ck_assert_int_ne(tarsus_sim_save(sim, "in", NULL), TARSUS_OK);
    ck_assert_str_eq(folder_listing("in"), "s.json wedge.stl");
    tarsus_sim_forget_calls(sim);
    ck_assert_int_eq(tarsus_sim_save(sim, "late.json", NULL), TARSUS_ERROR_ARGUMENT);
    tarsus_sim_free(sim);
}
END_TEST

START_TEST(the_manuals_scene_runs)
{
    shell_begin();
    const Result run = expect_exit(
        0, "sed -n '/^```json$/,/^```$/{/^```/!p}' \"$ROOT/docs/control.md\" | tarsus run - -o a");
    EXPECT_IN(run.out, "after 12.0");
    EXPECT_IN(file_read("a/events.csv", NULL), ",land,");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_manuals_scene_runs);
    tcase_add_test(tests, the_program_replays_it_from_another_folder_with_its_files);
}
