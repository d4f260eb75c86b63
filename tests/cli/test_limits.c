/* What is past a limit, or cannot work, is refused with the reason and within 1 GB of memory. */
#include "base/scalar.h"
#include "support/sanitizer.h"
#include "support/shell.h"
#include "support/suite.h"

/* A sanitizer reserves far more address space than that. */
#ifdef WITH_SANITIZER
#define CAP_AT(kilobytes) ""
#else
#define CAP_AT(kilobytes) "ulimit -v " #kilobytes "; "
#endif
#define CAP CAP_AT(1048576)

/* For the shell: `many N TEXT` prints TEXT N times. */
#define MANY "many() { yes \"$2\" | head -n \"$1\"; }; "
#define VALIDATE " | tarsus validate -"
#define MESHES(a, b)                                                                               \
    "tarsus validate walk.json --set 'obstacles=[{\"type\": \"mesh\", \"file\": \"" a "\"},"       \
    "{\"type\": \"mesh\", \"file\": \"" b "\"}]'"
#define PLANET(command)                                                                            \
    "echo '{\"terrain\": {\"shape\": \"planet\", \"levels\": 8}}' | tarsus " command " - "
#define ALL_DETAIL "--set 'terrain.lod_distances=[1e5]' "
#define IMAGE(file) "--set 'terrain.height={\"type\": \"image\", \"file\": \"" file "\"}'"

static const struct {
    const char *command, *reason;
} past_limits[] = {
    {"truncate -s 3G a.json; tarsus validate a.json", "a.json: larger than the limit of 64 MB"},
    {"truncate -s 3G a.c; tarsus halstead a.c", "a.c: larger than the limit of 64 MB"},
    {"truncate -s 3G a.obj; tarsus validate walk.json"
     " --set 'obstacles=[{\"type\": \"mesh\", \"file\": \"a.obj\"}]'",
     "a.obj is larger than the limit of 512 MB"},
    {"truncate -s $((2 * 20001 * 20001)) a.r16; tarsus validate walk.json " IMAGE("a.r16"),
     "a.r16 is too large; an image may have 268468225 pixels"},
    {"truncate -s 1025M a.png; tarsus validate walk.json " IMAGE("a.png"), "a.png is too large"},
    {"many 100000 [" VALIDATE, "nested more than 200 deep"},
    {"{ echo [; many 3000000 0,; }" VALIDATE, "at most 3000000 values"},
    {"{ echo '{\"obstacles\": ['; many 100001 {},; echo ]}; }" VALIDATE, "up to 100000 items"},
    {"sum() { echo '{\"type\": \"add\", \"inputs\": ['; many $1 \"$2,\"; echo ]}; };"
     "inner=$(sum 100 \"$(sum 100 1 | tr -d ' \\n')\" | tr -d '\\n');"
     "{ echo '{\"terrain\": {\"height\":'; sum 60 \"$inner\"; echo }}; }" VALIDATE,
     "past the limit of 500000 nodes"},
    {"tarsus validate walk.json --set terrain.resolution=20000", "16385 by 16385"},
    {"tarsus validate walk.json --set simulation.rate=10000 --set simulation.duration=1e6",
     "steps, past the limit of 1000000000"},
    {"tarsus validate walk.json --set 'terrain.height={\"type\": \"volcanoes\", \"count\": 9000}'",
     "count times ejecta must be at most 1000000000"},
    {PLANET("mesh") "-o a.glb --level 7", "--level takes 0 to 6"},
    {PLANET("mesh") ALL_DETAIL "-o a.glb --viewer 0,100,0", "more than 30812 patches"},
    {PLANET("run") ALL_DETAIL "-o out --outputs gltf --set simulation.duration=0.1",
     "more than 30812 patches"},
    {PLANET("fly") ALL_DETAIL "-o out", "more than 30812 patches"},
    {PLANET("plants") "-o a.csv --set 'plants=[{\"spacing\": 0.3}]'", "more than 1000000 plants"},
    {PLANET("validate") "--set 'plants=[{\"spacing\": 0.07}]'", "past the limit of 20000000"},
    {"{ echo '{\"plants\": ['; many 65 {},; echo ]}; }" VALIDATE, "up to 64 items"},
    /* A file with no area would be refused for that, if it were prepared before the next is read.
     */
    {"{ many 3 'v 0 0 0'; many 2000001 'f 1 2 3'; } > a.obj; cp a.obj b.obj;" MESHES("a.obj",
                                                                                     "b.obj"),
     "b.obj:2000003: past the limit of 4000000 triangles"},
    {"{ many 3 'v 0 0 0'; echo f $(many 4097 1); } > a.obj;" MESHES("a.obj", "a.obj"),
     "a face may have 4096 corners"},
    {"tarsus batch walk.json --vary seed=1..100000001 -o out", "the limit of 100000000 runs"},
};

START_TEST(past_a_limit_the_refusal_names_it)
{
    shell_begin();
    const Result result = expect_exit(2, formatted(CAP MANY "%s", past_limits[_i].command));
    EXPECT_IN(result.err, past_limits[_i].reason);
}
END_TEST

/* The most tokens, the most lines, the most operands, and a function on each line. */
static const struct {
    const char *source, *options, *total;
} dense_sources[] = {
    {"yes '(' | tr -d '\\n'", "--functions", ",,1,0,4194304,0,"},
    {"yes ''", "--functions", ",,0,0,0,0,"},
    {"seq 1000000 | tr '\\n' ,", "--functions", ",,1,615058,615058,615059,"},
    {"seq 1000000 | sed 's/.*/int f&(int a) { return a * 0&; }/'", "--functions --tokens",
     ",,102716,102710,"},
};

/* A sixteenth of the limit in a sixteenth of the memory, and 8 MB for the program itself. */
START_TEST(a_source_up_to_the_limit_fits_in_1_gb)
{
    shell_begin();
    expect_exit(0, formatted("%s | head -c 4194304 > a.c", dense_sources[_i].source));
    expect_exit(0,
                formatted(CAP_AT(70000) "tarsus halstead a.c %s --format csv > a.csv",
                          dense_sources[_i].options));
    EXPECT_IN(expect_exit(0, "grep ^total, a.csv").out, dense_sources[_i].total);
}
END_TEST

START_TEST(many_threads_fit_in_1_gb)
{
    shell_begin();
    expect_exit(
        0,
        CAP
        "tarsus batch walk.json --threads 32 --vary seed=1..256 --set terrain.resolution=513 -o b");
}
END_TEST

START_TEST(a_planet_that_memory_cannot_hold_leaves_nothing)
{
    shell_begin();
    EXPECT_IN(expect_exit(3, CAP PLANET("mesh") "-o a.glb --level 6").err, "out of memory");
    ck_assert_str_eq(expect_exit(0, "ls -A").out, "walk.json\n");
}
END_TEST

static const char *const planters[] = {"plants a.json -o a.csv", "mesh a.json -o a.glb",
                                       "render a.json -o a.png --at 0 --camera overview",
                                       "run a.json --outputs gltf"};

START_TEST(too_many_plants_are_blamed_on_their_file)
{
    shell_begin();
    file_write("a.json",
               "{\"plants\": [{\"spacing\": 1.5}], \"terrain\": {\"size\": 3000}, \"simulation\": "
               "{\"duration\": 0}}");
    EXPECT_IN(expect_exit(2, formatted("tarsus %s", planters[_i])).err,
              "a.json:1:13: plants.0: makes more than 1000000 plants");
}
END_TEST

#define EVENT(set) "{\"events\": [{\"time\": 0.1, \"set\": {" set "}}]}"

static const struct {
    const char *scene, *reason;
} hopeless[] = {
    {"{\"spider\": {\"bone_lengths\": [1, 1]}}", "the legs are too short to stand"},
    {"{\"spider\": {\"handle_distance\": 21}}", "the feet cannot reach their rest points"},
    {"{\"path\": [[0, 500]]}", "path.0: x 0, z 500 is off the map"},
    {"{\"spider\": {\"start\": [0, -9, 0]}}", "there is no ground under it"},
    {"{\"spider\": {\"start\": [100, 100]}}", "not every foot finds ground"},
    {"{\"spider\": {\"start\": [0, 1, 0]}, \"obstacles\": [{\"size\": [20, 40, 20]}]}",
     "the body fits at no height"},
    {EVENT("\"spider.bone_lengths\": [1, 1]"), "the legs are too short to stand"},
    {EVENT("\"path\": [[500, 0]]"), "is off the map"},
    {EVENT("\"terrain.height\": {\"type\": \"multiply\", \"inputs\":"
           "[{\"type\": \"power\", \"inputs\": [1000, 1000]}, 0]}"),
     "this power node gives an infinity"},
};

START_TEST(validate_refuses_a_hopeless_scene_as_run_does)
{
    shell_begin();
    file_write("a.json", hopeless[_i].scene);
    const char *message = expect_exit(2, "tarsus validate a.json").err;
    EXPECT_IN(message, "a.json:1:");
    EXPECT_IN(message, hopeless[_i].reason);
    ck_assert_str_eq(expect_exit(2, "tarsus run a.json --quiet -o out").err, message);
    ck_assert(!file_exists("out/summary.json"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, many_threads_fit_in_1_gb);
    tcase_add_loop_test(tests, too_many_plants_are_blamed_on_their_file, 0, COUNT_OF(planters));
    tcase_add_loop_test(tests, past_a_limit_the_refusal_names_it, 0, COUNT_OF(past_limits));
    tcase_add_loop_test(tests, a_source_up_to_the_limit_fits_in_1_gb, 0, COUNT_OF(dense_sources));
    if (strlen(CAP) > 0) {
        tcase_add_test(tests, a_planet_that_memory_cannot_hold_leaves_nothing);
    }
    tcase_add_loop_test(tests, validate_refuses_a_hopeless_scene_as_run_does, 0,
                        COUNT_OF(hopeless));
}
