/* `tarsus fly`, and the lod.csv that it writes. */
#include "support/shell.h"
#include "support/suite.h"

#define PLANET                                                                                     \
    " walk.json --set terrain.shape=planet --set terrain.radius=300 --set path=[[1,1]] "           \
    "--set terrain.patch_resolution=9 "

/* Each split adds three patches and each merge takes three; no step makes more than four. */
#define AUDIT                                                                                      \
    "awk -F, 'NR > 1 { n += 3 * ($10 - $11); bad += $8 != 6 + n || $10 + $11 > 4 } "               \
    "END { print bad, $6, $7, $8, $12 }' "

START_TEST(a_descent_ends_on_the_ground_at_the_finest_level)
{
    shell_begin();
    expect_exit(0, "tarsus fly" PLANET "-o a --threads 1 && tarsus fly" PLANET "-o b --threads 3");
    expect_same("a", "b");
    EXPECT_IN(shell("head -1 a/lod.csv").out, "patches,triangles,splits,merges,queue\n");
    EXPECT_IN(shell(AUDIT "a/lod.csv | cut -d' ' -f1-3,5").out, "0 2.40000 6 0\n");
}
END_TEST

START_TEST(patches_merge_again_as_the_viewer_leaves)
{
    shell_begin();
    expect_exit(0,
                "tarsus fly" PLANET "--set viewer.speed=200 --set "
                "'viewer.path=[[0,0,310],[200,200,200],[0,310,0],[0,2000,0]]'");
    EXPECT_IN(shell(AUDIT "out/walk/lod.csv | cut -d' ' -f1,3-").out, "0 0 6 0\n");
}
END_TEST

START_TEST(a_planet_is_meshed_and_walked)
{
    shell_begin();
    EXPECT_IN(expect_exit(0, "tarsus mesh" PLANET "--level 1 -o a.obj").out,
              "1538 vertices and 3072 triangles");
    expect_exit(0,
                "tarsus mesh" PLANET "--viewer 0,0,305 -o a.glb --threads 1 && "
                "tarsus mesh" PLANET "--viewer 0,0,305 -o b.glb --threads 3");
    expect_same("a.glb", "b.glb");
    EXPECT_IN(expect_exit(0, "tarsus run" PLANET "--outputs all").out, "walk.glb");
}
END_TEST

START_TEST(what_cannot_be_done_is_refused)
{
    shell_begin();
    EXPECT_IN(expect_exit(2, "tarsus fly walk.json").err, "terrain.shape: must be \"planet\"");
    EXPECT_IN(expect_exit(2, "tarsus fly" PLANET "--set viewer.speed=0.0001").err, "viewer.speed");
    EXPECT_IN(expect_exit(2, "tarsus mesh" PLANET "--level 7 -o a.obj").err, "takes 0 to 6");
    EXPECT_IN(expect_exit(2, "tarsus mesh walk.json --level 1 -o a.obj").err, "is for a planet");
    EXPECT_IN(expect_exit(2, "tarsus run" PLANET "--set terrain.levels=20").err, "fewer levels");
    ck_assert_str_eq(shell("ls").out, "walk.json\n");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_descent_ends_on_the_ground_at_the_finest_level);
    tcase_add_test(tests, patches_merge_again_as_the_viewer_leaves);
    tcase_add_test(tests, a_planet_is_meshed_and_walked);
    tcase_add_test(tests, what_cannot_be_done_is_refused);
}
