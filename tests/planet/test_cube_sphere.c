/* The mapping between the cube and the sphere, and latitudes and longitudes. */
#include "base/random.h"
#include "planet/cube_sphere.h"
#include "planet/lat_lon.h"
#include "support/suite.h"

static FacePoint random_point(Random *random)
{
    const int face = (int)(random_unit(random) * (double)CUBE_FACES);
    const double u = 2 * random_unit(random) - 1;
    return (FacePoint){face, u, 2 * random_unit(random) - 1};
}

static double mapped(double x, double y, double z)
{
    return x * sqrt(1 - y * y / 2 - z * z / 2 + y * y * z * z / 3);
}

START_TEST(the_mapping_is_the_plain_formula_and_has_an_inverse)
{
    Random random = {.seed = 1};
    for (int i = 0; i < 2000; i++) {
        const FacePoint point = random_point(&random);
        const Vec3 c = basis_to_world(cube_axes(point.face), vec(point.u, point.v, 1));
        const Vec3 plain = vec(mapped(c.x, c.y, c.z), mapped(c.y, c.z, c.x), mapped(c.z, c.x, c.y));
        ck_assert_double_lt(vec_distance(cube_to_sphere(point), plain), 1e-15);
        const FacePoint back = sphere_to_cube(cube_face_of(vec_scale(plain, 37)), plain);
        ck_assert_int_eq(back.face, point.face);
        ck_assert_double_lt(fabs(back.u - point.u) + fabs(back.v - point.v), 1e-14);
    }
}
END_TEST

START_TEST(faces_are_right_handed)
{
    const Basis *axes = cube_axes(_i);
    ck_assert_double_eq(vec_distance(vec_cross(axes->x, axes->y), axes->z), 0);
    ck_assert_int_eq(cube_face_of(axes->z), _i);
}
END_TEST

START_TEST(a_fold_leads_to_a_face_with_the_very_same_edge)
{
    enum { CELLS = 12 };
    for (int along = 0; along <= CELLS; along++) {
        const FaceVertex outside = cube_fold((FaceVertex){_i, CELLS, CELLS + 1, along});
        const Vec3 edge = cube_vertex_direction((FaceVertex){_i, CELLS, CELLS, along});
        int same = 0;
        for (int way = 0; way < 4; way++) {
            FaceVertex next = outside;
            *(way < 2 ? &next.column : &next.row) += way % 2 == 0 ? 1 : -1;
            same += vec_distance(cube_vertex_direction(next), edge) == 0;
        }
        ck_assert_int_ne(outside.face, _i);
        ck_assert_int_eq(same, 1);
    }
}
END_TEST

START_TEST(north_is_y_and_east_is_x_at_longitude_0)
{
    ck_assert_double_eq(lat_lon_to_direction((LatLon){0, 0}).z, 1);
    ck_assert_double_eq(lat_lon_to_direction((LatLon){0, 90}).x, 1);
    ck_assert_double_eq(compass_direction(vec(0, 0, 5), 0).y, 1);
    ck_assert_double_eq(compass_direction(vec(0, 0, 5), 90).x, 1);
    const LatLon back = lat_lon_of_direction(lat_lon_to_direction((LatLon){-35, 140}));
    ck_assert_double_lt(fabs(back.latitude + 35) + fabs(back.longitude - 140), 1e-12);
    /* South from the pole is down the meridian that was named. */
    ck_assert_double_eq(compass_direction(lat_lon_to_direction((LatLon){90, 90}), 180).x, 1);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_mapping_is_the_plain_formula_and_has_an_inverse);
    tcase_add_loop_test(tests, faces_are_right_handed, 0, CUBE_FACES);
    tcase_add_loop_test(tests, a_fold_leads_to_a_face_with_the_very_same_edge, 0, CUBE_FACES);
    tcase_add_test(tests, north_is_y_and_east_is_x_at_longitude_0);
}
