/*
 * Results that users have kept. Released programs wrote the files in version-1, so they are never
 * to be written again: a test that fails here means that those users' files no longer open.
 */
#include "base/scalar.h"
#include "support/shell.h"
#include "support/suite.h"

#define STORED "\"$ROOT/tests/released/results\""
#define CHECK "tarsus check land.json --baseline . --set spider.move_speed=1 "
#define SWEEP "tarsus batch land.json --set seed=3 --vary spider.move_speed=1,-1,20 --outputs body "

/* Works in a copy of what 0.1.0 wrote, with a second copy in ../stored. */
static void begin(void)
{
    shell_begin();
    expect_exit(0, "cp -R " STORED "/0.1.0/. . && cp -R " STORED "/0.1.0 ../stored");
}

static void expect_as_stored(const char *path, const char *stored)
{
    expect_same(path, formatted("../stored/%s", stored));
}

/* Later releases add keys after those that a stored summary has. */
static void expect_summary_as_stored(const char *path, const char *stored)
{
    expect_exit(0, formatted("sed '/trajectory_hash/ { s/,$/\\n}/; q; }' %s >original.json", path));
    expect_as_stored("original.json", stored);
}

START_TEST(a_baseline_passes_to_the_bit_and_is_read_whole)
{
    begin();
    expect_exit(0, CHECK);
    /* It says so only if every value that it has read is one that it would write. */
    EXPECT_IN(expect_exit(0, CHECK "--update").out, "unchanged");
    const char *said = expect_exit(1, CHECK "--set seed=1").err;
    EXPECT_IN(said, "terrain heights: changed, by up to ");
    EXPECT_IN(said, "first pose that is off, at time 0.000 s");
    EXPECT_IN(said, "cannot tell which scene keys differ");
    ck_assert_ptr_null(strstr(said, "mean_speed"));
    expect_as_stored("land.baseline.json", "land.baseline.json");
}
END_TEST

START_TEST(shards_merge_with_every_kind_of_row_and_their_files)
{
    begin();
    EXPECT_IN(expect_exit(2, "tarsus merge shard-2 shard-1 -o whole").out,
              "3 runs: 2 timeout, 1 could not run; 1 failed an expect");
    /* The columns that 0.1.0 did not record are empty, and the others are as it wrote them. */
    expect_exit(0,
                "sed -E '1s/mean_speed,.*,body_jerk,//; 2,$s/^(([^,]*,){18}),{7}/\\1/'"
                " whole/results.csv >original.csv");
    expect_as_stored("original.csv", "results.csv");
    expect_as_stored("whole/runs/3/body.csv", "shard-1/runs/3/body.csv");
    expect_exit(1, "tarsus run whole/runs/3/scene.resolved.json --outputs none -o again");
    expect_summary_as_stored("again/summary.json", "shard-1/runs/3/summary.json");
}
END_TEST

START_TEST(a_stopped_batch_carries_on)
{
    begin();
    expect_exit(0, "sed -i '$d' shard-1/batch.jsonl && rm -r shard-1/runs/3");
    EXPECT_IN(expect_exit(1, SWEEP "--shard 1/2 -o shard-1").out,
              "made 1 run on 1 terrain, and kept 1 from before");
    EXPECT_IN(expect_exit(2, SWEEP "--shard 2/2 -o shard-2").out, "kept 1 from before");
    /* The new line also has the later metrics and the files' sizes, and so another checksum. */
    expect_exit(0,
                "sed -i '$s/, \"mean_speed[^}]*//; $s/, \"sizes\": [^]]*]//; $s/\"checksum.*//' "
                "shard-1/batch.jsonl ../stored/shard-1/batch.jsonl");
    expect_as_stored("shard-1/batch.jsonl", "shard-1/batch.jsonl");
    expect_as_stored("shard-1/runs/3/body.csv", "shard-1/runs/3/body.csv");
}
END_TEST

START_TEST(a_file_that_was_cut_short_is_made_again)
{
    begin();
    expect_exit(0, "sed -i '$d' shard-1/runs/3/body.csv");
    EXPECT_IN(expect_exit(2, "tarsus merge shard-1 shard-2 -o whole").err,
              "shard-1/runs/3/body.csv is cut short");
    EXPECT_IN(expect_exit(1, SWEEP "--shard 1/2 -o shard-1").out, "made 1 run");
    expect_as_stored("shard-1/runs/3/body.csv", "shard-1/runs/3/body.csv");
}
END_TEST

START_TEST(a_baseline_passes_with_its_keys_sorted_but_not_with_two_swapped)
{
    begin();
    expect_exit(0, "jq -S . ../stored/land.baseline.json >land.baseline.json && " CHECK);
    EXPECT_IN(expect_exit(0, CHECK "--update").out, "unchanged");
    expect_exit(0,
                "jq -S '.poses[0] |= . + {feet: .knees, knees: .feet}' "
                "../stored/land.baseline.json >land.baseline.json");
    EXPECT_IN(expect_exit(2, CHECK).err, "checksum");
}
END_TEST

static const char *const runs[] = {"shard-1/runs/1", "planet"};

START_TEST(a_resolved_scene_gives_its_own_summary)
{
    begin();
    expect_exit(0,
                formatted("tarsus run %s/scene.resolved.json --outputs none -o again", runs[_i]));
    expect_summary_as_stored("again/summary.json", formatted("%s/summary.json", runs[_i]));
}
END_TEST

START_TEST(the_earliest_files_stay_readable)
{
    shell_begin();
    file_write("walk.json",
               "{\"simulation\": {\"duration\": 0}, \"spider\": {\"pairs_of_legs\": 2}}");
    expect_exit(0, "tarsus check walk.json --baseline " STORED " --tolerance 10");
    expect_exit(2, "tarsus merge " STORED " -o m");
    EXPECT_IN(file_read("m/results.csv", NULL), "\n2,walk.json,2,idle,0,0,0,");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_baseline_passes_to_the_bit_and_is_read_whole);
    tcase_add_test(tests, shards_merge_with_every_kind_of_row_and_their_files);
    tcase_add_test(tests, a_stopped_batch_carries_on);
    tcase_add_test(tests, a_file_that_was_cut_short_is_made_again);
    tcase_add_test(tests, a_baseline_passes_with_its_keys_sorted_but_not_with_two_swapped);
    tcase_add_loop_test(tests, a_resolved_scene_gives_its_own_summary, 0, COUNT_OF(runs));
    tcase_add_test(tests, the_earliest_files_stay_readable);
}
