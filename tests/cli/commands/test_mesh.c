/* `tarsus mesh`: the glTF and OBJ files of a terrain. */
#include "cli/commands/glb_reader.h"
#include "support/shell.h"
#include "support/suite.h"

#include <stb_image.h>
#include <stdlib.h>

enum { COLUMNS = 81, ROWS = 67, VERTICES = COLUMNS * ROWS, CELLS = (COLUMNS - 1) * (ROWS - 1) };

/* A sea, and a layer with a mask and a node of its own. */
#define SCENE                                                                                      \
    "walk.json -q --set surface.sea_level=1.5 --set 'surface.colours=[{\"colour\": [[0, "          \
    "\"#204010\"], [1, \"#f0e0d0\"]]}, {\"by\": \"node\", \"node\": {\"type\": \"fbm\"}, "         \
    "\"colour\": [[-1, \"#ff0000\"], [1, \"#0000ff\"]], \"slope\": {\"min\": 8, \"fade\": 9}, "    \
    "\"mask\": {\"type\": \"ridged\", \"frequency\": 5}}]'"

static Gltf export(void)
{
    shell_begin();
    expect_exit(0, "tarsus mesh " SCENE " -o m.glb");
    return gltf_read("m.glb");
}

static double srgb_level(double linear)
{
    return 255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * pow(linear, 1 / 2.4) - 0.055);
}

static const uint8_t *read_map(const char *style)
{
    int size[3];
    expect_exit(0, formatted("tarsus heightmap " SCENE " -o m.png --style %s", style));
    return until_exit(stbi_load("m.png", &size[0], &size[1], &size[2], 3));
}

START_TEST(its_vertices_are_the_pixels_of_the_maps)
{
    Gltf gltf = export();
    const uint8_t *colours = read_map("colour");
    const uint8_t *normals = read_map("normal");
    expect_exit(0, "tarsus heightmap walk.json -o m.r32");
    const Accessor heights = {file_read("m.r32", NULL), 5126, 1, VERTICES};
    const Accessor position = gltf_attribute(&gltf, 0, "POSITION");
    const Accessor normal = gltf_attribute(&gltf, 0, "NORMAL");
    const Accessor uv = gltf_attribute(&gltf, 0, "TEXCOORD_0");
    const Accessor colour = gltf_attribute(&gltf, 0, "COLOR_0");
    ck_assert_int_eq(position.count, VERTICES);
    double worst_place = 0;
    double worst_level = 0;
    for (int i = 0; i < VERTICES; i++) {
        const double u = accessor_value(uv, i, 0);
        const double v = accessor_value(uv, i, 1);
        const int pixel = (int)lround(v * (ROWS - 1)) * COLUMNS + (int)lround(u * (COLUMNS - 1));
        const Vec3 place = vec(80 * u - 40, accessor_value(heights, pixel, 0), 60 * v - 30);
        worst_place = greater(worst_place, vec_distance(accessor_vec(position, i), place));
        const Vec3 way = accessor_vec(normal, i);
        for (int c = 0; c < 3; c++) {
            const double encoded = 127.5 * (1 + vec_axis(vec(way.x, -way.z, way.y), c));
            worst_level = greater(worst_level, fabs(encoded - normals[3 * pixel + c]));
            worst_level =
                greater(worst_level,
                        fabs(srgb_level(accessor_value(colour, i, c)) - colours[3 * pixel + c]));
        }
    }
    ck_assert_double_lt(worst_place, 1e-5);
    ck_assert_double_lt(worst_level, 0.51);
    gltf_close(&gltf);
}
END_TEST

/* Moves `text` past the next line that begins with `start`, and gives that line's numbers. */
static void take_line(const char **text, const char *start, double numbers[], int count)
{
    char *at = strstr(*text, start) + strlen(start);
    for (int i = 0; i < count; i++) {
        numbers[i] = strtod(at + (*at == '/'), &at);
    }
    *text = at;
}

START_TEST(the_obj_holds_the_same_mesh)
{
    Gltf gltf = export();
    expect_exit(0, "tarsus mesh " SCENE " -o m.OBJ");
    const char *text = file_read("m.OBJ", NULL);
    const Accessor position = gltf_attribute(&gltf, 0, "POSITION");
    const Accessor normal = gltf_attribute(&gltf, 0, "NORMAL");
    const Accessor uv = gltf_attribute(&gltf, 0, "TEXCOORD_0");
    const Accessor colour = gltf_attribute(&gltf, 0, "COLOR_0");
    const Accessor indices = gltf_attribute(&gltf, 0, NULL);
    double n[9];
    double worst = 0;
    for (int i = 0; i < VERTICES; i++) {
        take_line(&text, "\nv ", n, 6);
        worst = greater(worst, vec_distance(vec(n[0], n[1], n[2]), accessor_vec(position, i)));
        worst = greater(worst, fabs(n[5] - srgb_level(accessor_value(colour, i, 2)) / 255));
    }
    for (int i = 0; i < VERTICES; i++) {
        take_line(&text, "\nvt ", n, 2);
        worst = greater(
            worst, hypot(n[0] - accessor_value(uv, i, 0), 1 - n[1] - accessor_value(uv, i, 1)));
    }
    for (int i = 0; i < VERTICES; i++) {
        take_line(&text, "\nvn ", n, 3);
        worst = greater(worst, vec_distance(vec(n[0], n[1], n[2]), accessor_vec(normal, i)));
    }
    ck_assert_int_eq(indices.count, 6L * CELLS);
    for (int i = 0; i < indices.count; i += 3) {
        take_line(&text, "\nf ", n, 9);
        for (int j = 0; j < 9; j++) {
            worst = greater(worst, fabs(n[j] - 1 - accessor_value(indices, i + j / 3, 0)));
        }
    }
    ck_assert_double_lt(worst, 2e-5);
    ck_assert_str_eq(text, "\n");
    gltf_close(&gltf);
}
END_TEST

START_TEST(a_cell_is_two_triangles_that_face_up)
{
    shell_begin();
    EXPECT_IN(expect_exit(0, "tarsus mesh walk.json --resolution 2 -o new/m.obj").out,
              "4 vertices and 2 triangles");
    EXPECT_IN(file_read("new/m.obj", NULL), "\nf 1/1/1 4/4/4 2/2/2\nf 1/1/1 3/3/3 4/4/4\n");
}
END_TEST

static const struct {
    const char *arguments, *message;
} refusals[] = {
    {"", "mesh needs -o FILE, ending in .glb or .obj"},
    {"-o m.gltf", "not 'm.gltf'"},
    {"-o m.glb --resolution 1", "from 2 to 16385"},
    {"-o m.glb --resolution 9000", "--resolution: the mesh would take 5.5 GB"},
    {"-o m.glb --set terrain.resolution=9000", "terrain.resolution: the mesh would take"},
};

START_TEST(bad_input_writes_nothing)
{
    shell_begin();
    EXPECT_IN(expect_exit(2, formatted("tarsus mesh walk.json %s", refusals[_i].arguments)).err,
              refusals[_i].message);
    ck_assert_str_eq(folder_listing("."), "walk.json");
}
END_TEST

START_TEST(it_never_replaces_an_obstacles_file)
{
    shell_begin();
    expect_exit(2, "cp \"$ROOT\"/tests/data/* . && tarsus mesh changes.json -o ramp.obj");
    expect_same("ramp.obj", formatted("%s/tests/data/ramp.obj", project_root()));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, its_vertices_are_the_pixels_of_the_maps);
    tcase_add_test(tests, the_obj_holds_the_same_mesh);
    tcase_add_test(tests, a_cell_is_two_triangles_that_face_up);
    tcase_add_loop_test(tests, bad_input_writes_nothing, 0, COUNT_OF(refusals));
    tcase_add_test(tests, it_never_replaces_an_obstacles_file);
}
