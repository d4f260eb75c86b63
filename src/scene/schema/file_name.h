/* Keys that name a file, which is relative to the file that holds the key. */
#ifndef SCENE_SCHEMA_FILE_NAME_H
#define SCENE_SCHEMA_FILE_NAME_H

#include "scene/schema/field.h"

/* Of the start of `path`, with its last slash. */
int folder_length(const char *path);

/* The path from the current folder to the file that `name` gives. It lasts as long as the scene. */
Status file_name_path(Reader *reader, const Json *name, const char **path);

/*
 * An event is written out as it loads, long before the folder is known, so file_type writes names
 * in a form of its own. This turns those in `text` into JSON strings, relative to `folder`.
 */
Status file_names_rebase(Buffer *text, const char *folder, Error *error);

#endif
