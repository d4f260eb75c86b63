/* `tarsus init --from LEVEL`: the scene's scale, rotation, start and target. */
#include "support/loading.h"

#include "support/models.h"
#include "support/shell.h"
#include "support/stl_files.h"

#include <stdlib.h>

#define FLOOR (-3.0)
#define CEILING (-0.4)

/* In metres: two rooms with a door between, under a flat roof that is larger than their floors. */
static const Mesh *house(void)
{
    ObjBuilder *model = model_begin(STYLE_TIDY);
    const double middle = (FLOOR + CEILING) / 2;
    model_box(model, vec(0, FLOOR - 0.1, 0), vec(24, 0.2, 12));
    model_box(model, vec(0, CEILING + 0.1, 0), vec(26, 0.2, 14));
    for (int side = -1; side <= 1; side += 2) {
        model_box(model, vec(side * 11.8, middle, 0), vec(0.2, 2.8, 11.9));
        model_box(model, vec(0, middle, side * 5.8), vec(23.9, 2.8, 0.2));
        model_box(model, vec(0, middle, side * 3.6), vec(0.2, 2.8, 4.4));
    }
    return model_mesh(model);
}

static void save_as(const char *path, const Mesh *mesh, double factor, bool z_is_up)
{
    Mesh copy = *mesh;
    copy.vertices = until_exit(calloc((size_t)mesh->vertex_count, sizeof(Vec3)));
    for (int i = 0; i < mesh->vertex_count; i++) {
        const Vec3 a = vec_scale(mesh->vertices[i], factor);
        copy.vertices[i] = z_is_up ? vec(a.x, -a.z, a.y) : a;
    }
    stl_save(path, &copy, "");
}

static const SimDef *scene_from(const char *file)
{
    expect_exit(0, formatted("mkdir to && tarsus init --from %s -o to/s.json", file));
    expect_exit(0, "tarsus run to/s.json --set expect.status=arrived --outputs body -o out");
    return scene_sim(loaded("to/s.json", NULL));
}

START_TEST(the_walk_is_indoors_in_any_units_and_either_way_up)
{
    const double factor = (double[]){1, 100, 1000, 1}[_i];
    const bool z_is_up = _i >= 2;
    shell_begin();
    save_as("house.stl", house(), factor, z_is_up);
    const SimDef *def = scene_from("house.stl");
    const double metre = def->obstacles[0].scale.y * factor;
    ck_assert(metre >= 2 && metre <= 10);
    ck_assert_double_eq(def->obstacles[0].rotation.x, z_is_up ? -90 : 0);
    const Vec3 start = def->spider.start.point;
    const Vec3 target = def->goal.path.targets[0].point;
    ck_assert(start.y > FLOOR * metre && start.y < CEILING * metre);
    ck_assert_double_eq_tol(target.y, FLOOR * metre, 0.01);
    ck_assert_double_ge(vec_distance(start, target), 12);
    const char *text = file_read("to/s.json", NULL);
    EXPECT_IN(text, "// `scale`");
    ck_assert((strstr(text, "Z up") != NULL) == z_is_up);
}
END_TEST

START_TEST(a_level_that_fits_is_left_as_it_is)
{
    shell_begin();
    expect_exit(0, "tarsus mesh walk.json --set terrain.resolution=17 -o hills.glb");
    const SimDef *def = scene_from("hills.glb");
    ck_assert(def->obstacles[0].scale.x == 1 && def->obstacles[0].rotation.x == 0);
    EXPECT_IN(file_read("to/s.json", NULL), "\"shape\": \"none\"");
}
END_TEST

START_TEST(a_file_with_no_floor_or_of_another_format_writes_nothing)
{
    shell_begin();
    file_write("wall.obj", "v 0 0 0\nv 0 9 0\nv 0 0 9\nf 1 2 3\n");
    file_write("level.fbx", "Kaydara");
    const Result wall = expect_exit(2, "tarsus init --from wall.obj -o s.json");
    const Result foreign = expect_exit(2, "tarsus init --from level.fbx -o s.json");
    EXPECT_IN(wall.err, "wall.obj: found no floor");
    EXPECT_IN(foreign.err, "assimp export");
    ck_assert(!file_exists("s.json"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_walk_is_indoors_in_any_units_and_either_way_up, 0, 4);
    tcase_add_test(tests, a_level_that_fits_is_left_as_it_is);
    tcase_add_test(tests, a_file_with_no_floor_or_of_another_format_writes_nothing);
}
