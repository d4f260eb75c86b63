/*
 * The GLSL that `tarsus shader` writes gives the CPU's heights on Mesa, and its HLSL compiles. With
 * SHADER_ERRORS set, each error is printed. SHADER_SCENES adds scene files, with spaces between.
 */
#include "base/random.h"
#include "base/scalar.h"
#include "noise/derivative.h"
#include "shader/mesa.h"
#include "support/loading.h"
#include "support/shell.h"
#include "terrain/graph/sampler.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#define TOLERANCE 1e-4

enum { FLAT, TILEABLE, PLANET, SHAPES };

/* The flat maps' vertices are exact as floats, so both sides sample the same places. */
static const char *const shapes[SHAPES] = {
    [FLAT] = "'size': [200, 136]",
    [TILEABLE] = "'size': [200, 136], 'tileable': true",
    [PLANET] = "'shape': 'planet', 'radius': 100",
};

#define BAKED "'resolution': 24, 'input': 'a'"

/* The keys of a node of each type, over the nodes a and b. */
static const char *const node_keys[NODE_KINDS] = {
    [NODE_CONST] = "'value': -2.5",
    [NODE_LAYERED] = "'octaves': 3, 'amplitude': 1.5, 'min_value': 1.2, 'strength': -3",
    [NODE_FBM] = "'octaves': 3, 'lacunarity': 2.3, 'persistence': 0.6",
    [NODE_RIDGED] = "'octaves': 2",
    [NODE_BILLOW] = "'octaves': 2",
    [NODE_DAMPED] = "'octaves': 3",
    [NODE_POSITION] = "'axis': 'z'",
    [NODE_ABS] = "'input': 'a'",
    [NODE_INVERT] = "'input': 'a'",
    [NODE_ADD] = "'inputs': ['a', -1, 'b']",
    [NODE_MULTIPLY] = "'inputs': ['a', -2, 'b']",
    [NODE_MIN] = "'inputs': ['a', 0.1, 'b']",
    [NODE_MAX] = "'inputs': ['a', 0.1, 'b']",
    [NODE_SUBTRACT] = "'inputs': ['a', {'type': 'invert', 'input': -1}]",
    [NODE_DIVIDE] = ("'inputs': ['a', {'type': 'add', 'inputs': [2, 'b', {'type': 'divide', "
                     "'inputs': ['a', 0]}]}]"),
    [NODE_POWER] = "'inputs': ['a', {'type': 'add', 'inputs': [2, 'b']}]",
    [NODE_EXPONENT] = "'exponent': 1.7, 'input': 'a'",
    [NODE_CLAMP] = ("'min': -0.2, 'max': 0.4, 'input': {'type': 'clamp', 'max': 0.3, 'input': "
                    "{'type': 'clamp', 'min': -0.3, 'input': {'type': 'clamp', 'input': 'a'}}}"),
    [NODE_BLEND] = "'inputs': ['a', 0.3, {'type': 'multiply', 'inputs': [3, 'b']}]",
    [NODE_WEIGHT] = "'target': -0.3, 'strength': 0.6, 'input': 'a'",
    [NODE_SELECT] = "'target': -0.1, 'range': 0.4, 'input': 'a'",
    [NODE_TERRACE] = "'min': -0.4, 'target': 0.1, 'max': 0.3, 'power': 2.5, 'input': 'a'",
    [NODE_CURVE] = "'points': [[-0.4, 1], [-0.1, 0], [0.1, -0.2], [0.4, 0.7]], 'input': 'a'",
    [NODE_TRANSLATE] = "'offset': [12345.6, 0.2, -0.3], 'input': 'a'",
    [NODE_SCALE] = "'factor': [2.5, 0.5, -1.5], 'input': 'a'",
    [NODE_WARP] = "'inputs': ['a', 'b']",
    [NODE_DISPLACE] = "'amount': 0.2, 'inputs': ['a', 'b', 0.5, 'a']",
    [NODE_IMAGE] = "'file': 'tile.png', 'min': -3, 'max': 2",
    [NODE_ERODE] = BAKED,
    [NODE_VOLCANOES] = "'resolution': 24, 'ejecta': 500",
    [NODE_RIVERS] = BAKED,
    [NODE_FLOW] = BAKED,
    [NODE_SLOPE] = BAKED,
    [NODE_CURVATURE] = BAKED,
    [NODE_OCCLUSION] = BAKED,
    [NODE_LAKE_DEPTH] = BAKED,
    [NODE_SEDIMENT] = "'input': {'type': 'rivers', 'resolution': 64, 'input': 'a'}",
    [NODE_TEMPERATURE] = BAKED,
    [NODE_MOISTURE] = BAKED,
};

static void cpu_heights(const TerrainDef *terrain, float points[POINTS][3], float heights[POINTS])
{
    static float p[3][POINTS];
    Random random = {.seed = 1};
    for (int i = 0; i < POINTS; i++) {
        const int row = i / POINT_COLUMNS;
        Vec3 point = vec(terrain->size[0] * (i % POINT_COLUMNS / (POINT_COLUMNS - 1.0) - 0.5), 0,
                         terrain->size[1] * (row / (POINT_ROWS - 1.0) - 0.5));
        if (is_planet(terrain)) {
            /* The first are the poles, and the edges and corners of the cube. */
            double way[3];
            for (int axis = 0, digits = i; axis < 3; axis++, digits /= 3) {
                way[axis] = i < 27 ? digits % 3 - 1 : 2 * random_unit(&random) - 1;
            }
            point = vec_unit_or(vec(way[0], way[1], way[2]), vec(0, 1, 0));
        }
        for (int axis = 0; axis < 3; axis++) {
            points[i][axis] = p[axis][i] = (float)vec_axis(point, axis);
        }
    }
    Sampler *sampler = NULL;
    ck_assert_int_eq(sampler_of_heights(terrain, 0, &sampler, NULL), TARSUS_OK);
    SamplerScratch *scratch = sampler_scratch(sampler);
    const Status status = is_planet(terrain)
        ? sampler_fill_points(sampler, scratch, (const float *[]){p[0], p[1], p[2]}, POINTS,
                              heights, NULL)
        : sampler_fill_map(sampler, (int[]){POINT_COLUMNS, POINT_ROWS}, 1, heights, NULL);
    ck_assert_int_eq(status, TARSUS_OK);
    sampler_scratch_free(scratch);
    sampler_free(sampler);
}

static void expect_near(const float *wanted, const float *got, const char *label, bool is_level)
{
    double lowest = HUGE_VAL;
    double highest = -HUGE_VAL;
    double worst = 0;
    for (int i = 0; i < POINTS; i++) {
        lowest = lesser(lowest, (double)wanted[i]);
        highest = greater(highest, (double)wanted[i]);
        worst = isfinite(got[i]) ? greater(worst, fabs((double)(got[i] - wanted[i]))) : HUGE_VAL;
    }
    if (getenv("SHADER_ERRORS") != NULL) {
        printf("%.1e %s\n", worst > 0 ? worst / (highest - lowest) : 0, label);
        fflush(stdout);
    }
    ck_assert_msg(is_level || highest > lowest, "%s is level", label);
    ck_assert_msg(worst <= TOLERANCE * (highest - lowest), "%s: is off by %g in a range of %g",
                  label, worst, highest - lowest);
}

/* Leaves a whole HLSL shader for expect_hlsl_compiles(). The versions of GLSL take turns. */
static void expect_same_heights(const char *path, const char *label)
{
    static int count;
    static float points[POINTS][3];
    static float wanted[POINTS];
    static float got[POINTS];
    const TerrainDef *terrain = &scene_sim(loaded(path, NULL))->terrain;
    expect_exit(0,
                formatted("tarsus shader %s -o s.glsl && tarsus shader %s -o s.hlsl", path, path));
    cpu_heights(terrain, points, wanted);
    mesa_heights(count++ % 2 == 0 ? "300 es" : "330 core", file_read("s.glsl", NULL),
                 is_planet(terrain), points, got);
    expect_near(wanted, got, label, graph_is_constant(terrain->height));
    const char *hlsl = file_read("s.hlsl", NULL);
    file_write(formatted("whole%d.hlsl", count),
               formatted("%s%sfloat main(float3 p : TEXCOORD) : SV_Target { return "
                         "tarsus_height(p.%s); }\n",
                         hlsl, example_in(hlsl), is_planet(terrain) ? "xyz" : "xz"));
}

static void expect_hlsl_compiles(void)
{
    const Result result = shell("for file in whole*.hlsl; do glslangValidator -D -V -Od -S frag "
                                "-e main --quiet -o /dev/null $file || exit; done");
    ck_assert_msg(result.status == 0, "%.900s%.900s", result.out, result.err);
}

static void expect_graph(int shape, const char *height)
{
    file_write("s.json",
               double_quoted(formatted(
                   "{'version': 2, 'seed': 5, 'terrain': {%s, 'height_scale': 20, 'height': %s, "
                   "'nodes': {'a': {'type': 'fbm', 'noise': 'value', 'frequency': 4}, "
                   "'b': {'type': 'fbm', 'noise': 'value', 'frequency': 2, 'seed': 1}}}}",
                   shapes[shape], height)));
    expect_same_heights("s.json", formatted("%s: %s", shapes[shape], height));
}

static void begin(void)
{
    shell_begin();
    expect_exit(0,
                "tarsus heightmap walk.json -o tile.png --set terrain.tileable=true "
                "--resolution 30x21");
}

/* On a tileable map, only generators and baked nodes have code of their own. */
static bool is_tried(int shape, NodeKind kind)
{
    return shape == TILEABLE ? node_types[kind].role == ROLE_RASTER
                             : shape == FLAT || kind != NODE_ERODE;
}

START_TEST(every_node_matches)
{
    begin();
    for (NodeKind kind = 0; kind < NODE_KINDS; kind++) {
        ck_assert_msg(node_keys[kind] != NULL, "%s has no shader test", node_types[kind].name);
        if (is_tried(_i, kind)) {
            expect_graph(_i,
                         formatted("{'type': '%s', %s}", node_types[kind].name, node_keys[kind]));
        }
    }
    expect_hlsl_compiles();
}
END_TEST

/*
 * On a flat map the finest octave is 400,000 cells across, and counts as much as the first. On a
 * planet the CPU rounds its positions to floats, so there the octaves must fade.
 */
START_TEST(every_noise_matches_far_out_and_with_many_octaves)
{
    begin();
    for (NoiseKind noise = 0; noise < (NoiseKind)NOISE_KINDS; noise++) {
        for (int dims = _i == PLANET ? 3 : 2; dims <= 3; dims++) {
            expect_graph(_i,
                         formatted("{'type': 'fbm', 'noise': '%s', 'dimensions': %d, 'frequency': "
                                   "3.3, 'center': [987654321.3, -5e7, -123456789.7], %s}",
                                   noise_kind_name(noise), dims,
                                   _i == PLANET
                                       ? "'octaves': 32, 'persistence': 0.6"
                                       : "'octaves': 7, 'lacunarity': 7, 'persistence': 1"));
        }
    }
    expect_hlsl_compiles();
}
END_TEST

START_TEST(every_derivative_matches)
{
    begin();
    for (NoiseKind noise = 0; noise < (NoiseKind)NOISE_KINDS; noise++) {
        for (int dims = _i == PLANET ? 3 : 2; dims <= 3 && noise_has_derivative(noise); dims++) {
            expect_graph(
                _i,
                formatted("{'type': 'translate', 'offset': [0.4, 0.2, 0], 'input': {'type': "
                          "'damped', 'noise': '%s', 'dimensions': %d, 'frequency': 3, "
                          "'octaves': 5, 'damping': 1}}",
                          noise_kind_name(noise), dims));
        }
    }
    expect_hlsl_compiles();
}
END_TEST

START_TEST(maps_match_when_moved_and_past_their_edges)
{
    begin();
    expect_graph(_i,
                 "{'type': 'displace', 'amount': 0.1, 'inputs': [{'type': 'translate', 'offset': "
                 "[0.3, 0.1, -0.2], 'input': {'type': 'scale', 'factor': [2, 1, -3], 'input': "
                 "{'type': 'add', 'inputs': [{'type': 'rivers', " BAKED "}, {'type': 'flow', " BAKED
                 "}, {'type': 'image', 'file': 'tile.png'}]}}}, 'a', 0, 'b']}");
    expect_hlsl_compiles();
}
END_TEST

START_TEST(awkward_names_compile)
{
    begin();
    file_write("s.json",
               double_quoted(
                   "{'name': 'two\\nlines \\\\', 'terrain': {'height': {'type': 'add', 'inputs': "
                   "['float', 'a-b', 'a__b', 'A b', '\xc3\xa9', 'add', 'height']}, 'nodes': {"
                   "'float': {'type': 'fbm'}, 'a-b': 1, 'a__b': {'type': 'abs', 'input': 'float'}, "
                   "'A b': {'type': 'scale', 'factor': 2, 'input': 'float'}, '\xc3\xa9': {'type': "
                   "'billow'}, 'add': -3, 'height': {'type': 'ridged'}}}}"));
    expect_same_heights("s.json", "names");
    const char *shader = file_read("s.glsl", NULL);
    EXPECT_IN(shader, "float node_add = -3.0;");
    EXPECT_IN(shader, "scale node A b ");
    ck_assert_ptr_null(strstr(shader, "perlin"));
    ck_assert_ptr_null(strstr(shader, "vec3 tarsus_"));
    expect_hlsl_compiles();
}
END_TEST

START_TEST(biomes_match)
{
    begin();
    expect_same_heights(formatted("%s/scenes/gaia.json", project_root()), "gaia");
    const char *more = getenv("SHADER_SCENES");
    char path[PATH_MAX];
    for (int used = 0; more != NULL && sscanf(more, "%1023s%n", path, &used) == 1; more += used) {
        expect_same_heights(formatted("%s/%s", project_root(), path), path);
    }
    expect_hlsl_compiles();
}
END_TEST

START_TEST(every_worley_output_matches)
{
    begin();
    for (int output = 0; output < WORLEY_OUTPUTS; output++) {
        expect_graph(_i,
                     formatted("{'type': 'fbm', 'noise': 'worley', 'output': '%s', 'jitter': %g, "
                               "'dimensions': %d, 'frequency': 23, 'octaves': 2}",
                               worley_output_name((WorleyOutput)output), output == 1 ? 1 : 0.8,
                               2 + (output + _i) % 2));
    }
    expect_hlsl_compiles();
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_node_matches, 0, SHAPES);
    tcase_add_loop_test(tests, every_noise_matches_far_out_and_with_many_octaves, 0, SHAPES);
    tcase_add_loop_test(tests, every_worley_output_matches, 0, SHAPES);
    tcase_add_loop_test(tests, every_derivative_matches, 0, SHAPES);
    tcase_add_loop_test(tests, maps_match_when_moved_and_past_their_edges, 0, SHAPES);
    tcase_add_test(tests, awkward_names_compile);
    tcase_add_test(tests, biomes_match);
}
