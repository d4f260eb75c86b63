/* A batch on two threads against one, and its peak memory as the runs grow. */
#include "base/bench_timer.h"
#include "base/parallel.h"
#include "base/scalar.h"
#include "support/command.h"

enum { ROUNDS = 5 };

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
    return EXIT_SUCCESS;
}
