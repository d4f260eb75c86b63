#include "export/run/walk_glb.h"

#include "export/plant_files.h"
#include "export/run/creature_animation.h"
#include "export/run/obstacle_tracks.h"
#include "export/water_files.h"
#include "render/model/planet_model.h"
#include "render/model/terrain_mesh.h"

#include <stdio.h>
#include <stdlib.h>

/*
 * A planet's mesh is refined around points along the spider's track, which are this many of its
 * finest cells apart.
 */
#define VIEWER_SPACING 16

/* The terrain from one time until an event changes it. */
typedef struct {
    double time;
    const TerrainDef *terrain;
    Lattice lattice; /* Built here only for a terrain that an event set. */
    Landscape landscape;
    Buffer viewers; /* Of a planet: Vec3s along the track. */
    Vec3 last_viewer;
    PlanetMesh *planet_mesh;
} TerrainInterval;

struct WalkGlb {
    const Scene *scene;
    const Lattice *lattice;
    int threads;
    GlbAnimation *animation;
    float last_time;
    CreatureAnimation creature;
    ObstacleTracks obstacles;
    Glb glb;
    int interval_count;
    TerrainInterval *intervals;
};

static Status check_size(const Lattice *lattice, int count, Error *error)
{
    const double vertices = (double)lattice->columns * lattice->rows * count;
    return glb_check_size("terrain.resolution", vertices, 2 * vertices, error);
}

Status walk_glb_create(const Scene *scene, const Lattice *lattice, int threads, WalkGlb **walk,
                       Error *error)
{
    WalkGlb *made = *walk = calloc(1, sizeof **walk);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    made->scene = scene;
    made->lattice = lattice;
    made->threads = threads;
    made->animation = glb_add_animation(&made->glb, "walk", 0);
    return check_size(lattice, 1, error);
}

static Status add_interval(WalkGlb *walk, double time, const TerrainDef *terrain, Error *error)
{
    TRY(check_size(walk->lattice, walk->interval_count + 1, error));
    TerrainInterval *intervals =
        realloc(walk->intervals, (size_t)(walk->interval_count + 1) * sizeof *intervals);
    if (intervals == NULL) {
        return FAIL_MEMORY(error);
    }
    walk->intervals = intervals;
    intervals[walk->interval_count++] = (TerrainInterval){.time = time, .terrain = terrain};
    return TARSUS_OK;
}

static Status add_viewer(TerrainInterval *interval, Vec3 body, Error *error)
{
    const PlanetDef *def = &interval->terrain->planet;
    const double spacing = VIEWER_SPACING * planet_cell_size(def, def->levels - 1);
    if (interval->viewers.length == 0 || vec_distance(interval->last_viewer, body) > spacing) {
        interval->last_viewer = body;
        buffer_bytes(&interval->viewers, (const char *)&body, sizeof body);
    }
    return interval->viewers.failed ? FAIL_MEMORY(error) : TARSUS_OK;
}

Status walk_glb_add_frame(WalkGlb *walk, const Sim *sim, Error *error)
{
    const SimDef *def = scene_sim(walk->scene);
    const double time = sim_time(sim);
    /* Late in a long run at a high rate, a float cannot tell two steps apart. */
    if (walk->interval_count > 0 && (float)time <= walk->last_time) {
        return TARSUS_OK;
    }
    walk->last_time = (float)time;
    glb_add_keyframe(walk->animation, time);
    if (walk->interval_count == 0
        || walk->intervals[walk->interval_count - 1].terrain != sim_terrain(sim)) {
        TRY(add_interval(walk, time, sim_terrain(sim), error));
    }
    if (is_planet(&def->terrain)) {
        TRY(add_viewer(&walk->intervals[walk->interval_count - 1], sim_pose(sim)->position, error));
    }
    TRY(obstacle_tracks_add_frame(&walk->obstacles, sim, error));
    return creature_animation_add_frame(&walk->creature, time, sim_spider(sim), sim_pose(sim),
                                        error);
}

/* Scales a terrain's node to zero outside its own interval. */
static void animate_visibility(WalkGlb *walk, int index, int node)
{
    Buffer times = {0};
    Buffer scales = {0};
    for (int i = index > 0 ? index - 1 : 0; i <= index + 1 && i < walk->interval_count; i++) {
        glb_put_floats(&times, &walk->intervals[i].time, 1);
        glb_put_vec(&scales, i == index ? vec(1, 1, 1) : vec(0, 0, 0));
    }
    const int input = glb_add_floats(&walk->glb, &times, GLB_TIMES);
    glb_animate_steps(&walk->glb, node, "scale", input,
                      glb_add_floats(&walk->glb, &scales, GLB_VECTORS));
}

static Status build_terrain_mesh(const WalkGlb *walk, TerrainInterval *interval, IndexedMesh *model,
                                 Error *error)
{
    if (is_planet(interval->terrain)) {
        const PlanetMeshDetail detail = {.viewers = (const void *)interval->viewers.text,
                                         .viewer_count = interval->viewers.length / sizeof(Vec3)};
        return planet_model(interval->terrain, scene_surface(walk->scene), detail, walk->threads,
                            &interval->planet_mesh, model, error);
    }
    const bool is_changed = interval->terrain != &scene_sim(walk->scene)->terrain;
    if (is_changed) {
        TRY(lattice_build(interval->terrain, walk->threads, &interval->lattice, error));
    }
    TRY(landscape_build(interval->terrain, is_changed ? &interval->lattice : walk->lattice,
                        scene_surface(walk->scene), walk->threads, &interval->landscape, error));
    *model = terrain_mesh(&interval->landscape);
    return TARSUS_OK;
}

static Status add_terrain(WalkGlb *walk, int index, int material, Error *error)
{
    IndexedMesh model;
    TRY(build_terrain_mesh(walk, &walk->intervals[index], &model, error));
    char name[32] = "terrain";
    NodeTransform transform = IDENTITY_TRANSFORM;
    transform.translation = model.origin;
    if (index > 0) {
        snprintf(name, sizeof name, "terrain %d", index + 1);
        transform.scale = vec(0, 0, 0);
    }
    const int mesh = glb_add_mesh(&walk->glb, name, &model, material, false);
    const int node = glb_open_node(&walk->glb, name, &transform, true);
    buffer_add(&walk->glb.lists[GLB_NODES], ", \"mesh\": %d}", mesh);
    if (walk->interval_count > 1) {
        animate_visibility(walk, index, node);
    }
    const TerrainInterval *interval = &walk->intervals[index];
    int water = -1;
    transform.translation = vec(0, 0, 0);
    TRY(water_to_glb(interval->terrain, scene_surface(walk->scene), &interval->landscape,
                     walk->threads, &transform, &walk->glb, &water, error));
    if (walk->interval_count > 1 && water >= 0) {
        animate_visibility(walk, index, water);
    }
    return TARSUS_OK;
}

static Status add_terrains(WalkGlb *walk, Error *error)
{
    const int material = glb_add_ground_material(&walk->glb);
    for (int i = 0; i < walk->interval_count; i++) {
        TRY(add_terrain(walk, i, material, error));
    }
    return TARSUS_OK;
}

/* Adds the plants of the terrain at time 0, as seen from the spider's start. */
static Status add_plants(WalkGlb *walk, Error *error)
{
    const SimDef *def = scene_sim(walk->scene);
    const Viewpoint start = {def->spider.start.point, def->spider.start.has_height};
    PlantSet plant_set;
    Status status = plant_set_scatter(&def->terrain, scene_species(walk->scene), start,
                                      walk->threads, &plant_set, error);
    if (status == TARSUS_OK) {
        status = plants_to_glb(&plant_set, &walk->glb, error);
    }
    plant_set_free(&plant_set);
    return status;
}

Status walk_glb_write(WalkGlb *walk, Writer *writer, Error *error)
{
    const SimDef *def = scene_sim(walk->scene);
    Glb *glb = &walk->glb;
    TRY(creature_animation_to_glb(&walk->creature, glb, &(GlbRoot){0}, error));
    TRY(has_ground(&def->terrain) ? add_terrains(walk, error) : TARSUS_OK);
    TRY(obstacle_tracks_to_glb(&walk->obstacles, glb, error));
    TRY(add_plants(walk, error));
    return glb_write(glb, writer, NULL, error);
}

void walk_glb_destroy(WalkGlb *walk)
{
    if (walk == NULL) {
        return;
    }
    obstacle_tracks_free(&walk->obstacles);
    for (int i = 0; i < walk->interval_count; i++) {
        buffer_free(&walk->intervals[i].viewers);
        planet_mesh_free(walk->intervals[i].planet_mesh);
        landscape_free(&walk->intervals[i].landscape);
        lattice_free(&walk->intervals[i].lattice);
    }
    glb_free(&walk->glb);
    creature_animation_free(&walk->creature);
    free(walk->intervals);
    free(walk);
}
