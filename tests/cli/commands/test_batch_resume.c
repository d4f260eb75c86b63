/* A batch that is stopped, and then given the same command again. */
#include "base/scalar.h"
#include "support/shell.h"
#include "support/suite.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>

enum { RUNS = 120 };

#define SWEEP                                                                                      \
    "exec tarsus batch walk.json --set simulation.duration=0.2 --vary seed=1..40 "                 \
    "--vary spider.pairs_of_legs=2..4 --threads 3 "

/* The whole lines in a's log, beside the first. */
static int logged_runs(void)
{
    int lines = 0;
    const char *text = file_exists("a/batch.jsonl") ? file_read("a/batch.jsonl", NULL) : "\n";
    for (; *text != '\0'; text++) {
        lines += *text == '\n';
    }
    return lines - 1;
}

/*
 * Lets the batch run in short bursts until it has logged this many runs, and leaves it stopped.
 * Returns false if it has ended instead.
 */
static bool hold_after(pid_t child, int runs)
{
    for (int ending = 0;;) {
        nanosleep(&(struct timespec){.tv_nsec = 500000}, NULL);
        kill(child, SIGSTOP);
        ck_assert_int_eq(waitpid(child, &ending, WUNTRACED), child);
        if (!WIFSTOPPED(ending) || logged_runs() >= runs) {
            return WIFSTOPPED(ending);
        }
        kill(child, SIGCONT);
    }
}

static int end_by(pid_t child, int number)
{
    int ending = 0;
    kill(child, number);
    kill(child, SIGCONT);
    ck_assert_int_eq(waitpid(child, &ending, 0), child);
    return WIFSIGNALED(ending) ? WTERMSIG(ending) : -WEXITSTATUS(ending);
}

static void expect_to_carry_on(const char *options, int kept)
{
    const Result result = expect_exit(0, formatted(SWEEP "%s -o a", options));
    EXPECT_IN(result.out, formatted("made %d run", RUNS - kept));
    expect_exit(0, formatted(SWEEP "%s -o whole", options));
    expect_same("a", "whole");
}

static const int signals[] = {SIGKILL, SIGINT, SIGTERM};

START_TEST(signals_lose_and_repeat_no_finished_run)
{
    shell_begin();
    for (int runs = 1; runs <= RUNS; runs += RUNS / 5) {
        const pid_t child = shell_start(SWEEP "--outputs body -o a >/dev/null 2>&1");
        if (hold_after(child, runs)) {
            const int before = logged_runs();
            end_by(child, signals[_i]);
            ck_assert_int_ge(logged_runs(), before);
        }
        ck_assert(!file_exists("a/results.csv") || logged_runs() == RUNS);
    }
    expect_to_carry_on("--outputs body", logged_runs());
}
END_TEST

#define ENDLESS                                                                                    \
    "exec tarsus batch walk.json --set simulation.duration=0 --vary seed=1..9999999 -o a"

START_TEST(ctrl_c_says_what_is_kept_and_the_folder_is_locked_until_then)
{
    shell_begin();
    const pid_t child = shell_start(ENDLESS " 2>said");
    ck_assert(hold_after(child, 3));
    const Result beside = shell(ENDLESS);
    ck_assert_int_eq(end_by(child, SIGINT), SIGINT);
    EXPECT_IN(beside.err, "another run is writing there");
    EXPECT_IN(file_read("said", NULL), formatted("\n%d of 9999999 runs are kept", logged_runs()));
    ck_assert_str_eq(folder_listing("a"), "batch.jsonl");
}
END_TEST

START_TEST(a_scene_that_changes_in_mid_batch_stops_it)
{
    shell_begin();
    const pid_t child = shell_start(ENDLESS " 2>said");
    ck_assert(hold_after(child, 3));
    file_write("walk.json", "{}");
    ck_assert_int_eq(end_by(child, SIGCONT), -3);
    EXPECT_IN(file_read("said", NULL), "changed in mid-batch");
}
END_TEST

/* In blocks of 512 bytes: the limit strikes the first line, a run's files, or a later line. */
static const struct {
    int blocks;
    const char *options;
} limits[] = {{0, ""}, {1, ""}, {21, ""}, {1, "--outputs feet"}, {40, "--outputs body"}};

START_TEST(a_full_disk_loses_and_repeats_no_finished_run)
{
    shell_begin();
    expect_exit(3,
                formatted("ulimit -f %d;" SWEEP "%s -o a", limits[_i].blocks, limits[_i].options));
    ck_assert(!file_exists("a/results.csv"));
    ck_assert(limits[_i].blocks < 20 || logged_runs() > 10);
    expect_to_carry_on(limits[_i].options, logged_runs());
}
END_TEST

START_TEST(a_damaged_line_is_run_again_and_a_doubled_one_counts_once)
{
    shell_begin();
    expect_exit(0, SWEEP "-o a");
    expect_exit(0,
                "sed -i '5s/\"steps\": 12/\"steps\": 13/; 9s/.*/\\x00{/; 12p; 20d' a/batch.jsonl;"
                "printf '{\"run\": 1' >>a/batch.jsonl; rm a/results.csv");
    expect_to_carry_on("", RUNS - 3);
}
END_TEST

/* ASan would hold on to all that is freed. */
static long peak_memory_after(int runs)
{
    expect_exit(0,
                formatted("ASAN_OPTIONS=quarantine_size_mb=0:thread_local_quarantine_size_kb=0 "
                          "tarsus batch walk.json --set simulation.duration=0 --threads 1 -o m%d "
                          "--set terrain.resolution=33 --vary seed=1..%d",
                          runs, runs));
    return peak_memory();
}

START_TEST(memory_does_not_grow_with_the_runs)
{
    shell_begin();
    const long few = peak_memory_after(300);
    ck_assert_int_lt(peak_memory_after(3000), few + 1536);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, signals_lose_and_repeat_no_finished_run, 0, COUNT_OF(signals));
    tcase_add_test(tests, ctrl_c_says_what_is_kept_and_the_folder_is_locked_until_then);
    tcase_add_test(tests, a_scene_that_changes_in_mid_batch_stops_it);
    tcase_add_loop_test(tests, a_full_disk_loses_and_repeats_no_finished_run, 0, COUNT_OF(limits));
    tcase_add_test(tests, a_damaged_line_is_run_again_and_a_doubled_one_counts_once);
    tcase_add_test(tests, memory_does_not_grow_with_the_runs);
}
