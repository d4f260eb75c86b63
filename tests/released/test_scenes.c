/*
 * The example scenes of scene version 1, each with the baseline that release 0.1.1 wrote for it.
 * They stand for users' own scenes, so neither is ever written again, whatever becomes of scenes/.
 */
#include "base/scalar.h"
#include "support/shell.h"
#include "support/suite.h"

#define STORED "\"$ROOT/tests/released/scenes\""

static const char *const names[] = {"archipelago",   "asteroid",       "blocked", "climb",
                                    "detour",        "dunes",          "earth",   "eroded",
                                    "ferry",         "flat",           "hills",   "jump",
                                    "layers-perlin", "layers-simplex", "mesas",   "moon",
                                    "mountains",     "playground",     "ruins"};

START_TEST(a_version_1_scene_keeps_its_terrain_and_its_walk_to_the_bit)
{
    shell_begin();
    expect_exit(0, formatted("tarsus check " STORED "/%s.json --baseline " STORED, names[_i]));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_version_1_scene_keeps_its_terrain_and_its_walk_to_the_bit, 0,
                        COUNT_OF(names));
}
