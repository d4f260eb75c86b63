/* The same walks over the same shapes, cut into about 100 triangles and about 100,000. */
#include "world/mesh/mesh.h"
#include "base/bench_timer.h"
#include "scene/scene.h"
#include "support/require.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define WIDTH 48.0

enum { ROUNDS = 15, COARSE = 7, FINE = 224 }; /* Squares a side, of two triangles each. */

typedef struct {
    const char *name;
    Vec3 (*place)(double u, double v); /* Each of these runs from −1 to 1. */
    const char *scene;
} Course;

typedef struct {
    Mesh mesh;
    ObstacleDef obstacle;
    SimDef def;
    Sim *sims[ROUNDS + 1]; /* Stood beforehand, one for each round and one to warm up. */
    int next_sim;
    double preparing;
} Trial;

static Vec3 slope(double u, double v)
{
    return vec(WIDTH / 2 * u, 8 + 2 * u + 5 * v, WIDTH / 2 * v);
}

static Vec3 hills(double u, double v)
{
    return vec(WIDTH / 2 * u, 3 + 2 * sin(4 * u + 1) * cos(5 * v), WIDTH / 2 * v);
}

static Vec3 boulder(double u, double v)
{
    const double ring = cos(v * PI / 2);
    return vec(9 * sin(v * PI / 2), 9 * ring * cos(u * PI), 9 * ring * sin(u * PI));
}

static Vec3 mound(double u, double v)
{
    const Vec3 ball = boulder(u, v);
    return vec(2.5 * ball.x, 0.6 * ball.y, 2.5 * ball.z);
}

#define ACROSS "{\"spider\": {\"start\": [-5, 30, -19]}, \"path\": [[4, 21]]}"

static const Course courses[] = {
    {"a flat slope, open", slope, ACROSS},
    {"hills, open", hills, ACROSS},
    {"a mound, closed", mound, ACROSS},
    {"climbing a boulder, closed", boulder,
     "{\"spider\": {\"start\": [0, -14], \"when_blocked\": \"climb\"}, \"path\": [[1, 16]]}"},
};

static Status cut(const Course *course, int side, Mesh *mesh, Error *error)
{
    const int row = side + 1;
    *mesh = (Mesh){calloc((size_t)row * (size_t)row, sizeof *mesh->vertices),
                   calloc(2 * (size_t)side * (size_t)side, sizeof *mesh->triangles),
                   .vertex_count = row * row};
    if (mesh->vertices == NULL || mesh->triangles == NULL) {
        return FAIL_MEMORY(error);
    }
    for (int v = 0, at = 0; v < row; v++) {
        for (int u = 0; u < row; u++, at++) {
            mesh->vertices[at] = course->place(2.0 * u / side - 1, 2.0 * v / side - 1);
            if (u < side && v < side) {
                MeshTriangle *pair = &mesh->triangles[mesh->triangle_count];
                pair[0] = (MeshTriangle){.corners = {at, at + row + 1, at + 1}};
                pair[1] = (MeshTriangle){.corners = {at, at + row, at + row + 1}};
                mesh->triangle_count += 2;
            }
        }
    }
    return TARSUS_OK;
}

static void set_up(Trial *trial, const Course *course, int side, const SimDef *def,
                   const Lattice *lattice)
{
    Error error;
    require_ok(cut(course, side, &trial->mesh, &error), &error);
    const double start = bench_now(BENCH_THREAD_TIME);
    require_ok(mesh_prepare(&trial->mesh, &error), &error);
    trial->preparing = bench_now(BENCH_THREAD_TIME) - start;
    trial->obstacle =
        (ObstacleDef){SHAPE_MESH, .ground = true, .mesh = &trial->mesh, .scale = {1, 1, 1}};
    trial->def = *def;
    trial->def.obstacles = &trial->obstacle;
    trial->def.obstacle_count = 1;
    trial->next_sim = 0;
    for (size_t i = 0; i < COUNT_OF(trial->sims); i++) {
        require_ok(sim_create(&trial->def, lattice, 1, &trial->sims[i], &error), &error);
    }
}

static void walk(void *context)
{
    Trial *trial = context;
    Sim *sim = trial->sims[trial->next_sim++];
    while (!sim_finished(sim)) {
        sim_step(sim, NULL);
    }
}

/* Gives the seconds for a step. */
static double report(Trial *trial, const TimedTask *runner)
{
    const double step = runner->median / (double)sim_step_count(trial->sims[0]);
    printf("    %6d triangles %7.2f us a step, %4.0f ms to prepare%s\n", trial->mesh.triangle_count,
           step * 1e6, trial->preparing * 1e3,
           sim_summary(trial->sims[0]).status == OUTCOME_ARRIVED ? "" : " (did not arrive)");
    for (size_t i = 0; i < COUNT_OF(trial->sims); i++) {
        sim_destroy(trial->sims[i]);
    }
    mesh_free(&trial->mesh);
    return step;
}

static void compare(const Course *course)
{
    Scene *scene = NULL;
    Lattice lattice;
    Error error;
    require_ok(scene_parse(course->scene, strlen(course->scene), NULL, 0, &scene, &error), &error);
    require_ok(lattice_build(&scene_sim(scene)->terrain, 0, &lattice, &error), &error);
    Trial coarse;
    Trial fine;
    set_up(&coarse, course, COARSE, scene_sim(scene), &lattice);
    set_up(&fine, course, FINE, scene_sim(scene), &lattice);

    TimedTask runners[] = {{.run = walk, .context = &coarse}, {.run = walk, .context = &fine}};
    bench_time_tasks(runners, COUNT_OF(runners), ROUNDS, BENCH_THREAD_TIME);

    printf("  %s\n", course->name);
    const double coarse_step = report(&coarse, &runners[0]);
    printf("    ratio            %7.2f\n", report(&fine, &runners[1]) / coarse_step);
    lattice_free(&lattice);
    scene_free(scene);
}

int main(void)
{
    printf("A step of eight legs on a mesh, with no output (median of %d walks)\n", ROUNDS);
    for (size_t i = 0; i < COUNT_OF(courses); i++) {
        compare(&courses[i]);
    }
    return EXIT_SUCCESS;
}
