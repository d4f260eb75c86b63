/*
 * With `scale` alone, a creature in a level of its own size walks, climbs and jumps as the default
 * spider does: the same footsteps, in a time that goes as the square root of size over gravity.
 */
#include "support/loading.h"
#include "support/walk.h"

#include <stdlib.h>

#define TOLERANCE 0.05

/* A number after # is a length. */
static const struct {
    const char *ability, *level;
} courses[] = {
    {"",
     "'terrain': {'size': #80, 'resolution': 65, 'height': {'type': 'layered', 'frequency': 3,"
     "'octaves': 2, 'strength': #4}}, 'path': [[#5, #10], [#-12, #25]]"},
    {"'climb'",
     "'terrain': {'size': #80, 'resolution': 2}, 'path': [[0, #25]], 'obstacles': ["
     "{'center': [0, #4.5, #5], 'size': [#70, #9, #5], 'rotation': [0, 10, 0]}]"},
    {"'jump'",
     "'terrain': {'size': #80, 'resolution': 2}, 'path': [[0, #25]], 'obstacles': ["
     "{'center': [0, #2.5, #5], 'size': [#70, #5, #0.4], 'ground': false}]"},
};

static const struct {
    double scale, gravity;
} sizes[] = {{0.003, 9.8} /* 3 cm across */, {2.4, 9.8} /* Legs of 12 m */, {100, 980} /* In cm */};

static const char *with_lengths(const char *text, double scale)
{
    for (const char *at = strchr(text, '#'); at != NULL; at = strchr(text, '#')) {
        char *end = NULL;
        const double length = strtod(at + 1, &end);
        text = formatted("%.*s%.12g%s", (int)(at - text), text, length * scale, end);
    }
    return text;
}

static Summary walk_course(int course, double scale, double gravity)
{
    const char *text = formatted("{'version': 2, 'spider': {'scale': %g, 'gravity': %g,"
                                 "'start': [0, #-15], 'when_blocked': [%s]}, %s}",
                                 scale, gravity, courses[course].ability, courses[course].level);
    Walk walk = walk_start(with_lengths(text, scale));
    const Summary summary = walk_finish(&walk);
    ck_assert_int_eq(summary.status, OUTCOME_ARRIVED);
    ck_assert_int_eq(summary.teleports, 0);
    return summary;
}

START_TEST(scale_alone_gives_a_similar_walk)
{
    const Summary usual = walk_course(_i, 1, 9.8);
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        const Summary scaled = walk_course(_i, sizes[i].scale, sizes[i].gravity);
        const double tempo = sqrt(sizes[i].scale * 9.8 / sizes[i].gravity);
        ck_assert_double_eq_tol(scaled.time / tempo / usual.time, 1, TOLERANCE);
        ck_assert_double_eq_tol((double)scaled.footsteps / (double)usual.footsteps, 1, TOLERANCE);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, scale_alone_gives_a_similar_walk, 0, COUNT_OF(courses));
}
