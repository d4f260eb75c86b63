/* The files of one run, written as it goes. */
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
    OUTPUTS_ALL = (1 << 7) - 1,
    OUTPUTS_DEFAULT = OUTPUTS_ALL & ~(OUTPUT_JOINTS | OUTPUT_GLTF)
} Output;

/* The scene and the lattice must outlive the recorder. */
typedef struct {
    const Scene *scene;
    const Lattice *lattice;
    const char *folder;
    unsigned outputs;        /* A set of Output. */
    const char *other_input; /* Kept safe, like the scene's own files. May be NULL. */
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

/* Without a commit, it leaves no trace. Takes NULL. */
void recorder_destroy(Recorder *recorder);

/* The names of the files that these outputs make, in turn, and then NULL. */
const char *recorder_file_name(unsigned outputs, int index);

#endif
