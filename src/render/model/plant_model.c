#include "render/model/plant_model.h"

/* One part of a plant of height 1: an upright ellipsoid, or a cone from `first` to `last`. */
typedef struct {
    Vec3 first, last;                 /* An ellipsoid's centre and radii. */
    double first_radius, last_radius; /* For a cone. A first radius of 0 means an ellipsoid. */
    double tint;                      /* Scales the species' colour, unless it is BARK. */
} PartTemplate;

#define BARK 0
#define LOBE(x, y, z, across, up, shade)                                                           \
    {                                                                                              \
        {x, y, z}, {across, up, across}, .tint = (shade)                                           \
    }
#define UPRIGHT_CONE(low, high, first, last, shade)                                                \
    {                                                                                              \
        {0, low, 0}, {0, high, 0}, first, last, shade                                              \
    }

/* One kind of plant at two levels of detail. Each list ends at the first part with no size. */
typedef struct {
    Colour colour;
    PartTemplate full[MAX_PLANT_PARTS], low_detail[2];
} PlantTemplate;

static const Colour bark = {104, 80, 58};

// clang-format off
static const PlantTemplate plant_templates[PLANT_MODELS] = {
    [PLANT_TREE] = {{84, 136, 58},
        {UPRIGHT_CONE(-0.12, 0.55, 0.046, 0.024, BARK),
         {{0, 0.27, 0}, {0.2, 0.52, 0.04}, 0.02, 0.012, BARK},
         {{0, 0.32, 0}, {-0.14, 0.55, -0.14}, 0.02, 0.012, BARK},
         LOBE(0, 0.68, 0, 0.26, 0.22, 1), LOBE(0.03, 0.85, -0.02, 0.17, 0.15, 1.14),
         LOBE(0.22, 0.59, 0.05, 0.17, 0.13, 0.94), LOBE(-0.16, 0.61, -0.17, 0.18, 0.14, 0.9),
         LOBE(-0.13, 0.57, 0.18, 0.16, 0.12, 0.86), LOBE(0.12, 0.72, -0.18, 0.15, 0.12, 1.06),
         LOBE(-0.06, 0.76, 0.16, 0.15, 0.12, 1.08)},
        {UPRIGHT_CONE(-0.12, 0.7, 0.05, 0, BARK), LOBE(0, 0.71, 0, 0.34, 0.29, 1)}},
    [PLANT_CONIFER] = {{48, 100, 66},
        {UPRIGHT_CONE(-0.12, 0.3, 0.032, 0.022, BARK), LOBE(0, 0.17, 0, 0.235, 0.03, 0.7),
         UPRIGHT_CONE(0.17, 0.55, 0.235, 0, 0.86), LOBE(0, 0.35, 0, 0.195, 0.025, 0.7),
         UPRIGHT_CONE(0.35, 0.7, 0.195, 0, 0.95), LOBE(0, 0.53, 0, 0.15, 0.02, 0.7),
         UPRIGHT_CONE(0.53, 0.85, 0.15, 0, 1.04), LOBE(0, 0.71, 0, 0.1, 0.015, 0.7),
         UPRIGHT_CONE(0.71, 1, 0.1, 0, 1.14)},
        {UPRIGHT_CONE(-0.12, 0.5, 0.04, 0, BARK), UPRIGHT_CONE(0.15, 1, 0.23, 0, 0.97)}},
    [PLANT_BUSH] = {{112, 140, 66},
        {LOBE(0, 0.42, 0, 0.52, 0.58, 1.05), LOBE(0.46, 0.22, 0.1, 0.4, 0.42, 0.92),
         LOBE(-0.34, 0.25, 0.32, 0.38, 0.45, 1), LOBE(-0.18, 0.18, -0.42, 0.4, 0.4, 0.86)},
        {LOBE(0, 0.3, 0, 0.72, 0.7, 0.97)}},
    [PLANT_CACTUS] = {{88, 136, 88},
        {UPRIGHT_CONE(-0.12, 0.925, 0.085, 0.075, 1), LOBE(0, 0.925, 0, 0.075, 0.075, 1),
         {{0, 0.36, 0}, {0.21, 0.42, 0}, 0.05, 0.05, 0.92}, LOBE(0.21, 0.42, 0, 0.052, 0.052, 0.92),
         {{0.21, 0.42, 0}, {0.22, 0.72, 0}, 0.05, 0.05, 1.05}, LOBE(0.22, 0.72, 0, 0.05, 0.05, 1.05),
         {{0, 0.5, 0}, {-0.19, 0.55, 0}, 0.045, 0.045, 0.92}, LOBE(-0.19, 0.55, 0, 0.047, 0.047, 0.92),
         {{-0.19, 0.55, 0}, {-0.2, 0.8, 0}, 0.045, 0.045, 1.05}, LOBE(-0.2, 0.8, 0, 0.045, 0.045, 1.05)},
        {LOBE(0, 0.42, 0, 0.11, 0.58, 1)}},
    [PLANT_ROCK] = {{136, 130, 122},
        {{{0, 0.2, 0}, {0.95, 0.8, 0.7}, .tint = 1}, {{0.5, 0, 0.35}, {0.6, 0.55, 0.65}, .tint = 0.92},
         {{-0.55, 0.05, -0.2}, {0.65, 0.6, 0.6}, .tint = 1.05}},
        {{{0, 0.1, 0}, {1.1, 0.9, 0.8}, .tint = 1}}},
};
// clang-format on

static Part part_of(const PartTemplate *shape, const Plant *plant, Colour colour)
{
    const Basis frame = basis_from_quat(plant->rotation);
    Part part = {.center =
                     vec_along(plant->position, basis_to_world(&frame, shape->first), plant->size),
                 .material = MATERIAL_PLAIN,
                 .colour = shape->tint == BARK ? bark : vec_scale(colour, shape->tint)};
    if (shape->first_radius == 0) {
        part.basis = frame;
        part.half = vec_scale(shape->last, plant->size);
        return part;
    }
    const Vec3 axis = basis_to_world(&frame, vec_sub(shape->last, shape->first));
    part.is_cone = true;
    part.basis = basis_facing(vec_unit_or(axis, frame.y), frame.z);
    part.length = vec_length(axis) * plant->size;
    part.first_radius = shape->first_radius * plant->size;
    part.last_radius = shape->last_radius * plant->size;
    return part;
}

int plant_parts(const Species *species, const Plant *plant, Part parts[MAX_PLANT_PARTS])
{
    const PlantTemplate *model = &plant_templates[species->model];
    const PartTemplate *shapes = plant->is_near ? model->full : model->low_detail;
    const int max_parts = plant->is_near ? MAX_PLANT_PARTS : (int)COUNT_OF(model->low_detail);
    const Colour colour = species->colour.count > 0 ? species->colour.stops->colour : model->colour;
    int count = 0;
    for (; count < max_parts && vec_length2(shapes[count].last) > 0; count++) {
        parts[count] = part_of(&shapes[count], plant, colour);
    }
    return count;
}
