/* Lays files and settings over a draft, one after another. */
#ifndef SCENE_LOAD_SOURCES_H
#define SCENE_LOAD_SOURCES_H

#include "scene/schema/field.h"

/* What messages give as the file of a setting. */
#define SETTING_NAME "--set"

enum {
    MAX_EXTENDS_DEPTH = 32,
    MAX_SCENE_FILES = 256,
    MAX_IMAGE_FILES = 256,
    MAX_MESH_FILES = 1024
};

/* The files that have been read, each named once. */
typedef struct SceneInputs {
    /* An image may have a sidecar. */
    const char *paths[MAX_SCENE_FILES + 2 * MAX_IMAGE_FILES + MAX_MESH_FILES];
    int count;
    int reads; /* A file that two others extend is read twice. */
} SceneInputs;

/* `path` must last as long as the scene. */
void inputs_add(SceneInputs *inputs, const char *path);

/* These read what the scene extends first. reader->file names it: its path, for a file. */
Status apply_file(Reader *reader, SceneDraft *draft);
Status apply_standard_input(Reader *reader, SceneDraft *draft);
Status apply_text(Reader *reader, const char *bytes, size_t length, SceneDraft *draft);

/* `setting` is "KEY=VALUE", and must last until loading ends. */
Status apply_setting(Reader *reader, const char *setting, SceneDraft *draft);

#endif
