/* A glTF player that shares no code with the writer. Anything that goes wrong fails the test. */
#ifndef CLI_COMMANDS_GLB_READER_H
#define CLI_COMMANDS_GLB_READER_H

#include "base/vec.h"

#include <cjson/cJSON.h>

typedef struct {
    Vec3 x, y, z, origin;
} Matrix;

typedef struct {
    cJSON *json;
    const char *binary;
    int node_count;
    int *parents;
    Matrix *world; /* Of each node, at the time last played. */
} Gltf;

typedef struct {
    const char *bytes;
    int component, width, count;
} Accessor;

Gltf gltf_read(const char *path);
void gltf_close(Gltf *gltf);

const cJSON *gltf_item(const cJSON *object, const char *list, int index);

/* −1 if the member is missing. */
int gltf_number(const cJSON *object, const char *key);

/* The first node of this name, or −1. */
int gltf_node(const Gltf *gltf, const char *name);

Accessor gltf_accessor_at(const Gltf *gltf, int index);

/* Of the node's mesh: an attribute, or with NULL the indices. */
Accessor gltf_attribute(const Gltf *gltf, int node, const char *name);

double accessor_value(Accessor accessor, int element, int component);
Vec3 accessor_vec(Accessor accessor, int element);

/* Sets every node as the last keyframes up to `time` have it. */
void gltf_play(Gltf *gltf, double time);

/* The same for any one of the file's animations, but blending between its keyframes. */
void gltf_play_smoothly(Gltf *gltf, const cJSON *animation, double time);

Vec3 matrix_apply(const Matrix *matrix, Vec3 point);

/* Where the vertices of the node's mesh are now, after any skin. The caller frees them. */
Vec3 *gltf_vertices(const Gltf *gltf, int node, int *count);

#endif
