#include "render/model/spider_model.h"

#include <stdlib.h>

/*
 * A leg's radius at the hip, as a share of its length. Where hips are close it is limited to a
 * share of the gap between them, down to a minimum.
 */
#define LEG_THICKNESS 0.024
#define THICKNESS_IN_GAP 0.3
#define MIN_LEG_THICKNESS 0.006

/* As shares of the leg's radius at the hip. */
#define ANKLE_RADIUS 0.62
#define TIP_RADIUS 0.2
#define KNEE_RADIUS 1.1
#define SOCKET_RADIUS 1.35

/* In radii: a cone this short is hidden in the ball at its start. */
#define MIN_BOUNDED_CONE 0.01

/* An ellipsoid of the body, in a space where the body box runs from −1 to 1. */
typedef struct {
    Vec3 center, half;
    Material material;
    bool paired; /* Whether it also has a mirror image in X. */
} BodyLobe;

typedef struct {
    const BodyLobe *lobes; /* The two largest come first, which part_model_skylight() relies on. */
    size_t lobe_count;
    /* Each leg is joined to it at its hip's position times root_scale, plus root_offset. */
    Vec3 root_scale, root_offset;
} Trunk;

static const BodyLobe spider_lobes[] = {
    {{0, 0.06, -0.47}, {0.80, 0.94, 0.53}, MATERIAL_ABDOMEN, false},
    {{0, -0.12, 0.36}, {0.64, 0.62, 0.43}, MATERIAL_THORAX, false},
    {{0, 0.10, 0.62}, {0.38, 0.50, 0.22}, MATERIAL_THORAX, false},  /* The head. */
    {{0.14, -0.30, 0.86}, {0.15, 0.44, 0.11}, MATERIAL_KNEE, true}, /* The jaws. */
    {{0.11, 0.28, 0.795}, {0.10, 0.165, 0.057}, MATERIAL_EYE, true},
    {{0.26, 0.33, 0.725}, {0.07, 0.115, 0.04}, MATERIAL_EYE, true},
    {{0.09, -0.10, -0.94}, {0.08, 0.13, 0.06}, MATERIAL_LEG, true}, /* The spinnerets. */
};

static const Trunk spider_trunk = {
    spider_lobes, COUNT_OF(spider_lobes), {0.3, 0, 0.42}, {0, -0.25, 0.3}};

/* For legs of the user's own, which may be anywhere: one shell that fills the box, with a face. */
static const BodyLobe shell_lobes[] = {
    {{0, 0.12, 0}, {1, 0.88, 0.96}, MATERIAL_CARAPACE, false},
    {{0, -0.3, 0}, {0.84, 0.7, 0.86}, MATERIAL_THORAX, false},     /* The belly. */
    {{0, 0.05, 0.72}, {0.46, 0.52, 0.25}, MATERIAL_THORAX, false}, /* The head. */
    {{0.2, 0.2, 0.91}, {0.11, 0.17, 0.07}, MATERIAL_EYE, true},
};

static const Trunk shell_trunk = {shell_lobes, COUNT_OF(shell_lobes), {0.5, 0.4, 0.6}, {0, 0, 0}};

/* A figure that is being built. */
typedef struct {
    PartModel *model;
    const Pose *pose;
    const Trunk *trunk;
    Vec3 box_half;
    double hip_radius, foot_radius;
    double min_length; /* Of a cone, in its own radii. */
} Figure;

static const Colour dark = {52, 42, 42};
static const Colour rust = {226, 112, 36};
static const Colour cream = {240, 206, 150};
static const Colour brown = {104, 62, 42};
static const Colour black = {10, 10, 14};

static void add_lobe(const Figure *figure, const BodyLobe *lobe, double side)
{
    const Vec3 center = vec_times(vec_times(lobe->center, vec(side, 1, 1)), figure->box_half);
    const Pose *pose = figure->pose;
    figure->model->parts[figure->model->count++] =
        (Part){.center = vec_add(pose->position, basis_to_world(&pose->basis, center)),
               .basis = pose->basis,
               .half = vec_times(lobe->half, figure->box_half),
               .material = lobe->material,
               .leg = NO_LEG};
}

/*
 * Adds a cone, and a sphere of radius `ball` that closes its far end. `part` supplies the cone's
 * material, leg, bone and radii.
 */
static void add_limb(const Figure *figure, Part part, Vec3 from, Vec3 to, double ball,
                     Material ball_material)
{
    PartModel *model = figure->model;
    const Vec3 axis = vec_unit_or(vec_sub(to, from), vec(0, 1, 0));
    part.is_cone = true;
    part.center = from;
    part.basis = basis_facing(axis, vec_perpendicular(axis));
    part.length = greater(vec_distance(from, to), figure->min_length * part.last_radius);
    model->parts[model->count++] = part;
    if (ball > 0) {
        model->parts[model->count++] = (Part){.center = to,
                                              .basis = part.basis,
                                              .half = vec(ball, ball, ball),
                                              .material = ball_material,
                                              .leg = part.leg,
                                              .bone = part.bone};
    }
}

/* A foot that is wider than the ankle is a ball on the end of the last bone. */
static double radius_at(const Figure *figure, int joint, int bone_count)
{
    return joint == bone_count
        ? lesser(figure->foot_radius, figure->hip_radius * ANKLE_RADIUS)
        : figure->hip_radius * lerp(1, ANKLE_RADIUS, joint / (bone_count - 1.0));
}

static void add_socket(const Figure *figure, Vec3 hip)
{
    const Pose *pose = figure->pose;
    const Vec3 local = basis_to_local(&pose->basis, vec_sub(hip, pose->position));
    const Vec3 within = vec_min(vec_max(local, vec_negate(figure->box_half)), figure->box_half);
    const Vec3 root = vec_add(vec_times(within, figure->trunk->root_scale),
                              vec_times(figure->trunk->root_offset, figure->box_half));
    const double radius = figure->hip_radius;
    add_limb(figure,
             (Part){.first_radius = SOCKET_RADIUS * radius, .last_radius = radius, .leg = NO_LEG},
             vec_add(pose->position, basis_to_world(&pose->basis, root)), hip, KNEE_RADIUS * radius,
             MATERIAL_LEG);
}

static void add_leg(const Figure *figure, const Bones *bones, int leg)
{
    const Vec3 *joints = figure->pose->legs[leg].joints;
    add_socket(figure, joints[0]);
    for (int bone = 0; bone < bones->count; bone++) {
        const bool is_last = bone + 1 == bones->count;
        const Part part = {.first_radius = radius_at(figure, bone, bones->count),
                           .last_radius = radius_at(figure, bone + 1, bones->count),
                           .material = is_last ? MATERIAL_FOOT : MATERIAL_LEG,
                           .leg = leg,
                           .bone = bone};
        if (bones->lengths[bone] > 0) {
            add_limb(figure, part, joints[bone], joints[bone + 1],
                     is_last ? figure->foot_radius : part.last_radius * KNEE_RADIUS,
                     is_last ? MATERIAL_FOOT : MATERIAL_KNEE);
        }
    }
}

static double thickness_of(const SpiderDef *def)
{
    const double reach = spider_reach(def);
    const int gaps = def->legs == NULL ? def->pairs_of_legs - 1 : 0;
    const double room = gaps > 0 ? THICKNESS_IN_GAP * 2 * def->body_length / gaps : HUGE_VAL;
    return clamp(room, MIN_LEG_THICKNESS * reach, LEG_THICKNESS * reach);
}

/* Legs that have a radius are drawn within it, knees and all. */
static Figure figure_of(const SpiderDef *def, const Pose *pose, PartModel *model)
{
    const bool has_radius = def->leg_radius > 0;
    return (Figure){.model = model,
                    .pose = pose,
                    .trunk = def->legs != NULL ? &shell_trunk : &spider_trunk,
                    .box_half = vec_scale(def->body_box, 0.5),
                    .hip_radius = has_radius ? def->leg_radius / KNEE_RADIUS : model->thickness,
                    .foot_radius = has_radius || def->foot_radius > 0
                        ? def->foot_radius
                        : model->thickness * TIP_RADIUS,
                    .min_length = has_radius ? MIN_BOUNDED_CONE : 1};
}

static Bounds part_bounds(const Part *part, double margin)
{
    const double radius = greater(part->first_radius, part->last_radius);
    const Vec3 half = part->is_cone ? vec(radius, 0, radius) : part->half;
    return box_bounds(&(Box){part->center, part->basis, vec_add(half, vec(margin, margin, margin)),
                             vec_scale(part->basis.y, part->length)});
}

Status part_model_enclose(PartModel *model, Error *error)
{
    Bounds *bounds = calloc((size_t)model->count + 1, sizeof *bounds);
    if (bounds == NULL) {
        return FAIL_MEMORY(error);
    }
    Bounds all = part_bounds(model->parts, 0);
    for (int i = 0; i < model->count; i++) {
        bounds[i] = part_bounds(&model->parts[i], model->thickness);
        all = bounds_union(all, bounds[i]);
    }
    model->center = vec_lerp(all.low, all.high, 0.5);
    for (const Part *part = model->parts; part < model->parts + model->count; part++) {
        const double reach = vec_distance(part->center, model->center) + vec_length(part->half)
            + (part->material == MATERIAL_PLAIN ? part->length + part->first_radius : 0);
        model->radius = greater(model->radius, reach + SOCKET_RADIUS * model->thickness);
    }
    const Status status = bvh_build(bounds, model->count, &model->bvh, error);
    free(bounds);
    return status;
}

Status spider_model_build(const SpiderDef *def, const Pose *pose, PartModel *model, Error *error)
{
    *model = (PartModel){.thickness = thickness_of(def)};
    const Figure figure = figure_of(def, pose, model);
    const Trunk *trunk = figure.trunk;
    size_t pieces = trunk->lobe_count;
    for (int leg = 0; leg < pose->leg_count; leg++) {
        pieces += (size_t)pose->legs[leg].bone_count + 1;
    }
    model->parts = calloc(2 * pieces, sizeof(Part));
    if (model->parts == NULL) {
        return FAIL_MEMORY(error);
    }
    for (const BodyLobe *lobe = trunk->lobes; lobe < trunk->lobes + trunk->lobe_count; lobe++) {
        add_lobe(&figure, lobe, 1);
        if (lobe->paired) {
            add_lobe(&figure, lobe, -1);
        }
    }
    for (int leg = 0; leg < pose->leg_count; leg++) {
        add_leg(&figure, spider_bones(def, leg), leg);
    }
    return part_model_enclose(model, error);
}

void part_model_free(PartModel *model)
{
    free(model->parts);
    bvh_free(&model->bvh);
    *model = (PartModel){0};
}

/* 1 within `half_width` of `middle` and 0 outside, with an edge that is `blur` wide. */
static double stripe(double at, double middle, double half_width, double blur)
{
    return smoothstep((half_width - fabs(at - middle)) / blur + 0.5);
}

/* A bone is rust-coloured next to each knee, up to a pale ring. `along` is from 0 to 1. */
static Colour bone_colour(const Part *part, double along)
{
    const double from_knee =
        lesser(part->bone > 0 ? along : 1,
               part->material == MATERIAL_LEG && part->leg != NO_LEG ? 1 - along : 1);
    const Colour colour = vec_lerp(dark, rust, stripe(from_knee, 0, 0.13, 0.06));
    return vec_lerp(colour, cream, stripe(from_knee, 0.16, 0.02, 0.03));
}

/* Chevrons down the back, which narrow towards the tail. `at` is on the unit sphere. */
static Colour abdomen_colour(Vec3 at)
{
    const double rows = (at.z + 0.8 * fabs(at.x)) * 2.6;
    const double field = stripe(at.x, 0, 0.52 + 0.22 * at.z, 0.2) * smoothstep(at.y * 5 + 0.5);
    const Colour colour = vec_lerp(dark, rust, field * stripe(rows - floor(rows), 0.5, 0.22, 0.2));
    return vec_lerp(colour, cream, field * stripe(at.x, 0, 0.035, 0.06));
}

/* Rust on top with a pale line down the middle, and dark below the rim. */
static Colour carapace_colour(Vec3 at)
{
    const double top = smoothstep(at.y * 6);
    return vec_lerp(vec_lerp(dark, rust, top), cream, top * stripe(at.x, 0, 0.06, 0.08));
}

Colour part_colour(const Part *part, Vec3 point)
{
    if (part->material == MATERIAL_PLAIN) {
        return part->colour;
    }
    const Vec3 local = basis_to_local(&part->basis, vec_sub(point, part->center));
    if (part->is_cone) {
        return bone_colour(part, local.y / part->length);
    }
    const Vec3 at = vec_over(local, part->half);
    switch (part->material) {
    case MATERIAL_ABDOMEN:
        return abdomen_colour(at);
    case MATERIAL_CARAPACE:
        return carapace_colour(at);
    case MATERIAL_THORAX:
        return vec_lerp(brown, dark, smoothstep(fabs(at.y - 0.2) * 1.6));
    case MATERIAL_KNEE:
        return rust;
    case MATERIAL_EYE:
        return black;
    default:
        return dark;
    }
}
