/* The spider as solid parts, for pictures and for models. Its trunk lies within its body box. */
#ifndef RENDER_MODEL_SPIDER_MODEL_H
#define RENDER_MODEL_SPIDER_MODEL_H

#include "base/error.h"
#include "render/canvas.h"
#include "walker/pose.h"
#include "world/bvh.h"

typedef enum {
    MATERIAL_LEG,
    MATERIAL_FOOT,
    MATERIAL_KNEE,
    MATERIAL_THORAX,
    MATERIAL_ABDOMEN,
    MATERIAL_EYE,
    MATERIAL_PLAIN
} Material;

/* An ellipsoid, or an open cone whose ends lie inside ellipsoids. */
typedef struct {
    bool is_cone;
    Vec3 center;                              /* Of an ellipsoid, or of a cone's first end. */
    Basis basis;                              /* A cone runs along Y. */
    Vec3 half;                                /* An ellipsoid's radii. */
    double length, first_radius, last_radius; /* A cone's. */
    Material material;
    Colour colour; /* Of a plain coat. */
    int leg, bone; /* What carries it. The body is NO_LEG. */
} Part;

typedef struct {
    Part *parts;
    int count;
    double thickness; /* The radius of a leg at its hip. */
    Vec3 center;      /* Of a ball that holds every part. */
    double radius;
    Bvh bvh; /* Over the parts, each grown by `thickness`. */
} PartModel;

/* Free the figure whatever the status. */
Status spider_model_build(const SpiderDef *def, const Pose *pose, PartModel *model, Error *error);
/* For any other parts: sets the ball and the tree from `parts`, `count` and `thickness`. */
Status part_model_enclose(PartModel *model, Error *error);
void part_model_free(PartModel *model);

/* In sRGB, at a point of its surface. */
Colour part_colour(const Part *part, Vec3 point);

/* The first part that the ray enters, or NULL. Fills the hit's distance, point and normal. */
const Part *part_model_ray(const PartModel *model, const Ray *ray, Hit *hit);

/* The share of a light along `ray` that gets past all parts but `own`, which may be NULL. */
double part_model_sunlight(const PartModel *model, const Ray *ray, const Part *own);

/* The share of the sky that the trunk leaves to a surface. */
double part_model_skylight(const PartModel *model, Vec3 point, Vec3 normal);

#endif
