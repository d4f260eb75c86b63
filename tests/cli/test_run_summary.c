/* What `tarsus run` prints about a walk, for any version and size. */
#include "support/shell.h"
#include "support/suite.h"

START_TEST(the_summary_keeps_its_digits_and_names_an_old_version)
{
    shell_begin();
    file_write("s.json",
               "{\"simulation\": {\"duration\": 0.05}, \"terrain\": {\"resolution\": 2}}");
    EXPECT_IN(expect_exit(0, "tarsus run s.json --outputs none").out, "the scene is version 1");
    const char *small =
        expect_exit(0, "tarsus run s.json --outputs none --set version=2 --set spider.scale=0.001")
            .out;
    EXPECT_IN(small, "after 0.0500 s");
    EXPECT_IN(small, "body height 0.00240 to 0.00240");
    ck_assert_ptr_null(strstr(small, "version"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_summary_keeps_its_digits_and_names_an_old_version);
}
