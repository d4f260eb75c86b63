/*
 * Scene keys that name a file. A name is relative to the scene file in which it is written, so it
 * is converted on loading, and again when the resolved scene is written to another folder.
 */
#ifndef SCENE_SCHEMA_FILE_NAME_H
#define SCENE_SCHEMA_FILE_NAME_H

#include "scene/schema/field.h"

/* The length of the folder part of `path`, including its last slash. */
int folder_length(const char *path);

/* The path from the current folder to the file that `name` gives. It lasts as long as the scene. */
Status file_name_path(Reader *reader, const Json *name, const char **path);

/* Appends the name that a scene saved as `scene_path` gives to the file at `path`. */
void file_name_from(Buffer *out, const char *path, const char *scene_path);

/*
 * Replaces the file name placeholders in `text` with JSON strings relative to `folder`. file_type
 * writes placeholders because events are serialised during loading, before the output folder is
 * known.
 */
Status file_names_rebase(Buffer *text, const char *folder, Error *error);

#endif
