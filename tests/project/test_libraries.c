#include "support/shell.h"
#include "support/suite.h"

/* Names that begin with an underscore are the compiler's and the linker's own. */
START_TEST(a_library_exports_only_tarsus_names)
{
    static const char *const libraries[][2] = {{"-g", "libtarsus.a"}, {"-D", "libtarsus.so"}};
    shell_begin();
    expect_exit(0,
                formatted("nm %s --defined-only '%s' | awk 'NF == 3 { print $3 }' > names",
                          libraries[_i][0], built(libraries[_i][1])));
    expect_exit(0, "grep -qx tarsus_version names");
    ck_assert_str_eq(shell("grep -Ev '^(tarsus_|_)' names | head").out, "");
}
END_TEST

START_TEST(the_shared_library_has_every_function_of_the_headers)
{
    shell_begin();
    expect_exit(0,
                "cat \"$ROOT\"/include/tarsus/*.h | tr '\\n' ' ' | grep -o 'TARSUS_API [^;(]*(' "
                "| sed -n 's/.*\\(tarsus_[a-z0-9_]*\\)($/\\1/p' | sort > declared");
    expect_exit(0,
                formatted("nm -D --defined-only '%s' | awk '$3 ~ /^tarsus_/ { print $3 }' "
                          "| sort | diff - declared",
                          built("libtarsus.so")));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_library_exports_only_tarsus_names, 0, 2);
    tcase_add_test(tests, the_shared_library_has_every_function_of_the_headers);
}
