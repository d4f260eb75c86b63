/* `tarsus clip`, judged by playing the file that it writes. */
#include "base/rotation.h"
#include "cli/commands/glb_reader.h"
#include "support/shell.h"
#include "support/suite.h"

#include <stdlib.h>

#define EXAMPLE(name) "\"$ROOT/scenes/" name "\""

/* A foot may stray by this share of a leg's length. */
#define STRAY 1e-4

/* It has no factor in common with the number of keys, so the samples fall between those. */
enum { SAMPLES = 61, MOST_FEET = 3 };

/* With the signs of their leftward and forward speeds and of their turn. */
static const struct {
    const char *name;
    int left, forward, turn;
} clips[] = {{"idle", 0, 0, 0},       {"forward", 0, 1, 0}, {"backward", 0, -1, 0},
             {"left", 1, 0, 0},       {"right", -1, 0, 0},  {"turn_left", 0, 0, 1},
             {"turn_right", 0, 0, -1}};

/* A leg's tip, as a point in the space of a node. */
typedef struct {
    const char *leg, *node;
    Vec3 offset;
} Foot;

typedef struct {
    const char *scene;
    double reach, foot_radius;
    Foot feet[MOST_FEET];
} Creature;

static const Creature creatures[] = {
    {"walk.json --set version=1",
     5,
     0,
     {{"L1", .node = "L1_3"}, {"R2", .node = "R2_3"}, {"R4", .node = "R4_3"}}},
    {"walk.json --set version=2 --set spider.idle_motion=1 --set spider.snap_back_strength=0.5",
     5,
     0,
     {{"L1", .node = "L1_3"}, {"R1", .node = "R1_3"}, {"L3", .node = "L3_3"}}},
    {EXAMPLE("crab.json") " --set spider.gait=wave",
     0.12,
     0,
     {{"L4", .node = "L4_3"}, {"R3", .node = "R3_3"}, {"R1", .node = "R1_3"}}},
    {EXAMPLE("mech.json"),
     7.3,
     0.3,
     {{"L1", .node = "L1_3"}, {"R1", .node = "R1_3"}, {"L2", .node = "L2_3"}}},
};

static const cJSON *extra(const cJSON *animation, const char *key)
{
    const cJSON *member = cJSON_GetObjectItem(cJSON_GetObjectItem(animation, "extras"), key);
    ck_assert_msg(member != NULL, "no %s", key);
    return member;
}

static double duration_of(const cJSON *animation)
{
    return extra(animation, "duration")->valuedouble;
}

static Vec3 velocity_of(const cJSON *animation)
{
    const cJSON *x = extra(animation, "velocity")->child;
    return vec(x->valuedouble, x->next->valuedouble, x->next->next->valuedouble);
}

static int sign(double number)
{
    return (number > 0) - (number < 0);
}

static Gltf baked(const char *arguments)
{
    expect_exit(0, formatted("tarsus clip %s -o a.glb", arguments));
    return gltf_read("a.glb");
}

/* Where a foot is over the ground, for a game that moves the creature as the extras say. */
static Vec3 foot_at(Gltf *gltf, const cJSON *animation, Foot foot, double time)
{
    const double loops = floor(time / duration_of(animation));
    const double within = time - loops * duration_of(animation);
    gltf_play_smoothly(gltf, animation, within);
    const int node = gltf_node(gltf, foot.node);
    ck_assert_msg(node >= 0, "no node %s", foot.node);
    const Vec3 tip = matrix_apply(&gltf->world[node], foot.offset);
    const double driven = cJSON_IsTrue(extra(animation, "root_motion")) ? time - within : time;
    const double turn = extra(animation, "turn_rate")->valuedouble * driven * PI / 180;
    return vec_along(
        vec(tip.x * cos(turn) + tip.z * sin(turn), tip.y, tip.z * cos(turn) - tip.x * sin(turn)),
        velocity_of(animation), driven);
}

/* From its landing to its next lift, which may be in the next loop, and then through its swing. */
static void expect_steps(Gltf *gltf, const cJSON *animation, const Creature *creature, Foot foot)
{
    const double duration = duration_of(animation);
    const cJSON *step = cJSON_GetObjectItem(extra(animation, "footfalls"), foot.leg);
    const double plant = step != NULL ? cJSON_GetObjectItem(step, "plant")->valuedouble : 0;
    const double lift = step != NULL ? cJSON_GetObjectItem(step, "lift")->valuedouble : duration;
    const double stance = lift > plant ? lift - plant : lift + duration - plant;
    const double stray = STRAY * creature->reach;
    const Vec3 foothold = foot_at(gltf, animation, foot, plant);
    ck_assert_double_eq_tol(foothold.y, creature->foot_radius, stray);
    for (int i = 1; i <= SAMPLES; i++) {
        const Vec3 now = foot_at(gltf, animation, foot, plant + stance * i / (double)SAMPLES);
        ck_assert_double_lt(vec_distance(now, foothold), stray);
    }
    for (int i = 1; step != NULL && i < 10; i++) {
        const Vec3 now = foot_at(gltf, animation, foot, lift + (duration - stance) * i / 10);
        ck_assert_double_gt(now.y, creature->foot_radius + 10 * stray);
    }
}

START_TEST(feet_stand_still_between_their_footfalls_at_the_recorded_speed)
{
    shell_begin();
    const Creature *creature = &creatures[_i / 2];
    Gltf gltf = baked(formatted("%s %s", creature->scene, _i % 2 == 1 ? "--root-motion" : ""));
    for (int clip = 0; clip < (int)COUNT_OF(clips); clip++) {
        const cJSON *animation = gltf_item(gltf.json, "animations", clip);
        const Vec3 velocity = velocity_of(animation);
        ck_assert_str_eq(cJSON_GetObjectItem(animation, "name")->valuestring, clips[clip].name);
        ck_assert_int_eq(cJSON_IsTrue(extra(animation, "root_motion")), _i % 2);
        ck_assert_int_eq(sign(velocity.x), clips[clip].left);
        ck_assert_int_eq(sign(velocity.z), clips[clip].forward);
        ck_assert_int_eq(sign(extra(animation, "turn_rate")->valuedouble), clips[clip].turn);
        ck_assert_double_eq_tol(extra(animation, "ground_speed")->valuedouble, vec_length(velocity),
                                1e-12);
        for (int foot = 0; foot < MOST_FEET; foot++) {
            expect_steps(&gltf, animation, creature, creature->feet[foot]);
        }
    }
    gltf_close(&gltf);
}
END_TEST

/* How much a channel's velocity changes between the keys before and after `key`, in a loop. */
static double kink_at(Accessor values, int key)
{
    const int before = key > 0 ? key - 1 : values.count - 2;
    double sum = 0;
    for (int i = 0; i < values.width; i++) {
        sum += square(accessor_value(values, before, i) - 2 * accessor_value(values, key, i)
                      + accessor_value(values, key + 1, i));
    }
    return sqrt(sum);
}

/* It ends as it begins, and its seam is smoother than the worst of its other keys by far. */
static void expect_loop(const Gltf *gltf, const cJSON *animation, bool steps)
{
    double seam = 0;
    double worst = 0;
    for (const cJSON *sampler = gltf_item(animation, "samplers", 0); sampler != NULL;
         sampler = sampler->next) {
        const Accessor times = gltf_accessor_at(gltf, gltf_number(sampler, "input"));
        const Accessor values = gltf_accessor_at(gltf, gltf_number(sampler, "output"));
        ck_assert_int_eq(values.count, times.count);
        ck_assert_double_eq(accessor_value(times, 0, 0), 0);
        ck_assert_double_eq_tol(accessor_value(times, times.count - 1, 0) / duration_of(animation),
                                1, 1e-6);
        for (int i = 0; i < values.width; i++) {
            ck_assert_double_eq_tol(accessor_value(values, 0, i),
                                    accessor_value(values, values.count - 1, i), 1e-6);
        }
        seam = greater(seam, kink_at(values, 0));
        for (int key = 1; key + 1 < values.count; key++) {
            worst = greater(worst, kink_at(values, key));
        }
    }
    ck_assert_double_le(seam, (steps ? 0.7 : 0.3) * worst + 1e-6);
}

static const char *const loopers[] = {
    "walk.json --set version=1", "walk.json --set version=2 --set spider.idle_motion=1",
    EXAMPLE("mech.json"),        EXAMPLE("beetle.json") " --set spider.idle_motion=2",
#ifdef HAVE_EXPAT
    EXAMPLE("hexapod.json"),
#endif
};

START_TEST(clips_loop_smoothly_and_in_step_with_each_other)
{
    shell_begin();
    Gltf gltf = baked(loopers[_i]);
    ck_assert_int_eq(cJSON_GetArraySize(cJSON_GetObjectItem(gltf.json, "animations")),
                     COUNT_OF(clips));
    const cJSON *idle = gltf_item(gltf.json, "animations", 0);
    expect_loop(&gltf, idle, false);
    for (const cJSON *animation = idle->next; animation != NULL; animation = animation->next) {
        expect_loop(&gltf, animation, true);
        ck_assert_double_eq(duration_of(animation), duration_of(idle->next));
        ck_assert(
            cJSON_Compare(extra(animation, "footfalls"), extra(idle->next, "footfalls"), true));
    }
    gltf_close(&gltf);
}
END_TEST

/* The size of the box in which a node moves during an animation. */
static Vec3 travel_of(Gltf *gltf, int clip, const char *node)
{
    const cJSON *animation = gltf_item(gltf->json, "animations", clip);
    Vec3 low = vec(HUGE_VAL, HUGE_VAL, HUGE_VAL);
    Vec3 high = vec_negate(low);
    for (int i = 0; i <= SAMPLES; i++) {
        gltf_play_smoothly(gltf, animation, duration_of(animation) * i / (double)SAMPLES);
        low = vec_min(low, gltf->world[gltf_node(gltf, node)].origin);
        high = vec_max(high, gltf->world[gltf_node(gltf, node)].origin);
    }
    return vec_sub(high, low);
}

/* How far a column of body.csv varies in the steady part of a walk. */
static double range_in_walk(int column)
{
    return strtod(
        expect_exit(0,
                    formatted("awk -F, 'NR > 1 && $2 > 3 {print $%d}' w/body.csv | sort -g | "
                              "awk 'NR == 1 {low = $1} END {print $1 - low}'",
                              column))
            .out,
        NULL);
}

START_TEST(the_body_bobs_and_sways_as_in_a_walk_and_idles_only_if_asked)
{
    shell_begin();
    file_write("a.json",
               double_quoted("{'version': 2, 'path': [[0, 40]], 'terrain': {'height_scale': 0}, "
                             "'simulation': {'duration': 6}}"));
    expect_exit(0, "tarsus run a.json --outputs body -o w");
    Gltf gltf = baked("a.json");
    const Vec3 travel = travel_of(&gltf, 1, "body");
    ck_assert_double_eq_tol(travel.x / range_in_walk(3), 1, 0.15);
    ck_assert_double_eq_tol(travel.y / range_in_walk(4), 1, 0.15);
    ck_assert_double_eq(vec_length(travel_of(&gltf, 0, "body")), 0);
    gltf_close(&gltf);
    gltf = baked("a.json --set spider.idle_motion=1 --root-motion");
    const Vec3 idling = travel_of(&gltf, 0, "body");
    ck_assert_double_gt(lesser(idling.x, lesser(idling.y, idling.z)), 0.05);
    ck_assert_double_eq(travel_of(&gltf, 1, "tarsus_root").y, 0);
    gltf_close(&gltf);
}
END_TEST

/* A skin has no node at a tip, so a run says where that is in the space of the last bone. */
START_TEST(a_skin_steps_on_its_own_bones)
{
    shell_begin();
    file_write(
        "a.json",
        double_quoted(
            "{'version': 2, 'simulation': {'duration': 0.1}, 'spider': {'foot_radius': 0.05}}"));
    const char *scene = "a.json --set spider.model.file=" EXAMPLE("beetle.gltf");
    expect_exit(0, formatted("tarsus run %s --outputs gltf,feet -o w", scene));
    char *end = NULL;
    const char *row = expect_exit(0, "grep -m1 L1 w/feet.csv | cut -d, -f4-6 | tr , ' '").out;
    Vec3 tip = {.x = strtod(row, &end)};
    tip.y = strtod(end, &end);
    tip.z = strtod(end, &end);
    Gltf gltf = gltf_read("w/walk.glb");
    const Matrix bone = gltf.world[gltf_node(&gltf, "front_tarsus.L")];
    const Vec3 offset = basis_to_local(&(Basis){bone.x, bone.y, bone.z}, vec_sub(tip, bone.origin));
    const Foot foot = {"L1", "front_tarsus.L", vec_scale(offset, 1 / vec_length2(bone.x))};
    gltf_close(&gltf);
    gltf = baked(formatted("%s --root-motion", scene));
    for (int clip = 0; clip < (int)COUNT_OF(clips); clip++) {
        expect_steps(&gltf, gltf_item(gltf.json, "animations", clip),
                     &(Creature){.reach = 4.5, .foot_radius = 0.05}, foot);
    }
    gltf_close(&gltf);
}
END_TEST

#define PLANAR_LEG(z)                                                                              \
    "{'hip': [0.6, 0, " z "], 'rest': [0.6, " z "], 'mirror': true, 'joints': ["                   \
    "{'axis': [1, 0, 0], 'min': -60, 'max': 120, 'bone': [0, -2, 0]},"                             \
    "{'axis': [1, 0, 0], 'min': -150, 'max': -10, 'bone': [0, -2, 0]}]}"

START_TEST(a_clip_that_the_legs_cannot_make_is_left_out_with_the_reason)
{
    shell_begin();
    file_write(
        "a.json",
        double_quoted("{'version': 2, 'spider': {'body_default_height': 2.8, 'legs': [" PLANAR_LEG(
            "2") "," PLANAR_LEG("-2") "]}}"));
    const Result result = expect_exit(0, "tarsus clip a.json -o a.glb");
    EXPECT_IN(result.err, "no clip \"turn_left\": leg L1 has only two hinges");
    EXPECT_IN(result.out, "backward");
    EXPECT_IN(result.out, "R2 0.");
    ck_assert_ptr_null(strstr(result.out, "right"));
    Gltf gltf = gltf_read("a.glb");
    ck_assert_int_eq(cJSON_GetArraySize(cJSON_GetObjectItem(gltf.json, "animations")), 3);
    gltf_close(&gltf);
}
END_TEST

START_TEST(bad_requests_write_nothing)
{
    shell_begin();
    EXPECT_IN(expect_exit(2, "tarsus clip walk.json").err, "needs -o FILE");
    EXPECT_IN(expect_exit(2, "tarsus clip walk.json -o a.fbx").err, ".glb");
    EXPECT_IN(expect_exit(2, "tarsus clip walk.json -o a.glb --set spider.move_speed=0").err,
              "--set: spider.move_speed");
    ck_assert_str_eq(expect_exit(0, "ls").out, "walk.json\n");
}
END_TEST

START_TEST(a_skeleton_that_lacks_some_joints_is_dropped)
{
    shell_begin();
    for (int node = 0; node < 2; node++) {
        expect_exit(
            0, formatted("jq '.skins[0].skeleton = %d' " EXAMPLE("beetle.gltf") " > b.gltf", node));
        Gltf gltf = baked("walk.json --set version=2 --set spider.model.file=b.gltf");
        ck_assert_int_eq(gltf_number(gltf_item(gltf.json, "skins", 0), "skeleton"),
                         node == 0 ? 0 : -1);
        gltf_close(&gltf);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, feet_stand_still_between_their_footfalls_at_the_recorded_speed, 0,
                        2 * COUNT_OF(creatures));
    tcase_add_loop_test(tests, clips_loop_smoothly_and_in_step_with_each_other, 0,
                        COUNT_OF(loopers));
    tcase_add_test(tests, the_body_bobs_and_sways_as_in_a_walk_and_idles_only_if_asked);
    tcase_add_test(tests, a_skin_steps_on_its_own_bones);
    tcase_add_test(tests, a_clip_that_the_legs_cannot_make_is_left_out_with_the_reason);
    tcase_add_test(tests, bad_requests_write_nothing);
    tcase_add_test(tests, a_skeleton_that_lacks_some_joints_is_dropped);
}
