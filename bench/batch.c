/* A batch on two threads against one, the cost of its syncs, and its peak memory as it grows. */
#define _DEFAULT_SOURCE /* sync */

#include "base/bench_timer.h"
#include "base/parallel.h"
#include "base/scalar.h"
#include "support/command.h"

#include <linux/filter.h>
#include <linux/seccomp.h>
#include <stddef.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

enum { ROUNDS = 5, SYNC_ROUNDS = 6 };

#define SCENE                                                                                      \
    "{\"terrain\": {\"height\": {\"type\": \"layered\", \"frequency\": 3, \"octaves\": 4, "        \
    "\"strength\": 6}}, \"path\": [[0, 30], [30, 40]]}"

typedef struct {
    const char *threads;
    double processor_seconds, cores; /* The least and the most of any round. */
} Contestant;

static void sweep(void *context)
{
    Contestant *own = context;
    const double start = bench_now(BENCH_WALL_TIME);
    const struct rusage usage = command_run(
        (const char *[]){"tarsus", "batch", "scene.json", "-q", "-o", "out", "--vary", "seed=1..50",
                         "--vary", "spider.step_gap=1..1.6:0.2", "--threads", own->threads, NULL});
    own->cores =
        greater(own->cores, processor_seconds(&usage) / (bench_now(BENCH_WALL_TIME) - start));
    own->processor_seconds = lesser(own->processor_seconds, processor_seconds(&usage));
    remove_tree("out");
}

/* From here on, this process and its children return from each sync at once, with success. */
static void skip_syncs(void)
{
    struct sock_filter rules[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_fsync, 2, 0),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_syncfs, 1, 0),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO),
    };
    const struct sock_fprog filter = {.len = COUNT_OF(rules), .filter = rules};
    require(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0
                && prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) == 0,
            "turn off the syncs");
}

/* The wall-clock seconds of 500 walks of one second each, on a disk with nothing left to write.
 */
static double small_runs(const char *outputs, bool synced)
{
    sync();
    const double start = bench_now(BENCH_WALL_TIME);
    const pid_t child = fork();
    if (child == 0) {
        if (!synced) {
            skip_syncs();
        }
        command_run((const char *[]){"tarsus", "batch", "scene.json", "-q", "-o", "out", "--vary",
                                     "seed=1..500", "--set", "simulation.duration=1", "--outputs",
                                     outputs, "--threads", "2", NULL});
        _exit(EXIT_SUCCESS);
    }
    int ending = 0;
    require(child > 0 && waitpid(child, &ending, 0) == child && ending == 0, "run the batch");
    const double seconds = bench_now(BENCH_WALL_TIME) - start;
    remove_tree("out");
    return seconds;
}

static void print_cost_of_syncs(const char *outputs)
{
    double totals[2] = {0};
    for (int turn = 0; turn < 2 * SYNC_ROUNDS; turn++) {
        const bool synced = (turn + turn / 2) % 2 == 1; /* Each goes first in every other round. */
        totals[synced] += small_runs(outputs, synced);
    }
    printf("  --outputs %-4s  %5.2f s, and %.2f s without syncs: %.2f of the speed\n", outputs,
           totals[true] / (double)SYNC_ROUNDS, totals[false] / (double)SYNC_ROUNDS,
           totals[false] / totals[true]);
    fflush(stdout);
}

/* Each run has a terrain of its own, and one step. */
static double peak_megabytes(const char *seeds)
{
    const struct rusage usage = command_run((const char *[]){
        "tarsus", "batch", "scene.json", "-q", "-o", "out", "--vary", seeds, "--set",
        "simulation.duration=0.01", "--set", "terrain.resolution=33", "--threads", "2", NULL});
    remove_tree("out");
    return (double)usage.ru_maxrss / 1024;
}

int main(int argc, char **argv)
{
    require(argc > 0, "find the program");
    command_set_up(argv[0], SCENE);
    Contestant sides[] = {{"1", HUGE_VAL, 0}, {"2", HUGE_VAL, 0}};
    TimedTask runners[] = {{.run = sweep, .context = &sides[0]},
                           {.run = sweep, .context = &sides[1]}};
    bench_time_tasks(runners, COUNT_OF(runners), ROUNDS, BENCH_WALL_TIME);
    printf("A batch of 200 walks (median of %d rounds, %d cores)\n", ROUNDS, parallel_threads(0));
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        printf("  --threads %s  %5.2f s; at best %.2f s of processor time, and %.2f cores busy\n",
               sides[i].threads, runners[i].median, sides[i].processor_seconds, sides[i].cores);
    }
    printf("  %.2f times as fast on two threads\n", runners[0].median / runners[1].median);

    const double few = peak_megabytes("seed=1..1000");
    const double many = peak_megabytes("seed=1..100000");
    printf("  Peak memory: %.1f MB for 1,000 runs, %.1f MB for 100,000: %+.1f%%\n", few, many,
           100 * (many / few - 1));

    printf("A batch of 500 small runs (mean of %d rounds)\n", SYNC_ROUNDS);
    print_cost_of_syncs("none");
    print_cost_of_syncs("body");
    return EXIT_SUCCESS;
}
