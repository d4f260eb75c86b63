/*
 * Compares the vectorised colours of planet/patch_kernel_bodies.h with the plain ones of
 * terrain/surface/surface.c.
 */
#include "base/trig.h"
#include "planet/patch.h"
#include "scene/schema/surface_keys.h"
#include "support/loading.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { RADIUS = 100, VERTICES = 33 * 33 };

#define HILLS                                                                                      \
    "{'terrain': {'shape': 'planet', 'height_scale': 30, 'height': {'type': 'fbm', "               \
    "'frequency': 2, 'octaves': 4}}}"

#define LAYER "surface.colours.3"

/* Each stop lies within the range of some measure, and two of them make a hard edge. */
static const char stripes[] =
    LAYER "={'colour': [[-1, '#00000080'], [0.1, '#ff0000'], [0.3, '#00ff00c0'], [0.3, '#0000ff'], "
          "[1, '#ffff0040'], [40, '#ffffff']]}";

/* A change to the hills and their stripes, and what else it needs to have an effect. */
static const struct {
    const char *setting, *given;
} changes[] = {
    {"surface.sea_level=-2", NULL},
    {"surface.sea_colour=[[-0.5, '#ff00ff'], [0, '#00ffff20']]", NULL},
    {"surface.colours=[]", NULL},
    {LAYER ".by=elevation", LAYER ".by=slope"},
    {LAYER ".by=height", NULL},
    {LAYER ".by=slope", NULL},
    {LAYER ".by=polarity", NULL},
    {LAYER ".by=node", NULL},
    {LAYER ".node={'type': 'position'}", LAYER ".by=node"},
    {LAYER ".colour=#12345678", NULL},
    {LAYER ".over_sea=true", NULL},
    {LAYER ".mask=0.5", LAYER ".over_sea=true"},
    {LAYER ".mask={'type': 'scale', 'factor': [3, 3, 3], 'input': {'type': 'position'}}", NULL},
    {LAYER ".elevation={'min': -0.2, 'max': 0.4, 'fade': 0.1}", NULL},
    {LAYER ".slope={'min': 20, 'max': 50, 'fade': 5}", NULL},
    {LAYER ".polarity={'min': 0.1, 'max': 0.4, 'fade': 0.1}", NULL},
    {LAYER ".height={'min': -3, 'max': 5}", NULL},
    {LAYER ".height.min=3", NULL},
    {LAYER ".height.max=3", NULL},
    {LAYER ".height.fade=4", LAYER ".height.max=3"},
};

static float value_at(const Sampler *sampler, Vec3 up)
{
    const float point[] = {(float)up.x, (float)up.y, (float)up.z};
    const float *const axes[] = {&point[0], &point[1], &point[2]};
    float value = 0;
    if (sampler != NULL) {
        SamplerScratch *scratch = sampler_scratch(sampler);
        sampler_fill_points(sampler, scratch, axes, 1, &value, NULL);
        sampler_scratch_free(scratch);
    }
    return value;
}

static Vec3 plain_colour(const ColourGraphs *graphs, Vec3 position, const float normal[3])
{
    const Surface *surface = graphs->surface;
    const Vec3 up = vec_unit_or(position, vec(0, 0, 0));
    const Vec3 out = vec((double)normal[0], (double)normal[1], (double)normal[2]);
    const double height = (double)(float)(vec_length(position) - (double)RADIUS);
    SurfaceSample spot = {
        .measures = {
            [MEASURE_ELEVATION] = surface_elevation(surface, graphs->planet->range, height),
            [MEASURE_HEIGHT] = height,
            [MEASURE_SLOPE] = to_degrees(atan2(vec_length(vec_cross(up, out)), vec_dot(up, out))),
            [MEASURE_POLARITY] = asin(fabs(up.y)) * 2 / PI}};
    for (int i = 0; i < surface->colours.count; i++) {
        spot.masks[i] = value_at(graphs->masks[i], up);
        spot.nodes[i] = value_at(graphs->nodes[i], up);
    }
    return surface_colour(surface, &spot);
}

/* The colours of one face, which must be the plain ones but for rounding. */
static const void *checked_colours(const char *const settings[])
{
    const Scene *scene = parsed(HILLS, settings);
    Planet *planet = NULL;
    ColourGraphs graphs;
    PatchBuilder *builder = NULL;
    ck_assert_int_eq(planet_create(&scene_sim(scene)->terrain, 1, &planet, NULL), TARSUS_OK);
    ck_assert_int_eq(colour_graphs_create(planet, scene_surface(scene), 1, &graphs, NULL),
                     TARSUS_OK);
    ck_assert_int_eq(patch_builder_create(&graphs, &builder, NULL), TARSUS_OK);
    const PatchData patch =
        patch_in(&planet->def, until_exit(calloc(1, patch_bytes(&planet->def))));
    ck_assert_int_eq(patch_build(builder, (PatchKey){.face = 4}, &patch, NULL), TARSUS_OK);
    double worst = 0;
    for (size_t i = 0; i < VERTICES; i++) {
        const uint8_t *own = patch.colours[i];
        const Vec3 plain = plain_colour(&graphs, patch.positions[i], patch.normals[i]);
        worst = greater(worst, vec_distance(plain, vec(own[0], own[1], own[2])));
    }
    patch_builder_free(builder);
    colour_graphs_free(&graphs);
    planet_free(planet);
    ck_assert_double_lt(worst, 1);
    return patch.colours;
}

START_TEST(a_key_changes_a_patch_as_it_does_the_plain_colours)
{
    const char *given = changes[_i].given != NULL ? changes[_i].given : "seed=0";
    const void *before = checked_colours(SETTINGS(stripes, given));
    const void *after = checked_colours(SETTINGS(stripes, given, changes[_i].setting));
    ck_assert_int_ne(memcmp(before, after, sizeof(uint8_t[VERTICES][4])), 0);
}
END_TEST

/* As floats, 0.7 is a little less and 0.1 a little more. */
START_TEST(a_plateau_at_a_limit_is_on_the_same_side_of_it)
{
    static const char *const cases[][2] = {
        {"terrain.height=0.7", "surface.sea_level=0.7"},
        {"terrain.height=0.1", "surface.sea_level=0.1"},
        {"terrain.height=0.7", LAYER ".height.min=0.7"},
        {"terrain.height=0.7", LAYER ".height.max=0.7"},
        {"terrain.height=0.7",
         LAYER "={'by': 'height', 'colour': [[0.7, '#000000'], [0.7, '#ffffff']]}"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        checked_colours(SETTINGS(stripes, "terrain.height_scale=1", cases[i][0], cases[i][1]));
    }
}
END_TEST

static void assert_changed(const char *object, const char *key, const char *value)
{
    char start[MAX_KEY_BYTES];
    snprintf(start, sizeof start, "%s.%s=%s", object, key, value);
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        found |= strncmp(changes[i].setting, start, strlen(start)) == 0;
    }
    ck_assert_msg(found, "add %s to the changes, and to planet/loop_bodies.h", start);
}

static void assert_all_changed(const char *object, const FieldTable *table)
{
    for (const Field *field = table->fields; field < table->fields + table->count; field++) {
        /* Two of these colour no vertex, and the water is painted on by the code that maps use. */
        if (strcmp(field->name, "water") != 0 && strcmp(field->name, "splat") != 0
            && strcmp(field->name, "atmosphere") != 0) {
            assert_changed(object, field->name, "");
        }
        for (int i = 0; field->keywords != NULL && field->keywords(i) != NULL; i++) {
            assert_changed(object, field->name, field->keywords(i));
        }
    }
}

START_TEST(the_changes_have_every_key_and_keyword)
{
    const Field *colours = surface_table.fields;
    while (strcmp(colours->name, "colours") != 0) {
        colours++;
    }
    assert_all_changed("surface", &surface_table);
    assert_all_changed(LAYER, colours->item->table);
    assert_all_changed(LAYER ".height", &band_table);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_key_changes_a_patch_as_it_does_the_plain_colours, 0,
                        COUNT_OF(changes));
    tcase_add_test(tests, a_plateau_at_a_limit_is_on_the_same_side_of_it);
    tcase_add_test(tests, the_changes_have_every_key_and_keyword);
}
