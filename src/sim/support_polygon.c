#include "sim/support_polygon.h"

#include "base/invariant.h"

static PlanePoint flatten(const SupportPolygon *polygon, Vec3 point)
{
    return (PlanePoint){vec_dot(point, polygon->axes.x), vec_dot(point, polygon->axes.z)};
}

static bool turns_left(PlanePoint a, PlanePoint b, PlanePoint c)
{
    return (b.x - a.x) * (c.z - a.z) > (b.z - a.z) * (c.x - a.x);
}

/* Adds a point to a chain that begins at corner `first`, dropping the corners that it hides. */
static void extend(SupportPolygon *polygon, int first, PlanePoint point)
{
    PlanePoint *corners = polygon->corners;
    while (polygon->count >= first + 2
           && !turns_left(corners[polygon->count - 2], corners[polygon->count - 1], point)) {
        polygon->count--;
    }
    corners[polygon->count++] = point;
}

/* Andrew's monotone chain. */
void support_polygon_build(const Vec3 points[], int count, Vec3 up, SupportPolygon *polygon)
{
    ASSERT(count >= 2 && count <= MAX_LEGS);
    polygon->axes = basis_facing(up, vec_perpendicular(up));
    PlanePoint sorted[MAX_LEGS];
    for (int i = 0; i < count; i++) {
        const PlanePoint point = flatten(polygon, points[i]);
        int place = i;
        for (; place > 0; place--) {
            const PlanePoint other = sorted[place - 1];
            if (other.x < point.x || (other.x == point.x && other.z <= point.z)) {
                break;
            }
            sorted[place] = other;
        }
        sorted[place] = point;
    }

    polygon->count = 0;
    for (int i = 0; i < count; i++) {
        extend(polygon, 0, sorted[i]);
    }
    const int turn = polygon->count - 1;
    for (int i = count - 2; i >= 0; i--) {
        extend(polygon, turn, sorted[i]);
    }
    polygon->count--;

    for (int i = 0; i < polygon->count; i++) {
        const PlanePoint from = polygon->corners[i];
        const PlanePoint to = polygon->corners[i + 1];
        const Vec3 inward = vec_unit_or(vec(from.z - to.z, 0, to.x - from.x), vec(1, 0, 0));
        polygon->inward[i] = (PlanePoint){inward.x, inward.z};
    }
}

static double distance2_to_edge(PlanePoint point, PlanePoint from, PlanePoint to)
{
    const Vec3 edge = vec(to.x - from.x, 0, to.z - from.z);
    const Vec3 offset = vec(point.x - from.x, 0, point.z - from.z);
    const double along = vec_dot(offset, edge);
    return vec_length2(
        vec_along(offset, edge, along > 0 ? -lesser(along / vec_length2(edge), 1) : 0));
}

double support_polygon_margin(const SupportPolygon *polygon, Vec3 point)
{
    const PlanePoint at = flatten(polygon, point);
    double inside = HUGE_VAL;
    for (int i = 0; i < polygon->count; i++) {
        const PlanePoint corner = polygon->corners[i];
        const PlanePoint inward = polygon->inward[i];
        inside = lesser(inside, (at.x - corner.x) * inward.x + (at.z - corner.z) * inward.z);
    }
    if (inside > 0 && polygon->count >= 3) {
        return inside;
    }
    double outside2 = HUGE_VAL;
    for (int i = 0; i < polygon->count; i++) {
        outside2 =
            lesser(outside2, distance2_to_edge(at, polygon->corners[i], polygon->corners[i + 1]));
    }
    return 0 - sqrt(outside2);
}
