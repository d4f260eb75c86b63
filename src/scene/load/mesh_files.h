/*
 * Turns a draft's obstacles into their final definitions. For meshes, that means reading each
 * file once and preparing it for collision queries.
 */
#ifndef SCENE_LOAD_MESH_FILES_H
#define SCENE_LOAD_MESH_FILES_H

#include "scene/schema/field.h"

/* A linked list of the meshes that a scene has read. NULL is the empty list. */
typedef struct MeshFile MeshFile;

/* The caller frees `files` even after a failure, and must do so before freeing reader->kept. */
Status obstacles_link(Reader *reader, const SceneDraft *draft, MeshFile **files,
                      const ObstacleDef **obstacles);

void mesh_files_free(MeshFile *files);

#endif
