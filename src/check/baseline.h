/* What is remembered of a run, to hold later ones against. Its size does not grow with the run. */
#ifndef CHECK_BASELINE_H
#define CHECK_BASELINE_H

#include "base/buffer.h"
#include "sim/sim.h"

enum {
    MAX_POSES = 40,        /* Beside the last. */
    MAX_MARKS = 2048,      /* So that half a minute at 60 Hz has one for every step. */
    GROUND_RECORD_SIDE = 9 /* Heights along each side of the terrain. */
};

typedef struct {
    int64_t step;
    double time;
    Vec3 position;
    Quat rotation;
    int leg_count;
    Vec3 tips[MAX_LEGS];
    Vec3 knees[MAX_LEGS]; /* The mean of the joints between the hip and the tip. */
} PoseSnapshot;

typedef struct {
    uint64_t hash;
    double size[2];
    double lowest, highest;
    double heights[GROUND_RECORD_SIDE]
                  [GROUND_RECORD_SIDE]; /* At vertices spread evenly from edge to edge. */
} GroundRecord;

typedef struct {
    Summary summary;
    GroundRecord ground;
    /* One every `pose_stride` steps from step 0, and then that of the last step. */
    PoseSnapshot poses[MAX_POSES + 1];
    int pose_count;
    int64_t pose_stride;
    /*
     * A letter from the trajectory's hash so far, every `mark_stride` steps from step 0. Once two
     * walks have parted, each pair of marks has 63 chances in 64 of differing.
     */
    char marks[MAX_MARKS + 1];
    int mark_count;
    int64_t mark_stride;
} Baseline;

void baseline_begin(Baseline *baseline, const Lattice *lattice);

/* Call it for every step, from 0 to the last. The strides double whenever their lists are full. */
void baseline_watch(void *baseline, const Sim *sim);

void ground_record(const Lattice *lattice, GroundRecord *ground);
void snapshot_take(const Sim *sim, PoseSnapshot *snapshot);
char trajectory_mark(const Sim *sim);

#endif
