#include "base/fiber.h"
#include "support/suite.h"

typedef struct {
    Fiber *fiber;
    int depth, latest;
} Counter;

/* Yields from ever deeper calls, and counts again on the way out. */
static void count_down(Counter *counter, int left) // NOLINT(misc-no-recursion)
{
    counter->latest = left;
    fiber_yield(counter->fiber);
    if (left > 0) {
        count_down(counter, left - 1);
    }
    counter->latest += left;
}

static void count(void *context)
{
    Counter *counter = context;
    count_down(counter, counter->depth);
}

/* More of them than are kept idle. */
START_TEST(fibers_take_turns_and_keep_their_own_stacks)
{
    enum { FIBERS = 20, DEPTH = 50 };
    Counter counters[FIBERS];
    for (int i = 0; i < FIBERS; i++) {
        counters[i] = (Counter){fiber_create(count, &counters[i]), DEPTH + i, -1};
        ck_assert_int_eq(counters[i].latest, -1);
    }
    for (int round = 0; round <= DEPTH; round++) {
        for (int i = 0; i < FIBERS; i++) {
            ck_assert(!fiber_resume(counters[i].fiber));
            ck_assert_int_eq(counters[i].latest, DEPTH + i - round);
        }
    }
    ck_assert(fiber_resume(counters[0].fiber));
    ck_assert_int_eq(counters[0].latest, DEPTH * (DEPTH + 1) / 2);
    for (int i = 0; i < FIBERS; i++) {
        fiber_destroy(counters[i].fiber);
    }
}
END_TEST

START_TEST(the_stack_of_a_dropped_call_serves_the_next)
{
    for (int i = 0; i < 100; i++) {
        Counter counter = {.depth = i};
        counter.fiber = fiber_create(count, &counter);
        ck_assert(!fiber_resume(counter.fiber));
        ck_assert_int_eq(fiber_resume(counter.fiber), i == 0);
        fiber_destroy(counter.fiber);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, fibers_take_turns_and_keep_their_own_stacks);
    tcase_add_test(tests, the_stack_of_a_dropped_call_serves_the_next);
}
