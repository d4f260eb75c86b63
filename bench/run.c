/*
 * The processor time of a default `tarsus run`, against that of the released program. The
 * environment variable RELEASED gives that program's path.
 */
#include "base/scalar.h"
#include "support/command.h"

#include <fcntl.h>
#include <limits.h>
#include <unistd.h>

enum { RUN_ROUNDS = 21 };

/* The first is also what the released program runs. */
static const struct {
    const char *name, *path;
} scenes[] = {{"hills, version 1", "tests/released/scenes/hills.json"},
              {"hills, version 2", "scenes/hills.json"}};

/* Without what the run prints. `program` is NULL for this build's. */
static double run_seconds(const char *program, const char *scene)
{
    const int screen = dup(STDOUT_FILENO);
    const int nowhere = open("/dev/null", O_WRONLY);
    require(screen >= 0 && nowhere >= 0 && dup2(nowhere, STDOUT_FILENO) >= 0, "silence a run");
    const char *const words[] = {"tarsus", "run", scene, NULL};
    const struct rusage usage =
        program != NULL ? command_run_other(program, words) : command_run(words);
    require(dup2(screen, STDOUT_FILENO) >= 0, "restore the output");
    close(screen);
    close(nowhere);
    remove_tree("out");
    return processor_seconds(&usage);
}

int main(int argc, char **argv)
{
    (void)argc;
    const char *given = getenv("RELEASED");
    if (given == NULL || *given == '\0') {
        puts("A default run is only timed if RELEASED names the released program.");
        return EXIT_SUCCESS;
    }
    char released[PATH_MAX];
    char paths[COUNT_OF(scenes)][PATH_MAX];
    double ours[COUNT_OF(scenes)];
    require(realpath(given, released) != NULL, "find the released program");
    for (size_t i = 0; i < COUNT_OF(scenes); i++) {
        require(realpath(scenes[i].path, paths[i]) != NULL, "find the scenes");
        ours[i] = HUGE_VAL;
    }
    command_set_up(argv[0], "{}");
    double theirs = HUGE_VAL;
    for (int round = 0; round < RUN_ROUNDS; round++) {
        theirs = lesser(theirs, run_seconds(released, paths[0]));
        for (size_t i = 0; i < COUNT_OF(scenes); i++) {
            ours[i] = lesser(ours[i], run_seconds(NULL, paths[i]));
        }
    }
    printf("A default run, in processor time, as the least of %d rounds\n", RUN_ROUNDS);
    printf("  %-18s %6.1f ms\n", "hills, released", 1e3 * theirs);
    for (size_t i = 0; i < COUNT_OF(scenes); i++) {
        printf("  %-18s %6.1f ms, a speed-up of %.2f\n", scenes[i].name, 1e3 * ours[i],
               theirs / ours[i]);
    }
    return EXIT_SUCCESS;
}
