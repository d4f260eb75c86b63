/*
 * A pinhole camera, and the placing of it: behind or beside the spider at an angle from which
 * little hides it, above a whole scene, or out in space.
 */
#ifndef RENDER_RAYTRACE_CAMERA_H
#define RENDER_RAYTRACE_CAMERA_H

#include "render/canvas.h"
#include "walker/pose.h"
#include "world/world.h"

typedef enum { CAMERA_FOLLOW, CAMERA_SIDE, CAMERA_OVERVIEW, CAMERA_KINDS } CameraKind;

typedef struct {
    Vec3 eye;
    Basis basis;  /* X is the picture's left, Y its top, and Z the line of sight. */
    double range; /* The distance to the point that it is aimed at. */
    double pixel; /* The width of a pixel, one unit from the eye. */
    int width, height;
} Camera;

/* The ray through a point of the picture, given in pixels as on a Canvas. */
Ray camera_ray(const Camera *camera, Point point);

/* Finds the pixel of a point in the world. Returns false if it is behind the eye. */
bool camera_project(const Camera *camera, Vec3 point, Point *projected);

/* A sphere to be shown, and the side that it is seen from. */
typedef struct {
    Vec3 focus;
    double radius;
    Vec3 toward_eye; /* A unit vector. */
    double tempo;    /* The creature's, which the camera keeps pace with. */
} CameraAim;

/* The default aim of a follow or side camera, or the nearest one that has the spider in sight. */
CameraAim camera_aim(CameraKind kind, const World *world, const SpiderDef *def, const Pose *pose);

/* The aim for frame `index` of an animation, averaged with those of nearby times. */
CameraAim camera_smooth_aim(const CameraAim aims[], const double times[], int count, int index);

/* An upright camera that shows the aim's whole sphere and stays above the terrain. */
Camera camera_close(const World *world, CameraAim aim, int width, int height);

/* Looks down from above one corner of `bounds`, which fill the picture. */
Camera camera_overview(const World *world, Bounds bounds, int width, int height);

/*
 * Shows a whole planet at the origin. The Y and Z of `place` are up and north at a point on it,
 * which appears a little above the middle of the picture.
 */
Camera camera_globe(double radius, const Basis *place, int width, int height);

#endif
