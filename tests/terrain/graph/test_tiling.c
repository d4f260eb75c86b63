/* Tileable maps. Their edges have the same bits by construction, so the tests look beside them. */
#include "base/random.h"
#include "noise/noise.h"
#include "terrain/ground.h"

#define TILE "'tileable': true, 'size': [200, 130], 'resolution': [257, 161], "
#define HILLS "{'type': 'fbm', 'frequency': 2.3, 'octaves': 2, 'seed': 1}"
#define CONES "{'type': 'volcanoes', 'ejecta': 20000, 'step_distance': 0.6, 'resolution': 65}"
#define SCREE                                                                                      \
    "{'type': 'erode', 'creep': 0.02, 'talus_angle': 1, 'resolution': 66, 'input': " HILLS "}"

/* The height at vertex `at` of line number `line` along an axis, counting on round the map. */
static double along(Heights heights, int axis, int line, int at)
{
    const int period = (axis == 0 ? heights.columns : heights.rows) - 1;
    at = (at + period) % period;
    return axis == 0 ? height_at(heights, at, line) : height_at(heights, line, at);
}

/* How sharply the ground bends on crossing vertex `at`, summed over all lines. */
static double bend(Heights heights, int axis, int at)
{
    double sum = 0;
    for (int line = 0; line < (axis == 0 ? heights.rows : heights.columns); line++) {
        sum += fabs(along(heights, axis, line, at - 1) - 2 * along(heights, axis, line, at)
                    + along(heights, axis, line, at + 1));
    }
    return sum;
}

static void assert_seamless(Heights heights)
{
    const size_t row_bytes = (size_t)heights.columns * sizeof(float);
    ck_assert_mem_eq(heights.at, heights.at + heights.count - heights.columns, row_bytes);
    for (int row = 0; row < heights.rows; row++) {
        ck_assert(height_at(heights, 0, row) == height_at(heights, heights.columns - 1, row));
    }
    for (int axis = 0; axis < 2; axis++) {
        double inside = 0;
        for (int at = 2; at < (axis == 0 ? heights.columns : heights.rows) - 2; at++) {
            inside = greater(inside, bend(heights, axis, at));
        }
        ck_assert_double_gt(inside, 0);
        ck_assert_double_le(bend(heights, axis, 0), 1.5 * inside);
    }
}

static const char *random_generator(int number, Random *random)
{
    const double frequency = random_between(random, 0.3, 6);
    const double lacunarity = random_between(random, 1.3, 2.4);
    const double center = random_between(random, -1e7, 1e7);
    return formatted("{'type': 'fbm', 'noise': '%s', 'dimensions': %d, 'frequency': %g, "
                     "'lacunarity': %g, 'octaves': 2, 'center': [%.2f, %.2f, -3.3]}",
                     noise_kind_name((NoiseKind)(number / 2)), 2 + number % 2, frequency,
                     lacunarity, center, center / 3);
}

START_TEST(generators_wrap_however_they_are_moved)
{
    static const char *const around[][2] = {
        {"", ""},
        {"{'type': 'translate', 'offset': [0.37, 0.2, -5.1], 'input': ", "}"},
        {"{'type': 'scale', 'factor': [1.37, 1, -0.6], 'input': ", "}"},
        {"{'type': 'scale', 'factor': 1.2, 'input': {'type': 'displace', 'amount': 0.1, 'inputs': "
         "[{'type': 'scale', 'factor': 0.7, 'input': ",
         "}, " HILLS ", " HILLS ", " HILLS "]}}"}};
    Random random = {.seed = (uint64_t)_i};
    for (size_t i = 0; i < COUNT_OF(around); i++) {
        const TerrainDef *terrain = terrain_of(formatted(
            TILE "'height': %s%s%s", around[i][0], random_generator(_i, &random), around[i][1]));
        assert_seamless(heights_of(terrain, 1));
        assert_same_everywhere(terrain);
    }
}
END_TEST

typedef struct {
    double contrast, slopes[2];
} Texture;

static Texture texture_of(Heights heights)
{
    const double mean = heights_sum(heights) / heights.count;
    double sums[3] = {0};
    for (int row = 1; row < heights.rows; row++) {
        for (int i = 1; i < heights.columns; i++) {
            const double height = height_at(heights, i, row);
            sums[0] += square(height - mean);
            sums[1] += square(height - height_at(heights, i - 1, row));
            sums[2] += square(height - height_at(heights, i, row - 1));
        }
    }
    return (Texture){sqrt(sums[0]), {sqrt(sums[1]), sqrt(sums[2])}};
}

START_TEST(noise_keeps_its_contrast_and_size)
{
    const char *map = formatted("'size': [200, 130], 'resolution': 257, 'height': {'type': 'fbm', "
                                "'noise': '%s', 'dimensions': %d, 'frequency': 33.3, 'octaves': 1}",
                                noise_kind_name((NoiseKind)(_i / 2)), 2 + _i % 2);
    const Texture plain = texture_of(ground(map));
    const Texture tiled = texture_of(ground(formatted("'tileable': true, %s", map)));
    ck_assert_double_eq_tol(tiled.contrast / plain.contrast, 1, 0.12);
    ck_assert_double_eq_tol(tiled.slopes[0] / plain.slopes[0], 1, 0.12);
    ck_assert_double_eq_tol(tiled.slopes[1] / plain.slopes[1], 1, 0.12);
}
END_TEST

START_TEST(a_thin_map_is_no_steeper_across)
{
    const Texture texture =
        texture_of(ground("'tileable': true, 'size': [200, 4], 'height': " HILLS));
    ck_assert_double_gt(texture.slopes[0], 0);
    ck_assert_double_eq(texture.slopes[1], 0);
}
END_TEST

static const char *const wrapping[] = {HILLS, CONES, SCREE};

START_TEST(translate_rolls_the_map_and_displace_agrees)
{
    const Heights plain = ground(formatted(TILE "'height': %s", wrapping[_i]));
    const Heights rolled = ground(
        formatted(TILE "'height': {'type': 'translate', 'offset': [-2.75, 0.325], 'input': %s}",
                  wrapping[_i]));
    const Heights displaced = ground(formatted(
        TILE "'height': {'type': 'displace', 'amount': 1, 'inputs': [%s, 1.25, 0, -0.325]}",
        wrapping[_i]));
    assert_seamless(plain);
    double worst = 0;
    for (int row = 0; row < plain.rows; row++) {
        for (int i = 0; i < plain.columns; i++) {
            const double wanted = height_at(plain, (i + 64) % 256, (row + 80) % 160);
            worst = greater(worst, fabs(height_at(rolled, i, row) - wanted));
            worst = greater(worst, fabs(height_at(displaced, i, row) - wanted));
        }
    }
    ck_assert_double_lt(worst, 1e-4);
}
END_TEST

START_TEST(no_stone_is_lost_over_an_edge)
{
    const Heights heights =
        ground("'tileable': true, 'resolution': 65, 'height': {'type': 'volcanoes', "
               "'count': 5, 'ejecta': 4096, 'deposit': 1, 'step_distance': 3, 'resolution': 65}");
    double sum = 0;
    for (int i = 0; i < 64 * 64; i++) {
        sum += height_at(heights, i % 64, i / 64);
    }
    ck_assert_double_eq(sum * square(512.0 / 64), 5 * 4096);
}
END_TEST

static const char *const refusals[][2] = {
    {"'terrain': {" TILE "'height': {'type': 'abs', 'input': {'type': 'position', 'axis': 'z'}}}",
     "terrain.height.input: a position along z cannot tile"},
    {"'terrain': {" TILE "'height': {'type': 'erode', 'input': {'type': 'position'}}}",
     "terrain.height.input: a position along x cannot tile"},
    {"'terrain': {" TILE "'height': {'type': 'warp', 'inputs': [" HILLS ", 0.1]}}",
     "terrain.height: a warp cannot tile"},
    {"'terrain': {" TILE
     "'height': {'type': 'scale', 'factor': 1.5, 'input': {'type': 'translate', "
     "'input': " CONES "}}}",
     "terrain.height: this scale cannot tile"},
    {"'terrain': {" TILE "'height': {'type': 'erode', 'resolution': 2, 'input': 1}}",
     "terrain.height: this erode node cannot tile"},
    {"'terrain': {'tileable': true}, 'plants': [{'density': {'type': 'position'}}]",
     "plants.0.density: a position along x cannot tile"},
    {"'terrain': {'shape': 'planet', 'tileable': true}",
     "terrain.tileable: only for the shape flat"}};

START_TEST(what_cannot_wrap_is_refused_by_name)
{
    const char *message = parse_error(formatted("{%s}", refusals[_i][0]), NULL);
    ck_assert_msg(strstr(message, refusals[_i][1]) != NULL, "%s", message);
}
END_TEST

START_TEST(fractions_that_make_a_whole_wrap)
{
    assert_seamless(ground(TILE "'height': {'type': 'scale', 'factor': 0.1, 'input': "
                                "{'type': 'scale', 'factor': [30, 1, -10], 'input': " CONES "}}"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, generators_wrap_however_they_are_moved, 0, 2 * NOISE_KINDS);
    tcase_add_loop_test(tests, noise_keeps_its_contrast_and_size, 0, 2 * NOISE_KINDS);
    tcase_add_test(tests, a_thin_map_is_no_steeper_across);
    tcase_add_loop_test(tests, translate_rolls_the_map_and_displace_agrees, 0, COUNT_OF(wrapping));
    tcase_add_test(tests, no_stone_is_lost_over_an_edge);
    tcase_add_loop_test(tests, what_cannot_wrap_is_refused_by_name, 0, COUNT_OF(refusals));
    tcase_add_test(tests, fractions_that_make_a_whole_wrap);
}
