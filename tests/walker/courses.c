#include "walker/courses.h"

#include "base/buffer.h"
#include "walker/course_builder.h"

static void wander(CourseDraft *draft, double extent)
{
    draft->path = "";
    Vec3 target = {0};
    for (int i = random_int(&draft->random, 1, 4); i > 0; i--) {
        const bool repeat = *draft->path != '\0' && one_in(draft, 5);
        const bool hairpin = *draft->path != '\0' && one_in(draft, 3);
        target = repeat ? target : random_vec(&draft->random, hairpin ? 1 : extent);
        draft->path =
            formatted("%s[%.2f, %.2f]%s", draft->path, target.x, target.z, i > 1 ? ", " : "");
    }
    add_spider_key(draft, "heading", between(draft, -180, 180));
    add_spider_key(draft, "stop_distance", one_in(draft, 2) ? 0.1 : 3.5);
}

static void turns(CourseDraft *draft)
{
    wander(draft, 15);
}

static void hills(CourseDraft *draft)
{
    raise_hills(draft, 50 * draft->severity);
    wander(draft, 25);
}

/* One face as steep as the steepest hill, crossed in every direction. */
static void slope(CourseDraft *draft)
{
    const double pitch = between(draft, 30, 50) * draft->severity;
    add_slanted(draft, 0, between(draft, -180, 180), vec(0, 50, 0), vec(90, 1, 90), pitch);
    draft->spider = formatted("%s, 'start': [0, 60, 0]", draft->spider);
    wander(draft, 12);
}

static void stairs(CourseDraft *draft)
{
    const double riser = between(draft, 0.3, 1.1) * sqrt(draft->severity);
    const double tread = between(draft, 1.2, 2.5);
    const double slant = between(draft, -60, 60);
    const int count = random_int(&draft->random, 2, 5);
    for (int i = 0; i < count; i++) {
        const Vec3 size = vec(70, riser, 3 + 2 * tread * (count - 1 - i));
        add_slanted(draft, 30, slant, vec(0, riser * (i + 0.5), 0), size, 0);
    }
    draft->path = "[0, 62]";
}

static void domes(CourseDraft *draft)
{
    for (int i = 0; i < 3; i++) {
        const double radius = between(draft, 2, 9);
        const double height = radius * between(draft, 0.15, 0.5) * draft->severity;
        add_obstacle(
            draft,
            (ObstacleDef){.shape = SHAPE_SPHERE,
                          .center = vec(between(draft, -4, 4), height - radius, 12 + 10 * i),
                          .radius = radius});
    }
}

static void rubble(CourseDraft *draft)
{
    for (int i = 0; i < 40; i++) {
        ObstacleDef def = random_obstacle(&draft->random, 1, 0.3, 2 * draft->severity);
        def.center = vec(def.center.x * 5, def.center.y * 0.3, 20 + def.center.z * 14);
        add_obstacle(draft, def);
    }
}

/* Things to duck under and to rise over, far enough apart to change between them. */
static void hurdles(CourseDraft *draft)
{
    for (int i = 0; i < 3; i++) {
        const bool hangs = one_in(draft, 2);
        const double width = hangs && one_in(draft, 2) ? 12 : between(draft, 0.5, 2.2);
        const double height = between(draft, hangs ? 0.2 : 1.5, hangs ? 4 : 3.1);
        const double bottom = hangs ? between(draft, 1.7, 2.8) : 0;
        const Vec3 size = vec(width, height, between(draft, 0.3, 2.5));
        add_slanted(draft, 9 + 11 * i, between(draft, -20, 20), vec(0, bottom + height / 2, 0),
                    size, 0);
    }
}

static void terrace(CourseDraft *draft)
{
    const double height = between(draft, 1, 2.5) * draft->severity;
    const Vec3 size = vec(60, height, between(draft, 1, 12));
    add_slanted(draft, 18, between(draft, -45, 45), vec(0, height / 2, 0), size, 0);
}

static void wall(CourseDraft *draft)
{
    const double height = between(draft, 4.5, 9);
    const Vec3 size = vec(80, height, one_in(draft, 2) ? 0.01 : 0.5);
    add_slanted(draft, BARRIER_Z, between(draft, -60, 60), vec(0, height / 2, 0), size, 0);
}

static void cliff(CourseDraft *draft)
{
    add_slanted(draft, BARRIER_Z, between(draft, -45, 45), vec(0, 4, -20), vec(60, 8, 40), 0);
}

/* Anything anywhere on rough ground: no promise of a way through, but still no foul. */
static void chaos(CourseDraft *draft)
{
    scatter(draft, 25);
    draft->path = "[2, 15], [-3, 29]";
}

static void roofs(CourseDraft *draft)
{
    const double bottom = between(draft, 1.7, 3);
    const double thickness = between(draft, 0.2, 3);
    const Vec3 size = vec(40, thickness, between(draft, 2, 14));
    add_slanted(draft, 20, between(draft, -40, 40), vec(0, bottom + thickness / 2, 0), size, 0);
}

/* Spiders far from the default, on gentle hills. */
static void builds(CourseDraft *draft)
{
    static const struct {
        const char *key;
        double low, high;
    } keys[] = {{"body_width", 0.4, 1.3},
                {"body_length", 0.5, 2.2},
                {"body_default_height", 1.4, 3.6},
                {"body_tilt", 0, 1},
                {"handle_distance", 1, 3},
                {"snap_back_strength", 0, 1},
                {"step_gap", 0.4, 3},
                {"leg_speed", 3, 20},
                {"step_lift", 0.1, 1.2},
                {"zigzag", 0, 1},
                {"acceleration", 1, 20},
                {"turn_speed", 30, 400},
                {"waypoint_radius", 0.05, 3},
                {"slow_distance", 0, 12},
                {"max_step_height", 1, 5}};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        if (one_in(draft, 2)) {
            add_spider_key(draft, keys[i].key, between(draft, keys[i].low, keys[i].high));
        }
    }
    raise_hills(draft, 30);
    wander(draft, 18);
}

static const struct {
    CourseKind kind;
    void (*build)(CourseDraft *draft);
    bool needs_agility; /* It takes free joints, so a robot is not expected to get through. */
} kinds[COURSE_KIND_COUNT] = {{{"turns", MUST_ARRIVE}, turns, false},
                              {{"hills", MUST_ARRIVE}, hills, false},
                              {{"slope", MUST_ARRIVE}, slope, false},
                              {{"stairs", MUST_ARRIVE}, stairs, false},
                              {{"domes", MUST_ARRIVE}, domes, false},
                              {{"rubble", MUST_ARRIVE}, rubble, false},
                              {{"hurdles", MUST_ARRIVE}, hurdles, true},
                              {{"terrace", MUST_ARRIVE}, terrace, false},
                              {{"wall", MUST_STOP}, wall, false},
                              {{"cliff", MUST_STOP}, cliff, false},
                              {{"chaos", MAY_DO_EITHER}, chaos, false},
                              {{"builds", MUST_ARRIVE}, builds, true},
                              {{"roofs", MUST_ARRIVE}, roofs, true},
                              {{"pillars", MUST_ARRIVE}, course_pillars, true},
                              {{"dead_end", MUST_ARRIVE}, course_dead_end, false},
                              {{"maze", MUST_ARRIVE}, course_maze, true},
                              {{"jumble", MUST_ARRIVE}, course_jumble, false},
                              {{"sealed", MUST_STOP}, course_sealed, false},
                              {{"wall_climb", MUST_ARRIVE}, course_wall_climb, true},
                              {{"round_climb", MUST_ARRIVE}, course_round_climb, true},
                              {{"ceiling", MUST_ARRIVE}, course_ceiling, true},
                              {{"fence", MUST_ARRIVE}, course_fence, true},
                              {{"gap", MUST_ARRIVE}, course_gap, true},
                              {{"slanted_door", MUST_ARRIVE}, course_slanted_door, false},
                              {{"bent_duct", MUST_ARRIVE}, course_bent_duct, false},
                              {{"crag", MUST_ARRIVE}, course_crag, true}};

static bool is_robot(CreatureKind creature)
{
    return creature == CREATURE_SPRAWLED_ROBOT || creature == CREATURE_UPRIGHT_ROBOT;
}

CourseKind course_kind(int kind, CreatureKind creature)
{
    CourseKind found = kinds[kind].kind;
    found.expectation =
        is_robot(creature) && kinds[kind].needs_agility ? MAY_DO_EITHER : found.expectation;
    return found;
}

static void choose_creature(CourseDraft *draft, CreatureKind creature)
{
    static const char *const legs[] = {"2, 1.5, 1.5", "2.5, 2.5", "2, 3", "1.5, 1.25, 1.25, 1",
                                       "1, 1, 1, 1, 1"};
    if (creature == CREATURE_VERSION_1 || creature == CREATURE_SPIDER) {
        draft->spider = formatted("'bone_lengths': [%s]",
                                  legs[random_int(&draft->random, 0, COUNT_OF(legs) - 1)]);
        add_spider_key(draft, "pairs_of_legs", random_int(&draft->random, 1, 6));
    } else {
        draft->spider = creature == CREATURE_CRAB ? random_crab(draft)
            : creature == CREATURE_SPRAWLED_ROBOT ? random_sprawled_robot(draft)
                                                  : random_upright_robot(draft);
    }
    add_spider_key(draft, "move_speed", one_in(draft, 3) ? 9 : 3);
}

/* A stick that is held, swept from one place to the next, or shaken at every tick. */
static const char *joystick_events(CourseDraft *draft)
{
    Buffer events = {0};
    Vec3 stick = {0}; /* Left, turn and forward. */
    for (int tick = 0; tick < 60 * JOYSTICK_TIME;) {
        const int style = random_int(&draft->random, 0, 4);
        const int ticks = random_int(&draft->random, 1, style == 0 ? 20 : 100);
        const double speed = one_in(draft, 4) ? 6 : one_in(draft, 8) ? 0 : 3;
        const Vec3 from = stick;
        Vec3 to = vec_times(random_vec(&draft->random, 1), vec(speed, 30 * speed, speed));
        to = tick < 240 || one_in(draft, 3) ? vec(to.x / 3, to.y / 8, 3) : to;
        for (int i = 0; i < (style < 3 ? ticks : 1); i++) {
            stick = style == 0
                ? vec_times(random_vec(&draft->random, 1), vec(speed, 40 * speed, speed))
                : style < 3 ? vec_lerp(from, to, (i + 1.0) / ticks)
                            : to;
            buffer_add(
                &events,
                "%s{'time': %.4f, 'set': {'drive': {'velocity': [%.3f, %.3f], 'turn': %.1f}}}",
                tick + i > 0 ? ",\n" : "", (tick + i) / 60.0, stick.x, stick.z, stick.y);
        }
        tick += ticks;
    }
    const char *text = formatted("'events': [%s]", buffer_text(&events));
    buffer_free(&events);
    return text;
}

const char *course_scene(int kind, CreatureKind creature, CourseControl control, uint64_t seed)
{
    static const int rates[] = {30, 50, 60, 60, 144, 240};
    CourseDraft draft = {.random.seed = random_at(seed, (uint64_t)kind + 100 * (uint64_t)creature),
                         .terrain = "'size': 160, 'resolution': 9",
                         .obstacles = "",
                         .path = "[0, 44]",
                         .half_width = 0.75,
                         .severity = is_robot(creature) ? 0.55 : 1};
    const int rate = rates[random_int(&draft.random, 0, COUNT_OF(rates) - 1)];
    choose_creature(&draft, creature);
    /* The keys that `builds` varies place the built-in spider's legs. */
    (kinds[kind].build == builds && creature > CREATURE_SPIDER ? hills : kinds[kind].build)(&draft);
    const char *goal = control == CONTROL_JOYSTICK ? joystick_events(&draft)
        : control == CONTROL_WANDER ? formatted("'wander': {'radius': %d}", WANDER_RADIUS)
                                    : formatted("'path': [%s]", draft.path);
    return formatted("{'version': %d, 'simulation': {'rate': %d, %s'duration': %d},\n'terrain': "
                     "{%s},\n'obstacles': [%s],\n'spider': {%s},\n%s}",
                     creature == CREATURE_VERSION_1 ? 1 : 2, rate,
                     control == CONTROL_REALTIME ? "'realtime': true, " : "",
                     control >= CONTROL_JOYSTICK ? JOYSTICK_TIME : 300, draft.terrain,
                     draft.obstacles, draft.spider, goal);
}
