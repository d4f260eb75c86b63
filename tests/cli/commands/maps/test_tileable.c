/* What the commands make of a tileable map. */
#include "base/scalar.h"
#include "cli/commands/glb_reader.h"
#include "cli/commands/maps.h"
#include "support/suite.h"

#include <stdlib.h>

#define TILE "tile.json --resolution 129 "

static void begin(void)
{
    shell_begin();
    file_write(
        "tile.json",
        double_quoted("{'terrain': {'tileable': true, 'size': 128, 'height_scale': 9, 'height': "
                      "{'type': 'translate', 'input': {'type': 'fbm', 'frequency': 9.5}}}}"));
}

/* Rolling the map by half moves its edges to the middle, where slopes are plain differences. */
START_TEST(edges_are_painted_like_the_middle)
{
    static const char *const styles[] = {"normal", "relief", "splat"};
    begin();
    expect_exit(0,
                formatted("tarsus heightmap " TILE "--style %s -o a.png && tarsus heightmap " TILE
                          "--style %s --set terrain.height.offset=[0.5,0.5] -o b.png",
                          styles[_i], styles[_i]));
    const Image plain = read_png("a.png");
    const Image rolled = read_png("b.png");
    int worst = 0;
    for (int i = 0; i < 129 * 129 * plain.channels; i++) {
        const int pixel = i / plain.channels;
        const int moved = (pixel / 129 + 64) % 128 * 129 + (pixel % 129 + 64) % 128;
        const int gap =
            abs(plain.samples[i] - rolled.samples[moved * plain.channels + i % plain.channels]);
        worst = gap > worst ? gap : worst;
    }
    ck_assert_int_le(worst, UINT16_MAX / UINT8_MAX);
}
END_TEST

START_TEST(a_mesh_has_the_same_normals_on_opposite_edges)
{
    begin();
    expect_exit(0, "tarsus mesh " TILE "-o a.glb");
    Gltf gltf = gltf_read("a.glb");
    const Accessor normals = gltf_attribute(&gltf, 0, "NORMAL");
    for (int i = 0; i < 129; i++) {
        ck_assert_double_lt(
            vec_distance(accessor_vec(normals, i), accessor_vec(normals, 128 * 129 + i)), 1e-6);
        ck_assert_double_lt(
            vec_distance(accessor_vec(normals, 129 * i), accessor_vec(normals, 129 * i + 128)),
            1e-6);
    }
    gltf_close(&gltf);
}
END_TEST

START_TEST(an_image_tiles_only_if_its_edges_match)
{
    begin();
    file_write(
        "image.json",
        double_quoted(
            "{'terrain': {'tileable': true, 'height': {'type': 'image', 'file': 'a.png'}}}"));
    expect_exit(0, "tarsus heightmap " TILE "-o a.png && tarsus heightmap image.json -o b.png");
    expect_exit(0, "tarsus heightmap " TILE "--set terrain.tileable=false -o a.png");
    const Result result = shell("tarsus heightmap image.json -o b.png");
    ck_assert_int_ne(result.status, 0);
    EXPECT_IN(result.err, "terrain.height: this image cannot tile");
}
END_TEST

/* With a spacing of 13, ten cells fill the map each way. */
START_TEST(plants_have_one_site_in_each_whole_cell)
{
    begin();
    expect_exit(0,
                "tarsus plants tile.json --set 'plants=[{\"spacing\": 13, \"under_water\": true}]' "
                "-o a.csv");
    ck_assert_str_eq(expect_exit(0, "awk 'END { print NR - 1 }' a.csv").out, "100\n");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, edges_are_painted_like_the_middle, 0, 3);
    tcase_add_test(tests, a_mesh_has_the_same_normals_on_opposite_edges);
    tcase_add_test(tests, an_image_tiles_only_if_its_edges_match);
    tcase_add_test(tests, plants_have_one_site_in_each_whole_cell);
}
