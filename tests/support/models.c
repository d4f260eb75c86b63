#include "support/models.h"

#include "formats/mesh/obj_read.h"
#include "support/files.h"

#include <check.h>
#include <stdlib.h>

enum { MAX_FACE_CORNERS = 64 };

ObjBuilder *model_begin(ModelStyle style)
{
    ObjBuilder *model = until_exit(calloc(1, sizeof *model));
    model->style = style;
    model->stream = open_memstream(&model->text, &model->length);
    ck_assert_ptr_nonnull(model->stream);
    return model;
}

static void add_vertex(ObjBuilder *model, Vec3 vertex)
{
    fprintf(model->stream, "v %.17g %.17g %.17g\n", vertex.x, vertex.y, vertex.z);
}

/* Its first corner stays first, so that it is cut into the same triangles either way round. */
static void add_face(ObjBuilder *model, const int indices[], int count, bool reversed)
{
    fputs("f", model->stream);
    for (int i = 0; i < count; i++) {
        fprintf(model->stream, " %d", indices[reversed ? (count - i) % count : i]);
    }
    fputs("\n", model->stream);
}

void model_add(ObjBuilder *model, const Vec3 vertices[], int count, const int faces[])
{
    const ModelStyle style = model->style;
    for (int i = 0; i < count && style != STYLE_SPLIT; i++) {
        add_vertex(model, vertices[i]);
    }
    for (int corners = 0; *faces >= 0; faces += corners + 1) {
        int indices[MAX_FACE_CORNERS] = {0};
        for (corners = 0; faces[corners] >= 0;) {
            corners++;
        }
        for (int i = 0; i < corners; i++) {
            indices[i] = style == STYLE_SPLIT ? i - corners : faces[i] - count;
            if (style == STYLE_SPLIT) {
                add_vertex(model, vertices[faces[i]]);
            }
        }
        const bool is_mixed = style == STYLE_MIXED_WINDING || style == STYLE_SPLIT;
        add_face(model, indices, corners,
                 is_mixed ? random_int(&model->random, 0, 1) == 1 : style == STYLE_INSIDE_OUT);
        if (style == STYLE_DOUBLE_SIDED) {
            add_face(model, indices, corners, true);
        } else if (style == STYLE_LITTERED) {
            add_face(model, (int[]){indices[0], indices[1], indices[0]}, 3, false);
            add_vertex(model, vec_lerp(vertices[faces[0]], vertices[faces[1]], 0.5));
            add_face(model, (int[]){indices[0] - 1, -1, indices[1] - 1}, 3, false);
            count++;
        }
    }
}

void model_face(ObjBuilder *model, const Vec3 outline[], int count)
{
    int faces[MAX_FACE_CORNERS + 2] = {0};
    for (int i = 0; i < count + 2; i++) {
        faces[i] = i < count ? i : -1;
    }
    model_add(model, outline, count, faces);
}

static int *put_quad(int *at, int a, int b, int c, int d)
{
    const int quad[] = {a, b, c, d, -1};
    for (size_t i = 0; i < COUNT_OF(quad); i++) {
        *at++ = quad[i];
    }
    return at;
}

void model_prism(ObjBuilder *model, const Vec3 outline[], int count, Vec3 along)
{
    Vec3 vertices[2 * MAX_FACE_CORNERS] = {0};
    int faces[8 * MAX_FACE_CORNERS] = {0};
    int *at = faces;
    for (int i = 0; i < count; i++) {
        vertices[i] = outline[i];
        vertices[count + i] = vec_add(outline[i], along);
        at = put_quad(at, i, (i + 1) % count, count + (i + 1) % count, count + i);
    }
    for (int end = 0; end < 2; end++) {
        for (int i = 0; i < count; i++) {
            *at++ = end == 0 ? count - 1 - i : count + i;
        }
        *at++ = -1;
    }
    *at = -1;
    model_add(model, vertices, 2 * count, faces);
}

void model_box(ObjBuilder *model, Vec3 center, Vec3 size)
{
    const Vec3 low = vec_along(center, size, -0.5);
    const Vec3 outline[] = {low, vec_add(low, vec(size.x, 0, 0)),
                            vec_add(low, vec(size.x, size.y, 0)), vec_add(low, vec(0, size.y, 0))};
    model_prism(model, outline, COUNT_OF(outline), vec(0, 0, size.z));
}

enum { GRID = 9 };

/* With `wraps`, the last column is joined to the first. */
static void add_grid(ObjBuilder *model, const Vec3 vertices[GRID * GRID], bool wraps)
{
    int faces[5 * GRID * GRID] = {0};
    int *at = faces;
    for (int row = 0; row + 1 < GRID; row++) {
        for (int column = 0; column < GRID - !wraps; column++) {
            const int here = row * GRID + column;
            const int next = row * GRID + (column + 1) % GRID;
            at = put_quad(at, here, here + GRID, next + GRID, next);
        }
    }
    *at = -1;
    model_add(model, vertices, GRID * GRID, faces);
}

/* As from many modellers, each pole is a whole row of vertices at one place. */
void model_rock(ObjBuilder *model, Vec3 center, double radius, double roughness)
{
    Random random = {.seed = 5};
    Vec3 vertices[GRID * GRID];
    for (int i = 0; i < GRID * GRID; i++) {
        const int row = i / GRID;
        const double down = PI * row / (GRID - 1);
        const double round = 2 * PI * (i % GRID) / (double)GRID;
        const double bump = row % (GRID - 1) == 0 ? 0 : random_between(&random, -1, 1);
        vertices[i] =
            vec_along(center, vec(sin(down) * sin(round), cos(down), sin(down) * cos(round)),
                      radius * (1 + roughness * bump));
    }
    add_grid(model, vertices, true);
}

void model_hills(ObjBuilder *model, Vec3 center, double size, double height)
{
    Random random = {.seed = 6};
    Vec3 vertices[GRID * GRID];
    for (int i = 0; i < GRID * GRID; i++) {
        const int row = i / GRID;
        const double u = i % GRID / (double)(GRID - 1);
        const double v = row / (double)(GRID - 1);
        const double rise = 16 * u * (1 - u) * v * (1 - v) * random_between(&random, 0.7, 1);
        vertices[i] = vec_add(center, vec(size * (u - 0.5), height * rise, size * (v - 0.5)));
    }
    add_grid(model, vertices, false);
}

const char *model_text(ObjBuilder *model)
{
    ck_assert_int_eq(fclose(model->stream), 0);
    return until_exit(model->text);
}

const Mesh *model_mesh(ObjBuilder *model)
{
    Mesh *mesh = until_exit(calloc(1, sizeof *mesh));
    MeshBudget room = {MAX_MESH_VERTICES, MAX_MESH_TRIANGLES};
    Error error = {""};
    ck_assert_msg(obj_parse("model", model_text(model), &room, mesh, &error) == TARSUS_OK, "%s",
                  error.message);
    ck_assert_int_eq(mesh_prepare(mesh, NULL), TARSUS_OK);
    until_exit(mesh->vertices);
    until_exit(mesh->triangles);
    until_exit(mesh->nodes);
    return mesh;
}
