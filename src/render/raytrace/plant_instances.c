#include "render/raytrace/plant_instances.h"

#include <stdlib.h>

/* The heights in pixels from which a plant is drawn at all, and drawn in full detail. */
#define MIN_PLANT_PIXELS 3.0
#define MIN_DETAILED_PIXELS 12.0

#define SHADOW_REACH 3.0 /* In sizes: a plant this far outside the picture may shade it. */
#define CROWN 0.5        /* In sizes: the radius and the height of a ball round most of a plant. */

enum { MAX_INSTANCE_PARTS = 500000 };

static bool is_in_picture(const Camera *camera, const Plant *plant)
{
    const Vec3 local = basis_to_local(&camera->basis, vec_sub(plant->position, camera->eye));
    const double margin = SHADOW_REACH * plant->size;
    const double half = local.z * camera->pixel / 2;
    return fabs(local.x) < half * camera->width + margin
        && fabs(local.y) < half * camera->height + margin;
}

static bool hides(const Camera *camera, const Plant *plant, const PartModel *spider)
{
    const Vec3 crown =
        vec_along(plant->position, basis_from_quat(plant->rotation).y, CROWN * plant->size);
    const Vec3 to_spider = vec_sub(spider->center, camera->eye);
    const Vec3 offset = vec_sub(crown, camera->eye);
    const double share = clamp(vec_dot(offset, to_spider) / vec_length2(to_spider), 0, 1);
    return vec_length(vec_along(offset, to_spider, -share))
        < CROWN * plant->size + share * spider->radius;
}

/* Counts the parts of the plants to be drawn, and stores them unless `parts` is NULL. */
static int gather(const PlantSet *plants, const Camera *camera, const PartModel *spider,
                  double min_pixels, Part *parts)
{
    int count = 0;
    for (int i = 0; i < plants->count; i++) {
        Plant plant = plants->plants[i];
        const double pixels =
            plant.size / (camera->pixel * vec_distance(plant.position, camera->eye));
        /* From further away, such a species would show as a disc round the spider. */
        const double reach = plants->species_list.species[plant.species].view_distance;
        if ((reach == 0 || camera->range < reach) && pixels >= min_pixels
            && is_in_picture(camera, &plant) && !hides(camera, &plant, spider)) {
            Part spare[MAX_PLANT_PARTS];
            plant.is_near = pixels >= MIN_DETAILED_PIXELS;
            count += plant_parts(&plants->species_list.species[plant.species], &plant,
                                 parts != NULL ? parts + count : spare);
        }
    }
    return count;
}

Status plant_instances_build(const PlantSet *plants, const Camera *camera, const PartModel *spider,
                             PartModel *instances, Error *error)
{
    *instances = (PartModel){.thickness = spider->thickness};
    double min_pixels = MIN_PLANT_PIXELS;
    int count = 0;
    while ((count = gather(plants, camera, spider, min_pixels, NULL)) > MAX_INSTANCE_PARTS) {
        min_pixels *= 2;
    }
    if (count == 0) {
        return TARSUS_OK;
    }
    instances->parts = calloc((size_t)count, sizeof *instances->parts);
    if (instances->parts == NULL) {
        return FAIL_MEMORY(error);
    }
    instances->count = gather(plants, camera, spider, min_pixels, instances->parts);
    return part_model_enclose(instances, error);
}
