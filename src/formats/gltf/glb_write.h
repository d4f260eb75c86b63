/*
 * Writes a binary glTF 2.0 file (.glb) with one scene. Nodes, meshes and animations (see
 * glb_animation.h) are collected in a Glb, and glb_write() then writes them out.
 */
#ifndef FORMATS_GLTF_GLB_WRITE_H
#define FORMATS_GLTF_GLB_WRITE_H

#include "base/affine.h"
#include "base/buffer.h"
#include "formats/mesh/indexed_mesh.h"
#include "io/writer.h"

/* The arrays in the file's JSON chunk. */
typedef enum {
    GLB_ROOTS,
    GLB_NODES,
    GLB_MESHES,
    GLB_MATERIALS,
    GLB_SKINS,
    GLB_IMAGES,
    GLB_ACCESSORS,
    GLB_VIEWS,
    GLB_LISTS
} GlbList;

typedef struct {
    const char *name;
    size_t first_frame, frame_count;
    Buffer extras; /* A JSON object, or empty. */
    Buffer times;  /* They move into an accessor when the first channel needs them. */
    int time_accessor;
    Buffer channels, samplers;
    int channel_count;
} GlbAnimation;

enum { MAX_GLB_ANIMATIONS = 8 };

/* A zero-initialised Glb is empty. If memory runs out, glb_write() reports it. */
typedef struct {
    Buffer lists[GLB_LISTS];
    int counts[GLB_LISTS];
    GlbAnimation animations[MAX_GLB_ANIMATIONS];
    int animation_count;
    Buffer members;        /* Further members of the root object, each after a comma. */
    const char *copyright; /* Or NULL. */
    struct GlbBlock *first_block, *last_block;
    uint64_t binary_size;
    bool failed;
} Glb;

/* Starts a new item in `list` and returns its index. The caller appends the item's JSON. */
int glb_next(Glb *glb, GlbList list);

/* Returns the material's index. `colour` is multiplied by the vertex colours. */
int glb_add_material(Glb *glb, const char *name, Colour colour, double roughness, bool two_sided);

/* Returns the mesh's index. Without `copy`, the model's data must last until glb_write(). The
 * mesh's node must put the model's `origin` in its place. */
int glb_add_mesh(Glb *glb, const char *name, const IndexedMesh *model, int material, bool copy);

/* The same in steps, for a mesh of several primitives. */
int glb_open_mesh(Glb *glb, const char *name);
void glb_add_primitive(Glb *glb, const IndexedMesh *model, int material, bool copy);
void glb_close_mesh(Glb *glb);

typedef struct {
    Vec3 translation;
    Quat rotation;
    Vec3 scale;
} NodeTransform;

#define IDENTITY_TRANSFORM ((NodeTransform){{0, 0, 0}, {0, 0, 0, 1}, {1, 1, 1}})

/* Any shear is lost, and a mirror goes into the scale's X. The rotation is the nearer to
 * `previous`. */
NodeTransform glb_split_transform(const Affine *transform, Quat previous);

/* Appends a transform's members to the node that is open. */
void glb_put_transform(Glb *glb, const NodeTransform *transform);

/* Makes a node a root of the scene. */
void glb_add_root(Glb *glb, int node);

/* Returns the node's index. The caller may append more members, and must then append "}". */
int glb_open_node(Glb *glb, const char *name, const NodeTransform *transform, bool is_root);

/*
 * Vertices and keyframes are 32-bit floats, but a node's own translation is decimal text. So what
 * lies far out is stored relative to an anchor. This gives the anchor for things around `point`,
 * which is zero where floats are fine enough.
 */
Vec3 glb_anchor_near(Vec3 point);

/* The root of the scene from which a node hangs. */
typedef struct {
    const char *name; /* Of a parent to add. With NULL, only an anchor gets one. */
    int node;         /* glb_hang() sets it. */
} GlbRoot;

/* Puts `child` into the scene: under a new root node at `anchor`, or as a root if it needs none. */
void glb_hang(Glb *glb, int child, Vec3 anchor, GlbRoot *root);

/* Appends values to `floats` as little-endian 32-bit floats. */
void glb_put_floats(Buffer *floats, const double values[], int count);
void glb_put_vec(Buffer *floats, Vec3 value);

typedef enum { GLB_TIMES, GLB_VECTORS, GLB_QUATERNIONS, GLB_MATRICES } GlbFloats;

/* Moves `floats` into the file, leaving it empty, and returns the accessor's index. */
int glb_add_floats(Glb *glb, Buffer *floats, GlbFloats kind);

/* Fails as bad input if such a mesh cannot fit into a .glb file. The message begins with `key`. */
Status glb_check_size(const char *key, double vertices, double triangles, Error *error);

/* `check`, unless NULL, is called at intervals, and cancels the write by failing. */
Status glb_write(Glb *glb, Writer *writer, Status (*check)(Error *), Error *error);

void glb_free(Glb *glb);

/* Adds a root node with a terrain mesh, whose data must last until glb_write(). */
void glb_add_ground(Glb *glb, const IndexedMesh *model, const char *name, int material);

/*
 * Adds the terrain's material, which is white so that the vertex colours show, and returns its
 * index.
 */
int glb_add_ground_material(Glb *glb);

#endif
