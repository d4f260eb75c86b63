/*
 * Whatever has a time of its own keeps step with a creature whose tempo is not 1: a scene that is
 * scaled in length and in time gives the same walk.
 */
#include "support/files.h"
#include "support/suite.h"
#include "walker/referee.h"

#include <stdlib.h>
#include <string.h>

/* In these, a number after @ is a length, one after # a time, and one after ~ a speed. */
static const struct {
    const char *spider, *rest;
} scenes[] = {
    /* Riding a ferry. */
    {"",
     "'path': [[0, @62]], 'obstacles': [{'center': [0, @5, @-10], 'size': [@20, @10, @40]},"
     "{'center': [0, @5, @60], 'size': [@20, @10, @20]}, {'center': [0, @9.5, @44], "
     "'size': [@10, @1, @12], 'motion': {'to': [0, @9.5, @16], 'period': #40}}]"},
    /* Waiting for a block to cross. */
    {"",
     "'path': [[0, @30]], 'obstacles': [{'center': [@-14, @4, @15], 'size': [@4, @8, @4], "
     "'motion': {'to': [@14, @4, @15], 'period': #20}}]"},
    /* Dodging one that comes head on. */
    {"",
     "'path': [[0, @40]], 'obstacles': [{'center': [0, @4, @30], 'size': [@4, @8, @4], "
     "'motion': {'to': [0, @4, @-5], 'period': #28}}]"},
    /* A chase. */
    {"", "'path': [[0, @8], [0, @20], [@12, @20]], 'target_speed': ~1.5"},
    /* Events. */
    {"",
     "'path': [[0, @30]], 'events': [{'time': #3, 'set': {'spider.move_speed': ~1.5}},"
     "{'time': #6, 'set': {'path': [[@15, 0]]}}]"},
    /* A jump. */
    {", 'when_blocked': ['jump']",
     "'path': [[0, @30]], 'obstacles': [{'center': [0, @2, @14], 'size': [@70, @4, @0.5]}]"}};

static const struct {
    double size, tempo;
} scalings[] = {{0.25, 0.5}, {1, 2.5}};

static Ruling walk_scaled(int scene, double size, double tempo)
{
    const char *rest =
        formatted("{'version': 2, 'simulation': {'rate': %g, 'duration': #120}, "
                  "'terrain': {'size': @160, 'resolution': 2}, "
                  "'spider': {'scale': @1, 'gravity': %.17g%s}, %s}",
                  60 / tempo, 9.8 * size / square(tempo), scenes[scene].spider, scenes[scene].rest);
    const char *text = "";
    for (const char *mark = strpbrk(rest, "@#~"); mark != NULL; mark = strpbrk(rest, "@#~")) {
        const double factor = *mark == '@' ? size : *mark == '#' ? tempo : size / tempo;
        char *end = NULL;
        text = formatted("%s%.*s%.17g", text, (int)(mark - rest), rest,
                         factor * strtod(mark + 1, &end));
        rest = end;
    }
    return referee(formatted("%s%s", text, rest));
}

START_TEST(a_scaled_scene_gives_the_same_walk)
{
    const Ruling usual = walk_scaled(_i, 1, 1);
    assert_clean(usual, OUTCOME_ARRIVED);
    for (size_t i = 0; i < COUNT_OF(scalings); i++) {
        const double size = scalings[i].size;
        const double tempo = scalings[i].tempo;
        const Ruling scaled = walk_scaled(_i, size, tempo);
        assert_clean(scaled, OUTCOME_ARRIVED);
        ck_assert_uint_eq(scaled.states, usual.states);
        ck_assert_double_eq_tol(scaled.summary.time / tempo / usual.summary.time, 1, 0.02);
        ck_assert_double_eq_tol(scaled.summary.distance / size / usual.summary.distance, 1, 0.02);
        ck_assert_double_eq_tol(scaled.summary.blocked_time / tempo, usual.summary.blocked_time,
                                0.2);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_scaled_scene_gives_the_same_walk, 0, COUNT_OF(scenes));
}
