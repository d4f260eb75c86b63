/* How nodes are linked, shared and sampled, and what is said when they cannot be. */
#include "base/random.h"
#include "terrain/graph/program.h"
#include "terrain/ground.h"

#include <stdlib.h>

#define MIXED                                                                                      \
    "'size': [200, 120], 'resolution': [401, 331], 'height_scale': 3, "                            \
    "'nodes': {'hills': {'type': 'ridged', 'frequency': 3, 'octaves': 3}, "                        \
    "'worn': {'type': 'erode', 'input': 'hills', 'resolution': 33, 'talus_angle': 3}}, "           \
    "'height': {'type': 'add', 'inputs': ['worn', {'type': 'position', 'axis': 'z'}, "             \
    "{'type': 'translate', 'offset': [0.1, 0, 0.2], 'input': {'type': 'scale', 'factor': 0.7, "    \
    "'input': {'type': 'multiply', 'inputs': ['hills', 'worn']}}}, "                               \
    "{'type': 'displace', 'amount': 0.1, 'inputs': ['worn', 'hills', 0, 'hills']}]}"

#define HUGE_AT_THE_MIDDLE "{'type': 'exponent', 'exponent': -10, 'input': 'near'}"
#define NEAR "'near': {'type': 'add', 'inputs': [{'type': 'position', 'axis': 'z'}, 1e-5]}"

static const struct {
    const char *keys, *message;
} refusals[] = {
    {"'height': {'type': 'abs'}", "1:14: terrain.height: abs needs the key input"},
    {"'height': {'type': 'add', 'inputs': [1]}",
     "1:14: terrain.height: add takes 2 or more inputs, as [a, b, ...], but has 1"},
    {"'height': {'type': 'abs', 'input': {'type': 'blend', 'inputs': [1, 2]}}",
     "1:40: terrain.height.input: blend takes 3 inputs, as [a, b, w], but has 2"},
    {"'nodes': {'spare': {'type': 'divide', 'inputs': [1, 2, 3]}}",
     "1:24: terrain.nodes.spare: divide takes 2 inputs"},
    {"'height': {'type': 'min', 'inputs': [1, 'hils']}, 'nodes': {'hills': 1}",
     "1:54: terrain.height.inputs.1: terrain.nodes has no 'hils'; did you mean hills?"},
    {"'nodes': {'a': {'type': 'abs', 'input': 'a'}}", "1:54: terrain.nodes.a.input: a cycle: 'a'"},
    {"'nodes': {'a': {'type': 'max', 'inputs': [0, 'b']}, 'b': {'type': 'erode', 'input': 'a'}}",
     "1:98: terrain.nodes.b.input: a cycle: 'a'"},
    {"'height': {'type': 'rigded'}", "1:33: terrain.height.type: "},
    {"'height': {'type': 'abs', 'inputs': [1]}", "1:40: terrain.height.inputs: only for the type"},
    {"'height': {'type': 'clamp', 'input': 0, 'min': 2, 'max': 1}",
     "1:14: terrain.height: min (2) must not be over max (1)"},
    {"'height': {'type': 'terrace', 'input': 0, 'target': 2}",
     "1:14: terrain.height: target (2) must lie from min (-1) to max (1)"},
    {"'height': {'type': 'curve', 'input': 0, 'points': [[0, 0]]}",
     "1:14: terrain.height: curve needs 2 or more points"},
    {"'height': {'type': 'curve', 'input': 0, 'points': [[1, 0], [1, 1]]}",
     "1:14: terrain.height: points.1 has the in 1, after 1"},
    {"'height': {'type': 'volcanoes', 'count': 10000, 'ejecta': 1000000}",
     "1:14: terrain.height: count times ejecta must be at most"},
};

static void assert_says(const char *message, const char *part)
{
    ck_assert_msg(strstr(message, requoted(part)) != NULL, "wanted: %s\ngot:    %s", part, message);
}

START_TEST(a_bad_graph_is_told_where_and_why)
{
    assert_says(parse_error(formatted("{'terrain': {%s}}", refusals[_i].keys), NULL),
                refusals[_i].message);
}
END_TEST

static const struct {
    const char *keys, *message;
} faults[] = {
    {"'nodes': {" NEAR ", 'spike': " HUGE_AT_THE_MIDDLE "}, "
     "'height': {'type': 'clamp', 'input': 'spike', 'min': 0, 'max': 1}",
     "terrain.nodes.spike: this exponent node gives an infinity at x = -100, z = 0;"},
    {"'nodes': {" NEAR "}, 'height': {'type': 'erode', 'input': " HUGE_AT_THE_MIDDLE "}",
     "terrain.height.input: this exponent node gives an infinity at x = -100, z = 0;"},
    {"'height': {'type': 'min', 'inputs': [0, {'type': 'power', 'inputs': [10, 39]}]}",
     "terrain.height.inputs.1: this power node gives an infinity"},
    {"'nodes': {'big': {'type': 'power', 'inputs': [10, 38.5]}}, 'height': {'type': 'abs', "
     "'input': {'type': 'add', 'inputs': ['big', 'big', {'type': 'invert', 'input': 'big'}]}}",
     "terrain.height.input: this add node gives an infinity"},
    {"'height': {'type': 'displace', 'amount': 1e6, 'inputs': [{'type': 'fbm'}, "
     "{'type': 'power', 'inputs': [10, 38]}, 0, 0]}",
     "terrain.height: this displace node gives an infinity"},
    {"'height': {'type': 'displace', 'inputs': [{'type': 'fbm', 'frequency': 1000}, "
     "{'type': 'power', 'inputs': [10, 38]}, 0, 0]}",
     "terrain.height.inputs.0: this fbm node gives a NaN"},
    {"'height': {'type': 'multiply', 'inputs': [1e6, 1e6]}",
     "terrain.height: gives a height of 1e+12 at x = -100, z = -100, past the limit"},
};

START_TEST(a_fault_names_the_node_that_made_it)
{
    const char *keys = formatted("'resolution': 513, %s", faults[_i].keys);
    const char *message = ground_error(keys, 1);
    assert_says(message, faults[_i].message);
    assert_says(message, ":1:");
    ck_assert_str_eq(ground_error(keys, 4), message);
}
END_TEST

/* `levels` nodes, each of which uses the one before it twice: once as it is, and once as `use`. */
static const char *tower(int levels, const char *before, const char *after)
{
    const char *nodes = "'n0': {'type': 'fbm'}";
    for (int i = 1; i <= levels; i++) {
        nodes = formatted("%s, 'n%d': {'type': 'max', 'inputs': ['n%d', %s'n%d'%s]}", nodes, i,
                          i - 1, before, i - 1, after);
    }
    return formatted("'resolution': 9, 'nodes': {%s}, 'height': 'n%d'", nodes, levels);
}

START_TEST(a_shared_node_is_computed_once)
{
    const TerrainDef *terrain = terrain_of(tower(60, "", ""));
    GraphProgram program;
    ck_assert_int_eq(program_compile(terrain, terrain->height, ON_GRID, &program, NULL), TARSUS_OK);
    ck_assert_int_eq(program.count, 2 + 60);
    ck_assert_int_eq(program.slot_count, 2);
    program_free(&program);
    assert_same_heights(heights_of(terrain, 1), ground(tower(0, "", "")));
}
END_TEST

START_TEST(a_graph_that_doubles_at_each_level_is_refused)
{
    assert_says(ground_error(tower(60, "{'type': 'warp', 'inputs': [", ", 0.5]}"), 1),
                "terrain.nodes.n60: takes over 30000 steps");
}
END_TEST

START_TEST(bits_do_not_depend_on_threads_or_code_path)
{
    assert_same_everywhere(terrain_of(MIXED));
}
END_TEST

typedef struct {
    const TerrainDef *terrain;
    Heights heights;
    Sampler *sampler;
    SamplerScratch *scratch;
} Mixed;

static Mixed mixed_open(void)
{
    Mixed mixed = {.terrain = terrain_of(MIXED)};
    mixed.heights = heights_of(mixed.terrain, 1);
    ck_assert_int_eq(sampler_of_heights(mixed.terrain, 1, &mixed.sampler, NULL), TARSUS_OK);
    mixed.scratch = sampler_scratch(mixed.sampler);
    return mixed;
}

static void mixed_close(Mixed mixed)
{
    sampler_scratch_free(mixed.scratch);
    sampler_free(mixed.sampler);
}

START_TEST(bits_do_not_depend_on_the_window)
{
    const Mixed mixed = mixed_open();
    const int columns = mixed.heights.columns;
    const int rows = mixed.heights.rows;
    float *out = until_exit(calloc((size_t)mixed.heights.count, sizeof *out));
    Random random = {.seed = 3};
    for (int round = 0; round < 40; round++) {
        Window window = {{columns, rows},
                         .columns = random_int(&random, 1, round % 2 == 0 ? 5 : columns),
                         .rows = random_int(&random, 1, round % 3 == 0 ? rows : 20)};
        window.first_column = random_int(&random, 0, columns - window.columns);
        window.first_row = random_int(&random, 0, rows - window.rows);
        ck_assert(sampler_fill(mixed.sampler, mixed.scratch, &window, out, (size_t)columns, NULL)
                  == TARSUS_OK);
        for (int row = 0; row < window.rows; row++) {
            const int start = row * columns;
            const int corner = window.first_row * columns + window.first_column;
            ck_assert_mem_eq(&out[start], &mixed.heights.at[corner + start],
                             (size_t)window.columns * sizeof *out);
        }
    }
    mixed_close(mixed);
}
END_TEST

START_TEST(points_agree_with_the_lattice)
{
    const Mixed mixed = mixed_open();
    const size_t count = (size_t)mixed.heights.count;
    float *x = until_exit(calloc(4 * count, sizeof *x));
    float *z = x + 2 * count;
    float *out = x + 3 * count;
    for (int row = 0, i = 0; row < mixed.heights.rows; row++) {
        for (int column = 0; column < mixed.heights.columns; column++, i++) {
            x[i] = (float)(column / 400.0 - 0.5);
            z[i] = (float)((row / 330.0 - 0.5) * 120 / 200);
        }
    }
    const float *p[] = {x, x + count, z};
    ck_assert(sampler_fill_points(mixed.sampler, mixed.scratch, p, count, out, NULL) == TARSUS_OK);
    float worst = 0;
    for (size_t i = 0; i < count; i++) {
        worst = fmaxf(worst, fabsf(out[i] - mixed.heights.at[i]));
    }
    ck_assert_double_lt((double)worst, 2e-4);
    mixed_close(mixed);
}
END_TEST

START_TEST(each_node_can_be_sampled_alone)
{
    const Mixed mixed = mixed_open();
    const int resolution[] = {20, 13};
    float wanted[20 * 13];
    float got[COUNT_OF(wanted)];
    for (int i = 0; i < mixed.terrain->height->count; i++) {
        const Graph graph = {mixed.terrain->height->nodes, i + 1};
        Sampler *fresh = NULL;
        Sampler *part = NULL;
        ck_assert(sampler_of_graph(mixed.terrain, &graph, 1, &fresh, NULL) == TARSUS_OK
                  && sampler_of_node(mixed.sampler, i, &part, NULL) == TARSUS_OK
                  && sampler_fill_map(fresh, resolution, 1, wanted, NULL) == TARSUS_OK
                  && sampler_fill_map(part, resolution, 1, got, NULL) == TARSUS_OK);
        ck_assert_mem_eq(got, wanted, sizeof wanted);
        sampler_free(fresh);
        sampler_free(part);
    }
    mixed_close(mixed);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_bad_graph_is_told_where_and_why, 0, COUNT_OF(refusals));
    tcase_add_loop_test(tests, a_fault_names_the_node_that_made_it, 0, COUNT_OF(faults));
    tcase_add_test(tests, a_shared_node_is_computed_once);
    tcase_add_test(tests, a_graph_that_doubles_at_each_level_is_refused);
    tcase_add_test(tests, bits_do_not_depend_on_threads_or_code_path);
    tcase_add_test(tests, bits_do_not_depend_on_the_window);
    tcase_add_test(tests, points_agree_with_the_lattice);
    tcase_add_test(tests, each_node_can_be_sampled_alone);
}
