/*
 * Reads a glTF 2.0 model (.gltf or .glb) into a document: its nodes, meshes, materials, skins and
 * accessors, with every index and byte range between them checked. The document keeps its JSON tree
 * and its buffers, so that a writer can copy whatever is not modelled here, such as textures.
 */
#ifndef FORMATS_GLTF_GLTF_READ_H
#define FORMATS_GLTF_GLTF_READ_H

#include "base/affine.h"
#include "base/string_list.h"
#include "formats/gltf/accessor_read.h"

enum {
    GLTF_NONE = -1, /* In place of an index. */
    MAX_GLTF_BUFFER_MEGABYTES = 512,
    MAX_GLTF_FILES = 1024,
    MAX_GLTF_ITEMS = 500000, /* In any one list of objects. */
    MAX_GLTF_JOINT_SETS = 4
};

typedef struct {
    const unsigned char *bytes;
    size_t size;
} GltfBytes;

typedef struct {
    GltfBytes data;
    size_t stride; /* 0 if the elements are packed. */
} GltfView;

typedef struct {
    const char *name;      /* Here and below, "" if there is none. */
    double base_colour[4]; /* Linear red, green, blue and alpha, from 0 to 1. */
} GltfMaterial;

/* An image that is named by a URI. */
typedef struct {
    GltfBytes data;
    const char *media_type;
    const char *fault; /* Why it could not be loaded, or NULL. */
} GltfImage;

typedef enum {
    GLTF_POINTS,
    GLTF_LINES,
    GLTF_LINE_LOOP,
    GLTF_LINE_STRIP,
    GLTF_TRIANGLES,
    GLTF_TRIANGLE_STRIP,
    GLTF_TRIANGLE_FAN,
    GLTF_MODES
} GltfMode;

/* An accessor that it lacks is NULL. The values of `indices` and `joints` are not yet checked. */
typedef struct {
    GltfMode mode;
    const GltfAccessor *positions, *indices;
    const GltfAccessor *colours; /* Linear, with three or four values for each vertex. */
    /* Each set gives every vertex four joints of a skin, and their weights. */
    const GltfAccessor *joints[MAX_GLTF_JOINT_SETS], *weights[MAX_GLTF_JOINT_SETS];
    int joint_set_count;
    int material;
    size_t triangle_count;
} GltfPrimitive;

typedef struct {
    const char *name;
    GltfPrimitive *primitives;
    int primitive_count;
} GltfMesh;

/* The copies that EXT_mesh_gpu_instancing makes of a node's mesh. An accessor may be NULL. */
typedef struct {
    const GltfAccessor *translations, *rotations, *scales;
    size_t count; /* 1 without the extension. */
} GltfInstances;

typedef struct {
    const char *name;
    int parent, first_child, next_sibling;
    int mesh, skin;
    Affine local, world;
    GltfInstances instances;
    bool in_scene; /* In the default scene. In a file with no scenes, every node is. */
} GltfNode;

typedef struct {
    int node;
    Affine inverse_bind;
} GltfJoint;

typedef struct {
    const char *name;
    GltfJoint *joints;
    int joint_count;
} GltfSkin;

/* Each array is in the order of the JSON list that it was read from. */
typedef struct Gltf {
    const char *path;
    const Json *json;
    GltfBytes *buffers;
    GltfView *views;
    GltfAccessor *accessors;
    GltfMaterial *materials;
    GltfMesh *meshes;
    GltfNode *nodes;
    GltfSkin *skins;
    int buffer_count, view_count, accessor_count, material_count, mesh_count, node_count,
        skin_count;
    GltfImage *images; /* None until gltf_load_images(). */
    int image_count;
    StringList files;    /* The paths of the other files that have been read. */
    GltfBytes binary;    /* The binary chunk of a .glb. */
    size_t loaded_bytes; /* From URIs. */
    size_t sparse_count; /* Of all the accessors together. */
    Arena arena;
} Gltf;

/* Whether the bytes begin as a .glb file does. */
bool gltf_is_binary(const char *bytes, size_t size);

/*
 * `bytes` are those of the file at `path`, and both must last as long as the document. Buffers in
 * other files are read from disk. The caller frees the document even after a failure, whose message
 * begins with `path`. The caller must be in the C locale.
 */
Status gltf_parse(const char *path, const char *bytes, size_t size, Gltf *gltf, Error *error);

void gltf_free(Gltf *gltf);

#endif
