#include "walker/walker.h"

#include "walker/moving_ground.h"

/* A body that gets nowhere for this many seconds, and two slow steps more, is stuck. */
#define PATIENCE 1.0

/* Slower than this share of the route's own pace is getting nowhere. */
#define CRAWL 0.02

/* Obstacles that move within this many reaches of the body make it look again and again. */
#define WATCH 3.0

/* A stuck spider backs away by this share of the reach. */
#define ESCAPE_RETREAT 0.6

/* It jumps once it climbs by less than this share of the reach in a second. */
#define STEADY 0.02

/* Ticks between looks for a way to a moving target when blocked, and among moving obstacles. */
enum { CHASE_RETRY_TICKS = 15, WATCH_TICKS = 6 };

enum { MOST_ESCAPES = 12 };

void walker_adopt(Walker *walker, const Standing *standing)
{
    walker->body = standing->body;
    walker->body.here.course.time = walker_time(walker);
    walker->gait.count = walker->rig.leg_count;
    for (int leg = 0; leg < walker->gait.count; leg++) {
        foot_put(&walker->gait.feet[leg], &walker->rig, &walker->body.posture, leg,
                 standing->holds[leg]);
    }
    route_restart(&walker->navigator.route, &walker->body.here);
    limbs_reset(&walker->limbs, &walker->rig, &walker->body.posture, &walker->gait);
    walker->still_ticks = 0;
    walker->carried = vec(0, 0, 0);
}

Status walker_stand(Walker *walker, const World *world, const SpiderDef *def, Path path,
                    double target_speed, Error *error)
{
    Course course = {.origin = def->start.point, .up = world_up(world, def->start.point)};
    Errand *errand = &walker->navigator.errand;
    *errand = (Errand){.path = path, .target_speed = target_speed, .world = world};
    walker->world = world;
    rig_build(def, &walker->rig);

    const Vec3 heading = world_heading(world, course.origin, def->heading);
    course.forward = def->has_heading
        ? heading
        : errand_first_bearing(errand, course.origin, course.up, heading);
    errand_begin(errand, &course);
    walker->waypoint = course.waypoint;

    const Bounds bounds = world_bounds(world);
    const double far =
        vec_distance(bounds.low, course.origin) + vec_distance(bounds.high, course.origin);
    double floors[MOST_FLOORS];
    const int count = stand_find_floors(world, &walker->rig, &course,
                                        def->start.has_height ? 0 : far, -far, floors);
    if (count == 0) {
        return FAIL(
            error, TARSUS_ERROR_INPUT,
            "spider.start: there is no ground under it; start on the map, above the ground");
    }
    Way way = WAY_OPEN;
    for (int i = def->start.has_height ? 0 : count - 1; i >= 0; i--) {
        Standing standing;
        way = stand_plan(world, &walker->rig, &course, floors[i], &standing);
        if (way == WAY_OPEN) {
            walker_adopt(walker, &standing);
            return TARSUS_OK;
        }
    }
    return FAIL(
        error, TARSUS_ERROR_INPUT, "spider.start: %s",
        way == WAY_NO_ROOM
            ? "the body fits at no height there; start clear of obstacles and steep ground"
            : "not every foot finds ground there that is in reach and within max_slope; start "
              "on wider or gentler ground, or make spider.bone_lengths longer or more even");
}

void walker_free(Walker *walker)
{
    journal_free(&walker->journal);
    navigator_free(&walker->navigator);
}

bool walker_ran_out_of_memory(const Walker *walker)
{
    return walker->journal.lost || walker->navigator.search.out_of_memory;
}

double walker_longest_wait(const Walker *walker)
{
    return world_motion_near(walker->world, walker->body.posture.position,
                             WATCH * walker->rig.reach);
}

void walker_replan(Walker *walker)
{
    Body *body = &walker->body;
    Station *here = &body->here;
    here->course.speed *= body->pace;
    here->course.turn_rate *= body->pace;
    here->course.pitch_rate *= body->pace;
    here->rate *= body->pace;
    here->course.time = walker_time(walker);
    /* Bounds that were handed on from one replan to the next would never widen again. */
    if (walker_is_restarting(walker) && here->rate > 0) {
        here->survey.lowest = here->survey.own_lowest;
        here->survey.highest = here->survey.own_highest;
    }
    walker->replan_clock = here->clock;
    here->survey.settled = here->survey.settled && !walker->restless;
    body->pace = 1;
    route_restart(&walker->navigator.route, here);
}

static void note_progress(Walker *walker)
{
    const Course *course = &walker->body.here.course;
    for (; walker->waypoint < course->waypoint; walker->waypoint++) {
        journal_add_number(&walker->journal, NOTICE_WAYPOINT, walker->waypoint);
        walker->escapes = 0;
    }
    static const NoticeKind kinds[] = {[CARRIAGE_LEVEL] = NOTICE_LEVEL,
                                       [CARRIAGE_DUCK] = NOTICE_DUCK,
                                       [CARRIAGE_RISE] = NOTICE_RISE};
    const Carriage carriage =
        course->climbing ? CARRIAGE_LEVEL : body_carriage(&walker->body, &walker->navigator.route);
    if (carriage != walker->carriage) {
        walker->carriage = carriage;
        journal_add_text(&walker->journal, kinds[carriage], NULL);
    }
}

static bool is_at_route_end(const Walker *walker)
{
    return walker->body.here.clock >= route_end(&walker->navigator.route)->clock;
}

static bool is_stuck(const Walker *walker)
{
    return (double)walker->still_ticks * TICK
        > PATIENCE + 2 * walker->rig.reach / walker->rig.def.leg_speed;
}

/* Why the body cannot go on, or WAY_OPEN. */
static Way hindrance(const Walker *walker)
{
    const Way way = walker->navigator.route.way;
    if (way != WAY_OPEN && way != WAY_LEAP && is_at_route_end(walker)) {
        return way;
    }
    return is_stuck(walker) ? WAY_STUCK : WAY_OPEN;
}

static WalkState state_of(const Walker *walker)
{
    const Station *here = &walker->body.here;
    const Course *course = &here->course;
    const bool sent = walker->navigator.errand.path.count > 0;
    const bool at_rest = here->rate == 0 && !walker->was_moving && gait_is_planted(&walker->gait);
    if (course->arrived && (walker->state == WALK_ARRIVED || at_rest)) {
        return WALK_ARRIVED;
    }
    if (sent && !course->arrived && hindrance(walker) != WAY_OPEN) {
        return WALK_BLOCKED;
    }
    if ((at_rest && walker->navigator.route.way != WAY_LEAP && !course->backwards)
        || (!sent && here->rate == 0)) {
        return walker->state == WALK_IDLE || !sent || route_is_waiting(&walker->navigator.route)
            ? WALK_IDLE
            : walker->state;
    }
    const bool detours = (course->track != 0 && course->ability == ABILITY_DETOUR)
        || (course->backwards && walker->rig.def.when_blocked.count > 0);
    return course->climbing ? WALK_CLIMBING : detours ? WALK_DETOURING : WALK_WALKING;
}

static void enter_state(Walker *walker, WalkState state)
{
    static const char *const reasons[] = {[WAY_NO_ROOM] = "no free height ahead",
                                          [WAY_NO_FOOTHOLD] = "no foothold ahead",
                                          [WAY_NO_TARGET] = "the target is on another level",
                                          [WAY_CROSSED] = "something is about to cross the way",
                                          [WAY_STUCK] = "the legs cannot carry it further"};
    Journal *journal = &walker->journal;
    if (state == walker->state) {
        return;
    }
    if (walker->state == WALK_BLOCKED) {
        journal_add_text(journal, NOTICE_RESUMED, NULL);
    }
    walker->state = state;
    if (state == WALK_BLOCKED) {
        journal_add_text(journal, NOTICE_BLOCKED, reasons[hindrance(walker)]);
    } else if (state == WALK_ARRIVED) {
        journal_add_number(journal, NOTICE_ARRIVED, walker->waypoint);
    } else if (state != WALK_IDLE && state != WALK_WALKING) {
        journal_add_text(journal,
                         state == WALK_DETOURING      ? NOTICE_DETOUR
                             : state == WALK_CLIMBING ? NOTICE_CLIMB
                                                      : NOTICE_JUMP,
                         NULL);
    }
}

static bool may_escape(const Walker *walker)
{
    return is_stuck(walker) && walker->state != WALK_BLOCKED
        && walker->rig.def.when_blocked.count > 0 && walker->escapes < MOST_ESCAPES;
}

/* The survey passed a place that the legs could not. With abilities, the spider shuns it. */
static void escape(Walker *walker)
{
    Navigator *navigator = &walker->navigator;
    Course *course = &walker->body.here.course;
    const double ahead = SNAG_RADIUS * walker->rig.reach * 1.05;
    snags_add(&navigator->errand.snags,
              vec_along(walker->body.posture.position, course_way(course), ahead));
    walker->escapes++;
    walker->still_ticks = 0;
    walker->body.pace = 0;
    navigator->next_try = 0;
    course->track = 0;
    course->retreat =
        course->backwards || course->climbing ? 0 : ESCAPE_RETREAT * walker->rig.reach;
    walker_replan(walker);
}

/* The feet are where they fell, not where the plan took them to be, so the leap is planned anew. */
static void take_off(Walker *walker)
{
    Standing from = {.body = walker->body};
    for (int leg = 0; leg < walker->gait.count; leg++) {
        from.holds[leg] = foot_place(&walker->gait.feet[leg], from.body.posture.up);
    }
    if (leap_plan(walker->world, &walker->rig, &from, &walker->navigator.hurdle, &walker->leap)) {
        walker->leap_ticks = 0;
        enter_state(walker, WALK_JUMPING);
    } else {
        walker->navigator.route.way = WAY_STUCK;
        walker->still_ticks = INT32_MAX;
    }
}

static void note_every_foot(Walker *walker, NoticeKind kind)
{
    for (int leg = 0; leg < walker->gait.count; leg++) {
        journal_add_leg(&walker->journal, kind, leg);
    }
}

/* A spider that planned again and again would never get to the station at which it has arrived. */
static bool is_about_to_arrive(const Walker *walker)
{
    const Route *route = &walker->navigator.route;
    return route->count > 1 && route_station(route, 1)->course.arrived
        && !walker->body.here.course.arrived;
}

static bool is_riding(const Walker *walker)
{
    for (int leg = 0; leg < walker->gait.count; leg++) {
        if (world_moves(walker->world, walker->gait.feet[leg].hold.obstacle)) {
            return true;
        }
    }
    return false;
}

static void look_ahead(Walker *walker)
{
    Body *body = &walker->body;
    Navigator *navigator = &walker->navigator;
    const bool chases = walker->state == WALK_BLOCKED && navigator->errand.target_speed > 0;
    if (may_escape(walker)) {
        escape(walker);
    } else if ((chases && walker->ticks % CHASE_RETRY_TICKS == 0)
               || (walker->restless && walker->ticks % WATCH_TICKS == 0
                   && navigator->route.way != WAY_LEAP && !is_about_to_arrive(walker))) {
        walker_replan(walker);
    }
    Station now = body->here;
    now.rate *= body->pace;
    navigator_update(navigator, walker->world, &walker->rig, &now, walker_time(walker));
    if (walker->restless && walker->ticks % WATCH_TICKS == 0 && !is_riding(walker)
        && navigator_dodge(navigator, walker->world, &walker->rig, &now, walker_time(walker))) {
        journal_add_text(&walker->journal, NOTICE_DODGE, NULL);
    }
}

static void walk(Walker *walker)
{
    Body *body = &walker->body;
    const double clock = body->here.clock;
    walker->was_moving = body->here.rate > 0;

    const Surroundings around = walker_surroundings(walker);
    Footing footing;
    gait_begin_tick(&walker->gait, &around, &walker->journal, &footing);
    limbs_move(&walker->limbs, &around, &footing, body, &walker->gait);
    walker->still_ticks = body->here.clock - clock < CRAWL * TICK ? walker->still_ticks + 1 : 0;

    note_progress(walker);
    if (walker->state == WALK_IDLE && body->here.rate > 0) {
        walker->state = WALK_WALKING;
    }
}

static bool is_ready_to_jump(const Walker *walker)
{
    const Body *body = &walker->body;
    return walker->navigator.route.way == WAY_LEAP && is_at_route_end(walker)
        && gait_is_planted(&walker->gait) && walker->still_ticks > 1
        && fabs(body->climb) < STEADY * walker->rig.reach;
}

void walker_begin_tick(Walker *walker)
{
    if (walker->state != WALK_JUMPING) {
        const bool was_restless = walker->restless;
        walker->restless = walker_longest_wait(walker) > 0;
        if (walker->restless || was_restless) {
            ride(walker);
        }
        look_ahead(walker);
        if (is_ready_to_jump(walker)) {
            take_off(walker);
        }
    }
    walker->ticks++;
    if (walker->state != WALK_JUMPING) {
        walk(walker);
    } else if (walker->leap_ticks++ == walker->leap.ends[LEAP_PUSH]) {
        note_every_foot(walker, NOTICE_LIFT);
    }
}

void walker_end_tick(Walker *walker)
{
    if (walker->state != WALK_JUMPING) {
        gait_end_tick(&walker->gait, &walker->journal);
        if (!may_escape(walker)) {
            enter_state(walker, state_of(walker));
        }
    } else if (walker->leap_ticks == walker->leap.ends[LEAP_FLIGHT]) {
        journal_add_text(&walker->journal, NOTICE_LAND, NULL);
        note_every_foot(walker, NOTICE_PLANT);
    } else if (walker->leap_ticks == walker->leap.ends[LEAP_RECOVER]) {
        walker_adopt(walker, &walker->leap.to);
        walker->state = WALK_WALKING;
    }
}
