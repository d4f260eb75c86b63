/*
 * Reads the layers of a scene into a draft, each overriding those before it: the files that it
 * extends, its own file, and then each --set.
 */
#ifndef SCENE_LOAD_SOURCES_H
#define SCENE_LOAD_SOURCES_H

#include "scene/schema/field.h"

/* The file name that error messages give for a --set. */
#define SETTING_NAME "--set"

enum {
    MAX_EXTENDS_DEPTH = 32,
    MAX_SCENE_FILES = 256,
    MAX_IMAGE_FILES = 256,
    MAX_MESH_FILES = 1024,
    MAX_MODEL_FILES = 1024
};

/* The files that have been read, each named once. */
typedef struct SceneInputs {
    /* An image may have a sidecar. */
    const char *paths[MAX_SCENE_FILES + 2 * MAX_IMAGE_FILES + MAX_MESH_FILES + MAX_MODEL_FILES];
    int count;
    int reads; /* A file that two others extend is read twice. */
} SceneInputs;

/* `path` must last as long as the scene. */
void inputs_add(SceneInputs *inputs, const char *path);

/*
 * Each of these applies the files that the scene extends, and then the scene. reader->file is its
 * name in messages, and for apply_file() its path.
 */
Status apply_file(Reader *reader, SceneDraft *draft);
Status apply_standard_input(Reader *reader, SceneDraft *draft);
Status apply_text(Reader *reader, const char *bytes, size_t length, SceneDraft *draft);

/* `setting` is "KEY=VALUE", and must last until loading ends. */
Status apply_setting(Reader *reader, const char *setting, SceneDraft *draft);

/* Only parses it, as a member whose key is dotted. */
Status parse_setting(Reader *reader, const char *setting, Json **json);

/* Warns if the scene extends a file of a later version than its own. Call it after the settings. */
Status warn_of_later_version(Reader *reader, const SceneDraft *draft);

#endif
