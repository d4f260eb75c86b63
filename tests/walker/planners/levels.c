#include "walker/planners/levels.h"

/* Every level is built square to the axes, and then turned about the origin by `slant` degrees. */
typedef struct {
    Level level;
    double slant;
} LevelBuilder;

static double any(LevelBuilder *builder, double low, double high)
{
    return between(&builder->level.draft, low, high);
}

static void add_block(LevelBuilder *builder, Vec3 low, Vec3 high)
{
    add_slanted(&builder->level.draft, 0, builder->slant, vec_lerp(low, high, 0.5),
                vec_abs(vec_sub(high, low)), 0);
}

/* A y below 0 stands for the ground. */
static const char *place(const LevelBuilder *builder, double x, double y, double z)
{
    const Vec3 at = vec_rotate(vec(x, y, z), vec(0, 1, 0), builder->slant * PI / 180);
    return y < 0 ? formatted("[%.3f, %.3f]", at.x, at.z)
                 : formatted("[%.3f, %.3f, %.3f]", at.x, at.y, at.z);
}

static void start_at(LevelBuilder *builder, double x, double y, double z)
{
    CourseDraft *draft = &builder->level.draft;
    draft->spider = formatted("%s, 'start': %s", draft->spider, place(builder, x, y, z));
}

/* The target so far becomes a waypoint. */
static void go_to(LevelBuilder *builder, double x, double y, double z)
{
    Level *level = &builder->level;
    if (level->draft.path != NULL) {
        level->waypoints = formatted("%s%s, ", level->waypoints, level->draft.path);
    }
    level->draft.path = place(builder, x, y, z);
}

/* A room, with each target near one of its walls or corners. */
static void tight_turns(LevelBuilder *builder)
{
    const double half[] = {any(builder, 3.5, 12), any(builder, 8, 14)};
    const double height = any(builder, 4.5, 12);
    for (int side = -1; side <= 1; side += 2) {
        add_block(builder, vec(side * half[0], 0, -half[1] - 1),
                  vec(side * (half[0] + 1), height, half[1] + 1));
        add_block(builder, vec(-half[0], 0, side * half[1]),
                  vec(half[0], height, side * (half[1] + 1)));
    }
    start_at(builder, 0, -1, -half[1] / 2);
    double side = 1;
    for (int i = 0, count = random_int(&builder->level.draft.random, 2, 3); i < count; i++) {
        side = one_in(&builder->level.draft, 4) ? -side : side;
        const double x = side * (half[0] - any(builder, 1.4, 2.6));
        go_to(builder, x, -1, (i % 2 == 0 ? 1 : -1) * (half[1] - any(builder, 0.8, 2.8)));
    }
}

/* The target is just behind a wall, or in a corner there. */
static void goal_by_solid(LevelBuilder *builder)
{
    const double half = any(builder, 6, 14);
    const double back = 12 + any(builder, 0.2, 3);
    const double stop = any(builder, 0.6, 2);
    const double gap = any(builder, 1.7, 2.6) - stop;
    const double x = any(builder, -3, 3);
    add_block(builder, vec(-half, 0, 12), vec(half, 10, back));
    if (one_in(&builder->level.draft, 3)) {
        add_block(builder, vec(x - any(builder, 2, 3), 0, back), vec(x - 4, 10, back + 6));
    }
    add_spider_key(&builder->level.draft, "stop_distance", stop);
    go_to(builder, half + 5, -1, 7);
    go_to(builder, half + 5, -1, back + 10);
    go_to(builder, x, -1, back + 10);
    go_to(builder, x, -1, back + gap);
}

/* Open treads or a solid flight, from one floor up to the next along Z in the direction `way`. */
static void add_stairs(LevelBuilder *builder, double x, double width, double way, double floor,
                       double rise)
{
    const int count = (int)(rise / any(builder, 0.4, 0.9)) + 1;
    const bool is_open = one_in(&builder->level.draft, 2) || floor > 0;
    for (int i = 1; i <= count; i++) {
        const double top = floor + rise * i / count;
        add_block(builder,
                  vec(x - width / 2, is_open ? top - 0.4 : 0, way * (20.0 * (i - 1) / count - 10)),
                  vec(x + width / 2, top, way * (20.0 * i / count - 10)));
    }
}

/* Floors one above another, with the flights of stairs on alternate sides. */
static void storeys(LevelBuilder *builder)
{
    const int count = random_int(&builder->level.draft.random, 1, 3);
    const double rise = any(builder, 3.2, 8);
    const double width = any(builder, 4.5, 8);
    const double inner = any(builder, 4, 7);
    const double x = any(builder, -2, 2);
    const double z = any(builder, -12, 12);
    start_at(builder, any(builder, -2, 2), 1, any(builder, -12, 12));
    for (int i = 0; i < count; i++) {
        const double way = i % 2 == 0 ? 1 : -1;
        const double flight = way * (inner + width / 2);
        const double top = (i + 1) * rise;
        add_stairs(builder, flight, width, way, i * rise, rise);
        add_block(builder, vec(-inner, top - 0.4, -18), vec(inner, top, 18));
        add_block(builder, vec(way * inner, top - 0.4, way * 10),
                  vec(way * (inner + width), top, way * 18));
        add_block(builder, vec(-way * inner, top - 0.4, way * 10),
                  vec(-way * (inner + width), top, way * 18));
        go_to(builder, 0, i * rise, -way * 14);
        go_to(builder, flight, i * rise, -way * 14);
        go_to(builder, flight, top, way * 14);
        go_to(builder, 0, top, way * 14);
    }
    go_to(builder, x, count * rise, z);
}

/* A closed room whose one door is on the side away from the start. */
static void narrow_doors(LevelBuilder *builder)
{
    const double half = any(builder, 2.2, 3.6) / 2;
    const double door = any(builder, -4, 4);
    const double outside = 9 + any(builder, 0.2, 1.5);
    add_block(builder, vec(-10, 0, -10), vec(10, 9, -9));
    for (int side = -1; side <= 1; side += 2) {
        add_block(builder, vec(side * 9, 0, -9), vec(side * 10, 9, 9));
        add_block(builder, vec(door + side * half, 0, 9), vec(side * 10, 9, outside));
    }
    start_at(builder, any(builder, -4, 4), -1, any(builder, -4, 0));
    go_to(builder, door, -1, 2);
    go_to(builder, door, -1, 17);
    go_to(builder, 17, -1, 17);
    go_to(builder, 17, -1, any(builder, -14, 0));
}

Level level_build(LevelKind kind, uint64_t seed)
{
    static void (*const builders[LEVEL_KINDS])(LevelBuilder *) = {tight_turns, goal_by_solid,
                                                                  storeys, narrow_doors};
    LevelBuilder builder = {.level = {{.random.seed = random_at(seed, kind),
                                       .terrain = "'size': 64, 'resolution': 2",
                                       .obstacles = "",
                                       .spider = ""},
                                      ""}};
    CourseDraft *draft = &builder.level.draft;
    builder.slant = one_in(draft, 3) ? 0 : between(draft, -180, 180);
    add_spider_key(draft, "pairs_of_legs", random_int(&draft->random, 2, 5));
    add_spider_key(draft, "move_speed", one_in(draft, 4) ? 6 : 3);
    builders[kind](&builder);
    return builder.level;
}

const char *level_scene(const Level *level, bool with_waypoints, const char *abilities)
{
    const CourseDraft *draft = &level->draft;
    return formatted("{'simulation': {'duration': 400}, 'terrain': {%s},\n'obstacles': [%s],\n"
                     "'spider': {'when_blocked': [%s]%s},\n'path': [%s%s]}",
                     draft->terrain, draft->obstacles, abilities, draft->spider,
                     with_waypoints ? level->waypoints : "", draft->path);
}
