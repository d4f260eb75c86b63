/*
 * `tarsus check`: runs scenes in parallel and compares each walk with its recorded baseline, or
 * records new baselines. Results are reported in the order of the scenes.
 */
#include "base/ordered_queue.h"
#include "base/parallel.h"
#include "batch/factor.h"
#include "batch/scene_list.h"
#include "cli/command.h"
#include "cli/commands/check_scene.h"
#include "cli/interrupt.h"
#include "cli/paths.h"
#include "cli/verdicts.h"
#include "export/protect_inputs.h"
#include "io/atomic_dir.h"
#include "io/path.h"
#include "io/regular_file.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    Arguments arguments; /* With the threads that one scene gets. */
    double tolerance;
    bool update;
    Arena arena;
    SceneCheck *scenes;
    TestCase *cases;
    int count;
    StringList inputs; /* Every file read so far, which --junit must not overwrite. */
    ExitStatus worst;
} CheckCommand;

static Status read_options(CheckCommand *check, Error *error)
{
    const char *const *values = check->arguments.values;
    const char *tolerance = values[OPTION_TOLERANCE];
    check->update = values[OPTION_UPDATE] != NULL;
    if (values[OPTION_BASELINE] == NULL) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "check needs --baseline DIR, the folder of the baselines");
    }
    if (tolerance != NULL
        && (!read_decimal(tolerance, &check->tolerance) || check->tolerance < 0)) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "--tolerance takes a number from 0 up, not '%s'",
                    tolerance);
    }
    return TARSUS_OK;
}

static Status name_baseline(CheckCommand *check, SceneCheck *scene, Error *error)
{
    const char *name = path_name(input_label(scene->path));
    char text[NAME_MAX + sizeof BASELINE_SUFFIX];
    snprintf(text, sizeof text, "%.*s" BASELINE_SUFFIX, name_stem(name), name);
    scene->baseline_name = arena_text(&check->arena, text, strlen(text));
    scene->baseline_path = path_join(&check->arena, check->arguments.values[OPTION_BASELINE], text);
    if (scene->baseline_name == NULL || scene->baseline_path == NULL) {
        return FAIL_MEMORY(error);
    }
    /* Letter case is ignored, since baselines may be kept on a file system that ignores it. */
    for (const SceneCheck *other = check->scenes; other < scene; other++) {
        if (strcasecmp(other->baseline_name, text) == 0) {
            return FAIL(error, TARSUS_ERROR_ARGUMENT,
                        "%s and %s would share %s; rename one, or give each its own --baseline",
                        other->path, scene->path, scene->baseline_path);
        }
    }
    return TARSUS_OK;
}

static Status list_scenes(CheckCommand *check, Error *error)
{
    StringList paths = {0};
    TRY(scene_list(check->arguments.operands, check->arguments.operand_count, &check->arena, &paths,
                   error));
    check->scenes = arena_zeroed(&check->arena, (size_t)paths.count * sizeof *check->scenes);
    check->cases = arena_zeroed(&check->arena, (size_t)paths.count * sizeof *check->cases);
    if (check->scenes == NULL || check->cases == NULL) {
        return FAIL_MEMORY(error);
    }
    for (; check->count < paths.count; check->count++) {
        check->scenes[check->count].path = paths.items[check->count];
        TRY(name_baseline(check, &check->scenes[check->count], error));
    }
    return TARSUS_OK;
}

static Status note_inputs(CheckCommand *check, const SceneCheck *scene, Error *error)
{
    for (int i = 0; scene->scene != NULL && scene_input(scene->scene, i) != NULL; i++) {
        TRY(string_list_add(&check->inputs, &check->arena, scene_input(scene->scene, i), error));
    }
    TRY(string_list_add(&check->inputs, &check->arena, input_file(scene->path), error));
    return string_list_add(&check->inputs, &check->arena, scene->baseline_path, error);
}

static Status fill_and_commit(AtomicDir *folder, const SceneCheck *scene, Error *error)
{
    TRY(protect_scene_inputs(folder, scene->scene, input_file(scene->path), error));
    TRY(atomic_dir_add_text(folder, scene->baseline_name, scene->recorded, error));
    return atomic_dir_commit(folder, error);
}

static Status save_baseline(const CheckCommand *check, const SceneCheck *scene, Error *error)
{
    AtomicDir *folder = NULL;
    interrupt_defer();
    Status status = atomic_dir_share(check->arguments.values[OPTION_BASELINE], &folder, error);
    if (status == TARSUS_OK) {
        status = fill_and_commit(folder, scene, error);
    }
    atomic_dir_close(folder);
    interrupt_deliver();
    return status;
}

static ExitStatus report_scene(const CheckCommand *check, const SceneCheck *scene, TestCase *test)
{
    *test = (TestCase){input_label(scene->path), CASE_PASSED, buffer_text(&scene->findings),
                       scene->seconds};
    if (scene->status != TARSUS_OK) {
        test->result = CASE_ERROR;
        test->findings = scene->error.message;
        return terminal_report(scene->status, &scene->error);
    }
    if (!check->update && scene->findings.length > 0) {
        test->result = CASE_FAILED;
        test_case_print(test, STYLE_BAD, "failed");
        return EXIT_UNMET;
    }
    if (!check->arguments.quiet) {
        printf("%s: ", test->name);
        terminal_print(stdout, STYLE_GOOD, "%s",
                       !check->update         ? "passed"
                           : scene->unchanged ? "unchanged"
                                              : "recorded");
        printf(check->update ? " in %s\n" : "\n", scene->baseline_path);
    }
    if (scene->findings.length > 0) {
        test_case_print(test, STYLE_WARNING, "warning: a check will fail on its expect");
    }
    return EXIT_DONE;
}

static Status run_one(void *context, size_t index, int worker, void *slot, Error *error)
{
    (void)worker;
    (void)error;
    (void)slot;
    CheckCommand *check = context;
    check_scene(&check->scenes[index], &check->arguments, check->tolerance);
    return TARSUS_OK;
}

static Status report_one(void *context, size_t index, void *slot, Error *error)
{
    (void)slot;
    CheckCommand *check = context;
    SceneCheck *scene = &check->scenes[index];
    if (check->arguments.values[OPTION_JUNIT] != NULL) {
        TRY(note_inputs(check, scene, error));
    }
    if (check->update && scene->status == TARSUS_OK && !scene->unchanged) {
        scene->status = save_baseline(check, scene, &scene->error);
    }
    const ExitStatus result = report_scene(check, scene, &check->cases[index]);
    check->worst = worse_exit_status(result, check->worst);
    scene_free(scene->scene);
    scene->scene = NULL;
    return TARSUS_OK;
}

static void print_total(const CheckCommand *check)
{
    int counts[CASE_ERROR + 1] = {0};
    for (int i = 0; i < check->count; i++) {
        counts[check->cases[i].result]++;
    }
    printf("%d passed, %d failed", counts[CASE_PASSED], counts[CASE_FAILED]);
    printf(counts[CASE_ERROR] > 0 ? ", %d could not be checked\n" : "\n", counts[CASE_ERROR]);
}

static int is_baseline(const struct dirent *entry)
{
    const char *name = entry->d_name;
    const size_t suffix = strlen(BASELINE_SUFFIX);
    return name[0] != '.' && strlen(name) > suffix
        && strcmp(name + strlen(name) - suffix, BASELINE_SUFFIX) == 0;
}

static bool has_scene(const CheckCommand *check, const char *baseline_name)
{
    bool found = false;
    for (int i = 0; i < check->count && !found; i++) {
        found = strcasecmp(check->scenes[i].baseline_name, baseline_name) == 0;
    }
    return found;
}

/* Only a warning, since several folders of scenes may share one of baselines. */
static Status warn_of_orphans(const CheckCommand *check, Error *error)
{
    bool has_folder = false;
    for (int i = 0; i < check->arguments.operand_count; i++) {
        const char *operand = check->arguments.operands[i];
        has_folder = has_folder || (!is_standard_stream(operand) && is_folder(operand));
    }
    const char *folder = check->arguments.values[OPTION_BASELINE];
    struct dirent **entries = NULL;
    const int count = has_folder ? scandir(folder, &entries, is_baseline, alphasort) : 0;
    if (count < 0) {
        return errno == ENOMEM ? FAIL_MEMORY(error) : TARSUS_OK;
    }
    for (int i = 0; i < count; i++) {
        if (!has_scene(check, entries[i]->d_name)) {
            terminal_warn(
                "%s in %s has no scene among those checked; if its scene is gone, delete it",
                entries[i]->d_name, folder);
        }
        free(entries[i]);
    }
    free(entries);
    return TARSUS_OK;
}

static Status check_all(CheckCommand *check, Error *error)
{
    const char *junit = check->arguments.values[OPTION_JUNIT];
    TRY(read_options(check, error));
    TRY(list_scenes(check, error));
    TRY(junit_file_check(junit, error));
    const int threads = parallel_threads(check->arguments.threads);
    check->arguments.threads = check->count < threads ? threads / check->count : 1;
    TRY(ordered_queue_run(
        &(OrderedQueue){(size_t)check->count, threads, 0, run_one, report_one, check}, error));
    TRY(warn_of_orphans(check, error));
    if (!check->update && !check->arguments.quiet) {
        print_total(check);
    }
    const TestSuite suite = {"check", check->cases, check->count};
    return junit_file_save(junit, &suite, &check->inputs, error);
}

static ExitStatus check_scenes(const Arguments *arguments)
{
    Error error;
    CheckCommand check = {.arguments = *arguments};
    const ExitStatus result = terminal_report(check_all(&check, &error), &error);
    for (int i = 0; i < check.count; i++) {
        scene_free(check.scenes[i].scene);
        buffer_free(&check.scenes[i].findings);
        free(check.scenes[i].recorded);
    }
    arena_free(&check.arena);
    return worse_exit_status(result, check.worst);
}

static const OptionUse check_options[] = {
    {OPTION_BASELINE, "DIR", "The folder of the baselines"},
    {OPTION_UPDATE, NULL, "Record the baselines instead of comparing with them"},
    {OPTION_TOLERANCE, "X", "Let each length, time and metric be off by X (default: exact)"},
    {OPTION_JUNIT, "FILE", "Also write the results as JUnit XML"},
    SET_OPTION_USE,
    {0},
};

const Command check_command = {
    .name = "check",
    .operands = "SCENE...",
    .min_operands = 1,
    .max_operands = INT_MAX,
    .summary = "Compare walks with their recorded baselines",
    .details = "SCENE is a file or a folder of them. It exits with 1 if a walk has changed or\n"
               "fails its `expect`, and says which metrics moved, where the walk first differed\n"
               "and which scene keys changed. A missing or damaged baseline exits with 2.",
    .options = check_options,
    .example = "tarsus init hills -o hills.json\n"
               "tarsus check hills.json --baseline baselines --update\n"
               "tarsus check hills.json --baseline baselines --junit check.xml",
    .run = check_scenes,
};
