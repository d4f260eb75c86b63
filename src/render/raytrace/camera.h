/* Where a picture is taken from. */
#ifndef RENDER_RAYTRACE_CAMERA_H
#define RENDER_RAYTRACE_CAMERA_H

#include "render/canvas.h"
#include "walker/pose.h"
#include "world/world.h"

typedef enum { CAMERA_FOLLOW, CAMERA_SIDE, CAMERA_OVERVIEW, CAMERA_KINDS } CameraKind;

typedef struct {
    Vec3 eye;
    Basis basis;  /* X is the picture's left, Y its top, and Z the line of sight. */
    double range; /* To what it is aimed at. */
    double pixel; /* The width of a pixel, one unit from the eye. */
    int width, height;
} Camera;

/* Through a point of the picture, as on a Canvas. */
Ray camera_ray(const Camera *camera, Point point);

/* False for a point behind the eye. */
bool camera_project(const Camera *camera, Vec3 point, Point *projected);

/* A ball to be shown, and the side that it is seen from. */
typedef struct {
    Vec3 focus;
    double radius;
    Vec3 toward_eye; /* A unit vector. */
} CameraAim;

/* The usual aim of a follow or side camera, or the nearest one that has the spider in sight. */
CameraAim camera_aim(CameraKind kind, const World *world, const SpiderDef *def, const Pose *pose);

/* The aim at `index` of a moving picture's, evened out over the times near its own. */
CameraAim camera_smooth_aim(const CameraAim aims[], const double times[], int count, int index);

/* Upright, far enough away to show all of the ball, and over the terrain. */
Camera camera_close(const World *world, CameraAim aim, int width, int height);

/* From above one corner, with `bounds` filling the picture. */
Camera camera_overview(const World *world, Bounds bounds, int width, int height);

/* All of a ball at the origin, with the place whose up and north are Y and Z a little above the
 * middle. */
Camera camera_globe(double radius, const Basis *place, int width, int height);

#endif
