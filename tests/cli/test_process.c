/* What needs a running process: signals, a terminal and memory. */
#include "base/scalar.h"
#include "support/shell.h"
#include "support/suite.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define LONG_RUN                                                                                   \
    "exec tarsus run walk.json -o a --outputs body --set 'path=[]' "                               \
    "--set simulation.duration=80000 --set simulation.record_every=100000"

#define LONG_MAP "exec tarsus heightmap walk.json -o a/map.png --style slope --resolution 16385"

static const int signals[] = {SIGINT, SIGTERM, SIGHUP};

static void await_file(pid_t child, const char *path)
{
    while (!file_exists(path)) {
        ck_assert_int_eq(waitpid(child, NULL, WNOHANG), 0);
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
    }
}

static bool ends_by(pid_t child, int number)
{
    int ending = 0;
    kill(child, number);
    waitpid(child, &ending, 0);
    return WIFSIGNALED(ending) && WTERMSIG(ending) == number;
}

START_TEST(a_signal_leaves_the_earlier_results_and_nothing_else)
{
    shell_begin();
    expect_exit(0, "tarsus run walk.json --outputs body,feet -o a && cp -R a before");
    const pid_t child = shell_start(LONG_RUN);
    await_file(child, "a/.summary.json.tarsus-new");
    ck_assert(ends_by(child, signals[_i]));
    expect_same("a", "before");
}
END_TEST

START_TEST(a_signal_leaves_the_earlier_map_and_nothing_else)
{
    shell_begin();
    expect_exit(0, "tarsus heightmap walk.json -o a/map.png && cp -R a before");
    const pid_t child = shell_start(LONG_MAP);
    await_file(child, formatted("a/.map.png.%d.tarsus-new", child));
    /* The folder is not locked meanwhile. */
    const Result beside = shell("tarsus heightmap walk.json -o a/b.r16 && rm a/b.r16 a/b.r16.json");
    ck_assert(ends_by(child, SIGINT) && beside.status == 0);
    expect_same("a", "before");
}
END_TEST

START_TEST(a_signal_leaves_no_folder_for_the_junit_file)
{
    shell_begin();
    file_write("long.json", "{\"simulation\": {\"duration\": 80000}}");
    const pid_t child = shell_start("exec tarsus check walk.json long.json --baseline b --update "
                                    "--junit new/x.xml --threads 1 --quiet");
    await_file(child, "b/walk.baseline.json");
    ck_assert(ends_by(child, signals[_i]));
    ck_assert_str_eq(folder_listing("."), "b long.json walk.json");
    ck_assert_str_eq(folder_listing("b"), "walk.baseline.json");
}
END_TEST

/* What a command shows on a terminal, until it ends or has shown `enough`. */
static const char *on_terminal(const char *command, const char *enough)
{
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    ck_assert(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    setenv("TERM", "xterm", 1);
    const pid_t child = shell_start(formatted("%s >%s 2>&1", command, ptsname(terminal)));
    const char *shown = "";
    char block[BUFSIZ];
    ssize_t count = 0;
    while (strstr(shown, enough) == NULL && (count = read(terminal, block, sizeof block)) > 0) {
        shown = formatted("%s%.*s", shown, (int)count, block);
    }
    kill(child, SIGTERM);
    waitpid(child, NULL, 0);
    close(terminal);
    return shown;
}

START_TEST(a_terminal_gets_colour_unless_it_is_refused)
{
    shell_begin();
    EXPECT_IN(on_terminal("NO_COLOR= exec tarsus validate walk.json", "\n"), "\033[");
    ck_assert_str_eq(on_terminal("NO_COLOR=1 exec tarsus validate walk.json", "\n"),
                     "walk.json: valid\r\n");
}
END_TEST

START_TEST(a_terminal_gets_a_progress_bar)
{
    shell_begin();
    EXPECT_IN(on_terminal(LONG_RUN, "/80000 s"), "\rwalking [");
    EXPECT_IN(on_terminal("exec tarsus batch walk.json --vary seed=1..900000 -o b", "/900000 runs"),
              "\rrunning [");
    EXPECT_IN(on_terminal(LONG_MAP, "/100 %"), "\rmapping [");
    EXPECT_IN(on_terminal("exec tarsus validate walk.json --set 'terrain.height={\"type\": "
                          "\"occlusion\", \"input\": 0, \"resolution\": 3000}'",
                          "/100 %"),
              "\rbaking [");
}
END_TEST

static long peak_memory_after(int seconds)
{
    expect_exit(0,
                formatted("tarsus run walk.json --outputs body,feet,heightmap --threads 1 "
                          "--set 'path=[]' --set simulation.duration=%d",
                          seconds));
    return peak_memory();
}

START_TEST(memory_does_not_grow_with_the_duration)
{
    shell_begin();
    const long short_number = peak_memory_after(20);
    /* This one writes some 20 MB. */
    ck_assert_int_lt(peak_memory_after(600), short_number + 1024);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_signal_leaves_the_earlier_results_and_nothing_else, 0,
                        COUNT_OF(signals));
    tcase_add_test(tests, a_signal_leaves_the_earlier_map_and_nothing_else);
    tcase_add_loop_test(tests, a_signal_leaves_no_folder_for_the_junit_file, 0, COUNT_OF(signals));
    tcase_add_test(tests, a_terminal_gets_colour_unless_it_is_refused);
    tcase_add_test(tests, a_terminal_gets_a_progress_bar);
    tcase_add_test(tests, memory_does_not_grow_with_the_duration);
}
