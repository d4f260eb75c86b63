#include "support/fastnoise.h"

#include "base/bench_timer.h"
#include "base/scalar.h"
#include "support/require.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

/* A generating function ends with the seed and an optional place for the least and greatest value.
 */
struct FastNoise {
    void *file;
    int (*type_count)(void);
    const char *(*type_name)(int type);
    int (*variable_count)(int type);
    const char *(*variable_name)(int type, int variable);
    void *(*create)(int type, unsigned features);
    void (*release)(void *node);
    int (*type_of)(const void *node);
    unsigned (*features_of)(const void *node);
    bool (*set_float)(void *node, int variable, float value);
    bool (*set_int)(void *node, int variable, int value);
    bool (*set_source)(void *node, int slot, const void *source);
    void (*points2)(const void *, float *, int, const float *, const float *, float, float, int,
                    float *);
    void (*points3)(const void *, float *, int, const float *, const float *, const float *, float,
                    float, float, int, float *);
    void (*points4)(const void *, float *, int, const float *, const float *, const float *,
                    const float *, float, float, float, float, int, float *);
    void (*grid2)(const void *, float *, float, float, int, int, float, float, int, float *);
    void (*grid3)(const void *, float *, float, float, float, int, int, int, float, float, float,
                  int, float *);
    void (*grid4)(const void *, float *, float, float, float, float, int, int, int, int, float,
                  float, float, float, int, float *);
    void (*tile)(const void *, float *, int, int, float, float, int, float *);
};

static const struct {
    const char *name;
    size_t offset;
} SYMBOLS[] = {
    {"fnGetMetadataCount", offsetof(FastNoise, type_count)},
    {"fnGetMetadataName", offsetof(FastNoise, type_name)},
    {"fnGetMetadataVariableCount", offsetof(FastNoise, variable_count)},
    {"fnGetMetadataVariableName", offsetof(FastNoise, variable_name)},
    {"fnNewFromMetadata", offsetof(FastNoise, create)},
    {"fnDeleteNodeRef", offsetof(FastNoise, release)},
    {"fnGetMetadataID", offsetof(FastNoise, type_of)},
    {"fnGetActiveFeatureSet", offsetof(FastNoise, features_of)},
    {"fnSetVariableFloat", offsetof(FastNoise, set_float)},
    {"fnSetVariableIntEnum", offsetof(FastNoise, set_int)},
    {"fnSetNodeLookup", offsetof(FastNoise, set_source)},
    {"fnGenPositionArray2D", offsetof(FastNoise, points2)},
    {"fnGenPositionArray3D", offsetof(FastNoise, points3)},
    {"fnGenPositionArray4D", offsetof(FastNoise, points4)},
    {"fnGenUniformGrid2D", offsetof(FastNoise, grid2)},
    {"fnGenUniformGrid3D", offsetof(FastNoise, grid3)},
    {"fnGenUniformGrid4D", offsetof(FastNoise, grid4)},
    {"fnGenTileable2D", offsetof(FastNoise, tile)},
};

/* Its numbers for the instruction sets. */
static const struct {
    const char *path;
    unsigned features;
} FEATURES[] = {{"avx2", 0x3fe}, {"avx512", 0x3ffe}, {"neon", 0x1c000}};

static Status open_library(const char *file, FastNoise *library, Error *error)
{
    library->file = dlopen(file, RTLD_NOW | RTLD_LOCAL);
    if (library->file == NULL) {
        return FAIL(error, TARSUS_ERROR_INPUT, "FASTNOISE2: %s", dlerror());
    }
    for (size_t i = 0; i < COUNT_OF(SYMBOLS); i++) {
        const void *symbol = dlsym(library->file, SYMBOLS[i].name);
        if (symbol == NULL) {
            return FAIL(error, TARSUS_ERROR_INPUT, "FASTNOISE2: %s has no %s; use FastNoise2 1.1",
                        file, SYMBOLS[i].name);
        }
        memcpy((char *)library + SYMBOLS[i].offset, &symbol, sizeof symbol);
    }
    return TARSUS_OK;
}

FastNoiseBuilds fastnoise_load(void)
{
    const char *list = getenv("FASTNOISE2");
    char *files = strdup(list != NULL ? list : "");
    require(files != NULL, "find the memory");
    FastNoiseBuilds builds = {.count = 0};
    char *rest = NULL;
    for (char *file = strtok_r(files, ":", &rest); file != NULL;
         file = strtok_r(NULL, ":", &rest)) {
        require(builds.count < FASTNOISE_MAX_BUILDS, "race so many builds of FastNoise2");
        FastNoise *library = builds.at[builds.count++] = calloc(1, sizeof *library);
        require(library != NULL, "find the memory");
        Error error;
        require_ok(open_library(file, library, &error), &error);
    }
    free(files);
    if (builds.count == 0) {
        printf("To compare with FastNoise2, set FASTNOISE2 to the path of its shared library.\n");
    }
    return builds;
}

void fastnoise_unload(FastNoiseBuilds *builds)
{
    for (int i = 0; i < builds->count; i++) {
        dlclose(builds->at[i]->file);
        free(builds->at[i]);
    }
}

/* NULL if there is no such node. */
static void *create(const FastNoise *library, const char *name, unsigned features)
{
    for (int type = 0; type < library->type_count(); type++) {
        if (strcmp(library->type_name(type), name) == 0) {
            return library->create(type, features);
        }
    }
    return NULL;
}

/* Past the last one if there is no such variable, which the setters then refuse. */
static int variable(const FastNoise *library, const void *node, const char *name)
{
    const int type = library->type_of(node);
    int index = 0;
    while (index < library->variable_count(type)
           && strcmp(library->variable_name(type, index), name) != 0) {
        index++;
    }
    return index;
}

static unsigned features_for(const SimdPath *path)
{
    for (size_t i = 0; i < COUNT_OF(FEATURES); i++) {
        if (strcmp(FEATURES[i].path, simd_path_name(path)) == 0) {
            return FEATURES[i].features;
        }
    }
    return 0;
}

static const char *node_name(const Match *match)
{
    static const char *const names[NOISE_KINDS] = {"Perlin", "Simplex", "Value",
                                                   "CellularDistance"};
    return match->output == TARSUS_WORLEY_CELL ? "CellularValue" : names[match->kind];
}

/* A CellularDistance node returns squared distances unless it is told otherwise. */
static bool set_distances(const FastNoise *library, void *node, tarsus_worley_output output)
{
    enum { EUCLIDEAN = 0, INDEX_0 = 0, INDEX_0_SUB_1 = 2 };
    const int first = output != TARSUS_WORLEY_NEAREST;
    return library->set_int(node, variable(library, node, "Distance Function"), EUCLIDEAN)
        && library->set_int(node, variable(library, node, "Distance Index 0"), first)
        && library->set_int(node, variable(library, node, "Distance Index 1"), !first)
        && library->set_int(node, variable(library, node, "Return Type"),
                            output == TARSUS_WORLEY_DIFFERENCE ? INDEX_0_SUB_1 : INDEX_0);
}

static Status make_node(const FastNoise *library, const Match *match, FastNoiseNode *node,
                        Error *error)
{
    const unsigned features = features_for(match->path);
    void *top = features != 0 ? create(library, node_name(match), features) : NULL;
    bool good = top != NULL && library->features_of(top) == features
        && library->set_float(top, variable(library, top, "Feature Scale"), 1);
    if (good && match->kind == TARSUS_NOISE_WORLEY && match->output != TARSUS_WORLEY_CELL) {
        good = set_distances(library, top, match->output);
    }
    if (good && match->octaves > 1) {
        void *source = top;
        top = create(library, "FractalFBm", features);
        good = top != NULL && library->set_source(top, 0, source)
            && library->set_int(top, variable(library, top, "Octaves"), match->octaves);
        library->release(source);
    }
    *node = (FastNoiseNode){library, top};
    return good ? TARSUS_OK
                : FAIL(error, TARSUS_ERROR_INPUT, "FASTNOISE2: a library has no %s noise for %s",
                       noise_kind_name(match->kind), simd_path_name(match->path));
}

typedef struct {
    const Match *match;
    FastNoiseNode node; /* Ours has none. */
} Side;

static void run_side(void *context)
{
    const Side *side = context;
    side->match->run(side->match->job, side->node.handle != NULL ? &side->node : NULL);
}

Score fastnoise_race(const FastNoiseBuilds *builds, const Match *match)
{
    Side sides[1 + FASTNOISE_MAX_BUILDS] = {{.match = match}};
    TimedTask runners[1 + FASTNOISE_MAX_BUILDS] = {{.run = run_side, .context = &sides[0]}};
    for (int i = 1; i <= builds->count; i++) {
        Error error;
        sides[i].match = match;
        require_ok(make_node(builds->at[i - 1], match, &sides[i].node, &error), &error);
        runners[i] = (TimedTask){.run = run_side, .context = &sides[i]};
    }
    bench_time_tasks(runners, 1 + (size_t)builds->count, match->rounds, BENCH_THREAD_TIME);
    Score score = {runners[0].median, HUGE_VAL};
    for (int i = 1; i <= builds->count; i++) {
        score.theirs = lesser(score.theirs, runners[i].median);
        builds->at[i - 1]->release(sides[i].node.handle);
    }
    return score;
}

void fastnoise_points(const FastNoiseNode *node, Noise noise, const float *const coords[],
                      size_t count, float *out)
{
    const int seed = (int)noise.seed;
    const int n = (int)count;
    if (noise.dims == 2) {
        node->library->points2(node->handle, out, n, coords[0], coords[1], 0, 0, seed, NULL);
    } else if (noise.dims == 3) {
        node->library->points3(node->handle, out, n, coords[0], coords[1], coords[2], 0, 0, 0, seed,
                               NULL);
    } else {
        node->library->points4(node->handle, out, n, coords[0], coords[1], coords[2], coords[3], 0,
                               0, 0, 0, seed, NULL);
    }
}

void fastnoise_grid(const FastNoiseNode *node, Noise noise, const NoiseGrid *grid, float *out)
{
    const int seed = (int)noise.seed;
    float at[NOISE_MAX_DIMS];
    float step[NOISE_MAX_DIMS];
    int n[NOISE_MAX_DIMS];
    for (int axis = 0; axis < NOISE_MAX_DIMS; axis++) {
        at[axis] = (float)(grid->origin[axis] + (double)grid->first[axis] * grid->step[axis]);
        step[axis] = (float)grid->step[axis];
        n[axis] = (int)grid->shape[axis];
    }
    if (noise.dims == 2) {
        node->library->grid2(node->handle, out, at[0], at[1], n[0], n[1], step[0], step[1], seed,
                             NULL);
    } else if (noise.dims == 3) {
        node->library->grid3(node->handle, out, at[0], at[1], at[2], n[0], n[1], n[2], step[0],
                             step[1], step[2], seed, NULL);
    } else {
        node->library->grid4(node->handle, out, at[0], at[1], at[2], at[3], n[0], n[1], n[2], n[3],
                             step[0], step[1], step[2], step[3], seed, NULL);
    }
}

void fastnoise_tile(const FastNoiseNode *node, int seed, int side, double step, float *out)
{
    node->library->tile(node->handle, out, side, side, (float)step, (float)step, seed, NULL);
}
