/* The time of one simulation step: on hills against Embree casting only that step's 16 ground
 * rays, and then the mean and the worst step of each example scene. */
#include "base/bench_timer.h"
#include "base/scalar.h"
#include "scene/scene.h"
#include "support/require.h"
#include "terrain/build/terrain_build.h"

#if __has_include(<embree4/rtcore.h>)
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

#define SCENE "scenes/hills.json"
#define EXAMPLES "scenes/*.json"

enum { ROUNDS = 41, EXAMPLE_WALKS = 7, RAYS_PER_STEP = 16, MAX_STEPS = 1 << 14 };

typedef struct {
    const SimDef *def;
    Lattice lattice;
    Sim *sims[ROUNDS + 1]; /* Stood beforehand, one for each round and one to warm up. */
    int next_sim;
    RTCScene triangles;
    Vec3 origins[MAX_STEPS * RAYS_PER_STEP];
    int ray_count, hits;
} Trial;

static Sim *stand(const Trial *trial)
{
    Sim *sim = NULL;
    Error error;
    require_ok(sim_create(trial->def, &trial->lattice, 1, &sim, &error), &error);
    return sim;
}

/* A ray over each leg's target and one over each foot, as a game would cast them. */
static void record_rays(Trial *trial)
{
    Sim *sim = stand(trial);
    const Vec3 above = vec(0, trial->def->spider.max_step_height, 0);
    while (!sim_finished(sim) && sim_step_count(sim) < MAX_STEPS) {
        sim_step(sim, NULL);
        const Pose *pose = sim_pose(sim);
        for (int leg = 0; leg < RAYS_PER_STEP / 2; leg++) {
            trial->origins[trial->ray_count++] = vec_add(pose->legs[leg].target, above);
            trial->origins[trial->ray_count++] = vec_add(pose->legs[leg].foot, above);
        }
    }
    sim_destroy(sim);
}

static RTCScene triangulate(RTCDevice device, const Lattice *lattice)
{
    const unsigned columns = (unsigned)lattice->columns;
    const unsigned rows = (unsigned)lattice->rows;
    RTCGeometry mesh = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE);
    float *vertex = rtcSetNewGeometryBuffer(mesh, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3,
                                            3 * sizeof(float), (size_t)columns * rows);
    unsigned *index =
        rtcSetNewGeometryBuffer(mesh, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3,
                                3 * sizeof(unsigned), (size_t)2 * (columns - 1) * (rows - 1));
    for (unsigned row = 0, at = 0; row < rows; row++) {
        for (unsigned column = 0; column < columns; column++, at++) {
            *vertex++ = (float)(lattice->size_x * (column / (columns - 1.0) - 0.5));
            *vertex++ = lattice->heights[at];
            *vertex++ = (float)(lattice->size_z * (row / (rows - 1.0) - 0.5));
            const unsigned corners[] = {at, at + columns + 1, at + 1,
                                        at, at + columns,     at + columns + 1};
            for (size_t i = 0; i < COUNT_OF(corners) && row + 1 < rows && column + 1 < columns;
                 i++) {
                *index++ = corners[i];
            }
        }
    }
    rtcCommitGeometry(mesh);
    RTCScene scene = rtcNewScene(device);
    rtcSetSceneBuildQuality(scene, RTC_BUILD_QUALITY_HIGH);
    rtcAttachGeometry(scene, mesh);
    rtcReleaseGeometry(mesh);
    rtcCommitScene(scene);
    return scene;
}

static void walk(void *context)
{
    Trial *trial = context;
    Sim *sim = trial->sims[trial->next_sim++];
    for (int ray = 0; ray < trial->ray_count; ray += RAYS_PER_STEP) {
        sim_step(sim, NULL);
    }
}

static void cast(void *context)
{
    Trial *trial = context;
    trial->hits = 0;
    for (const Vec3 *origin = trial->origins; origin < trial->origins + trial->ray_count;
         origin++) {
        struct RTCRayHit ray = {.ray = {.org_x = (float)origin->x,
                                        .org_y = (float)origin->y,
                                        .org_z = (float)origin->z,
                                        .dir_y = -1,
                                        .tfar = (float)(2 * trial->def->spider.max_step_height),
                                        .mask = ~0U},
                                .hit = {.geomID = RTC_INVALID_GEOMETRY_ID}};
#if RTC_VERSION_MAJOR >= 4
        rtcIntersect1(trial->triangles, &ray, NULL);
#else
        struct RTCIntersectContext query;
        rtcInitIntersectContext(&query);
        rtcIntersect1(trial->triangles, &query, &ray);
#endif
        trial->hits += ray.hit.geomID != RTC_INVALID_GEOMETRY_ID;
    }
}

static void compare_with_embree(void)
{
    static Trial trial;
    Scene *scene = NULL;
    Error error;
    require_ok(scene_load(SCENE, NULL, 0, &scene, &error), &error);
    trial.def = scene_sim(scene);
    require_ok(lattice_build(&trial.def->terrain, 0, &trial.lattice, &error), &error);
    record_rays(&trial);
    for (size_t i = 0; i < COUNT_OF(trial.sims); i++) {
        trial.sims[i] = stand(&trial);
    }
    RTCDevice device = rtcNewDevice("threads=1");
    trial.triangles = triangulate(device, &trial.lattice);

    TimedTask runners[] = {{.run = walk, .context = &trial}, {.run = cast, .context = &trial}};
    bench_time_tasks(runners, COUNT_OF(runners), ROUNDS, BENCH_THREAD_TIME);

    const int steps = trial.ray_count / RAYS_PER_STEP;
    printf("A step of eight legs on %s, with no output (median of %d walks of %d steps)\n", SCENE,
           ROUNDS, steps);
    printf("  the whole step        %6.2f us\n", runners[0].median / steps * 1e6);
    printf("  Embree, 16 rays alone %6.2f us (%d of %d hit)\n", runners[1].median / steps * 1e6,
           trial.hits, trial.ray_count);
    printf("  ratio                 %6.2f\n", runners[0].median / runners[1].median);

    rtcReleaseScene(trial.triangles);
    rtcReleaseDevice(device);
    for (size_t i = 0; i < COUNT_OF(trial.sims); i++) {
        sim_destroy(trial.sims[i]);
    }
    lattice_free(&trial.lattice);
    scene_free(scene);
}

/* Walks the scene once, and lowers least[i] to the seconds that step i + 1 took if that is less.
 * Returns the number of steps. */
static int64_t time_each_step(const SimDef *def, const Lattice *lattice, double least[MAX_STEPS])
{
    Sim *sim = NULL;
    Error error;
    require_ok(sim_create(def, lattice, 1, &sim, &error), &error);
    int64_t steps = 0;
    for (; !sim_finished(sim); steps++) {
        require(steps < MAX_STEPS, "time so long a walk");
        const double start = bench_now(BENCH_THREAD_TIME);
        require_ok(sim_step(sim, &error), &error);
        least[steps] = lesser(least[steps], bench_now(BENCH_THREAD_TIME) - start);
    }
    sim_destroy(sim);
    return steps;
}

/* A walk is deterministic, so a step does the same work in every repeat. Its least time is the one
 * that other programs disturbed least, and so the worst step is the walk's own. */
static void time_example(const char *path)
{
    static double least[MAX_STEPS];
    for (size_t i = 0; i < COUNT_OF(least); i++) {
        least[i] = HUGE_VAL;
    }
    Scene *scene = NULL;
    Lattice lattice = {0};
    Error error;
    require_ok(scene_load(path, NULL, 0, &scene, &error), &error);
    const SimDef *def = scene_sim(scene);
    require_ok(terrain_build(&def->terrain, 1, &lattice, &error), &error);
    int64_t steps = 0;
    for (int i = 0; i < EXAMPLE_WALKS; i++) {
        steps = time_each_step(def, &lattice, least);
    }

    double total = 0;
    int64_t worst = 0;
    for (int64_t i = 0; i < steps; i++) {
        total += least[i];
        worst = least[i] > least[worst] ? i : worst;
    }
    printf("  %-27s %6lld %9.1f %10.3f %10.2f\n", path, (long long)steps,
           total / (double)steps * 1e6, least[worst] * 1e3, (double)(worst + 1) / def->rate);
    terrain_free(&lattice);
    scene_free(scene);
}

static void time_examples(void)
{
    glob_t found;
    require(glob(EXAMPLES, 0, NULL, &found) == 0, "find " EXAMPLES);
    printf("\nSteps of the example scenes, with no output (each step's least time in %d walks)\n",
           EXAMPLE_WALKS);
    printf("  %-27s %6s %9s %10s %10s\n", "scene", "steps", "mean (us)", "worst (ms)", "at (s)");
    for (size_t i = 0; i < found.gl_pathc; i++) {
        time_example(found.gl_pathv[i]);
    }
    globfree(&found);
}

int main(void)
{
    compare_with_embree();
    time_examples();
    return EXIT_SUCCESS;
}
