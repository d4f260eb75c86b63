/* A patch against its graph alone, and a whole planet on two threads against one. */
#include "base/bench_timer.h"
#include "planet/planet_mesh.h"
#include "scene/scene.h"
#include "support/require.h"

#include <string.h>
#include <time.h>

enum { ROUNDS = 11, LEVEL = 3, PATCHES_A_SIDE = 1 << LEVEL, WHOLE_LEVEL = 4 };

static const char scene_text[] =
    "{\"terrain\": {\"shape\": \"planet\", \"radius\": 1000, \"height_scale\": 120, "
    "\"height\": {\"type\": \"fbm\", \"frequency\": 2, \"octaves\": 6}}}";

typedef struct {
    const ColourGraphs *palette;
    PatchBuilder *builder;
    PatchData patch;
    VertexGrid swatch; /* One patch's own vertices, with no rim. */
    int threads;
    double processor_time; /* Of all its threads, in the whole race. */
} Trial;

static void build_patches(void *context)
{
    const Trial *trial = context;
    for (int i = 0; i < CUBE_FACES * PATCHES_A_SIDE * PATCHES_A_SIDE; i++) {
        const PatchKey key = {i / PATCHES_A_SIDE / PATCHES_A_SIDE, LEVEL, i % PATCHES_A_SIDE,
                              i / PATCHES_A_SIDE % PATCHES_A_SIDE};
        require(patch_build(trial->builder, key, &trial->patch, NULL) == TARSUS_OK, "build");
    }
}

static void evaluate_graphs(void *context)
{
    const Trial *trial = context;
    const Planet *planet = trial->palette->planet;
    const VertexGrid *swatch = &trial->swatch;
    const float *const points[] = {swatch->points[0], swatch->points[1], swatch->points[2]};
    for (int i = 0; i < CUBE_FACES * PATCHES_A_SIDE * PATCHES_A_SIDE; i++) {
        require(sampler_fill_points(planet->sampler, swatch->scratch, points,
                                    patch_vertices(&planet->def), swatch->heights, NULL)
                    == TARSUS_OK,
                "evaluate the graph");
    }
}

static void build_planet(void *context)
{
    Trial *trial = context;
    const clock_t start = clock();
    PlanetMesh *shell = NULL;
    require(planet_mesh_of_level(trial->palette, WHOLE_LEVEL, trial->threads, &shell, NULL)
                == TARSUS_OK,
            "build the planet");
    planet_mesh_free(shell);
    trial->processor_time += (double)(clock() - start);
}

static void race_patches(const ColourGraphs *palette)
{
    const PlanetDef *def = &palette->planet->def;
    void *memory = malloc(patch_bytes(def));
    require(memory != NULL, "find the memory");
    Trial trial = {palette, .patch = patch_in(def, memory)};
    const FaceVertex first = {.cells = planet_cells(def, LEVEL)};
    require(patch_builder_create(palette, &trial.builder, NULL) == TARSUS_OK
                && vertex_grid_create(palette->planet, def->patch_resolution, &trial.swatch, NULL)
                    == TARSUS_OK
                && vertex_grid_fill(palette->planet, first, &trial.swatch, NULL) == TARSUS_OK,
            "prepare a patch");
    TimedTask runners[] = {{build_patches, .context = &trial},
                           {evaluate_graphs, .context = &trial}};
    bench_time_tasks(runners, COUNT_OF(runners), ROUNDS, BENCH_THREAD_TIME);
    const double to_micros = 1e6 / (CUBE_FACES * PATCHES_A_SIDE * PATCHES_A_SIDE);
    printf("A patch of six octaves, with normals and colours: %.1f us\n"
           "Its graph alone: %.1f us\nRatio: %.2f\n",
           runners[0].median * to_micros, runners[1].median * to_micros,
           runners[0].median / runners[1].median);
    vertex_grid_free(&trial.swatch);
    patch_builder_free(trial.builder);
    free(memory);
}

static void race_threads(const ColourGraphs *palette)
{
    Trial trials[] = {{palette, .threads = 1}, {palette, .threads = 2}};
    TimedTask runners[] = {{build_planet, .context = &trials[0]},
                           {build_planet, .context = &trials[1]}};
    bench_time_tasks(runners, COUNT_OF(runners), ROUNDS, BENCH_WALL_TIME);
    printf("A whole planet at level %d, welded: %.1f ms on one thread, %.1f ms on two\n"
           "Ratio: %.2f, and %.2f between the fastest runs\n",
           WHOLE_LEVEL, runners[0].median * 1e3, runners[1].median * 1e3,
           runners[0].median / runners[1].median, runners[0].fastest / runners[1].fastest);
    printf("Processor time of two threads against one: %.2f\n",
           trials[1].processor_time / trials[0].processor_time);
}

int main(void)
{
    Scene *scene = NULL;
    Planet *planet = NULL;
    ColourGraphs palette;
    require(scene_parse(scene_text, strlen(scene_text), NULL, 0, &scene, NULL) == TARSUS_OK
                && planet_create(&scene_sim(scene)->terrain, 1, &planet, NULL) == TARSUS_OK
                && colour_graphs_create(planet, scene_surface(scene), 1, &palette, NULL)
                    == TARSUS_OK,
            "make the planet");
    race_patches(&palette);
    race_threads(&palette);
    colour_graphs_free(&palette);
    planet_free(planet);
    scene_free(scene);
    return EXIT_SUCCESS;
}
