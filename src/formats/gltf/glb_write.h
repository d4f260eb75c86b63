/* A binary glTF 2.0 file with one scene and at most one animation, gathered and then written. */
#ifndef FORMATS_GLTF_GLB_WRITE_H
#define FORMATS_GLTF_GLB_WRITE_H

#include "base/buffer.h"
#include "base/rotation.h"
#include "formats/mesh/indexed_mesh.h"
#include "io/writer.h"

/* The lists of its JSON. */
typedef enum {
    GLB_ROOTS,
    GLB_CHANNELS,
    GLB_SAMPLERS,
    GLB_NODES,
    GLB_MESHES,
    GLB_MATERIALS,
    GLB_SKINS,
    GLB_ACCESSORS,
    GLB_VIEWS,
    GLB_LISTS
} GlbList;

/* It starts zeroed. A lack of memory is kept, and shows when it is written. */
typedef struct {
    Buffer lists[GLB_LISTS];
    int counts[GLB_LISTS];
    struct GlbBlock *first_block, *last_block;
    uint64_t binary_size;
    bool failed;
} Glb;

/* Begins an item, whose text the caller adds to the list, and gives its number. */
int glb_next(Glb *glb, GlbList list);

/* The colour multiplies the vertices' own. */
int glb_add_material(Glb *glb, const char *name, Colour colour, double roughness, bool two_sided);

/* Unless it is to `copy` the model, that is read only as the file is written. */
int glb_add_mesh(Glb *glb, const char *name, const IndexedMesh *model, int material, bool copy);

typedef struct {
    Vec3 translation;
    Quat rotation;
    Vec3 scale;
} NodeTransform;

#define IDENTITY_TRANSFORM ((NodeTransform){{0, 0, 0}, {0, 0, 0, 1}, {1, 1, 1}})

/* Leaves the node's object open, for more members and then a "}". */
int glb_open_node(Glb *glb, const char *name, const NodeTransform *transform, bool is_root);

/* Adds to a list of floats, as the file holds them. */
void glb_put_floats(Buffer *floats, const double values[], int count);
void glb_put_vec(Buffer *floats, Vec3 value);

typedef enum { GLB_TIMES, GLB_VECTORS, GLB_QUATERNIONS, GLB_MATRICES } GlbFloats;

/* Gives an accessor. It takes the list over, and leaves it empty. */
int glb_add_floats(Glb *glb, Buffer *floats, GlbFloats kind);

/* `path` is translation, rotation or scale. With `steps`, each value holds until the next. */
void glb_animate(Glb *glb, int node, const char *path, int times, int values, bool steps);

/* Bad input if a model with these counts cannot fit into a file. The message begins with `key`. */
Status glb_check_size(const char *key, double vertices, double triangles, Error *error);

/* `check` is asked now and then whether to go on, unless it is NULL. */
Status glb_write(Glb *glb, Writer *writer, Status (*check)(Error *), Error *error);

void glb_free(Glb *glb);

/* A node with a terrain, which is read only as the file is written. */
void glb_add_ground(Glb *glb, const IndexedMesh *model, const char *name);

/* Of terrain, which takes its colours from its vertices. */
int glb_add_ground_material(Glb *glb);

#endif
