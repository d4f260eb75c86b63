/* The files of `tarsus shader`. What their code computes is tested in tests/shader. */
#include "support/shell.h"
#include "support/suite.h"

#define ERODED                                                                                     \
    "walk.json --set 'terrain.nodes.land={\"type\": \"erode\", \"resolution\": 9, \"input\": "     \
    "{\"type\": \"fbm\"}}' --set terrain.height=land"

START_TEST(a_map_is_its_nodes_heightmap)
{
    shell_begin();
    EXPECT_IN(expect_exit(0, "tarsus shader " ERODED " -o to/s.glsl").out, "s.land.r32, 9 by 9");
    ck_assert_str_eq(folder_listing("to"), "s.glsl s.land.r32");
    expect_exit(0, "tarsus heightmap " ERODED " --node land --resolution 9 -o land.r32");
    expect_same("to/s.land.r32", "land.r32");
}
END_TEST

START_TEST(it_has_no_version_and_no_entry_point)
{
    shell_begin();
    expect_exit(0, "tarsus shader walk.json -o s.glsl && tarsus shader walk.json -o s.HLSL");
    EXPECT_IN(file_read("s.glsl", NULL), "\nfloat tarsus_height(vec2 xz)\n");
    EXPECT_IN(file_read("s.HLSL", NULL), "\nfloat tarsus_height(float2 xz)\n");
    expect_exit(1, "grep -E '^#|main|tarsus_texel' s.glsl s.HLSL");
}
END_TEST

START_TEST(a_refusal_leaves_no_file)
{
    shell_begin();
    EXPECT_IN(expect_exit(2, "tarsus shader walk.json -o to/s.wgsl").err, ".glsl or .hlsl");
    EXPECT_IN(expect_exit(2,
                          "tarsus shader walk.json -o to/s.glsl --set 'terrain.height={\"type\": "
                          "\"power\", \"inputs\": [1000, 1000]}'")
                  .err,
              "an infinity");
    ck_assert(!file_exists("to"));
    ck_assert_int_ne(shell("mkdir -p to/s.glsl && tarsus shader " ERODED " -o to/s.glsl").status,
                     0);
    ck_assert_str_eq(folder_listing("to"), "s.glsl");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_map_is_its_nodes_heightmap);
    tcase_add_test(tests, it_has_no_version_and_no_entry_point);
    tcase_add_test(tests, a_refusal_leaves_no_file);
}
