/* `tarsus batch` and `tarsus merge`, when nothing interrupts them. */
#include "base/scalar.h"
#include "support/shell.h"
#include "support/suite.h"

#define BATCH "tarsus batch walk.json --set simulation.duration=0.5 "
#define SWEEP BATCH "--vary spider.pairs_of_legs=3,0,4 --vary seed=1..3 "
#define SUMMARY_PART(n) "grep : r/summary.json | cut -d: -f" n " | tr -d '\", ' | tr '\\n' ,"

START_TEST(each_row_is_the_summary_of_its_own_run)
{
    shell_begin();
    expect_exit(0, BATCH "--vary spider.step_gap=1,1.2 --vary seed=4..5 -o a");
    ck_assert_str_eq(folder_listing("a"), "batch.jsonl report.html results.csv");
    const char *table = "run,scene,spider.step_gap,seed,";
    for (int run = 1; run <= 4; run++) {
        const char *gap = run <= 2 ? "1" : "1.2";
        const int seed = 5 - run % 2;
        expect_exit(0,
                    formatted("tarsus run walk.json --set simulation.duration=0.5 --outputs none "
                              "--set spider.step_gap=%s --set seed=%d -o r",
                              gap, seed));
        if (run == 1) {
            table = formatted("%s%serror\n", table, shell(SUMMARY_PART("1")).out);
        }
        table = formatted("%s%d,walk.json,%s,%d,%s\n", table, run, gap, seed,
                          shell(SUMMARY_PART("2")).out);
    }
    ck_assert_str_eq(file_read("a/results.csv", NULL), table);
}
END_TEST

START_TEST(threads_change_no_byte_and_share_each_terrain)
{
    shell_begin();
    EXPECT_IN(expect_exit(2, SWEEP "--outputs body --threads 1 -o a").out, "9 runs on 3 terrains");
    EXPECT_IN(expect_exit(2, SWEEP "--outputs body --threads 5 -o b").out, "9 runs on 3 terrains");
    expect_same("a", "b");
    ck_assert_str_eq(folder_listing("a/runs"), "1 2 3 7 8 9");
    expect_exit(
        0, "tarsus run walk.json --set simulation.duration=0.5 --set seed=2 --outputs body -o r");
    expect_same("r", "a/runs/8");
}
END_TEST

/* MALLOC_PERTURB_ has glibc spoil freed memory, such as the graph of the first run's scene. */
START_TEST(a_shared_planet_outlasts_the_run_that_built_it)
{
    shell_begin();
    file_write("walk.json",
               "{\"terrain\": {\"shape\": \"planet\", \"radius\": 300, \"height\": {\"type\": "
               "\"fbm\"}}, \"path\": [[5, 5]]}");
    EXPECT_IN(expect_exit(0,
                          "export MALLOC_PERTURB_=165;" BATCH
                          "--vary spider.step_gap=1,1,1 --outputs feet --threads 1 -o a")
                  .out,
              "3 runs on 1 terrain");
    expect_same("a/runs/1", "a/runs/3");
}
END_TEST

START_TEST(a_bad_value_is_named_by_its_key_and_counts_as_no_arrival)
{
    shell_begin();
    expect_exit(2, "tarsus batch walk.json --vary spider.pairs_of_legs=0,4 -o a");
    EXPECT_IN(file_read("a/results.csv", NULL), ",,\"spider.pairs_of_legs: must be ");
    EXPECT_IN(file_read("a/report.html", NULL), "arrived, % of runs");
    ck_assert_ptr_null(strstr(expect_exit(2, BATCH "--vary nokey=1,2 -o b").err, "--set"));
}
END_TEST

START_TEST(a_folder_gives_its_scenes_and_a_broken_one_is_a_row)
{
    shell_begin();
    expect_exit(
        0,
        "mkdir s s/sub.json; cp walk.json s/b.json; cp walk.json s/C.json; echo { >s/a.json;"
        "touch s/.d.json s/x.schema.json s/b.baseline.json s/notes.txt");
    EXPECT_IN(expect_exit(2, "tarsus batch s/ --set simulation.duration=1 -o s").out,
              "3 runs on 1 terrain");
    ck_assert_str_eq(shell("cut -d, -f1-3 s/results.csv").out,
                     "run,scene,status\n1,s/C.json,timeout\n2,s/a.json,\n3,s/b.json,timeout\n");
    EXPECT_IN(file_read("s/results.csv", NULL), ",,\"s/a.json:");
    EXPECT_IN(expect_exit(2, "tarsus batch s/ --set simulation.duration=1 -o s").out, "kept 3");
}
END_TEST

START_TEST(a_failure_comes_with_a_command_that_repeats_it)
{
    shell_begin();
    const Result result = expect_exit(1,
                                      "cp walk.json \"it's <b>.json\"; tarsus batch it*.json -o a "
                                      "--set expect.status=arrived --set simulation.duration=0.5 "
                                      "--vary 'path=[[0, 1]],[[0, 20]]'");
    EXPECT_IN(result.err, "run 2: expect.status: wanted arrived, got timeout\n");
    EXPECT_IN(expect_exit(1, strstr(result.err, "tarsus run")).err, "got timeout");
    EXPECT_IN(file_read("a/results.csv", NULL), ",\"[[0, 20]]\",timeout,30,");
    const char *page = file_read("a/report.html", NULL);
    EXPECT_IN(page, "--set expect.status=arrived --set simulation.duration=0.5 --set ");
    EXPECT_IN(page, "By path");
    EXPECT_IN(page, "<svg");
    EXPECT_IN(page, "failed, % of runs");
    ck_assert_ptr_null(strstr(page, "<b>.json"));
}
END_TEST

START_TEST(formulas_stay_text_and_numbers_stay_numbers)
{
    shell_begin();
    expect_exit(0,
                "cp walk.json @w.json; tarsus batch @w.json --set simulation.duration=0 -o a "
                "--vary 'name==1+1,+A1,-A1,@x,\t=1,a=b' --vary spider.heading=-1.5");
    ck_assert_str_eq(shell("tail -n +2 a/results.csv | cut -d, -f2-4 | tr '\\n' ' '").out,
                     "'@w.json,'=1+1,-1.5 '@w.json,'+A1,-1.5 '@w.json,'-A1,-1.5 '@w.json,'@x,-1.5 "
                     "'@w.json,'\t=1,-1.5 '@w.json,a=b,-1.5 ");
}
END_TEST

START_TEST(standard_input_serves_every_run)
{
    shell_begin();
    expect_exit(0, BATCH "--vary seed=1..3 -o a");
    expect_exit(0, "tarsus batch - --set simulation.duration=0.5 --vary seed=1..3 -o b <walk.json");
    ck_assert_str_eq(shell("cut -d, -f3- a/results.csv").out,
                     shell("cut -d, -f3- b/results.csv").out);
}
END_TEST

static const struct {
    const char *command, *message;
} refusals[] = {
    {BATCH, "needs -o"},
    {BATCH "-o a --vary spider.step_gapp=1,2", "did you mean step_gap?"},
    {BATCH "-o a --vary seed=1,2 --vary Seed=3", "varied twice"},
    {BATCH "-o a --vary seed=1..100000 --vary name=1..100000", "limit of 100000000 runs"},
    {BATCH "-o a --shard 0/2", "K from 1 to N"},
    {BATCH "-o a --shard 3/2", "K from 1 to N"},
    {BATCH "-o a --shard 2", "K from 1 to N"},
    {BATCH "-o a gone.json", "gone.json: cannot be read"},
    {"mkdir e; tarsus batch e -o a", "holds no scene"},
    {"tarsus merge . -o a", "not the folder of a batch"},
};

START_TEST(bad_usage_writes_nothing)
{
    shell_begin();
    EXPECT_IN(expect_exit(2, refusals[_i].command).err, refusals[_i].message);
    ck_assert(!file_exists("a"));
}
END_TEST

#define CHILD "tarsus batch child.json -o a --set simulation.duration=0 "

static const struct {
    const char *command, *message;
} strangers[] = {
    {CHILD "--vary seed=1..3", "--vary is not"},
    {CHILD "--vary seed=1,2 --set name=x", "--set is not"},
    {CHILD "--vary seed=1,2 walk.json", "scenes are not"},
    {CHILD "--vary seed=1,2 --outputs body", "--outputs is not"},
    {CHILD "--vary seed=1,2 --shard 1/2", "holds shard 1/1, not 1/2"},
    {"sed -i s/81/82/ walk.json;" CHILD "--vary seed=1,2", "has changed"},
    {"rm a/*.jsonl b/*.jsonl;" CHILD "--vary seed=1,2", "results.csv is not from this batch"},
    {"sed -i s/seed=1,2/seed=1,3/ ?/*.jsonl;" CHILD "--vary seed=1,3", "damaged"},
    {"sed -i 's/n\": 1,/n\": 2,/' ?/*.jsonl;" CHILD "--vary seed=1,2", "version 2"},
};

START_TEST(another_sweep_is_never_mixed_in)
{
    shell_begin();
    file_write("child.json", "{\"extends\": \"walk.json\"}");
    expect_exit(0, CHILD "--vary seed=1,2 && cp -R a b");
    EXPECT_IN(expect_exit(2, strangers[_i].command).err, strangers[_i].message);
    expect_same("a", "b");
}
END_TEST

static const int shard_counts[] = {1, 4, 11};

START_TEST(merged_shards_are_the_batch_of_one_machine)
{
    shell_begin();
    expect_exit(2, SWEEP "--outputs feet -o alone");
    for (int number = 1; number <= shard_counts[_i]; number++) {
        shell(formatted(SWEEP "--outputs feet --shard %d/%d -o s/%d", number, shard_counts[_i],
                        number));
    }
    for (int again = 0; again < 2; again++) {
        EXPECT_IN(expect_exit(2, "tarsus merge $(ls -dr s/*) -o merged").err, "run 4: ");
        expect_same("alone", "merged");
    }
}
END_TEST

START_TEST(merge_names_every_shard_that_is_wrong)
{
    shell_begin();
    expect_exit(
        0,
        "for k in 1 2 3 5; do " BATCH "--vary seed=1..10 --shard $k/5 -o s$k; done;" BATCH
        "--vary seed=1..11 --shard 4/5 -o other; cp -R s2 copy; sed -i '$d' s3/batch.jsonl");
    ck_assert_str_eq(expect_exit(2, "tarsus merge other s1 s2 copy s3 -o m").err,
                     "other: shard 4/5 is from another sweep than s2 (--vary is not the same)\n"
                     "copy: shard 2/5 is repeated; s2 holds it too\n"
                     "s3: shard 3/5 is unfinished, with 1 of its 2 runs; run its command again\n"
                     "shard 4/5 is missing\n"
                     "shard 5/5 is missing\n"
                     "tarsus: nothing was merged\n");
    ck_assert(!file_exists("m"));
}
END_TEST

#define MESHES                                                                                     \
    BATCH "--set 'obstacles=[{\"type\": \"mesh\", \"file\": \"a.obj\"}]' --outputs body --vary "   \
          "obstacles.0.file=a.obj,b.obj "

START_TEST(the_files_that_scenes_name_are_part_of_the_sweep)
{
    shell_begin();
    file_write("a.obj", "v 20 0 0\nv 21 0 0\nv 20 0 1\nf 1 2 3\n");
    expect_exit(0, "cp a.obj b.obj && " MESHES "-o alone");
    expect_exit(0, "for k in 1 2; do " MESHES "--shard $k/2 -o deep/down/$k; done");
    expect_exit(0, "tarsus merge deep/down/* -o merged");
    expect_same("alone", "merged");
    EXPECT_IN(expect_exit(2, "echo 'f 3 2 1' >>b.obj;" MESHES "-o alone").err, "has changed");
}
END_TEST

START_TEST(a_merge_never_writes_over_a_shard)
{
    shell_begin();
    expect_exit(0,
                "for k in 1 2; do " BATCH "--vary seed=1,2 --shard $k/2 -o s$k; done; cp -R s1 b");
    EXPECT_IN(expect_exit(2, "tarsus merge s1 s2 -o s1").err, "holds shard 1/2");
    expect_same("s1", "b");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, each_row_is_the_summary_of_its_own_run);
    tcase_add_test(tests, threads_change_no_byte_and_share_each_terrain);
    tcase_add_test(tests, a_shared_planet_outlasts_the_run_that_built_it);
    tcase_add_test(tests, a_bad_value_is_named_by_its_key_and_counts_as_no_arrival);
    tcase_add_test(tests, a_folder_gives_its_scenes_and_a_broken_one_is_a_row);
    tcase_add_test(tests, a_failure_comes_with_a_command_that_repeats_it);
    tcase_add_test(tests, formulas_stay_text_and_numbers_stay_numbers);
    tcase_add_test(tests, standard_input_serves_every_run);
    tcase_add_loop_test(tests, bad_usage_writes_nothing, 0, COUNT_OF(refusals));
    tcase_add_loop_test(tests, another_sweep_is_never_mixed_in, 0, COUNT_OF(strangers));
    tcase_add_loop_test(tests, merged_shards_are_the_batch_of_one_machine, 0,
                        COUNT_OF(shard_counts));
    tcase_add_test(tests, merge_names_every_shard_that_is_wrong);
    tcase_add_test(tests, the_files_that_scenes_name_are_part_of_the_sweep);
    tcase_add_test(tests, a_merge_never_writes_over_a_shard);
}
