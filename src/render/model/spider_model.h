/* The spider as solid parts, for pictures and for models. Its trunk lies within its body box. */
#ifndef RENDER_MODEL_SPIDER_MODEL_H
#define RENDER_MODEL_SPIDER_MODEL_H

#include "base/error.h"
#include "render/canvas.h"
#include "walker/pose.h"
#include "world/bvh.h"

typedef enum {
    COAT_LEG,
    COAT_FOOT,
    COAT_KNEE,
    COAT_THORAX,
    COAT_ABDOMEN,
    COAT_EYE,
    COAT_PLAIN
} Coat;

/* An ellipsoid, or an open cone whose ends lie inside ellipsoids. */
typedef struct {
    bool is_cone;
    Vec3 center;                              /* Of an ellipsoid, or of a cone's first end. */
    Basis basis;                              /* A cone runs along Y. */
    Vec3 half;                                /* An ellipsoid's radii. */
    double length, first_radius, last_radius; /* A cone's. */
    Coat coat;
    Colour colour; /* Of a plain coat. */
    int leg, bone; /* What carries it. The body is NO_LEG. */
} Part;

typedef struct {
    Part *parts;
    int count;
    double thickness; /* The radius of a leg at its hip. */
    Vec3 center;      /* Of a ball that holds every part. */
    double radius;
    Tree tree; /* Over the parts, each grown by `thickness`. */
} Figure;

/* Free the figure whatever the status. */
Status figure_build(const SpiderDef *def, const Pose *pose, Figure *figure, Error *error);
/* For any other parts: sets the ball and the tree from `parts`, `count` and `thickness`. */
Status figure_enclose(Figure *figure, Error *error);
void figure_free(Figure *figure);

/* In sRGB, at a point of its surface. */
Colour part_colour(const Part *part, Vec3 point);

/* The first part that the ray enters, or NULL. Fills the hit's distance, point and normal. */
const Part *figure_ray(const Figure *figure, const Ray *ray, Hit *hit);

/* The share of a light along `ray` that gets past all parts but `own`, which may be NULL. */
double figure_daylight(const Figure *figure, const Ray *ray, const Part *own);

/* The share of the sky that the trunk leaves to a surface. */
double figure_skylight(const Figure *figure, Vec3 point, Vec3 normal);

#endif
