#include "walker/gait/foothold.h"

#include "walker/rig/world_clock.h"

/* The distance from an easy foothold to any wall, as a share of a leg's length. */
#define WALL_CLEARANCE 0.04

/* The distance from an easy foothold to any edge, as a share of a leg's length. */
#define EDGE_CLEARANCE 0.03

/* Bare terrain that is no steeper than this rise over run always has both of those distances. */
#define ROOMY_SLOPE 0.1

/*
 * How far an easy foothold may be above or below the plane of the feet, as a share of a leg's
 * length.
 */
#define EASY_STEP_HEIGHT 0.3

/* How far a ball foot may be off the terrain right under it, as a share of a leg's length. */
#define MAX_PERCH 0.001

/* How far past that plane a climbing foot probes for a surface, as a share of a leg's length. */
#define GRASP_DEPTH 0.3

/*
 * The part of a leg above its foot that is kept clear of moving obstacles, as a share of a leg's
 * length.
 */
#define SHIN_LENGTH 0.3

/* The seconds for which no moving obstacle may reach a foothold, and an easy foothold. */
#define SAFE_TIME (1.2 * FOOT_ALARM_TIME)
#define EASY_SAFE_TIME 1.5

/*
 * The search makes two passes. The first takes only easy footholds: those among the nearest
 * EASY_PROBES, with room round them and at most EASY_SWIVEL radians of swivel. A quick search tries
 * one probe in QUICK_PROBE_STEP.
 */
enum { EASY_PROBES = 16, QUICK_PROBE_STEP = 4 };
#define EASY_SWIVEL (2 * SWIVEL_STEP)

/* The ground that one probe finds, the likeliest first. */
typedef struct {
    Hit hits[2];
    int count;
} ProbeHits;

static const Posture *posture_of(const FootholdSearch *search)
{
    return &search->stance.postures[0];
}

Foothold foothold_on(const Rig *rig, const Hit *hit)
{
    const double radius = rig->def.foot_radius;
    return (Foothold){radius > 0 ? vec_along(hit->point, hit->normal, radius) : hit->point,
                      hit->normal, hit->obstacle, 0};
}

Vec3 foothold_hover(const Rig *rig, const Foothold *foothold)
{
    return vec_along(foothold->point, foothold->normal, HOVER_HEIGHT * rig->reach);
}

bool foothold_is_threatened(const World *world, const Rig *rig, const Foothold *foothold,
                            double seconds)
{
    if (world_motion_near(world, foothold->point, rig->reach) == 0) {
        return false;
    }
    const double room = WALL_CLEARANCE * rig->reach;
    const double half = SHIN_LENGTH * rig->reach / 2;
    const Box shin = {.center = vec_along(foothold->point, foothold->normal, half + room / 2),
                      .basis = basis_facing(foothold->normal, vec_perpendicular(foothold->normal)),
                      .half = vec(room, half, room)};
    return clock_motion_meets(world, rig, &shin, clock_now(world, rig),
                              clock_now(world, rig) + seconds, foothold->obstacle);
}

/* Casts a ray down from `above` over `point`, to where the leg's reach ends. */
static bool cast_down(const FootholdSearch *search, Vec3 point, double above, Hit *hit)
{
    const Vec3 up = posture_of(search)->up;
    const double length = above + vec_dot(vec_sub(point, search->hip), up)
        + search->rig->legs[search->leg].reach + search->rig->def.foot_radius;
    const Ray ray = {vec_along(point, up, above), vec_negate(up), length};
    return length > 0 && world_ray(search->world, &ray, hit);
}

static bool cast_between(const World *world, Vec3 from, Vec3 to, Hit *hit)
{
    const double length = vec_distance(from, to);
    return length > 0
        && world_ray(world, &(Ray){from, vec_scale(vec_sub(to, from), 1 / length), length}, hit);
}

/* A climbing foot reaches out, which finds a wall ahead, and hooks back, which finds a far side. */
static void probe_while_climbing(const FootholdSearch *search, Vec3 point, ProbeHits *found)
{
    Hit *hit = found->hits;
    const Posture *posture = posture_of(search);
    const double depth = GRASP_DEPTH * search->rig->reach;
    const Vec3 under_body = vec_along(posture->position, posture->up, -posture->height);
    const Vec3 out = vec_along(point, posture->up, depth / 8);
    const Vec3 down = vec_along(vec_lerp(point, under_body, 0.15), posture->up, -depth / 2);
    const Vec3 back = vec_along(under_body, posture->up, -depth / 2);
    found->count = cast_between(search->world, search->hip, out, hit)
        || cast_between(search->world, out, down, hit)
        || cast_between(search->world, down, back, hit);

    /* Past the top of a thin wall that finds only air or the far side. */
    Vec3 nearest;
    if (search->tried > EASY_PROBES
        && world_nearest_ground(search->world, point, search->rig->reach, &nearest)) {
        found->count += cast_between(search->world, point,
                                     vec_lerp(point, vec_lerp(nearest, under_body, 0.1), 2),
                                     hit + found->count);
    }
}

/* What the ray meets first may be a roof. If the body would fit under it, look there too. */
static void probe_ground(const FootholdSearch *search, Vec3 point, ProbeHits *found)
{
    if (posture_of(search)->climbing) {
        probe_while_climbing(search, point, found);
        return;
    }
    const SpiderDef *def = &search->rig->def;
    const double above = def->max_step_height + HOVER_HEIGHT * search->rig->reach;
    const double headroom = def->body_min_height + def->body_box.y / 2;
    found->count = cast_down(search, point, above, &found->hits[0]);
    if (found->count == 0 || above - found->hits[0].distance <= headroom
        || !cast_down(search, point, headroom, &found->hits[1])) {
        return;
    }
    found->count = 2;
    const Hit upper = found->hits[0];
    if (fabs(headroom - found->hits[1].distance) < above - upper.distance) {
        found->hits[0] = found->hits[1];
        found->hits[1] = upper;
    }
}

static bool is_in_reach(const FootholdSearch *search, Vec3 point)
{
    const Rig *rig = search->rig;
    const LegRig *leg = &rig->legs[search->leg];
    const Vec3 limb = vec_sub(point, search->hip);
    /* The hip passes the foot within half a stride of here. */
    const double ahead = fabs(vec_dot(limb, posture_of(search)->basis.z));
    const double passing2 =
        vec_length2(limb) - square(ahead) + square(greater(ahead - rig->stride / 2, 0));
    return vec_length2(limb) <= square(STRETCH_FOOTHOLD * leg->reach)
        && passing2 >= square(leg->min_foot_distance);
}

/* A ball that touches the terrain beside a crest overhangs it, and seems to hover. */
static bool is_perched(const FootholdSearch *search, const Foothold *foothold)
{
    const Rig *rig = search->rig;
    const Ray ray = {foothold->point, vec_negate(posture_of(search)->up), rig->reach};
    Hit below;
    return rig->def.foot_radius > 0 && foothold->obstacle == HIT_TERRAIN
        && !posture_of(search)->climbing && world_ray(search->world, &ray, &below)
        && below.obstacle == HIT_TERRAIN
        && vec_dot(vec_sub(foothold->point, below.point), below.normal)
        > rig->def.foot_radius + MAX_PERCH * rig->reach;
}

/* A foot above its hip must be in sight of it, which rules out the top of a roof. */
static bool can_bear_foot(const FootholdSearch *search, const Hit *hit, const Foothold *foothold)
{
    const Posture *posture = posture_of(search);
    const bool is_flat = vec_dot(hit->normal, posture->up) >= search->rig->min_ground_cosine - 1e-9;
    return hit->ground && (is_flat || posture->climbing) && is_in_reach(search, foothold->point)
        && !is_perched(search, foothold)
        && (vec_dot(vec_sub(hit->point, search->hip), posture->up) < 0
            || world_is_clear(search->world, search->hip, foothold_hover(search->rig, foothold)));
}

/* A foot hard against a wall is hard to lift out again, and one on an edge looks unsafe. */
static bool has_room(const FootholdSearch *search, const Hit *hit)
{
    const Posture *posture = posture_of(search);
    if (!posture_is_on_rough_ground(posture)) {
        return true;
    }
    const double room = WALL_CLEARANCE * search->rig->reach;
    rig_spend(search->rig, WORK_RAY);
    if (hit->obstacle == HIT_TERRAIN
        && world_slope_bound(search->world, hit->point, 3 * room).slope <= ROOMY_SLOPE) {
        return true;
    }
    const Box box = {.center = vec_along(hit->point, hit->normal, room),
                     .basis = basis_facing(hit->normal, posture->basis.z),
                     .half = vec(room, room / 2, room)};
    rig_spend(search->rig, 4 * WORK_RAY + WORK_BOX_TEST / 2);
    const double edge = EDGE_CLEARANCE * search->rig->reach;
    for (int i = 0; i < 4; i++) {
        const Vec3 beside =
            vec_along(box.center, i < 2 ? box.basis.x : box.basis.z, i % 2 == 0 ? edge : -edge);
        Hit below;
        if (!world_ray(search->world, &(Ray){beside, vec_negate(hit->normal), room + edge},
                       &below)) {
            return false;
        }
    }
    return !world_meets_box(search->world, &box);
}

/* False for a probe that would put the foot under the body, or over on its other side. */
static bool place_probe(const FootholdSearch *search, int index, Vec3 *point)
{
    ASSERT(index >= 0 && index < SEARCH_OFFSET_COUNT);
    *point = search->aim;
    if (index == 0) {
        return true;
    }
    const Posture *posture = posture_of(search);
    const LegRig *leg = &search->rig->legs[search->leg];
    const double side = leg->side;
    const Vec3 outward = basis_to_world(&posture->basis, leg->outward);
    const Vec3 across = vec_scale(vec_cross(outward, posture->basis.y), side);

    /* From a wide stance, the search still comes in as far as the hip. */
    const SearchOffset probe = search->rig->search_offsets[index];
    const double width =
        vec_dot(vec_sub(search->aim, search->hip), outward) / search->rig->search_radius;
    const double out = probe.out < 0 ? probe.out * greater(width, 1) : probe.out;
    const Vec3 offset = vec_along(vec_scale(outward, out), across, probe.across);
    const double rise =
        vec_dot(offset, posture->floor_normal) / vec_dot(posture->up, posture->floor_normal);
    *point = vec_add(search->aim, vec_along(offset, posture->up, -rise));
    return side * vec_dot(vec_sub(*point, posture->position), posture->basis.x)
        >= side * leg->hip.x / 2;
}

FootholdSearch foothold_search(const World *world, const Rig *rig, Stance stance, int leg, Vec3 aim)
{
    ASSERT(leg >= 0 && leg < rig->leg_count);
    ASSERT(stance.count >= 1);
    /* Front knees turn forwards and back ones backwards, which fans them apart. */
    const double lean = rig->legs[leg].hip.z >= 0 ? 1 : -1;
    return (FootholdSearch){world, rig,  stance, leg, rig_hip(rig, &stance.postures[0], leg),
                            aim,   lean, false,  0};
}

/* Whether a place is near the plane of the feet, and has room round it that nothing will cross. */
static bool is_roomy(const FootholdSearch *search, const Hit *hit, Vec3 probe,
                     const Foothold *foothold)
{
    const bool level = posture_of(search)->climbing
        || vec_distance2(hit->point, probe) <= square(EASY_STEP_HEIGHT * search->rig->reach);
    return level && has_room(search, hit)
        && (has_slope_bound(&posture_of(search)->slope_bound)
            || !foothold_is_threatened(search->world, search->rig, foothold, EASY_SAFE_TIME));
}

/* Each foothold is yielded once: in the first pass if it is easy, and otherwise in the second. */
static bool try_hit(const FootholdSearch *search, const Hit *hit, Vec3 probe, bool near,
                    bool wants_easy, Foothold *foothold)
{
    *foothold = foothold_on(search->rig, hit);
    const bool is_open = has_slope_bound(&posture_of(search)->slope_bound);
    if (!can_bear_foot(search, hit, foothold)
        || (!is_open && foothold_is_threatened(search->world, search->rig, foothold, SAFE_TIME))
        || (wants_easy && !is_roomy(search, hit, probe, foothold))) {
        return false;
    }
    const double usual = rig_rest_swivel(search->rig, posture_of(search), search->leg);
    LegTarget target = {foothold->point, 0};
    if (!find_swivel(search->world, search->rig, &search->stance, search->leg, usual, search->lean,
                     wants_easy ? EASY_SWIVEL : MAX_SWIVEL, &target)) {
        return false;
    }
    foothold->swivel = target.swivel;
    return wants_easy || !near || fabs(target.swivel - usual) > EASY_SWIVEL + 1e-9
        || !is_roomy(search, hit, probe, foothold);
}

bool foothold_next(FootholdSearch *search, Foothold *foothold)
{
    while (search->tried < EASY_PROBES + SEARCH_OFFSET_COUNT) {
        const bool wants_easy = search->tried < EASY_PROBES;
        const int index = wants_easy ? search->tried : search->tried - EASY_PROBES;
        search->tried += search->quick ? QUICK_PROBE_STEP : 1;
        Vec3 point;
        if (!place_probe(search, index, &point)) {
            continue;
        }
        rig_spend(search->rig, (posture_of(search)->climbing ? 8 : 2) * WORK_RAY);
        ProbeHits found;
        probe_ground(search, point, &found);
        for (int i = 0; i < found.count; i++) {
            if (try_hit(search, &found.hits[i], point, index < EASY_PROBES, wants_easy, foothold)) {
                return true;
            }
        }
        if (wants_easy && index == 0
            && hip_is_blocked(search->world, search->rig, posture_of(search), search->leg)) {
            search->tried = EASY_PROBES + SEARCH_OFFSET_COUNT;
        }
    }
    return false;
}

/* Whether a probe can meet nothing but the terrain, and goes straight down to that. */
static bool probes_open_terrain(const Rig *rig, const Posture *posture)
{
    return has_slope_bound(&posture->slope_bound) && !posture->climbing
        && vec_equals(posture->up, vec(0, 1, 0)) && rig->def.max_step_height < rig->reach;
}

Vec3 foothold_target(const World *world, const Rig *rig, const Posture *posture, int leg, Vec3 aim)
{
    Vec3 ground;
    if (probes_open_terrain(rig, posture) && world_terrain_at(world, aim, &ground)
        && ground.x == aim.x && ground.z == aim.z && ground.y - aim.y < rig->def.max_step_height
        && rig_hip(rig, posture, leg).y - ground.y < rig->legs[leg].reach) {
        return ground;
    }
    const FootholdSearch search = foothold_search(world, rig, (Stance){posture, 1}, leg, aim);
    ProbeHits found;
    probe_ground(&search, aim, &found);
    return found.count > 0 ? found.hits[0].point : aim;
}
