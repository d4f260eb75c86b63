/* Checks each map style on tilted planes, whose pixels can be worked out by hand. */
#include "base/random.h"
#include "render/map/map_style.h"
#include "scene/scene.h"
#include "support/files.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

enum { SIDE = 3, VERTICES = SIDE * SIDE };

typedef struct {
    const char *surface; /* Its keys, with ' for ". */
    double height, rise_x, rise_z;
    float unmasked, node; /* Every mask has the value 1 - `unmasked`. */
} Plane;

static Surface *surface_of(const char *keys, Scene **scene)
{
    char *text = until_exit(strdup(formatted("{'surface': {%s}}", keys != NULL ? keys : "")));
    for (char *quote = text; (quote = strchr(quote, '\'')) != NULL;) {
        *quote = '"';
    }
    Error error;
    ck_assert_msg(scene_parse(text, strlen(text), NULL, 0, scene, &error) == TARSUS_OK, "%s",
                  error.message);
    return memcpy(until_exit(malloc(sizeof(Surface))), scene_surface(*scene), sizeof(Surface));
}

/* The middle pixel in hex, on a map with cells of 2 by 5 and a range of −50 to 100. */
static const char *painted(MapStyle style, Plane plane)
{
    Scene *scene = NULL;
    const MapLook look = {style, surface_of(plane.surface, &scene), {-50, 100}, .size = {4, 10}};
    float heights[VERTICES];
    float masks[VERTICES];
    float nodes[VERTICES];
    for (int i = 0; i < VERTICES; i++) {
        const int row = i / SIDE;
        heights[i] = (float)(plane.height + (i % SIDE - 1) * 2 * plane.rise_x
                             + (row - 1) * 5 * plane.rise_z);
        masks[i] = 1 - plane.unmasked;
        nodes[i] = plane.node;
    }
    MapBlock block = {{{SIDE, SIDE}, 0, 0, SIDE, SIDE}, heights, .stride = SIDE};
    for (int i = 0; i < MAX_LAYERS; i++) {
        block.masks[i] = masks;
        block.nodes[i] = nodes;
    }
    const int channels = style_traits[style].channels;
    uint8_t pixels[VERTICES * SPLAT_CHANNELS];
    style_paint(&look, &block, pixels, (size_t)channels * SIDE);
    scene_free(scene);
    const char *hex = "";
    for (int i = 0; i < channels; i++) {
        hex = formatted("%s%02x", hex, pixels[VERTICES / 2 * channels + i]);
    }
    return hex;
}

#define RAMP(by) "'colours': [{'by': '" by "', 'colour': [[0, '#000000'], [100, '#c86400']]}]"
#define OVER_BLACK(layer) "'colors': [{'color': '#000000'}, {'color': '#c8c8c8', " layer "}]"

static const struct {
    MapStyle style;
    Plane plane;
    const char *pixel;
} cases[] = {
    {MAP_GREY, {.height = -20}, "33"},
    {MAP_GREY, {.height = -51}, "00"},
    {MAP_GREY, {.height = 500}, "ff"},
    {MAP_SLOPE, {.height = 5}, "00"},
    {MAP_SLOPE, {.rise_x = 1.7320508}, "aa"},
    {MAP_SLOPE, {.rise_z = -0.5773503}, "55"},
    {MAP_NORMAL, {.height = 5}, "8080ff"},
    {MAP_NORMAL, {.rise_x = 0.28 / 0.96}, "5c80fa"}, /* It faces left. */
    {MAP_NORMAL, {.rise_z = 0.28 / 0.96}, "80a3fa"}, /* It faces the top. */
    {MAP_COLOUR, {RAMP("height"), .height = 25}, "321900"},
    {MAP_COLOUR, {RAMP("height"), .height = 125}, "c86400"},
    {MAP_COLOUR, {RAMP("slope"), .rise_x = 1}, "5a2d00"},
    {MAP_COLOUR, {RAMP("node"), .node = 50}, "643200"},
    {MAP_COLOUR, {RAMP("node"), .node = -1}, "000000"},
    {MAP_COLOUR, {"'sea_level': -99, " RAMP("elevation"), .height = 100}, "020100"},
    {MAP_COLOUR, {RAMP("height"), .height = 100, .unmasked = 0.5F}, "a47240"},
    {MAP_COLOUR, {OVER_BLACK("'height': {'min': 10}"), .height = 10}, "c8c8c8"},
    {MAP_COLOUR, {OVER_BLACK("'height': {'max': 10}"), .height = 10}, "000000"},
    {MAP_COLOUR, {OVER_BLACK("'height': {'min': 10, 'fade': 4}"), .height = 9}, "1f1f1f"},
    {MAP_COLOUR,
     {"'sea_level': 20, " OVER_BLACK("'elevation': {'max': 0.5, 'fade': 1}"), .height = 60},
     "646464"},
    {MAP_COLOUR, {"'sea_colour': [[-1, '#000000'], [0, '#0000c8']]", .height = -25}, "000064"},
    {MAP_COLOUR,
     {"'sea_colour': '#0000ff33', 'colours': [{'colour': '#640000'}]", .height = -1},
     "500033"},
    {MAP_RELIEF, {RAMP("height"), .height = 25}, "321900"},
    {MAP_SPLAT, {.height = 30}, "ff000000"},
    {MAP_SPLAT, {.height = -5}, "00ff0000"},
    {MAP_SPLAT, {.height = 95, .rise_x = 9}, "0000ff00"},
    {MAP_SPLAT, {.height = 95}, "000000ff"},
    {MAP_SPLAT, {"'splat': [{}, {}]", .unmasked = 0.6F}, "5c3d6600"},
};

START_TEST(a_plane_has_its_pixel)
{
    ck_assert_str_eq(painted(cases[_i].style, cases[_i].plane), cases[_i].pixel);
}
END_TEST

START_TEST(the_relief_is_lit_from_the_top_left)
{
    const char *grey = "'colours': [{'colour': '#808080'}]";
    ck_assert_str_gt(painted(MAP_RELIEF, (Plane){grey, 9, .rise_x = 0.5}), "81");
    ck_assert_str_gt(painted(MAP_RELIEF, (Plane){grey, 9, .rise_z = 0.5}), "81");
    ck_assert_str_lt(painted(MAP_RELIEF, (Plane){grey, 9, .rise_x = -0.5}), "7f");
}
END_TEST

START_TEST(splat_weights_add_up_to_255)
{
    const Surface surface = {.splat.count = SPLAT_CHANNELS - 1};
    Random random = {.seed = 1};
    int wrong = 0;
    for (int i = 0; i < 20000; i++) {
        SurfaceSample spot = {0};
        for (int layer = 0; layer < surface.splat.count; layer++) {
            spot.masks[layer] = (float)random_between(&random, -0.1, 1.1);
        }
        uint8_t weights[SPLAT_CHANNELS];
        surface_splat(&surface, &spot, weights);
        wrong += weights[0] + weights[1] + weights[2] + weights[3] != UINT8_MAX;
    }
    ck_assert_int_eq(wrong, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_plane_has_its_pixel, 0, COUNT_OF(cases));
    tcase_add_test(tests, the_relief_is_lit_from_the_top_left);
    tcase_add_test(tests, splat_weights_add_up_to_255);
}
