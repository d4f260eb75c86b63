/* Small rigged glTF models for tests, with the quirks that real ones have. */
#ifndef SUPPORT_SKINS_H
#define SUPPORT_SKINS_H

#include "base/vec.h"

enum { MAX_RIG_NODES = 96, RIG_ROOT = 0 };

/* A box of flesh runs from the node to `end`, unless `girth` is 0. Places are in the world. */
typedef struct {
    const char *name;
    int parent;
    Vec3 place, end;
    double girth; /* Half the box's width. Its ends are level. */
} RigNode;

typedef struct {
    RigNode nodes[MAX_RIG_NODES];
    int count;
    bool is_rigid;  /* Each node has a mesh of its own, and there is no skin. */
    bool is_turned; /* The root is scaled by 100 and has Z up, as after a trip through FBX. */
    bool is_posed;  /* Each joint was bound somewhere other than where it rests. */
    double facing;  /* Degrees about Y by which the whole model is turned. */
} TestRig;

/* A rig with only its root, which is on the ground. It lasts until the test ends. */
TestRig *rig_begin(void);

/* Each returns the last node that it adds. */
int rig_bone(TestRig *rig, const char *name, int parent, Vec3 place, Vec3 end, double girth);

/* Bones NAME0, NAME1 and so on between `count` points, whose x is multiplied by `side`. */
int rig_chain(TestRig *rig, const char *name, int parent, const Vec3 points[], int count, int side);

/*
 * A dog on a spine of two bones, with a head and a raised tail. Its legs are "a" and "b" in front,
 * of two bones, and "c" and "d" behind, in a zigzag of three. "a" and "c" are on the left.
 */
TestRig *rig_dog(void);

/* A body "body" with three arched legs of three bones on each side, "a" to "f". */
TestRig *rig_insect(void);

int rig_find(const TestRig *rig, const char *name);

/* Writes a .gltf file, and its buffer beside it. Its vertices are red, and its material is grey. */
void rig_save(const TestRig *rig, const char *path);

#endif
