/* One scene of a check: run, and then compared with its baseline or recorded as it. */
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
    bool unchanged;  /* The file already has that text's values. */
    double seconds;
    Status status; /* Whether it could be checked at all. */
    Error error;
} SceneCheck;

/* Fills all from `scene` on. It writes no file. */
void check_scene(SceneCheck *check, const Arguments *arguments, double tolerance);

#endif
