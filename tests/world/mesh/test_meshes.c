/* Queries on meshes, against the primitives of the same shape and against brute force. */
#include "support/files.h"
#include "support/models.h"
#include "support/shapes.h"
#include "support/suite.h"
#include "world/mesh/mesh_query.h"
#include "world/world.h"

#define CLOSE 1e-9

/* The terrain is far below, and takes no part. */
static World *world_of(const ObstacleDef defs[], int count)
{
    static float heights[] = {-1000, -1000, -1000, -1000};
    const Lattice lattice = {2, 2, 1, 1, heights, -1000, -1000, .planet = NULL};
    World *world = NULL;
    ck_assert_int_eq(world_create(&lattice, defs, count, &world, NULL), TARSUS_OK);
    return world;
}

static ObstacleDef as_given(const Mesh *mesh)
{
    return (ObstacleDef){.shape = SHAPE_MESH, .mesh = mesh, .scale = {1, 1, 1}, .ground = true};
}

static ObstacleDef placed_anyhow(const Mesh *mesh, Random *random)
{
    ObstacleDef def = as_given(mesh);
    def.center = random_vec(random, 1);
    def.rotation = random_vec(random, 180);
    const Vec3 draw = random_vec(random, 1);
    def.scale =
        vec_add(draw, vec(copysign(0.5, draw.x), copysign(0.5, draw.y), copysign(0.5, draw.z)));
    return def;
}

static Ray random_ray(Random *random, double extent)
{
    static const Vec3 axes[] = {{0, -1, 0}, {1, 0, 0}, {0, 0, -1}};
    const int kind = random_int(random, 0, 7);
    const Vec3 any = vec_unit_or(random_vec(random, 1), axes[0]);
    return (Ray){random_vec(random, extent), kind < 3 ? axes[kind] : any, 2 * extent};
}

static Box random_box(Random *random, double extent)
{
    Box box = {.center = random_vec(random, extent)};
    box.basis = basis_from_euler(random_vec(random, 180 * random_int(random, 0, 1)));
    box.half = vec_add(vec(0.4, 0.4, 0.4), random_vec(random, 0.39));
    box.sweep = random_vec(random, 2 * random_int(random, 0, 1));
    return box;
}

/* With parts that overlap, a ray from inside and a depth may differ. */
static int count_differences(const World *mesh, const World *twin, Random *random, bool is_simple)
{
    int wrong = 0;
    for (int i = 0; i < 2000; i++) {
        const Ray ray = random_ray(random, 5);
        const double depth = world_point_depth(twin, ray.origin);
        const double own_depth = world_point_depth(mesh, ray.origin);
        wrong += is_simple ? fabs(own_depth - depth) > CLOSE : (own_depth > 0) != (depth > 0);
        Hit hits[2];
        if (is_simple || depth == 0) {
            const bool met = world_ray(twin, &ray, &hits[0]);
            wrong += met != world_ray(mesh, &ray, &hits[1])
                || (met
                    && vec_distance(hits[0].point, hits[1].point)
                            + vec_distance(hits[0].normal, hits[1].normal)
                        > CLOSE);
        }
        Vec3 near[2];
        if (depth == 0) {
            const bool found = world_nearest_ground(twin, ray.origin, 2, &near[0]);
            wrong += found != world_nearest_ground(mesh, ray.origin, 2, &near[1])
                || (found && vec_distance(near[0], near[1]) > 1e-6);
        }
        const Box box = random_box(random, 5);
        wrong += world_meets_box(mesh, &box) != world_meets_box(twin, &box);
        wrong += i % 8 == 0 && world_free_sweep(mesh, &box) != world_free_sweep(twin, &box);
    }
    return wrong;
}

START_TEST(a_cube_is_a_box_however_it_is_saved_placed_and_moved)
{
    Random random = {.seed = (uint64_t)_i};
    ObjBuilder *model = model_begin((ModelStyle)(_i % STYLE_COUNT));
    model_box(model, vec(0, 0, 0), vec(4, 4, 4));
    ObstacleDef def = placed_anyhow(model_mesh(model), &random);
    ck_assert_int_eq(def.mesh->triangle_count, 12);
    def.motion = (Motion){random_vec(&random, 3), 5};
    World *mesh = world_of(&def, 1);
    def.shape = SHAPE_BOX;
    def.size = vec_scale(vec_abs(def.scale), 4);
    World *twin = world_of(&def, 1);
    world_set_time(mesh, _i);
    world_set_time(twin, _i);
    ck_assert_int_eq(count_differences(mesh, twin, &random, true), 0);
    ck_assert_double_lt(vec_distance(world_bounds(mesh).high, world_bounds(twin).high), CLOSE);
    world_destroy(mesh);
    world_destroy(twin);
}
END_TEST

/* Each is a list of boxes, by two opposite corners, which ends with an empty one. */
static const Bounds heaps[][8] = {
    /* Through each other. */
    {{{-3, -1, -1}, {3, 1, 1}}, {{-1, -3, -2}, {1.5, 3, 2}}, {{0, 0, 0}, {4, 4, 4}}},
    /* Sharing a face, an edge and a corner. */
    {{{-2, -2, -2}, {0, 0, 0}},
     {{0, -2, -2}, {2, 0, 0}},
     {{2, 0, -2}, {4, 2, 0}},
     {{-4, 0, 0}, {-2, 2, 2}}},
    /* Stairs of slabs, and stairs of blocks that share their back edge. */
    {{{-3, -3, -3}, {3, -1, 3}}, {{-3, -1, -1}, {3, 1, 3}}, {{-3, 1, 1}, {3, 3, 3}}},
    {{{-3, -3, -3}, {3, -1, 3}}, {{-3, -3, -1}, {3, 1, 3}}, {{-3, -3, 1}, {3, 3, 3}}},
    /* A beam with both ends buried, and a box that comes twice. */
    {{{-4, -4, -2}, {-1, 4, 2}},
     {{1, -4, -2}, {4, 4, 2}},
     {{-2, 0, -1}, {2, 2, 1}},
     {{1, -4, -2}, {4, 4, 2}}},
    /* A room of slabs. */
    {{{-4, -4, -4}, {4, -3, 4}},
     {{-4, 3, -4}, {4, 4, 4}},
     {{-4, -3, -4}, {-3, 3, 4}},
     {{3, -3, -4}, {4, 3, 4}},
     {{-3, -3, -4}, {3, 3, -3}},
     {{-3, -3, 3}, {3, 3, 4}}},
};

static int add_heap(const Bounds heap[], ObjBuilder *model, ObstacleDef boxes[])
{
    int count = 0;
    for (; heap[count].low.x < heap[count].high.x; count++) {
        boxes[count] = (ObstacleDef){.center = bounds_middle(&heap[count]),
                                     .size = vec_sub(heap[count].high, heap[count].low),
                                     .ground = true};
        if (model != NULL) {
            model_box(model, boxes[count].center, boxes[count].size);
        }
    }
    return count;
}

static void assert_same_as_boxes(ObjBuilder *model, const ObstacleDef boxes[], int count)
{
    const ObstacleDef def = as_given(model_mesh(model));
    World *mesh = world_of(&def, 1);
    World *twin = world_of(boxes, count);
    ck_assert_int_eq(count_differences(mesh, twin, &(Random){0}, false), 0);
    world_destroy(mesh);
    world_destroy(twin);
}

START_TEST(parts_that_overlap_or_touch_are_each_solid)
{
    ObjBuilder *model = model_begin((ModelStyle)(_i % STYLE_COUNT));
    ObstacleDef boxes[COUNT_OF(heaps[0])];
    assert_same_as_boxes(model, boxes, add_heap(heaps[_i / STYLE_COUNT], model, boxes));
}
END_TEST

START_TEST(a_surface_inside_a_solid_is_a_room_and_its_furniture_is_solid)
{
    /* In the air, on the floor, and sunk into it. */
    static const Bounds furniture[] = {{{-1, 0, -1}, {1, 2, 1}},
                                       {{1, -3, 1}, {2.5, -1, 2.5}},
                                       {{-2.5, -3.5, -2}, {0, -1, 0}},
                                       {{0, 0, 0}, {0, 0, 0}}};
    ObjBuilder *model = model_begin((ModelStyle)_i);
    ObstacleDef boxes[COUNT_OF(heaps[0]) + COUNT_OF(furniture)];
    int count = add_heap(heaps[COUNT_OF(heaps) - 1], NULL, boxes);
    model_box(model, vec(0, 0, 0), vec(6, 6, 6));
    count += add_heap(furniture, model, boxes + count);
    model_box(model, vec(0, 0, 0), vec(8, 8, 8));
    assert_same_as_boxes(model, boxes, count);
}
END_TEST

START_TEST(a_fin_leaves_a_solid_closed_and_a_lost_face_does_not)
{
    static const Vec3 corners[] = {{0, 0, 0}, {2, 0, 0}, {0, 2, 0}, {0, 0, 2}, {1, -3, -3}};
    static const int faces[] = {0,  1, 2, -1, 0,  1, 3, -1, 0,  2, 3,
                                -1, 1, 2, 3,  -1, 0, 1, 4,  -1, -1};
    for (int lost = 0; lost < 2; lost++) {
        ObjBuilder *model = model_begin((ModelStyle)_i);
        model_add(model, corners, COUNT_OF(corners), lost ? faces + 4 : faces);
        const ObstacleDef def = as_given(model_mesh(model));
        World *world = world_of(&def, 1);
        ck_assert_double_eq_tol(world_point_depth(world, vec(0.2, 0.3, 0.4)), lost ? 0 : 0.2,
                                CLOSE);
        ck_assert(!world_is_clear(world, vec(1, 5, -1), vec(1, -5, -1)));
        ck_assert(!world_is_clear(world, vec(1, -5, -1), vec(1, 5, -1)));
        world_destroy(world);
    }
}
END_TEST

/* Its outline is a figure of eight, so one lobe is inside out. */
START_TEST(a_surface_that_passes_through_itself_stops_rays_at_both_lobes)
{
    static const Vec3 outline[] = {{-4, -2, 0}, {2, 1, 0}, {2, -1, 0}, {-4, 2, 0}};
    ObjBuilder *model = model_begin((ModelStyle)_i);
    model_prism(model, outline, COUNT_OF(outline), vec(0, 0, 1));
    const ObstacleDef def = as_given(model_mesh(model));
    World *world = world_of(&def, 1);
    for (int x = -3; x <= 1; x += 4) {
        Hit hit;
        ck_assert(world_ray(world, &(Ray){vec(x, 5, 0.5), vec(0, -1, 0), 9}, &hit));
        ck_assert_double_eq_tol(hit.point.y, fabs(x / 2.0), CLOSE);
        ck_assert_double_gt(hit.normal.y, 0);
    }
    world_destroy(world);
}
END_TEST

static const Mesh *landscape(ModelStyle style)
{
    ObjBuilder *model = model_begin(style);
    model_rock(model, vec(-1, 0, 0), 2.5, 0.25);
    model_rock(model, vec(1.5, 1, 0), 2, 0.25);
    model_hills(model, vec(0, -3, 0), 9, 2);
    return model_mesh(model);
}

/* Over a grid of points that fills the box. */
static double min_in_box(const PlainSolid *plain, const Box *box)
{
    enum { SIDE = 5 };
    double least = HUGE_VAL;
    for (int i = 0; i < SIDE * SIDE * SIDE; i++) {
        const int steps[] = {i % SIDE, i / SIDE % SIDE, i / (SIDE * SIDE)};
        const Vec3 unit = vec(steps[0] / 2.0 - 1, steps[1] / 2.0 - 1, steps[2] / 2.0 - 1);
        const Vec3 point =
            vec_add(box->center, basis_to_world(&box->basis, vec_times(unit, box->half)));
        least = lesser(least, plain_solid_distance(plain, point));
    }
    return least;
}

/* On a solid, or a skin short of a sheet. */
static bool stops_at(const Ray *ray, const Hit *hit, double distance)
{
    const double facing = -vec_dot(hit->normal, ray->direction);
    const double gap = (distance - hit->distance) * facing;
    return facing > 0 && (fabs(gap) < CLOSE || fabs(gap - SHEET_SKIN) < CLOSE);
}

START_TEST(a_point_where_a_ray_met_a_sheet_is_on_that_side_of_it)
{
    Random random = {.seed = (uint64_t)_i};
    ObjBuilder *model = model_begin((ModelStyle)_i);
    model_face(model, (Vec3[]){{-90, 0, -90}, {90, 0, -90}, {90, 0, 90}, {-90, 0, 90}}, 4);
    const ObstacleDef def = placed_anyhow(model_mesh(model), &random);
    World *world = world_of(&def, 1);
    int hits = 0;
    for (int i = 0; i < 500; i++) {
        const Ray ray = random_ray(&random, 4);
        Hit hit;
        if (world_ray(world, &ray, &hit)) {
            hits++;
            ck_assert(world_is_clear(world, hit.point, ray.origin));
            ck_assert(!world_is_clear(world, hit.point, vec_sub(hit.point, hit.normal)));
        }
    }
    ck_assert_int_gt(hits, 50);
    world_destroy(world);
}
END_TEST

START_TEST(rocks_and_a_sheet_answer_as_brute_force_does)
{
    Random random = {.seed = (uint64_t)_i};
    ObstacleDef def = placed_anyhow(landscape((ModelStyle)_i), &random);
    World *world = world_of(&def, 1);
    def.mesh = landscape(STYLE_TIDY);
    const PlainSolid plain = plain_solid(&def);
    int wrong = 0;
    int hits = 0;
    int inside = 0;
    for (int i = 0; i < 3000; i++) {
        const Ray ray = random_ray(&random, 4);
        const double distance = plain_solid_distance(&plain, ray.origin);
        wrong += fabs(world_point_depth(world, ray.origin) - greater(-distance, 0)) > CLOSE;
        inside += distance < 0;
        if (distance > 0) {
            const double share = plain_solid_crossing(
                &plain, ray.origin, vec_along(ray.origin, ray.direction, ray.length));
            Hit hit;
            const bool met = world_ray(world, &ray, &hit);
            wrong += met ? !stops_at(&ray, &hit, share * ray.length) : share < HUGE_VAL;
            hits += met;
            Vec3 nearest;
            wrong += !world_nearest_ground(world, ray.origin, 50, &nearest)
                || fabs(vec_distance(nearest, ray.origin) - distance) > CLOSE;
        }
    }
    for (int i = 0; i < 150; i++) {
        Box box = random_box(&random, 4);
        box.sweep = vec(0, 0, 0);
        const double least = min_in_box(&plain, &box);
        wrong += world_meets_box(world, &box) ? least > vec_length(box.half) / 4 : least < 0;
    }
    ck_assert(hits > 300 && inside > 50);
    ck_assert_int_eq(wrong, 0);
    world_destroy(world);
}
END_TEST

START_TEST(a_swept_box_never_passes_a_sheet)
{
    Random random = {.seed = (uint64_t)_i};
    const ObstacleDef def = placed_anyhow(landscape((ModelStyle)_i), &random);
    World *world = world_of(&def, 1);
    const PlainSolid plain = plain_solid(&def);
    int wrong = 0;
    for (int i = 0; i < 1000; i++) {
        Box box = random_box(&random, 6);
        box.half = vec_scale(box.half, 0.01);
        box.sweep = random_vec(&random, 10);
        const Vec3 end = vec_add(box.center, box.sweep);
        wrong += world_free_sweep(world, &box) > plain_solid_crossing(&plain, box.center, end);
    }
    ck_assert_int_eq(wrong, 0);
    world_destroy(world);
}
END_TEST

/* The first two are square to the axes, where rays hit edges exactly. The last is far away. */
START_TEST(no_ray_slips_through_a_vertex_or_an_edge)
{
    Random random = {.seed = (uint64_t)_i};
    ObjBuilder *model = model_begin((ModelStyle)_i);
    model_rock(model, vec(0, 0, 0), 3, 0);
    const Mesh *mesh = model_mesh(model);
    ObstacleDef def = _i < 2 ? as_given(mesh) : placed_anyhow(mesh, &random);
    def.center = vec_scale(def.center, _i == STYLE_COUNT - 1 ? 1e5 : 1);
    World *world = world_of(&def, 1);
    const PlainMesh *plain = plain_solid(&def).mesh;
    int missed = 0;
    for (int i = 0; i < 30 * plain->count; i++) {
        const Vec3 *corners = plain->triangles[i / 30].corners;
        const double share = i % 10 < 3 ? i % 10 / 2.0 : random_between(&random, 0, 1);
        const Vec3 aim = vec_lerp(corners[i % 3], corners[(i + 1) % 3], share);
        const Vec3 way = vec_unit_or(vec_negate(aim), aim);
        Hit hit;
        missed +=
            !world_ray(world, &(Ray){vec_add(def.center, vec_along(aim, way, -7)), way, 8}, &hit)
            || fabs(hit.distance - 7) > 1e-6;
    }
    ck_assert_int_eq(missed, 0);
    world_destroy(world);
}
END_TEST

/* Each triangle is larger and further out than the last, which makes a lopsided tree. */
START_TEST(triangles_of_every_size_are_all_found)
{
    enum { COUNT = 150 };
    ObjBuilder *model = model_begin(STYLE_TIDY);
    for (int i = 0; i < COUNT; i++) {
        const double x = pow(1.08, i);
        model_face(model, (Vec3[]){{x, -x, -x}, {x, x, -x}, {x, 0, x}}, 3);
    }
    const ObstacleDef def = as_given(model_mesh(model));
    World *world = world_of(&def, 1);
    for (int i = 0; i < COUNT; i++) {
        Hit hit;
        ck_assert(
            world_ray(world, &(Ray){vec(0.99 * pow(1.08, i), 0, 0), vec(1, 0, 0), 1e9}, &hit));
        ck_assert_double_eq_tol(hit.point.x / pow(1.08, i), 1, 2 * SHEET_SKIN);
    }
    world_destroy(world);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_cube_is_a_box_however_it_is_saved_placed_and_moved, 0,
                        2 * STYLE_COUNT);
    tcase_add_loop_test(tests, parts_that_overlap_or_touch_are_each_solid, 0,
                        STYLE_COUNT * COUNT_OF(heaps));
    tcase_add_loop_test(tests, a_surface_inside_a_solid_is_a_room_and_its_furniture_is_solid, 0,
                        STYLE_COUNT);
    tcase_add_loop_test(tests, a_fin_leaves_a_solid_closed_and_a_lost_face_does_not, 0,
                        STYLE_COUNT);
    tcase_add_loop_test(tests, a_surface_that_passes_through_itself_stops_rays_at_both_lobes, 0,
                        STYLE_COUNT);
    tcase_add_loop_test(tests, a_point_where_a_ray_met_a_sheet_is_on_that_side_of_it, 0,
                        STYLE_COUNT);
    tcase_add_loop_test(tests, rocks_and_a_sheet_answer_as_brute_force_does, 0, STYLE_COUNT);
    tcase_add_loop_test(tests, a_swept_box_never_passes_a_sheet, 0, STYLE_COUNT);
    tcase_add_loop_test(tests, no_ray_slips_through_a_vertex_or_an_edge, 0, STYLE_COUNT);
    tcase_add_test(tests, triangles_of_every_size_are_all_found);
}
