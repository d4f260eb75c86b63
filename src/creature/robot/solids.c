#include "creature/robot/solids.h"

#include "base/trig.h"

/* Each shape is a stack of rings about Z. A ring with no radius is a pole. */
typedef struct {
    double radius, z;
} Ring;

static void add_triangle(Mesh *mesh, int a, int b, int c)
{
    mesh->triangles[mesh->triangle_count++] = (MeshTriangle){{a, b, c}, MESH_SHEET};
}

/* `rings` run upwards from pole to pole. `outline` is a ring of radius 1. */
static void stack_rings(Mesh *mesh, const Ring rings[], int count, const Vec3 outline[], int sides)
{
    for (int ring = 1; ring < count - 1; ring++) {
        for (int side = 0; side < sides; side++) {
            mesh->vertices[mesh->vertex_count++] =
                vec_along(vec(0, 0, rings[ring].z), outline[side], rings[ring].radius);
        }
    }
    const int bottom = mesh->vertex_count++;
    const int top = mesh->vertex_count++;
    mesh->vertices[bottom] = vec(0, 0, rings[0].z);
    mesh->vertices[top] = vec(0, 0, rings[count - 1].z);
    const int last = bottom - sides;
    for (int side = 0; side < sides; side++) {
        const int next = (side + 1) % sides;
        add_triangle(mesh, bottom, next, side);
        add_triangle(mesh, top, last + side, last + next);
        for (int first = 0; first < last; first += sides) {
            add_triangle(mesh, first + side, first + next, first + sides + next);
            add_triangle(mesh, first + side, first + sides + next, first + sides + side);
        }
    }
}

static void stack_prism(Mesh *mesh, double radius, double half, const Vec3 outline[], int sides)
{
    const Ring rings[] = {{0, -half}, {radius, -half}, {radius, half}, {0, half}};
    stack_rings(mesh, rings, COUNT_OF(rings), outline, sides);
}

/* With no straight part, it is a sphere. */
static void stack_capsule(Mesh *mesh, double radius, double half, const Vec3 outline[])
{
    Ring rings[2 * SOLID_CAP_RINGS];
    const int count = 2 * SOLID_CAP_RINGS - (half == 0);
    for (int i = 0; i < SOLID_CAP_RINGS; i++) {
        const SinCos turn = sincos_degrees(90.0 * i / (SOLID_CAP_RINGS - 1));
        rings[i] = (Ring){radius * turn.sin, -half - radius * turn.cos};
        rings[count - 1 - i] = (Ring){radius * turn.sin, half + radius * turn.cos};
    }
    stack_rings(mesh, rings, count, outline, SOLID_SIDES);
}

void primitive_mesh_build(const UrdfShape *shape, PrimitiveMesh *solid)
{
    Mesh *mesh = &solid->mesh;
    *mesh = (Mesh){.vertices = solid->vertices, .triangles = solid->triangles};
    if (shape->kind == URDF_BOX) {
        const Vec3 half = vec_scale(vec_abs(shape->size), 0.5);
        const Vec3 corners[] = {
            {half.x, half.y, 0}, {-half.x, half.y, 0}, {-half.x, -half.y, 0}, {half.x, -half.y, 0}};
        stack_prism(mesh, 1, half.z, corners, COUNT_OF(corners));
        return;
    }
    Vec3 circle[SOLID_SIDES];
    for (int i = 0; i < SOLID_SIDES; i++) {
        const SinCos turn = sincos_degrees(360.0 * i / (double)SOLID_SIDES);
        circle[i] = vec(turn.cos, turn.sin, 0);
    }
    if (shape->kind == URDF_CYLINDER) {
        stack_prism(mesh, shape->radius, shape->length / 2, circle, SOLID_SIDES);
    } else {
        stack_capsule(mesh, shape->radius, shape->length / 2, circle);
    }
}
