/* Watches a whole run, with geometry of its own, for anything that a spider must never do. */
#ifndef WALKER_REFEREE_H
#define WALKER_REFEREE_H

#include "base/vec.h"
#include "sim/summary.h"

typedef struct {
    Summary summary;
    int jolts;        /* Steps with a hard acceleration. */
    double crossing;  /* The share of steps in which two legs touch. */
    unsigned states;  /* A bit for each WalkState that it was in. */
    Vec3 end;         /* Where the body finished. */
    const char *foul; /* The first rule that was broken, with its figures; or NULL. */
} Ruling;

/* The scene's events may change the path and the speeds, but not the ground or the spider's build.
 */
Ruling referee(const char *scene_text);

/* Walks one scene, and judges it as if the creature were that of another, with as many bones. */
Ruling referee_as(const char *scene_text, const char *claimed_text);

/* Fails the test on a foul, or on any other outcome. */
void assert_clean(Ruling ruling, Outcome outcome);

#endif
