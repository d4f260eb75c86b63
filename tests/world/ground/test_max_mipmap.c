/* Rays through the maximum mipmap must hit what rays followed cell by cell do. */
#include "base/random.h"
#include "support/files.h"
#include "support/suite.h"
#include "world/ground/max_mipmap.h"

#include <stdlib.h>

static const int sizes[][2] = {{18, 18}, {257, 257}, {2, 300}, {1100, 67}};

/* Spikes on a plain, so that the tops of blocks differ and rays graze their borders. */
START_TEST(it_finds_what_the_walk_through_every_cell_does)
{
    const int columns = sizes[_i][0];
    const int rows = sizes[_i][1];
    const Lattice lattice = {columns,
                             rows,
                             columns - 1,
                             rows - 1,
                             until_exit(calloc((size_t)columns * (size_t)rows, sizeof(float))),
                             0,
                             9,
                             .planet = NULL};
    Random random = {.seed = (uint64_t)_i};
    for (int i = 0; i < columns * rows / 40; i++) {
        lattice.heights[random_int(&random, 0, columns * rows - 1)] =
            (float)random_int(&random, 1, 9);
    }
    const Heightfield field = heightfield_of(&lattice);
    MaxMipmap max_mipmap;
    ck_assert_int_eq(max_mipmap_build(&lattice, &max_mipmap, NULL), TARSUS_OK);
    ck_assert_int_gt(max_mipmap.count, 0);
    int hits = 0;
    int wrong = 0;
    for (int i = 0; i < 100000; i++) {
        const Vec3 half = vec(0.6 * columns, 12, 0.6 * rows);
        Vec3 from = vec_times(random_vec(&random, 1), half);
        Vec3 way = vec_sub(vec_times(random_vec(&random, 0.8), half), from);
        if (i % 2 == 0) { /* Along the lattice's lines and diagonals. */
            from = vec(floor(from.x), from.y, floor(from.z));
            way = vec(random_int(&random, -1, 1), way.y / 50, random_int(&random, -1, 1));
        }
        const Ray ray = {from, vec_unit_or(way, vec(1, 0, 0)), i % 3 == 0 ? 50 : HUGE_VAL};
        Hit plain = {.distance = -1};
        Hit quick = plain;
        hits += heightfield_ray(&field, &ray, &plain);
        max_mipmap_ray(&max_mipmap, &field, &ray, &quick);
        wrong += fabs(plain.distance - quick.distance) > 1e-7;
    }
    ck_assert_int_gt(hits, 5000);
    ck_assert_int_eq(wrong, 0);
    max_mipmap_free(&max_mipmap);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, it_finds_what_the_walk_through_every_cell_does, 0, COUNT_OF(sizes));
}
