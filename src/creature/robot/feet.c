#include "creature/robot/feet.h"

/* Shares of the distance from the hinge to the furthest vertex. */
#define AT_THE_END 0.8 /* A ball or a link this far out is the foot. */
#define END_FACE 0.97  /* The vertices beyond this are averaged, so a flat end gives its centre. */

typedef struct {
    const Robot *robot;
    int link;
    Vec3 hinge;
} FootSearch;

static bool is_of_foot(const FootSearch *search, int link)
{
    const RobotLink *links = search->robot->links;
    return links[link].part == links[search->link].part
        && link_is_under(search->robot, link, search->link);
}

/* Of the vertices that are at least some distance from the hinge. */
typedef struct {
    Bounds bounds;
    double furthest;
} Extent;

static Extent extent_beyond(const FootSearch *search, double distance)
{
    Extent extent = {bounds_empty(), 0};
    for (int i = search->link; i < search->robot->urdf.link_count; i++) {
        const RobotLink *link = &search->robot->links[i];
        for (const Piece *piece = is_of_foot(search, i) ? link->solid : NULL; piece != NULL;
             piece = piece->next) {
            for (size_t j = 0; j < piece->mesh.vertex_count; j++) {
                const Vec3 point = piece_vertex(link, piece, j);
                if (vec_distance(point, search->hinge) >= distance) {
                    extent.bounds = bounds_union(extent.bounds, (Bounds){point, point});
                    extent.furthest = greater(extent.furthest, vec_distance(point, search->hinge));
                }
            }
        }
    }
    return extent;
}

static double reach_of(const FootSearch *search, RobotFoot foot)
{
    return vec_distance(foot.tip, search->hinge) + foot.radius;
}

static RobotFoot further_of(const FootSearch *search, RobotFoot a, RobotFoot b)
{
    return reach_of(search, b) > reach_of(search, a) ? b : a;
}

/* Of the spheres, and the round ends of the capsules. */
static RobotFoot furthest_ball(const FootSearch *search)
{
    RobotFoot best = {search->hinge, 0};
    for (int i = search->link; i < search->robot->urdf.link_count; i++) {
        const UrdfLink *link = &search->robot->urdf.links[i];
        const UrdfShapes shapes = link->collisions.count > 0 ? link->collisions : link->visuals;
        for (int j = 0; j < 2 * shapes.count && is_of_foot(search, i); j++) {
            const UrdfShape *shape = &shapes.items[j / 2];
            if (shape->kind == URDF_SPHERE || shape->kind == URDF_CAPSULE) {
                const Affine pose = affine_compose(&search->robot->links[i].pose, &shape->origin);
                const Vec3 end = vec(0, 0, (j % 2 == 0 ? 0.5 : -0.5) * shape->length);
                best =
                    further_of(search, best, (RobotFoot){affine_point(&pose, end), shape->radius});
            }
        }
    }
    return best;
}

static RobotFoot furthest_link(const FootSearch *search)
{
    RobotFoot best = {search->hinge, 0};
    for (int i = search->link; i < search->robot->urdf.link_count; i++) {
        if (is_of_foot(search, i)) {
            best = further_of(search, best, (RobotFoot){search->robot->links[i].pose.origin, 0});
        }
    }
    return best;
}

/* A wheel turns without limit, and lies evenly about its axle. */
static bool find_wheel(const FootSearch *search, const Extent *whole, RobotFoot *wheel)
{
    const int part = search->robot->links[search->link].part;
    const UrdfJoint *joint = &search->robot->urdf.links[part].joint;
    const Vec3 axle = basis_to_world(&search->robot->links[part].pose.axes, joint->axis);
    const Vec3 half = vec_flatten(vec_sub(whole->bounds.high, bounds_middle(&whole->bounds)), axle);
    *wheel = (RobotFoot){bounds_middle(&whole->bounds), fabs(half.y)};
    return joint->upper - joint->lower >= 2 * PI
        && vec_length(vec_flatten(vec_sub(wheel->tip, search->hinge), axle)) < 0.1 * wheel->radius;
}

/* A flat foot lies under its ankle, with a heel behind it and a toe in front. */
static bool find_sole(const FootSearch *search, const Extent *whole, RobotFoot *sole)
{
    const Vec3 back = vec_sub(search->hinge, whole->bounds.low);
    const Vec3 front = vec_sub(whole->bounds.high, search->hinge);
    *sole = (RobotFoot){vec(search->hinge.x, whole->bounds.low.y, search->hinge.z), 0};
    return back.y > front.y && back.z + front.z > 1.2 * back.y
        && lesser(back.z, front.z) > 0.3 * greater(back.z, front.z)
        && back.z + front.z > back.x + front.x;
}

RobotFoot robot_find_foot(const Robot *robot, int link)
{
    const FootSearch search = {robot, link, robot->links[robot->links[link].part].pose.origin};
    const Extent whole = extent_beyond(&search, 0);
    RobotFoot foot;
    if (whole.furthest > 0 && find_wheel(&search, &whole, &foot)) {
        return foot;
    }
    const RobotFoot marked = furthest_link(&search);
    const double far = AT_THE_END * greater(whole.furthest, reach_of(&search, marked));
    foot = furthest_ball(&search);
    if (foot.radius > 0 && reach_of(&search, foot) >= far) {
        return foot;
    }
    if (reach_of(&search, marked) >= far) {
        return (RobotFoot){marked.tip, greater(whole.furthest - reach_of(&search, marked), 0)};
    }
    if (find_sole(&search, &whole, &foot)) {
        return foot;
    }
    const Extent end = extent_beyond(&search, END_FACE * whole.furthest);
    const Vec3 outwards =
        vec_unit_or(vec_sub(bounds_middle(&end.bounds), search.hinge), vec(0, 0, 0));
    return (RobotFoot){vec_along(search.hinge, outwards, whole.furthest), 0};
}
