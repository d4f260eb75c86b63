/*
 * `tarsus validate`: loads scenes and builds their terrains to find errors, without running them.
 */
#include "api/locate.h"
#include "batch/scene_list.h"
#include "cli/command.h"
#include "cli/load_scene.h"
#include "cli/paths.h"
#include "terrain/build/terrain_build.h"

#include <limits.h>

/*
 * Builds the terrain of each event, since a run would meet an error there only when the event came.
 */
static Status build_event_terrains(const Scene *scene, int threads, Error *error)
{
    const SimDef *def = scene_sim(scene);
    for (int i = 0; i < def->event_count && def->events[i].time <= def->duration; i++) {
        if (def->events[i].terrain != NULL) {
            Lattice lattice = {0};
            const Status status = terrain_build(def->events[i].terrain, threads, &lattice, error);
            terrain_free(&lattice);
            TRY(locate_input_error(scene, status, error));
        }
    }
    return TARSUS_OK;
}

static ExitStatus validate_scene(const char *path, const Arguments *arguments)
{
    Error error;
    Scene *scene = NULL;
    tarsus_sim *sim = NULL;
    Status status = load_simulation(path, arguments, &scene, &sim, &error);
    if (status == TARSUS_OK) {
        status = build_event_terrains(scene, arguments->threads, &error);
    }
    tarsus_sim_free(sim);
    scene_free(scene);
    if (status == TARSUS_OK && !arguments->quiet) {
        printf("%s: ", input_label(path));
        terminal_print(stdout, STYLE_GOOD, "valid");
        putchar('\n');
    }
    return terminal_report(status, &error);
}

static ExitStatus validate(const Arguments *arguments)
{
    Error error;
    Arena arena = {0};
    StringList paths = {0};
    ExitStatus worst = EXIT_DONE;
    for (int i = 0; i < arguments->operand_count; i++) {
        const int first = paths.count;
        worst = worse_exit_status(
            worst,
            terminal_report(scene_list(&arguments->operands[i], 1, &arena, &paths, &error),
                            &error));
        for (int k = first; k < paths.count; k++) {
            worst = worse_exit_status(worst, validate_scene(paths.items[k], arguments));
        }
    }
    arena_free(&arena);
    return worst;
}

static const OptionUse validate_options[] = {SET_OPTION_USE, {0}};

const Command validate_command = {
    .name = "validate",
    .operands = "SCENE...",
    .min_operands = 1,
    .max_operands = INT_MAX,
    .summary = "Check scenes without running them",
    .details = "SCENE is a file or a folder of them. It reads each scene, builds its ground and\n"
               "that of each event, and stands the spider at its start. It writes nothing, and\n"
               "exits with 2 if any is bad.",
    .options = validate_options,
    .example = "tarsus init hills | tarsus validate - --set spider.pairs_of_legs=3",
    .run = validate,
};
