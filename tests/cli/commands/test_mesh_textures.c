/* `tarsus mesh --textures` and `--icosphere`, read back as a renderer would read them. */
#include "cli/commands/glb_reader.h"
#include "support/shell.h"
#include "support/suite.h"

#include <stb_image.h>
#include <stdlib.h>
#include <tarsus/tarsus.h>

/* Smooth hills with no coast, which a fine mesh follows closely and a coarse one does not. */
#define HILLS                                                                                      \
    "\"height\": {\"type\": \"multiply\", \"inputs\": [3, "                                        \
    "{\"type\": \"fbm\", \"octaves\": 1, \"frequency\": 3}]}}, "                                   \
    "\"surface\": {\"sea_level\": -9, "                                                            \
    "\"colours\": [{\"colour\": [[0, \"#204010\"], [1, \"#f0e0d0\"]]}]}}"

static void begin(void)
{
    shell_begin();
    file_write("globe.json",
               "{\"terrain\": {\"shape\": \"planet\", \"radius\": 60, \"patch_resolution\": 9, "
               "\"levels\": 7, " HILLS);
    file_write("map.json", "{\"terrain\": {\"size\": [80, 60], " HILLS);
}

typedef struct {
    Gltf gltf;
    Accessor positions, indices;
} MeshFile;

static MeshFile export(const char *arguments)
{
    expect_exit(0, formatted("tarsus mesh %s -o m.glb", arguments));
    MeshFile mesh = {.gltf = gltf_read("m.glb")};
    mesh.positions = gltf_attribute(&mesh.gltf, 0, "POSITION");
    mesh.indices = gltf_attribute(&mesh.gltf, 0, NULL);
    return mesh;
}

static int corner(const MeshFile *mesh, int triangle, int i)
{
    return (int)accessor_value(mesh->indices, 3 * triangle + i % 3, 0);
}

static Vec3 corner_at(const MeshFile *mesh, int triangle, int i)
{
    return accessor_vec(mesh->positions, corner(mesh, triangle, i));
}

START_TEST(the_icosphere_is_closed_and_faces_outwards)
{
    begin();
    MeshFile mesh = export(formatted("globe.json --icosphere --level %d", _i));
    const int vertices = mesh.positions.count;
    const int triangles = mesh.indices.count / 3;
    ck_assert_int_eq(triangles, 20 << 2 * _i);
    uint8_t *uses = until_exit(calloc((size_t)vertices, (size_t)vertices));
    for (int t = 0; t < triangles; t++) {
        for (int i = 0; i < 3; i++) {
            uses[corner(&mesh, t, i) * vertices + corner(&mesh, t, i + 1)]++;
        }
        ck_assert(vec_dot(corner_at(&mesh, t, 0),
                          vec_cross(corner_at(&mesh, t, 1), corner_at(&mesh, t, 2)))
                  > 0);
    }
    int edges = 0;
    int faults = 0;
    for (int a = 0; a < vertices; a++) {
        for (int b = 0; b < a; b++) {
            edges += uses[a * vertices + b];
            faults +=
                uses[a * vertices + b] > 1 || uses[a * vertices + b] != uses[b * vertices + a];
        }
    }
    ck_assert_int_eq(faults, 0);
    ck_assert_int_eq(vertices - edges + triangles, 2);
    expect_exit(0, formatted("tarsus mesh globe.json --icosphere --level %d -o m.obj", _i));
    ck_assert_str_eq(expect_exit(0, "grep -c '^v ' m.obj; grep -c '^f ' m.obj").out,
                     formatted("%d\n%d\n", vertices, triangles));
    gltf_close(&mesh.gltf);
}
END_TEST

/* The longest edge over the shortest, on the unit sphere. */
static double unevenness(const char *arguments)
{
    MeshFile mesh = export(arguments);
    double shortest = 2;
    double longest = 0;
    for (int i = 0; i < mesh.indices.count; i++) {
        const Vec3 from = corner_at(&mesh, i / 3, i);
        const Vec3 to = corner_at(&mesh, i / 3, i + 1);
        const double length = vec_distance(vec_unit_or(from, from), vec_unit_or(to, to));
        shortest = lesser(shortest, length);
        longest = greater(longest, length);
    }
    gltf_close(&mesh.gltf);
    return longest / shortest;
}

START_TEST(its_triangles_are_more_even_than_the_cube_spheres)
{
    begin();
    ck_assert_double_lt(unevenness("globe.json --icosphere --level 5"), 1.2);
    ck_assert_double_gt(unevenness("globe.json --level 2"), 1.7);
}
END_TEST

static const char *const globes[] = {"globe.json --icosphere --level 3",
                                     "globe.json --icosphere --level 3 --textures 640",
                                     "globe.json --level 0 --textures 512"};

START_TEST(vertices_lie_on_the_terrain)
{
    begin();
    MeshFile mesh = export(globes[_i]);
    tarsus_scene *scene = NULL;
    tarsus_planet *planet = NULL;
    ck_assert_int_eq(tarsus_scene_load("globe.json", NULL, 0, &scene, NULL), TARSUS_OK);
    ck_assert_int_eq(tarsus_planet_create(scene, &planet, NULL), TARSUS_OK);
    double worst = 0;
    for (int i = 0; i < mesh.positions.count; i++) {
        const Vec3 at = accessor_vec(mesh.positions, i);
        const tarsus_vec3 ground = tarsus_planet_ground(planet, (tarsus_vec3){at.x, at.y, at.z});
        worst = greater(worst, vec_distance(at, vec(ground.x, ground.y, ground.z)));
    }
    ck_assert_double_lt(worst, 0.01);
    tarsus_planet_free(planet);
    tarsus_scene_free(scene);
    gltf_close(&mesh.gltf);
}
END_TEST

typedef struct {
    const uint8_t *pixels;
    int width, height;
} Texture;

static Texture texture_of(const Gltf *gltf, const cJSON *owner, const char *key)
{
    const int index = gltf_number(cJSON_GetObjectItem(owner, key), "index");
    const int image = gltf_number(gltf_item(gltf->json, "textures", index), "source");
    const cJSON *view =
        gltf_item(gltf->json, "bufferViews",
                  gltf_number(gltf_item(gltf->json, "images", image), "bufferView"));
    Texture texture = {0};
    texture.pixels = until_exit(stbi_load_from_memory(
        (const uint8_t *)gltf->binary + gltf_number(view, "byteOffset"),
        gltf_number(view, "byteLength"), &texture.width, &texture.height, NULL, 3));
    ck_assert_ptr_nonnull(texture.pixels);
    return texture;
}

static Vec3 bilinear(const Texture *texture, Vec3 uv)
{
    const double x = uv.x * texture->width - 0.5;
    const double y = uv.y * texture->height - 0.5;
    Vec3 sum = {0};
    for (int i = 0; i < 4; i++) {
        const int column = (int)floor(x) + i % 2;
        const int row = (int)floor(y) + i / 2;
        const int texel = clamp_int(row, 0, texture->height - 1) * texture->width
            + clamp_int(column, 0, texture->width - 1);
        const uint8_t *at = texture->pixels + 3 * (size_t)texel;
        sum =
            vec_along(sum, vec(at[0], at[1], at[2]), (1 - fabs(x - column)) * (1 - fabs(y - row)));
    }
    return sum;
}

typedef struct {
    MeshFile mesh;
    Accessor normals, tangents, uvs;
    Texture colour, normal;
} Textured;

static Textured export_textured(const char *arguments)
{
    const MeshFile mesh = export(arguments);
    const Gltf *gltf = &mesh.gltf;
    const cJSON *material = gltf_item(gltf->json, "materials", 0);
    return (Textured){
        mesh,
        gltf_attribute(gltf, 0, "NORMAL"),
        gltf_attribute(gltf, 0, "TANGENT"),
        gltf_attribute(gltf, 0, "TEXCOORD_0"),
        texture_of(gltf, cJSON_GetObjectItem(material, "pbrMetallicRoughness"), "baseColorTexture"),
        texture_of(gltf, material, "normalTexture")};
}

typedef struct {
    Vec3 colour, normal, mesh_normal;
} Shaded;

/* As the glTF specification has it. */
static Shaded shade(const Textured *model, int triangle, const double weights[3])
{
    Vec3 normal = {0};
    Vec3 tangent = {0};
    Vec3 uv = {0};
    for (int i = 0; i < 3; i++) {
        const int at = corner(&model->mesh, triangle, i);
        normal = vec_along(normal, accessor_vec(model->normals, at), weights[i]);
        tangent = vec_along(tangent, accessor_vec(model->tangents, at), weights[i]);
        uv = vec_along(uv,
                       vec(accessor_value(model->uvs, at, 0), accessor_value(model->uvs, at, 1), 0),
                       weights[i]);
    }
    normal = vec_unit_or(normal, normal);
    tangent = vec_unit_or(tangent, tangent);
    const double hand = accessor_value(model->tangents, corner(&model->mesh, triangle, 0), 3);
    const Vec3 local = vec_sub(vec_scale(bilinear(&model->normal, uv), 2.0 / 255), vec(1, 1, 1));
    const Vec3 sum = vec_along(vec_along(vec_scale(normal, local.z), tangent, local.x),
                               vec_cross(normal, tangent), hand * local.y);
    return (Shaded){bilinear(&model->colour, uv), vec_unit_or(sum, sum), normal};
}

/* Whether the line through `point` along `up` meets the triangle from inside, and where. */
static bool is_under(const MeshFile *mesh, int triangle, Vec3 point, Vec3 up, double weights[3])
{
    double sum = 0;
    for (int i = 0; i < 3; i++) {
        weights[i] = vec_dot(up,
                             vec_cross(vec_sub(corner_at(mesh, triangle, i + 1), point),
                                       vec_sub(corner_at(mesh, triangle, i + 2), point)));
        sum += weights[i];
    }
    bool is_inside = sum > 0;
    for (int i = 0; is_inside && i < 3; i++) {
        weights[i] /= sum;
        is_inside = weights[i] > -1e-4;
    }
    return is_inside;
}

static double srgb_level(double linear)
{
    return 255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * pow(linear, 1 / 2.4) - 0.055);
}

/* The samples begin with the first vertex, which on an icosphere is the north pole. */
static const struct {
    const char *coarse, *fine;
    bool is_planet;
} pairs[] = {
    {"map.json --resolution 9x7 --textures 300", "map.json --resolution 257", false},
    {"globe.json --level 0 --textures 512", "globe.json --icosphere --level 7", true},
    {"globe.json --icosphere --level 3 --textures 640", "globe.json --level 4", true},
};

START_TEST(a_coarse_mesh_with_textures_looks_like_a_fine_one)
{
    enum { SAMPLES = 200 };
    begin();
    Textured coarse = export_textured(pairs[_i].coarse);
    MeshFile fine = export(pairs[_i].fine);
    const Accessor normals = gltf_attribute(&fine.gltf, 0, "NORMAL");
    const Accessor colours = gltf_attribute(&fine.gltf, 0, "COLOR_0");
    double worst_normal = 0;
    double worst_bare = 0;
    double worst_level = 0;
    int found = 0;
    for (int i = 0; i < fine.positions.count; i += fine.positions.count / SAMPLES) {
        const Vec3 point = accessor_vec(fine.positions, i);
        const Vec3 up = pairs[_i].is_planet ? point : vec(0, 1, 0);
        for (int t = 0; t < coarse.mesh.indices.count / 3; t++) {
            double weights[3];
            if (!is_under(&coarse.mesh, t, point, up, weights)) {
                continue;
            }
            const Shaded seen = shade(&coarse, t, weights);
            const Vec3 normal = accessor_vec(normals, i);
            found++;
            worst_normal = greater(worst_normal, vec_distance(seen.normal, normal));
            worst_bare = greater(worst_bare, vec_distance(seen.mesh_normal, normal));
            worst_level = greater(worst_level,
                                  fabs(seen.colour.x - srgb_level(accessor_value(colours, i, 0))));
        }
    }
    ck_assert_int_ge(found, SAMPLES);
    ck_assert_double_lt(worst_normal, 0.03);
    ck_assert_double_gt(worst_bare, 0.2);
    ck_assert_double_lt(worst_level, 3);
    gltf_close(&coarse.mesh.gltf);
    gltf_close(&fine.gltf);
}
END_TEST

/* Compares the two sides of an edge that is stored twice. Returns whether it is one. */
static bool check_seam(const Textured *model, int edge, int other)
{
    const MeshFile *mesh = &model->mesh;
    if (corner(mesh, edge / 3, edge) == corner(mesh, other / 3, other + 1)
        || !vec_equals(corner_at(mesh, edge / 3, edge), corner_at(mesh, other / 3, other + 1))
        || !vec_equals(corner_at(mesh, edge / 3, edge + 1), corner_at(mesh, other / 3, other))) {
        return false;
    }
    double weights[2][3] = {0};
    weights[0][edge % 3] = weights[1][(other + 1) % 3] = 0.3;
    weights[0][(edge + 1) % 3] = weights[1][other % 3] = 0.7;
    const Shaded near = shade(model, edge / 3, weights[0]);
    const Shaded far = shade(model, other / 3, weights[1]);
    ck_assert_double_lt(vec_distance(near.colour, far.colour), 1);
    ck_assert_double_lt(vec_distance(near.normal, far.normal), 0.02);
    return true;
}

START_TEST(no_seam_shows_between_tiles)
{
    static const int seam_edges[] = {0, 20 * 8, 12 * 8};
    begin();
    Textured model = export_textured(globes[_i]);
    int seams = 0;
    for (int edge = 0; edge < model.mesh.indices.count; edge++) {
        for (int other = 0; other < edge; other++) {
            seams += check_seam(&model, edge, other);
        }
    }
    ck_assert_int_eq(seams, seam_edges[_i]);
    gltf_close(&model.mesh.gltf);
}
END_TEST

static const struct {
    const char *arguments, *message;
} refusals[] = {
    {"map.json -o m.obj --textures 64", "--textures needs a .glb file"},
    {"map.json -o m.glb --textures 31", "from 32 to 8192, not '31'"},
    {"map.json -o m.glb --textures 8193", "from 32 to 8192"},
    {"map.json -o m.glb --icosphere", "--icosphere is for a planet"},
    {"globe.json -o m.glb --icosphere --level 11", "--level takes 0 to 10 for an icosphere"},
    {"globe.json -o m.glb --icosphere --resolution 9", "--resolution is for a flat terrain"},
    {"globe.json -o m.glb --icosphere --viewer 0,70,0", "--icosphere gives a planet the same"},
    {"globe.json -o m.glb --textures 64 --viewer 0,70,0", "--textures gives a planet the same"},
    {"\"$ROOT/scenes/ruins.json\" --set 'terrain={\"shape\": \"none\"}' -o m.glb --textures 64",
     "--textures is for a terrain"},
};

START_TEST(what_makes_no_sense_is_refused)
{
    begin();
    EXPECT_IN(expect_exit(2, formatted("tarsus mesh %s", refusals[_i].arguments)).err,
              refusals[_i].message);
    expect_exit(0, "test ! -e m.glb && test ! -e m.obj");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_icosphere_is_closed_and_faces_outwards, 0, 4);
    tcase_add_test(tests, its_triangles_are_more_even_than_the_cube_spheres);
    tcase_add_loop_test(tests, vertices_lie_on_the_terrain, 0, COUNT_OF(globes));
    tcase_add_loop_test(tests, a_coarse_mesh_with_textures_looks_like_a_fine_one, 0,
                        COUNT_OF(pairs));
    tcase_add_loop_test(tests, no_seam_shows_between_tiles, 1, COUNT_OF(globes));
    tcase_add_loop_test(tests, what_makes_no_sense_is_refused, 0, COUNT_OF(refusals));
}
