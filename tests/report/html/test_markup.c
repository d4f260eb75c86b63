/* Checks escaping, number formats, the cutting of text, and embedded pictures. */
#include "base/scalar.h"
#include "base/text.h"
#include "formats/image/stb_write.h"
#include "report/html/markup.h"
#include "support/capture.h"
#include "support/commas.h"
#include "support/files.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

#define ODD "\xef\xbf\xbd"

START_TEST(strings_stay_text)
{
    static const char *const cases[][2] = {
        {"<a href='x' id=\"y\">&lt;", "&lt;a href=&#39;x&#39; id=&quot;y&quot;&gt;&amp;lt;"},
        {"100%s %d", "100%s %d"},
        {"é蜘🕷", "é蜘🕷"},
        {"a\nb\tc\x01", "a b c" ODD},
        {"\xff<\xe8\x9c<", ODD "&lt;" ODD ODD "&lt;"},
        {"\xef\xbf\xbf\xed\xa0\x80", ODD ODD ODD ODD}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Writer *writer = capture_begin();
        markup(writer, "%s", cases[i][0]);
        const char *text = capture_end(writer, NULL);
        ck_assert_str_eq(text, cases[i][1]);
    }
}
END_TEST

START_TEST(numbers_are_short_in_every_locale)
{
    use_decimal_commas();
    Writer *writer = capture_begin();
    markup(writer, "%.2f %.2f %.2f %.1f %.0f %d%% %.*s|", 1.5, -0.004, -3.05, 9.96, 2.4, -7, 2,
           "abc");
    markup(writer, "%g %g %g %g %.2g %g %g", 1234567.8, 0.00012345678, 1.5e-9, 100.0, 0.996, -0.0,
           (double)NAN);
    const char *text = capture_end(writer, NULL);
    ck_assert_str_eq(text, "1.5 0 -3.05 10 2 -7% ab|1234568 0.0001235 1.5e-09 100 1 0 –");
}
END_TEST

START_TEST(text_is_cut_between_characters)
{
    for (int ems = 0; ems < 7; ems++) {
        Writer *writer = capture_begin();
        ck_assert(markup_cut(writer, "é蜘🕷aé蜘🕷aé蜘🕷", ems));
        const char *text = capture_end(writer, NULL);
        ck_assert(text_is_utf8(text, strlen(text)));
        ck_assert_ptr_null(strstr(text, ODD));
        ck_assert_double_le(text_width(text), greater(ems, text_width("…")));
    }
}
END_TEST

/* The widths give files whose lengths leave each remainder by 3. */
START_TEST(a_picture_decodes_to_its_file)
{
    static const uint8_t pixels[] = {0, 90, 17, 255, 3, 140, 77, 201, 34};
    for (int width = 1; width <= (int)sizeof pixels; width++) {
        Writer *writer = capture_begin();
        ck_assert_int_eq(markup_picture(writer, &(Picture){pixels, width, 1, 1, 0}, NULL),
                         TARSUS_OK);
        const char *address = capture_end(writer, NULL);
        writer = capture_begin();
        ck_assert_int_eq(png8_write(writer, pixels, width, 1, 1, NULL), TARSUS_OK);
        capture_end(writer, NULL);
        ck_assert_int_eq(system("base64 captured | tr -d '\\n' > coded"), 0);
        const char *expected = formatted("data:image/png;base64,%s", file_read("coded", NULL));
        ck_assert_str_eq(address, expected);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, strings_stay_text);
    tcase_add_test(tests, numbers_are_short_in_every_locale);
    tcase_add_test(tests, text_is_cut_between_characters);
    tcase_add_test(tests, a_picture_decodes_to_its_file);
}
