/* Walks over meshes. Each course is saved in a different way, in turn. */
#include "support/files.h"
#include "support/models.h"
#include "support/shapes.h"
#include "support/suite.h"
#include "support/walk.h"
#include "walker/referee.h"

static void stairs(ObjBuilder *model)
{
    Vec3 polygon[16];
    for (int i = 0; i < 8; i++) {
        const int tread = i / 2;
        polygon[i] = vec(-7, 0.8 * (tread + i % 2), 6 + 2 * tread);
        polygon[15 - i] = vec(-7, polygon[i].y, 32 - polygon[i].z);
    }
    model_prism(model, polygon, COUNT_OF(polygon), vec(14, 0, 0));
}

static void ramp(ObjBuilder *model)
{
    model_face(model, (Vec3[]){{-8, 0, 5}, {8, 0, 5}, {8, 6, 20}, {-8, 6, 20}}, 4);
    model_face(model, (Vec3[]){{-8, 6, 20}, {8, 6, 20}, {8, 6, 40}, {-8, 6, 40}}, 4);
}

static void rocks(ObjBuilder *model)
{
    model_rock(model, vec(0.5, -4, 12), 6, 0.05);
    model_rock(model, vec(-1, -3.5, 17), 5.5, 0.05);
}

static void hills(ObjBuilder *model)
{
    model_hills(model, vec(0, 0, 20), 34, 5);
}

static void arch(ObjBuilder *model)
{
    static const Vec3 polygon[] = {{-8, 0, 12},   {-6, 0, 12},  {-5, 2.2, 12}, {-2, 2.45, 12},
                                   {2, 2.45, 12}, {5, 2.2, 12}, {6, 0, 12},    {8, 0, 12},
                                   {8, 7, 12},    {-8, 7, 12}};
    model_prism(model, polygon, COUNT_OF(polygon), vec(0, 0, 3));
}

static void awning(ObjBuilder *model)
{
    model_face(model, (Vec3[]){{-12, 4.5, 8}, {12, 4.5, 8}, {12, 2.4, 18}, {-12, 2.4, 18}}, 4);
}

static void wall(ObjBuilder *model)
{
    model_box(model, vec(0, 4, 14), vec(60, 8, 3));
}

static void screen(ObjBuilder *model)
{
    model_face(model, (Vec3[]){{-9, -1, 12}, {9, -1, 12}, {9, 8, 12}, {-9, 8, 12}}, 4);
}

static void room(ObjBuilder *model)
{
    model_box(model, vec(0, 5, 0), vec(26, 10, 26));
    model_box(model, vec(0, 5, 0), vec(24, 9, 24));
}

static void deck(ObjBuilder *model)
{
    model_face(model, (Vec3[]){{-20, 5, -20}, {20, 5, -20}, {20, 5, 50}, {-20, 5, 50}}, 4);
}

typedef struct {
    void (*build)(ObjBuilder *model);
    const char *obstacle, *spider, *path;
    Outcome outcome;
    WalkState state;  /* One that it must pass through. */
    double low, high; /* The body's highest point lies between these. */
} Course;

#define INDOORS "'start': [0, 4, -4], "

static const Course courses[] = {
    {stairs, "", "", "[0, 34]", OUTCOME_ARRIVED, WALK_WALKING, 5, 6.5},
    {ramp, "", "", "[0, 32]", OUTCOME_ARRIVED, WALK_WALKING, 8, 9},
    {rocks, "", "", "[0, 32]", OUTCOME_ARRIVED, WALK_WALKING, 3.5, 5},
    {hills, "'scale': [-1, 0.8, 1], 'rotation': [0, 10, 0]", "", "[0, 34]", OUTCOME_ARRIVED,
     WALK_WALKING, 5, 7},
    {arch, "", "", "[0, 26]", OUTCOME_ARRIVED, WALK_WALKING, 2, 2.6},
    {awning, "", "", "[0, 28]", OUTCOME_ARRIVED, WALK_WALKING, 2, 2.6},
    {wall, "", "", "[0, 28]", OUTCOME_BLOCKED, WALK_BLOCKED, 2, 3},
    {wall, "", "'when_blocked': 'climb'", "[0, 28]", OUTCOME_ARRIVED, WALK_CLIMBING, 9, 12},
    {screen, "", "", "[0, 28]", OUTCOME_BLOCKED, WALK_BLOCKED, 2, 3},
    {screen, "", "'when_blocked': 'detour'", "[0, 28]", OUTCOME_ARRIVED, WALK_DETOURING, 2, 3},
    {screen, "", "'when_blocked': 'climb'", "[0, 28]", OUTCOME_ARRIVED, WALK_CLIMBING, 9, 12},
    {screen, "'rotation': [0, 25, 0]", "'when_blocked': 'climb'", "[0, 28]", OUTCOME_ARRIVED,
     WALK_CLIMBING, 9, 12},
    {screen, "'scale': [4, 0.55, 1]", "'when_blocked': 'jump'", "[0, 28]", OUTCOME_ARRIVED,
     WALK_JUMPING, 5, 12},
    {room, "", INDOORS "'when_blocked': 'detour'", "[0, 28]", OUTCOME_BLOCKED, WALK_BLOCKED, 2.5,
     3.5},
    {room, "", INDOORS "'when_blocked': 'climb', 'stop_distance': 1", "[0, 9.5, 4]",
     OUTCOME_ARRIVED, WALK_CLIMBING, 6.5, 9},
    {deck, "'motion': {'to': [6, 4, 3], 'period': 12}", "'start': [0, 9, 0]", "[4, 26]",
     OUTCOME_ARRIVED, WALK_WALKING, 11, 12},
};

/* A sheet has no depth for the referee to find, so this looks for anything passing through one. */
static int count_crossings(const char *scene, double *highest)
{
    Walk walk = walk_start(scene);
    const ObstacleDef *def = &walk.def->obstacles[0];
    PlainSolid solid = plain_solid(def);
    Vec3 before = walk.pose->position;
    int crossings = 0;
    do {
        const Pose *pose = walk.pose;
        if (def->motion.period > 0) {
            const double angle = 2 * PI * sim_time(walk.sim) / def->motion.period;
            solid.def.center = vec_lerp(def->center, def->motion.to, (1 - cos(angle)) / 2);
        }
        crossings += plain_solid_crossing(&solid, before, pose->position) < 1;
        for (int leg = 0; leg < pose->leg_count; leg++) {
            const Vec3 *joints = pose->legs[leg].joints;
            crossings += plain_solid_crossing(&solid, pose->position, joints[0]) < 1;
            for (int i = 0; i < pose->legs[leg].bone_count; i++) {
                const double share = i + 1 < pose->legs[leg].bone_count ? 1 : 0.999;
                crossings += plain_solid_crossing(&solid, joints[i], joints[i + 1]) < share;
            }
        }
        before = pose->position;
        *highest = greater(*highest, before.y);
    } while (walk_on(&walk));
    walk_finish(&walk);
    return crossings;
}

static const char *course_scene(const Course *course, ModelStyle style)
{
    scratch_enter();
    ObjBuilder *model = model_begin(style);
    course->build(model);
    file_write("course.obj", model_text(model));
    return formatted("{'terrain': {'size': 100, 'resolution': 2}, 'spider': {%s}, 'path': [%s],"
                     "'obstacles': [{'type': 'mesh', 'file': 'course.obj', %s}]}",
                     course->spider, course->path, course->obstacle);
}

START_TEST(it_walks_a_mesh_and_never_passes_through)
{
    const Course *course = &courses[_i];
    const char *scene = course_scene(course, (ModelStyle)(_i % STYLE_COUNT));
    const Ruling ruling = referee(scene);
    ck_assert_pstr_eq(ruling.foul, NULL);
    ck_assert_int_eq(ruling.summary.status, course->outcome);
    ck_assert(ruling.states >> course->state & 1);
    ck_assert_double_lt(ruling.summary.max_penetration, 1e-3);
    double highest = 0;
    ck_assert_int_eq(count_crossings(scene, &highest), 0);
    ck_assert_msg(highest > course->low && highest < course->high, "rose to %g", highest);
}
END_TEST

START_TEST(it_cannot_start_inside_a_closed_mesh)
{
    const Course course = {wall, "'scale': [1, 2, 10], 'center': [0, -1, -140]",
                           "'start': [0, 4, 0]", .path = ""};
    ck_assert_ptr_nonnull(walk_refusal(course_scene(&course, (ModelStyle)_i)));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, it_walks_a_mesh_and_never_passes_through, 0, COUNT_OF(courses));
    tcase_add_loop_test(tests, it_cannot_start_inside_a_closed_mesh, 0, STYLE_COUNT);
}
