/*
 * The processor time of a step, against that of the released library in the same run. The
 * environment variable RELEASED_LIBRARY gives that library's path. Both are used only through the
 * public interface.
 */
#include "base/bench_timer.h"
#include "base/scalar.h"
#include "support/require.h"
#include "tarsus/sim.h"

#include <dlfcn.h>
#include <string.h>

enum { WALKS = 5, SHORT_WALKS = 25, MAX_STEPS = 1 << 13, DRIVEN_STEPS = 1800 };

typedef struct {
    __typeof__(tarsus_scene_load) *scene_load;
    __typeof__(tarsus_scene_free) *scene_free;
    __typeof__(tarsus_sim_create) *create;
    __typeof__(tarsus_sim_free) *free;
    __typeof__(tarsus_sim_step) *step;
    __typeof__(tarsus_sim_finished) *finished;
    __typeof__(tarsus_sim_hash) *hash;
} Library;

static const Library ours = {tarsus_scene_load, tarsus_scene_free, tarsus_sim_create,
                             tarsus_sim_free,   tarsus_sim_step,   tarsus_sim_finished,
                             tarsus_sim_hash};

static void find_function(void *handle, const char *name, void *function)
{
    void *address = dlsym(handle, name);
    require(address != NULL, "find a function in the released library");
    memcpy(function, (const void *)&address, sizeof address);
}

static Library open_library(const char *path)
{
    void *handle = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    require(handle != NULL, "open the released library");
    Library library;
    find_function(handle, "tarsus_scene_load", (void *)&library.scene_load);
    find_function(handle, "tarsus_scene_free", (void *)&library.scene_free);
    find_function(handle, "tarsus_sim_create", (void *)&library.create);
    find_function(handle, "tarsus_sim_free", (void *)&library.free);
    find_function(handle, "tarsus_sim_step", (void *)&library.step);
    find_function(handle, "tarsus_sim_finished", (void *)&library.finished);
    find_function(handle, "tarsus_sim_hash", (void *)&library.hash);
    return library;
}

/* One library's walks of one scene. */
typedef struct {
    const Library *library;
    int version;
    const char *setting; /* May be NULL. */
    bool is_driven;
    /* Reading the clock at every step finds the worst one, but would add to the mean. */
    bool times_each_step;

    double seconds; /* Of the mean step in the fastest walk, or of the worst step. */
    uint64_t hash;
    double least[MAX_STEPS];
} Timing;

/* A joystick that never rests, and keeps the spider near its start. */
static void steer(tarsus_sim *sim, int step, Error *error)
{
    const double time = step / 60.0;
    require_ok(tarsus_sim_drive(sim, sin(0.9 * time), 2.5 + sin(0.4 * time),
                                20 + 30 * sin(0.7 * time), error),
               error);
}

/* A step does the same work in every walk, so its least time is the one that was disturbed least.
 */
static void time_walk(Timing *timing, tarsus_sim *sim, bool is_first)
{
    const Library *library = timing->library;
    const double start = bench_now(BENCH_THREAD_TIME);
    double worst = 0;
    int steps = 0;
    Error error;
    for (double before = start; timing->is_driven ? steps < DRIVEN_STEPS : !library->finished(sim);
         steps++) {
        require(steps < MAX_STEPS, "time so long a walk");
        if (timing->is_driven) {
            steer(sim, steps, &error);
        }
        require_ok(library->step(sim, &error), &error);
        if (timing->times_each_step) {
            const double now = bench_now(BENCH_THREAD_TIME);
            timing->least[steps] = lesser(is_first ? HUGE_VAL : timing->least[steps], now - before);
            worst = greater(worst, timing->least[steps]);
            before = now;
        }
    }
    const double mean = (bench_now(BENCH_THREAD_TIME) - start) / steps;
    timing->seconds =
        timing->times_each_step ? worst : lesser(is_first ? HUGE_VAL : timing->seconds, mean);
    timing->hash = library->hash(sim);
}

static void walk_scene(Timing *timing, const char *name, bool is_first)
{
    const Library *library = timing->library;
    char path[128];
    snprintf(path, sizeof path, "%sscenes/%s.json", timing->version == 1 ? "tests/released/" : "",
             name);
    tarsus_scene *scene = NULL;
    tarsus_sim *sim = NULL;
    Error error;
    require_ok(library->scene_load(path, &timing->setting, timing->setting != NULL, &scene, &error),
               &error);
    require_ok(library->create(scene, 1, &sim, &error), &error);
    time_walk(timing, sim, is_first);
    library->free(sim);
    library->scene_free(scene);
}

/* They take turns, so that a change in the machine's speed affects them all alike. */
static void time_scene(const char *name, Timing timings[], size_t count)
{
    for (int walk = 0; walk < (strcmp(name, "hills") == 0 ? SHORT_WALKS : WALKS); walk++) {
        for (size_t i = 0; i < count; i++) {
            walk_scene(&timings[i], name, walk == 0);
        }
    }
}

static void compare_means(const Library *released)
{
    static const char *const names[] = {"hills",  "playground", "ruins",
                                        "detour", "jump",       "asteroid"};
    printf(
        "The mean step, against the released library's (us, in the fastest of %d or more walks)\n",
        WALKS);
    printf("  %-12s %9s %10s %9s %10s %9s\n", "scene", "released", "version 1", "speed-up",
           "version 2", "speed-up");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        Timing timings[] = {{released, .version = 1}, {&ours, .version = 1}, {&ours, .version = 2}};
        time_scene(names[i], timings, COUNT_OF(timings));
        require(timings[0].hash == timings[1].hash, "compare two walks that differ");
        const double old = timings[0].seconds;
        printf("  %-12s %9.1f %10.1f %9.2f %10.1f %9.2f\n", names[i], old * 1e6,
               timings[1].seconds * 1e6, old / timings[1].seconds, timings[2].seconds * 1e6,
               old / timings[2].seconds);
    }
}

static void compare_version_2(const Library *released)
{
    Timing timings[] = {
        {released, .version = 1}, {&ours, .version = 2}, {&ours, .version = 2, .is_driven = true}};
    time_scene("hills", timings, COUNT_OF(timings));
    printf("\nA version 2 step on hills, against the released step of %.1f us\n",
           timings[0].seconds * 1e6);
    for (size_t i = 1; i < COUNT_OF(timings); i++) {
        printf("  %-22s %6.1f us, %.2f times as long, or %.0f spiders at 60 Hz\n",
               timings[i].is_driven ? "driven at every tick" : "walking", timings[i].seconds * 1e6,
               timings[i].seconds / timings[0].seconds, 1 / (60 * timings[i].seconds));
    }
}

static void compare_worst(const Library *released)
{
    static const char *const names[] = {"detour", "jump"};
    printf("\nThe worst step with simulation.realtime (ms, each step's least time in %d walks)\n",
           WALKS);
    printf("  %-12s %9s %10s %9s\n", "scene", "released", "realtime", "shorter");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        Timing timings[] = {
            {released, .version = 1, .times_each_step = true},
            {&ours, .version = 2, "simulation.realtime=true", .times_each_step = true}};
        time_scene(names[i], timings, COUNT_OF(timings));
        printf("  %-12s %9.1f %10.2f %9.0f\n", names[i], timings[0].seconds * 1e3,
               timings[1].seconds * 1e3, timings[0].seconds / timings[1].seconds);
    }
}

int main(void)
{
    const char *path = getenv("RELEASED_LIBRARY");
    if (path == NULL || *path == '\0') {
        puts("A step is only compared with the released one if RELEASED_LIBRARY names that "
             "library.");
        return EXIT_SUCCESS;
    }
    const Library released = open_library(path);
    compare_means(&released);
    compare_version_2(&released);
    compare_worst(&released);
    return EXIT_SUCCESS;
}
