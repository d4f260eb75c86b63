/*
 * The recipes of docs/engines.md. Each test does to a heightmap and to walk.glb what an engine's
 * importers do with the recipe's settings, and then looks for the planted feet on the ground.
 */
#include "base/scalar.h"
#include "cli/commands/glb_reader.h"
#include "cli/commands/maps.h"
#include "support/suite.h"

#include <stdlib.h>

enum { SIDE = 129, TILE = 43 };

#define MAP "tarsus heightmap hills.json "

/* In metres. An engine may split a cell along the other diagonal. */
#define ON_THE_GROUND 0.02

/* An engine's terrain. Here y is up in every engine, and z is the other level axis. */
typedef struct {
    Vec3 position, scale;
    double samples[SIDE][SIDE]; /* By z and then x. */
} Landscape;

typedef struct {
    double size, min, max;
} MapFacts;

static Landscape land;

static MapFacts write_map(const char *options, const char *sidecar)
{
    shell_begin();
    file_write("hills.json",
               double_quoted("{'extends': 'walk.json', 'path': [[5, 12], [16, 14]], "
                             "'terrain': {'size': 64, 'resolution': 129, 'height_scale': 2}}"));
    expect_exit(
        0, formatted("tarsus run hills.json --outputs feet,gltf -o run && " MAP "%s", options));
    cJSON *json = cJSON_Parse(file_read(sidecar, NULL));
    const MapFacts facts = {cJSON_GetArrayItem(cJSON_GetObjectItem(json, "size"), 0)->valuedouble,
                            cJSON_GetObjectItem(json, "min")->valuedouble,
                            cJSON_GetObjectItem(json, "max")->valuedouble};
    cJSON_Delete(json);
    return facts;
}

static double short_at(const char *file, int index)
{
    const uint8_t *bytes = (const uint8_t *)file + (size_t)index * 2;
    return bytes[0] + 256 * bytes[1];
}

static double ground_under(Vec3 point)
{
    const double x = (point.x - land.position.x) / land.scale.x;
    const double z = (point.z - land.position.z) / land.scale.z;
    ck_assert(x >= 0 && x < SIDE - 1 && z >= 0 && z < SIDE - 1);
    const int i = (int)x;
    const int j = (int)z;
    const double near = land.samples[j][i] * (i + 1 - x) + land.samples[j][i + 1] * (x - i);
    const double far = land.samples[j + 1][i] * (i + 1 - x) + land.samples[j + 1][i + 1] * (x - i);
    return land.position.y + land.scale.y * (near * (j + 1 - z) + far * (z - j));
}

/* The farthest that a planted foot is from the land, once the model's axes are multiplied. */
static double worst_gap(Vec3 factors)
{
    Gltf gltf = gltf_read("run/walk.glb");
    double worst = 0;
    int rows = 0;
    int planted = 0;
    for (const char *row = strchr(file_read("run/feet.csv", NULL), '\n'); row[1] != '\0';
         row = strchr(row + 1, '\n')) {
        if (rows++ % 13 != 0 || strchr(row + 1, '\n')[-1] != '1') {
            continue;
        }
        char *leg = NULL;
        gltf_play(&gltf, strtod(strchr(row, ',') + 1, &leg));
        const int tip = gltf_node(&gltf, formatted("%.2s_3", leg + 1));
        ck_assert_int_ge(tip, 0);
        const Vec3 at = gltf.world[tip].origin;
        const Vec3 foot = vec(at.x * factors.x, at.y * factors.y, at.z * factors.z);
        worst = greater(worst, fabs(foot.y - ground_under(foot)));
        planted++;
    }
    ck_assert_int_gt(planted, 50);
    gltf_close(&gltf);
    return worst;
}

START_TEST(unity_has_the_feet_on_the_ground)
{
    const MapFacts map = write_map("-o a.raw", "a.raw.json");
    const char *file = file_read("a.raw", NULL);
    for (int i = 0; i < SIDE * SIDE; i++) {
        land.samples[SIDE - 1 - i / SIDE][i % SIDE] = short_at(file, i) / 65536; /* Flipped. */
    }
    land.position = vec(-map.size / 2, map.min, -map.size / 2);
    land.scale = vec(map.size / (SIDE - 1), map.max - map.min, map.size / (SIDE - 1));
    const Vec3 imported = vec(-1, 1, 1);
    const Vec3 turned = vec(-imported.x, imported.y, -imported.z);
    ck_assert_double_lt(worst_gap(turned), ON_THE_GROUND);
    ck_assert_double_gt(worst_gap(imported), 20 * ON_THE_GROUND);
}
END_TEST

/* Unreal lays tiles side by side, and works in centimetres. */
START_TEST(unreal_has_the_feet_on_the_ground)
{
    const MapFacts tile = write_map("-o a.r16 --tile 43 --no-overlap", "a_x0_y0.r16.json");
    for (int y = 0; y < SIDE / TILE; y++) {
        for (int x = 0; x < SIDE / TILE; x++) {
            const char *file = file_read(formatted("a_x%d_y%d.r16", x, y), NULL);
            for (int i = 0; i < TILE * TILE; i++) {
                land.samples[y * TILE + i / TILE][x * TILE + i % TILE] =
                    (short_at(file, i) - 32768) / 128;
            }
        }
    }
    const double spacing = tile.size / (TILE - 1);
    const double corner = -100 * spacing * (SIDE - 1) / 2;
    land.position = vec(corner, 100 * (tile.min + tile.max) / 2, corner);
    land.scale = vec(100 * spacing, 100 * (tile.max - tile.min) / 512, 100 * spacing);
    ck_assert_double_lt(worst_gap(vec(100, 100, 100)), 100 * ON_THE_GROUND);
}
END_TEST

/* A HeightMapShape3D is centred on its node, whose scale is the same along every axis. */
START_TEST(godot_has_the_feet_on_the_ground)
{
    const double spacing = write_map("-o a.r32", "a.r32.json").size / (SIDE - 1);
    const char *file = file_read("a.r32", NULL);
    for (int i = 0; i < SIDE * SIDE; i++) {
        land.samples[i / SIDE][i % SIDE] = float_at(file, i) / spacing;
    }
    land.scale = vec(spacing, spacing, spacing);
    land.position = vec(-spacing * (SIDE - 1) / 2, 0, -spacing * (SIDE - 1) / 2);
    ck_assert_double_lt(worst_gap(vec(1, 1, 1)), ON_THE_GROUND);
}
END_TEST

START_TEST(a_file_that_unreal_takes_for_a_sidecar_is_named)
{
    shell_begin();
    EXPECT_IN(expect_exit(0, "tarsus heightmap walk.json -o walk.r16").err,
              "Unreal would read walk.json as the sidecar of walk.r16");
    file_write("t_x1_y0.json", "not JSON");
    EXPECT_IN(expect_exit(0, "tarsus heightmap walk.json -o t.R16 --resolution 9 --tile 5").err,
              "t_x1_y0.json");
    file_write("own.json", double_quoted("{'width': 81, 'height': 67, 'bpp': 16}"));
    const Result result =
        expect_exit(0,
                    "for f in own.r16 a.r16 a.r16 maps/walk.r16 walk.png walk.raw;"
                    "do tarsus heightmap walk.json -o $f || exit; done");
    ck_assert_str_eq(result.err, "");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, unity_has_the_feet_on_the_ground);
    tcase_add_test(tests, unreal_has_the_feet_on_the_ground);
    tcase_add_test(tests, godot_has_the_feet_on_the_ground);
    tcase_add_test(tests, a_file_that_unreal_takes_for_a_sidecar_is_named);
}
