#include "export/run/walk_glb.h"

#include "export/obstacles_glb.h"
#include "export/plant_files.h"
#include "export/run/skeleton.h"
#include "render/model/planet_model.h"
#include "render/model/terrain_mesh.h"

#include <stdio.h>
#include <stdlib.h>

/* A planet is refined for places on the track that are this many of its finest cells apart. */
#define VIEWER_SPACING 16

/* The terrain from one time until an event changes it. */
typedef struct {
    double time;
    const TerrainDef *terrain;
    Lattice lattice; /* Unless it is the scene's own. */
    Landscape landscape;
    Buffer viewers; /* Of a planet: Vec3s along the track. */
    Vec3 last_viewer;
    PlanetMesh *shell;
} Ground;

struct WalkGlb {
    const Scene *scene;
    const Lattice *lattice;
    int threads;
    Buffer times;
    float last_time;
    Skeleton skeleton;
    Buffer *tracks; /* For each obstacle, its centres if it moves. */
    Glb glb;
    int ground_count;
    Ground *grounds;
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
    made->tracks = calloc((size_t)scene_sim(scene)->obstacle_count + 1, sizeof *made->tracks);
    return made->tracks != NULL ? check_size(lattice, 1, error) : FAIL_MEMORY(error);
}

static Status add_ground(WalkGlb *walk, double time, const TerrainDef *terrain, Error *error)
{
    TRY(check_size(walk->lattice, walk->ground_count + 1, error));
    Ground *grounds = realloc(walk->grounds, (size_t)(walk->ground_count + 1) * sizeof *grounds);
    if (grounds == NULL) {
        return FAIL_MEMORY(error);
    }
    walk->grounds = grounds;
    grounds[walk->ground_count++] = (Ground){.time = time, .terrain = terrain};
    return TARSUS_OK;
}

static Status add_viewer(Ground *ground, Vec3 body, Error *error)
{
    const PlanetDef *def = &ground->terrain->planet;
    const double spacing = VIEWER_SPACING * planet_cell_size(def, def->levels - 1);
    if (ground->viewers.length == 0 || vec_distance(ground->last_viewer, body) > spacing) {
        ground->last_viewer = body;
        buffer_bytes(&ground->viewers, (const char *)&body, sizeof body);
    }
    return ground->viewers.failed ? FAIL_MEMORY(error) : TARSUS_OK;
}

Status walk_glb_add_frame(WalkGlb *walk, const Sim *sim, Error *error)
{
    const SimDef *def = scene_sim(walk->scene);
    const double time = sim_time(sim);
    /* Late in a long run at a high rate, a float cannot tell two steps apart. */
    if (walk->ground_count > 0 && (float)time <= walk->last_time) {
        return TARSUS_OK;
    }
    walk->last_time = (float)time;
    glb_put_floats(&walk->times, &time, 1);
    if (walk->ground_count == 0
        || walk->grounds[walk->ground_count - 1].terrain != sim_terrain(sim)) {
        TRY(add_ground(walk, time, sim_terrain(sim), error));
    }
    if (is_planet(&def->terrain)) {
        TRY(add_viewer(&walk->grounds[walk->ground_count - 1], sim_pose(sim)->position, error));
    }
    for (int i = 0; i < def->obstacle_count; i++) {
        if (def->obstacles[i].motion.period > 0) {
            glb_put_vec(&walk->tracks[i],
                        vec_add(def->obstacles[i].center, world_shift(sim_world(sim), i, time)));
        }
    }
    return skeleton_add_frame(&walk->skeleton, time, sim_spider(sim), sim_pose(sim), error);
}

/* Outside its own time a ground shrinks to nothing. */
static void show_in_turn(WalkGlb *walk, int index, int node)
{
    Buffer times = {0};
    Buffer scales = {0};
    for (int i = index > 0 ? index - 1 : 0; i <= index + 1 && i < walk->ground_count; i++) {
        glb_put_floats(&times, &walk->grounds[i].time, 1);
        glb_put_vec(&scales, i == index ? vec(1, 1, 1) : vec(0, 0, 0));
    }
    const int input = glb_add_floats(&walk->glb, &times, GLB_TIMES);
    glb_animate(&walk->glb, node, "scale", input, glb_add_floats(&walk->glb, &scales, GLB_VECTORS),
                true);
}

static Status model_ground(const WalkGlb *walk, Ground *ground, IndexedMesh *model, Error *error)
{
    if (is_planet(ground->terrain)) {
        const Detail detail = {.viewers = (const void *)ground->viewers.text,
                               .viewer_count = ground->viewers.length / sizeof(Vec3)};
        return planet_model(ground->terrain, scene_surface(walk->scene), detail, walk->threads,
                            &ground->shell, model, error);
    }
    const bool is_changed = ground->terrain != &scene_sim(walk->scene)->terrain;
    if (is_changed) {
        TRY(lattice_build(ground->terrain, walk->threads, &ground->lattice, error));
    }
    TRY(landscape_build(ground->terrain, is_changed ? &ground->lattice : walk->lattice,
                        scene_surface(walk->scene), walk->threads, &ground->landscape, error));
    *model = terrain_mesh(&ground->landscape);
    return TARSUS_OK;
}

static Status add_terrain(WalkGlb *walk, int index, int material, Error *error)
{
    IndexedMesh model;
    TRY(model_ground(walk, &walk->grounds[index], &model, error));
    char name[32] = "terrain";
    NodeTransform placing = IDENTITY_TRANSFORM;
    if (index > 0) {
        snprintf(name, sizeof name, "terrain %d", index + 1);
        placing.scale = vec(0, 0, 0);
    }
    const int mesh = glb_add_mesh(&walk->glb, name, &model, material, false);
    const int node = glb_open_node(&walk->glb, name, &placing, true);
    buffer_add(&walk->glb.lists[GLB_NODES], ", \"mesh\": %d}", mesh);
    if (walk->ground_count > 1) {
        show_in_turn(walk, index, node);
    }
    return TARSUS_OK;
}

/* Those of the terrain at time 0, as seen from the start. */
static Status add_plants(WalkGlb *walk, Error *error)
{
    const SimDef *def = scene_sim(walk->scene);
    const Viewpoint start = {def->spider.start.point, def->spider.start.has_height};
    PlantSet grove;
    Status status = plant_set_scatter(&def->terrain, scene_species(walk->scene), start,
                                      walk->threads, &grove, error);
    if (status == TARSUS_OK) {
        status = plants_to_glb(&grove, &walk->glb, error);
    }
    plant_set_free(&grove);
    return status;
}

Status walk_glb_write(WalkGlb *walk, Writer *writer, Error *error)
{
    const SimDef *def = scene_sim(walk->scene);
    Glb *glb = &walk->glb;
    const int times = glb_add_floats(glb, &walk->times, GLB_TIMES);
    TRY(skeleton_to_glb(&walk->skeleton, glb, times, error));
    const int material = glb_add_ground_material(glb);
    for (int i = 0; i < walk->ground_count; i++) {
        TRY(add_terrain(walk, i, material, error));
    }
    const int first_node = glb->counts[GLB_NODES];
    TRY(obstacles_to_glb(def->obstacles, def->obstacle_count, glb, error));
    for (int i = 0; i < def->obstacle_count; i++) {
        if (def->obstacles[i].motion.period > 0) {
            glb_animate(glb, first_node + i, "translation", times,
                        glb_add_floats(glb, &walk->tracks[i], GLB_VECTORS), false);
        }
    }
    TRY(add_plants(walk, error));
    return glb_write(glb, writer, NULL, error);
}

void walk_glb_destroy(WalkGlb *walk)
{
    if (walk == NULL) {
        return;
    }
    for (int i = 0; walk->tracks != NULL && i < scene_sim(walk->scene)->obstacle_count; i++) {
        buffer_free(&walk->tracks[i]);
    }
    for (int i = 0; i < walk->ground_count; i++) {
        buffer_free(&walk->grounds[i].viewers);
        planet_mesh_free(walk->grounds[i].shell);
        landscape_free(&walk->grounds[i].landscape);
        lattice_free(&walk->grounds[i].lattice);
    }
    glb_free(&walk->glb);
    skeleton_free(&walk->skeleton);
    buffer_free(&walk->times);
    free(walk->grounds);
    free(walk->tracks);
    free(walk);
}
