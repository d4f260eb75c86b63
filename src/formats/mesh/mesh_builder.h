/*
 * Builds an indexed mesh from separate triangles. STL repeats a vertex for every triangle, and glTF
 * for every normal or UV, so the builder merges the vertices of a part that are at exactly the same
 * place. Parts stay apart, so that two solids that touch each remain closed.
 */
#ifndef FORMATS_MESH_MESH_BUILDER_H
#define FORMATS_MESH_MESH_BUILDER_H

#include "world/mesh/mesh.h"

#define MAX_FILE_COORDINATE 1e12

/* These limits apply to all of a scene's files together. */
enum { MAX_MESH_TRIANGLES = 4000000, MAX_MESH_VERTICES = 3 * MAX_MESH_TRIANGLES };

/* How many more vertices and triangles the scene may load. */
typedef struct {
    int vertices, triangles;
} MeshBudget;

/* Set the first four members, and zero the rest. */
typedef struct {
    const char *name; /* Of the file, which begins each message. */
    MeshBudget *budget;
    Mesh *mesh;
    Error *error;
    int vertex_capacity, triangle_capacity;
    int part_start; /* The first vertex of the current part. */
    int *slots; /* A hash table of vertex numbers plus 1. Those of earlier parts count as empty. */
    size_t slot_count;
} MeshBuilder;

/* Fails if that many more triangles would be over the budget. */
Status mesh_builder_expect(const MeshBuilder *builder, double triangles);

void mesh_builder_begin_part(MeshBuilder *builder);

/* Fails for a coordinate that is out of range or not a number. */
Status mesh_builder_add(MeshBuilder *builder, const Vec3 corners[3]);

/* Leaves the mesh to the caller. */
void mesh_builder_free(MeshBuilder *builder);

/* Makes room in an array for `count` items, or gives NULL and leaves it as it was. */
void *mesh_array_grown(void *items, size_t size, int count, int *capacity);

#endif
