#include "walker/nav/body_clearance.h"

#include "walker/nav/floor_plane.h"

/* Shares of the reach. */
#define MARGIN 0.008         /* Kept free all round the body. */
#define SAME_HIP 0.05        /* Footholds still serve when the body is moved by less. */
#define CLEARING_MARGIN 0.35 /* For a body that has moved on from the surveyed place. */
#define KNEE_ROOM 0.08       /* Under a roof, it goes this much lower than the box needs. */
#define HIP_ROOM 0.14        /* Beside the hips, where the body can find that by rising. */
#define HASTY_STEP 0.09      /* Between the levels that a hasty survey tries. */
#define TILT_DISTANCE 0.2

/* The tilt follows the floor with a lag of TILT_DISTANCE on the move, and of this when still. */
#define TILT_TIME 0.5

enum { MOST_LEVELS = 200, STANDING_ROUNDS = 4 };

typedef struct {
    const World *world;
    const Rig *rig;
    const Course *course;
    const Survey *before; /* NULL for a fresh survey. */
    double sway;          /* How far the box's corners swing out between this place and the last. */
    Reading reading;
    Way way;         /* Why the best level so far failed. */
    double widening; /* Of the box, on either side. */
} Surveyor;

Posture survey_posture(const Survey *survey, const Course *course, double level)
{
    /* Tipped straight up or down into the body's plane, which keeps the heading. */
    const double tip =
        vec_dot(course->forward, survey->body_up) / vec_dot(course->up, survey->body_up);
    return (Posture){
        .position = course_point(course, level),
        .basis = basis_facing(survey->body_up, vec_along(course->forward, course->up, -tip)),
        .up = course->up,
        .height = level - survey->floor,
        .floor_normal = survey->floor_normal,
        .climbing = course->climbing,
        .clearing = survey->clearing};
}

Box body_box(const Rig *rig, const Posture *posture, double margin)
{
    return (Box){.center = posture->position,
                 .basis = posture->basis,
                 .half = vec_along(vec(margin, margin, margin), rig->def.body_box, 0.5)};
}

static Reading read_floor(const Surveyor *surveyor, const Survey *survey, double level)
{
    const bool may_straddle = survey->straddles || surveyor->before == NULL;
    return floor_read(surveyor->world, surveyor->rig, surveyor->course, survey, level,
                      may_straddle);
}

/* How far the box can go from its level towards `end`, as a level. */
static double free_until(const Surveyor *surveyor, Box box, double level, double end)
{
    box.sweep = vec_scale(surveyor->course->up, end - level);
    return lerp(level, end, world_free_sweep(surveyor->world, &box));
}

/* Free ranges that are further apart than this have something between them. */
static bool connects(const Rig *rig, const Survey *before, const Survey *survey)
{
    const double slack = rig->def.body_box.y / 2;
    return survey->lowest <= before->highest + slack && before->lowest <= survey->highest + slack;
}

/* Completes the survey if the body can be carried at `level`. */
static bool try_level(Surveyor *surveyor, double level, Survey *survey)
{
    const Rig *rig = surveyor->rig;
    const Posture posture = survey_posture(survey, surveyor->course, level);
    Box box = body_box(rig, &posture, MARGIN * rig->reach);
    box.half = vec_add(box.half, vec(surveyor->sway + surveyor->widening, 0, surveyor->sway));
    if (world_meets_box(surveyor->world, &box)) {
        return false;
    }
    Reading reading = surveyor->reading;
    /* Near an obstacle, a small move of the hips can put a knee in it. */
    const double same_hip = is_clearing(&survey->clearing) ? SAME_HIP * rig->reach : 0;
    if (!reading.found || fabs(level - reading.level) > same_hip) {
        reading = read_floor(surveyor, survey, level);
    }
    if (!reading.found) {
        surveyor->way = WAY_NO_FOOTHOLD;
        return false;
    }
    const double lowest = reading.floor + rig->def.body_min_height;
    const double highest = reading.floor + rig->def.body_max_height;
    if (level < lowest - 1e-9 || level > highest + 1e-9) {
        return false;
    }
    Survey found = *survey;
    found.floor = reading.floor;
    found.level = level;
    found.on_ramp = false;
    found.strain = reading.strain;
    found.straddles = reading.straddles;
    found.easy = greater(reading.easy, level);
    found.lowest = free_until(surveyor, box, level, lowest);
    found.highest = free_until(surveyor, box, level, highest);
    if (surveyor->before != NULL && !connects(rig, surveyor->before, &found)) {
        return false;
    }
    *survey = found;
    return true;
}

/* Steps from the default height to `end`, which is tried too. */
static bool search_towards(Surveyor *surveyor, double end, Survey *survey)
{
    const SpiderDef *def = &surveyor->rig->def;
    const double range = fabs(end - def->body_default_height);
    const double step =
        greater(def->body_height_step,
                survey->hasty ? HASTY_STEP * surveyor->rig->reach : range / MOST_LEVELS);
    for (int i = 1; (i - 1) * step < range; i++) {
        const double height = approach(def->body_default_height, end, i * step);
        if (try_level(surveyor, survey->floor + height, survey)) {
            return true;
        }
    }
    return false;
}

/* Legs get hooked on a block that they squeeze past, so the body goes over one that is close. */
static bool rise_for_hips(const Surveyor *surveyor, Survey *survey)
{
    const Rig *rig = surveyor->rig;
    if (is_clearing(&survey->clearing) || surveyor->course->climbing) {
        return false;
    }
    Surveyor wide = *surveyor;
    wide.widening =
        greater(rig->def.body_width + HIP_ROOM * rig->reach - rig->def.body_box.x / 2, 0);
    const Posture posture =
        survey_posture(survey, wide.course, survey->floor + rig->def.body_default_height);
    Box beside = body_box(rig, &posture, MARGIN * rig->reach);
    Box across = beside; /* What stands across the way, at a slant too, may be ducked under. */
    beside.half.x += wide.widening;
    across.half.z += rig->reach / 2;
    return world_meets_box(wide.world, &beside) && !world_meets_box(wide.world, &across)
        && search_towards(&wide, rig->def.body_max_height, survey);
}

/* Knees that must be threaded under a roof one by one bring the body to a halt. */
static void make_room_for_knees(Surveyor *surveyor, Survey *survey)
{
    const Rig *rig = surveyor->rig;
    const double least = survey->floor + rig->def.body_min_height + SAME_HIP * rig->reach / 2;
    const double level = greater(survey->level - KNEE_ROOM * rig->reach, least);
    if (level < survey->level) {
        try_level(surveyor, level, survey);
    }
}

static bool mark_rise(Survey *survey)
{
    survey->carriage = CARRIAGE_RISE;
    survey->lowest = survey->level;
    return true;
}

/* The default height, then lower ones, then higher ones. */
static bool choose_level(Surveyor *surveyor, Survey *survey)
{
    const SpiderDef *def = &surveyor->rig->def;
    if (rise_for_hips(surveyor, survey)) {
        return mark_rise(survey);
    }
    if (try_level(surveyor, survey->floor + def->body_default_height, survey)) {
        survey->carriage = CARRIAGE_LEVEL;
        return true;
    }
    const bool only_lacks_footholds =
        surveyor->way == WAY_NO_FOOTHOLD && survey->carriage != CARRIAGE_RISE;
    if (search_towards(surveyor, def->body_min_height, survey)) {
        if (surveyor->way == WAY_NO_ROOM) {
            make_room_for_knees(surveyor, survey);
        }
        survey->carriage = CARRIAGE_DUCK;
        survey->highest = survey->level;
        return true;
    }
    /* Rising draws the feet in, but it is no use to do that only to get nearer to a drop. */
    Survey risen = *survey;
    if (!search_towards(surveyor, def->body_max_height, &risen)
        || (only_lacks_footholds && risen.floor <= survey->floor + MARGIN * surveyor->rig->reach)) {
        return false;
    }
    *survey = risen;
    return mark_rise(survey);
}

static bool find_level(Surveyor *surveyor, Survey *survey)
{
    const bool found = choose_level(surveyor, survey);
    survey->own_lowest = survey->lowest;
    survey->own_highest = survey->highest;
    return found;
}

/* Moves the survey's floor and tilt towards the reading's, by `share` of the way. */
static void follow_floor(const Surveyor *surveyor, double share, Survey *survey)
{
    const Course *course = surveyor->course;
    const Reading *reading = &surveyor->reading;
    const Vec3 up = course->up;
    const Vec3 rolled = vec_along(up, vec_cross(up, course->forward), -reading->rise_left);
    const Vec3 normal = vec_unit_or(vec_along(rolled, course->forward, -reading->rise_ahead), up);
    const Vec3 followed = surveyor->rig->leg_count > 2 ? normal : vec_unit_or(rolled, up);
    const Vec3 body_up = vec_unit_or(vec_lerp(up, followed, surveyor->rig->def.body_tilt), up);

    survey->settled = vec_distance2(survey->body_up, body_up) < 1e-12
        && vec_distance2(survey->floor_normal, normal) < 1e-12;
    survey->floor = reading->floor;
    survey->floor_normal = vec_unit_or(vec_lerp(survey->floor_normal, normal, sqrt(share)), up);
    survey->body_up = vec_unit_or(vec_lerp(survey->body_up, body_up, share), up);
}

static Clearing find_clearing(const World *world, const Rig *rig, const Course *course,
                              double level)
{
    const double hips = rig->span - rig->def.handle_distance;
    return world_clearing(world, course_point(course, level),
                          hips + (1 + CLEARING_MARGIN) * rig->reach);
}

/* A climber's floor is as far below it as the nearest ground is, and its tilt turns with its up. */
static bool turn_with_up(const World *world, const Rig *rig, const Course *from,
                         const Course *course, Survey *survey)
{
    const Vec3 body = course_point(course, survey->level);
    Vec3 nearest;
    if (!world_nearest_ground(world, body, rig->reach, &nearest)) {
        return false;
    }
    survey->floor = survey->level - vec_distance(body, nearest);
    survey->floor_normal = course->up;
    survey->body_up =
        vec_unit_or(vec_add(survey->body_up, vec_sub(course->up, from->up)), course->up);
    survey->clearing = no_clearing();
    return true;
}

Way survey_next(const World *world, const Rig *rig, const Course *from, const Survey *before,
                const Course *course, Survey *survey)
{
    const Vec3 moved = vec_sub(course->origin, from->origin);
    const double distance = vec_length(moved);
    const double turned = vec_distance(course->forward, from->forward);
    *survey = *before;
    if (distance == 0 && turned == 0 && course->pitch_rate == 0 && before->settled) {
        return WAY_OPEN;
    }
    survey->clearing = find_clearing(world, rig, course, before->level);
    const double rise = course->climbing
        ? 0
        : -vec_dot(moved, before->floor_normal) / vec_dot(course->up, before->floor_normal);
    survey->floor += rise;
    if ((course->climbing || from->climbing) && !turn_with_up(world, rig, from, course, survey)) {
        return WAY_NO_FOOTHOLD;
    }

    const double corner = greater(rig->def.body_box.x, rig->def.body_box.z) / 2;
    Surveyor surveyor = {world, rig, course, before, turned * corner / 2, .way = WAY_NO_ROOM};
    surveyor.reading = read_floor(&surveyor, survey, before->level + rise);
    const Vec3 held_up = survey->body_up;

    const double lag = (distance + turned * rig->span) / (TILT_DISTANCE * rig->reach)
        + (course->time - from->time) / TILT_TIME;
    const double share = lag / (1 + lag);
    follow_floor(&surveyor, share, survey);

    /* In a tight place, the tilt gives way: it stays as it was, or eases towards level. */
    const Vec3 tilts[] = {survey->body_up, held_up,
                          vec_unit_or(vec_lerp(held_up, course->up, share), course->up)};
    for (size_t i = 0; i < (survey->hasty ? 1 : COUNT_OF(tilts)); i++) {
        if (i > 0 && vec_distance2(tilts[i], tilts[i - 1]) < 1e-12) {
            continue;
        }
        survey->body_up = tilts[i];
        if (find_level(&surveyor, survey)) {
            return WAY_OPEN;
        }
    }
    return surveyor.way;
}

Way survey_standing(const World *world, const Rig *rig, const Course *course, double floor,
                    Survey *survey)
{
    const SpiderDef *def = &rig->def;
    *survey = (Survey){.floor = floor,
                       .floor_normal = course->up,
                       .body_up = course->up,
                       .clearing = find_clearing(world, rig, course, floor)};
    Surveyor surveyor = {world, rig, course, NULL, .way = WAY_NO_ROOM};
    const double heights[] = {def->body_default_height, def->body_min_height, def->body_max_height};
    for (int round = 0; round < STANDING_ROUNDS; round++) {
        surveyor.reading.found = false;
        for (size_t i = 0; i < COUNT_OF(heights) && !surveyor.reading.found; i++) {
            surveyor.reading = read_floor(&surveyor, survey, survey->floor + heights[i]);
        }
        follow_floor(&surveyor, 1, survey);
    }
    surveyor.reading.found = false;
    survey->settled = true;
    if (find_level(&surveyor, survey)) {
        return WAY_OPEN;
    }
    survey->body_up = course->up;
    return find_level(&surveyor, survey) ? WAY_OPEN : surveyor.way;
}
