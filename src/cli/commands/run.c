/* `tarsus run`: walks the spider through one scene, writes its files and checks its `expect`. */
#include "cli/command.h"
#include "cli/folder_warnings.h"
#include "cli/interrupt.h"
#include "cli/outputs.h"
#include "cli/paths.h"
#include "cli/progress.h"
#include "cli/run_loop.h"
#include "export/run/recorder.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    const Arguments *arguments;
    const char *path;  /* The scene's. */
    const char *label; /* What messages call it. */
    const char *folder;
    char default_folder[DEFAULT_FOLDER_BYTES];
    unsigned outputs;
    Scene *scene;
    tarsus_sim *sim;
    Progress progress;
    const char *block_reason; /* Why the spider was last blocked. */
    Summary summary;
} RunCommand;

static Status prepare(RunCommand *run, Error *error)
{
    const Arguments *arguments = run->arguments;
    run->path = arguments->operands[0];
    run->label = input_label(run->path);
    run->folder = arguments->values[OPTION_OUTPUT];
    if (run->folder == NULL) {
        run->folder = default_folder(run->path, run->default_folder);
    } else if (is_standard_stream(run->folder)) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "run writes several files, so -o needs a folder");
    }
    TRY(outputs_parse(arguments->values[OPTION_OUTPUTS], &run->outputs, error));
    return load_simulation(run->path, arguments, &run->scene, &run->sim, error);
}

static void watch(void *context, const Sim *sim)
{
    RunCommand *run = context;
    progress_show(&run->progress, sim_time(sim));
    int count = 0;
    const WalkEvent *events = sim_walk_events(sim, &count);
    for (int i = 0; i < count; i++) {
        run->block_reason = events[i].kind == EVENT_BLOCKED ? events[i].text : run->block_reason;
    }
}

static Status record(RunCommand *run, Error *error)
{
    const double duration = scene_sim(run->scene)->duration;
    run->progress = progress_begin("walking", duration, "s", run->arguments->quiet);
    const RunLoopDef def = {.folder = run->folder,
                            .outputs = run->outputs,
                            .other_input = input_file(run->path),
                            .threads = run->arguments->threads,
                            .watch = watch,
                            .context = run};
    warn_of_stale_lod_csv(run->folder, run->scene);
    interrupt_defer();
    const Status status = run_to_end(run->sim, &def, &run->summary, error);
    progress_end(&run->progress);
    interrupt_deliver();
    return status;
}

/* A smaller creature's lengths get more decimals. Errors get three more than heights. */
static void print_measures(const Summary *summary)
{
    printf("  walked %.*f with %" PRId64 " footstep%s and %" PRId64 " teleport%s\n",
           decimals_to_show(summary->distance, 1), summary->distance, summary->footsteps,
           plural(summary->footsteps), summary->teleports, plural(summary->teleports));
    const int decimals = decimals_to_show(summary->max_body_height, 2);
    printf("  body height %.*f to %.*f, foot slip %.*f, penetration %.*f\n", decimals,
           summary->min_body_height, decimals, summary->max_body_height, decimals + 3,
           summary->max_foot_slip, decimals + 3, summary->max_penetration);
}

static void print_result(const RunCommand *run)
{
    const Summary *summary = &run->summary;
    const bool fell_short =
        summary->status == OUTCOME_BLOCKED || summary->status == OUTCOME_TIMEOUT;
    printf("%s: ", run->label);
    terminal_print(stdout, fell_short ? STYLE_WARNING : STYLE_GOOD, "%s",
                   outcome_name(summary->status));
    printf(" after %.*f s (%" PRId64 " step%s)\n", decimals_to_show(summary->time, 2),
           summary->time, summary->steps, plural(summary->steps));
    if (summary->status == OUTCOME_BLOCKED) {
        printf("  reason: %s\n", run->block_reason);
    }
    print_measures(summary);
    if (scene_version(run->scene) < SCENE_VERSION) {
        printf("  the scene is version %d; set \"version\": %d for the latest defaults\n",
               scene_version(run->scene), SCENE_VERSION);
    }
    printf("  wrote to %s:\n   ", run->folder);
    const unsigned outputs = recorder_outputs(run->scene, run->outputs);
    for (int i = 0; recorder_file_name(outputs, i) != NULL; i++) {
        printf(" %s", recorder_file_name(outputs, i));
    }
    putchar('\n');
}

static ExitStatus report_expectations(const RunCommand *run)
{
    ExpectResult results[SUMMARY_METRIC_COUNT];
    const int count = scene_check_expect(run->scene, &run->summary, results);
    ExitStatus result = EXIT_DONE;
    for (int i = 0; i < count; i++) {
        if (!results[i].met) {
            char actual[DECIMAL_SHORT_MAX];
            fflush(stdout);
            terminal_print(stderr, STYLE_BAD, "%s: expect.%s:", run->label,
                           results[i].metric->name);
            fprintf(stderr, " wanted %s, got %s\n", results[i].wanted,
                    metric_text(actual, results[i].metric, &run->summary));
            result = EXIT_UNMET;
        }
    }
    if (count > 0 && result == EXIT_DONE && !run->arguments->quiet) {
        printf("  met %d expectation%s\n", count, plural(count));
    }
    return result;
}

static ExitStatus run_scene(const Arguments *arguments)
{
    Error error;
    RunCommand run = {.arguments = arguments};
    Status status = prepare(&run, &error);
    if (status == TARSUS_OK) {
        status = record(&run, &error);
    }
    if (status == TARSUS_OK && !arguments->quiet) {
        print_result(&run);
    }
    const ExitStatus result =
        status == TARSUS_OK ? report_expectations(&run) : terminal_report(status, &error);
    tarsus_sim_free(run.sim);
    scene_free(run.scene);
    return result;
}

static const OptionUse run_options[] = {
    {OPTION_OUTPUT, "DIR", "The folder to write to (default: out/ and the file's name)"},
    {OPTION_OUTPUTS, "LIST", "What to write (default: all but joints, angles, gltf)"},
    SET_OPTION_USE,
    {0},
};

const Command run_command = {
    .name = "run",
    .operands = "SCENE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Walk the spider through a scene",
    .details = "SCENE is a JSON file, or - for standard input. LIST is all, none, or a comma\n"
               "list of body, feet, joints, angles, events, heightmap, report and gltf.\n"
               "summary.json and scene.resolved.json are always written. A failed `expect`\n"
               "exits with 1.",
    .options = run_options,
    .example = "tarsus init hills | tarsus run - --set spider.pairs_of_legs=3 -o out/six-legs",
    .run = run_scene,
};
