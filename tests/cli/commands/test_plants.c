/* Plants, as their table and their glTF instances give them, on grounds with closed forms. */
#include "base/trig.h"
#include "cli/commands/glb_reader.h"
#include "support/shell.h"
#include "support/suite.h"

#include <stdio.h>
#include <stdlib.h>

#define AXIS(name) "{'type': 'position', 'axis': '" name "'}"

/* A plane that rises by 0.25 along X, and a ball of radius 100 that is 20 higher at +X. */
#define FLAT "'size': [200, 100], 'height_scale': 50, 'height': " AXIS("x")
#define ROUND "'shape': 'planet', 'height_scale': 20, 'height': " AXIS("x")

static const char *const grounds[] = {FLAT, ROUND};

static void write_scene(const char *terrain, const char *plants)
{
    file_write("p.json",
               double_quoted(formatted("{'terrain': {%s}, 'surface': {'sea_level': -99}, "
                                       "'simulation': {'duration': 0.1}, 'plants': [%s]}",
                                       terrain, plants)));
}

typedef struct {
    Vec3 at;
    double size, height, slope, polarity;
    bool is_full;
} PlantRow;

typedef struct {
    PlantRow *rows;
    int count;
} PlantRows;

static PlantRows sown(const char *options)
{
    expect_exit(0, formatted("tarsus plants p.json -o a.csv %s", options));
    size_t size = 0;
    const char *line = strchr(file_read("a.csv", &size), '\n') + 1;
    PlantRows table = {until_exit(calloc(size / 80 + 1, sizeof(PlantRow))), 0};
    for (; *line != '\0'; line = strchr(line, '\n') + 1) {
        double cell[11];
        char *at = strchr(line, ',');
        for (size_t i = 0; i < COUNT_OF(cell); i++) {
            cell[i] = strtod(at + 1, &at);
        }
        table.rows[table.count++] = (PlantRow){
            vec(cell[0], cell[1], cell[2]), cell[7], cell[8], cell[9], cell[10], at[1] == 'f'};
    }
    return table;
}

START_TEST(plants_stand_on_the_ground_within_their_bands)
{
    shell_begin();
    write_scene(grounds[_i],
                "{'spacing': 3, 'height': {'min': -5, 'max': 15}, 'slope': {'min': 10}, "
                "'polarity': {'min': 0.2, 'max': 0.6}}");
    const PlantRows table = sown("");
    ck_assert_int_gt(table.count, 200);
    for (const PlantRow *row = table.rows; row < table.rows + table.count; row++) {
        const Vec3 up = vec_unit_or(row->at, row->at);
        const double height = _i ? vec_length(row->at) - 100 : row->at.y;
        const double rise = _i ? 20 * sqrt(1 - square(up.x)) / (100 + height) : 0.25;
        const double polarity = _i ? asin(fabs(up.y)) * 2 / PI : fabs(row->at.z) / 50;
        ck_assert_double_eq_tol(height, _i ? 20 * up.x : row->at.x / 4, 1e-4);
        ck_assert_double_eq_tol(row->height, height, 1e-4);
        ck_assert_double_eq_tol(row->slope, to_degrees(atan(rise)), 0.01);
        ck_assert_double_eq_tol(row->polarity, polarity, 1e-4);
        ck_assert(row->height >= -5 && row->height <= 15 && row->slope >= 10);
        ck_assert(row->polarity >= 0.2 && row->polarity <= 0.6 && fabs(row->size - 8) <= 2.4);
    }
    const PlantRows dry = sown("--set surface.sea_level=4");
    ck_assert(dry.count > 0 && dry.count < table.count);
    for (int i = 0; i < dry.count; i++) {
        ck_assert_double_ge(dry.rows[i].height, 4);
    }
    ck_assert_int_eq(sown("--set surface.sea_level=4 --set plants.0.under_water=true").count,
                     table.count);
}
END_TEST

/* Caps round the middle of a face, of an edge and of a corner of the cube hold the same number. */
START_TEST(a_planet_is_covered_evenly)
{
    static const Vec3 middles[] = {{0, 1, 0}, {1, 0, -1}, {-1, 1, 1}};
    shell_begin();
    write_scene("'shape': 'planet'", "{'spacing': 2}");
    const PlantRows table = sown("");
    ck_assert_double_eq_tol(table.count, 4 * PI * square(100 / 2.0), 250);
    for (size_t i = 0; i < COUNT_OF(middles); i++) {
        int count = 0;
        for (int j = 0; j < table.count; j++) {
            count += vec_dot(table.rows[j].at, vec_unit_or(middles[i], middles[i])) > 94;
        }
        ck_assert_double_eq_tol(count, 0.03 * table.count, 50);
    }
}
END_TEST

START_TEST(the_density_is_the_share_that_grows)
{
    shell_begin();
    write_scene(FLAT, "{'spacing': 1, 'density': " AXIS("x") "}");
    const PlantRows table = sown("");
    /* The integral of x / 200 over the half of the map where that is positive. */
    ck_assert_double_eq_tol(table.count, 2500, 130);
    for (int i = 0; i < table.count; i++) {
        ck_assert_double_gt(table.rows[i].at.x, 0);
    }
}
END_TEST

START_TEST(no_detail_or_viewer_moves_a_plant)
{
    static const char *const details[] = {
        "--set terrain.resolution=9", "--set terrain.levels=1 --set terrain.patch_resolution=5"};
    shell_begin();
    write_scene(grounds[_i], "{'spacing': 4, 'elevation': {'max': 0.7, 'fade': 0.3}}");
    const PlantRows all = sown("");
    expect_exit(0, formatted("tarsus plants p.json -o b.csv --threads 1 %s", details[_i]));
    expect_same("a.csv", "b.csv");
    const PlantRows some =
        sown("--viewer 0,0,100 --set plants.0.view_distance=70 --set plants.0.detail_distance=60");
    const Vec3 viewer = {0, 0, 100};
    int found = 0;
    for (const PlantRow *row = all.rows; row < all.rows + all.count; row++) {
        const Vec3 level =
            _i ? vec_scale(row->at, 100 / vec_length(row->at)) : vec(row->at.x, 0, row->at.z);
        if (vec_distance(level, viewer) < 70) {
            const PlantRow *same = &some.rows[found++];
            ck_assert(found <= some.count && vec_distance(same->at, row->at) == 0
                      && same->size == row->size);
            ck_assert(same->is_full == (vec_distance(row->at, viewer) < 60));
        }
    }
    ck_assert(found == some.count && found > 20 && found < all.count);
}
END_TEST

static const char *const models[] = {"tree", "conifer", "bush", "cactus", "rock"};

START_TEST(the_instances_are_the_rows_of_the_table)
{
    const bool is_round = _i % 2;
    shell_begin();
    write_scene(
        formatted("%s, %s", grounds[is_round], is_round ? "'levels': 1" : "'resolution': 9"),
        formatted("{'name': 'a', 'model': '%s', 'spacing': 25, 'detail_distance': 60}",
                  models[_i]));
    const PlantRows table = sown("");
    expect_exit(
        0, _i < 2 ? "tarsus run p.json --outputs gltf -o ." : "tarsus mesh p.json -o walk.glb");
    Gltf gltf = gltf_read("walk.glb");
    gltf_play(&gltf, 0);
    const int first = gltf_node(&gltf, "a");
    int triangles[2] = {0, 0};
    ck_assert_int_eq(gltf_node(&gltf, "plants: a"), first - 1);
    for (int i = 0; i < table.count; i++) {
        const PlantRow *row = &table.rows[i];
        const Vec3 up = is_round ? vec_unit_or(row->at, row->at) : vec(0, 1, 0);
        int count = 0;
        Vec3 *vertices = gltf_vertices(&gltf, first + i, &count);
        double top = 0;
        for (int j = 0; j < count; j++) {
            top = greater(top, vec_dot(vec_sub(vertices[j], row->at), up));
        }
        free(vertices);
        ck_assert_double_eq_tol(top, row->size, 1e-3);
        ck_assert_double_lt(vec_distance(gltf.world[first + i].origin, row->at), 1e-4);
        triangles[row->is_full] = gltf_attribute(&gltf, first + i, NULL).count / 3;
    }
    ck_assert(triangles[false] > 0 && triangles[false] <= 12 && triangles[true] > 100);
    gltf_close(&gltf);
}
END_TEST

START_TEST(plants_show_in_pictures_and_in_the_resolved_scene)
{
    shell_begin();
    write_scene(FLAT,
                "{'colour': '#ff00ff', 'spacing': 6}, {'model': 'rock', 'slope': {'max': 20}}");
    expect_exit(0,
                "tarsus run p.json --outputs none -o out && tarsus plants p.json -o a.csv && "
                "tarsus plants out/scene.resolved.json -o b.csv");
    expect_same("a.csv", "b.csv");
    expect_exit(1,
                "R='tarsus render p.json --at 0 --resolution 48'; $R -o a.png && "
                "$R -o b.png --set 'plants=[]' || exit 9; cmp -s a.png b.png");
}
END_TEST

static const char *const faults[][2] = {
    {"--set plants.0.spacing=0.01", "plants.0: brings the places to try to 2e+08"},
    {"--set plants.0.spacing=0.1", "plants.0: makes more than 1000000 plants"},
    {"--set plants.0.model=oak", "or \"rock\", not \"oak\""},
    {"--set plants.0.colour=#11223344", "a colour as \"#rrggbb\""},
    {"--set plants.0.density=moss", "plants.0.density"},
    {"--set plants.0.slope.min=9 --set plants.0.slope.max=1", "plants.0.slope: min (9)"},
    {"--viewer 1,2", "--viewer takes X,Y,Z"},
};

START_TEST(bad_input_is_refused)
{
    shell_begin();
    write_scene(FLAT, "{}");
    EXPECT_IN(expect_exit(2, formatted("tarsus plants p.json -o a.csv %s", faults[_i][0])).err,
              faults[_i][1]);
    ck_assert(!file_exists("a.csv"));
}
END_TEST

START_TEST(a_species_is_never_a_formula)
{
    shell_begin();
    file_write("a.json", "{\"terrain\": {\"size\": 40}, \"plants\": [{\"name\": \"=1+1\"}]}");
    expect_exit(0, "tarsus plants a.json -o a.csv");
    ck_assert_str_eq(shell("tail -n +2 a.csv | cut -d, -f1 | uniq").out, "'=1+1\n");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, plants_stand_on_the_ground_within_their_bands, 0, COUNT_OF(grounds));
    tcase_add_test(tests, a_planet_is_covered_evenly);
    tcase_add_test(tests, the_density_is_the_share_that_grows);
    tcase_add_loop_test(tests, no_detail_or_viewer_moves_a_plant, 0, COUNT_OF(grounds));
    tcase_add_loop_test(tests, the_instances_are_the_rows_of_the_table, 0, COUNT_OF(models));
    tcase_add_test(tests, plants_show_in_pictures_and_in_the_resolved_scene);
    tcase_add_loop_test(tests, bad_input_is_refused, 0, COUNT_OF(faults));
    tcase_add_test(tests, a_species_is_never_a_formula);
}
