/* No test here depends on how long anything takes. */
#include "base/scalar.h"
#include "cli/commands/printed.h"
#include "support/suite.h"

#include <stb_image.h>

#define BENCH "tarsus bench --samples 2000 "

static void check_timing(const cJSON *timing, const cJSON *perlin)
{
    const double seconds = number_of(timing, "seconds");
    ck_assert(number_of(timing, "fastest") <= seconds && seconds <= number_of(timing, "slowest"));
    ck_assert_double_eq(number_of(timing, "samples"), 2000);
    ck_assert_double_eq_tol(number_of(timing, "samples_per_second") * seconds, 2000, 1e-6);
    ck_assert_double_eq_tol(number_of(timing, "ratio_to_perlin"),
                            seconds / number_of(perlin, "seconds"), 1e-9);
    ck_assert(-1 <= number_of(timing, "min") && number_of(timing, "min") < number_of(timing, "max")
              && number_of(timing, "max") <= 1);
}

START_TEST(json_has_each_noise_in_each_case)
{
    shell_begin();
    cJSON *json = printed_json(BENCH "--format json");
    const char *fastest = text_of(member_of(json, "machine"), "simd");
    const int paths = strcmp(fastest, "scalar") == 0 ? 1 : 2;
    const int cases = 16 * paths;
    ck_assert_str_ne(text_of(member_of(json, "machine"), "cpu"), "");
    ck_assert_int_eq(cJSON_GetArraySize(member_of(json, "timings")), cases);
    for (int i = 0; i < cases; i++) {
        const cJSON *timing = item_of(json, "timings", i);
        ck_assert_str_eq(text_of(timing, "noise"), i % 2 == 0 ? "perlin" : "simplex");
        ck_assert_str_eq(text_of(timing, "simd"), i / 2 % paths == 0 ? "scalar" : fastest);
        ck_assert_str_eq(text_of(timing, "layout"), i / 2 / paths % 2 == 0 ? "points" : "grid");
        ck_assert_int_eq((int)number_of(timing, "dims"), 1 + i / 4 / paths);
        check_timing(timing, item_of(json, "timings", i - i % 2));
    }
    ck_assert_int_eq(cJSON_GetArraySize(member_of(json, "statistics")), 8);
    ck_assert_double_eq_tol(number_of(item_of(json, "statistics", 2), "deviation"), 0.31, 0.02);
    ck_assert_int_eq(cJSON_GetArraySize(member_of(json, "terrain")), 2);
    ck_assert_int_eq(cJSON_GetArraySize(member_of(json, "conclusion")), 21);
    ck_assert_int_eq(cJSON_GetArraySize(member_of(json, "thesis")), 12 + 4 * paths);
    ck_assert_double_eq_tol(number_of(item_of(json, "thesis", 0), "perlin_ns"), 490, 1e-9);
    ck_assert_double_eq_tol(number_of(item_of(json, "thesis", 3), "perlin_ns"),
                            number_of(item_of(json, "timings", 0), "seconds") / 2000 * 1e9, 1e-6);
    ck_assert_int_eq(cJSON_GetArraySize(member_of(json, "density")), 56);
    ck_assert_int_eq(cJSON_GetArraySize(member_of(json, "spectra")), 8);
    ck_assert_int_eq(cJSON_GetArraySize(member_of(json, "halstead_scopes")), 12);
    cJSON_Delete(json);
}
END_TEST

START_TEST(the_embedded_sources_are_the_real_ones)
{
    shell_begin();
    cJSON *json = printed_json(BENCH "--noise all --dims 1 --format json");
    ck_assert_int_eq(cJSON_GetArraySize(member_of(json, "halstead")), 5);
    for (const cJSON *row = item_of(json, "halstead", 0); row != NULL; row = row->next) {
        cJSON *real = printed_json(formatted(
            "tarsus halstead \"$ROOT/src/noise/%s.h\" --format json", text_of(row, "noise")));
        ck_assert_double_gt(number_of(row, "effort"), 0);
        ck_assert_double_eq(number_of(row, "effort"),
                            number_of(member_of(real, "total"), "effort"));
        cJSON_Delete(real);
    }
    cJSON_Delete(json);
}
END_TEST

START_TEST(wavelet_noise_runs_in_the_dimensions_that_it_has)
{
    shell_begin();
    const char *out =
        expect_exit(0, "tarsus bench --samples 2000 --noise wavelet --dims all --format csv").out;
    ck_assert(strstr(out, "\nwavelet,2,") && strstr(out, "\nwavelet,3,"));
    ck_assert(!strstr(out, "\nwavelet,1,") && !strstr(out, "\nwavelet,4,"));
}
END_TEST

static const char *const formats[][3] = {
    {"table", "bench.txt", "\nSimplex time over Perlin time\n\ncode "},
    {"json", "bench.json", "{\"noise\": \"simplex\", \"dims\": 2, \"simd\": \"scalar\""},
    {"csv", "bench.csv", "\nsimplex,2,scalar,grid,2000,"},
    {"markdown", "bench.md", "\n## Conclusion\n\n- 2D speed on "},
};

START_TEST(what_is_printed_is_what_is_saved)
{
    shell_begin();
    const Result result =
        expect_exit(0, formatted(BENCH "--dims 2 -o a/b --format %s", formats[_i][0]));
    EXPECT_IN(result.out, formats[_i][2]);
    ck_assert(strcmp(result.out, file_read(formatted("a/b/%s", formats[_i][1]), NULL)) == 0);
}
END_TEST

START_TEST(a_folder_holds_the_images_of_one_run)
{
    shell_begin();
    ck_assert_str_eq(expect_exit(0, BENCH "--dims 2 -o out --quiet").out, "");
    int width = 0;
    int height = 0;
    int channels = 0;
    until_exit(stbi_load_16("out/terrain-simplex.png", &width, &height, &channels, 0));
    ck_assert(width == 513 && height == 513 && channels == 3);
    expect_exit(1, "cmp out/terrain-perlin.png out/terrain-simplex.png");
    expect_exit(0,
                "cp out/terrain-perlin.png .; TARSUS_SIMD=scalar " BENCH
                "--dims 3 --noise perlin -o out");
    expect_same("terrain-perlin.png", "out/terrain-perlin.png");
    ck_assert(!file_exists("out/terrain-simplex.png"));
    expect_exit(1, "grep -E 'simplex|avx|neon' out/*.csv");
}
END_TEST

START_TEST(one_sample_draws_no_conclusion_on_speed)
{
    shell_begin();
    const char *out = expect_exit(0, "tarsus bench --samples 1 --dims 4 --noise worley").out;
    EXPECT_IN(out, "Too few samples");
    ck_assert(strstr(out, "nan") == NULL && strstr(out, "4D speed") == NULL);
}
END_TEST

static const char *const mistakes[][2] = {
    {"--noise perlin,simplx", "not 'simplx'"},
    {"--noise wavelet --dims 1", "wavelet noise has only 2 or 3 dimensions"},
    {"--noise perlin,wavelet --dims 2,4", "wavelet noise has only 2 or 3 dimensions"},
    {"--noise perlin,", "perlin, simplex, value, worley, wavelet or all"},
    {"--dims 5", "--dims takes"},
    {"--samples 0", "from 1 to"},
    {"--samples 1.5", "a whole number"},
    {"--samples 1e10", "not '1e10'"},
    {"--format xml", "unknown format"},
    {"-o -", "needs a folder"},
    {"-o walk.json", "a file is in the way"},
};

START_TEST(a_mistake_is_refused_before_any_measuring)
{
    shell_begin();
    const Result result = expect_exit(2, formatted("tarsus bench %s", mistakes[_i][0]));
    EXPECT_IN(result.err, mistakes[_i][1]);
    ck_assert_str_eq(result.out, "");
    ck_assert_str_eq(folder_listing("."), "walk.json");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, json_has_each_noise_in_each_case);
    tcase_add_test(tests, the_embedded_sources_are_the_real_ones);
    tcase_add_test(tests, wavelet_noise_runs_in_the_dimensions_that_it_has);
    tcase_add_loop_test(tests, what_is_printed_is_what_is_saved, 0, COUNT_OF(formats));
    tcase_add_test(tests, a_folder_holds_the_images_of_one_run);
    tcase_add_test(tests, one_sample_draws_no_conclusion_on_speed);
    tcase_add_loop_test(tests, a_mistake_is_refused_before_any_measuring, 0, COUNT_OF(mistakes));
}
