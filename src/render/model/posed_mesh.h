/*
 * The triangles of a user's model in one pose, in world space and in a bounding volume hierarchy,
 * for the ray tracer. Each triangle has one plain colour.
 */
#ifndef RENDER_MODEL_POSED_MESH_H
#define RENDER_MODEL_POSED_MESH_H

#include "creature/creature_pose.h"
#include "world/mesh/mesh.h"

typedef struct {
    Mesh mesh;     /* A triangle's `shell` is the index of its colour. */
    Vec3 *normals; /* Of each vertex: the mean of those of the triangles round it. */
    Colour *colours;
} PosedMesh;

/* It may have no triangles, and is then not to be traced. Call posed_mesh_free() even on failure.
 */
Status posed_mesh_build(const CreaturePose *creature, PosedMesh *posed, Error *error);
void posed_mesh_free(PosedMesh *posed);

/* How far the furthest vertex of the posed model is from a point. */
double posed_mesh_radius(const CreaturePose *creature, Vec3 center);

/* Finds the first triangle on the ray. Fills the hit's distance, point and normal. */
bool posed_mesh_ray(const PosedMesh *posed, const Ray *ray, Hit *hit, Colour *colour);

/* Whether any triangle is on the ray. */
bool posed_mesh_blocks(const PosedMesh *posed, const Ray *ray);

#endif
