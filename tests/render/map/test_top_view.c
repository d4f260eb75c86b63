/* Checks the lighting and contours of a top view, and that no way of painting it changes a byte. */
#include "base/random.h"
#include "noise/noise.h"
#include "render/map/hillshade.h"
#include "render/map/top_view.h"
#include "support/files.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

enum { VERTICES = 41, SIDE = 40 };

/* From fewer pixels than the slope's reach to several spans, and from coarser than the lattice to
 * far finer. */
static const int sizes[][2] = {{2, 2}, {23, 9}, {257, 130}, {600, 333}};

/* Steep enough to cast shadows. */
static const Lattice *rough_lattice(void)
{
    Lattice *lattice = until_exit(malloc(sizeof *lattice));
    float *heights = until_exit(malloc(sizeof(float[VERTICES][VERTICES])));
    Random random = {.seed = 3};
    for (int i = 0; i < VERTICES * VERTICES; i++) {
        heights[i] = (float)(6 * random_unit(&random) - 2);
    }
    *lattice = (Lattice){VERTICES, VERTICES, SIDE, SIDE, heights, -2, 4, .planet = NULL};
    return lattice;
}

static Canvas paint(const Lattice *lattice, const int size[2], const ObstacleDef *obstacle)
{
    TopView view;
    ck_assert_int_eq(top_view_create(lattice, whole_map(lattice), size[0], size[1], &view, NULL),
                     TARSUS_OK);
    top_view_paint(&view, obstacle, obstacle != NULL);
    Canvas canvas = view.canvas;
    const size_t bytes = canvas_index(&canvas, 0, canvas.height) * CANVAS_CHANNELS;
    canvas.pixels = memcpy(until_exit(malloc(bytes)), canvas.pixels, bytes);
    top_view_free(&view);
    return canvas;
}

static bool are_same(Canvas a, Canvas b)
{
    return memcmp(a.pixels, b.pixels, canvas_index(&a, 0, a.height) * CANVAS_CHANNELS) == 0;
}

START_TEST(every_instruction_set_paints_the_same_bytes)
{
    const Lattice *lattice = rough_lattice();
    const Canvas first = paint(lattice, sizes[_i], NULL);
    const SimdPath *paths[MAX_SIMD_PATHS];
    for (int i = simd_path_list(paths) - 1; i >= 0; i--) {
        setenv("TARSUS_SIMD", simd_path_name(paths[i]), 1);
        ck_assert(are_same(first, paint(lattice, sizes[_i], NULL)));
    }
    unsetenv("TARSUS_SIMD");
}
END_TEST

/* An obstacle, even one off the map, makes the view hold all its rows of heights at once. */
START_TEST(reusing_rows_of_heights_changes_no_pixel)
{
    const Lattice *lattice = rough_lattice();
    const ObstacleDef far = {.shape = SHAPE_SPHERE, .center = {1000, 0, 0}, .radius = 1};
    const Canvas whole = paint(lattice, sizes[_i], &far);
    ck_assert(are_same(paint(lattice, sizes[_i], NULL), whole));
    TopView view;
    ck_assert_int_eq(
        top_view_create(lattice, whole_map(lattice), whole.width, whole.height, &view, NULL),
        TARSUS_OK);
    const size_t row_size = (size_t)whole.width * CANVAS_CHANNELS;
    for (int y = 0; y < whole.height; y++) {
        ck_assert(memcmp(top_view_paint_row(&view, NULL, 0, y), whole.pixels + (size_t)y * row_size,
                         row_size)
                  == 0);
    }
    top_view_free(&view);
}
END_TEST

START_TEST(both_precisions_light_a_slope_alike)
{
    Random random = {.seed = 5};
    const Colour colour = {150, 178, 138};
    double worst = 0;
    for (int i = 0; i < 1000; i++) {
        const double rise_x = 8 * random_unit(&random) - 4;
        const double rise_z = 8 * random_unit(&random) - 4;
        const Hillshade shade = hillshade_of_light(hillshade_light((float)rise_x, (float)rise_z));
        const Colour lit =
            vec_along(vec_scale(colour, (double)shade.lit), shade_colour, (double)shade.shaded);
        worst = greater(
            worst, vec_distance(lit, hillshade_colour(colour, hillshade_normal(rise_x, rise_z))));
    }
    ck_assert_double_lt(worst, 1e-3);
}
END_TEST

/* A slope from 0 to 16 has lines at heights 1 to 15, which are the only dips along a row. */
START_TEST(a_slope_has_a_contour_at_each_whole_height_within_it)
{
    static float heights[] = {0, 16, 0, 16};
    const Lattice lattice = {2, 2, 400, 400, heights, 0, 16, .planet = NULL};
    const Canvas canvas = paint(&lattice, (int[]){640, 4}, NULL);
    for (size_t x = 8; x < 632; x++) {
        const double around = (canvas_get(&canvas, x - 3).y + canvas_get(&canvas, x + 3).y) / 2;
        ck_assert_int_eq(canvas_get(&canvas, x).y < around - 5, x % 40 == 0 || x % 40 == 39);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_instruction_set_paints_the_same_bytes, 0, COUNT_OF(sizes));
    tcase_add_loop_test(tests, reusing_rows_of_heights_changes_no_pixel, 0, COUNT_OF(sizes));
    tcase_add_test(tests, both_precisions_light_a_slope_alike);
    tcase_add_test(tests, a_slope_has_a_contour_at_each_whole_height_within_it);
}
