/* Ear clipping: a convex corner whose triangle holds no other corner can be cut off. */
#include "formats/mesh/triangulate.h"

typedef struct {
    PolygonCorner *corners;
    int count;
    int reflex_count; /* Corners that are not convex. Only these can spoil an ear. */
} CornerRing;

/* Positive if the way from a through b to c turns left. */
static double turn(const PolygonCorner *a, const PolygonCorner *b, const PolygonCorner *c)
{
    return (b->x - a->x) * (c->y - a->y) - (b->y - a->y) * (c->x - a->x);
}

static double turn_at(const CornerRing *ring, int at)
{
    const PolygonCorner *corner = &ring->corners[at];
    return turn(&ring->corners[corner->before], corner, &ring->corners[corner->after]);
}

static void classify(CornerRing *ring, int at)
{
    const bool is_convex = turn_at(ring, at) > 0;
    ring->reflex_count += ring->corners[at].is_convex - is_convex;
    ring->corners[at].is_convex = is_convex;
}

/* Projects the polygon along the axis nearest to its normal, so that it runs anticlockwise. */
static CornerRing flatten(const Vec3 vertices[], PolygonCorner corners[], int count)
{
    const Vec3 first = vertices[corners[0].vertex];
    Vec3 normal = {0};
    for (int i = 2; i < count; i++) {
        normal = vec_add(normal,
                         vec_cross(vec_sub(vertices[corners[i - 1].vertex], first),
                                   vec_sub(vertices[corners[i].vertex], first)));
    }
    const Vec3 size = vec_abs(normal);
    const int axis = size.x >= greater(size.y, size.z) ? 0 : size.y > size.z ? 1 : 2;
    const double mirror = vec_axis(normal, axis) < 0 ? -1 : 1;
    for (int i = 0; i < count; i++) {
        const Vec3 point = vertices[corners[i].vertex];
        corners[i] = (PolygonCorner){
            corners[i].vertex, .before = (i + count - 1) % count, .after = (i + 1) % count,
            .x = mirror * vec_axis(point, (axis + 1) % 3), .y = vec_axis(point, (axis + 2) % 3)};
    }
    CornerRing ring = {corners, count, count};
    for (int i = 0; i < count; i++) {
        classify(&ring, i);
    }
    return ring;
}

static bool coincide(const PolygonCorner *a, const PolygonCorner *b)
{
    return a->x == b->x && a->y == b->y;
}

/* A face with a hole passes twice through the ends of the cut that leads to it. */
static bool is_ear(const CornerRing *ring, int at)
{
    const PolygonCorner *b = &ring->corners[at];
    const PolygonCorner *a = &ring->corners[b->before];
    const PolygonCorner *c = &ring->corners[b->after];
    if (!b->is_convex) {
        return coincide(a, b) || coincide(b, c) || coincide(c, a);
    }
    /* Rounding can hide that a corner is on the cut, so the triangle is grown a little. */
    const double slack = -1e-9 * turn(a, b, c);
    for (const PolygonCorner *other = &ring->corners[c->after];
         other != a && ring->reflex_count > 0; other = &ring->corners[other->after]) {
        if (!other->is_convex && turn(c, a, other) >= slack && turn(a, b, other) >= 0
            && turn(b, c, other) >= 0 && !coincide(other, a) && !coincide(other, b)
            && !coincide(other, c)) {
            return false;
        }
    }
    return true;
}

/* The first ear at or after corner `at`, or −1 if there is none. */
static int find_ear(const CornerRing *ring, int at)
{
    for (int i = 0; i < ring->count; i++, at = ring->corners[at].after) {
        if (is_ear(ring, at)) {
            return at;
        }
    }
    return -1;
}

static MeshTriangle cut_off(CornerRing *ring, int at)
{
    const PolygonCorner *ear = &ring->corners[at];
    ring->corners[ear->before].after = ear->after;
    ring->corners[ear->after].before = ear->before;
    ring->count--;
    ring->reflex_count -= !ear->is_convex;
    classify(ring, ear->before);
    classify(ring, ear->after);
    return (MeshTriangle){
        {ring->corners[ear->before].vertex, ear->vertex, ring->corners[ear->after].vertex},
        MESH_SHEET};
}

/*
 * A polygon with no ear has no area or crosses itself. It becomes a fan, which at least keeps its
 * edges joined.
 */
void triangulate_polygon(const Vec3 vertices[], PolygonCorner corners[], int count,
                         MeshTriangle triangles[])
{
    CornerRing ring = flatten(vertices, corners, count);
    bool has_ears = true;
    for (int at = 1; ring.count >= 3; at = corners[at].after) {
        const int ear = has_ears && ring.count > 3 ? find_ear(&ring, at) : -1;
        has_ears = ear >= 0;
        at = has_ears ? ear : at;
        *triangles++ = cut_off(&ring, at);
    }
}
