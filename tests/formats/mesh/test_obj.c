/* OBJ files as tools save them, and the keys that name them. */
#include "support/loading.h"

#include "base/random.h"
#include "formats/mesh/obj_read.h"
#include "formats/mesh/triangulate.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define SCENE "{'obstacles': [{'type': 'mesh', 'file': 'a.obj'}]}"
#define CORNERS "v 0 0 0\nv 2 0 0\nv 2 0.5 3\nv 0 0.5 3\n"
#define SQUARE CORNERS "f 1 2 3 4\n"

static const Mesh *mesh_of(const char *text)
{
    file_write("a.obj", text);
    return scene_sim(parsed(SCENE, NULL))->obstacles[0].mesh;
}

static void assert_same_mesh(const Mesh *a, const Mesh *b)
{
    ck_assert_int_eq(a->triangle_count, b->triangle_count);
    for (int i = 0; i < 3 * a->triangle_count; i++) {
        ck_assert(vec_distance(mesh_corner(a, &a->triangles[i / 3], i % 3),
                               mesh_corner(b, &b->triangles[i / 3], i % 3))
                  == 0);
    }
}

static const char *const spellings[] = {
    CORNERS "f 1 2 3\nf 1 3 4",
    CORNERS "vt 0 0\nvn 0 1 0\nf 1/1 2/1 3/1\nf 1//1 3/1/1 4//",
    CORNERS "f -4/-1/-1 -3//-1 -2 +4\nv 9 9 9\n",
    "f 1 2 3 4\n" CORNERS,
    "# Blender\nmtllib no such.mtl\no Plane\n" CORNERS
    "g a b\nusemtl (null)\ns off\nl 1 3\np 2\nvp 0.5\nf 1 2 3 4 # the top\n",
    "v 0 0 0 1\nv 2 0 0 0.5\nv 2 0.5 3 1 0 0\nv 0 0.5 3 255 0 0 255\nf 1 2 3 4\n",
    "v 0 0 0\r\nv 2 0 0\r\n\r\nv 2 0.5 3\r\nv 0 0.5 3\r\nf 1 2 \\\r\n3 4\r\n\x1a",
    "v 0 0 0\rv 2 0 0\rv 2 0.5 3\rv 0 0.5 3\rf 1 2 3 4\r",
    "\tv\t0  0\t0 \nv 2 \\ \n 0\\\n0\nv 2 0.5 3\nv 0 0.5 3\ng a \\\n 7\nf\\\n1 2 3 4\\\n",
    "\xef\xbb\xbfv -0 0. .0\nv +2 0 0\nv 2E0 5e-1 0.3e+001\nv 0 0.5 3\nf 1 2 3 4\n",
    "# C:\\models\\\n" CORNERS "g \x8a\xe2\x90\xce\x95\\\nf 1 2 3 4\n",
    SQUARE "f 1 2 3 4\nf 1 1 2\nf 3 3 3\nv 1 0 0\nf 1 5 2\n",
};

START_TEST(every_spelling_gives_the_same_mesh)
{
    scratch_enter();
    assert_same_mesh(mesh_of(SQUARE), mesh_of(spellings[_i]));
}
END_TEST

START_TEST(utf16_is_read_in_either_order_with_or_without_its_mark)
{
    scratch_enter();
    const Mesh *plain = mesh_of(SQUARE);
    FILE *file = fopen("a.obj", "wb");
    ck_assert_ptr_nonnull(file);
    const bool big_endian = _i % 2 == 1;
    fputs(_i < 2 ? "" : big_endian ? "\xfe\xff" : "\xff\xfe", file);
    for (const char *at = SQUARE; *at != '\0'; at++) {
        fputc(big_endian ? 0 : *at, file);
        fputc(big_endian ? *at : 0, file);
    }
    fclose(file);
    assert_same_mesh(plain, scene_sim(parsed(SCENE, NULL))->obstacles[0].mesh);
}
END_TEST

static const char *const faults[][2] = {
    {"v 0 0 0\r\nv 0,5 1 2\r\n", ":2: '0,5' has a comma"},
    {"v 1, 2, 3", ":1: '1,' has a comma"},
    {"v 1 2 3 0,5", ":1: '0,5' has a comma"},
    {"v 1 \\\n2 x", ":2: 'x' is not a number"},
    {"v 1.#QNAN 0 0", ":1: a vertex needs x, y and z"},
    {"v 1 2", ":1: a vertex needs x, y and z, but this has 2"},
    {"v 1 nan 2", ":1: a coordinate must be from"},
    {"v 1 1e999 2", ":1: a coordinate must be from"},
    {CORNERS "f 1 2 3\n\xef\xbb\xbfv 1 2 3\n", ":6: a byte-order mark"},
    {"v1 2 3", ":1: 'v1' begins no OBJ statement"},
    {CORNERS "f 1 2 3\n4\n", ":6: '4' begins no OBJ statement"},
    {CORNERS "f 1 2 5", ":5: there is no vertex 5; the file has 4"},
    {CORNERS "f 0 1 2", ":5: there is no vertex 0"},
    {CORNERS "f 1 2 4294967297", ":5: there is no vertex 4294967297"},
    {CORNERS "f 1 2 -99999999999999999999999", ":5: there is no vertex -9999"},
    {CORNERS "f -1 -2 -5\nv 1 1 1", ":5: there is no vertex -5, as only 4 come before"},
    {CORNERS "f 1 2 3.5", ":5: '3.5' must be v, v/vt"},
    {CORNERS "f 1 2 /3", ":5: '/3' must be v, v/vt"},
    {CORNERS "f 1 2 3/1/1/1", ":5: '3/1/1/1' must be v, v/vt"},
    {CORNERS "f 1 2", ":5: a face needs 3 corners or more"},
    {CORNERS "surf 0 1 0 1 1 2 3 4", ":5: free-form surfaces are not read"},
    {CORNERS "l 1 2 3", " has no faces"},
    {"", " has no faces"},
    {"v 1 1 1\nf 1 1 1", " has no face with any area"},
};

START_TEST(a_bad_file_is_told_where_and_why)
{
    scratch_enter();
    file_write("a.obj", faults[_i][0]);
    const char *wanted =
        formatted("<text>:1:41: obstacles.0.file: a.obj%s", requoted(faults[_i][1]));
    assert_starts_with(parse_error(SCENE, NULL), wanted);
}
END_TEST

START_TEST(bad_keys_and_what_is_no_file_are_refused)
{
    scratch_enter();
    assert_starts_with(parse_error(SCENE, NULL),
                       "<text>:1:41: obstacles.0.file: a.obj cannot be read");
    assert_starts_with(parse_error("{'obstacles': [{'type': 'mesh'}]}", NULL),
                       "<text>:1:16: obstacles.0: a mesh needs the key file");
    ck_assert_int_eq(mkfifo("pipe", 0600), 0);
    file_write("a.obj", SQUARE);
    file_write("big.obj", "");
    file_write("b.glb", "glTF");
    ck_assert(truncate("big.obj", (off_t)1 << 30) == 0 && truncate("b.glb", 20) == 0);
    static const char *const cases[][2] = {
        {"file=pipe", "file: pipe is not a plain file"},
        {"file=big.obj", "file: big.obj is larger than the limit"},
        {"file=b.glb", "file: b.glb: is binary glTF of version 0"},
        {"scale=[1, 0, 1]", "scale: must not be 0"},
        {"scale=[1, 2]", "scale: must be a number or [x, y, z]"},
        {"size=[1, 1, 1]", "size: only for the type box"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *wanted = formatted("--set: obstacles.0.%s", cases[i][1]);
        assert_starts_with(parse_error(SCENE, SETTINGS(formatted("obstacles.0.%s", cases[i][0]))),
                           wanted);
    }
    file_write("a.obj", SQUARE "v 5e8 0 0\nf 1 3 5");
    assert_starts_with(parse_error(SCENE, NULL),
                       "<text>:1:16: obstacles.0.scale: puts a vertex 5e+08");
    parsed(SCENE, SETTINGS("obstacles.0.scale=0.001"));
}
END_TEST

START_TEST(the_limits_hold_to_the_last_vertex_triangle_and_corner)
{
    const MeshBudget rooms[] = {{4, 2}, {3, 2}, {4, 1}};
    for (size_t i = 0; i < COUNT_OF(rooms); i++) {
        Mesh mesh = {0};
        MeshBudget room = rooms[i];
        ck_assert((obj_parse("a", SQUARE, &room, &mesh, NULL) == TARSUS_OK) == (i == 0));
        mesh_free(&mesh);
    }
    scratch_enter();
    FILE *file = fopen("a.obj", "w");
    ck_assert_ptr_nonnull(file);
    for (int i = 0; i < MAX_POLYGON_CORNERS; i++) {
        const double angle = 2 * PI * i / (double)MAX_POLYGON_CORNERS;
        fprintf(file, "v %.17g 0 %.17g\n", (2 + i % 2) * sin(angle), (2 + i % 2) * cos(angle));
    }
    for (int i = 0; i <= MAX_POLYGON_CORNERS; i++) {
        fprintf(file, i == 0 ? "f" : " %d", i);
    }
    fflush(file);
    ck_assert_int_eq(scene_sim(parsed(SCENE, NULL))->obstacles[0].mesh->triangle_count,
                     MAX_POLYGON_CORNERS - 2);
    fputs(" 1", file);
    fclose(file);
    ck_assert_ptr_nonnull(strstr(parse_error(SCENE, NULL), "a face may have 4096 corners"));
}
END_TEST

/* Triangles that stray outside a face, or overlap, add up to more than its area. */
static void assert_covered(const Vec3 outline[], int count, int first, bool reversed, Vec3 turn)
{
    enum { MAX_CORNERS_TRIED = 64 };
    const Basis basis = basis_from_euler(turn);
    Vec3 vertices[MAX_CORNERS_TRIED] = {0};
    PolygonCorner corners[MAX_CORNERS_TRIED] = {0};
    double area = 0;
    for (int i = 0; i < count; i++) {
        vertices[i] = basis_to_world(&basis, outline[i]);
        corners[i].vertex = (first + (reversed ? count - i : i)) % count;
        area += vec_cross(outline[i], outline[(i + 1) % count]).z;
    }
    MeshTriangle triangles[MAX_CORNERS_TRIED];
    triangulate_polygon(vertices, corners, count, triangles);
    double sum = 0;
    for (int i = 0; i < count - 2; i++) {
        sum += vec_length(
            mesh_normal(&(Mesh){.vertices = vertices, .vertex_count = count}, &triangles[i]));
    }
    ck_assert_double_eq_tol(sum, fabs(area), 1e-7);
}

START_TEST(concave_faces_are_covered_exactly)
{
    /* With corners on straight edges, and with a hole. */
    static const Vec3 comb[] = {{0, 0, 0}, {2, 0, 0}, {5, 0, 0}, {5, 3, 0}, {4, 3, 0}, {4, 1, 0},
                                {3, 1, 0}, {3, 3, 0}, {2, 3, 0}, {2, 2, 0}, {2, 1, 0}, {1, 1, 0},
                                {1, 3, 0}, {0, 3, 0}, {0, 3, 0}, {0, 1, 0}};
    static const Vec3 frame[] = {{0, 0, 0}, {4, 0, 0}, {4, 4, 0}, {0, 4, 0}, {0, 0, 0},
                                 {1, 1, 0}, {1, 3, 0}, {3, 3, 0}, {3, 1, 0}, {1, 1, 0}};
    Random random = {0};
    for (int i = 0; i < 1000; i++) {
        const Vec3 turn = random_vec(&random, i < 100 ? 0 : 180);
        Vec3 star[40];
        const int count = random_int(&random, 4, COUNT_OF(star));
        for (int j = 0; j < count; j++) {
            star[j] = vec_scale(vec(cos(2 * PI * j / count), sin(2 * PI * j / count), 0),
                                random_between(&random, 0.1, 5));
        }
        assert_covered(star, count, 0, i % 2 == 1, turn);
        assert_covered(comb, COUNT_OF(comb), i / 2, i % 2 == 1, turn);
        assert_covered(frame, COUNT_OF(frame), i / 2, i % 2 == 1, turn);
    }
}
END_TEST

START_TEST(a_file_is_found_beside_its_scene_read_once_and_rebased)
{
    scratch_enter();
    ck_assert(mkdir("props", 0700) == 0 && mkdir("out", 0700) == 0);
    file_write("props/a.obj", SQUARE);
    file_write("props/yard.json",
               requoted("{'obstacles': [{'type': 'mesh', 'file': 'a.obj', 'scale': -2},"
                        "{'type': 'mesh', 'file': '../props/a.obj', 'scale': [1, -2, 3]}]}"));
    const Scene *scene = parsed("{'extends': 'props/yard.json'}", NULL);
    const ObstacleDef *defs = scene_sim(scene)->obstacles;
    ck_assert_ptr_eq(defs[0].mesh, defs[1].mesh);
    ck_assert(defs[0].scale.z == -2 && defs[1].scale.y == -2 && defs[1].scale.z == 3);
    ck_assert_pstr_eq(scene_input(scene, 1), "props/a.obj");

    char *text = NULL;
    ck_assert_int_eq(scene_resolved(scene, "out", &text, NULL), TARSUS_OK);
    file_write("out/scene.json", until_exit(text));
    ck_assert_ptr_nonnull(strstr(text, "\"../props/a.obj\""));
    assert_same_sim(scene_sim(scene), scene_sim(loaded("out/scene.json", NULL)));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_spelling_gives_the_same_mesh, 0, COUNT_OF(spellings));
    tcase_add_loop_test(tests, utf16_is_read_in_either_order_with_or_without_its_mark, 0, 4);
    tcase_add_loop_test(tests, a_bad_file_is_told_where_and_why, 0, COUNT_OF(faults));
    tcase_add_test(tests, bad_keys_and_what_is_no_file_are_refused);
    tcase_add_test(tests, the_limits_hold_to_the_last_vertex_triangle_and_corner);
    tcase_add_test(tests, concave_faces_are_covered_exactly);
    tcase_add_test(tests, a_file_is_found_beside_its_scene_read_once_and_rebased);
}
