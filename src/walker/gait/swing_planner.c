#include "walker/gait/swing_planner.h"

#include "walker/rig/world_clock.h"

/* A cubic arc with both handles at this height peaks at 1. */
#define BEZIER_HANDLE_HEIGHT (4.0 / 3)

/*
 * How far a joint may move between two collision tests near obstacles, as a share of a leg's
 * length.
 */
#define BONE_CHECK_SPACING 0.015

/* The most that the random search moves a Bézier handle, as a share of a leg's length. */
#define MAX_HANDLE_JITTER 0.9

/* The room with which a foot passes a moving obstacle, as a share of a leg's length. */
#define MOVING_OBSTACLE_CLEARANCE 0.02

/*
 * How much further under the body a foot may swing than it may stand, as a share of a leg's length.
 */
#define MAX_INWARD_SWING 0.08

/* The arcs that one random search tries. */
enum { RANDOM_ARC_TRIES = 96, HASTY_ARC_STRIDE = 3 };

typedef struct {
    double lift;  /* In multiples of step_lift. */
    double climb; /* The share of the rise that is made before the foot moves on. */
    double extra; /* More height, as a share of a leg's length. */
    double bow;   /* Towards the body, as a share of a leg's length. */
} ArcStyle;

/* In the order tried: the plain step, higher ones, a low one for under a ledge, then ways round. */
static const ArcStyle styles[] = {
    {1, 0, 0, 0},      {1, 0.5, 0, 0},    {1, 1, 0, 0},    {1, 1, 0.08, 0}, {1, 1, 0.18, 0},
    {1, 1.5, 0.18, 0}, {1, 1, 0.32, 0},   {0.5, 0, 0, 0},  {1, 0, 0, 0.15}, {1, 0, 0, -0.15},
    {1, 1, 0.1, 0.2},  {1, 1, 0.1, -0.2}, {1, 0, 0, 0.35}, {1, 1, 0.5, 0},  {1, 0, 0, -0.35}};

/* Bézier handles for the knee's swivel, as shares of its whole change: even, early and late. */
static const double turns[][2] = {{0, 1}, {1.25, 1}, {0, -0.25}};

/* A cubic Bézier curve for the foot, by its two inner handles. */
typedef struct {
    Vec3 handles[2];
    Vec3 sags[2]; /* A copy that is lower by these must be clear too, so that nothing grazes. */
} SwingArc;

static double bezier(double first, double second, double last, int i)
{
    const double t = (double)i / SWING_SEGMENTS;
    return 3 * (1 - t) * t * ((1 - t) * first + t * second) + t * t * t * last;
}

static void sample_arc(const Swing *swing, Vec3 first, Vec3 second, Vec3 points[SWING_SEGMENTS + 1])
{
    const Vec3 start = swing->from.point;
    const Vec3 last = vec_sub(swing->to.point, start);
    second = vec_add(last, second);
    for (int i = 0; i <= SWING_SEGMENTS; i++) {
        points[i] =
            vec_add(start,
                    vec(bezier(first.x, second.x, last.x, i), bezier(first.y, second.y, last.y, i),
                        bezier(first.z, second.z, last.z, i)));
    }
}

static bool foot_is_clear(const SwingRequest *request, const Swing *swing, const Vec3 points[])
{
    Vec3 from = foothold_hover(request->rig, &swing->from);
    for (int i = 1; i <= SWING_SEGMENTS; i++) {
        const Vec3 to = i < SWING_SEGMENTS ? points[i] : foothold_hover(request->rig, &swing->to);
        if (!world_is_clear(request->world, from, to)) {
            return false;
        }
        from = to;
    }
    return true;
}

/* The body may have to wait, so the hip may be anywhere on its way so far. */
static bool is_in_reach(const SwingRequest *request, const Vec3 points[])
{
    const Rig *rig = request->rig;
    const Vec3 hip_before = rig_hip(rig, request->before, request->leg);
    const Vec3 hip_after = rig_hip(rig, request->after, request->leg);
    const double first2 = vec_distance2(hip_before, points[0]);
    const double max_length2 = greater(square(STRETCH_MAX * rig->legs[request->leg].reach), first2);
    const double min_length2 = lesser(square(leg_min_length(&rig->legs[request->leg])), first2);
    for (int i = 1; i <= SWING_SEGMENTS; i++) {
        const Vec3 hip = vec_lerp(hip_before, hip_after, (double)i / SWING_SEGMENTS);
        const double waiting2 = vec_distance2(hip_before, points[i]);
        const double moving2 = vec_distance2(hip, points[i]);
        if (greater(waiting2, moving2) > max_length2 || lesser(waiting2, moving2) < min_length2) {
            return false;
        }
    }
    return true;
}

/* A foot that went in further would pass through the body, and flip its knee on the way. */
static bool keeps_its_side(const SwingRequest *request, const Vec3 points[])
{
    const Vec3 outward = vec_scale(request->before->basis.x, request->rig->legs[request->leg].side);
    const double own = vec_dot(request->before->position, outward)
        + fabs(request->rig->legs[request->leg].hip.x) / 2;
    const double innermost =
        lesser(own, lesser(vec_dot(points[0], outward), vec_dot(points[SWING_SEGMENTS], outward)))
        - MAX_INWARD_SWING * request->rig->reach;
    for (int i = 1; i < SWING_SEGMENTS; i++) {
        if (vec_dot(points[i], outward) < innermost) {
            return false;
        }
    }
    return true;
}

/* Whether the foot keeps clear of what moves, at about the time that it passes each point. */
static bool avoids_moving_obstacles(const SwingRequest *request, const Swing *swing)
{
    const World *world = request->world;
    const Rig *rig = request->rig;
    if (has_slope_bound(&request->before->slope_bound)
        || world_motion_near(world, swing->from.point, rig->reach) == 0) {
        return true;
    }
    const double now = clock_now(world, rig);
    const double whole = swing->lengths[SWING_SEGMENTS];
    const double room = MOVING_OBSTACLE_CLEARANCE * rig->reach;
    for (int i = 1; i < SWING_SEGMENTS; i++) {
        const double time = now + swing->lengths[i] / rig->def.leg_speed;
        const Vec3 shifts[] = {clock_obstacle_move(world, rig, swing->from.obstacle, now, time),
                               clock_obstacle_move(world, rig, swing->to.obstacle, now, time)};
        const Vec3 point =
            vec_add(swing->points[i],
                    vec_lerp(shifts[0], shifts[1], smoothstep((double)i / SWING_SEGMENTS)));
        const Box box = {vec_along(point, request->before->up, room),
                         basis_facing(request->before->up, request->before->basis.z),
                         .half = vec(2 * room, room, 2 * room)};
        const int own = (swing->lengths[i] < whole / 2 ? swing->from : swing->to).obstacle;
        const bool is_near_end = lesser(swing->lengths[i], whole - swing->lengths[i]) < 4 * room;
        if (clock_motion_meets(world, rig, &box, time, time, is_near_end ? own : HIT_TERRAIN)) {
            return false;
        }
    }
    return true;
}

/* Sets the swing's points, and says whether the leg can put its foot there. */
static bool lay_arc(const SwingRequest *request, const SwingArc *arc, Swing *swing)
{
    rig_spend(request->rig, 2 * WORK_LEG_POSE);
    sample_arc(swing, arc->handles[0], arc->handles[1], swing->points);
    return is_in_reach(request, swing->points) && keeps_its_side(request, swing->points);
}

/* Tests the way of the foot alone along the arc that has been laid, and measures it. */
static bool try_foot_arc(const SwingRequest *request, const SwingArc *arc, Swing *swing)
{
    /* Over terrain alone, what is above a clear arc is clear. */
    const bool is_open = has_slope_bound(&request->before->slope_bound);
    rig_spend(request->rig, SWING_SEGMENTS * WORK_RAY);
    Vec3 lower[SWING_SEGMENTS + 1];
    sample_arc(swing, vec_add(arc->handles[0], arc->sags[0]),
               vec_add(arc->handles[1], arc->sags[1]), lower);
    if (!foot_is_clear(request, swing, lower)
        || (!is_open && !foot_is_clear(request, swing, swing->points))) {
        return false;
    }
    swing_measure(swing);
    return avoids_moving_obstacles(request, swing);
}

/*
 * The body's posture when the foot is at the swing's point number `point`, which may have a
 * fraction.
 */
static Posture posture_at(const SwingRequest *request, double point)
{
    return posture_blend(request->before, request->after, point / SWING_SEGMENTS,
                         posture_needs_leg_checks(request->rig, request->before));
}

/* Between two points, at each of which the leg is clear, a bone may still cut a corner. */
static bool sweeps_clear(const SwingRequest *request, const Swing *swing, const double moves[])
{
    for (int i = 1; i <= SWING_SEGMENTS; i++) {
        const int count = (int)(moves[i] / (BONE_CHECK_SPACING * request->rig->reach)) + 1;
        for (int j = 1; j < count; j++) {
            const double share = (double)j / count;
            const Posture posture = posture_at(request, i - 1 + share);
            const LegTarget target = {vec_lerp(swing->points[i - 1], swing->points[i], share),
                                      lerp(swing->swivels[i - 1], swing->swivels[i], share)};
            if (!leg_is_clear(request->world, request->rig, &posture, request->leg, target,
                              WITHOUT_MARGIN)) {
                return false;
            }
        }
    }
    return true;
}

/* The body may have to wait, so the hinges must allow the swing from where it is now, too. */
static bool can_finish_alone(const SwingRequest *request, const Swing *swing)
{
    LegShape shape;
    for (int i = SWING_SEGMENTS; i > 0; i -= 2) {
        if (!leg_predict(request->rig, request->before, request->leg,
                         (LegTarget){swing->points[i], 0}, WITHOUT_MARGIN, &shape)) {
            return false;
        }
    }
    return true;
}

/* The furthest that the foot, which moves by `step`, or a joint moves relative to the hip. */
static double furthest_move(const Vec3 before[], const Vec3 now[], int tip, double step)
{
    double move2 = square(step);
    for (int joint = 1; joint < tip; joint++) {
        move2 = greater(
            move2, vec_distance2(vec_sub(now[joint], now[0]), vec_sub(before[joint], before[0])));
    }
    return sqrt(move2);
}

/* Where a swing last failed. The next arc or turn of the knee usually fails there too. */
typedef struct {
    int point; /* At the end of the segment, or 0. */
    Blockage blockage;
} Snag;

/* A leg that starts close to something has no room to spare at first. */
static BoneMargin margin_at(int point, BoneMargin bone_margin)
{
    return point > SWING_SEGMENTS / 3 ? bone_margin : WITHOUT_MARGIN;
}

static bool predict_at(const SwingRequest *request, const Swing *swing, int point,
                       BoneMargin bone_margin, LegShape *shape)
{
    const Posture posture = posture_at(request, point);
    return leg_predict(request->rig, &posture, request->leg,
                       (LegTarget){swing->points[point], swing->swivels[point]},
                       margin_at(point, bone_margin), shape);
}

/* Tests the leg's move from the shape `before` to that at `point`, which it puts in `now`. */
static bool try_segment(const SwingRequest *request, const Swing *swing, int point,
                        BoneMargin bone_margin, const LegShape *before, LegShape *now, Snag *snag)
{
    const BoneMargin margin = margin_at(point, bone_margin);
    const bool passes = predict_at(request, swing, point, bone_margin, now)
        && leg_separation_allows_move(request->separation, before->joints, now->joints,
                                      (point - 1.0) / SWING_SEGMENTS,
                                      (double)point / SWING_SEGMENTS, margin)
        && bones_are_clear_after(request->world, request->rig, &request->before->slope_bound,
                                 request->leg, now->joints, margin, &snag->blockage);
    snag->point = passes ? 0 : point;
    return passes;
}

static bool snags_again(const SwingRequest *request, const Swing *swing, BoneMargin bone_margin,
                        Snag *snag)
{
    if (snag->point == 0) {
        return false;
    }
    LegShape shapes[2];
    predict_at(request, swing, snag->point - 1, bone_margin, &shapes[0]);
    return !try_segment(request, swing, snag->point, bone_margin, &shapes[0], &shapes[1], snag);
}

/* Swivels the knee along a Bézier curve with these handles, in radians. */
static void turn_knee(Swing *swing, double first, double second)
{
    for (int i = 0; i <= SWING_SEGMENTS; i++) {
        swing->swivels[i] =
            swing->from.swivel + bezier(first, second, swing->to.swivel - swing->from.swivel, i);
    }
}

/* Tests the whole leg through the swing, and sets the swing's rates. */
static bool try_whole_leg(const SwingRequest *request, BoneMargin bone_margin, Snag *snag,
                          Swing *swing)
{
    const Rig *rig = request->rig;
    const int leg = request->leg;
    LegShape shapes[2];
    double moves[SWING_SEGMENTS + 1] = {0};
    double leverage = 1;
    double hinge_speed = HUGE_VAL;
    predict_at(request, swing, 0, bone_margin, &shapes[0]);
    for (int i = 1; i <= SWING_SEGMENTS; i++) {
        const LegShape *before = &shapes[1 - i % 2];
        LegShape *now = &shapes[i % 2];
        if (!try_segment(request, swing, i, bone_margin, before, now, snag)) {
            return false;
        }
        const double step = swing->lengths[i] - swing->lengths[i - 1];
        moves[i] = furthest_move(before->joints, now->joints, rig_tip(rig, leg), step);
        leverage = greater(leverage, moves[i] / step);
        const double time = leg_turning_time(&rig->legs[leg], before, now);
        hinge_speed = time > 0 ? lesser(hinge_speed, step / time) : hinge_speed;
    }
    swing_set_rates(swing, rig, leverage, hinge_speed);
    return (!rig->has_hinges || can_finish_alone(request, swing))
        && (!posture_is_on_rough_ground(request->before) || sweeps_clear(request, swing, moves));
}

/* A climber's foot may be on a face that its up runs along, so it also lifts straight off that. */
static Vec3 lift_direction(const SwingRequest *request, const Foothold *foothold)
{
    const Vec3 up = request->before->up;
    return request->before->climbing
            || vec_dot(up, foothold->normal) < request->rig->min_ground_cosine
        ? vec_unit_or(vec_along(up, foothold->normal, 2), up)
        : up;
}

static SwingArc plain_arc(const SwingRequest *request, const Swing *swing, double lifts)
{
    const Rig *rig = request->rig;
    const double lift =
        BEZIER_HANDLE_HEIGHT * greater(lifts * rig->def.step_lift, MIN_LIFT * rig->reach);
    const Vec3 first = vec_scale(lift_direction(request, &swing->from), lift);
    const Vec3 second = vec_scale(lift_direction(request, &swing->to), lift);
    return (SwingArc){{first, second}, {vec_scale(first, -0.5), vec_scale(second, -0.5)}};
}

/* The foot's arc is tested only once some turn of the knee gets past the latest snag. */
static bool try_knee_turns(const SwingRequest *request, const SwingArc *arc, Snag *snag,
                           Swing *swing)
{
    const double turn = swing->to.swivel - swing->from.swivel;
    bool has_tried_foot = false;
    for (size_t i = 0; i < (turn != 0 ? COUNT_OF(turns) : 1); i++) {
        turn_knee(swing, turns[i][0] * turn, turns[i][1] * turn);
        if (snags_again(request, swing, WITH_MARGIN, snag)) {
            continue;
        }
        if (!has_tried_foot && !try_foot_arc(request, arc, swing)) {
            return false;
        }
        has_tried_foot = true;
        if (try_whole_leg(request, WITH_MARGIN, snag, swing)) {
            return true;
        }
    }
    return false;
}

bool swing_plan(const SwingRequest *request, Swing *swing)
{
    const Vec3 up = request->before->up;
    const Vec3 inward = vec_scale(request->before->basis.x, -request->rig->legs[request->leg].side);
    const double rise = vec_dot(vec_sub(swing->to.point, swing->from.point), up);
    Snag snag = {0};
    for (const ArcStyle *style = styles;
         style < styles + COUNT_OF(styles) && !rig_is_out_of_work(request->rig); style++) {
        SwingArc arc = plain_arc(request, swing, style->lift);
        const Vec3 shift = vec_scale(vec_along(vec_scale(up, style->extra), inward, style->bow),
                                     request->rig->reach);
        arc.handles[0] =
            vec_along(vec_add(arc.handles[0], shift), up, style->climb * greater(rise, 0));
        arc.handles[1] =
            vec_along(vec_add(arc.handles[1], shift), up, style->climb * greater(-rise, 0));
        if (lay_arc(request, &arc, swing) && try_knee_turns(request, &arc, &snag, swing)) {
            return true;
        }
    }
    return false;
}

bool swing_random_search(const SwingRequest *request, Random *random, Swing *swing)
{
    Snag snag = {0};
    /* With a budget there is time for fewer, which still cover the whole range. */
    const int stride = request->rig->budget != NULL ? HASTY_ARC_STRIDE : 1;
    for (int i = stride; i <= RANDOM_ARC_TRIES && !rig_is_out_of_work(request->rig); i += stride) {
        const double jitter = i / (double)RANDOM_ARC_TRIES;
        SwingArc arc = plain_arc(request, swing, 1);
        double knee[2] = {0, swing->to.swivel - swing->from.swivel};
        for (int end = 0; end < 2; end++) {
            const Vec3 off = end == 0 ? swing->from.normal : swing->to.normal;
            Vec3 shift = random_vec(random, jitter * MAX_HANDLE_JITTER * request->rig->reach);
            shift = vec_along(shift, off, -lesser(vec_dot(shift, off), 0));
            arc.handles[end] = vec_add(arc.handles[end], shift);
            knee[end] += random_between(random, -1, 1) * sqrt(jitter) * 2 * MAX_SWIVEL;
        }
        turn_knee(swing, knee[0], knee[1]);
        if (lay_arc(request, &arc, swing) && !snags_again(request, swing, WITHOUT_MARGIN, &snag)
            && try_foot_arc(request, &arc, swing)
            && try_whole_leg(request, WITHOUT_MARGIN, &snag, swing)) {
            return true;
        }
    }
    return false;
}
