/*
 * Scatters plants over a planet or a flat terrain, by each species' spacing, density graph and
 * limits on height and slope. docs/plants.md defines the method.
 */
#ifndef TERRAIN_PLANTS_PLANTS_H
#define TERRAIN_PLANTS_PLANTS_H

#include "base/error.h"
#include "base/rotation.h"
#include "terrain/surface/surface.h"

enum { MAX_SPECIES = 64, MAX_PLANTS = 1000000, MAX_PLANT_SITES = 20000000 };

typedef enum {
    PLANT_TREE,
    PLANT_CONIFER,
    PLANT_BUSH,
    PLANT_CACTUS,
    PLANT_ROCK,
    PLANT_MODELS
} PlantModel;

/* Each member is the scene key of the same name. */
typedef struct {
    const char *name;
    PlantModel model;
    Gradient colour;
    double size, size_variation;
    double spacing;
    const Graph *density;
    Band bands[GROUND_MEASURES];
    bool under_water;
    uint32_t seed;
    double detail_distance, view_distance; /* The second is 0 for no limit. */
    const char *key;                       /* Where the scene has it, such as "plants.2". */
} Species;

typedef struct {
    Species *species;
    int count;
    double sea_level;
    WaterStyle water;
} SpeciesList;

typedef struct {
    Vec3 position; /* Of its foot. */
    Quat rotation;
    double size;
    double measures[GROUND_MEASURES];
    int species;
    bool is_near;
} Plant;

/* Species by species, in an order that depends on nothing but the scene. */
typedef struct {
    SpeciesList species_list;
    Plant *plants;
    int count, capacity;
} PlantSet;

/* Where plants are seen from. Without a height, it is on the ground under `point`. */
typedef struct {
    Vec3 point;
    bool has_height;
} Viewpoint;

/* About how many candidate sites a species has. */
double species_sites(const TerrainDef *terrain, const Species *species);

/*
 * Places every species' plants. It fails if a graph does, or past MAX_PLANTS. Free the set whatever
 * the status.
 */
Status plant_set_scatter(const TerrainDef *terrain, SpeciesList species_list, Viewpoint viewer,
                         int threads, PlantSet *set, Error *error);
void plant_set_free(PlantSet *set);

#endif
