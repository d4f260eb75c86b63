/*
 * Simple reference versions of the distances to obstacles and terrain. They share no code with
 * src/world, so tests can check it against them.
 */
#ifndef SUPPORT_SHAPES_H
#define SUPPORT_SHAPES_H

#include "base/random.h"
#include "support/plain_mesh.h"
#include "terrain/lattice.h"
#include "world/obstacle.h"

typedef struct {
    ObstacleDef def;
    double turn[3][3]; /* From the world's axes to its own. */
    double radius;     /* Of a ball that holds it. */
    const PlainMesh *mesh;
} PlainSolid;

PlainSolid plain_solid(const ObstacleDef *def);

/* For a mesh: the share of the way at which a segment first passes through it, or HUGE_VAL. */
double plain_solid_crossing(const PlainSolid *solid, Vec3 from, Vec3 to);

/* These are signed distances: negative inside. A mesh's sheets have no inside. */
double plain_solid_distance(const PlainSolid *solid, Vec3 point);

/* To the plane of the triangle under or over the point, and HUGE_VAL off the map. */
double plain_terrain_distance(const Lattice *lattice, Vec3 point);

/* The lesser of the two. Solids that are further than 1 may be left out. */
double plain_distance(const Lattice *lattice, const PlainSolid solids[], int count, Vec3 point);

/* Any shape at any angle, from `min_size` to `max_size` across, centred within ±extent. */
ObstacleDef random_obstacle(Random *random, double extent, double min_size, double max_size);

#endif
