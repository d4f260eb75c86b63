#include "world/gjk.h"

#include "base/invariant.h"

/*
 * Polyhedra need a handful of iterations. Curved shapes need more, the nearer they come to
 * touching.
 */
enum { GJK_MAX_ITERATIONS = 48 };

/*
 * Points of the Minkowski difference (shape − box), newest first. The two overlap when it holds the
 * origin. Each reduction keeps the part of the simplex nearest to the origin, and returns the
 * direction from there to the origin.
 */
typedef struct {
    Vec3 points[4];
    int count;
} Simplex;

static Vec3 reduce_edge(Simplex *simplex, Vec3 a, Vec3 b)
{
    const Vec3 edge = vec_sub(b, a);
    if (vec_dot(edge, a) >= 0) {
        *simplex = (Simplex){{a}, 1};
        return vec_negate(a);
    }
    *simplex = (Simplex){{a, b}, 2};
    return vec_cross(vec_cross(a, edge), edge);
}

static Vec3 reduce_triangle(Simplex *simplex, Vec3 a, Vec3 b, Vec3 c)
{
    const Vec3 ab = vec_sub(b, a);
    const Vec3 ac = vec_sub(c, a);
    const Vec3 normal = vec_cross(ab, ac);
    if (vec_dot(vec_cross(normal, ac), a) < 0) {
        return reduce_edge(simplex, a, vec_dot(ac, a) < 0 ? c : b);
    }
    if (vec_dot(vec_cross(ab, normal), a) < 0) {
        return reduce_edge(simplex, a, vec_dot(ab, a) < 0 ? b : c);
    }
    /* Wound so that the origin is on the side of the normal. */
    const bool faces_origin = vec_dot(normal, a) < 0;
    *simplex = faces_origin ? (Simplex){{a, b, c}, 3} : (Simplex){{a, c, b}, 3};
    return faces_origin ? normal : vec_negate(normal);
}

/* The squared distance to the origin from a reduced simplex, given the direction `toward` it. */
static double gap2(const Simplex *simplex, Vec3 toward)
{
    const double length2 = vec_length2(toward);
    return length2 > 0 ? square(vec_dot(simplex->points[0], toward)) / length2 : 0;
}

/* Gives the zero vector if the origin is inside. */
static Vec3 reduce_tetrahedron(Simplex *simplex)
{
    ASSERT(simplex->count == 4);
    const Simplex whole = *simplex;
    const Vec3 a = whole.points[0];
    Vec3 best_toward = {0};
    double best_gap2 = HUGE_VAL;
    for (int face = 0; face < 3; face++) {
        const Vec3 b = whole.points[1 + face];
        const Vec3 c = whole.points[1 + (face + 1) % 3];
        if (vec_dot(vec_cross(vec_sub(b, a), vec_sub(c, a)), a) >= 0) {
            continue;
        }
        Simplex part;
        const Vec3 toward = reduce_triangle(&part, a, b, c);
        if (gap2(&part, toward) < best_gap2) {
            best_gap2 = gap2(&part, toward);
            best_toward = toward;
            *simplex = part;
        }
    }
    return best_toward;
}

static Vec3 add_point(Simplex *simplex, Vec3 point)
{
    ASSERT(simplex->count >= 0 && simplex->count <= 4);
    const Vec3 *old = simplex->points;
    switch (simplex->count) {
    case 0:
        *simplex = (Simplex){{point}, 1};
        return vec_negate(point);
    case 1:
        return reduce_edge(simplex, point, old[0]);
    case 2:
        return reduce_triangle(simplex, point, old[0], old[1]);
    default:
        *simplex = (Simplex){{point, old[0], old[1], old[2]}, 4};
        return reduce_tetrahedron(simplex);
    }
}

bool gjk_meets_box(SupportFunction support, const void *shape, const Box *box)
{
    Simplex simplex = {0};
    Vec3 toward = box->basis.y;
    for (int round = 0; round < GJK_MAX_ITERATIONS && vec_length2(toward) > 0; round++) {
        const Vec3 point = vec_sub(support(shape, toward), box_support(box, vec_negate(toward)));
        if (vec_dot(point, toward) < 0) {
            return false;
        }
        toward = add_point(&simplex, point);
    }
    return true;
}
