/* Finishes a draft's obstacles, which for meshes means reading their files. */
#ifndef SCENE_LOAD_MESH_FILES_H
#define SCENE_LOAD_MESH_FILES_H

#include "scene/schema/field.h"

enum { MAX_MESH_MEGABYTES = 512 };

/* A list of those that a scene has read. It starts as NULL. */
typedef struct MeshFile MeshFile;

/* The caller frees `files` even after a failure, and before the arena that the reader keeps. */
Status obstacles_link(Reader *reader, const SceneDraft *draft, MeshFile **files,
                      const ObstacleDef **obstacles);

void mesh_files_free(MeshFile *files);

#endif
