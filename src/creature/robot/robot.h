/*
 * A URDF robot while it is turned into a creature. Its links are posed with every joint at 0, in
 * "robot space": the URDF's root is at the origin, and the axes are the body's (X left, Y up and Z
 * forward). Links that no hinge separates move as one, and make up a "part".
 */
#ifndef CREATURE_ROBOT_ROBOT_H
#define CREATURE_ROBOT_ROBOT_H

#include "creature/from_urdf.h"
#include "formats/urdf/urdf_read.h"
#include "walker/rig/spider.h"
#include "world/geometry.h"

/* The triangles of one colour in a shape. The mesh has no bindings yet. */
typedef struct Piece {
    CreatureMesh mesh;
    bool has_colour;
    Affine origin; /* In its link's space. */
    const struct Piece *next;
} Piece;

typedef struct {
    Affine pose;
    int part;      /* The first link of its part: the root, or the link that a hinge turns. */
    bool is_trunk; /* Of a part's first link: legs branch from this part, or from one below it. */
    const Piece *drawn, *solid; /* Its visuals and its collisions. Each stands in for the other. */
} RobotLink;

typedef struct {
    int links[MAX_HINGES]; /* Those that its hinges turn, from the hip. */
    int count;
    Vec3 tip;
    double foot_radius;
    int foot_link;
} RobotLeg;

typedef struct {
    Urdf urdf;
    const UrdfRequest *request;
    Arena *scratch;
    Error *error;
    RobotLink *links; /* One for each of the URDF's. */
    RobotLeg legs[MAX_LEGS];
    int leg_count;
} Robot;

static inline Status robot_warn(const Robot *robot, const Error *warning)
{
    const UrdfRequest *request = robot->request;
    return string_list_add(request->warnings, request->arena, warning->message, robot->error);
}

/* Other joints are held at 0. */
static inline bool joint_is_hinge(const UrdfJoint *joint)
{
    return (joint->kind == URDF_REVOLUTE || joint->kind == URDF_CONTINUOUS) && !joint->mimics
        && joint->upper > joint->lower;
}

/* The part that `part` hangs from, or NO_LINK. */
static inline int part_above(const Robot *robot, int part)
{
    const int parent = robot->urdf.links[part].parent;
    return parent != NO_LINK ? robot->links[parent].part : NO_LINK;
}

/* Whether `link` is `ancestor`, or hangs from it. */
static inline bool link_is_under(const Robot *robot, int link, int ancestor)
{
    while (link > ancestor) {
        link = robot->urdf.links[link].parent;
    }
    return link == ancestor;
}

/* In robot space. */
static inline Vec3 piece_vertex(const RobotLink *link, const Piece *piece, size_t index)
{
    const float *xyz = piece->mesh.vertices[index].position;
    const Vec3 point = {(double)xyz[0], (double)xyz[1], (double)xyz[2]};
    return affine_point(&link->pose, affine_point(&piece->origin, point));
}

#endif
