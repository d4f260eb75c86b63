#include "walker/nav/wall_slide.h"

/* The room that is kept between the body's box and a wall, as a share of a leg's length. */
#define WALL_STANDOFF 0.3

/*
 * How far the whiskers reach beside the box, as shares of a leg's length. It takes the narrow way,
 * as through a door, only if that is this many times as fast.
 */
#define WIDE_SPREAD 0.28
#define NARROW_SPREAD 0.15
#define NARROW_GAIN 3.0

/* How far a wall may lean away above and below the body, as a share of a leg's length. */
#define WALL_LEAN 0.3

/* The share of `acceleration` with which it brakes for a wall. */
#define WALL_BRAKING 0.6

/* A spider that can climb goes up a wall, and not along it, if it meets that within this cosine. */
#define HEAD_ON_COSINE 0.7

/* It stops if walls leave it less than this share of its speed. */
#define MIN_SLIDE 0.05

/* A share of a speed that is only rounding. */
#define ROUNDING 1e-9

/* The whiskers' tips, as shares of their greatest length and spread. */
static const struct {
    double ahead, aside;
} whiskers[] = {{1, 0},    {1, 0.5},   {1, -0.5}, {1, 1},   {1, -1},
                {0.55, 1}, {0.55, -1}, {0.2, 1},  {0.2, -1}};

/*
 * Each round adds only the nearest wall, since the faces of one pillar would otherwise shut the
 * spider in. The next feels along that, for a corner.
 */
enum { MAX_WALLS = 3 };

typedef struct {
    Vec3 toward;      /* A level unit vector. */
    double top_speed; /* In that direction. */
} Wall;

typedef struct {
    const World *world;
    const Rig *rig;
    const PathState *from;
    const BodyClearance *clearance;
    bool is_wary;
    double time;
    Wall walls[MAX_WALLS];
    int count;
    bool has_touched;
} WallSensor;

/* How far the body's box extends in a level direction. */
static double box_extent(const WallSensor *sensor, Vec3 direction)
{
    const PathState *from = sensor->from;
    const Vec3 size = sensor->rig->def.body_box;
    return (fabs(vec_dot(direction, from->forward)) * size.z
            + fabs(vec_dot(direction, vec_cross(from->up, from->forward))) * size.x)
        / 2;
}

static bool meets_steep_face(const WallSensor *sensor, double level, Vec3 direction, double length,
                             Hit *hit)
{
    rig_spend(sensor->rig, WORK_RAY);
    return world_ray(sensor->world, &(Ray){path_point(sensor->from, level), direction, length}, hit)
        && (!hit->ground
            || vec_dot(hit->normal, sensor->from->up) < sensor->rig->min_ground_cosine);
}

static bool touches_wall(const WallSensor *sensor, Vec3 direction, double length, Hit *hit)
{
    const SpiderDef *def = &sensor->rig->def;
    const double level = sensor->clearance->level;
    const double low = sensor->clearance->floor + def->body_min_height;
    const double high = sensor->clearance->floor + def->body_max_height - def->body_box.y / 2;
    if (sensor->is_wary) {
        return meets_steep_face(sensor, level, direction, length, hit)
            || meets_steep_face(sensor, low, direction, length, hit)
            || meets_steep_face(sensor, level + def->body_box.y / 2, direction, length, hit);
    }
    if (!meets_steep_face(sensor, level, direction, length, hit)) {
        return false;
    }
    const double further = hit->distance + WALL_LEAN * sensor->rig->reach;
    Hit other;
    return meets_steep_face(sensor, low, direction, further, &other)
        && meets_steep_face(sensor, high, direction, further, &other);
}

/* False for a wall that it is to climb. */
static bool measure_wall(const WallSensor *sensor, const Hit *hit, Vec3 ahead, Wall *wall)
{
    const Rig *rig = sensor->rig;
    const PathState *from = sensor->from;
    const Vec3 toward = vec_unit_or(vec_flatten(vec_negate(hit->normal), from->up), ahead);
    const double room = vec_dot(vec_sub(hit->point, from->origin), toward)
        - box_extent(sensor, toward) - WALL_STANDOFF * rig->reach;
    *wall =
        (Wall){toward,
               speed_to_brake_from(WALL_BRAKING * rig->def.acceleration,
                                   vec_dot(path_velocity(from), toward), sensor->time, room, 0)};
    return sensor->is_wary || !hit->ground || vec_dot(toward, ahead) <= HEAD_ON_COSINE
        || !has_ability(&rig->def.when_blocked, ABILITY_CLIMB);
}

/* Finds the nearest wall that `velocity` is too fast for. */
static bool feel_ahead(WallSensor *sensor, Vec3 velocity, double side_room, Wall *nearest)
{
    const Rig *rig = sensor->rig;
    const PathState *from = sensor->from;
    const Vec3 normal = sensor->clearance->floor_normal;
    const double speed = greater(vec_length(velocity), from->speed);
    const Vec3 ahead = vec_unit_or(velocity, from->forward);
    const Vec3 aside = vec_cross(from->up, ahead);
    const double length = box_extent(sensor, ahead)
        + (WALL_STANDOFF + 2 * ROUTE_SPACING) * rig->reach
        + square(speed) / (2 * WALL_BRAKING * rig->def.acceleration);
    const double spread = box_extent(sensor, aside) + side_room * rig->reach;
    double least = HUGE_VAL;
    for (size_t i = 0; i < COUNT_OF(whiskers); i++) {
        const Vec3 level = vec_along(vec_scale(ahead, whiskers[i].ahead * length), aside,
                                     whiskers[i].aside * spread);
        const Vec3 tip =
            vec_along(level, from->up, -vec_dot(level, normal) / vec_dot(from->up, normal));
        Hit hit;
        Wall wall;
        if (!touches_wall(sensor, vec_unit_or(tip, ahead), vec_length(tip), &hit)
            || !measure_wall(sensor, &hit, ahead, &wall)) {
            continue;
        }
        sensor->has_touched = true;
        if (hit.distance < least
            && vec_dot(velocity, wall.toward) > wall.top_speed + ROUNDING * speed) {
            least = hit.distance;
            *nearest = wall;
        }
    }
    return least < HUGE_VAL;
}

/* Slides along each wall in turn, and then slows for any that this has turned it back into. */
static Vec3 slide(const WallSensor *sensor, Vec3 velocity)
{
    const Wall *end = sensor->walls + sensor->count;
    const double rounding = ROUNDING * vec_length(velocity);
    for (const Wall *wall = sensor->walls; wall < end; wall++) {
        velocity = vec_along(velocity, wall->toward,
                             lesser(wall->top_speed - vec_dot(velocity, wall->toward), 0));
    }
    for (const Wall *wall = sensor->walls; wall < end; wall++) {
        const double closing = vec_dot(velocity, wall->toward);
        velocity = vec_scale(velocity,
                             closing > wall->top_speed + rounding ? wall->top_speed / closing : 1);
    }
    return velocity;
}

static Vec3 free_velocity(WallSensor *sensor, Vec3 wanted, double side_room)
{
    Vec3 velocity = wanted;
    sensor->count = 0;
    while (sensor->count < MAX_WALLS
           && feel_ahead(sensor, velocity, side_room, &sensor->walls[sensor->count])) {
        sensor->count++;
        velocity = slide(sensor, wanted);
    }
    const bool is_stopped =
        vec_length(velocity) < MIN_SLIDE * vec_length(wanted) || vec_dot(velocity, wanted) < 0;
    return is_stopped ? vec(0, 0, 0) : velocity;
}

bool wall_slide(const World *world, const Rig *rig, const PathState *from,
                const BodyClearance *clearance, bool is_wary, double time, Vec3 *velocity)
{
    if (clearance->is_estimate || vec_length2(*velocity) == 0) {
        return false;
    }
    WallSensor sensor = {world, rig, from, clearance, is_wary, time, .count = 0};
    const Vec3 wanted = *velocity;
    *velocity = free_velocity(&sensor, wanted, WIDE_SPREAD);
    const double enough = NARROW_GAIN * vec_dot(*velocity, wanted);
    if (enough < vec_length2(wanted)) {
        const Vec3 narrow = free_velocity(&sensor, wanted, NARROW_SPREAD);
        *velocity = vec_dot(narrow, wanted) > enough ? narrow : *velocity;
    }
    return sensor.has_touched;
}
