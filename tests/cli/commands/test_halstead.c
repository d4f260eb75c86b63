/* `tarsus halstead`, run on files and folders of source code. */
#include "base/scalar.h"
#include "cli/commands/printed.h"
#include "support/suite.h"

/* Operators: int 2, and f () {} return | ; once each. Operands: a 2, 1. */
#define PROGRAM "int f(int a)\n{\n    return a | 1;\n}\n"

START_TEST(every_format_holds_the_counts)
{
    shell_begin();
    file_write("a.c", PROGRAM);
    cJSON *json = printed_json("tarsus halstead a.c --functions --format json");
    const cJSON *rows[] = {item_of(json, "files", 0), item_of(json, "functions", 0),
                           member_of(json, "total")};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        ck_assert(number_of(rows[i], "distinct_operators") == 7
                  && number_of(rows[i], "operators") == 8);
        ck_assert(number_of(rows[i], "distinct_operands") == 2
                  && number_of(rows[i], "operands") == 3);
        ck_assert_double_eq_tol(number_of(rows[i], "effort"), 5.25 * 11 * log2(9), 1e-9);
    }
    cJSON_Delete(json);
    const char *csv = expect_exit(0, "tarsus halstead a.c --functions --tokens --format csv").out;
    EXPECT_IN(csv, "\na.c,file,C,7,2,8,3,11,9,34.86918,5.25000,183.06317,10.17018,0.01162,,,,,\n");
    EXPECT_IN(csv, ",0.01162,1,f,,,\n");
    EXPECT_IN(csv, ",operator,2,int\n");
    EXPECT_IN(expect_exit(0, "tarsus halstead - < a.c | tr -s ' '").out,
              "\ntotal 7 2 8 3 11 9 34.9 5.2 183 10 0.012\n");
    const char *markdown =
        expect_exit(0, "tarsus halstead a.c --tokens --format markdown | tr -s ' '").out;
    EXPECT_IN(markdown, "\n| a.c | 7 | 2 | 8 | 3 | 11 | 9 |");
    EXPECT_IN(markdown, "\n| a.c | operator | 1 | \\| |\n");
}
END_TEST

START_TEST(the_tokens_add_up_to_the_counts)
{
    shell_begin();
    cJSON *json =
        printed_json("tarsus halstead \"$ROOT/src/halstead/literal.c\" --tokens --format json");
    double distinct[2] = {0};
    double totals[2] = {0};
    for (const cJSON *token = item_of(json, "tokens", 0); token != NULL; token = token->next) {
        const bool is_operand = strcmp(text_of(token, "kind"), "operand") == 0;
        distinct[is_operand]++;
        totals[is_operand] += number_of(token, "count");
    }
    const cJSON *file = item_of(json, "files", 0);
    ck_assert(distinct[0] == number_of(file, "distinct_operators")
              && totals[0] == number_of(file, "operators"));
    ck_assert(distinct[1] == number_of(file, "distinct_operands")
              && totals[1] == number_of(file, "operands"));
    ck_assert_double_gt(totals[1], 100);
    cJSON_Delete(json);
}
END_TEST

static const char *const savers[] = {
    "printf '\\357\\273\\277'; cat plain.c",
    "printf '\\377\\376'; iconv -f UTF-8 -t UTF-16LE plain.c",
    "printf '\\376\\377'; iconv -f UTF-8 -t UTF-16BE plain.c",
    "iconv -f UTF-8 -t UTF-16LE plain.c",
    "iconv -f UTF-8 -t WINDOWS-1252 plain.c",
    /* With a Russian comment in Windows-1251. */
    "iconv -f UTF-8 -t WINDOWS-1252 plain.c; printf '// \\357\\360\\350\\342\\345\\362'",
    "awk '{ printf \"%s\\r\\n\", $0 }' plain.c; printf '\\032'",
    "tr '\\n' '\\r' < plain.c",
};

START_TEST(the_encoding_and_line_ends_change_nothing)
{
    shell_begin();
    file_write("plain.c", "#define A \\\n  \"5 €\" // é\nint café;\n" PROGRAM);
    const char *measure = "tarsus halstead - --functions --tokens --format json";
    const char *wanted = expect_exit(0, formatted("%s < plain.c", measure)).out;
    EXPECT_IN(wanted, "\"café\"");
    EXPECT_IN(wanted, "\"line\": 4");
    ck_assert_str_eq(expect_exit(0, formatted("{ %s; } | %s", savers[_i], measure)).out, wanted);
}
END_TEST

START_TEST(a_folder_gives_each_source_once_and_one_vocabulary)
{
    shell_begin();
    expect_exit(0,
                "mkdir -p s/in s/.git; ln -s .. s/in/loop; ln -s gone s/dead.c; touch s/empty.cs;"
                "for f in b.java in/a.cpp .git/c.c notes.txt; do echo 'x = 1;' > s/$f; done");
    ck_assert_str_eq(
        expect_exit(0, "tarsus halstead s s/b.java --format csv | cut -d, -f1,3-7").out,
        "path,language,distinct_operators,distinct_operands,operators,operands\n"
        "s/b.java,Java,2,2,2,2\ns/empty.cs,C#,0,0,0,0\ns/in/a.cpp,C++,2,2,2,2\n"
        "total,,2,2,4,4\n");
    EXPECT_IN(expect_exit(0, "tarsus halstead s/empty.cs --format json").out,
              "\"volume\": 0, \"difficulty\": 0, \"effort\": 0, \"time\": 0, \"bugs\": 0}");
}
END_TEST

static const char *const mistakes[][2] = {
    {"tarsus halstead", "needs PATH"},
    {"tarsus halstead absent.c", "absent.c: cannot be read"},
    {"tarsus halstead .", "no C, C++, Java or C# files"},
    {"tarsus halstead walk.json --format jsn", "did you mean json?"},
    {"printf '\\177ELF\\2\\0\\0\\377' > a.c; tarsus halstead a.c", "a.c: a binary file"},
    {"printf '\\211PNG\\1\\2\\3' > a.c; tarsus halstead a.c", "a.c: a binary file"},
};

START_TEST(bad_input_is_named)
{
    shell_begin();
    const Result result = expect_exit(2, mistakes[_i][0]);
    EXPECT_IN(result.err, mistakes[_i][1]);
    ck_assert_str_eq(result.out, "");
}
END_TEST

START_TEST(one_bad_file_does_not_stop_the_rest)
{
    shell_begin();
    file_write("b.c", PROGRAM);
    const Result result = expect_exit(2, "printf 'ab\\0' > a.c; tarsus halstead .");
    EXPECT_IN(result.err, "./a.c: a binary file");
    EXPECT_IN(result.out, "./b.c");
}
END_TEST

/* The C library's, and the C++ library's where there is one. */
START_TEST(the_systems_headers_are_read)
{
    shell_begin();
    const Result result = expect_exit(0,
                                      "tarsus halstead /usr/include/*.h $(ls -d /usr/include/c++ "
                                      "2>/dev/null) --functions --format csv > all.csv");
    ck_assert_str_eq(result.err, "");
    expect_exit(0, "grep -q '^/usr/include/stdio.h,file,C,[1-9]' all.csv");
    expect_exit(1, "cut -d, -f4-14 all.csv | grep -qE 'nan|inf|-'");
}
END_TEST

START_TEST(csv_guards_formulas_but_not_operators)
{
    shell_begin();
    file_write("=a.c", "#error -A1,\"b\"\n#error -1.5e3\nx += p->y;");
    const char *csv = expect_exit(0, "tarsus halstead =a.c --tokens --format csv").out;
    EXPECT_IN(csv, "\n'=a.c,file,");
    EXPECT_IN(csv, ",\"'-A1,\"\"b\"\"\"\n");
    EXPECT_IN(csv, ",-1.5e3\n");
    EXPECT_IN(csv, ",+=\n");
    EXPECT_IN(csv, ",->\n");
}
END_TEST

static const char *const legacy_sources[][2] = {
    {"CP932", "int f(void) { puts(\"能\"); return 1; }\n"},
    {"CP932", "int f(void) { puts(\"ｱ\" \"ソ\", \"表\"); }\n"},
    {"CP932", "// 変更可能\nint x;\n"},
    {"CP932", "int 本日, 倍率, ボタン;\n"},
    {"GBK", "int f(void) { puts(\"診\"); } // 真誠\nint x;\n"},
    {"BIG5", "int f(void) { puts(\"許\"); } // 成功\nint x;\n"},
    {"BIG5", "// 執行成功\nint x;\n"},
    {"WINDOWS-1252", "int f(void) { puts(\"\\\"é\\\"\"); }\n"},
    {"WINDOWS-1252", "int f(int café) { return t[café]|café|1; }\n"},
    {"WINDOWS-1252", "// café\\\nint x;\n"},
    {"WINDOWS-1252", "char *s = \"•\\n\";\n"},
};

START_TEST(a_legacy_encoding_counts_as_utf8_does)
{
    shell_begin();
    file_write("a.c", formatted("%s" PROGRAM, legacy_sources[_i][1]));
    const char *measure = "tarsus halstead - --functions --format csv";
    const char *convert = formatted("iconv -f UTF-8 -t %s a.c", legacy_sources[_i][0]);
    ck_assert_str_eq(expect_exit(0, formatted("%s | %s", convert, measure)).out,
                     expect_exit(0, formatted("%s < a.c", measure)).out);
}
END_TEST

START_TEST(an_encoding_that_nothing_tells_is_named)
{
    shell_begin();
    file_write("a.c", "// \x95\\\nint x;\n");
    const char *message = expect_exit(2, "tarsus halstead a.c 2>&1").out;
    EXPECT_IN(message, "Shift-JIS");
    EXPECT_IN(message, "convert it to UTF-8");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_format_holds_the_counts);
    tcase_add_test(tests, the_tokens_add_up_to_the_counts);
    tcase_add_loop_test(tests, the_encoding_and_line_ends_change_nothing, 0, COUNT_OF(savers));
    tcase_add_test(tests, a_folder_gives_each_source_once_and_one_vocabulary);
    tcase_add_loop_test(tests, bad_input_is_named, 0, COUNT_OF(mistakes));
    tcase_add_test(tests, one_bad_file_does_not_stop_the_rest);
    tcase_add_test(tests, the_systems_headers_are_read);
    tcase_add_test(tests, csv_guards_formulas_but_not_operators);
    tcase_add_loop_test(tests, a_legacy_encoding_counts_as_utf8_does, 0, COUNT_OF(legacy_sources));
    tcase_add_test(tests, an_encoding_that_nothing_tells_is_named);
}
