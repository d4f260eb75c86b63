#include "base/scalar.h"
#include "support/elevation_files.h"
#include "support/shell.h"
#include "support/suite.h"

static const char *const dialects[] = {
    "ncols 3\nnrows 2\nxllcorner 10\nyllcorner 20\ncellsize 2\nNODATA_value -1\n1 2.5 4\n-1 2 3\n",
    "\xef\xbb\xbfNROWS\t2\r\nNCOLS\t3\r\nXLLCENTER 11\r\nYLLCENTER 21\r\nDX 2\r\nDY 2\r\n 1 "
    "25e-1\r\n4 NaN +2 3\r\n\x1a",
    "ncols 3\nnrows 2\nxllcorner 10,0\nyllcorner 20\ncellsize 2\nnodata_value -3,40282e38\n1 2,5 4 "
    "-3,4028235e+38 2 3"};

START_TEST(each_dialect_gives_the_same_grid)
{
    scratch_enter();
    file_write("a.asc", dialects[_i]);
    const ElevationFile file = elevation_of("a.asc");
    const float wanted[] = {1, 2.5F, 4, 1.5F, 2, 3};
    ck_assert(file.grid.columns == 3 && file.grid.rows == 2 && file.holes == 1);
    for (size_t i = 0; i < COUNT_OF(wanted); i++) {
        ck_assert(fabsf(file.grid.samples[i] - wanted[i]) < 1e-6F);
    }
    const Georeference *place = &file.grid.place;
    ck_assert(place->step[0] == 2 && place->middle[0] == 13 && place->middle[1] == 22);
}
END_TEST

static const struct {
    const char *text, *message;
} faults[] = {{"ncols 2 nrows 2\n1.5 2.5\n3.5\n", "a.asc is truncated: it ends on line 4"},
              {"ncols 9000 nrows 9000 1 2", "25 bytes cannot hold 9000 by 9000 heights"},
              {"ncols 90000 nrows 90000 1 2", "is too large at 90000 by 90000"},
              {"ncols 2 nrows 1\n1 2\n3", "is too long: line 3"},
              {"ncols 2 nrows 1\n1 2x", "line 2 has something other than a number"},
              {"ncols 2.5 nrows 1\n1 2", "gives ncols as a whole number"},
              {"north: 5\nsouth: 0\n", "gdal_translate"},
              {"ncols 2 nrows 1 nodata_value 7\n7 nan", "has no heights"},
              {"ncols 2 nrows 1\n7 1e39", "an infinity at sample 1"}};

START_TEST(a_fault_is_named)
{
    scratch_enter();
    file_write("a.asc", faults[_i].text);
    EXPECT_IN(elevation_error("a.asc"), faults[_i].message);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_dialect_gives_the_same_grid, 0, COUNT_OF(dialects));
    tcase_add_loop_test(tests, a_fault_is_named, 0, COUNT_OF(faults));
}
