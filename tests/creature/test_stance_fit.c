/* Over seeded random legs, a fitted stance bends the natural way and has room for its own steps. */
#include "creature/stance_fit.h"
#include "support/suite.h"

static double between(uint64_t *state, double low, double high)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return lerp(low, high, (double)(*state >> 11) * 0x1p-53);
}

/* Every hinge turns far enough each way for the knee to bend on either branch. */
static LegDef random_leg(uint64_t *state, bool is_sprawled, double size)
{
    const Vec3 along = is_sprawled ? vec(size, 0, 0) : vec(0, -size, 0);
    const Vec3 across = is_sprawled ? vec(0, 0, 1) : vec(1, 0, 0);
    const Vec3 first = is_sprawled ? vec(0, 1, 0) : vec(0, 0, 1);
    const double swing = between(state, 0.6, PI);
    const double bend = between(state, 2.4, PI);
    LegDef leg = {.hip = {0.5 * size, 0, 0}, .chain.count = 3};
    leg.chain.hinges[0] = (Hinge){first, vec(between(state, 0, 0.4) * size, 0, 0), -swing, swing};
    leg.chain.hinges[1] = (Hinge){across, along, -bend, bend};
    leg.chain.hinges[2] =
        (Hinge){across, vec_scale(along, between(state, 0.9, is_sprawled ? 2 : 1.2)), -bend, bend};
    return leg;
}

static void assert_reaches(const LegDef *leg, double height, double forward)
{
    double angles[MAX_HINGES];
    Vec3 joints[MAX_HINGES + 1];
    const Vec3 foot = vec(leg->rest.x, -height, leg->rest.z + forward);
    ck_assert(hinge_chain_solve(&leg->chain, vec_sub(foot, leg->hip), 0.03, angles, joints));
}

START_TEST(a_stance_is_natural_and_has_room_for_its_steps)
{
    uint64_t state = (uint64_t)_i;
    const bool is_sprawled = _i % 2 == 0;
    const double size = _i % 3 == 0 ? 0.01 : 30;
    LegDef legs[2];
    legs[0] = legs[1] = random_leg(&state, is_sprawled, size);
    leg_def_mirror(&legs[1]);
    const StanceRequest request = {vec(size, between(&state, 0.2, 1) * size, size), 0, (double)NAN,
                                   STANCE_FREE};
    FittedStance stance;
    ck_assert_int_eq(stance_fit(legs, 2, &request, &stance), EVERY_LEG_STANDS);
    ck_assert_double_gt(stance.body_min_height, request.body_box.y / 2);
    ck_assert_double_gt(stance.step_gap, 0.3 * size);
    ck_assert(isinf(stance.leg_speed));
    for (const LegDef *leg = legs; leg < legs + 2; leg++) {
        Vec3 joints[MAX_HINGES + 1];
        hinge_chain_place(&leg->chain, leg->chain.rest, joints, NULL);
        const Vec3 chord = vec_unit_or(vec_sub(joints[3], joints[1]), vec(0, 0, 0));
        const Vec3 knee = vec_flatten(vec_sub(joints[2], joints[1]), chord);
        ck_assert_double_gt(is_sprawled ? knee.y : -knee.z, 0);
        ck_assert_double_lt(fabs(leg->chain.rest[0]), 0.01);
        assert_reaches(leg, stance.body_min_height, 0);
        assert_reaches(leg, stance.body_max_height, 0);
        for (int i = 0; i < 4; i++) {
            assert_reaches(leg, stance.body_default_height - (i < 2 ? 0 : stance.step_lift),
                           i % 2 == 0 ? stance.step_gap : -stance.step_gap);
        }
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_stance_is_natural_and_has_room_for_its_steps, 0, 60);
}
