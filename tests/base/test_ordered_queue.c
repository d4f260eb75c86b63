/* Checks that an ordered queue delivers its items in order and reports the first failure. */
#include "base/ordered_queue.h"
#include "base/scalar.h"
#include "support/suite.h"

#include <sched.h>

enum { PIECES = 2000, FIRST_BAD = 777 };

static const int thread_counts[] = {1, 2, 9};

typedef struct {
    size_t first_bad, taken, misplaced;
} QueueRecord;

static Status make_square(void *context, size_t index, int worker, void *slot, Error *error)
{
    if (worker == 0 && index % 100 == 0) {
        sched_yield();
    }
    *(size_t *)slot = index * index;
    if (index >= ((const QueueRecord *)context)->first_bad) {
        return FAIL(error, TARSUS_ERROR_INPUT, "piece %zu", index);
    }
    return TARSUS_OK;
}

static Status take_square(void *context, size_t index, void *slot, Error *error)
{
    (void)error;
    QueueRecord *line = context;
    line->misplaced += index != line->taken++ || *(size_t *)slot != index * index;
    return TARSUS_OK;
}

static Status run(QueueRecord *line, int threads, Error *error)
{
    return ordered_queue_run(
        &(OrderedQueue){PIECES, threads, sizeof(size_t), make_square, take_square, line}, error);
}

START_TEST(every_piece_is_taken_in_order)
{
    QueueRecord line = {.first_bad = PIECES};
    ck_assert_int_eq(run(&line, thread_counts[_i], NULL), TARSUS_OK);
    ck_assert(line.taken == PIECES && line.misplaced == 0);
}
END_TEST

START_TEST(the_first_failure_is_the_one_reported)
{
    QueueRecord line = {.first_bad = FIRST_BAD};
    Error error;
    ck_assert_int_eq(run(&line, thread_counts[_i], &error), TARSUS_ERROR_INPUT);
    ck_assert_str_eq(error.message, "piece 777");
    ck_assert(line.taken == FIRST_BAD && line.misplaced == 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_piece_is_taken_in_order, 0, COUNT_OF(thread_counts));
    tcase_add_loop_test(tests, the_first_failure_is_the_one_reported, 0, COUNT_OF(thread_counts));
}
