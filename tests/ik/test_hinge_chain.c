/* Checks the solver for chains of hinges against a forward kinematics of its own, on random legs.
 */
#include "base/random.h"
#include "ik/hinge_chain.h"
#include "support/suite.h"
#include "walker/rig/leg_def.h"

typedef enum {
    SPRAWLED,
    UPRIGHT,
    NO_COXA,
    TILTED,
    SKEWED,  /* The last two axes are parallel only to about 1e-3. */
    CROOKED, /* No two axes are parallel. */
    THREE_PITCHES,
    BALL_HIP,
    EIGHT_HINGES,
    TWO_HINGES,
    KIND_COUNT
} Kind;

static Vec3 unit(Vec3 a)
{
    return vec_scale(a, 1 / vec_length(a));
}

/* Rodrigues' formula, applied from the end of bone `last` inwards. */
static Vec3 reference_joint(const HingeChain *chain, const double angles[], int last)
{
    Vec3 point = vec(0, 0, 0);
    for (int i = last; i >= 0; i--) {
        const Vec3 axis = chain->hinges[i].axis;
        point = vec_add(point, chain->hinges[i].bone);
        const Vec3 side = vec_cross(axis, point);
        point = vec_along(vec_along(point, side, sin(angles[i])), vec_cross(axis, side),
                          1 - cos(angles[i]));
    }
    return point;
}

static Vec3 reference_tip(const HingeChain *chain, const double angles[])
{
    return reference_joint(chain, angles, chain->count - 1);
}

/* The bone's length is varied, and so is the way in which the hinge's axis points. */
static void add_hinge(HingeChain *chain, Random *random, Vec3 axis, Vec3 bone, double rest,
                      double travel)
{
    const double sense = random_unit(random) < 0.5 ? -1 : 1;
    rest *= sense * random_between(random, 0.8, 1.2);
    bone = vec_scale(bone, random_between(random, 0.8, 1.2));
    chain->rest[chain->count] = rest;
    chain->hinges[chain->count++] =
        (Hinge){vec_scale(unit(axis), sense), bone, rest - travel, rest + travel};
}

static void add_sprawled_hinges(HingeChain *chain, Random *random, Kind kind)
{
    const Vec3 pitch = vec(0, 0, 1);
    const Vec3 yaw = vec_add(vec(0, 1, 0), random_vec(random, kind == TILTED ? 0.3 : 0));
    const Vec3 coxa = vec_add(vec(0.5, 0, 0), random_vec(random, 0.15));
    add_hinge(chain, random, yaw, vec_scale(coxa, kind != NO_COXA), 0.3, 1.2);
    add_hinge(chain, random, pitch, vec_add(vec(2, 0, 0), random_vec(random, 0.2)), 0.5, 1.2);
    const int knees = kind == TWO_HINGES ? 0
        : kind == THREE_PITCHES          ? 2
        : kind == EIGHT_HINGES           ? 6
                                         : 1;
    for (int i = 0; i < knees; i++) {
        const double skew = kind == SKEWED ? 1e-3 : kind == CROOKED ? 0.2 : 0;
        add_hinge(chain, random, vec_add(pitch, random_vec(random, skew)), vec(2.4 / knees, 0, 0),
                  -1.6 / knees, 2.0 / knees);
    }
}

/* Its knees' limits let them pass straight, so only the solver keeps them on their side. */
static HingeChain random_leg(Random *random, Kind kind)
{
    HingeChain chain = {0};
    if (kind == BALL_HIP) {
        add_hinge(&chain, random, vec(0, 1, 0), vec(0, 0, 0), 0.1, 0.8);
    }
    if (kind == UPRIGHT || kind == BALL_HIP) {
        add_hinge(&chain, random, vec(0, 0, 1), vec(kind == UPRIGHT ? 0.8 : 0, 0, 0), 0.1, 0.8);
        add_hinge(&chain, random, vec(1, 0, 0), vec(0, -2, 0), 0.7, 1.5);
        add_hinge(&chain, random, vec(1, 0, 0), vec(0, -2, 0), -1.4, 1.8);
    } else {
        add_sprawled_hinges(&chain, random, kind);
    }
    hinge_chain_prepare(&chain);
    return chain;
}

/* Each hinge goes up to `share` of the way from rest to a limit. */
static void random_pose(const HingeChain *chain, Random *random, double share, double angles[])
{
    for (int i = 0; i < chain->count; i++) {
        const double angle = random_between(random, chain->hinges[i].min, chain->hinges[i].max);
        angles[i] = lerp(chain->rest[i], angle, share);
    }
}

static Vec3 random_target(const HingeChain *chain, Random *random, double share)
{
    double angles[MAX_HINGES] = {0};
    random_pose(chain, random, share, angles);
    return reference_tip(chain, angles);
}

typedef struct {
    bool reached;
    double angles[MAX_HINGES];
    Vec3 joints[MAX_HINGES + 1];
} Pose;

static Pose solve(const HingeChain *chain, Vec3 target, double margin)
{
    Pose pose = {0};
    pose.reached = hinge_chain_solve(chain, target, margin, pose.angles, pose.joints);
    return pose;
}

static double largest_turn(const double from[], const double to[])
{
    double largest = 0;
    for (int i = 0; i < MAX_HINGES; i++) {
        largest = greater(largest, fabs(to[i] - from[i]));
    }
    return largest;
}

/* Positive on one side of straight, and negative on the other. */
static double bend_of(const HingeChain *chain, const double angles[], int knee)
{
    const Hinge *hinge = &chain->hinges[knee];
    const HingeChain alone = {.hinges = {*hinge}, .count = 1};
    return vec_dot(hinge->axis, vec_cross(hinge[-1].bone, reference_tip(&alone, &angles[knee])));
}

static bool knees_keep_their_sides(const HingeChain *chain, Kind kind, const double angles[])
{
    bool kept = true;
    for (int knee = kind == BALL_HIP ? 3 : 2; knee < chain->count; knee++) {
        kept &= bend_of(chain, angles, knee) * bend_of(chain, chain->rest, knee) > -1e-9;
    }
    return kept;
}

static bool is_within_limits(const HingeChain *chain, const double angles[], double margin)
{
    bool within = true;
    for (int i = 0; i < chain->count; i++) {
        const Hinge *hinge = &chain->hinges[i];
        const double inset = fmin(margin, (hinge->max - hinge->min) / 4);
        within &= angles[i] >= hinge->min + inset && angles[i] <= hinge->max - inset;
    }
    return within;
}

static bool is_on(const HingeChain *chain, const double angles[], Vec3 target)
{
    const double tolerance = chain->count == 2 ? 1e-4 : 1e-9;
    return vec_distance(reference_tip(chain, angles), target) <= tolerance * chain->length;
}

START_TEST(joints_and_turns_match_the_reference)
{
    Random random = {.seed = 1};
    const HingeChain chain = random_leg(&random, (Kind)_i);
    double angles[MAX_HINGES] = {0};
    random_pose(&chain, &random, 1, angles);
    Vec3 joints[MAX_HINGES + 1];
    Basis turns[MAX_HINGES];
    hinge_chain_place(&chain, angles, joints, turns);
    for (int i = 0; i < chain.count; i++) {
        const Vec3 end = reference_joint(&chain, angles, i);
        const Vec3 bone = basis_to_world(&turns[i], chain.hinges[i].bone);
        ck_assert_double_lt(vec_distance(joints[i + 1], end), 1e-12);
        ck_assert_double_lt(vec_distance(vec_add(joints[i], bone), end), 1e-12);
    }
}
END_TEST

START_TEST(the_working_space_is_reached)
{
    Random random = {.seed = 2};
    for (int trial = 0; trial < 300; trial++) {
        const HingeChain chain = random_leg(&random, (Kind)_i);
        double angles[MAX_HINGES] = {0};
        random_pose(&chain, &random, 0.3, angles);
        const Vec3 target = reference_tip(&chain, angles);
        const Pose pose = solve(&chain, target, 0.05);
        ck_assert(pose.reached && is_on(&chain, pose.angles, target));
        ck_assert(chain.count > 3 || largest_turn(angles, pose.angles) < 1e-6);
        const Pose resting = solve(&chain, reference_tip(&chain, chain.rest), 0);
        ck_assert_double_lt(largest_turn(chain.rest, resting.angles), 1e-6);
    }
}
END_TEST

/* Whether the tip is ahead of the first axis, or behind it, as the second hinge faces. */
static bool is_ahead(const HingeChain *chain, const double angles[])
{
    const Vec3 tip = reference_tip(chain, (double[MAX_HINGES]){0, angles[1], angles[2]});
    return vec_dot(tip, vec_cross(chain->hinges[0].axis, chain->hinges[1].axis)) > 0;
}

START_TEST(the_closed_form_finds_every_pose_on_its_branch)
{
    Random random = {.seed = 3};
    int tried = 0;
    for (int trial = 0; trial < 500; trial++) {
        HingeChain chain = random_leg(&random, (Kind)_i);
        for (int i = 0; i < 3; i++) {
            const double turns = 2 * PI * random_int(&random, -1, 1);
            chain.rest[i] += turns;
            chain.hinges[i].min = chain.rest[i] - 3;
            chain.hinges[i].max = chain.rest[i] + 3;
        }
        hinge_chain_prepare(&chain);
        double angles[MAX_HINGES] = {0};
        random_pose(&chain, &random, 1, angles);
        if (knees_keep_their_sides(&chain, (Kind)_i, angles)
            && is_ahead(&chain, angles) == is_ahead(&chain, chain.rest)) {
            const Pose pose = solve(&chain, reference_tip(&chain, angles), 0);
            ck_assert(pose.reached && largest_turn(angles, pose.angles) < 1e-6);
            tried++;
        }
    }
    ck_assert_int_gt(tried, 80);
}
END_TEST

START_TEST(no_target_passes_a_limit_or_flips_a_knee)
{
    Random random = {.seed = 4};
    const HingeChain chain = random_leg(&random, (Kind)_i);
    for (int trial = 0; trial < 1000; trial++) {
        const Vec3 target = random_vec(&random, trial == 0 ? 0 : trial == 1 ? 1e200 : chain.length);
        const double margin = trial % 3 * 0.05;
        const Pose pose = solve(&chain, target, margin);
        const double distance = vec_length(pose.joints[chain.count]);
        ck_assert(is_within_limits(&chain, pose.angles, margin)
                  && knees_keep_their_sides(&chain, (Kind)_i, pose.angles)
                  && pose.reached == is_on(&chain, pose.angles, target)
                  && is_on(&chain, pose.angles, pose.joints[chain.count]));
        ck_assert(distance > chain.shortest - 1e-3 && distance < chain.longest + 1e-3);
    }
}
END_TEST

START_TEST(a_moving_target_turns_the_hinges_smoothly)
{
    enum { STEPS = 400 };
    Random random = {.seed = 5};
    for (int path = 0; path < 20; path++) {
        const HingeChain chain = random_leg(&random, (Kind)_i);
        double from[MAX_HINGES] = {0};
        double to[MAX_HINGES] = {0};
        random_pose(&chain, &random, 0.3, from);
        random_pose(&chain, &random, 0.3, to);
        Pose last = solve(&chain, reference_tip(&chain, from), 0);
        bool is_smooth = true;
        for (int step = 1; step <= STEPS; step++) {
            double angles[MAX_HINGES];
            for (int i = 0; i < MAX_HINGES; i++) {
                angles[i] = lerp(from[i], to[i], step / (double)STEPS);
            }
            const Pose pose = solve(&chain, reference_tip(&chain, angles), 0);
            is_smooth &= pose.reached && largest_turn(last.angles, pose.angles) < 2 / (double)STEPS;
            last = pose;
        }
        ck_assert(is_smooth);
    }
}
END_TEST

START_TEST(a_leg_that_rests_straight_still_bends)
{
    Random random = {.seed = 6};
    HingeChain chain = random_leg(&random, BALL_HIP);
    chain.rest[2] = chain.rest[3] = 0;
    hinge_chain_prepare(&chain);
    const Vec3 straight = reference_tip(&chain, chain.rest);
    for (int percent = 50; percent <= 100; percent++) {
        ck_assert(solve(&chain, vec_scale(straight, percent / 100.0), 0).reached);
    }
}
END_TEST

/* Its foot stands where the chain's own rest pose puts it, which preparing then forgets. */
static LegDef standing_leg(const HingeChain *chain, double *height)
{
    const Vec3 hip = vec(1, 0.2, 0.5);
    const LegDef leg = {
        .hip = hip, .rest = vec_add(hip, reference_tip(chain, chain->rest)), .chain = *chain};
    *height = -leg.rest.y;
    return leg;
}

START_TEST(a_mirrored_or_scaled_leg_has_the_same_angles)
{
    Random random = {.seed = 7};
    const HingeChain chain = random_leg(&random, (Kind)_i);
    const double scales[] = {1, 1e-6, 1e9};
    for (size_t s = 0; s < COUNT_OF(scales); s++) {
        double height = 0;
        LegDef leg = standing_leg(&chain, &height);
        LegDef twin = leg;
        leg_def_mirror(&twin);
        leg_def_scale(&twin, scales[s]);
        ck_assert(leg_def_prepare(&leg, height) && leg_def_prepare(&twin, height * scales[s]));
        ck_assert(is_on(&leg.chain, leg.chain.rest, vec_sub(leg.rest, leg.hip)));
        for (int trial = 0; trial < 50; trial++) {
            const Vec3 target = random_target(&leg.chain, &random, 0.3);
            const Pose pose = solve(&leg.chain, target, 0.02);
            const Pose other =
                solve(&twin.chain, vec_scale(vec(-target.x, target.y, target.z), scales[s]), 0.02);
            ck_assert(pose.reached == other.reached);
            ck_assert_double_lt(largest_turn(pose.angles, other.angles), 1e-6);
        }
    }
}
END_TEST

/* Both have limits that favour neither way of bending. */
static const HingeChain sprawled = {.hinges = {{{0, 1, 0}, {0.5, 0, 0}, -2.6, 2.6},
                                               {{0, 0, 1}, {2, 0, 0}, -2.6, 2.6},
                                               {{0, 0, 1}, {3, 0, 0}, -2.6, 2.6}},
                                    .count = 3};
static const HingeChain upright = {.hinges = {{{0, 0, 1}, {0.8, 0, 0}, -0.8, 0.8},
                                              {{1, 0, 0}, {0, -2, 0}, -2, 2},
                                              {{1, 0, 0}, {0, -2, 0}, -2.6, 2.6}},
                                   .count = 3};

static Vec3 resting_knee(const LegDef *leg)
{
    return reference_joint(&leg->chain, leg->chain.rest, 1);
}

START_TEST(a_knee_rests_upwards_or_backwards_unless_its_limits_say_otherwise)
{
    LegDef leg = {.rest = {3.5, 0, 1}, .chain = sprawled};
    ck_assert(leg_def_prepare(&leg, 1.5));
    ck_assert_double_gt(resting_knee(&leg).y, 0);
    ck_assert(leg.bones.count == 3 && leg.bones.lengths[2] == 3);
    ck_assert_double_eq_tol(leg.chain.longest, 5.5, 1e-6);

    leg = (LegDef){.rest = {0.8, 0, 0}, .chain = upright};
    ck_assert(leg_def_prepare(&leg, 3));
    ck_assert_double_lt(resting_knee(&leg).z, -1);
    leg.chain.hinges[2].min = 0.3;
    ck_assert(leg_def_prepare(&leg, 3));
    ck_assert_double_gt(resting_knee(&leg).z, 1);
}
END_TEST

START_TEST(a_leg_too_short_to_stand_is_still_usable)
{
    LegDef leg = {.rest = {0.8, 0, 0}, .chain = upright};
    ck_assert(!leg_def_prepare(&leg, 5));
    const Pose pose = solve(&leg.chain, vec(0.8, -3, 0), 0);
    ck_assert(pose.reached && pose.joints[2].z < -1);
}
END_TEST

START_TEST(given_rest_angles_are_kept)
{
    LegDef leg = {.rest = {0.8, 0, 0}, .chain = upright, .has_rest_angles = true};
    leg.chain.rest[2] = 1;
    ck_assert(leg_def_prepare(&leg, 3) && !leg_def_prepare(&leg, 5));
    ck_assert(leg.chain.rest[1] == 0 && leg.chain.rest[2] == 1);
}
END_TEST

START_TEST(the_public_solver_reaches_from_its_root_or_says_that_it_cannot)
{
    tarsus_hinge hinges[] = {sprawled.hinges[0], sprawled.hinges[1], sprawled.hinges[2]};
    hinges[1].axis.z = 7;
    hinges[2].max = 0;
    tarsus_hinges_def def = tarsus_hinges_defaults();
    def.hinges = hinges;
    def.hinge_count = 3;
    def.root = vec(10, 20, 30);
    def.target = vec(12.5, 17, 30);
    tarsus_hinges_pose pose;
    ck_assert(tarsus_hinges_solve(&def, &pose) == TARSUS_OK && pose.reached);
    ck_assert_double_lt(largest_turn(pose.angles, (double[MAX_HINGES]){0, 0, -PI / 2}), 1e-12);
    ck_assert_double_lt(vec_distance(pose.joints[3], def.target), 1e-12);

    def.target = vec(100, 20, 30);
    ck_assert(tarsus_hinges_solve(&def, &pose) == TARSUS_OK && !pose.reached);
    ck_assert_double_lt(vec_distance(pose.joints[3], vec(15.5, 20, 30)), 1e-12);
}
END_TEST

START_TEST(bad_arguments_are_refused_and_change_nothing)
{
    tarsus_hinge hinges[] = {sprawled.hinges[0], sprawled.hinges[1], sprawled.hinges[2]};
    hinges[0].axis.y = _i == 0 ? 0 : 1;
    hinges[1].min = _i == 1 ? 3 : -1;
    hinges[1].max = _i == 2 ? (double)INFINITY : 1;
    hinges[2].bone.x = _i == 3 ? 0 : 1;
    const tarsus_hinges_def def = {.hinges = _i == 4 ? NULL : hinges,
                                   .hinge_count = _i == 5 ? TARSUS_MAX_HINGES + 1 : 3,
                                   .target = {_i == 6 ? (double)NAN : 1, 0, 0},
                                   .rest = (double[]){0, 0, _i == 7 ? 3 : 1},
                                   .margin = _i == 8 ? -1 : 0};
    tarsus_hinges_pose pose = {.angles = {9}};
    ck_assert_int_eq(tarsus_hinges_solve(_i == 9 ? NULL : &def, &pose), TARSUS_ERROR_ARGUMENT);
    ck_assert_double_eq(pose.angles[0], 9);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, joints_and_turns_match_the_reference, 0, KIND_COUNT);
    tcase_add_loop_test(tests, the_working_space_is_reached, 0, KIND_COUNT);
    tcase_add_loop_test(tests, the_closed_form_finds_every_pose_on_its_branch, 0, SKEWED);
    tcase_add_loop_test(tests, no_target_passes_a_limit_or_flips_a_knee, 0, KIND_COUNT);
    tcase_add_loop_test(tests, a_moving_target_turns_the_hinges_smoothly, 0, KIND_COUNT);
    tcase_add_test(tests, a_leg_that_rests_straight_still_bends);
    tcase_add_loop_test(tests, a_mirrored_or_scaled_leg_has_the_same_angles, 0, KIND_COUNT);
    tcase_add_test(tests, a_knee_rests_upwards_or_backwards_unless_its_limits_say_otherwise);
    tcase_add_test(tests, a_leg_too_short_to_stand_is_still_usable);
    tcase_add_test(tests, given_rest_angles_are_kept);
    tcase_add_test(tests, the_public_solver_reaches_from_its_root_or_says_that_it_cannot);
    tcase_add_loop_test(tests, bad_arguments_are_refused_and_change_nothing, 0, 10);
}
