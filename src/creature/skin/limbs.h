/*
 * Finds a glTF creature's legs: the branches of its skeleton that reach the ground, other than
 * toes, tails, fangs and the like. Names count only where the shape leaves a doubt.
 */
#ifndef CREATURE_SKIN_LIMBS_H
#define CREATURE_SKIN_LIMBS_H

#include "creature/from_gltf.h"
#include "creature/skin/skeleton.h"

/* With two hinges at the hip and one at each bend, this many bones make the longest chain. */
enum { MAX_LIMB_BONES = MAX_HINGES - 1 };

typedef struct {
    int end;                         /* The node that it was traced from. */
    int top;                         /* Its first node, whose parent is part of the trunk. */
    int nodes[MAX_LIMB_BONES];       /* The node at the start of each bone. */
    Vec3 joints[MAX_LIMB_BONES + 1]; /* From the hip to the ankle, or to the sole if it has none. */
    int bone_count;
    int ankle;     /* The node at the last joint, or NO_NODE. */
    double sole;   /* The least y of its flesh. */
    double length; /* Of its bones together. */
} Limb;

typedef struct {
    Limb *items;
    int count;
    int body; /* The lowest node that all of them hang from, or NO_NODE. */
} Limbs;

/* Gives from 2 to MAX_LEGS limbs of at least MIN_BONES bones each, or an error that lists nodes. */
Status find_limbs(const Skeleton *skeleton, const GltfCreatureOptions *options, Arena *arena,
                  Limbs *limbs, Error *error);

#endif
