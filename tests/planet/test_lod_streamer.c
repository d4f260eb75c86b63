/* Streaming a planet's patches through the public interface, as a game would. */
#include "base/random.h"
#include "planet/watertight.h"
#include "support/loading.h"

#include <tarsus/tarsus.h>

#include <sched.h>
#include <stdlib.h>
#include <string.h>

#define HILLS                                                                                      \
    "{'terrain': {'shape': 'planet', 'patch_resolution': 5, 'levels': 6, 'height_scale': 12, "     \
    "'height': {'type': 'fbm', 'frequency': 2, 'octaves': 4}}}"

enum { MAX_PATCHES = 1000, MAX_CORNERS = 96 };

/* What a game would hold. */
typedef struct {
    struct {
        uint64_t id;
        size_t count;
        Corner corners[MAX_CORNERS];
    } patches[MAX_PATCHES];
    size_t count;
} Held;

static void drop(Held *held, uint64_t id)
{
    size_t i = 0;
    while (i < held->count && held->patches[i].id != id) {
        i++;
    }
    ck_assert_uint_lt(i, held->count);
    held->patches[i] = held->patches[--held->count];
}

static void keep(Held *held, const tarsus_patch *patch)
{
    ck_assert_uint_lt(held->count, MAX_PATCHES);
    held->patches[held->count].id = patch->id;
    held->patches[held->count].count = 3 * patch->triangle_count;
    for (size_t i = 0; i < 3 * patch->triangle_count; i++) {
        Corner *corner = &held->patches[held->count].corners[i];
        const size_t vertex = patch->indices[i];
        corner->position = patch->positions[vertex];
        memcpy(corner->normal, patch->normals + 3 * vertex, sizeof corner->normal);
        memcpy(corner->colour, patch->colours + 4 * vertex, sizeof corner->colour);
    }
    held->count++;
}

/* Gives whether the planet has settled. */
static bool collect(tarsus_planet *planet, Held *held, bool check)
{
    tarsus_patch_changes changes;
    if (tarsus_planet_collect(planet, &changes, NULL) != TARSUS_OK) {
        ck_abort_msg("the worker failed");
    }
    for (size_t i = 0; i < changes.went_count; i++) {
        drop(held, changes.went[i]);
    }
    for (size_t i = 0; i < changes.came_count; i++) {
        keep(held, &changes.came[i]);
    }
    if (check) {
        static Corner all[MAX_PATCHES * MAX_CORNERS];
        size_t count = 0;
        for (size_t i = 0; i < held->count; count += held->patches[i++].count) {
            memcpy(all + count, held->patches[i].corners, held->patches[i].count * sizeof *all);
        }
        assert_closed(all, count / 3);
    }
    return changes.settled;
}

static void settle(tarsus_planet *planet, Held *held)
{
    while (!collect(planet, held, false)) {
        sched_yield();
    }
    collect(planet, held, true);
}

START_TEST(the_patches_are_closed_and_seamless_whenever_they_are_collected)
{
    static Held held;
    tarsus_planet *planet = NULL;
    ck_assert_int_eq(tarsus_planet_create(parsed(HILLS, NULL), &planet, NULL), TARSUS_OK);
    collect(planet, &held, true);
    ck_assert_uint_eq(held.count, 6);
    Random random = {.seed = 3};
    for (int i = 0; i < 12; i++) {
        const Vec3 way = vec_min(vec_max(random_vec(&random, 2), vec(-1, -1, -1)), vec(1, 1, 1));
        const Vec3 viewer = vec_scale(tarsus_planet_ground(planet, way), 1.02);
        ck_assert_int_eq(tarsus_planet_move(planet, viewer, NULL), TARSUS_OK);
        sched_yield();
        collect(planet, &held, true);
        if (i % 2 == 0) {
            settle(planet, &held);
            ck_assert_uint_gt(held.count, 60);
        }
    }
    tarsus_planet_move(planet, vec(0, 1000, 0), NULL);
    settle(planet, &held);
    ck_assert_uint_eq(held.count, 6);
    tarsus_planet_move(planet, vec(0, 100, 0), NULL);
    tarsus_planet_free(planet);
}
END_TEST

START_TEST(bad_arguments_are_refused)
{
    tarsus_planet *planet = NULL;
    tarsus_error error;
    ck_assert_int_eq(tarsus_planet_create(parsed("{}", NULL), &planet, &error), TARSUS_ERROR_INPUT);
    ck_assert_ptr_nonnull(strstr(error.message, "terrain.shape"));
    ck_assert_int_eq(tarsus_planet_create(NULL, &planet, NULL), TARSUS_ERROR_ARGUMENT);
    ck_assert_int_eq(tarsus_planet_create(parsed(HILLS, NULL), &planet, NULL), TARSUS_OK);
    ck_assert_int_eq(tarsus_planet_move(planet, vec((double)NAN, 0, 0), NULL),
                     TARSUS_ERROR_ARGUMENT);
    ck_assert_int_eq(tarsus_planet_collect(planet, NULL, NULL), TARSUS_ERROR_ARGUMENT);
    tarsus_planet_free(planet);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_patches_are_closed_and_seamless_whenever_they_are_collected);
    tcase_add_test(tests, bad_arguments_are_refused);
}
