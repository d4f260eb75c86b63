#include "render/raytrace/camera.h"

#include "base/trig.h"

/* The tangent of half the angle of view, across the picture's shorter side. */
#define TAN_HALF_FOV 0.38

/* From the eye to the focus, in radii of the sphere that is shown. */
#define EYE_DISTANCE 3.0

/* The focus lies this share of the body's height under it. */
#define FOCUS_DROP 0.35

/*
 * The camera takes the angle of lowest cost. These are the costs of the whole spider being hidden
 * by terrain or by an obstacle, and of each degree away from the default angle.
 */
#define HILL_COST 40.0
#define OBSTACLE_COST 4.0
#define BEARING_COST 0.008
#define ELEVATION_COST 0.012

/* Closer to straight up or down than this cosine, a picture has no clear top. */
#define MAX_VIEW_COSINE 0.97

/* The seconds to each side, at a tempo of 1, over which the focus and the bearing are averaged. */
#define FOCUS_SMOOTHING 0.4
#define BEARING_SMOOTHING 1.2

/* The eye stays above the terrain by this share of the shown sphere's radius. */
#define EYE_CLEARANCE 0.15

#define OVERVIEW_MARGIN 1.04
#define GLOBE_RANGE 5.0 /* In radii, from its centre. */

/* A scene that is this many times longer along Z than along X is seen from the side. */
#define OBLONG 1.4
#define QUARTER_TURN 90.0

enum { FITTING_ROUNDS = 8, BOX_CORNERS = 8 };

/* In degrees: round from straight ahead towards the right, and up from level. */
typedef struct {
    double bearing, elevation;
} ViewAngle;

static const ViewAngle default_angles[CAMERA_KINDS] = {
    [CAMERA_FOLLOW] = {128, 16}, [CAMERA_SIDE] = {90, 7}, [CAMERA_OVERVIEW] = {-28, 33}};

static const ViewAngle globe_angle = {155, 62}; /* Round from north. */

/* Degrees to try, from the default angle. The side camera never changes its bearing. */
static const double bearing_offsets[] = {0, 20, -20, 48, -45, 96, -75, 130, -100};
static const double elevation_offsets[] = {0, 6, -7, 14, -14, 24, 36, 50, 62};

Ray camera_ray(const Camera *camera, Point point)
{
    const Vec3 local = vec(((camera->width - 1) / 2.0 - point.x) * camera->pixel,
                           ((camera->height - 1) / 2.0 - point.y) * camera->pixel, 1);
    return (Ray){camera->eye,
                 basis_to_world(&camera->basis, vec_scale(local, 1 / vec_length(local))), HUGE_VAL};
}

bool camera_project(const Camera *camera, Vec3 point, Point *projected)
{
    const Vec3 local = basis_to_local(&camera->basis, vec_sub(point, camera->eye));
    if (local.z <= 0) {
        return false;
    }
    *projected = (Point){(camera->width - 1) / 2.0 - local.x / local.z / camera->pixel,
                         (camera->height - 1) / 2.0 - local.y / local.z / camera->pixel};
    return true;
}

static Vec3 direction_of(const Basis *frame, ViewAngle angle)
{
    const SinCos round = sincos_degrees(angle.bearing);
    const SinCos up = sincos_degrees(angle.elevation);
    return basis_to_world(frame, vec(-round.sin * up.cos, up.sin, round.cos * up.cos));
}

static Vec3 eye_of(CameraAim aim)
{
    return vec_along(aim.focus, aim.toward_eye, EYE_DISTANCE * aim.radius);
}

/*
 * The cost of whatever hides `from`. The ray is cast towards the eye, which may be inside a hill or
 * a solid, since a ray does not hit what it starts in.
 */
static double cost_of_line(const World *world, Vec3 from, Vec3 eye)
{
    const Vec3 offset = vec_sub(eye, from);
    Hit hit;
    if (!world_ray(world, &(Ray){from, vec_unit_or(offset, vec(0, 1, 0)), vec_length(offset)},
                   &hit)) {
        return 0;
    }
    return hit.obstacle == HIT_TERRAIN ? HILL_COST : OBSTACLE_COST;
}

/* The body counts for as much as all the legs, each judged by its knee and its last bone. */
static double cost_of_view(const World *world, const Pose *pose, CameraAim aim)
{
    const Vec3 eye = eye_of(aim);
    double legs = 0;
    for (int leg = 0; leg < pose->leg_count; leg++) {
        const Vec3 *tip = &pose->legs[leg].joints[pose->legs[leg].bone_count];
        legs += cost_of_line(world, pose->legs[leg].joints[1], eye) / 2
            + cost_of_line(world, vec_lerp(tip[0], tip[-1], 0.5), eye) / 2;
    }
    Vec3 ground;
    const Vec3 up = world_up(world, aim.focus);
    const bool is_buried = world_terrain_at(world, eye, &ground)
        && vec_dot(vec_sub(eye, ground), up) < EYE_CLEARANCE * aim.radius;
    const bool is_steep = fabs(vec_dot(aim.toward_eye, up)) > MAX_VIEW_COSINE;
    return (cost_of_line(world, pose->position, eye) + legs / pose->leg_count) / 2
        + (is_buried || is_steep ? HILL_COST : 0);
}

/* How far from the body's centre, as seen from above, the furthest foot rests. */
static double stance_radius(const SpiderDef *def)
{
    if (def->legs == NULL) {
        return sqrt(square(def->body_width) + square(def->body_length)) + def->handle_distance;
    }
    double radius = 0;
    for (const LegDef *leg = def->legs; leg < def->legs + def->leg_count; leg++) {
        radius = greater(radius, sqrt(square(leg->rest.x) + square(leg->rest.z)));
    }
    return radius;
}

/*
 * The sphere that holds the spider. Its radius comes from the spider's settings, and grows only if
 * the pose sticks out, so that the picture does not zoom with each step.
 */
static CameraAim frame_spider(const SpiderDef *def, const Pose *pose)
{
    CameraAim aim = {.focus = vec_along(pose->position, pose->up, -FOCUS_DROP * pose->height),
                     .tempo = def->tempo};
    const double span = stance_radius(def) + def->step_gap / 2;
    aim.radius = greater(sqrt(square(span) + square((1 - FOCUS_DROP) * def->body_default_height)),
                         vec_length(def->body_box) / 2 + FOCUS_DROP * fabs(pose->height));
    for (int leg = 0; leg < pose->leg_count; leg++) {
        for (int joint = 0; joint <= pose->legs[leg].bone_count; joint++) {
            aim.radius =
                greater(aim.radius, vec_distance(pose->legs[leg].joints[joint], aim.focus));
        }
    }
    return aim;
}

CameraAim camera_aim(CameraKind kind, const World *world, const SpiderDef *def, const Pose *pose)
{
    const Basis frame = basis_facing(pose->up, pose->basis.z);
    const ViewAngle preferred = default_angles[kind];
    CameraAim aim = frame_spider(def, pose);
    CameraAim best = aim;
    double best_cost = HUGE_VAL;
    for (size_t i = 0; i < (kind == CAMERA_SIDE ? 1 : COUNT_OF(bearing_offsets)); i++) {
        for (size_t j = 0; j < COUNT_OF(elevation_offsets); j++) {
            aim.toward_eye = direction_of(&frame,
                                          (ViewAngle){preferred.bearing + bearing_offsets[i],
                                                      preferred.elevation + elevation_offsets[j]});
            double cost = BEARING_COST * fabs(bearing_offsets[i])
                + ELEVATION_COST * fabs(elevation_offsets[j]);
            cost += cost < best_cost ? cost_of_view(world, pose, aim) : 0;
            if (cost < best_cost) {
                best_cost = cost;
                best = aim;
            }
        }
    }
    return best;
}

CameraAim camera_smooth_aim(const CameraAim aims[], const double times[], int count, int index)
{
    CameraAim sum = {.radius = 0};
    double focus_weights = 0;
    double weights = 0;
    for (int i = 0; i < count; i++) {
        const double apart = fabs(times[i] - times[index]) / aims[index].tempo;
        const double focus_weight = smoothstep(1 - apart / FOCUS_SMOOTHING);
        const double weight = smoothstep(1 - apart / BEARING_SMOOTHING);
        sum.focus = vec_along(sum.focus, aims[i].focus, focus_weight);
        sum.toward_eye = vec_along(sum.toward_eye, aims[i].toward_eye, weight);
        sum.radius += aims[i].radius * weight;
        focus_weights += focus_weight;
        weights += weight;
    }
    return (CameraAim){vec_scale(sum.focus, 1 / focus_weights), sum.radius / weights,
                       vec_unit_or(sum.toward_eye, aims[index].toward_eye), aims[index].tempo};
}

static Camera look_at(const World *world, Vec3 eye, Vec3 focus, int width, int height)
{
    const Vec3 forward = vec_unit_or(vec_sub(focus, eye), vec(0, 0, 1));
    const Vec3 top =
        vec_unit_or(vec_flatten(world_up(world, focus), forward), vec_perpendicular(forward));
    return (Camera){eye,
                    {vec_cross(top, forward), top, forward},
                    vec_distance(eye, focus),
                    2 * TAN_HALF_FOV / lesser(width, height),
                    width,
                    height};
}

Camera camera_close(const World *world, CameraAim aim, int width, int height)
{
    Vec3 eye = eye_of(aim);
    Vec3 ground;
    if (world_terrain_at(world, eye, &ground)) {
        const Vec3 up = world_up(world, eye);
        const double lack = EYE_CLEARANCE * aim.radius - vec_dot(vec_sub(eye, ground), up);
        eye = vec_along(eye, up, greater(lack, 0));
    }
    return look_at(world, eye, aim.focus, width, height);
}

/* In the camera's space, and in units at its range: the rectangle that the corners fill. */
static Bounds outline_of(const Camera *camera, Bounds bounds)
{
    Bounds outline = {vec(HUGE_VAL, HUGE_VAL, 0), vec(-HUGE_VAL, -HUGE_VAL, 0)};
    for (int i = 0; i < BOX_CORNERS; i++) {
        const Vec3 corner =
            vec((i & 1 ? bounds.high : bounds.low).x, (i & 2 ? bounds.high : bounds.low).y,
                (i & 4 ? bounds.high : bounds.low).z);
        const Vec3 local = basis_to_local(&camera->basis, vec_sub(corner, camera->eye));
        const Vec3 seen = vec_scale(vec(local.x, local.y, 0), camera->range / local.z);
        outline = bounds_union(outline, (Bounds){seen, seen});
    }
    return outline;
}

/* Places the eye well back, turns it until the bounds are centred, and then zooms to fit. */
Camera camera_overview(const World *world, Bounds bounds, int width, int height)
{
    CameraAim aim = {.focus = vec_lerp(bounds.low, bounds.high, 0.5),
                     .radius = vec_distance(bounds.low, bounds.high) / 2};
    const Basis frame = basis_facing(world_up(world, aim.focus), vec(0, 0, 1));
    const Vec3 extent = vec_sub(bounds.high, bounds.low);
    ViewAngle angle = default_angles[CAMERA_OVERVIEW];
    angle.bearing += extent.z > OBLONG * extent.x ? QUARTER_TURN : 0;
    aim.toward_eye = direction_of(&frame, angle);
    const Vec3 eye = eye_of(aim);
    Camera camera = look_at(world, eye, aim.focus, width, height);
    for (int round = 0; round < FITTING_ROUNDS; round++) {
        const Bounds outline = outline_of(&camera, bounds);
        const Vec3 middle = vec_lerp(outline.low, outline.high, 0.5);
        aim.focus = vec_add(aim.focus, basis_to_world(&camera.basis, middle));
        camera = look_at(world, eye, aim.focus, width, height);
    }
    const Bounds outline = outline_of(&camera, bounds);
    const Vec3 size = vec_sub(outline.high, outline.low);
    camera.pixel = OVERVIEW_MARGIN * greater(size.x / width, size.y / height) / camera.range;
    return camera;
}

Camera camera_globe(double radius, const Basis *place, int width, int height)
{
    const Vec3 forward = vec_negate(direction_of(place, globe_angle));
    const Vec3 top = vec_unit_or(vec_flatten(place->z, forward), place->z);
    const double half = OVERVIEW_MARGIN / sqrt(square(GLOBE_RANGE) - 1);
    return (Camera){vec_scale(forward, -GLOBE_RANGE * radius),
                    {vec_cross(top, forward), top, forward},
                    GLOBE_RANGE * radius,
                    2 * half / lesser(width, height),
                    width,
                    height};
}
