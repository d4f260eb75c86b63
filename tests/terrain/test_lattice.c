/* Flat terrains built from noise, against a plain version of docs/terrain.md. */
#include "base/random.h"
#include "support/suite.h"
#include "terrain/graph/graph.h"
#include "terrain/lattice.h"

#include <stdlib.h>

typedef struct {
    Node node;
    Graph graph;
    TerrainDef def;
} Ground;

static void random_ground(Ground *ground, int seed, int longest_side)
{
    Random random = {.seed = (uint64_t)seed};
    *ground = (Ground){.node = {.type = NODE_LAYERED}, .graph = {&ground->node, 1}};
    Generator *generator = &ground->node.generator;
    generator->noise = (NoiseKind)(seed % NOISE_KINDS);
    generator->jitter = 1;
    generator->dimensions = 2 + seed / NOISE_KINDS % 2;
    generator->frequency = random_between(&random, 0.5, 5);
    generator->octaves = random_int(&random, 1, 4);
    generator->lacunarity = random_between(&random, 0.5, 2.2);
    generator->persistence = random_between(&random, 0.1, 1.1);
    generator->center.x = random_between(&random, -9, 9);
    generator->center.y = random_between(&random, -9, 9);
    generator->center.z = random_between(&random, -9, 9);
    generator->seed = (uint32_t)random_bits(&random);
    ground->node.amplitude = random_between(&random, 0.8, 2);
    ground->node.min_value = random_between(&random, -0.2, 0.4);
    ground->node.strength = random_between(&random, -9, 9);
    for (int axis = 0; axis < 2; axis++) {
        ground->def.size[axis] = random_between(&random, 100, 200);
        ground->def.resolution[axis] = random_int(&random, longest_side / 2, longest_side);
    }
    ground->def.height_scale = random_between(&random, 0.5, 2);
    ground->def.seed = (uint32_t)random_bits(&random);
    ground->def.height = &ground->graph;
}

static Lattice built(const TerrainDef *def, int threads)
{
    Lattice lattice;
    Error error = {""};
    ck_assert_msg(lattice_build(def, threads, &lattice, &error) == TARSUS_OK, "%s", error.message);
    return lattice;
}

static size_t vertex_count(const Lattice *lattice)
{
    return (size_t)lattice->columns * (size_t)lattice->rows;
}

/* docs/terrain.md, one point at a time and in doubles. */
static double plain_height(const TerrainDef *def, const Node *node, double x, double z)
{
    const Generator *generator = &node->generator;
    double sum = 0;
    for (int i = 0; i < generator->octaves; i++) {
        const uint64_t key =
            random_at((uint64_t)def->seed * 0x100000000 + generator->seed, (uint64_t)i);
        const double frequency = generator->frequency * pow(generator->lacunarity, i);
        const Vec3 p = vec(x / def->size[0], 0, z / def->size[0]);
        const Vec3 unshifted = vec_along(generator->center, p, frequency);
        float at[3];
        for (int axis = 0; axis < 3; axis++) {
            const double offset = ldexp((double)random_at(key, (uint64_t)axis + 1), -64);
            at[axis] = (float)(vec_axis(unshifted, axis) + offset);
        }
        const float *coords[] = {&at[0], generator->dimensions == 3 ? &at[1] : &at[2], &at[2]};
        float noise = NAN;
        tarsus_noise_points(generator->noise, (uint32_t)random_at(key, 0), generator->dimensions,
                            coords, 1, &noise);
        sum += pow(generator->persistence, i) * ((double)noise + 1) / 2;
    }
    return def->height_scale * node->strength * fmax(0, node->amplitude * sum - node->min_value);
}

START_TEST(heights_follow_the_plain_formula)
{
    Ground ground;
    random_ground(&ground, _i, _i % 3 == 0 ? 150 : 4 + _i);
    Lattice lattice = built(&ground.def, 1);
    ck_assert(lattice.size_x == ground.def.size[0] && lattice.size_z == ground.def.size[1]);
    ck_assert(lattice.columns == ground.def.resolution[0]);
    ck_assert(lattice.rows == ground.def.resolution[1]);
    double worst = 0;
    float lowest = INFINITY;
    float highest = -INFINITY;
    for (int j = 0; j < lattice.rows; j++) {
        for (int i = 0; i < lattice.columns; i++) {
            const double x = lattice.size_x * ((double)i / (lattice.columns - 1) - 0.5);
            const double z = lattice.size_z * ((double)j / (lattice.rows - 1) - 0.5);
            const float height = lattice.heights[j * lattice.columns + i];
            worst = greater(worst,
                            fabs((double)height - plain_height(&ground.def, &ground.node, x, z)));
            lowest = fminf(lowest, height);
            highest = fmaxf(highest, height);
        }
    }
    const double bound = node_bound(&ground.node) * ground.def.height_scale;
    ck_assert_double_lt(worst, 1e-4 * bound);
    ck_assert(lattice.lowest == lowest && lattice.highest == highest && lowest < highest);
    /* Worley noise reaches 1, and so the bound itself, which ignores rounding. */
    ck_assert_double_le((double)fmaxf(-lowest, highest), bound * (1 + 0x1p-21));
    lattice_free(&lattice);
}
END_TEST

START_TEST(bits_do_not_depend_on_threads_or_code_path)
{
    Ground ground;
    random_ground(&ground, _i, 40);
    ground.def.resolution[0] = 701;
    ground.def.resolution[1] = 290;
    Lattice wanted = built(&ground.def, 1);
    const SimdPath *paths[MAX_SIMD_PATHS];
    const int count = simd_path_list(paths);
    for (int i = 0; i < count; i++) {
        setenv("TARSUS_SIMD", simd_path_name(paths[i]), 1);
        Lattice other = built(&ground.def, 2 + i);
        ck_assert_mem_eq(other.heights, wanted.heights, vertex_count(&wanted) * sizeof(float));
        ck_assert(other.lowest == wanted.lowest && other.highest == wanted.highest);
        lattice_free(&other);
    }
    lattice_free(&wanted);
}
END_TEST

static double correlation(const Lattice *a, const Lattice *b)
{
    double ab = 0;
    double aa = 0;
    double bb = 0;
    for (size_t i = 0; i < vertex_count(a); i++) {
        ab += (double)(a->heights[i] - 0.5F) * (double)(b->heights[i] - 0.5F);
        aa += square((double)(a->heights[i] - 0.5F));
        bb += square((double)(b->heights[i] - 0.5F));
    }
    return ab / sqrt(aa * bb);
}

/* With a lacunarity of 1, a layer shared between two of these would correlate them by a half. */
START_TEST(no_layer_is_shared_between_seeds)
{
    static const uint32_t seeds[][2] = {{0, 0}, {1, 0},        {0, 1},
                                        {1, 1}, {1U << 31, 0}, {0, 1U << 31}};
    Node node = {NODE_LAYERED, .generator = {TARSUS_NOISE_PERLIN, 2, 64, 2, 1, .persistence = 1},
                 .amplitude = 0.5, .strength = 1};
    TerrainDef def = {{1, 1}, {129, 129}, 1, .height = &(Graph){&node, 1}};
    Lattice lattices[COUNT_OF(seeds)];
    for (size_t i = 0; i < COUNT_OF(seeds); i++) {
        def.seed = seeds[i][0];
        node.generator.seed = seeds[i][1];
        lattices[i] = built(&def, 1);
        /* Perlin noise is 0 on its lattice, where the middle would fall without the offsets. */
        ck_assert(lattices[i].heights[vertex_count(&lattices[i]) / 2] != 0.5F);
        for (size_t j = 0; j < i; j++) {
            ck_assert_double_lt(fabs(correlation(&lattices[i], &lattices[j])), 0.1);
        }
    }
    for (size_t i = 0; i < COUNT_OF(seeds); i++) {
        lattice_free(&lattices[i]);
    }
}
END_TEST

START_TEST(level_ground_is_exact_and_never_minus_zero)
{
    const Graph constant = {&(Node){.type = NODE_CONST, .value = 0.75}, 1};
    const TerrainDef def = {{10, 20}, {131, 2}, -2, .height = _i == 0 ? NULL : &constant};
    const float wanted = _i == 0 ? 0 : -1.5F;
    Lattice lattice = built(&def, 0);
    for (size_t i = 0; i < vertex_count(&lattice); i++) {
        ck_assert_mem_eq(&lattice.heights[i], &wanted, sizeof wanted);
    }
    ck_assert_mem_eq(&lattice.lowest, &wanted, sizeof wanted);
    ck_assert_mem_eq(&lattice.highest, &wanted, sizeof wanted);
    lattice_free(&lattice);
    ck_assert_ptr_null(lattice.heights);
}
END_TEST

START_TEST(an_unknown_code_path_is_an_error)
{
    setenv("TARSUS_SIMD", "abacus", 1);
    Lattice lattice;
    const TerrainDef def = {{1, 1}, {2, 2}, .height_scale = 1};
    ck_assert_int_eq(lattice_build(&def, 1, &lattice, NULL), TARSUS_ERROR_INPUT);
    ck_assert_ptr_null(lattice.heights);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, heights_follow_the_plain_formula, 0, 24);
    tcase_add_loop_test(tests, bits_do_not_depend_on_threads_or_code_path, 0, 2 * NOISE_KINDS);
    tcase_add_test(tests, no_layer_is_shared_between_seeds);
    tcase_add_loop_test(tests, level_ground_is_exact_and_never_minus_zero, 0, 2);
    tcase_add_test(tests, an_unknown_code_path_is_an_error);
}
