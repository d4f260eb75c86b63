/* Results repeat: on every code path and thread count, and from a resolved scene. */
#include "noise/noise.h"
#include "support/shell.h"
#include "support/suite.h"

#include <glob.h>

START_TEST(every_code_path_and_thread_count_gives_the_same_bytes)
{
    static const char *const noises[] = {"simplex", "perlin"};
    shell_begin();
    const char *run = formatted("tarsus run walk.json --outputs all --set terrain.height.noise=%s "
                                "--set terrain.height.dimensions=%d",
                                noises[_i % 2], 2 + _i / 2);
    expect_exit(0, formatted("%s --threads 1 -o first", run));
    const SimdPath *paths[MAX_SIMD_PATHS];
    const int count = simd_path_list(paths);
    for (int i = 0; i < count; i++) {
        expect_exit(0,
                    formatted("TARSUS_SIMD=%s %s --threads %d -o again", simd_path_name(paths[i]),
                              run, 2 + 3 * i + _i));
        expect_same("first", "again");
    }
}
END_TEST

START_TEST(each_example_meets_its_expectations_and_so_does_its_resolved_scene)
{
    glob_t scenes;
    ck_assert_int_eq(glob("scenes/*.json", 0, NULL, &scenes), 0);
    shell_begin();
    for (size_t i = 0; i < scenes.gl_pathc; i++) {
        if (!example_is_readable(scenes.gl_pathv[i])) {
            continue;
        }
        const char *run = formatted("tarsus run \"$ROOT/%s\" -o first", scenes.gl_pathv[i]);
        const Result result = expect_exit(0, run);
        EXPECT_IN(result.out, " expectation");
        expect_exit(0, "tarsus run first/scene.resolved.json -o again");
        expect_same("first", "again");
    }
    globfree(&scenes);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_code_path_and_thread_count_gives_the_same_bytes, 0, 4);
    tcase_add_test(tests, each_example_meets_its_expectations_and_so_does_its_resolved_scene);
}
