/*
 * A user's model of a creature, read from a URDF or a glTF file: a tree of nodes with meshes on
 * them, and the legs that were found in that tree. It lasts as long as its scene.
 *
 * The model's space is that of its file. The body's space has X left, Y up and Z forward, with its
 * origin at the centre of the body's box.
 */
#ifndef CREATURE_CREATURE_MODEL_H
#define CREATURE_CREATURE_MODEL_H

#include "base/affine.h"
#include "base/colour.h"
#include "walker/rig/leg_def.h"
#include <stdint.h>

enum { NO_NODE = -1, MAX_VERTEX_WEIGHTS = 4 };

/*
 * A foot that a glTF file hangs from the root, as an IK target, hangs from its leg here. So a
 * node's parent need not be the one that it has in the file.
 */
typedef struct {
    const char *name;
    int parent;   /* An earlier node, or NO_NODE. */
    Affine local; /* In the rest pose, which for a URDF has every angle at 0. */
    int source;   /* Its index in the glTF file, or NO_NODE. */
} CreatureNode;

/* A node that carries vertices, and the transform from the mesh's space to that node's. */
typedef struct {
    int node;
    Affine inverse_bind;
} CreatureBinding;

typedef struct {
    float position[3];
    uint16_t bindings[MAX_VERTEX_WEIGHTS];
    float weights[MAX_VERTEX_WEIGHTS]; /* They add up to 1. */
} CreatureVertex;

/* Triangles of one colour. A rigid mesh has a single binding. */
typedef struct {
    const CreatureVertex *vertices;
    const uint32_t *corners; /* Three for each triangle, anticlockwise as seen from outside. */
    size_t vertex_count, triangle_count;
    const CreatureBinding *bindings;
    int binding_count;
    Colour colour;
    const Colour *triangle_colours; /* One for each triangle in place of `colour`, or NULL. */
} CreatureMesh;

typedef struct {
    /*
     * In the body's space, at the model's own scale. Its `source` is its index among the model's
     * legs. With hinges, every angle is 0 in the nodes' rest pose.
     */
    LegDef def;
    int nodes[MAX_BONES]; /* The node that each bone turns. Hinges at one place may share one. */
    Vec3 joints[MAX_BONES + 1]; /* From hip to tip in the nodes' rest pose, in the body's space. */
    int foot_node;       /* The node at or nearest to the tip, which may be the last bone's. */
    bool has_level_foot; /* That node stays as level as the body, while the leg swings over it. */
} CreatureLeg;

typedef struct CreatureModel {
    const CreatureNode *nodes;
    int node_count;
    int body_node; /* The node that the legs hang from. */
    const CreatureMesh *meshes;
    int mesh_count;
    const struct Gltf *gltf; /* The document that it was read from, or NULL for a URDF. */

    /* A point p of the model's space is at origin + rotation · p in the body's. */
    Basis rotation;
    Vec3 origin;

    const CreatureLeg *legs;
    int leg_count;
    Vec3 body_box;
    double leg_radius, foot_radius; /* NaN where the model does not say. */
    double height; /* Of the body over its tips as it walks, or NaN to have a stance fitted. */
} CreatureModel;

#endif
