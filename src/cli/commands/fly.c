/*
 * `tarsus fly`: moves a viewer over a planet, and writes the level of detail at each step as CSV.
 */
#include "api/locate.h"
#include "cli/command.h"
#include "cli/folder_warnings.h"
#include "cli/interrupt.h"
#include "cli/load_scene.h"
#include "cli/paths.h"
#include "cli/progress.h"
#include "export/protect_inputs.h"
#include "formats/table/csv.h"
#include "io/atomic_dir.h"
#include "sim/flythrough.h"

#include <inttypes.h>

#define LOD_CSV_HEADER "step,time,x,y,z,altitude,level,patches,triangles,splits,merges,queue\n"

typedef struct {
    const Arguments *arguments;
    const char *path, *folder_name;
    char default_folder[DEFAULT_FOLDER_BYTES];
    Scene *scene;
    Flythrough flight;
    AtomicDir *folder;
    size_t max_patches, longest_queue;
} FlyCommand;

static void write_row(Writer *writer, const Flythrough *flight)
{
    const LodStats *tally = &flight->tally;
    const double numbers[] = {(double)flight->step / flight->rate, flight->position.x,
                              flight->position.y, flight->position.z, flight->altitude};
    const int64_t counts[] = {
        tally->finest_level, (int64_t)tally->patches, (int64_t)tally->triangles,
        tally->splits,       tally->merges,           (int64_t)tally->queue_length};
    csv_integer(writer, flight->step);
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        csv_number(writer, numbers[i]);
    }
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        csv_integer(writer, counts[i]);
    }
    csv_end_row(writer);
}

static Status record(FlyCommand *fly, Progress *progress, Error *error)
{
    const LodStats *tally = &fly->flight.tally;
    Writer *writer = NULL;
    TRY(atomic_dir_open(fly->folder_name, &fly->folder, error));
    TRY(protect_scene_inputs(fly->folder, fly->scene, input_file(fly->path), error));
    TRY(atomic_dir_add(fly->folder, LOD_CSV_NAME, &writer, error));
    warn_of_other_results(fly->folder, fly->scene);
    writer_text(writer, LOD_CSV_HEADER);
    for (;;) {
        write_row(writer, &fly->flight);
        fly->max_patches = tally->patches > fly->max_patches ? tally->patches : fly->max_patches;
        fly->longest_queue =
            tally->queue_length > fly->longest_queue ? tally->queue_length : fly->longest_queue;
        progress_show(progress, fly->flight.flown);
        TRY(atomic_dir_check(fly->folder, error));
        TRY(interrupt_check(error));
        if (flythrough_is_over(&fly->flight)) {
            return atomic_dir_commit(fly->folder, error);
        }
        TRY(locate_input_error(fly->scene, flythrough_step(&fly->flight, error), error));
    }
}

static Status prepare(FlyCommand *fly, Error *error)
{
    const Arguments *arguments = fly->arguments;
    fly->path = arguments->operands[0];
    fly->folder_name = arguments->values[OPTION_OUTPUT];
    if (fly->folder_name == NULL) {
        fly->folder_name = default_folder(fly->path, fly->default_folder);
    } else if (is_standard_stream(fly->folder_name)) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "-o needs a folder, to write " LOD_CSV_NAME " in");
    }
    TRY(load_scene(fly->path, arguments, &fly->scene, error));
    const Scene *scene = fly->scene;
    const Status status =
        flythrough_begin(scene_sim(scene), scene_viewer(scene), scene_surface(scene),
                         arguments->threads, &fly->flight, error);
    return locate_input_error(fly->scene, status, error);
}

static void print_result(const FlyCommand *fly)
{
    const Flythrough *flight = &fly->flight;
    printf("%s: flew %.*f in %.2f s (%" PRId64 " step%s)\n", input_label(fly->path),
           decimals_to_show(flight->flown, 1), flight->flown, (double)flight->step / flight->rate,
           flight->step, plural(flight->step));
    printf("  %" PRId64 " split%s and %" PRId64 " merge%s; at most %zu patches, and %zu queued\n",
           flight->splits, plural(flight->splits), flight->merges, plural(flight->merges),
           fly->max_patches, fly->longest_queue);
    printf("  wrote to %s:\n    " LOD_CSV_NAME "\n", fly->folder_name);
}

static ExitStatus run_fly(const Arguments *arguments)
{
    Error error;
    FlyCommand fly = {.arguments = arguments};
    Status status = prepare(&fly, &error);
    if (status == TARSUS_OK) {
        Progress progress = progress_begin("flying", fly.flight.length, "units", arguments->quiet);
        interrupt_defer();
        status = record(&fly, &progress, &error);
        atomic_dir_close(fly.folder);
        progress_end(&progress);
        interrupt_deliver();
    }
    if (status == TARSUS_OK && !arguments->quiet) {
        print_result(&fly);
    }
    flythrough_free(&fly.flight);
    scene_free(fly.scene);
    return terminal_report(status, &error);
}

static const OptionUse fly_options[] = {
    {OPTION_OUTPUT, "DIR", "The folder to write to (default: out/ and the file's name)"},
    SET_OPTION_USE,
    {0},
};

const Command fly_command = {
    .name = "fly",
    .operands = "SCENE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Record a planet's level of detail along a viewer's path",
    .details = "The viewer follows viewer.path, or descends from orbit to the spider's start.\n"
               "lod.csv has the patches, triangles, splits, merges and queue at each step.",
    .options = fly_options,
    .example = "echo '{\"terrain\": {\"shape\": \"planet\"}}' | tarsus fly - -o out/descent",
    .run = run_fly,
};
