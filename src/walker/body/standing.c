#include "walker/body/standing.h"

#include "walker/rig/gait_pattern.h"
#include "walker/rig/leg_volume.h"

/* The gap between one surface and the search for the next below, as a share of a leg's length. */
#define FLOOR_RAY_GAP 1e-4

int stand_find_floors(const World *world, const Rig *rig, const PathState *path_state, double top,
                      double bottom, double floors[MAX_FLOORS])
{
    int count = 0;
    double level = top + FLOOR_RAY_GAP * rig->reach;
    Hit hit;
    while (count < MAX_FLOORS && level > bottom
           && world_ray(
               world,
               &(Ray){path_point(path_state, level), vec_negate(path_state->up), level - bottom},
               &hit)) {
        if (hit.ground) {
            floors[count++] = path_level(path_state, hit.point);
        }
        /* Nothing under the terrain is a floor, be it on the far side of a planet. */
        level = hit.obstacle == HIT_TERRAIN ? bottom
                                            : level - (hit.distance + FLOOR_RAY_GAP * rig->reach);
    }
    return count;
}

bool stand_find_foothold(const World *world, const Rig *rig, const Posture *posture, int leg,
                         double offset, Foothold *foothold)
{
    const Vec3 aim = rig_rest_point(rig, posture, leg);
    const Vec3 ahead = basis_facing(posture->floor_normal, posture->basis.z).z;
    const Vec3 places[] = {vec_along(aim, ahead, offset), aim};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        FootholdSearch search = foothold_search(world, rig, (Stance){posture, 1}, leg, places[i]);
        if (foothold_next(&search, foothold)) {
            return true;
        }
    }
    return false;
}

double stand_zigzag(const Rig *rig, int leg)
{
    return (rig->legs[leg].set == 0 ? 1 : -1) * rig_zigzag(rig);
}

/* Whether a leg keeps off those before it, whose shapes are given. It sets its own. */
static bool keeps_off_earlier_legs(const Rig *rig, const Standing *standing, int leg,
                                   LegShape shapes[])
{
    const double gap = MIN_LEG_GAP * rig->reach;
    bool apart = !rig->is_thick
        || leg_solve(rig, &standing->body.posture, leg,
                     foothold_leg_target(&standing->footholds[leg]), &shapes[leg]);
    for (int other = 0; other < leg && apart && rig->is_thick; other++) {
        apart = legs_gap(&rig->def, (LegJoints){shapes[leg].joints, rig_tip(rig, leg)},
                         (LegJoints){shapes[other].joints, rig_tip(rig, other)}, gap)
            >= gap;
    }
    return apart;
}

/* With this share of the zigzag. Without any, a foot that is in another's way looks further. */
static bool find_footholds(const World *world, const Rig *rig, double zigzag, Standing *standing)
{
    const Posture *posture = &standing->body.posture;
    LegShape shapes[MAX_LEGS];
    for (int leg = 0; leg < rig->leg_count; leg++) {
        Foothold *foothold = &standing->footholds[leg];
        FootholdSearch search = foothold_search(world, rig, (Stance){posture, 1}, leg,
                                                rig_rest_point(rig, posture, leg));
        bool found = stand_find_foothold(world, rig, posture, leg, zigzag * stand_zigzag(rig, leg),
                                         foothold);
        while (found && !keeps_off_earlier_legs(rig, standing, leg, shapes)) {
            found = zigzag == 0 && foothold_next(&search, foothold);
        }
        if (!found) {
            return false;
        }
    }
    return true;
}

static bool legs_are_clear(const World *world, const Rig *rig, const Standing *standing)
{
    LegShape shapes[MAX_LEGS];
    for (int leg = 0; leg < rig->leg_count; leg++) {
        if (!keeps_off_earlier_legs(rig, standing, leg, shapes)
            || !leg_is_clear(world, rig, &standing->body.posture, leg,
                             foothold_leg_target(&standing->footholds[leg]), WITHOUT_MARGIN)) {
            return false;
        }
    }
    return true;
}

BlockReason stand_plan(const World *world, const Rig *rig, const PathState *path_state,
                       double floor, Standing *standing)
{
    RouteSample sample = {.path_state = *path_state};
    const BlockReason block = clearance_standing(world, rig, path_state, floor, &sample.clearance);
    if (block != BLOCK_NONE) {
        return block;
    }
    const Vec3 floor_point = path_point(path_state, sample.clearance.floor);
    body_place(&standing->body, rig, &sample, floor_point);
    if (!find_footholds(world, rig, 1, standing)
        && (!rig->is_thick
            || (!find_footholds(world, rig, 0.4, standing)
                && !find_footholds(world, rig, 0, standing)))) {
        return BLOCK_NO_FOOTHOLD;
    }
    Vec3 mean = {0};
    for (int leg = 0; leg < rig->leg_count; leg++) {
        mean = vec_along(mean, standing->footholds[leg].point, 1.0 / rig->leg_count);
    }
    body_place(&standing->body, rig, &sample, mean);
    if (!legs_are_clear(world, rig, standing)) {
        body_place(&standing->body, rig, &sample, floor_point);
    }
    return BLOCK_NONE;
}
