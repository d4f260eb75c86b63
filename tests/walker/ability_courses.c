/* Courses that only a spider with abilities gets through. */
#include "walker/course_builder.h"
#include "walker/courses.h"

static void allow(CourseDraft *draft, const char *abilities)
{
    draft->spider = formatted("%s, 'when_blocked': [%s]", draft->spider, abilities);
}

static void add_wall(CourseDraft *draft, double from_x, double to_x, double z, double height)
{
    add_obstacle(draft,
                 (ObstacleDef){.center = vec((from_x + to_x) / 2, height / 2, z),
                               .size = vec(to_x - from_x, height, between(draft, 0.1, 1.5))});
}

/* Rows that span the map, with gaps from 4 wide. */
void course_pillars(CourseDraft *draft)
{
    allow(draft, "'detour'");
    draft->terrain = "'size': [40, 100], 'resolution': 9";
    for (int row = 0; row < 3; row++) {
        const double pitch = between(draft, 6, 8);
        const double first = between(draft, -21, -21 + pitch);
        for (int i = 0; first + i * pitch < 22; i++) {
            const double radius = between(draft, 0.3, 1);
            add_obstacle(draft,
                         (ObstacleDef){.shape = SHAPE_CYLINDER,
                                       .center = vec(first + i * pitch, 4, 12 + 9 * row),
                                       .radius = radius,
                                       .height = 8});
        }
    }
}

/* A U that opens towards the start, which may lie inside it. */
void course_dead_end(CourseDraft *draft)
{
    allow(draft, "'detour'");
    const double half = between(draft, 3.5, 12);
    const double depth = between(draft, 8, 30);
    const double z = between(draft, 5, 25);
    add_wall(draft, -half, half, z, 7);
    for (int side = -1; side <= 1; side += 2) {
        add_obstacle(draft,
                     (ObstacleDef){.center = vec(side * half, 3.5, z - depth / 2),
                                   .size = vec(0.5, 7, depth)});
    }
}

/* Walls across the map, each with one door, which may be low. */
void course_maze(CourseDraft *draft)
{
    allow(draft, "'detour'");
    draft->terrain = "'size': [50, 100], 'resolution': 9";
    for (int row = 0; row < 3; row++) {
        const double door = between(draft, -18, 18);
        const bool is_low = one_in(draft, 3);
        const double half = between(draft, is_low ? 4 : 2.2, 5);
        const double z = 11 + 11 * row;
        add_wall(draft, -26, door - half, z, 8);
        add_wall(draft, door + half, 26, z, 8);
        if (is_low) {
            add_obstacle(draft,
                         (ObstacleDef){.center = vec(door, between(draft, 5, 5.8), z),
                                       .size = vec(2 * half, 6, 1)});
        }
    }
}

/* There is always open ground round the side. */
void course_jumble(CourseDraft *draft)
{
    static const char *const choices[] = {"'detour'", "'detour', 'climb', 'jump'",
                                          "'climb', 'detour'", "'jump', 'detour'"};
    allow(draft, choices[random_int(&draft->random, 0, COUNT_OF(choices) - 1)]);
    scatter(draft, random_int(&draft->random, 5, 25));
    draft->path = "[20, 28]";
    draft->spider = formatted("%s, 'start': [-20, 8]", draft->spider);
}

/* Too high to jump, and not ground. */
void course_sealed(CourseDraft *draft)
{
    allow(draft, "'detour', 'climb', 'jump'");
    draft->terrain = "'size': [30, 100], 'resolution': 9";
    draft->obstacles = formatted("{'center': [0, 10, %g], 'size': [40, 20, %.2f], 'ground': false}",
                                 BARRIER_Z, between(draft, 0.01, 2));
}

/* Thin or thick, upright or leaning, and met at a slant. */
void course_wall_climb(CourseDraft *draft)
{
    allow(draft, "'climb'");
    const double height = between(draft, 4.5, 14);
    const Vec3 size =
        vec(70, 2 * height, one_in(draft, 3) ? between(draft, 0.2, 1) : between(draft, 1, 12));
    const double lean = one_in(draft, 2) ? between(draft, -20, 20) : 0;
    add_slanted(draft, 20, between(draft, -45, 45), vec(0, 0, 0), size, lean);
}

/* Onto a ball or a pillar, or over it. */
void course_round_climb(CourseDraft *draft)
{
    allow(draft, "'climb'");
    const bool is_ball = one_in(draft, 2);
    const double radius = is_ball ? between(draft, 3, 8) : between(draft, 1.5, 6);
    const double top = is_ball ? radius * between(draft, 1.4, 2) : between(draft, 6, 14);
    const double x = between(draft, -1, 1);
    add_obstacle(draft,
                 (ObstacleDef){.shape = is_ball ? SHAPE_SPHERE : SHAPE_CYLINDER,
                               .center = vec(x, is_ball ? top - radius : top / 2, 22),
                               .radius = radius,
                               .height = top});
    if (one_in(draft, 2)) {
        draft->path = formatted("[%.3f, %.3f, 22]%s", x, top, one_in(draft, 2) ? ", [0, 44]" : "");
        add_spider_key(draft, "stop_distance", 1);
    }
}

/* A roof that hangs from one wall, with the target on its underside. */
void course_ceiling(CourseDraft *draft)
{
    allow(draft, "'climb'");
    const double height = between(draft, 7, 14);
    const double slant = between(draft, -180, 180);
    add_slanted(draft, 22, slant, vec(0, height / 2, 8), vec(16, height, 2), 0);
    add_slanted(draft, 22, slant, vec(0, height + 0.5, 0), vec(16, 1, 18), 0);
    draft->path = formatted("[0, %.3f, 22]%s", height, one_in(draft, 2) ? ", [0, 50]" : "");
    add_spider_key(draft, "stop_distance", 1);
}

void course_fence(CourseDraft *draft)
{
    allow(draft, "'jump'");
    const double height = between(draft, 3.8, 5.2);
    const double thickness = between(draft, 0.05, 1);
    const double slant = between(draft, -25, 25);
    const double distance = between(draft, 4.5, 25);
    add_slanted(draft, distance, slant, vec(0, height / 2, 0), vec(70, height, thickness), 0);
}

void course_gap(CourseDraft *draft)
{
    allow(draft, "'jump'");
    const double width = between(draft, 4, 8);
    const double slant = between(draft, -20, 20);
    add_slanted(draft, 15, slant, vec(0, 10, -15), vec(60, 20, 30), 0);
    add_slanted(draft, 15, slant, vec(0, between(draft, 8, 12), width + 25), vec(60, 20, 50), 0);
}

/* A door that is narrower than the spider's stance, in a wall that is met at a slant. */
void course_slanted_door(CourseDraft *draft)
{
    allow(draft, "'detour'");
    draft->terrain = "'size': [36, 100], 'resolution': 9";
    const double half = draft->half_width + between(draft, 0.95, 1.55);
    const double door = between(draft, -3, 3);
    const double slant = between(draft, -45, 45);
    const double depth = between(draft, 0.2, 1.5);
    for (int side = -1; side <= 1; side += 2) {
        add_slanted(draft, 20, slant, vec(door + side * (half + 20), 4, 0), vec(40, 8, depth), 0);
    }
}

/* A low duct through a wall, which jogs to one side half-way. */
void course_bent_duct(CourseDraft *draft)
{
    allow(draft, "'detour'");
    draft->terrain = "'size': [36, 100], 'resolution': 9";
    const double width = between(draft, 6.5, 8.5);
    const double roof = between(draft, 2.4, 3.2) + 3 * (1 - draft->severity);
    const double jog_side = one_in(draft, 2) ? 1 : -1;
    const double jog = jog_side * between(draft, 3, 7);
    const double sides[3][2] = {{0, 0}, {lesser(jog, 0), greater(jog, 0)}, {jog, jog}};
    for (int i = 0; i < 3; i++) {
        const double z = 14 + i * width;
        add_obstacle(draft,
                     (ObstacleDef){.center = vec(sides[i][0] - width / 2 - 15, 4, z),
                                   .size = vec(30, 8, width)});
        add_obstacle(draft,
                     (ObstacleDef){.center = vec(sides[i][1] + width / 2 + 15, 4, z),
                                   .size = vec(30, 8, width)});
    }
    add_obstacle(
        draft,
        (ObstacleDef){.center = vec(0, roof + 3, 14 + width), .size = vec(40, 6, 3 * width)});
    draft->path = "[0, 47]";
}

/* A ridge of large tumbled rocks across the map. */
void course_crag(CourseDraft *draft)
{
    allow(draft, "'climb', 'detour'");
    draft->terrain = "'size': [36, 100], 'resolution': 9";
    for (int i = 0; i < 9; i++) {
        const Vec3 rotation = random_vec(&draft->random, 25);
        const Vec3 shift = random_vec(&draft->random, 1);
        const Vec3 size = vec_add(vec(8, 11, 9), random_vec(&draft->random, 2));
        add_obstacle(draft,
                     (ObstacleDef){.center = vec_add(vec(5 * i - 20, 0, 22), shift),
                                   .size = size,
                                   .rotation = rotation});
    }
}
