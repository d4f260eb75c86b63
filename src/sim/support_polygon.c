#include "sim/support_polygon.h"

#include "base/invariant.h"

static Flat flatten(const SupportPolygon *outline, Vec3 point)
{
    return (Flat){vec_dot(point, outline->axes.x), vec_dot(point, outline->axes.z)};
}

static bool turns_left(Flat a, Flat b, Flat c)
{
    return (b.x - a.x) * (c.z - a.z) > (b.z - a.z) * (c.x - a.x);
}

/* Adds a point to a chain that begins at corner `first`, dropping the corners that it hides. */
static void extend(SupportPolygon *outline, int first, Flat point)
{
    Flat *corners = outline->corners;
    while (outline->count >= first + 2
           && !turns_left(corners[outline->count - 2], corners[outline->count - 1], point)) {
        outline->count--;
    }
    corners[outline->count++] = point;
}

/* Andrew's monotone chain. */
void support_polygon_build(const Vec3 points[], int count, Vec3 up, SupportPolygon *outline)
{
    ASSERT(count >= 2 && count <= MAX_LEGS);
    outline->axes = basis_facing(up, vec_perpendicular(up));
    Flat sorted[MAX_LEGS];
    for (int i = 0; i < count; i++) {
        const Flat point = flatten(outline, points[i]);
        int place = i;
        for (; place > 0; place--) {
            const Flat other = sorted[place - 1];
            if (other.x < point.x || (other.x == point.x && other.z <= point.z)) {
                break;
            }
            sorted[place] = other;
        }
        sorted[place] = point;
    }

    outline->count = 0;
    for (int i = 0; i < count; i++) {
        extend(outline, 0, sorted[i]);
    }
    const int turn = outline->count - 1;
    for (int i = count - 2; i >= 0; i--) {
        extend(outline, turn, sorted[i]);
    }
    outline->count--;

    for (int i = 0; i < outline->count; i++) {
        const Flat from = outline->corners[i];
        const Flat to = outline->corners[i + 1];
        const Vec3 inward = vec_unit_or(vec(from.z - to.z, 0, to.x - from.x), vec(1, 0, 0));
        outline->inward[i] = (Flat){inward.x, inward.z};
    }
}

static double distance2_to_edge(Flat point, Flat from, Flat to)
{
    const Vec3 edge = vec(to.x - from.x, 0, to.z - from.z);
    const Vec3 offset = vec(point.x - from.x, 0, point.z - from.z);
    const double along = vec_dot(offset, edge);
    return vec_length2(
        vec_along(offset, edge, along > 0 ? -lesser(along / vec_length2(edge), 1) : 0));
}

double support_polygon_margin(const SupportPolygon *outline, Vec3 point)
{
    const Flat at = flatten(outline, point);
    double inside = HUGE_VAL;
    for (int i = 0; i < outline->count; i++) {
        const Flat corner = outline->corners[i];
        const Flat inward = outline->inward[i];
        inside = lesser(inside, (at.x - corner.x) * inward.x + (at.z - corner.z) * inward.z);
    }
    if (inside > 0 && outline->count >= 3) {
        return inside;
    }
    double outside2 = HUGE_VAL;
    for (int i = 0; i < outline->count; i++) {
        outside2 =
            lesser(outside2, distance2_to_edge(at, outline->corners[i], outline->corners[i + 1]));
    }
    return 0 - sqrt(outside2);
}
