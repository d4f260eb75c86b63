#include "export/run/recorder.h"

#include "export/folder_owner.h"
#include "export/heightmap/heightmap.h"
#include "export/protect_inputs.h"
#include "export/run/run_csv.h"
#include "export/run/summary_json.h"
#include "export/run/walk_glb.h"
#include "formats/image/png_write.h"
#include "io/atomic_dir.h"
#include "io/path.h"
#include "io/regular_file.h"
#include "render/map/relief_map.h"
#include "report/run/run_report.h"
#include "terrain/fresh_water/water_build.h"

#include <stdlib.h>
#include <string.h>

/* The summary comes last, so that whoever sees it in the folder finds the rest there too. */
typedef enum {
    FILE_BODY,
    FILE_FEET,
    FILE_JOINTS,
    FILE_ANGLES,
    FILE_EVENTS,
    FILE_HEIGHTMAP,
    FILE_SIDECAR,
    FILE_RELIEF,
    FILE_REPORT,
    FILE_GLB,
    FILE_RESOLVED,
    FILE_SUMMARY,
    FILE_COUNT
} RunFile;

enum { ALWAYS = 0 };

static const struct {
    const char *name;
    unsigned output;
    const CsvTable *table;
} files[FILE_COUNT] = {
    [FILE_BODY] = {"body.csv", OUTPUT_BODY, &body_table},
    [FILE_FEET] = {"feet.csv", OUTPUT_FEET, &feet_table},
    [FILE_JOINTS] = {"joints.csv", OUTPUT_JOINTS, &joints_table},
    [FILE_ANGLES] = {"angles.csv", OUTPUT_ANGLES, &angles_table},
    [FILE_EVENTS] = {"events.csv", OUTPUT_EVENTS, &events_table},
    [FILE_HEIGHTMAP] = {"heightmap.png", OUTPUT_HEIGHTMAP, NULL},
    [FILE_SIDECAR] = {"heightmap.png.json", OUTPUT_HEIGHTMAP, NULL},
    [FILE_RELIEF] = {"relief.png", OUTPUT_RELIEF, NULL},
    [FILE_REPORT] = {"report.html", OUTPUT_REPORT, NULL},
    [FILE_GLB] = {"walk.glb", OUTPUT_GLTF, NULL},
    [FILE_RESOLVED] = {RESOLVED_NAME, ALWAYS, NULL},
    [FILE_SUMMARY] = {"summary.json", ALWAYS, NULL},
};

struct Recorder {
    RecorderDef def;
    AtomicDir *folder;
    Writer *writers[FILE_COUNT]; /* NULL for a file that is not streamed. */
    ReliefMap *relief;
    WaterMap *water; /* For the maps. */
    WalkGlb *glb;
    RunHistory *history;
    JointAngles angles;
};

static bool is_wanted(RunFile file, unsigned outputs)
{
    return files[file].output == ALWAYS || (files[file].output & outputs) != 0;
}

unsigned recorder_outputs(const Scene *scene, unsigned asked)
{
    return has_ground(&scene_sim(scene)->terrain) ? asked : asked & ~(unsigned)OUTPUT_HEIGHTMAP;
}

bool recorder_file_needs_ground(const char *name)
{
    return strcmp(name, files[FILE_HEIGHTMAP].name) == 0
        || strcmp(name, files[FILE_SIDECAR].name) == 0;
}

const char *recorder_file_name(unsigned outputs, int index)
{
    for (RunFile file = 0; file < FILE_COUNT; file++) {
        if (is_wanted(file, outputs) && index-- == 0) {
            return files[file].name;
        }
    }
    return NULL;
}

static Status add_resolved_scene(Recorder *recorder, Error *error)
{
    char *text = NULL;
    TRY(scene_resolved(recorder->def.scene, recorder->def.folder, &text, error));
    const Status status =
        atomic_dir_add_text(recorder->folder, files[FILE_RESOLVED].name, text, error);
    free(text);
    return status;
}

/* Version 0.1 wrote no angles.csv, so one beside its runs may be what the user derived from them.
 */
static bool holds_our_angles(const char *folder)
{
    Arena arena = {0};
    const size_t length = strlen(angles_table.header);
    const char *path = path_join(&arena, folder, files[FILE_ANGLES].name);
    unsigned char *start = arena_zeroed(&arena, length);
    struct stat info;
    const bool is_ours = path != NULL && start != NULL
        && regular_file_find(path, &info, NULL) == TARSUS_OK
        && regular_file_read_into(path, length, start, NULL) == TARSUS_OK
        && memcmp(start, angles_table.header, length) == 0;
    arena_free(&arena);
    return is_ours;
}

static Status add_files(Recorder *recorder, Error *error)
{
    AtomicDir *folder = recorder->folder;
    /* Where no run has been, a file with one of our names is the user's own. */
    const bool holds_run = atomic_dir_holds(folder, files[FILE_RESOLVED].name);
    for (RunFile file = 0; file < FILE_COUNT; file++) {
        if (file == FILE_RESOLVED) {
            TRY(add_resolved_scene(recorder, error));
        } else if (is_wanted(file, recorder->def.outputs)) {
            TRY(atomic_dir_add(folder, files[file].name, &recorder->writers[file], error));
            if (files[file].table != NULL) {
                writer_text(recorder->writers[file], files[file].table->header);
            }
        } else if (holds_run && (file != FILE_ANGLES || holds_our_angles(recorder->def.folder))) {
            TRY(atomic_dir_remove(folder, files[file].name, error));
        }
    }
    return TARSUS_OK;
}

static Status begin(Recorder *recorder, Error *error)
{
    const RecorderDef *def = &recorder->def;
    TRY(atomic_dir_open(def->folder, &recorder->folder, error));
    TRY(folder_owner_admit(recorder->folder, FOLDER_OWNER_RUN, error));
    TRY(protect_scene_inputs(recorder->folder, def->scene, def->other_input, error));
    TRY(add_files(recorder, error));
    if (is_wanted(FILE_REPORT, def->outputs)) {
        TRY(run_history_create(scene_sim(def->scene), &recorder->history, error));
    }
    if (is_wanted(FILE_GLB, def->outputs)) {
        TRY(walk_glb_create(def->scene, def->lattice, def->threads, &recorder->glb, error));
    }
    if (is_wanted(FILE_RELIEF, def->outputs) || is_wanted(FILE_REPORT, def->outputs)) {
        TRY(water_map_of_surface(&scene_sim(def->scene)->terrain, scene_surface(def->scene),
                                 def->threads, &recorder->water, error));
    }
    if (is_wanted(FILE_RELIEF, def->outputs)) {
        TRY(relief_create(scene_sim(def->scene), def->lattice, &recorder->relief, error));
        relief_show_water(recorder->relief, recorder->water);
    }
    return TARSUS_OK;
}

Status recorder_create(const RecorderDef *def, Recorder **recorder, Error *error)
{
    *recorder = calloc(1, sizeof **recorder);
    if (*recorder == NULL) {
        return FAIL_MEMORY(error);
    }
    (*recorder)->def = *def;
    (*recorder)->def.outputs = recorder_outputs(def->scene, def->outputs);
    const Status status = begin(*recorder, error);
    if (status != TARSUS_OK) {
        recorder_destroy(*recorder);
        *recorder = NULL;
    }
    return status;
}

Status recorder_step(Recorder *recorder, const Sim *sim, Error *error)
{
    StepRecord record = {.step = sim_step_count(sim),
                         .time = sim_time(sim),
                         .spider = sim_spider(sim),
                         .pose = sim_pose(sim),
                         .angles = &recorder->angles};
    record.events = sim_walk_events(sim, &record.event_count);
    if (recorder->writers[FILE_ANGLES] != NULL) {
        joint_angles_follow(&recorder->angles, record.spider, record.pose);
    }
    const bool kept =
        record.step % scene_record_every(recorder->def.scene) == 0 || sim_finished(sim);
    for (RunFile file = 0; file < FILE_COUNT; file++) {
        const CsvTable *table = files[file].table;
        if (table != NULL && recorder->writers[file] != NULL && (kept || !table->thinned)) {
            table->write_rows(recorder->writers[file], &record);
        }
    }
    if (recorder->history != NULL) {
        run_history_add(recorder->history, sim);
    }
    if (recorder->glb != NULL && kept) {
        TRY(walk_glb_add_frame(recorder->glb, sim, error));
    }
    if (recorder->relief != NULL) {
        relief_follow(recorder->relief, record.pose->position);
    }
    return atomic_dir_check(recorder->folder, error);
}

static Status write_pictures(Recorder *recorder, Error *error)
{
    if (recorder->writers[FILE_HEIGHTMAP] != NULL) {
        TRY(heightmap_write_png(recorder->writers[FILE_HEIGHTMAP], recorder->def.lattice,
                                recorder->def.threads, error));
        heightmap_write_sidecar(recorder->writers[FILE_SIDECAR], recorder->def.lattice);
    }
    const StripImage relief = relief_image(recorder->relief);
    return png_stream_smooth(recorder->writers[FILE_RELIEF], &relief, error);
}

Status recorder_finish(Recorder *recorder, const Summary *summary, Error *error)
{
    if (recorder->relief != NULL) {
        TRY(write_pictures(recorder, error));
    }
    if (recorder->history != NULL) {
        const RecorderDef *def = &recorder->def;
        const RunReport run = {def->scene, def->lattice, recorder->history,
                               summary,    def->threads, recorder->water};
        TRY(run_report_write(recorder->writers[FILE_REPORT], &run, error));
    }
    if (recorder->glb != NULL) {
        TRY(walk_glb_write(recorder->glb, recorder->writers[FILE_GLB], error));
    }
    summary_json_write(recorder->writers[FILE_SUMMARY], summary);
    return atomic_dir_check(recorder->folder, error);
}

Status recorder_commit(Recorder *recorder, Error *error)
{
    return atomic_dir_commit(recorder->folder, error);
}

void recorder_destroy(Recorder *recorder)
{
    if (recorder != NULL) {
        free(recorder->history);
        walk_glb_destroy(recorder->glb);
        relief_destroy(recorder->relief);
        water_map_free(recorder->water);
        atomic_dir_close(recorder->folder);
        free(recorder);
    }
}
