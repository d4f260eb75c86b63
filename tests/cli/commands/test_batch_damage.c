/* A batch whose run files have gone missing or been cut short, as after a copy that stopped. */
#include "base/buffer.h"
#include "base/scalar.h"
#include "formats/json/checksummed_json.h"
#include "support/shell.h"
#include "support/suite.h"

#define SWEEP                                                                                      \
    "tarsus batch walk.json --vary seed=1..2 --set terrain.resolution=17 --set 'path=[[0, 4]]' "   \
    "--outputs body,feet,joints,events,heightmap,report,gltf "

/* Each is done in the folder of run 2. */
static const char *const injuries[] = {
    "rm -r ../2",
    "rm feet.csv",
    ": >body.csv",
    "truncate -s -1 body.csv",
    "sed -i '$d' body.csv",
    "sed -i '$d' feet.csv",
    "sed -i '$d' joints.csv",
    "sed -i '$d' events.csv",
    "sed -i '2,$d' events.csv",
    "truncate -s -1 heightmap.png",
    "truncate -s 5 relief.png",
    "sed -i '$d' heightmap.png.json",
    "sed -i '$d' report.html",
    "truncate -s -4 walk.glb",
    "sed -i '$d' scene.resolved.json",
    "truncate -s -2 summary.json",
};

/* Rewrites the log as Tarsus 0.1.0 had it. */
static void forget_sizes(void)
{
    Buffer log = {0};
    const char *text = shell("sed 's/, \"sizes\": [^]]*]//; s/, \"checksum.*//' a/batch.jsonl").out;
    for (const char *end; (end = strchr(text, '\n')) != NULL; text = end + 1) {
        Buffer line = {0};
        buffer_bytes(&line, text, (size_t)(end - text));
        ck_assert_int_eq(checksummed_json_close(&line, " ", "}\n", NULL), TARSUS_OK);
        buffer_bytes(&log, line.text, line.length);
        buffer_free(&line);
    }
    file_write("a/batch.jsonl", buffer_text(&log));
    buffer_free(&log);
}

START_TEST(a_merge_refuses_the_run_and_the_batch_makes_it_again)
{
    shell_begin();
    expect_exit(0, SWEEP "-o whole");
    for (size_t i = 0; i < COUNT_OF(injuries); i++) {
        expect_exit(0, "rm -rf a && cp -R whole a");
        if (_i == 1) {
            forget_sizes();
        }
        expect_exit(0, formatted("cd a/runs/2 && %s", injuries[i]));
        const Result merge = shell("tarsus merge a -o merged");
        ck_assert_msg(merge.status == 2 && !file_exists("merged"), "%s", injuries[i]);
        EXPECT_IN(merge.err, "damaged files in 1 of its runs (a/runs/2/");
        const Result batch = expect_exit(0, SWEEP "-o a");
        EXPECT_IN(batch.err, "1 run had files missing or cut short");
        EXPECT_IN(batch.out, "made 1 run on 1 terrain, and kept 1 from before");
        expect_same(_i == 1 ? "a/runs" : "a", _i == 1 ? "whole/runs" : "whole");
    }
}
END_TEST

START_TEST(a_merge_mends_its_own_folder)
{
    shell_begin();
    expect_exit(0, SWEEP "-o a && tarsus merge a -o merged");
    expect_exit(0, "rm merged/runs/1/feet.csv && truncate -s 99 merged/runs/2/body.csv");
    expect_exit(0, "tarsus merge a -o merged");
    expect_same("a", "merged");
}
END_TEST

START_TEST(a_run_that_ends_with_fewer_legs_is_not_taken_for_damaged)
{
    shell_begin();
    expect_exit(0,
                SWEEP "-o a --set simulation.record_every=1000 --set "
                      "'events=[{\"time\": 0.1, \"set\": {\"spider.pairs_of_legs\": 3}}]'");
    forget_sizes();
    expect_exit(0, "tarsus merge a -o merged");
}
END_TEST

START_TEST(a_run_without_ground_misses_no_map)
{
    shell_begin();
    file_write("walk.json",
               "{\"terrain\": {\"shape\": \"none\"}, \"simulation\": {\"duration\": 0.1},"
               " \"obstacles\": [{\"center\": [0, -1, 0], \"size\": [40, 2, 40]}]}");
    const char *sweep = "tarsus batch walk.json --outputs body,heightmap -o a";
    expect_exit(0, sweep);
    ck_assert(!file_exists("a/runs/1/heightmap.png"));
    EXPECT_IN(expect_exit(0, sweep).out, "made 0 runs");
    expect_exit(0, "tarsus merge a -o merged");
    expect_same("a", "merged");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_merge_refuses_the_run_and_the_batch_makes_it_again, 0, 2);
    tcase_add_test(tests, a_merge_mends_its_own_folder);
    tcase_add_test(tests, a_run_without_ground_misses_no_map);
    tcase_add_test(tests, a_run_that_ends_with_fewer_legs_is_not_taken_for_damaged);
}
