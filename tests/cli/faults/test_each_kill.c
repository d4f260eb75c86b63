/*
 * Crashes. A SIGKILL at each call that changes the disk must lose no file. A power cut cannot be
 * staged, so the order of the writes, syncs and renames is checked in a record of the calls.
 */
#include "base/scalar.h"
#include "cli/faults/jobs.h"
#include "support/suite.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

START_TEST(a_kill_may_come_at_any_call)
{
    jobs_begin();
    const Trial trial = trial_begin(&jobs[_i]);
    const int count = trial_strike(&trial, formatted("%d", SIGKILL), "log");
    ck_assert((count == 0) == (jobs[_i].manner == PRINTS));
}
END_TEST

/* Runs the job, and returns its calls as inject.c records them, with a line end before each. */
static const char *record_calls(const Job *job)
{
    jobs_begin();
    const Trial trial = trial_begin(job);
    expect_exit(
        0, formatted("echo start >calls; export FAULT_CALLS=calls; %s", trial_command(&trial)));
    return file_read("calls", NULL);
}

/* The last line before `end` that starts with `start`, or `calls` if there is none. */
static const char *last_call(const char *calls, const char *end, const char *start)
{
    const char *wanted = formatted("\n%s", start);
    while (end > calls && strncmp(--end, wanted, strlen(wanted)) != 0) {
    }
    return end;
}

static bool is_synced_between(const char *from, const char *to, const char *path)
{
    return last_call(from, to, formatted("sync %s\n", path)) > from
        || last_call(from, to, "sync-all ") > from;
}

static const char *parent_of(const char *path)
{
    return formatted("%.*s", (int)(strrchr(path, '/') - path), path);
}

/* The path that follows the word `skip` spaces into the line after `line`. */
static const char *path_in(const char *line, int skip)
{
    while (skip-- > 0) {
        line = strchr(line, ' ') + 1;
    }
    return formatted("%.*s", (int)strcspn(line, " \n"), line);
}

#define EXPECT(condition, path) ck_assert_msg(condition, "%s: not %s", path, #condition)

START_TEST(a_file_is_synced_before_it_replaces_another)
{
    const char *calls = record_calls(&jobs[_i]);
    const char *end = calls + strlen(calls);
    for (const char *line = calls; (line = strstr(line + 1, "\nreplace ")) != NULL;) {
        const char *from = path_in(line, 1);
        const char *written = last_call(calls, line, formatted("write %s\n", from));
        EXPECT(written > calls && is_synced_between(written, line, from), from);
        /* Either version of a batch's log will do, so it does not matter which one survives. */
        EXPECT(strstr(from, "batch.jsonl") != NULL || is_synced_between(line, end, parent_of(from)),
               from);
    }
    const bool replaces = *shell("cd before && find . -type f").out != '\0';
    ck_assert(!replaces || strstr(calls, "\nreplace ") != NULL);
}
END_TEST

enum { RUNS = 40 };

#define SWEEP "batch small.json --vary seed=1..40 --outputs body"

static const Job sweeps[] = {
    {"mkdir to", SWEEP " -o to", RESUMES},
    {"mkdir to; tarsus " SWEEP " -o whole", "merge whole -o to", RESUMES},
};

static void expect_run_on_disk(const char *calls, const char *logged, int run)
{
    static const char *const names[] = {"body.csv", "scene.resolved.json", "summary.json"};
    const char *folder = formatted("to/runs/%02d", run);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *path = formatted("%s/%s", folder, names[i]);
        const char *placed =
            last_call(calls, logged, formatted("rename %s/.%s.tarsus-new ", folder, names[i]));
        EXPECT(placed > calls && is_synced_between(placed, logged, path), path);
        EXPECT(is_synced_between(placed, logged, folder), path);
        EXPECT(is_synced_between(placed, logged, "to/runs"), path);
    }
}

START_TEST(runs_are_synced_in_groups_before_the_log_vouches_for_them)
{
    const char *calls = record_calls(&sweeps[_i]);
    int run = 0;
    for (const char *line = calls; (line = strstr(line + 1, "\nwrite to/batch.jsonl\n")) != NULL;) {
        expect_run_on_disk(calls, line, ++run);
    }
    ck_assert_int_eq(run, RUNS);
    ck_assert_int_lt(strtol(shell("grep -c ^sync calls").out, NULL, 10), RUNS);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_kill_may_come_at_any_call, 0, job_count);
    tcase_add_loop_test(tests, a_file_is_synced_before_it_replaces_another, 0, job_count);
    tcase_add_loop_test(tests, runs_are_synced_in_groups_before_the_log_vouches_for_them, 0,
                        COUNT_OF(sweeps));
}
