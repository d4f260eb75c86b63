/* Checks the portable trigonometry against the C library, and the conversions between rotations. */
#include "base/random.h"
#include "base/rotation.h"
#include "base/trig.h"
#include "support/shapes.h"
#include "support/suite.h"

START_TEST(sine_and_cosine_match_libm)
{
    Random random = {.seed = 1};
    double worst = 0;
    for (int i = 0; i < 100000; i++) {
        const double angle = random_between(&random, -20, 20);
        const SinCos ours = sincos_radians(angle);
        worst = greater(worst, fabs(ours.sin - sin(angle)) + fabs(ours.cos - cos(angle)));
    }
    ck_assert_double_lt(worst, 2e-14);
}
END_TEST

START_TEST(right_angles_are_exact)
{
    static const double sines[] = {0, 1, 0, -1};
    for (int quarters = -40; quarters <= 40; quarters++) {
        const SinCos ours = sincos_degrees(90.0 * quarters);
        ck_assert_double_eq(ours.sin, sines[(quarters + 40) % 4]);
        ck_assert_double_eq(ours.cos, sines[(quarters + 41) % 4]);
    }
}
END_TEST

START_TEST(arctangent_matches_libm)
{
    Random random = {.seed = 2};
    double worst = 0;
    for (int i = 0; i < 100000; i++) {
        const double y = random_between(&random, -3, 3);
        const double x = random_between(&random, -3, 3);
        worst = greater(worst, fabs(arctan2(y, x) - atan2(y, x)));
    }
    ck_assert_double_lt(worst, 2e-15);
    ck_assert_double_eq(arctan2(0, 0), 0);
    ck_assert_double_eq(arctan2(0, -1), PI);
}
END_TEST

START_TEST(euler_angles_turn_about_z_then_x_then_y)
{
    Random random = {.seed = 3};
    for (int i = 0; i < 500; i++) {
        const Vec3 degrees = random_vec(&random, 400);
        const Vec3 point = random_vec(&random, 1);
        Vec3 turned = vec_rotate(point, vec(0, 0, 1), to_radians(degrees.z));
        turned = vec_rotate(turned, vec(1, 0, 0), to_radians(degrees.x));
        turned = vec_rotate(turned, vec(0, 1, 0), to_radians(degrees.y));
        const Basis basis = basis_from_euler(degrees);
        ck_assert_double_lt(vec_distance(basis_to_world(&basis, point), turned), 1e-13);
    }
    ck_assert_double_eq(basis_from_euler(vec(0, 90, 0)).z.x, 1);
}
END_TEST

START_TEST(quaternions_give_the_same_axes_back)
{
    Random random = {.seed = 4};
    for (int i = 0; i < 500; i++) {
        const Basis basis = basis_from_euler(random_vec(&random, 180));
        const Quat rotation = basis_to_quat(&basis, (Quat){0, 0, 0, -1});
        const Basis again = basis_from_quat(rotation);
        ck_assert_double_le(rotation.w, 0);
        ck_assert_double_lt(vec_distance(again.x, basis.x) + vec_distance(again.z, basis.z), 1e-14);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, sine_and_cosine_match_libm);
    tcase_add_test(tests, right_angles_are_exact);
    tcase_add_test(tests, arctangent_matches_libm);
    tcase_add_test(tests, euler_angles_turn_about_z_then_x_then_y);
    tcase_add_test(tests, quaternions_give_the_same_axes_back);
}
