/* Helpers that build a random obstacle course, which leads from the origin to a target along +Z. */
#ifndef WALKER_COURSE_BUILDER_H
#define WALKER_COURSE_BUILDER_H

#include "support/files.h"
#include "support/shapes.h"

typedef struct {
    Random random;
    const char *terrain, *obstacles, *spider, *path;
    double half_width; /* To the furthest hip. */
    double severity;   /* Multiplies heights and slopes. It is 1 for the spider that they suit. */
} CourseDraft;

double between(CourseDraft *draft, double low, double high);
bool one_in(CourseDraft *draft, int count);

void add_spider_key(CourseDraft *draft, const char *key, double value);
void add_obstacle(CourseDraft *draft, ObstacleDef def);

/* A box in a frame that is turned by `slant` degrees about the point (0, 0, `z`). */
void add_slanted(CourseDraft *draft, double z, double slant, Vec3 center, Vec3 size, double pitch);

/* Hills on a map 64 wide, whose steepest face has this slope. */
void raise_hills(CourseDraft *draft, double degrees);

/* Solids of any shape, on and over hills. */
void scatter(CourseDraft *draft, int count);

/* ability_courses.c */
void course_pillars(CourseDraft *draft);
void course_dead_end(CourseDraft *draft);
void course_maze(CourseDraft *draft);
void course_jumble(CourseDraft *draft);
void course_sealed(CourseDraft *draft);
void course_wall_climb(CourseDraft *draft);
void course_round_climb(CourseDraft *draft);
void course_ceiling(CourseDraft *draft);
void course_fence(CourseDraft *draft);
void course_gap(CourseDraft *draft);

void course_slanted_door(CourseDraft *draft);
void course_bent_duct(CourseDraft *draft);
void course_crag(CourseDraft *draft);

/* random_creatures.c. Each gives the key `legs` and any that go with it, for legs about 5 long. */
const char *random_crab(CourseDraft *draft);
const char *random_sprawled_robot(CourseDraft *draft);
const char *random_upright_robot(CourseDraft *draft);

#endif
