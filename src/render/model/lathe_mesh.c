#include "render/model/lathe_mesh.h"

#include "base/trig.h"

#include <string.h>

/* Sides round an axis. A ball has half as many bands from pole to pole. */
enum { LIMB_SIDES = 12, SHAPE_SIDES = 48, PATTERN_SIDES = 72 };

/*
 * Where a bone has rings of vertices, as shares of its length from each end. They lie at the edges
 * of its stripes, which are vertex colours.
 */
static const double bone_rings[] = {0, 0.11, 0.135, 0.15, 0.17, 0.2};

typedef struct {
    Vec3 values[ATTRIBUTE_COUNT];
} LatheVertex;

/* A point of a profile, and the profile's normal there. */
typedef struct {
    double radius, height;
    double outward, upward;
} ProfilePoint;

typedef struct {
    LatheMesh *mesh;
    const Part *part; /* Places and colours the vertices, unless it is NULL. */
    int joint, sides;
    ProfilePoint last;
    bool has_last;
} Lathe;

static uint32_t vertex_count(const LatheMesh *mesh)
{
    return (uint32_t)(mesh->vertices.length / sizeof(LatheVertex));
}

static void add_vertex(const Lathe *lathe, Vec3 position, Vec3 normal)
{
    const Part *part = lathe->part;
    LatheVertex vertex = {{[ATTRIBUTE_POSITION] = position, [ATTRIBUTE_NORMAL] = normal}};
    if (part != NULL) {
        const Vec3 scale = part->is_cone ? vec(1, 1, 1) : part->half;
        position = vec_add(part->center, basis_to_world(&part->basis, vec_times(position, scale)));
        normal = basis_to_world(&part->basis, vec_over(normal, scale));
        vertex = (LatheVertex){{[ATTRIBUTE_POSITION] = position,
                                [ATTRIBUTE_NORMAL] = vec_unit_or(normal, part->basis.y),
                                [ATTRIBUTE_COLOUR] = part_colour(part, position),
                                [ATTRIBUTE_JOINT] = vec(lathe->joint, 0, 0)}};
    }
    buffer_bytes(&lathe->mesh->vertices, (const char *)&vertex, sizeof vertex);
}

static void add_triangle(LatheMesh *mesh, uint32_t a, uint32_t b, uint32_t c)
{
    const uint32_t corners[] = {a, b, c};
    buffer_bytes(&mesh->triangles, (const char *)corners, sizeof corners);
}

/* Adds a ring of vertices, joined to the ring below. Two rings at one place make a sharp edge. */
static void add_ring(Lathe *lathe, ProfilePoint ring)
{
    const uint32_t sides = (uint32_t)lathe->sides;
    const uint32_t first = vertex_count(lathe->mesh);
    const ProfilePoint *last = &lathe->last;
    const bool joins =
        lathe->has_last && (ring.radius != last->radius || ring.height != last->height);
    for (uint32_t i = 0; i < sides; i++) {
        const SinCos angle = sincos_degrees(360.0 * i / sides);
        add_vertex(lathe, vec(ring.radius * angle.sin, ring.height, ring.radius * angle.cos),
                   vec(ring.outward * angle.sin, ring.upward, ring.outward * angle.cos));
        const uint32_t here = first + i;
        const uint32_t next = first + (i + 1) % sides;
        if (joins && last->radius > 0) {
            add_triangle(lathe->mesh, here - sides, next - sides, next);
        }
        if (joins && ring.radius > 0) {
            add_triangle(lathe->mesh, here - sides, next, here);
        }
    }
    lathe->last = ring;
    lathe->has_last = true;
}

static void revolve_capsule(Lathe *lathe, double shaft)
{
    const int bands = lathe->sides / 4; /* In each half. */
    for (int end = -1; end <= 1; end += 2) {
        for (int band = end > 0 && shaft == 0; band <= bands; band++) {
            const SinCos angle = sincos_degrees(90.0 * (end > 0 ? band : band - bands) / bands);
            add_ring(lathe,
                     (ProfilePoint){angle.cos, angle.sin + end * shaft, angle.cos, angle.sin});
        }
    }
}

static void revolve_cylinder(Lathe *lathe)
{
    static const ProfilePoint rings[] = {{0, -1, 0, -1}, {1, -1, 0, -1}, {1, -1, 1, 0},
                                         {1, 1, 1, 0},   {1, 1, 0, 1},   {0, 1, 0, 1}};
    for (size_t i = 0; i < COUNT_OF(rings); i++) {
        add_ring(lathe, rings[i]);
    }
}

static void revolve_cone(Lathe *lathe, const Part *part)
{
    const size_t count = part->material == MATERIAL_PLAIN ? 1 : COUNT_OF(bone_rings);
    const double taper = (part->last_radius - part->first_radius) / part->length;
    for (size_t i = 0; i < 2 * count; i++) {
        const double share = i < count ? bone_rings[i] : 1 - bone_rings[2 * count - 1 - i];
        add_ring(lathe,
                 (ProfilePoint){lerp(part->first_radius, part->last_radius, share),
                                share * part->length, 1, -taper});
    }
}

static void add_box(const Lathe *lathe)
{
    static const Vec3 axes[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int face = 0; face < 6; face++) {
        const Vec3 normal = vec_scale(axes[face / 2], face % 2 == 0 ? 1 : -1);
        const Vec3 across = axes[(face / 2 + 1) % 3];
        const Vec3 along = vec_cross(normal, across);
        const uint32_t first = vertex_count(lathe->mesh);
        for (int corner = 0; corner < 4; corner++) {
            const Vec3 edge = vec_along(normal, across, corner & 1 ? 1 : -1);
            add_vertex(lathe, vec_along(edge, along, corner & 2 ? 1 : -1), normal);
        }
        add_triangle(lathe->mesh, first, first + 1, first + 3);
        add_triangle(lathe->mesh, first, first + 3, first + 2);
    }
}

void lathe_mesh_add_shape(LatheMesh *mesh, Shape shape, double shaft)
{
    Lathe lathe = {.mesh = mesh, .sides = SHAPE_SIDES};
    if (shape == SHAPE_BOX) {
        add_box(&lathe);
    } else if (shape == SHAPE_CYLINDER) {
        revolve_cylinder(&lathe);
    } else {
        revolve_capsule(&lathe, shaft);
    }
}

static void revolve_part(Lathe *lathe)
{
    if (lathe->part->is_cone) {
        revolve_cone(lathe, lathe->part);
    } else {
        revolve_capsule(lathe, 0);
    }
}

void lathe_mesh_add_part(LatheMesh *mesh, const Part *part, int joint)
{
    const bool has_pattern =
        part->material == MATERIAL_ABDOMEN || part->material == MATERIAL_CARAPACE;
    Lathe lathe = {mesh, part, joint,
                   .sides = has_pattern                    ? PATTERN_SIDES
                       : part->material == MATERIAL_THORAX ? SHAPE_SIDES
                                                           : LIMB_SIDES};
    revolve_part(&lathe);
}

void lathe_mesh_add_plain(LatheMesh *mesh, const Part *part, int sides)
{
    revolve_part(&(Lathe){mesh, part, .sides = sides});
}

static Vec3 vertex_of(const void *context, size_t index, Attribute attribute)
{
    LatheVertex vertex;
    memcpy(&vertex, ((const LatheMesh *)context)->vertices.text + index * sizeof vertex,
           sizeof vertex);
    return vertex.values[attribute];
}

static void triangle_of(const void *context, size_t index, uint32_t corners[3])
{
    const size_t size = sizeof(uint32_t[3]);
    memcpy(corners, ((const LatheMesh *)context)->triangles.text + index * size, size);
}

Status lathe_mesh_view(const LatheMesh *mesh, bool of_parts, IndexedMesh *model, Error *error)
{
    if (mesh->vertices.failed || mesh->triangles.failed) {
        return FAIL_MEMORY(error);
    }
    *model = (IndexedMesh){.vertex_count = vertex_count(mesh),
                           .triangle_count = mesh->triangles.length / sizeof(uint32_t[3]),
                           .has = {[ATTRIBUTE_POSITION] = true,
                                   [ATTRIBUTE_NORMAL] = true,
                                   [ATTRIBUTE_COLOUR] = of_parts,
                                   [ATTRIBUTE_JOINT] = of_parts},
                           .vertex = vertex_of,
                           .triangle = triangle_of,
                           .context = mesh};
    return TARSUS_OK;
}

void lathe_mesh_free(LatheMesh *mesh)
{
    buffer_free(&mesh->vertices);
    buffer_free(&mesh->triangles);
}
