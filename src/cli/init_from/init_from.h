/*
 * `tarsus init --from FILE`: writes a scene that fits a file which the user already has. Each kind
 * of file has a source file in this folder, and a row in the table in init_from.c.
 */
#ifndef CLI_INIT_FROM_INIT_FROM_H
#define CLI_INIT_FROM_INIT_FROM_H

#include "base/buffer.h"

/*
 * The text of a scene for the file at `path`, to be saved as `scene_path`, or in the current folder
 * if that is NULL. The caller frees it.
 */
Status init_from(const char *path, const char *scene_path, char **text, Error *error);

typedef struct {
    const char *path; /* From the current folder. */
    const char *name; /* What the scene calls it, as a JSON string with its quotes. */
} InitSource;

/*
 * The writer for each kind. It appends the scene's members after `version`, as whole lines indented
 * by two spaces, with comments on what it found and no comma after the last.
 */
Status init_from_elevation(const InitSource *source, Buffer *scene, Error *error);
Status init_from_level(const InitSource *source, Buffer *scene, Error *error);
Status init_from_creature(const InitSource *source, Buffer *scene, Error *error);
Status init_from_gltf(const InitSource *source, Buffer *scene,
                      Error *error); /* One of those two. */

bool is_robot_file(const char *path);
bool is_gltf_file(const char *path);

#endif
