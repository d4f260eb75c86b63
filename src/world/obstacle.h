/* An obstacle as a scene defines it: its shape, its place and its motion. */
#ifndef WORLD_OBSTACLE_H
#define WORLD_OBSTACLE_H

#include "base/vec.h"

typedef enum { SHAPE_BOX, SHAPE_SPHERE, SHAPE_CYLINDER, SHAPE_CAPSULE, SHAPE_MESH } Shape;

/* The centre eases from where it is to `to` and back, once in each `period`. */
typedef struct {
    Vec3 to;
    double period; /* 0 for an obstacle that stays still. */
} Motion;

typedef struct {
    Shape shape;
    Vec3 center;
    Vec3 rotation; /* Degrees, as the matrix Ry·Rx·Rz. */
    Vec3 size;     /* A box's full extent. */
    double radius; /* Of the round shapes. */
    double height; /* Full, along local Y. A capsule shorter than it is wide is a sphere. */
    bool ground;   /* Whether feet may stand on it. */
    Motion motion;
    const char *name; /* May be NULL. */
    /* A vertex is stretched by `scale`, turned by `rotation` and then added to `center`. */
    const struct Mesh *mesh;
    Vec3 scale;
    bool breakable; /* Whether a spider that it blocks may destroy it. */
} ObstacleDef;

#endif
