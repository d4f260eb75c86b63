/* Checks the size of a walk's relief map, and the pixels of its ground, track and obstacles. */
#include "render/map/relief_map.h"
#include "support/files.h"
#include "support/models.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

/* The maps here are 128 by 64, so a unit is 8 pixels. */
enum { PIXELS_IN_UNIT = 8, VERTICES = 33 };

/* A ridge along Z through the middle, or level ground for a `peak` of 0. */
static const Lattice *make_lattice(double peak)
{
    Lattice *lattice = until_exit(malloc(sizeof *lattice));
    float *heights = until_exit(malloc(sizeof(float[VERTICES][VERTICES])));
    *lattice = (Lattice){VERTICES, VERTICES, 128, 64, heights, 0, (float)peak, .planet = NULL};
    for (int i = 0; i < VERTICES * VERTICES; i++) {
        heights[i] = (float)greater(0, peak - abs(4 * (i % VERTICES) - 64) / 2.0);
    }
    return lattice;
}

/* The picture, with a track from each of `stops` to the next in many short steps. */
static Canvas paint(const SimDef *def, const Lattice *lattice, const Vec3 stops[], int count)
{
    ReliefMap *relief = NULL;
    ck_assert_int_eq(relief_create(def, lattice, &relief, NULL), TARSUS_OK);
    for (int i = 0; i + 1 < count; i++) {
        for (int step = 0; step <= 2000; step++) {
            relief_follow(relief, vec_lerp(stops[i], stops[i + 1], step / 2000.0));
        }
    }
    const StripImage image = relief_image(relief);
    const size_t row_size = strip_image_row_size(&image);
    const Canvas canvas = {image.width, image.height,
                           until_exit(malloc(row_size * (size_t)image.height))};
    for (size_t i = 0; i < strip_image_count(&image); i++) {
        const Rows rows = strip_image_rows(&image, i);
        uint8_t *strip = canvas.pixels + (size_t)rows.first * row_size;
        ck_assert_int_eq(image.fill(image.context, rows, 0, strip, NULL), TARSUS_OK);
    }
    relief_destroy(relief);
    return canvas;
}

static Colour colour_at(const Canvas *canvas, double x, double z)
{
    return canvas_get(canvas,
                      canvas_index(canvas, (int)((x + 64) * (double)PIXELS_IN_UNIT),
                                   (int)((z + 32) * (double)PIXELS_IN_UNIT)));
}

static bool is_bare(const Canvas *canvas, double x, double z)
{
    return vec_distance(colour_at(canvas, x, z), canvas_get(canvas, 0)) == 0;
}

static bool is_red(Colour colour)
{
    return colour.x > 3 * colour.y;
}

START_TEST(the_size_follows_the_map_and_not_its_resolution)
{
    float heights[] = {0, 1, 2, 3};
    const double cases[][4] = {{200, 200, 1024, 1024}, {1, 4, 256, 1024}, {1e6, 1, 1024, 32}};
    const Lattice lattice = {2, 2, cases[_i][0], cases[_i][1], heights, 0, 3, .planet = NULL};
    const Canvas canvas = paint(&(SimDef){0}, &lattice, NULL, 0);
    ck_assert(canvas.width == cases[_i][2] && canvas.height == cases[_i][3]);
}
END_TEST

START_TEST(level_ground_is_one_colour)
{
    const Canvas canvas = paint(&(SimDef){0}, make_lattice(0), NULL, 0);
    const size_t size = canvas_index(&canvas, 0, canvas.height) * CANVAS_CHANNELS;
    ck_assert(memcmp(canvas.pixels, canvas.pixels + CANVAS_CHANNELS, size - CANVAS_CHANNELS) == 0);
    ck_assert_double_gt(canvas_get(&canvas, 0).y, 100);
}
END_TEST

START_TEST(light_comes_from_the_left)
{
    const Lattice *lattice = make_lattice(10);
    const Canvas one = paint(&(SimDef){0}, lattice, NULL, 0);
    ck_assert_double_gt(colour_at(&one, -9, 0).y, colour_at(&one, 9, 0).y + 20);
}
END_TEST

START_TEST(the_track_and_the_targets_are_where_they_were)
{
    const Place targets[] = {{.point = {40, 0, -20}}, {.point = {1e12, 0, 0}}};
    const Vec3 stops[] = {{-50, 2, 20}, {10, 2, 20}, {10, 2, -10}, {500, 2, -10}};
    const Canvas canvas =
        paint(&(SimDef){.goal.path = {targets, 2}}, make_lattice(0), stops, COUNT_OF(stops));
    for (int x = -48; x <= 10; x++) {
        ck_assert(is_red(colour_at(&canvas, x, 20)));
        ck_assert(is_bare(&canvas, x, 21) && is_bare(&canvas, x, -20));
    }
    ck_assert(is_red(colour_at(&canvas, 10, 0)) && is_red(colour_at(&canvas, 63.9, -10)));
    ck_assert(!is_bare(&canvas, 40, -20) && is_bare(&canvas, 40, 20));
}
END_TEST

START_TEST(obstacles_show_their_plan_and_cast_shadows)
{
    const ObstacleDef obstacles[] = {
        {.shape = SHAPE_BOX, .center = {-40, 0, 0}, .size = {2, 0.1, 20}, .rotation = {0, 45, 0}},
        {.shape = SHAPE_SPHERE, .center = {0, 3, 0}, .radius = 3},
        {.shape = SHAPE_BOX, .center = {20, -5, 0}, .size = {4, 4, 4}},
        {.shape = SHAPE_BOX, .center = {40.0625, 1, 0}, .size = {0.001, 2, 10}},
        {.shape = SHAPE_CYLINDER, .center = {1e9, 0, 0}, .radius = 1, .height = 1}};
    const SimDef def = {.obstacles = obstacles, .obstacle_count = COUNT_OF(obstacles)};
    const Canvas canvas = paint(&def, make_lattice(0), NULL, 0);
    /* A heading of 45 runs along +X and +Z together. */
    ck_assert(!is_bare(&canvas, -35, 5) && is_bare(&canvas, -35, -5));
    ck_assert(!is_bare(&canvas, -2, -2) && is_bare(&canvas, -2.4, -2.4));
    ck_assert_double_lt(colour_at(&canvas, 2.6, 2.6).y, canvas_get(&canvas, 0).y - 20);
    ck_assert_msg(is_bare(&canvas, 20, 0), "a buried box shows");
    ck_assert_msg(!is_bare(&canvas, 40.0625, 0), "a thin wall does not show");
}
END_TEST

START_TEST(a_mesh_shows_its_plan_even_where_it_has_no_thickness)
{
    ObjBuilder *model = model_begin(STYLE_MIXED_WINDING);
    model_face(model, (Vec3[]){{10, 1, -5}, {20, 1, -5}, {20, 1, 5}, {10, 1, 5}}, 4);
    model_face(model, (Vec3[]){{30.06, 0, -1e5}, {30.06, 0, 1e5}, {30.06, 0.01, 0}}, 3);
    const ObstacleDef mesh = {SHAPE_MESH, .mesh = model_mesh(model), .scale = {-1, 1, 1}};
    const SimDef def = {.obstacles = &mesh, .obstacle_count = 1};
    const Canvas canvas = paint(&def, make_lattice(0), NULL, 0);
    ck_assert(!is_bare(&canvas, -15, 0) && is_bare(&canvas, 15, 0));
    ck_assert(!is_bare(&canvas, -30.06, 20) && is_bare(&canvas, -29, 20));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_size_follows_the_map_and_not_its_resolution, 0, 3);
    tcase_add_test(tests, level_ground_is_one_colour);
    tcase_add_test(tests, light_comes_from_the_left);
    tcase_add_test(tests, the_track_and_the_targets_are_where_they_were);
    tcase_add_test(tests, obstacles_show_their_plan_and_cast_shadows);
    tcase_add_test(tests, a_mesh_shows_its_plan_even_where_it_has_no_thickness);
}
