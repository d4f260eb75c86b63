/* The COLLADA reader, on a small file whose triangles are worked out by hand. */
#include "formats/mesh/collada_read.h"
#include "support/shell.h"
#include "support/suite.h"

#include <stdio.h>

typedef struct {
    Bounds bounds;
    Vec3 area; /* The sum of the triangles' normals, each as long as its area. */
    Colour colour;
} Part;

typedef struct {
    Part parts[2];
    int count;
    Status status;
    Error error;
} Reading;

static Status take_part(void *context, const Mesh *mesh, const Colour *colour)
{
    Reading *reading = context;
    Part *part = &reading->parts[reading->count++ % 2];
    *part = (Part){bounds_empty(), {0, 0, 0}, colour != NULL ? *colour : vec(-1, -1, -1)};
    for (int i = 0; i < mesh->triangle_count; i++) {
        part->bounds = bounds_union(part->bounds, mesh_triangle_bounds(mesh, &mesh->triangles[i]));
        part->area = vec_along(part->area, mesh_normal(mesh, &mesh->triangles[i]), 0.5);
    }
    return TARSUS_OK;
}

/* Reads tiles.dae with the first `old` changed to `new`. */
static Reading read_tiles(const char *old, const char *new)
{
    const char *text = file_read("tests/data/tiles.dae", NULL);
    const char *at = strstr(text, old);
    ck_assert_ptr_nonnull(at);
    text = formatted("%.*s%s%s", (int)(at - text), text, new, at + strlen(old));
    Reading reading = {0};
    Arena arena = {0};
    const XmlElement *root = NULL;
    MeshBudget budget = {1000, 1000};
    reading.status = xml_parse("t.dae", text, strlen(text), &arena, &root, &reading.error);
    if (reading.status == TARSUS_OK) {
        reading.status = collada_parse(
            root, &(ColladaRequest){"t.dae", &budget, take_part, &reading, &reading.error});
    }
    arena_free(&arena);
    return reading;
}

#ifdef HAVE_EXPAT
#define assert_near(a, x, y, z) ck_assert_double_lt(vec_distance(a, vec(x, y, z)), 1e-12)

START_TEST(nodes_place_the_faces_in_metres_and_keep_their_outsides)
{
    const Reading reading = read_tiles("", "\n<!-- before the declaration -->");
    ck_assert_msg(reading.status == TARSUS_OK, "%s", reading.error.message);
    ck_assert_int_eq(reading.count, 2);
    const Part *part = reading.parts;
    assert_near(part[0].bounds.low, 0, 0, 0.05);
    assert_near(part[0].bounds.high, 0.02, 0.02, 0.05);
    assert_near(part[0].area, 0, 0, 4e-4);
    assert_near(part[0].colour, 255, 0, 0);
    assert_near(part[1].bounds.low, 0, -0.03, 0);
    assert_near(part[1].bounds.high, 0.01, 0, 0);
    assert_near(part[1].area, 0, 0, 1.5e-4);
    assert_near(part[1].colour, -1, -1, -1);
}
END_TEST

static const char *const faults[][3] = {
    {"<p>0 1 2", "<p>0 1 3", "t.dae:21: <triangles> names a vertex that is not there"},
    {"<vcount>4", "<vcount>5", "<polylist> has a face with a wrong count of corners"},
    {"3 0 0 0 1 0", "3,5 0 0 0 1 0", "<float_array> must hold only numbers"},
    {"0 0 1 90", "0 0 1", "<rotate> has the wrong count of numbers"},
    {"<instance_geometry url=\"#triangle\"/>", "<instance_node url=\"#shared\"/>",
     "nested 64 deep"},
    {"</asset>", "", "is not valid XML: mismatched tag"},
    {"<COLLADA", "<!DOCTYPE a [<!ENTITY e SYSTEM \"other.txt\">]><COLLADA", "such as entities"}};

START_TEST(a_bad_file_is_refused)
{
    const Reading reading = read_tiles(faults[_i][0], faults[_i][1]);
    ck_assert_int_eq(reading.status, TARSUS_ERROR_INPUT);
    EXPECT_IN(reading.error.message, faults[_i][2]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, nodes_place_the_faces_in_metres_and_keep_their_outsides);
    tcase_add_loop_test(tests, a_bad_file_is_refused, 0, COUNT_OF(faults));
}
#else
START_TEST(the_error_names_the_missing_library)
{
    const Reading reading = read_tiles("", "");
    EXPECT_IN(reading.error.message, "built without Expat");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_error_names_the_missing_library);
}
#endif
