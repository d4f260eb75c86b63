#include "terrain/plants/plants.h"

#include "base/trig.h"
#include "planet/planet.h"
#include "terrain/build/projection.h"
#include "terrain/fresh_water/water_build.h"
#include "terrain/graph/graph.h"
#include "terrain/plants/jittered_grid.h"

#include <stdlib.h>

enum { RANGE_SIDE = 513 }; /* Of the lattice that gives a flat terrain's range of heights. */

#define SLOPE_REACH 0.25 /* In sizes of the species, to each side of a plant. */

typedef struct {
    PlantSet *set;
    PointSampler heights, density;
    HeightRange range;
    Vec3 viewer;
    WaterMap *water;
    int index; /* Of the species at hand. */
} PlantScatter;

double species_sites(const TerrainDef *terrain, const Species *species)
{
    const double area = is_planet(terrain) ? 4 * PI * square(terrain->planet.radius)
                                           : terrain->size[0] * terrain->size[1];
    const double seen = species->view_distance > 0 ? PI * square(species->view_distance) : area;
    return lesser(area, seen) / square(species->spacing);
}

static Vec3 graph_point(const TerrainDef *terrain, Vec3 position)
{
    return is_planet(terrain)
        ? vec_unit_or(position, vec(0, 0, 1))
        : vec(position.x / terrain->size[0], 0, position.z / terrain->size[0]);
}

static Vec3 world_point(const TerrainDef *terrain, Vec3 point, double height)
{
    return is_planet(terrain) ? vec_scale(point, terrain->planet.radius + height)
                              : vec(point.x * terrain->size[0], height, point.z * terrain->size[0]);
}

static Status add_plant(PlantSet *set, const Plant *plant, Error *error)
{
    if (set->count == MAX_PLANTS) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: makes more than %d plants with those before it; widen its spacing, "
                    "or give it a shorter view_distance",
                    set->species_list.species[plant->species].key, MAX_PLANTS);
    }
    if (set->count == set->capacity) {
        const int capacity = 2 * set->capacity + SITES_IN_BATCH;
        Plant *plants = realloc(set->plants, (size_t)capacity * sizeof *plants);
        if (plants == NULL) {
            return FAIL_MEMORY(error);
        }
        set->plants = plants;
        set->capacity = capacity;
    }
    set->plants[set->count++] = *plant;
    return TARSUS_OK;
}

static bool is_in_water(const PlantScatter *scatter, Vec3 position, double height)
{
    return height < scatter->set->species_list.sea_level
        || water_at(scatter->water, position, height, 0).cover > 0;
}

static Status try_site(const PlantScatter *scatter, Vec3 point, Random *random, GroundSample ground,
                       Error *error)
{
    const TerrainDef *terrain = scatter->heights.terrain;
    const SpeciesList *species_list = &scatter->set->species_list;
    const Species *species = &species_list->species[scatter->index];
    const double height = ground.height;
    const Vec3 up = is_planet(terrain) ? point : vec(0, 1, 0);
    Plant plant = {world_point(terrain, point, height), .species = scatter->index};
    plant.measures[MEASURE_ELEVATION] =
        elevation_over(species_list->sea_level, scatter->range, height);
    plant.measures[MEASURE_HEIGHT] = height;
    plant.measures[MEASURE_SLOPE] = surface_slope(ground.rise);
    plant.measures[MEASURE_POLARITY] = is_planet(terrain)
        ? surface_polarity(up)
        : flat_polarity(plant.position.z, terrain->size[1]);
    if (random_unit(random) >= bands_cover(species->bands, plant.measures, 1)
        || (!species->under_water && is_in_water(scatter, plant.position, height))) {
        return TARSUS_OK;
    }
    const Basis basis =
        basis_facing(up, vec_rotate(vec_perpendicular(up), up, 2 * PI * random_unit(random)));
    plant.rotation = basis_to_quat(&basis, (Quat){0, 0, 0, 1});
    plant.size = species->size * (1 + species->size_variation * random_between(random, -1, 1));
    plant.is_near = vec_distance(plant.position, scatter->viewer) < species->detail_distance;
    return add_plant(scatter->set, &plant, error);
}

/* The density goes first, since it costs a fifth of what the height and slope do. */
static Status scatter_batch(void *context, SiteBatch *batch, Error *error)
{
    const PlantScatter *scatter = context;
    const double size = scatter->set->species_list.species[scatter->index].size;
    float values[SITES_IN_BATCH];
    GroundSample ground[SITES_IN_BATCH];
    TRY(point_sampler_values(&scatter->density, batch->points, batch->count, values, error));
    int count = 0;
    for (int i = 0; i < batch->count; i++) {
        if (random_unit(&batch->random[i]) < (double)values[i]) {
            batch->points[count] = batch->points[i];
            batch->random[count++] = batch->random[i];
        }
    }
    TRY(point_sampler_ground(&scatter->heights, batch->points, count,
                             SLOPE_REACH * size / graph_unit(scatter->heights.terrain), ground,
                             error));
    for (int i = 0; i < count; i++) {
        TRY(try_site(scatter, batch->points[i], &batch->random[i], ground[i], error));
    }
    return TARSUS_OK;
}

static Status scatter_species(PlantScatter *scatter, int threads, Error *error)
{
    const TerrainDef *terrain = scatter->heights.terrain;
    const Species *species = &scatter->set->species_list.species[scatter->index];
    Sampler *sampler = NULL;
    TRY(sampler_of_graph(terrain, species->density, threads, &sampler, error));
    scatter->density = (PointSampler){terrain, sampler, sampler_scratch(sampler)};
    /* The streams after those of the octaves and the volcanoes. */
    const uint64_t seed = random_at((uint64_t)terrain->seed << 32 | species->seed,
                                    MAX_OCTAVES + 1 + (uint64_t)scatter->index);
    const JitteredGrid sites = {terrain,
                                seed,
                                species->spacing,
                                graph_point(terrain, scatter->viewer),
                                species->view_distance > 0 ? species->view_distance : HUGE_VAL,
                                scatter_batch,
                                scatter};
    const Status status =
        scatter->density.scratch != NULL ? jittered_grid_visit(&sites, error) : FAIL_MEMORY(error);
    sampler_scratch_free(scatter->density.scratch);
    sampler_free(sampler);
    return status;
}

static Status scatter_all(PlantScatter *scatter, Viewpoint viewer, int threads, Error *error)
{
    const TerrainDef *terrain = scatter->heights.terrain;
    const Vec3 point = graph_point(terrain, viewer.point);
    float height = 0;
    TRY(viewer.has_height ? TARSUS_OK
                          : point_sampler_values(&scatter->heights, &point, 1, &height, error));
    scatter->viewer =
        viewer.has_height ? viewer.point : world_point(terrain, point, (double)height);
    const SpeciesList *list = &scatter->set->species_list;
    TRY(water_map_create(terrain, list->water, list->sea_level, threads, &scatter->water, error));
    for (; scatter->index < scatter->set->species_list.count; scatter->index++) {
        TRY(scatter_species(scatter, threads, error));
    }
    return TARSUS_OK;
}

static Status scatter_on(const TerrainDef *terrain, const Sampler *sampler, HeightRange range,
                         Viewpoint viewer, int threads, PlantSet *set, Error *error)
{
    PlantScatter scatter = {set, {terrain, sampler, sampler_scratch(sampler)}, .range = range};
    const Status status = scatter.heights.scratch != NULL
        ? scatter_all(&scatter, viewer, threads, error)
        : FAIL_MEMORY(error);
    sampler_scratch_free(scatter.heights.scratch);
    water_map_free(scatter.water);
    return status;
}

static Status scatter_map(const TerrainDef *terrain, Viewpoint viewer, int threads, PlantSet *set,
                          Error *error)
{
    Sampler *sampler = NULL;
    TRY(sampler_of_heights(terrain, threads, &sampler, error));
    const Projection map = projection_of_whole(terrain);
    Lattice lattice = {0};
    Status status = projection_lattice(&map, sampler, (int[]){RANGE_SIDE, RANGE_SIDE}, threads,
                                       &lattice, error);
    if (status == TARSUS_OK) {
        const HeightRange range = {(double)lattice.lowest, (double)lattice.highest};
        status = scatter_on(terrain, sampler, range, viewer, threads, set, error);
    }
    lattice_free(&lattice);
    sampler_free(sampler);
    return status;
}

Status plant_set_scatter(const TerrainDef *terrain, SpeciesList species_list, Viewpoint viewer,
                         int threads, PlantSet *set, Error *error)
{
    *set = (PlantSet){.species_list = species_list};
    if (species_list.count == 0 || !has_ground(terrain)) {
        return TARSUS_OK;
    }
    if (!is_planet(terrain)) {
        return scatter_map(terrain, viewer, threads, set, error);
    }
    Planet *planet = NULL;
    TRY(planet_create(terrain, threads, &planet, error));
    const Status status =
        scatter_on(terrain, planet->sampler, planet->range, viewer, threads, set, error);
    planet_free(planet);
    return status;
}

void plant_set_free(PlantSet *set)
{
    free(set->plants);
    *set = (PlantSet){0};
}
