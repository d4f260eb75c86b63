/*
 * The looping clips of a blend tree, fitted to one creature. Those that move share one rhythm, so
 * that in any blend of them each foot is down at the same times. The rhythm suits the forward walk,
 * and each of the others takes the longest stride that the legs allow in it. Times and speeds here
 * are in real seconds.
 */
#ifndef WALKER_CLIP_CLIP_SET_H
#define WALKER_CLIP_CLIP_SET_H

#include "base/error.h"
#include "walker/pose.h"

typedef enum {
    CLIP_IDLE,
    CLIP_FORWARD,
    CLIP_BACKWARD,
    CLIP_LEFT,
    CLIP_RIGHT,
    CLIP_TURN_LEFT,
    CLIP_TURN_RIGHT,
    CLIP_COUNT
} ClipKind;

/* One leg's step, in seconds from the start of a clip. It may land before it lifts. */
typedef struct {
    const char *leg;
    double lift, plant;
} Footfall;

enum { CLIP_HINDRANCE_SIZE = 160 };

typedef struct {
    const char *name;
    char hindrance[CLIP_HINDRANCE_SIZE]; /* Why the creature cannot make it, or else "". */
    double duration;
    int key_count; /* Keys are evenly spaced, and the one of this number repeats key 0. */
    Vec3 velocity; /* Over the ground, in the body's space. */
    double turn;   /* Degrees a second, to the left. */
    int footfall_count;
    Footfall footfalls[MAX_LEGS];
} Clip;

static inline bool clip_is_possible(const Clip *clip)
{
    return clip->hindrance[0] == '\0';
}

typedef struct ClipSet ClipSet;

/*
 * Fails if the creature cannot stand, or can make no clip that moves. `def` must outlast the set.
 * Destroy it whatever the status.
 */
Status clip_set_create(const SpiderDef *def, ClipSet **set, Error *error);

/* Accepts NULL. */
void clip_set_destroy(ClipSet *set);

const Clip *clip_set_clip(const ClipSet *set, ClipKind kind);

/*
 * The pose at any key of a clip that is possible, played in place: over the origin, facing +Z, on
 * ground at a height of 0. It has the body and the joints only, and lasts until the next call.
 */
const Pose *clip_set_pose(ClipSet *set, ClipKind kind, int key);

#endif
