/* walk.glb, played back and held against the CSV files and the world. */
#include "cli/commands/glb_reader.h"
#include "render/model/spider_model.h"
#include "support/shell.h"
#include "support/suite.h"
#include "support/walk.h"

#include <stdio.h>
#include <stdlib.h>

#define CHANGES "\"$ROOT/tests/data/changes.json\""
#define PLAYGROUND "\"$ROOT/scenes/playground.json\""

/* Floats, five decimals and a chain of rotations each lose a little. */
#define CLOSE 1e-4

static const char *const runs[] = {
    "walk.json",
    "walk.json --set simulation.duration=0.001",
    "walk.json --set simulation.record_every=7 --set spider.pairs_of_legs=1",
    CHANGES " --set simulation.record_every=3",
    PLAYGROUND " --set simulation.record_every=5",
    ("walk.json --set 'spider.when_blocked=[\"climb\"]' --set path=[[0,25]] "
     "--set 'obstacles=[{\"center\":[0,4,12],\"size\":[50,16,6]}]' --set simulation.duration=12"),
};

static Gltf export(const char *arguments)
{
    shell_begin();
    expect_exit(0, formatted("tarsus run %s -q --outputs feet,gltf -o a", arguments));
    return gltf_read("a/walk.glb");
}

static int tip_of(const Gltf *gltf, const char *leg)
{
    int tip = -1;
    for (int joint = 0, node = 0; node >= 0; joint++) {
        char name[32];
        snprintf(name, sizeof name, "%s_%d", leg, joint);
        tip = joint > 0 ? node : tip;
        node = gltf_node(gltf, name);
    }
    return tip;
}

START_TEST(forward_kinematics_finds_the_feet)
{
    Gltf gltf = export(runs[_i]);
    double played = -1;
    double worst = 0;
    int rows = 0;
    for (const char *row = strchr(file_read("a/feet.csv", NULL), '\n'); row[1] != '\0';
         row = strchr(row + 1, '\n'), rows++) {
        char *at = NULL;
        char leg[8] = "";
        const double time = strtod(strchr(row, ',') + 1, &at);
        memcpy(leg, at + 1, strcspn(at + 1, ","));
        const double x = strtod(at + strlen(leg) + 2, &at);
        const double y = strtod(at + 1, &at);
        const double z = strtod(at + 1, &at);
        if (time != played) {
            gltf_play(&gltf, played = time);
        }
        worst = greater(worst, vec_distance(gltf.world[tip_of(&gltf, leg)].origin, vec(x, y, z)));
    }
    ck_assert_int_ge(rows, 8);
    ck_assert_double_lt(worst, CLOSE);
    gltf_close(&gltf);
}
END_TEST

START_TEST(quaternions_keep_their_sign)
{
    Gltf gltf = export(runs[_i]);
    int checked = 0;
    for (const cJSON *sampler = gltf_item(gltf_item(gltf.json, "animations", 0), "samplers", 0);
         sampler != NULL; sampler = sampler->next) {
        const Accessor keys = gltf_accessor_at(&gltf, gltf_number(sampler, "output"));
        double least = 1;
        for (int key = 1; key < keys.count && keys.width == 4; key++) {
            least = lesser(least,
                           vec_dot(accessor_vec(keys, key - 1), accessor_vec(keys, key))
                               + accessor_value(keys, key - 1, 3) * accessor_value(keys, key, 3));
        }
        checked += keys.width == 4;
        ck_assert_double_ge(least, 0);
    }
    ck_assert_int_ge(checked, 7);
    gltf_close(&gltf);
}
END_TEST

/* Each knee is a hinge about X, and a whole leg rolls only as far as its plane does. */
START_TEST(bones_do_not_spin)
{
    Gltf gltf = export(PLAYGROUND);
    const Matrix *body = &gltf.world[gltf_node(&gltf, "body")];
    for (int step = 0; step <= 600; step += 2) {
        gltf_play(&gltf, step / 60.0);
        for (int leg = 0; leg < 8; leg++) {
            const Matrix *bones = body + 1 + (ptrdiff_t)leg * 4;
            const Vec3 outward = vec_sub(bones[0].origin, body->origin);
            ck_assert_double_gt(vec_dot(bones[0].x, bones[1].x), 0.99);
            ck_assert_double_gt(vec_dot(bones[1].x, bones[2].x), 0.99);
            ck_assert_double_gt(vec_dot(bones[0].x, vec_cross(body->y, outward)), 0);
        }
    }
    gltf_close(&gltf);
}
END_TEST

static Walk walk_data(const char *name)
{
    Walk walk = {0};
    Error error;
    ck_assert_int_eq(scene_load(formatted("%s/tests/data/%s", project_root(), name), NULL, 0,
                                &walk.scene, &error),
                     TARSUS_OK);
    walk.def = scene_sim(walk.scene);
    ck_assert_int_eq(tarsus_sim_create(walk.scene, 1, &walk.handle, &error), TARSUS_OK);
    walk.sim = walk.handle->inner;
    walk.pose = sim_pose(walk.sim);
    return walk;
}

/* The share of the area of a node's triangles that is on the surface that `is_on` tests. */
static double area_on(const Gltf *gltf, int node, bool (*is_on)(const void *, const Ray *),
                      const void *context, double *area)
{
    int count = 0;
    Vec3 *vertices = gltf_vertices(gltf, node, &count);
    const Accessor indices = gltf_attribute(gltf, node, NULL);
    double on = 0;
    *area = 0;
    for (int i = 0; i < indices.count; i += 3) {
        const Vec3 a = vertices[(int)accessor_value(indices, i, 0)];
        const Vec3 b = vertices[(int)accessor_value(indices, i + 1, 0)];
        const Vec3 c = vertices[(int)accessor_value(indices, i + 2, 0)];
        const Vec3 cross = vec_cross(vec_sub(b, a), vec_sub(c, a));
        const Vec3 normal = vec_unit_or(cross, vec(0, 1, 0));
        const Vec3 middle = vec_scale(vec_add(a, vec_add(b, c)), 1.0 / 3);
        const Ray inwards = {vec_along(middle, normal, 0.015), vec_negate(normal), 0.016};
        *area += vec_length(cross) / 2;
        on += is_on(context, &inwards) ? vec_length(cross) / 2 : 0;
    }
    free(vertices);
    return *area > 0 ? on / *area : 0;
}

static bool is_on_figure(const void *figure, const Ray *ray)
{
    Hit hit;
    return part_model_ray(figure, ray, &hit) != NULL;
}

static bool is_on_world(const void *world, const Ray *ray)
{
    Hit hit;
    return world_ray(world, ray, &hit);
}

/* Rays go in from outside each triangle, so this tests the winding too. */
START_TEST(just_one_skin_shows_and_it_lies_on_the_spider)
{
    Gltf gltf = export(CHANGES);
    Walk walk = walk_data("changes.json");
    for (int second = 0; second < 7; second++) {
        walk_until(&walk, second + 0.5);
        gltf_play(&gltf, sim_time(walk.sim));
        PartModel figure;
        ck_assert_int_eq(spider_model_build(sim_spider(walk.sim), walk.pose, &figure, NULL),
                         TARSUS_OK);
        int shown = 0;
        for (int node = gltf_node(&gltf, "spider"); node < gltf_node(&gltf, "terrain"); node++) {
            double area = 0;
            const double share = area_on(&gltf, node, is_on_figure, &figure, &area);
            shown += area > 0;
            ck_assert_msg(area == 0 || share > 0.99, "%g of node %d at %d s", share, node, second);
        }
        ck_assert_int_eq(shown, 1);
        const double hip = vec_length(gltf.world[gltf_node(&gltf, "R5_0")].y);
        ck_assert_double_eq_tol(hip, walk.pose->leg_count == 10, CLOSE);
        part_model_free(&figure);
    }
    walk_finish(&walk);
    gltf_close(&gltf);
}
END_TEST

START_TEST(the_ground_and_the_obstacles_are_the_worlds)
{
    Gltf gltf = export(CHANGES);
    Walk walk = walk_data("changes.json");
    for (int second = 0; second < 7; second += 2) {
        walk_until(&walk, second + 0.5);
        gltf_play(&gltf, sim_time(walk.sim));
        int shown = 0;
        for (int node = gltf_node(&gltf, "terrain"); node < gltf.node_count; node++) {
            double area = 0;
            const double share = area_on(&gltf, node, is_on_world, sim_world(walk.sim), &area);
            shown += area > 0;
            ck_assert_msg(area == 0 || share > 0.999, "%g of node %d at %d s", share, node, second);
        }
        ck_assert_int_eq(shown, 1 + walk.def->obstacle_count);
    }
    ck_assert_int_ge(gltf_node(&gltf, "\"lift\" <\xc3\xbc> \\"), 0);
    walk_finish(&walk);
    gltf_close(&gltf);
}
END_TEST

START_TEST(obstacles_come_move_and_go_as_in_the_world)
{
    Gltf gltf = export("\"$ROOT/tests/data/control.json\"");
    Walk walk = walk_data("control.json");
    static const int counts[] = {2, 1, 3, 2};
    for (int second = 0; second < 4; second++) {
        walk_until(&walk, second + 0.5);
        gltf_play(&gltf, sim_time(walk.sim));
        int shown = 0;
        for (int node = gltf_node(&gltf, "a"); node < gltf.node_count; node++) {
            double area = 0;
            const double share = area_on(&gltf, node, is_on_world, sim_world(walk.sim), &area);
            shown += area > 0;
            ck_assert_msg(area == 0 || share > 0.999, "%g of node %d at %d s", share, node, second);
        }
        ck_assert_int_eq(shown, counts[second]);
    }
    walk_finish(&walk);
    gltf_close(&gltf);
}
END_TEST

START_TEST(it_is_written_only_when_asked_for)
{
    shell_begin();
    expect_exit(0, "tarsus run walk.json --outputs gltf --threads 1 -o a");
    expect_exit(0, "tarsus run walk.json --outputs all --threads 3 -o b");
    expect_same("a/walk.glb", "b/walk.glb");
    expect_exit(0, "tarsus run walk.json -o a");
    ck_assert(!file_exists("a/walk.glb"));
}
END_TEST

/* A turned, stretched and moving triangle whose file has it `in_file` from the origin along Z. */
static Gltf export_far(double in_file, double in_world)
{
    file_write("a.obj",
               formatted("v 0 0 %.2f\nv 1.37 0 %.2f\nv 0 0.37 %.2f\nf 1 2 3\n", in_file + 0.13,
                         in_file + 4.31, in_file + 1.07));
    const double x = in_world + 20 - 2 * in_file;
    file_write(
        "a.json",
        formatted("{\"terrain\": {\"size\": 1e6, \"resolution\": 2}, \"simulation\": "
                  "{\"duration\": 1}, \"spider\": {\"start\": [%.1f, 0]}, \"path\": "
                  "[[%.1f, 20]], \"obstacles\": [{\"type\": \"mesh\", \"file\": \"a.obj\", "
                  "\"rotation\": [0, 90, 0], \"scale\": [1, 3, 2], \"center\": [%.1f, 0, 0], "
                  "\"motion\": {\"to\": [%.1f, 1, 2], \"period\": 3}}]}",
                  in_world + 0.1, in_world + 7, x, x + 3));
    expect_exit(0, "tarsus run a.json -q --outputs gltf -o a");
    Gltf gltf = gltf_read("a/walk.glb");
    gltf_play(&gltf, 0.7);
    return gltf;
}

START_TEST(what_lies_far_out_keeps_its_shape)
{
    static const char *const names[] = {"obstacle 0", "spider"};
    const double in_world = _i % 2 == 0 ? 0 : 400000;
    shell_begin();
    Gltf near = export_far(0, 0);
    Gltf far = export_far(_i < 2 ? 4200000 : 0, in_world);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        int count = 0;
        Vec3 *wanted = gltf_vertices(&near, gltf_node(&near, names[i]), &count);
        Vec3 *found = gltf_vertices(&far, gltf_node(&far, names[i]), &count);
        double worst = 0;
        for (int k = 0; k < count; k++) {
            worst = greater(worst, vec_distance(vec_add(wanted[k], vec(in_world, 0, 0)), found[k]));
        }
        ck_assert_int_ge(count, 3);
        ck_assert_double_lt(worst, CLOSE);
        free(wanted);
        free(found);
    }
    gltf_close(&near);
    gltf_close(&far);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, forward_kinematics_finds_the_feet, 0, COUNT_OF(runs));
    tcase_add_loop_test(tests, quaternions_keep_their_sign, 0, COUNT_OF(runs));
    tcase_add_test(tests, bones_do_not_spin);
    tcase_add_test(tests, just_one_skin_shows_and_it_lies_on_the_spider);
    tcase_add_test(tests, the_ground_and_the_obstacles_are_the_worlds);
    tcase_add_test(tests, obstacles_come_move_and_go_as_in_the_world);
    tcase_add_test(tests, it_is_written_only_when_asked_for);
    tcase_add_loop_test(tests, what_lies_far_out_keeps_its_shape, 0, 4);
}
