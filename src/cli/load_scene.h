/* A scene, loaded and built, with its spider standing at step 0. */
#ifndef CLI_LOAD_SCENE_H
#define CLI_LOAD_SCENE_H

#include "cli/options.h"
#include "scene/scene.h"

typedef struct {
    Scene *scene;
    Lattice lattice;
    Sim *sim;
} Stage;

/* Only the scene, with --set applied. It prints the scene's warning. */
Status stage_read(const char *path, const Arguments *arguments, Scene **scene, Error *error);

/* Applies --set and --threads. Free `stage` whatever the status. */
Status stage_load(const char *path, const Arguments *arguments, Stage *stage, Error *error);

/* Gives bad input that shows only after loading its place in the scene's file. */
Status stage_locate(const Stage *stage, Status status, Error *error);

void stage_free(Stage *stage);

#endif
