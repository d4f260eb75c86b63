/* The parts of a seeded scene, which leads from the origin to a target along +Z. */
#ifndef WALKER_COURSE_BUILDER_H
#define WALKER_COURSE_BUILDER_H

#include "support/files.h"
#include "support/shapes.h"

typedef struct {
    Random random;
    const char *terrain, *obstacles, *spider, *path;
} Draft;

double between(Draft *draft, double low, double high);
bool one_in(Draft *draft, int count);

void add_spider_key(Draft *draft, const char *key, double value);
void add_obstacle(Draft *draft, ObstacleDef def);

/* A box in a frame that is turned by `slant` degrees about the point (0, 0, `z`). */
void add_slanted(Draft *draft, double z, double slant, Vec3 center, Vec3 size, double pitch);

/* Hills on a map 64 wide, whose steepest face has this slope. */
void raise_hills(Draft *draft, double degrees);

/* Solids of any shape, on and over hills. */
void scatter(Draft *draft, int count);

/* ability_courses.c */
void course_pillars(Draft *draft);
void course_dead_end(Draft *draft);
void course_maze(Draft *draft);
void course_jumble(Draft *draft);
void course_sealed(Draft *draft);
void course_wall_climb(Draft *draft);
void course_round_climb(Draft *draft);
void course_ceiling(Draft *draft);
void course_fence(Draft *draft);
void course_gap(Draft *draft);

#endif
