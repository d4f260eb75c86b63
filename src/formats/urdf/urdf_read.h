/*
 * Reads a URDF file, ROS's description of a robot: a tree of links, each with the joint that holds
 * it to its parent and with the shapes that it is drawn as and collides as. Lengths are in metres
 * and angles in radians.
 */
#ifndef FORMATS_URDF_URDF_READ_H
#define FORMATS_URDF_URDF_READ_H

#include "base/affine.h"
#include "base/colour.h"
#include "formats/xml/xml_read.h"

enum { MAX_URDF_LINKS = 2048, MAX_URDF_DEPTH = 128, MAX_URDF_SHAPES = 8192, NO_LINK = -1 };

typedef enum { URDF_BOX, URDF_CYLINDER, URDF_SPHERE, URDF_CAPSULE, URDF_MESH } UrdfShapeKind;

typedef struct {
    UrdfShapeKind kind;
    Affine origin;         /* In its link's space. */
    Vec3 size;             /* Of a box, or the factors that scale a mesh. */
    double radius, length; /* The length is along Z, and leaves out a capsule's round ends. */
    const char *file;      /* Of a mesh, as it is written. */
    Colour colour;
    bool has_colour;
    int line;
} UrdfShape;

typedef struct {
    const UrdfShape *items;
    int count;
} UrdfShapes;

typedef enum {
    URDF_FIXED,
    URDF_REVOLUTE,
    URDF_CONTINUOUS,
    URDF_PRISMATIC,
    URDF_FLOATING,
    URDF_PLANAR
} UrdfJointKind;

typedef struct {
    const char *name;
    UrdfJointKind kind;
    Affine origin;       /* The link's space in its parent's, with the joint at 0. */
    Vec3 axis;           /* A unit vector in the link's space. */
    double lower, upper; /* A continuous joint has half a turn each way. */
    double velocity;     /* The greatest, or 0 for no limit. */
    bool mimics;         /* It follows another joint. */
    int line;
} UrdfJoint;

typedef struct {
    const char *name;
    int parent;      /* An earlier link, or NO_LINK for the first. */
    UrdfJoint joint; /* The first link's is fixed at the origin. */
    UrdfShapes visuals, collisions;
} UrdfLink;

typedef struct {
    const char *path;
    const UrdfLink *links;
    int link_count;
} Urdf;

/*
 * `root` is that of the XML file at `path`. The result points into it, and into `arena`. The caller
 * must be in the C locale.
 */
Status urdf_parse(const char *path, const XmlElement *root, Arena *arena, Urdf *urdf, Error *error);

/* Fails, with the command that turns the xacro file at `path` into a URDF. */
Status refuse_xacro(const char *path, Error *error);

/* The index of the link with this name, or NO_LINK. */
int urdf_find_link(const Urdf *urdf, const char *name);

#endif
