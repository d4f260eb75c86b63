/*
 * Writes the output files of one run: CSV rows as it steps, and the pictures, report, glTF and
 * summary at its end. They are put in place together, on commit.
 */
#ifndef EXPORT_RUN_RECORDER_H
#define EXPORT_RUN_RECORDER_H

#include "scene/scene.h"

typedef enum {
    OUTPUT_BODY = 1 << 0,
    OUTPUT_FEET = 1 << 1,
    OUTPUT_JOINTS = 1 << 2,
    OUTPUT_EVENTS = 1 << 3,
    OUTPUT_HEIGHTMAP = 1 << 4,
    OUTPUT_REPORT = 1 << 5,
    OUTPUT_GLTF = 1 << 6,
    OUTPUT_RELIEF = 1 << 7,
    OUTPUT_ANGLES = 1 << 8,
    OUTPUTS_ALL = (1 << 9) - 1,
    OUTPUTS_DEFAULT = OUTPUTS_ALL & ~(OUTPUT_JOINTS | OUTPUT_ANGLES | OUTPUT_GLTF)
} Output;

/* The scene and the lattice must outlive the recorder. */
typedef struct {
    const Scene *scene;
    const Lattice *lattice;
    const char *folder;
    unsigned outputs;        /* Output flags. */
    const char *other_input; /* A further file that must not be overwritten, or NULL. */
    int threads;
} RecorderDef;

typedef struct Recorder Recorder;

Status recorder_create(const RecorderDef *def, Recorder **recorder, Error *error);

/* Records the latest step. Call it for each one, from step 0. */
Status recorder_step(Recorder *recorder, const Sim *sim, Error *error);

/* Writes what needs the whole run. The files are then complete, but not yet in place. */
Status recorder_finish(Recorder *recorder, const Summary *summary, Error *error);

/* Replaces the results of any earlier run in the folder with these. */
Status recorder_commit(Recorder *recorder, Error *error);

/* Removes the files unless they were committed. Accepts NULL. */
void recorder_destroy(Recorder *recorder);

/* Those of the outputs `asked` for that a run of the scene has. No ground means no heightmap. */
unsigned recorder_outputs(const Scene *scene, unsigned asked);

/* Whether a run with no ground leaves out the file of this name. */
bool recorder_file_needs_ground(const char *name);

/* The name of the file at `index` among those that `outputs` writes, or NULL past the last. */
const char *recorder_file_name(unsigned outputs, int index);

#endif
