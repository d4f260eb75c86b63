/* Checks the ray tracer's cameras, intersections, shadows and anti-aliasing on small scenes. */
#include "base/random.h"
#include "render/raytrace/render_scene.h"
#include "support/files.h"
#include "support/suite.h"
#include "support/walk.h"

#include <stdlib.h>
#include <string.h>

enum { WIDTH = 160, HEIGHT = 90 };

#define HILLS                                                                                      \
    "'terrain': {'size': 100, 'resolution': 65, 'height': {'type': 'layered', 'frequency': 3, "    \
    "'strength': 11}}, 'path': [[20, 30]]"

typedef struct {
    Walk walk;
    FrameCapture capture;
    RenderScene render_scene;
    View view;
} Shot;

static void shoot(Shot *shot, const char *scene, CameraKind camera, double time)
{
    *shot = (Shot){.walk = walk_start(scene)};
    Walk *walk = &shot->walk;
    shot->render_scene =
        (RenderScene){walk->def, &walk->lattice, scene_surface(walk->scene), .threads = 1};
    ck_assert_int_eq(frame_capture_run(walk->handle, camera, &time, 1, &shot->capture, NULL),
                     TARSUS_OK);
    ck_assert_int_eq(render_scene_view(&shot->render_scene, &shot->capture, 0, false, WIDTH, HEIGHT,
                                       &shot->view, NULL),
                     TARSUS_OK);
}

static void end(Shot *shot)
{
    render_scene_free(&shot->render_scene);
    frame_capture_free(&shot->capture);
    walk_finish(&shot->walk);
}

static RayColour trace(const View *view, const Ray *ray)
{
    RayColour sample;
    view_trace(view, ray, 1, &sample);
    return sample;
}

static RayColour look_at(const View *view, Vec3 point)
{
    const Vec3 way = vec_unit_or(vec_sub(point, view->camera.eye), view->sun);
    return trace(view, &(Ray){view->camera.eye, way, HUGE_VAL});
}

static const char *const awkward_scenes[] = {
    "{" HILLS "}",
    "{" HILLS ", 'surface': {'sea_level': 20}}",
    "{'spider': {'pairs_of_legs': 16, 'body_length': 7}, 'path': [[0, 30]]}",
    "{'spider': {'pairs_of_legs': 1}, 'path': [[0, 30]]}",
    /* A closed room, and a wall to climb. */
    ("{'simulation': {'duration': 8}, 'obstacles': [{'center': [5, 3, 0], 'size': [1, 6, 11]}, "
     "{'center': [-5, 3, 0], 'size': [1, 6, 11]}, {'center': [0, 3, 5], 'size': [11, 6, 1]}, "
     "{'center': [0, 3, -5], 'size': [11, 6, 1]}, {'center': [0, 6, 0], 'size': [11, 1, 11]}]}"),
    ("{'spider': {'when_blocked': ['climb']}, 'path': [[0, 30]], "
     "'obstacles': [{'center': [0, 9, 15], 'size': [40, 18, 6]}]}"),
};

START_TEST(each_camera_shows_the_whole_spider)
{
    for (int second = 1; second < 12; second += 2) {
        Shot shot;
        shoot(&shot, awkward_scenes[_i / CAMERA_KINDS], (CameraKind)(_i % CAMERA_KINDS), second);
        const Pose *pose = shot.walk.pose;
        for (int leg = 0; leg < pose->leg_count; leg++) {
            for (int joint = 0; joint <= pose->legs[leg].bone_count; joint++) {
                Point at;
                ck_assert(camera_project(&shot.view.camera, pose->legs[leg].joints[joint], &at));
                ck_assert(at.x > 0 && at.x < WIDTH - 1 && at.y > 0 && at.y < HEIGHT - 1);
            }
        }
        ck_assert_int_eq(look_at(&shot.view, shot.view.spider->parts[0].center).object_id,
                         OBJECT_SPIDER);
        end(&shot);
    }
}
END_TEST

/* The parts' own equations, which the ray caster does not use. */
static bool is_inside(const PartModel *spider, Vec3 point)
{
    bool inside = false;
    for (const Part *part = spider->parts; part < spider->parts + spider->count; part++) {
        const Vec3 at = basis_to_local(&part->basis, vec_sub(point, part->center));
        inside |= part->is_cone ? at.y >= 0 && at.y <= part->length
                && hypot(at.x, at.z)
                    < lerp(part->first_radius, part->last_radius, at.y / part->length)
                                : vec_length(vec_over(at, part->half)) < 1;
    }
    return inside;
}

START_TEST(a_ray_stops_where_marching_enters_the_spider)
{
    Shot shot;
    shoot(&shot, "{" HILLS "}", CAMERA_SIDE, 3);
    const PartModel *spider = shot.view.spider;
    Random random = {.seed = 1};
    int hits = 0;
    for (int i = 0; i < 200; i++) {
        const Vec3 way = vec_unit_or(random_vec(&random, 1), vec(0, 1, 0));
        const Vec3 near = spider->parts[random_int(&random, 0, spider->count - 1)].center;
        const Ray ray = {vec_along(vec_add(near, random_vec(&random, 0.2)), way, -9), way, 12};
        Hit hit = {.distance = ray.length};
        if (part_model_ray(spider, &ray, &hit) != NULL) {
            hits++;
            ck_assert(is_inside(spider, vec_along(hit.point, hit.normal, -1e-6)));
            ck_assert(!is_inside(spider, vec_along(hit.point, hit.normal, 1e-6)));
            ck_assert_double_le(part_model_sunlight(spider, &ray, NULL), 0.55);
        }
        bool entered = false;
        for (int step = 0; step * 0.02 < hit.distance; step++) {
            entered |= is_inside(spider, vec_along(ray.origin, way, step * 0.02));
        }
        ck_assert(!entered);
    }
    ck_assert_int_gt(hits, 80);
    end(&shot);
}
END_TEST

START_TEST(shadows_fall_away_from_the_sun)
{
    Shot shot;
    shoot(&shot, "{'obstacles': [{'type': 'sphere', 'center': [9, 6, 0], 'radius': 1}]}",
          CAMERA_OVERVIEW, 0);
    const View *view = &shot.view;
    const double open = look_at(view, vec(30, 0, 30)).light.y;
    const Vec3 casters[] = {{9, 6, 0}, view->spider->parts[0].center};
    for (size_t i = 0; i < COUNT_OF(casters); i++) {
        const Vec3 ground = vec_along(casters[i], view->sun, -casters[i].y / view->sun.y);
        const RayColour sample =
            trace(view, &(Ray){vec(ground.x, 0.01, ground.z), {0, -1, 0}, HUGE_VAL});
        ck_assert_int_eq(sample.object_id, HIT_TERRAIN);
        ck_assert_double_lt(sample.light.y, 0.55 * open);
    }
    end(&shot);
}
END_TEST

START_TEST(the_world_is_as_it_was_at_the_time)
{
    for (int late = 0; late < 2; late++) {
        Shot shot;
        shoot(&shot,
              "{'simulation': {'duration': 3}, 'obstacles': [{'center': [12, 9, 0], 'size': [1, 1, "
              "1], "
              "'motion': {'to': [-12, 9, 0], 'period': 4}}], "
              "'surface': {'sea_level': -0.25, 'colours': [{'colour': '#ff0000'}]}, "
              "'events': [{'time': 1, 'set': {'terrain.height': -0.5}}]}",
              CAMERA_OVERVIEW, 2 * late);
        ck_assert_int_eq(look_at(&shot.view, vec(12, 9, 0)).object_id == 0, !late);
        ck_assert_int_eq(look_at(&shot.view, vec(-12, 9, 0)).object_id == 0, late);
        const Vec3 ground = look_at(&shot.view, vec(0, 0, 20)).light;
        ck_assert_int_eq(ground.z > ground.x, late);
        end(&shot);
    }
}
END_TEST

/* A ray into the sea near the map's edge leaves through the side before it finds the bed. */
START_TEST(the_far_sea_has_no_dark_rim)
{
    Shot shot;
    shoot(&shot, "{'terrain': {'size': 1000, 'height': -1}, 'simulation': {'duration': 1}}",
          CAMERA_SIDE, 0);
    const RayColour rim = look_at(&shot.view, vec(499, 0, 0));
    const RayColour inside = look_at(&shot.view, vec(300, 0, 0));
    ck_assert_double_ge(rim.light.x, inside.light.x);
    ck_assert_int_eq(rim.object_id, HIT_TERRAIN);
    end(&shot);
}
END_TEST

/* The reference has 36 rays for each pixel. One ray alone is off by over 100 levels at an edge. */
START_TEST(edges_are_smooth)
{
    Shot shot;
    shoot(&shot, "{'obstacles': [{'center': [4, 1, 5], 'size': [2, 2, 2]}]}", CAMERA_FOLLOW, 0);
    static uint8_t pixels[WIDTH * HEIGHT * CANVAS_CHANNELS];
    Canvas canvas = {WIDTH, HEIGHT, pixels};
    ck_assert_int_eq(view_paint(&shot.view, 2, &canvas, NULL), TARSUS_OK);
    int rough = 0;
    int rough_with_one_ray = 0;
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = WIDTH / 4; x < WIDTH * 3 / 4; x++) {
            double sum = 0;
            for (int row = 0; row < 6; row++) {
                for (int column = 0; column < 6; column++) {
                    const Ray ray = camera_ray(
                        &shot.view.camera, (Point){x + (column - 2.5) / 6, y + (row - 2.5) / 6});
                    sum += trace(&shot.view, &ray).light.y / 36;
                }
            }
            const Ray ray = camera_ray(&shot.view.camera, (Point){x, y});
            const double level = 255 * sqrt(sum);
            rough += fabs(canvas_get(&canvas, canvas_index(&canvas, x, y)).y - level) > 25;
            rough_with_one_ray += fabs(255 * sqrt(trace(&shot.view, &ray).light.y) - level) > 25;
        }
    }
    ck_assert_int_gt(rough_with_one_ray, 100);
    ck_assert_int_lt(rough, rough_with_one_ray / 20);
    end(&shot);
}
END_TEST

static const char rough_planet[] =
    "{'terrain': {'shape': 'planet', 'radius': 40, 'height': {'type': 'multiply', 'inputs': "
    "[{'type': 'fbm', 'frequency': 5, 'octaves': 4}, 4]}}, 'surface': {'sea_level': -0.5, "
    "'colours': [{'by': 'node', 'node': {'type': 'fbm', 'frequency': 9}, 'slope': {'max': 20}, "
    "'colour': [[-1, '#ff0000'], [1, '#0000ff']]}]}, 'simulation': {'duration': 0}}";

/* A few rays may differ, since where a ray starts decides where it changes level of detail. */
START_TEST(rays_see_in_a_bundle_what_they_see_alone)
{
    enum { SIDE = 5, COUNT = SIDE * SIDE };
    Shot shot;
    shoot(&shot, rough_planet, _i == 0 ? CAMERA_FOLLOW : CAMERA_OVERVIEW, 0);
    int ground = 0;
    int changed = 0;
    for (int y = 0; y < HEIGHT; y += 2 * SIDE) {
        for (int x = 0; x < WIDTH; x += SIDE) {
            Ray rays[COUNT];
            RayColour samples[COUNT];
            for (int i = 0; i < COUNT; i++) {
                const int row = y + i / SIDE;
                rays[i] = camera_ray(&shot.view.camera, (Point){x + i % SIDE, row});
            }
            view_trace(&shot.view, rays, COUNT, samples);
            for (int i = 0; i < COUNT; i++) {
                ground += samples[i].object_id == HIT_TERRAIN;
                changed += vec_distance(samples[i].light, trace(&shot.view, &rays[i]).light) > 0.01;
            }
        }
    }
    ck_assert_int_gt(ground, 1000);
    ck_assert_int_lt(changed, ground / 200);
    end(&shot);
}
END_TEST

/* How far a point lies outside the nearest of the capsules that the walker keeps clear. */
static double beyond_leg(const SpiderDef *def, const LegPose *leg, Vec3 point)
{
    double least = HUGE_VAL;
    for (int bone = 0; bone < leg->bone_count; bone++) {
        const double end = bone + 1 < leg->bone_count ? def->leg_radius : def->foot_radius;
        for (int i = 0; i <= 200; i++) {
            const Vec3 axis = vec_lerp(leg->joints[bone], leg->joints[bone + 1], i / 200.0);
            least =
                lesser(least, vec_distance(point, axis) - lerp(def->leg_radius, end, i / 200.0));
        }
    }
    return least;
}

START_TEST(legs_are_drawn_within_their_radii)
{
    Shot shot;
    shoot(&shot,
          formatted("{'version': 2, 'path': [[0, 30]], "
                    "'spider': {'leg_radius': 0.09, 'foot_radius': %g}}",
                    _i * 0.06),
          CAMERA_SIDE, 2);
    const View *view = &shot.view;
    double worst = -HUGE_VAL;
    for (int pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
        const div_t place = div(pixel, WIDTH);
        const Ray ray = camera_ray(&view->camera, (Point){place.rem, place.quot});
        Hit hit;
        const Part *part = part_model_ray(view->spider, &ray, &hit);
        if (part != NULL && part->leg != NO_LEG) {
            const LegPose *leg = &shot.walk.pose->legs[part->leg];
            worst = greater(worst, beyond_leg(&shot.walk.def->spider, leg, hit.point));
        }
    }
    ck_assert_double_lt(worst, 1e-3); /* For the gaps between the samples along a bone. */
    ck_assert_double_gt(worst, -0.02);
    end(&shot);
}
END_TEST

START_TEST(a_model_is_drawn_round_its_legs_in_its_colours_and_casts_a_shadow)
{
    Shot shot;
    shoot(&shot,
          formatted("{'version': 2, 'path': [[9, 30]], 'spider': {'scale': 0.01, "
                    "'model': {'file': '%s/scenes/beetle.gltf'}}}",
                    project_root()),
          CAMERA_FOLLOW, 0.4);
    const View *view = &shot.view;
    const Pose *pose = shot.walk.pose;
    for (const LegPose *leg = pose->legs; leg < pose->legs + pose->leg_count; leg++) {
        for (int bone = 0; bone < leg->bone_count; bone++) {
            const Vec3 middle = vec_lerp(leg->joints[bone], leg->joints[bone + 1], 0.5);
            ck_assert_int_eq(look_at(view, middle).object_id, OBJECT_SPIDER);
        }
    }
    const Vec3 back = vec_along(pose->position, pose->basis.z, -0.01);
    /* Across the shell, since any one ray may meet a leg or the dark seam. */
    Vec3 shell = {0};
    for (int i = -2; i <= 2; i++) {
        shell = vec_add(shell, look_at(view, vec_along(back, pose->basis.x, 0.002 * i)).light);
    }
    ck_assert_double_gt(shell.x, 3 * shell.z);
    const Vec3 shade = vec_along(back, view->sun, -back.y / view->sun.y);
    const Ray down = {vec_along(shade, pose->up, 0.001), vec_negate(pose->up), HUGE_VAL};
    const Ray far_down = {vec_add(down.origin, vec(0.2, 0, 0)), down.direction, HUGE_VAL};
    ck_assert_double_lt(trace(view, &down).light.x, 0.5 * trace(view, &far_down).light.x);
    end(&shot);
}
END_TEST

START_TEST(a_moving_camera_eases_round)
{
    enum { COUNT = 81 };
    CameraAim aims[COUNT];
    double times[COUNT];
    for (int i = 0; i < COUNT; i++) {
        times[i] = i * 0.05;
        aims[i] =
            (CameraAim){vec(0, 0, times[i]), 4, i < COUNT / 2 ? vec(1, 0, 0) : vec(0, 0, 1), 1};
    }
    for (int i = 10; i < COUNT - 10; i++) {
        const CameraAim aim = camera_smooth_aim(aims, times, COUNT, i);
        ck_assert_double_eq_tol(aim.focus.z, times[i], 1e-9);
        ck_assert_double_lt(
            vec_distance(aim.toward_eye, camera_smooth_aim(aims, times, COUNT, i - 1).toward_eye),
            0.1);
    }
}
END_TEST

START_TEST(only_what_hides_the_spider_is_see_through)
{
    Shot shot;
    shoot(&shot, "{'obstacles': [{'center': [0, 8, 0], 'size': [90, 1, 90]}]}", CAMERA_OVERVIEW, 0);
    ck_assert_int_eq(look_at(&shot.view, shot.view.spider->parts[0].center).object_id,
                     OBJECT_SPIDER);
    for (int corner = 0; corner < 4; corner++) {
        const Vec3 roof = vec(corner % 2 == 0 ? 40 : -40, 8.5, corner < 2 ? 40 : -40);
        ck_assert_int_eq(look_at(&shot.view, roof).object_id, 0);
    }
    end(&shot);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_camera_shows_the_whole_spider, 0,
                        COUNT_OF(awkward_scenes) * CAMERA_KINDS);
    tcase_add_test(tests, a_ray_stops_where_marching_enters_the_spider);
    tcase_add_test(tests, shadows_fall_away_from_the_sun);
    tcase_add_test(tests, the_world_is_as_it_was_at_the_time);
    tcase_add_test(tests, the_far_sea_has_no_dark_rim);
    tcase_add_test(tests, edges_are_smooth);
    tcase_add_loop_test(tests, rays_see_in_a_bundle_what_they_see_alone, 0, 2);
    tcase_add_loop_test(tests, legs_are_drawn_within_their_radii, 0, 3);
    tcase_add_test(tests, a_model_is_drawn_round_its_legs_in_its_colours_and_casts_a_shadow);
    tcase_add_test(tests, a_moving_camera_eases_round);
    tcase_add_test(tests, only_what_hides_the_spider_is_see_through);
}
