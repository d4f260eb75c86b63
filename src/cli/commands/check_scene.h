/*
 * The work of `tarsus check` on one scene: it runs the scene, and compares the walk with its
 * baseline or records a new baseline.
 */
#ifndef CLI_COMMANDS_CHECK_SCENE_H
#define CLI_COMMANDS_CHECK_SCENE_H

#include "base/buffer.h"
#include "cli/options.h"
#include "scene/scene.h"

typedef struct {
    const char *path;
    const char *baseline_name, *baseline_path;

    Scene *scene;    /* NULL unless it loads. */
    Buffer findings; /* A line for each difference and each unmet `expect`. */
    char *recorded;  /* With --update, the text of the new baseline. */
    bool unchanged;  /* The baseline on disk already has the same values. */
    double seconds;
    Status status; /* Whether it could be checked at all. */
    Error error;
} SceneCheck;

/* Sets `scene` and the members after it. It writes no file. */
void check_scene(SceneCheck *check, const Arguments *arguments, double tolerance);

#endif
