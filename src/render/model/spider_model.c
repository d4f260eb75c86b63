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

/* An ellipsoid of the body, in a space where the body box runs from −1 to 1. */
typedef struct {
    Vec3 center, half;
    Material material;
    bool paired; /* Whether it also has a mirror image in X. */
} BodyLobe;

/* The two largest come first, which part_model_skylight() relies on. */
static const BodyLobe lobes[] = {
    {{0, 0.06, -0.47}, {0.80, 0.94, 0.53}, MATERIAL_ABDOMEN, false},
    {{0, -0.12, 0.36}, {0.64, 0.62, 0.43}, MATERIAL_THORAX, false},
    {{0, 0.10, 0.62}, {0.38, 0.50, 0.22}, MATERIAL_THORAX, false},  /* The head. */
    {{0.14, -0.30, 0.86}, {0.15, 0.44, 0.11}, MATERIAL_KNEE, true}, /* The jaws. */
    {{0.11, 0.28, 0.795}, {0.10, 0.165, 0.057}, MATERIAL_EYE, true},
    {{0.26, 0.33, 0.725}, {0.07, 0.115, 0.04}, MATERIAL_EYE, true},
    {{0.09, -0.10, -0.94}, {0.08, 0.13, 0.06}, MATERIAL_LEG, true}, /* The spinnerets. */
};

/* Each leg is joined to the thorax at its hip's position times root_scale, plus root_offset. */
static const Vec3 root_scale = {0.3, 0, 0.42};
static const Vec3 root_offset = {0, -0.25, 0.3};

static const Colour dark = {52, 42, 42};
static const Colour rust = {226, 112, 36};
static const Colour cream = {240, 206, 150};
static const Colour brown = {104, 62, 42};
static const Colour black = {10, 10, 14};

static void add_lobe(PartModel *model, const Pose *pose, Vec3 box_half, const BodyLobe *lobe,
                     double side)
{
    const Vec3 center = vec_times(vec_times(lobe->center, vec(side, 1, 1)), box_half);
    model->parts[model->count++] =
        (Part){.center = vec_add(pose->position, basis_to_world(&pose->basis, center)),
               .basis = pose->basis,
               .half = vec_times(lobe->half, box_half),
               .material = lobe->material,
               .leg = NO_LEG};
}

/*
 * Adds a cone, and a sphere of radius `ball` that closes its far end. `part` supplies the cone's
 * material, leg, bone and radii.
 */
static void add_limb(PartModel *model, Part part, Vec3 from, Vec3 to, double ball,
                     Material ball_material)
{
    const Vec3 axis = vec_unit_or(vec_sub(to, from), vec(0, 1, 0));
    part.is_cone = true;
    part.center = from;
    part.basis = basis_facing(axis, vec_perpendicular(axis));
    part.length = greater(vec_distance(from, to), part.last_radius);
    model->parts[model->count++] = part;
    model->parts[model->count++] = (Part){.center = to,
                                          .basis = part.basis,
                                          .half = vec(ball, ball, ball),
                                          .material = ball_material,
                                          .leg = part.leg,
                                          .bone = part.bone};
}

static double radius_at(const PartModel *model, int joint, int bone_count)
{
    const double share =
        joint == bone_count ? TIP_RADIUS : lerp(1, ANKLE_RADIUS, joint / (bone_count - 1.0));
    return model->thickness * share;
}

static void add_leg(PartModel *model, const Pose *pose, Vec3 box_half, int leg)
{
    const Vec3 *joints = pose->legs[leg].joints;
    const Vec3 hip = basis_to_local(&pose->basis, vec_sub(joints[0], pose->position));
    const Vec3 within = vec_min(vec_max(hip, vec_negate(box_half)), box_half);
    const Vec3 root = vec_add(vec_times(within, root_scale), vec_times(root_offset, box_half));
    const double socket = SOCKET_RADIUS * model->thickness;
    add_limb(model, (Part){.first_radius = socket, .last_radius = model->thickness, .leg = NO_LEG},
             vec_add(pose->position, basis_to_world(&pose->basis, root)), joints[0],
             KNEE_RADIUS * model->thickness, MATERIAL_LEG);
    for (int bone = 0; bone < pose->bone_count; bone++) {
        const bool is_last = bone + 1 == pose->bone_count;
        const Part part = {.first_radius = radius_at(model, bone, pose->bone_count),
                           .last_radius = radius_at(model, bone + 1, pose->bone_count),
                           .material = is_last ? MATERIAL_FOOT : MATERIAL_LEG,
                           .leg = leg,
                           .bone = bone};
        add_limb(model, part, joints[bone], joints[bone + 1],
                 part.last_radius * (is_last ? 1 : KNEE_RADIUS),
                 is_last ? MATERIAL_FOOT : MATERIAL_KNEE);
    }
}

static double thickness_of(const SpiderDef *def)
{
    const double reach = bones_reach(&def->bone_lengths);
    const int gaps = def->pairs_of_legs - 1;
    const double room = gaps > 0 ? THICKNESS_IN_GAP * 2 * def->body_length / gaps : HUGE_VAL;
    return clamp(room, MIN_LEG_THICKNESS * reach, LEG_THICKNESS * reach);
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
    const size_t limbs = (size_t)pose->leg_count * (size_t)(pose->bone_count + 1);
    *model = (PartModel){.parts = calloc(2 * (COUNT_OF(lobes) + limbs), sizeof(Part)),
                         .thickness = thickness_of(def)};
    if (model->parts == NULL) {
        return FAIL_MEMORY(error);
    }
    const Vec3 box_half = vec_scale(def->body_box, 0.5);
    for (size_t i = 0; i < COUNT_OF(lobes); i++) {
        add_lobe(model, pose, box_half, &lobes[i], 1);
        if (lobes[i].paired) {
            add_lobe(model, pose, box_half, &lobes[i], -1);
        }
    }
    for (int leg = 0; leg < pose->leg_count; leg++) {
        add_leg(model, pose, box_half, leg);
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
