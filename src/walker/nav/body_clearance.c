#include "walker/nav/body_clearance.h"

#include "walker/nav/floor_plane.h"

/* The space kept free all round the body, as a share of a leg's length. */
#define BODY_MARGIN 0.008

/*
 * How far the body's level may change before its footholds are sought again, as a share of a leg's
 * length.
 */
#define FOOTHOLD_REUSE_DISTANCE 0.05

/*
 * The slope bound's extra radius, so that it holds between samples, as a share of a leg's length.
 */
#define SLOPE_BOUND_MARGIN 0.35

/* How much lower than its box needs the body goes under a roof, as a share of a leg's length. */
#define KNEE_ROOM 0.08

/* The space beside the hips that the body rises to get, if it can, as a share of a leg's length. */
#define HIP_ROOM 0.14

/* The spacing of the levels that a quick query tries, as a share of a leg's length. */
#define QUICK_LEVEL_STEP 0.09

/*
 * The distance by which the tilt lags behind the floor's on the move, as a share of a leg's length.
 */
#define TILT_DISTANCE 0.2

/* The steepest rise over run on which the floor may be estimated. */
#define EASY_SLOPE 1.1

/* How much of a squeeze is released for each unit of travel. */
#define SQUEEZE_RELEASE 0.15

/* The same lag for a body that stands still, in seconds. */
#define TILT_TIME 0.5

/*
 * The cap on the levels tried in one direction, and the rounds in which a standing body's tilt and
 * footholds converge.
 */
enum { MAX_LEVELS_TRIED = 200, STANDING_ROUNDS = 4 };

typedef struct {
    const World *world;
    const Rig *rig;
    const PathState *path_state;
    const BodyClearance *before; /* NULL if there is no previous sample. */
    double sway; /* How far the box's corners swing out between this place and the last. */
    FloorPlane plane;
    BlockReason block; /* Why the best level so far failed. */
    double widening;   /* Of the box, on either side. */
} ClearanceQuery;

Posture clearance_posture(const BodyClearance *clearance, const PathState *path_state, double level)
{
    /* The forward axis is projected along up into the body's plane, which keeps the heading. */
    const double tip = vec_dot(path_state->forward, clearance->body_up)
        / vec_dot(path_state->up, clearance->body_up);
    return (Posture){.position = path_point(path_state, level),
                     .basis = basis_facing(clearance->body_up,
                                           vec_along(path_state->forward, path_state->up, -tip)),
                     .up = path_state->up,
                     .height = level - clearance->floor,
                     .floor_normal = clearance->floor_normal,
                     .climbing = path_state->climbing,
                     .squeeze = {clearance->squeeze[0], clearance->squeeze[1]},
                     .slope_bound = clearance->slope_bound};
}

Box body_box(const Rig *rig, const Posture *posture, double margin)
{
    return (Box){.center = posture->position,
                 .basis = posture->basis,
                 .half = vec_along(vec(margin, margin, margin), rig->def.body_box, 0.5)};
}

static FloorPlane find_floor(const ClearanceQuery *query, const BodyClearance *clearance,
                             double level)
{
    const bool may_straddle = clearance->straddles || query->before == NULL;
    return floor_plane_find(query->world, query->rig, query->path_state, clearance, level,
                            may_straddle);
}

/* How far the box can go from its level towards `end`, as a level. */
static double free_until(const ClearanceQuery *query, Box box, double level, double end)
{
    box.sweep = vec_scale(query->path_state->up, end - level);
    rig_spend(query->rig, 2 * WORK_BOX_TEST);
    return lerp(level, end, world_free_sweep(query->world, &box));
}

/* Free ranges that are further apart than this have something between them. */
static bool connects(const Rig *rig, const BodyClearance *before, const BodyClearance *clearance)
{
    const double slack = rig->def.body_box.y / 2;
    return clearance->lowest <= before->highest + slack
        && before->lowest <= clearance->highest + slack;
}

/* Fills in `clearance` if the body can be carried at `level`. */
static bool try_level(ClearanceQuery *query, double level, BodyClearance *clearance)
{
    const Rig *rig = query->rig;
    const Posture posture = clearance_posture(clearance, query->path_state, level);
    Box box = body_box(rig, &posture, BODY_MARGIN * rig->reach);
    box.half = vec_add(box.half, vec(query->sway + query->widening, 0, query->sway));
    rig_spend(rig, WORK_BOX_TEST);
    if (world_meets_box(query->world, &box)) {
        return false;
    }
    FloorPlane plane = query->plane;
    /* Near an obstacle, a small move of the hips can put a knee in it. */
    const double same_hip =
        has_slope_bound(&clearance->slope_bound) ? FOOTHOLD_REUSE_DISTANCE * rig->reach : 0;
    if (!plane.found || fabs(level - plane.level) > same_hip) {
        plane = find_floor(query, clearance, level);
    }
    if (!plane.found) {
        query->block = BLOCK_NO_FOOTHOLD;
        return false;
    }
    const double lowest = plane.floor + rig->def.body_min_height;
    const double highest = plane.floor + rig->def.body_max_height;
    if (level < lowest - 1e-9 || level > highest + 1e-9) {
        return false;
    }
    BodyClearance found = *clearance;
    found.floor = plane.floor;
    found.level = level;
    found.on_ramp = false;
    found.strain = plane.strain;
    found.straddles = plane.straddles;
    found.easy = greater(plane.easy, level);
    found.lowest = free_until(query, box, level, lowest);
    found.highest = free_until(query, box, level, highest);
    if (query->before != NULL && !connects(rig, query->before, &found)) {
        return false;
    }
    *clearance = found;
    return true;
}

/* Steps from the default height to `end`, which is tried too. */
static bool search_towards(ClearanceQuery *query, double end, BodyClearance *clearance)
{
    const SpiderDef *def = &query->rig->def;
    const double range = fabs(end - def->body_default_height);
    const double step = greater(def->body_height_step,
                                clearance->quick ? QUICK_LEVEL_STEP * query->rig->reach
                                                 : range / (double)MAX_LEVELS_TRIED);
    for (int i = 1; (i - 1) * step < range; i++) {
        const double height = approach(def->body_default_height, end, i * step);
        if (try_level(query, clearance->floor + height, clearance)) {
            return true;
        }
    }
    return false;
}

/* Legs get hooked on a block that they squeeze past, so the body goes over one that is close. */
static bool rise_for_hips(const ClearanceQuery *query, BodyClearance *clearance)
{
    const Rig *rig = query->rig;
    if (has_slope_bound(&clearance->slope_bound) || query->path_state->climbing) {
        return false;
    }
    ClearanceQuery wide = *query;
    wide.widening =
        greater(rig->def.body_width + HIP_ROOM * rig->reach - rig->def.body_box.x / 2, 0);
    const Posture posture = clearance_posture(clearance, wide.path_state,
                                              clearance->floor + rig->def.body_default_height);
    Box beside = body_box(rig, &posture, BODY_MARGIN * rig->reach);
    Box across = beside; /* What stands across the way, at a slant too, may be ducked under. */
    beside.half.x += wide.widening;
    across.half.z += rig->reach / 2;
    return world_meets_box(wide.world, &beside) && !world_meets_box(wide.world, &across)
        && search_towards(&wide, rig->def.body_max_height, clearance);
}

/* Knees that must be threaded under a roof one by one bring the body to a halt. */
static void make_room_for_knees(ClearanceQuery *query, BodyClearance *clearance)
{
    const Rig *rig = query->rig;
    const double min_level =
        clearance->floor + rig->def.body_min_height + FOOTHOLD_REUSE_DISTANCE * rig->reach / 2;
    const double level = greater(clearance->level - KNEE_ROOM * rig->reach, min_level);
    if (level < clearance->level) {
        try_level(query, level, clearance);
    }
}

static bool mark_rise(BodyClearance *clearance)
{
    clearance->height_mode = HEIGHT_MODE_RISE;
    clearance->lowest = clearance->level;
    return true;
}

/* The default height, then lower ones, then higher ones. */
static bool choose_level(ClearanceQuery *query, BodyClearance *clearance)
{
    const SpiderDef *def = &query->rig->def;
    if (rise_for_hips(query, clearance)) {
        return mark_rise(clearance);
    }
    if (try_level(query, clearance->floor + def->body_default_height, clearance)) {
        clearance->height_mode = HEIGHT_MODE_LEVEL;
        return true;
    }
    const bool only_lacks_footholds =
        query->block == BLOCK_NO_FOOTHOLD && clearance->height_mode != HEIGHT_MODE_RISE;
    if (search_towards(query, def->body_min_height, clearance)) {
        if (query->block == BLOCK_NO_ROOM) {
            make_room_for_knees(query, clearance);
        }
        clearance->height_mode = HEIGHT_MODE_DUCK;
        clearance->highest = clearance->level;
        return true;
    }
    /* Rising draws the feet in, but it is no use to do that only to get nearer to a drop. */
    BodyClearance risen = *clearance;
    if (!search_towards(query, def->body_max_height, &risen)
        || (only_lacks_footholds
            && risen.floor <= clearance->floor + BODY_MARGIN * query->rig->reach)) {
        return false;
    }
    *clearance = risen;
    return mark_rise(clearance);
}

static bool find_level(ClearanceQuery *query, BodyClearance *clearance)
{
    const bool found = choose_level(query, clearance);
    clearance->own_lowest = clearance->lowest;
    clearance->own_highest = clearance->highest;
    return found;
}

/* Takes the fitted plane's floor, and moves the tilt `share` of the way towards the plane's. */
static void follow_floor(const ClearanceQuery *query, double share, BodyClearance *clearance)
{
    ASSERT(share >= 0 && share <= 1);
    const PathState *path_state = query->path_state;
    const FloorPlane *plane = &query->plane;
    const Vec3 up = path_state->up;
    const Vec3 rolled = vec_along(up, vec_cross(up, path_state->forward), -plane->rise_left);
    const Vec3 normal = vec_unit_or(vec_along(rolled, path_state->forward, -plane->rise_ahead), up);
    const Vec3 followed = query->rig->leg_count > 2 ? normal : vec_unit_or(rolled, up);
    const Vec3 body_up = vec_unit_or(vec_lerp(up, followed, query->rig->def.body_tilt), up);

    clearance->settled = vec_distance2(clearance->body_up, body_up) < 1e-12
        && vec_distance2(clearance->floor_normal, normal) < 1e-12;
    clearance->floor = plane->floor;
    clearance->floor_normal =
        vec_unit_or(vec_lerp(clearance->floor_normal, normal, sqrt(share)), up);
    clearance->body_up = vec_unit_or(vec_lerp(clearance->body_up, body_up, share), up);
    ASSERT(has_unit_length(clearance->floor_normal) && has_unit_length(clearance->body_up));
}

double clearance_radius(const Rig *rig)
{
    return rig->hip_span + (1 + SLOPE_BOUND_MARGIN) * rig->longest_leg + rig->def.leg_radius;
}

static SlopeBound find_slope_bound(const World *world, const Rig *rig, const PathState *path_state,
                                   double level)
{
    return world_slope_bound(world, path_point(path_state, level), clearance_radius(rig));
}

/* A climber's floor is as far below it as the nearest ground is, and its tilt turns with its up. */
static bool turn_with_up(const World *world, const Rig *rig, const PathState *from,
                         const PathState *path_state, BodyClearance *clearance)
{
    const Vec3 body = path_point(path_state, clearance->level);
    Vec3 nearest;
    if (!world_nearest_ground(world, body, rig->reach, &nearest)) {
        return false;
    }
    clearance->floor = clearance->level - vec_distance(body, nearest);
    clearance->floor_normal = path_state->up;
    clearance->body_up =
        vec_unit_or(vec_add(clearance->body_up, vec_sub(path_state->up, from->up)), path_state->up);
    clearance->slope_bound = no_slope_bound();
    return true;
}

/* How far a plate gets to one side, as a share of rig_full_width(); or `otherwise` if it starts in
 * something. */
static double free_width(const World *world, const Rig *rig, Box plate, double side,
                         double otherwise)
{
    if (world_meets_box(world, &plate)) {
        return otherwise;
    }
    plate.sweep = vec_scale(plate.basis.x, side * rig_full_width(rig));
    return world_free_sweep(world, &plate);
}

/*
 * Sweeps a plate out to each side. A wall stops it both at the body's level, unlike a step, and at
 * the lowest level, unlike a roof. A wall that has been passed lets go slowly, since legs trail.
 */
static void find_squeeze(const World *world, const Rig *rig, const PathState *path_state,
                         double travel, BodyClearance *clearance)
{
    const Posture posture = clearance_posture(clearance, path_state, clearance->level);
    Box plate = body_box(rig, &posture, 0);
    plate.half = vec(0, plate.half.y / 2, greater(plate.half.z, rig->hip_length));
    Box low = plate;
    low.center = path_point(path_state, clearance->floor + rig->def.body_min_height);
    const bool has_walls = posture_is_on_rough_ground(&posture) && !posture.climbing;
    for (int side = 0; side < 2; side++) {
        double width = has_walls ? free_width(world, rig, plate, slot_side(side), 1) : 1;
        width = width < 1 ? greater(width, free_width(world, rig, low, slot_side(side), 0)) : 1;
        const double held =
            posture.climbing ? 0 : clearance->squeeze[side] - SQUEEZE_RELEASE * travel;
        clearance->squeeze[side] = greater(rig_full_width(rig) * (1 - width), held);
    }
}

/* How far the tilt moves towards the floor's from one state to the next. */
static double tilt_share(const Rig *rig, const PathState *from, const PathState *to,
                         double distance, double turned)
{
    const double lag = (distance + turned * rig->span) / (TILT_DISTANCE * rig->reach)
        + (to->time - from->time) / TILT_TIME;
    return lag / (1 + lag);
}

BlockReason clearance_next(const World *world, const Rig *rig, const PathState *from,
                           const BodyClearance *before, const PathState *path_state,
                           BodyClearance *clearance)
{
    const Vec3 moved = vec_sub(path_state->origin, from->origin);
    const double distance = vec_length(moved);
    const double turned = vec_distance(path_state->forward, from->forward);
    *clearance = *before;
    if (distance == 0 && turned == 0 && path_state->pitch_rate == 0 && before->settled) {
        return BLOCK_NONE;
    }
    clearance->is_estimate = false;
    clearance->slope_bound = find_slope_bound(world, rig, path_state, before->level);
    const double rise = path_state->climbing
        ? 0
        : -vec_dot(moved, before->floor_normal) / vec_dot(path_state->up, before->floor_normal);
    clearance->floor += rise;
    if ((path_state->climbing || from->climbing)
        && !turn_with_up(world, rig, from, path_state, clearance)) {
        return BLOCK_NO_FOOTHOLD;
    }

    const double corner = greater(rig->def.body_box.x, rig->def.body_box.z) / 2;
    ClearanceQuery query = {
        world, rig, path_state, before, turned * corner / 2, .block = BLOCK_NO_ROOM};
    query.plane = find_floor(&query, clearance, before->level + rise);
    const Vec3 held_up = clearance->body_up;

    const double share = tilt_share(rig, from, path_state, distance, turned);
    follow_floor(&query, share, clearance);

    /* In a tight place, the tilt gives way: it stays as it was, or eases towards level. */
    const Vec3 tilts[] = {clearance->body_up, held_up,
                          vec_unit_or(vec_lerp(held_up, path_state->up, share), path_state->up)};
    for (size_t i = 0; i < (clearance->quick ? 1 : COUNT_OF(tilts)); i++) {
        if (i > 0 && vec_distance2(tilts[i], tilts[i - 1]) < 1e-12) {
            continue;
        }
        clearance->body_up = tilts[i];
        if (find_level(&query, clearance)) {
            if (rig->is_thick) {
                find_squeeze(world, rig, path_state, distance, clearance);
            }
            return BLOCK_NONE;
        }
    }
    return query.block;
}

/* Whether the body is free at its default height, and every leg has a foothold, on any such ground.
 */
static bool is_easy_ground(const Rig *rig, const SlopeBound *slope_bound)
{
    const Vec3 half = vec_scale(rig->def.body_box, 0.5);
    const double slope2 = square(slope_bound->slope);
    return !rig->has_hinges && slope_bound->slope <= EASY_SLOPE
        && square(rig->min_ground_cosine) * (1 + slope2) < 1
        && slope2 * (square(half.x) + square(half.z))
        < square(greater(rig->def.body_default_height - half.y, 0));
}

static bool estimate_on_open_ground(const World *world, const Rig *rig, const PathState *from,
                                    const PathState *path_state, BodyClearance *clearance)
{
    if (path_state->climbing || from->climbing || !is_easy_ground(rig, &clearance->slope_bound)) {
        return false;
    }
    const SlopeBound slope_bound = find_slope_bound(world, rig, path_state, clearance->level);
    ClearanceQuery query = {world, rig, path_state, .plane.found = false};
    if (!is_easy_ground(rig, &slope_bound)
        || !floor_plane_estimate(world, rig, path_state, &query.plane)) {
        return false;
    }
    const double share =
        tilt_share(rig, from, path_state, vec_distance(path_state->origin, from->origin),
                   vec_distance(path_state->forward, from->forward));
    *clearance = (BodyClearance){.floor_normal = clearance->floor_normal,
                                 .body_up = clearance->body_up,
                                 .easy = query.plane.floor + rig->def.body_max_height,
                                 .slope_bound = slope_bound,
                                 .is_estimate = true};
    follow_floor(&query, share, clearance);
    clearance->level = clearance->floor + rig->def.body_default_height;
    clearance->lowest = clearance->own_lowest = clearance->floor + rig->def.body_min_height;
    clearance->highest = clearance->own_highest = clearance->floor + rig->def.body_max_height;
    return true;
}

BlockReason clearance_next_quickly(const World *world, const Rig *rig, const PathState *from,
                                   const BodyClearance *before, const PathState *path_state,
                                   BodyClearance *clearance)
{
    *clearance = *before;
    if (estimate_on_open_ground(world, rig, from, path_state, clearance)) {
        return BLOCK_NONE;
    }
    BodyClearance hasty = *before;
    hasty.quick = !path_state->climbing; /* Footholds round an edge are few. */
    const BlockReason block = clearance_next(world, rig, from, &hasty, path_state, clearance);
    clearance->quick = false;
    /* A path may have left it among footholds that the quick test misses, with no way out. */
    BodyClearance unused;
    const bool is_cornered = block == BLOCK_NO_FOOTHOLD && hasty.quick
        && (from->speed == 0
            || clearance_next(world, rig, from, &hasty, from, &unused) != BLOCK_NONE);
    return is_cornered ? clearance_next(world, rig, from, before, path_state, clearance) : block;
}

/* A long body cannot reach a slope while it is level, so it starts from the slope of the ground
 * under it. */
static void guess_slope(ClearanceQuery *query, const BodyClearance *clearance)
{
    const Rig *rig = query->rig;
    const PathState *path_state = query->path_state;
    const Ray ray = {path_point(path_state, clearance->floor + rig->def.body_min_height),
                     vec_negate(path_state->up), rig->reach};
    Hit hit;
    if (world_ray(query->world, &ray, &hit)
        && vec_dot(hit.normal, path_state->up) > rig->min_ground_cosine) {
        const Vec3 tilt = vec_scale(hit.normal, -1 / vec_dot(hit.normal, path_state->up));
        query->plane.rise_left = vec_dot(tilt, vec_cross(path_state->up, path_state->forward));
        query->plane.rise_ahead = vec_dot(tilt, path_state->forward);
    }
}

/* A round of clearance_standing() that changes none of these would be followed by its like. */
static bool has_same_floor(const BodyClearance *a, const BodyClearance *b)
{
    return a->floor == b->floor && vec_equals(a->floor_normal, b->floor_normal)
        && vec_equals(a->body_up, b->body_up);
}

BlockReason clearance_standing(const World *world, const Rig *rig, const PathState *path_state,
                               double floor, BodyClearance *clearance)
{
    const SpiderDef *def = &rig->def;
    *clearance = (BodyClearance){.floor = floor,
                                 .floor_normal = path_state->up,
                                 .body_up = path_state->up,
                                 .slope_bound = find_slope_bound(world, rig, path_state, floor)};
    ClearanceQuery query = {world, rig, path_state, NULL, .block = BLOCK_NO_ROOM};
    const double heights[] = {def->body_default_height, def->body_min_height, def->body_max_height};
    bool repeats = false;
    for (int round = 0; round < STANDING_ROUNDS && !repeats; round++) {
        const BodyClearance before = *clearance;
        query.plane.found = false;
        for (size_t i = 0; i < COUNT_OF(heights) && !query.plane.found; i++) {
            query.plane = find_floor(&query, clearance, clearance->floor + heights[i]);
        }
        if (!query.plane.found && round == 0 && rig->def.legs != NULL) {
            guess_slope(&query, clearance);
        }
        follow_floor(&query, 1, clearance);
        repeats = has_same_floor(&before, clearance);
    }
    query.plane.found = false;
    clearance->settled = true;
    if (find_level(&query, clearance)) {
        return BLOCK_NONE;
    }
    if (vec_equals(clearance->body_up, path_state->up)) {
        return query.block;
    }
    clearance->body_up = path_state->up;
    return find_level(&query, clearance) ? BLOCK_NONE : query.block;
}
