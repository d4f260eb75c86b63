/* Rivers and lakes, as the table of lines, the maps, the meshes and the plants show them. */
#include "cli/commands/glb_reader.h"
#include "support/shell.h"
#include "support/suite.h"

#include <stdlib.h>

#define CARVED                                                                                     \
    "{'type': 'rivers', 'resolution': 65, 'lakes': 1, 'input': {'type': 'fbm', 'frequency': 3}}"
#define FLAT "'size': 200, 'resolution': 65, 'height_scale': 10, "

enum { PLAIN, DETAILED, TILE, PLANET };

static const char *const grounds[] = {
    [PLAIN] = FLAT "'height': " CARVED,
    [DETAILED] =
        FLAT "'height': {'type': 'add', 'inputs': [" CARVED
             ", {'type': 'multiply', 'inputs': [0.02, {'type': 'fbm', 'frequency': 20}]}]}",
    [TILE] = FLAT "'tileable': true, 'height': {'type': 'rivers', 'resolution': 65, 'lakes': 1, "
                  "'input': {'type': 'fbm', 'frequency': 4}}",
    [PLANET] = ("'shape': 'planet', 'radius': 100, 'height_scale': 5, 'height': " CARVED),
};

static void write_scene(const char *terrain)
{
    file_write("w.json",
               double_quoted(formatted(
                   "{'version': 2, 'terrain': {%s}, 'plants': [{'spacing': 1}], 'surface': "
                   "{'sea_level': -99, 'water': {'min_discharge': 0.01, 'river_width': 0.05}}}",
                   terrain)));
}

typedef struct {
    int river, flows_into;
    Vec3 at;
    double height, width, discharge;
} Row;

typedef struct {
    Row *rows;
    int count;
} Table;

static Table traced(void)
{
    expect_exit(0, "tarsus rivers w.json -o r.csv");
    size_t size = 0;
    const char *line = strchr(file_read("r.csv", &size), '\n') + 1;
    Table table = {until_exit(calloc(size / 40 + 1, sizeof(Row))), 0};
    for (; *line != '\0'; line = strchr(line, '\n') + 1) {
        char *at = NULL;
        Row row = {.river = (int)strtol(line, &at, 10)};
        row.flows_into = (int)strtol(at + 1, &at, 10);
        at = strchr(at + 1, ',');
        double *const cells[] = {&row.at.x,   &row.at.y,  &row.at.z,
                                 &row.height, &row.width, &row.discharge};
        for (size_t i = 0; i < COUNT_OF(cells); i++) {
            *cells[i] = strtod(at + 1, &at);
        }
        table.rows[table.count++] = row;
    }
    ck_assert_int_gt(table.count, 100);
    return table;
}

static const Row *first_of(Table table, int river)
{
    const Row *row = table.rows;
    while (row->river != river) {
        row++;
    }
    return row;
}

START_TEST(lines_run_downhill_and_join)
{
    write_scene(grounds[_i]);
    const Table table = traced();
    const double side = _i == PLANET ? 100 * sqrt(4 * PI / 6) : 200;
    int joins = 0;
    for (const Row *row = table.rows; row + 1 < table.rows + table.count; row++) {
        ck_assert_double_eq_tol(row->width, 0.05 * side * sqrt(lesser(row->discharge - 0.0075, 1)),
                                1e-4);
        if (row[1].river == row->river) {
            ck_assert_double_le(row[1].height, row->height);
            ck_assert_double_ge(row[1].discharge, row->discharge);
            ck_assert_double_lt(vec_distance(row[1].at, row->at), 10);
        } else if (row->flows_into >= 0) {
            ck_assert_int_lt(row->flows_into, row->river);
            const Vec3 gap = vec_sub(first_of(table, row->flows_into)->at, row->at);
            const Vec3 wrapped = vec(remainder(gap.x, 200), gap.y, remainder(gap.z, 200));
            ck_assert_double_lt(vec_length(_i == TILE ? wrapped : gap), 1e-4);
            joins++;
        }
    }
    ck_assert_int_gt(joins, 3);
}
END_TEST

/* A path from cell to cell turns by 45° or more wherever it turns. */
START_TEST(lines_have_no_staircase)
{
    write_scene(grounds[PLAIN]);
    const Table table = traced();
    int sharp = 0;
    for (const Row *row = table.rows; row + 2 < table.rows + table.count; row++) {
        const Vec3 up = vec(0, 1, 0);
        const Vec3 before = vec_unit_or(vec_flatten(vec_sub(row[1].at, row->at), up), up);
        const Vec3 after = vec_unit_or(vec_flatten(vec_sub(row[2].at, row[1].at), up), up);
        sharp += row[2].river == row->river && vec_dot(before, after) < 0.75;
    }
    ck_assert_int_lt(sharp, table.count / 50);
}
END_TEST

START_TEST(the_json_has_the_lines_of_the_table)
{
    write_scene(grounds[PLAIN]);
    const Table table = traced();
    expect_exit(0, "tarsus rivers w.json -o r.json");
    size_t size = 0;
    cJSON *json = cJSON_Parse(file_read("r.json", &size));
    const Row *row = table.rows;
    const cJSON *feature = NULL;
    cJSON_ArrayForEach(feature, cJSON_GetObjectItem(json, "features"))
    {
        const cJSON *width = gltf_item(cJSON_GetObjectItem(feature, "properties"), "widths", 0);
        for (const cJSON *at =
                 gltf_item(cJSON_GetObjectItem(feature, "geometry"), "coordinates", 0);
             at != NULL; at = at->next, width = width->next, row++) {
            ck_assert_int_eq(gltf_number(feature, "id"), row->river);
            ck_assert_double_eq(cJSON_GetArrayItem(at, 2)->valuedouble, row->at.z);
            ck_assert_double_eq(width->valuedouble, row->width);
        }
    }
    ck_assert_int_eq(row - table.rows, table.count);
    cJSON_Delete(json);
}
END_TEST

/* A triangle of the mesh `lakes` on a flat map is half of a rectangle, which this gives. */
static double lake_level_at(const Gltf *gltf, Vec3 point)
{
    const int node = gltf_node(gltf, "lakes");
    const Accessor positions = gltf_attribute(gltf, node, "POSITION");
    const Accessor indices = gltf_attribute(gltf, node, NULL);
    for (int i = 0; i < indices.count; i += 6) {
        const Vec3 low = accessor_vec(positions, (int)accessor_value(indices, i, 0));
        const Vec3 high = accessor_vec(positions, (int)accessor_value(indices, i + 2, 0));
        if (point.x >= low.x && point.x <= high.x && point.z >= low.z && point.z <= high.z) {
            return low.y;
        }
    }
    return -HUGE_VAL;
}

START_TEST(lakes_are_level_and_all_water_faces_up)
{
    write_scene(grounds[_i]);
    expect_exit(0, "tarsus mesh w.json -o w.glb --set 'plants=[]'");
    Gltf gltf = gltf_read("w.glb");
    const int node = gltf_node(&gltf, "lakes");
    ck_assert_int_ge(node, 0);
    ck_assert_int_ge(gltf_node(&gltf, "rivers"), 0);
    const Accessor positions = gltf_attribute(&gltf, node, "POSITION");
    const Accessor indices = gltf_attribute(&gltf, node, NULL);
    for (int i = 0; i < indices.count; i += 3) {
        Vec3 at[3];
        double heights[3];
        for (int j = 0; j < 3; j++) {
            at[j] = accessor_vec(positions, (int)accessor_value(indices, i + j, 0));
            heights[j] = _i == PLANET ? vec_length(at[j]) : at[j].y;
            ck_assert_double_eq_tol(heights[j], heights[0], 1e-4);
        }
        const Vec3 normal = vec_cross(vec_sub(at[1], at[0]), vec_sub(at[2], at[0]));
        ck_assert_double_gt(vec_dot(normal, _i == PLANET ? at[0] : vec(0, 1, 0)), 0);
    }
    gltf_close(&gltf);
}
END_TEST

/* Counts the plants that stand well under a lake's mesh, or in the middle of a river. */
static void count_wet_plants(const char *options, const Gltf *gltf, Table table, int wet[2])
{
    expect_exit(0, formatted("tarsus plants w.json -o p.csv %s", options));
    size_t size = 0;
    wet[0] = wet[1] = 0;
    for (const char *line = strchr(file_read("p.csv", &size), '\n') + 1; *line != '\0';
         line = strchr(line, '\n') + 1) {
        char *at = strchr(line, ',');
        Vec3 plant;
        plant.x = strtod(at + 1, &at);
        plant.y = strtod(at + 1, &at);
        plant.z = strtod(at + 1, &at);
        wet[0] += lake_level_at(gltf, plant) > plant.y + 0.5;
        for (const Row *row = table.rows; row < table.rows + table.count; row++) {
            wet[1] +=
                square(row->at.x - plant.x) + square(row->at.z - plant.z) < square(row->width / 8);
        }
    }
}

START_TEST(plants_keep_out_of_water)
{
    write_scene(grounds[PLAIN]);
    const Table table = traced();
    expect_exit(0, "tarsus mesh w.json -o w.glb --set 'plants=[]'");
    Gltf gltf = gltf_read("w.glb");
    int wet[2];
    count_wet_plants("--set plants.0.under_water=true", &gltf, table, wet);
    ck_assert_int_gt(wet[0], 20);
    ck_assert_int_gt(wet[1], 5);
    count_wet_plants("", &gltf, table, wet);
    ck_assert_int_eq(wet[0], 0);
    ck_assert_int_eq(wet[1], 0);
    gltf_close(&gltf);
}
END_TEST

static const char *const pictures[] = {
    "heightmap w.json --style colour --resolution 97",
    "render w.json --camera overview --resolution 64 --set simulation.duration=0.1 "
    "--set terrain.height_scale=2",
};

START_TEST(water_shows_unless_hidden_and_on_any_threads)
{
    write_scene(grounds[_i % 2 == 0 ? PLAIN : PLANET]);
    const char *command = formatted("%s -o $name.png", pictures[_i / 2]);
    expect_exit(0,
                formatted("name=a; tarsus %s --threads 1; name=b; tarsus %s --threads 3; "
                          "name=c; tarsus %s --set surface.water.visible=false",
                          command, command, command));
    expect_same("a.png", "b.png");
    expect_exit(1, "cmp -s a.png c.png");
}
END_TEST

START_TEST(a_terrain_without_rivers_in_place_is_refused)
{
    EXPECT_IN(expect_exit(2, "tarsus rivers walk.json -o r.csv").err, "has no rivers");
    write_scene(FLAT "'height': {'type': 'translate', 'offset': [0.1, 0, 0], 'input': " CARVED "}");
    EXPECT_IN(expect_exit(2, "tarsus rivers w.json -o r.csv").err, "has no rivers");
}
END_TEST

START_TEST(stretched_cells_get_a_warning_with_the_mend)
{
    write_scene(FLAT "'height': " CARVED);
    ck_assert_str_eq(expect_exit(0, "tarsus validate w.json").err, "");
    EXPECT_IN(expect_exit(0, "tarsus validate w.json --set terrain.size=[400,100]").err,
              "set its resolution to [65, 17]");
    EXPECT_IN(expect_exit(0, "tarsus validate w.json --set terrain.size=[100,200]").err,
              "set its resolution to [33, 65]");
    ck_assert_str_eq(expect_exit(0,
                                 "tarsus validate w.json --set terrain.size=[400,100] "
                                 "--set terrain.height.resolution=[65,17]")
                         .err,
                     "");
}
END_TEST

START_TEST(a_long_map_has_square_cells_by_default)
{
    write_scene("'size': [100, 800], 'height': {'type': 'rivers', 'input': {'type': 'fbm'}}");
    ck_assert_str_eq(expect_exit(0, "tarsus heightmap w.json -q -o default.r32").err, "");
    expect_exit(0, "tarsus heightmap w.json -o given.r32 --set terrain.height.resolution=[65,513]");
    expect_same("default.r32", "given.r32");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, shell_begin, NULL);
    tcase_add_loop_test(tests, lines_run_downhill_and_join, 0, COUNT_OF(grounds));
    tcase_add_test(tests, lines_have_no_staircase);
    tcase_add_test(tests, the_json_has_the_lines_of_the_table);
    tcase_add_loop_test(tests, lakes_are_level_and_all_water_faces_up, 0, COUNT_OF(grounds));
    tcase_add_test(tests, plants_keep_out_of_water);
    tcase_add_loop_test(tests, water_shows_unless_hidden_and_on_any_threads, 0,
                        2 * COUNT_OF(pictures));
    tcase_add_test(tests, a_terrain_without_rivers_in_place_is_refused);
    tcase_add_test(tests, a_long_map_has_square_cells_by_default);
    tcase_add_test(tests, stretched_cells_get_a_warning_with_the_mend);
}
