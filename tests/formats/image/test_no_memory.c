/* Each allocation of each way to write a PNG fails in turn, those of stb and its compressor too. */
#include "base/random.h"
#include "formats/image/png_write.h"
#include "support/capture.h"
#include "support/counting_allocator.h"
#include "support/files.h"
#include "support/suite.h"

#include <string.h>

enum { WIDTH = 24, HEIGHT = 16 };

/* Few values, so that stb's lists of matches grow as well as its output. */
static Status fill_rows(void *context, Rows rows, int worker, void *samples, Error *error)
{
    (void)worker;
    (void)error;
    const size_t row = strip_image_row_size(context);
    for (size_t i = 0; i < (size_t)rows.count * row; i++) {
        ((uint8_t *)samples)[i] = (uint8_t)(random_at(1, (size_t)rows.first * row + i) % 3);
    }
    return TARSUS_OK;
}

/* 8 bits go through stb_image_write, and 16 through the streaming writer. */
START_TEST(a_failed_allocation_is_an_error_and_leaks_nothing)
{
    StripImage raster = {WIDTH, HEIGHT, 1, .sample_size = _i, .threads = 1, .fill = fill_rows};
    raster.context = &raster;
    Writer *writer = capture_begin();
    ck_assert_int_eq(png_write(writer, &raster, NULL), TARSUS_OK);
    size_t size = 0;
    const char *file = capture_end(writer, &size);

    long failures = 0;
    for (bool struck = true; struck; failures += struck) {
        /* The file fits into its buffer, so it needs no descriptor. */
        static Writer attempt;
        attempt.used = 0;
        const long before = bytes;
        until_failure = failures + 1;
        const Status status = png_write(&attempt, &raster, NULL);
        const long leaked = bytes - before;
        struck = until_failure <= 0;
        until_failure = 0;
        ck_assert_int_eq(status, struck ? TARSUS_ERROR_MEMORY : TARSUS_OK);
        ck_assert_int_eq(leaked, 0);
        ck_assert(struck || (attempt.used == size && memcmp(attempt.buffer, file, size) == 0));
    }
    ck_assert_int_ge(failures, 5);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_failed_allocation_is_an_error_and_leaks_nothing, 1, 3);
}
