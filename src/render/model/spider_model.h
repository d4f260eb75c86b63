/*
 * A posed spider as cones and ellipsoids, which the ray tracer intersects and the exporters turn
 * into triangles. The body's parts lie within its body box. Plants are made of the same kind of
 * parts.
 */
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
    MATERIAL_CARAPACE,
    MATERIAL_EYE,
    MATERIAL_PLAIN
} Material;

/* An ellipsoid, or an open cone whose ends lie inside ellipsoids. */
typedef struct {
    bool is_cone;
    Vec3 center;                              /* Of an ellipsoid, or of a cone's first end. */
    Basis basis;                              /* A cone runs along Y. */
    Vec3 half;                                /* An ellipsoid's radii. */
    double length, first_radius, last_radius; /* Only for a cone. */
    Material material;
    Colour colour; /* Only for MATERIAL_PLAIN. */
    int leg, bone; /* The bone that it moves with. Parts of the body have NO_LEG. */
} Part;

typedef struct {
    Part *parts;
    int count;
    double thickness; /* The usual radius of a leg of this length, which sets a picture's scale. */
    Vec3 center;      /* Of a bounding sphere round all parts. */
    double radius;
    Bvh bvh; /* Over the parts, each grown by `thickness`. */
} PartModel;

/* Call part_model_free() even on failure. */
Status spider_model_build(const SpiderDef *def, const Pose *pose, PartModel *model, Error *error);
/* Builds the bounding sphere and the BVH, once `parts`, `count` and `thickness` are set. */
Status part_model_enclose(PartModel *model, Error *error);
void part_model_free(PartModel *model);

/* The part's sRGB colour at a point of its surface, in world space. */
Colour part_colour(const Part *part, Vec3 point);

/* The first part that the ray enters, or NULL. Fills the hit's distance, point and normal. */
const Part *part_model_ray(const PartModel *model, const Ray *ray, Hit *hit);

/*
 * Soft shadow: the share of the light along `ray` that gets past the parts. The part `own` is
 * ignored, and may be NULL.
 */
double part_model_sunlight(const PartModel *model, const Ray *ray, const Part *own);

/* Ambient occlusion: the share of the sky that the spider's body does not hide from a point. */
double part_model_skylight(const PartModel *model, Vec3 point, Vec3 normal);

#endif
