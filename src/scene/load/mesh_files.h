/*
 * Turns a draft's obstacles into their final definitions. For meshes, that means reading each
 * file once and preparing it for collision queries.
 */
#ifndef SCENE_LOAD_MESH_FILES_H
#define SCENE_LOAD_MESH_FILES_H

#include "scene/schema/field.h"

/* The meshes that a scene has read. */
typedef struct MeshFiles MeshFiles;

/* Sets reader->meshes, which the caller frees even after a failure, and before reader->kept. */
Status obstacles_link(Reader *reader, const SceneDraft *draft, const ObstacleDef **obstacles);

/* Links one more, which an event gives. */
Status obstacle_link(Reader *reader, int index, const ObstacleDraft *draft, ObstacleDef *def);

/* The name by which the scene first read one of its meshes. */
FileName mesh_files_name(const MeshFiles *files, const struct Mesh *mesh);

/* Accepts NULL. */
void mesh_files_free(MeshFiles *files);

#endif
