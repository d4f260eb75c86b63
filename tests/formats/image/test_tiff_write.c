/* The choice between TIFF and BigTIFF. The tests of `tarsus heightmap` read whole files back. */
#include "formats/image/tiff_write.h"
#include "support/files.h"
#include "support/suite.h"

#include <fcntl.h>
#include <sys/stat.h>

static Status cancel(void *context, Rows rows, int worker, void *samples, Error *error)
{
    (void)context;
    (void)rows;
    (void)worker;
    (void)samples;
    return FAIL(error, TARSUS_ERROR_INPUT, "cancelled");
}

/* Writes no more of a square image than comes before its pixels. */
static Status begin_file(int side)
{
    static Writer writer;
    writer.descriptor = open("a.tif", O_WRONLY | O_CREAT | O_TRUNC, S_IRUSR | S_IWUSR);
    const StripImage image = {side, side, 1, sizeof(float), 1, cancel, NULL, NULL};
    Error error;
    const Status status = tiff_write(&writer, &image, NULL, &error);
    writer_close(&writer);
    return status;
}

START_TEST(a_file_past_4_gb_is_a_bigtiff)
{
    scratch_enter();
#ifdef HAVE_TIFF
    ck_assert_int_eq(begin_file(32000), TARSUS_ERROR_INPUT);
    ck_assert_str_eq(file_read("a.tif", NULL), "II*");
    ck_assert_int_eq(begin_file(32768), TARSUS_ERROR_INPUT);
    ck_assert_str_eq(file_read("a.tif", NULL), "II+");
#else
    ck_assert_int_eq(begin_file(32768), TARSUS_ERROR_ARGUMENT);
#endif
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_file_past_4_gb_is_a_bigtiff);
}
