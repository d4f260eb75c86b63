/*
 * A survey of a glTF creature in its rest pose: where each node is, and where its flesh is, which
 * means the vertices that follow it more than any other node. Positions are in the model's units,
 * turned so that the creature faces +Z. Nodes have the numbers that they have in the file.
 */
#ifndef CREATURE_SKIN_SKELETON_H
#define CREATURE_SKIN_SKELETON_H

#include "creature/creature_model.h"
#include "formats/gltf/gltf_read.h"

enum { MAX_SKELETON_NODES = 4096 };

typedef struct {
    Vec3 point;
    int node;
} Flesh;

typedef struct {
    const char *name;
    Vec3 place;
    int parent;           /* As in the file, except that a loose foot hangs from its leg. */
    double bottom;        /* The least y of its own flesh, or infinity if it has none. */
    double branch_bottom; /* The same, with the flesh of all the nodes under it. */
    size_t branch_flesh;  /* The vertices that it carries, with those nodes. */
} SkeletonNode;

typedef struct {
    const char *path;
    SkeletonNode *nodes;
    int *order; /* Every node, each after its parent. */
    int node_count;
    Flesh *flesh;
    size_t flesh_count;
    bool has_skin;
    double size, scene_size; /* The diagonal of the box round the flesh, and round every mesh. */
    double ground;           /* The least y of all flesh. */
    double stature;          /* How high the middle of the flesh is above that. */
} Skeleton;

/* The nodes of `meshes` must be numbered as in the file. The skeleton's memory is the arena's. */
Status skeleton_survey(const Gltf *gltf, const CreatureMesh meshes[], int mesh_count,
                       const Basis *rotation, Arena *arena, Skeleton *skeleton, Error *error);

/* Whether `node` is `top` or hangs from it, however indirectly. `node` may be NO_NODE. */
bool skeleton_is_under(const Skeleton *skeleton, int node, int top);

#endif
