/*
 * A baseline: the record of a run with which `tarsus check` compares later runs, to find
 * regressions. It holds the scene's keys, the summary, and samples of the terrain, the poses and
 * the trajectory hash. Its size does not grow with the length of the run.
 */
#ifndef CHECK_BASELINE_H
#define CHECK_BASELINE_H

#include "base/buffer.h"
#include "base/string_list.h"
#include "sim/sim.h"

enum {
    MAX_POSES = 40,        /* Not counting the final pose. */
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

/* Starts zeroed. Whoever owns it frees `arena`. */
typedef struct {
    StringList
        scene_keys; /* See check/key_record.h. Empty in a baseline from before they were kept. */
    Arena arena;
    Summary summary;
    GroundRecord ground;
    /* One every `pose_stride` steps from step 0, and then that of the last step. */
    PoseSnapshot poses[MAX_POSES + 1];
    int pose_count;
    int64_t pose_stride;
    /*
     * A mark is one character derived from the trajectory hash so far. There is one every
     * `mark_stride` steps from step 0, to locate where two runs diverge. After that point, each
     * pair of marks has 63 chances in 64 of differing.
     */
    char marks[MAX_MARKS + 1];
    int mark_count;
    int64_t mark_stride;
} Baseline;

void baseline_begin(Baseline *baseline, const Lattice *lattice);

/*
 * Records the current step in a Baseline. Call it for every step, from 0 to the last. When the list
 * of poses or marks is full, every other item is dropped and its stride doubles.
 */
void baseline_record_step(void *baseline, const Sim *sim);

void ground_record(const Lattice *lattice, GroundRecord *ground);
void snapshot_take(const Sim *sim, PoseSnapshot *snapshot);
/* The mark for the current step: see Baseline.marks. */
char trajectory_mark(const Sim *sim);

#endif
