/*
 * The support polygon, which is the convex hull of the planted feet seen from above, and the static
 * stability margin: how far inside it the body is.
 */
#ifndef SIM_SUPPORT_POLYGON_H
#define SIM_SUPPORT_POLYGON_H

#include "walker/pose.h"

typedef struct {
    double x, z;
} PlanePoint;

typedef struct {
    Basis axes;                       /* With Y up. The corners are in these. */
    PlanePoint corners[2 * MAX_LEGS]; /* Anticlockwise in (x, z), and then the first again. */
    PlanePoint inward[2 * MAX_LEGS];  /* The unit normal of the edge that leaves each corner. */
    int count;
} SupportPolygon;

/* The convex hull of two or more points. */
void support_polygon_build(const Vec3 points[], int count, Vec3 up, SupportPolygon *polygon);

/* The distance from `point`, seen from above, to the polygon's edge. It is negative outside. */
double support_polygon_margin(const SupportPolygon *polygon, Vec3 point);

#endif
