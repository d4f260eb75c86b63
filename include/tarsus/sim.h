/* Simulates a scene's spider one fixed time step after another, and reads its pose and metrics. */
#ifndef TARSUS_SIM_H
#define TARSUS_SIM_H

#include <tarsus/scene.h>

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Only one thread at a time may use a simulation. Any number of simulations may run in parallel,
 * even from one scene.
 */
typedef struct tarsus_sim tarsus_sim;

/*
 * Stands the spider at its start, which is step 0. The scene must outlast the simulation. `threads`
 * build its terrain, and those of its events; 0 uses every core. A terrain that cannot be built, or
 * a spider that cannot stand there, is TARSUS_ERROR_INPUT. On failure *sim is NULL.
 */
TARSUS_API tarsus_status tarsus_sim_create(const tarsus_scene *scene, int threads, tarsus_sim **sim,
                                           tarsus_error *error);

/* Accepts NULL. */
TARSUS_API void tarsus_sim_free(tarsus_sim *sim);

/*
 * Moves on by 1 / simulation.rate seconds, or does nothing once finished. It fails, and finishes,
 * only when memory runs out, an event leaves no terrain or nowhere to stand, or the spider comes to
 * a fault in a planet's nodes. The body and the legs then stay as they were.
 */
TARSUS_API tarsus_status tarsus_sim_step(tarsus_sim *sim, tarsus_error *error);

/*
 * True once the spider has arrived or has given up blocked, with no event to come that could change
 * that, or has run for simulation.duration. True too after a failed step, and for NULL.
 */
TARSUS_API bool tarsus_sim_finished(const tarsus_sim *sim);

/* Later releases may add states, for spiders that a scene gives more abilities. */
typedef enum {
    TARSUS_STATE_IDLE,
    TARSUS_STATE_WALKING,
    TARSUS_STATE_BLOCKED,
    TARSUS_STATE_ARRIVED,
    TARSUS_STATE_DETOURING,
    TARSUS_STATE_CLIMBING,
    TARSUS_STATE_JUMPING
} tarsus_state;

/* A row of body.csv, and the size of the spider, which an event may change. */
typedef struct {
    int64_t step; /* From 0. */
    double time;
    tarsus_vec3 position; /* The centre of the body box. */
    tarsus_quat rotation; /* The spider faces its own +Z, and its left is +X. */
    double speed;         /* Seen from above, in lengths a second. */
    double height;        /* Above the feet's mean. */
    int waypoint;         /* The current target, from 0; or −1 with no path. */
    tarsus_state state;
    int leg_count;
} tarsus_body;

/* All zeros for NULL. */
TARSUS_API tarsus_body tarsus_sim_body(const tarsus_sim *sim);

typedef struct {
    const char *name;          /* "L1", "R1", "L2" and so on, from the front. Never freed. */
    const tarsus_vec3 *joints; /* In the world, from hip to tip, until the next step or the free. */
    int joint_count;
    tarsus_vec3 target; /* The point on the ground that the leg would step to now. */
    bool planted;
} tarsus_leg;

/* `index` runs from 0 to leg_count − 1. Any other, or NULL, gives the name "" and no joints. */
TARSUS_API tarsus_leg tarsus_sim_leg(const tarsus_sim *sim, int index);

/*
 * One of the numbers of summary.json, such as "distance", for the run so far; NaN where that file
 * has null. Any other name is TARSUS_ERROR_ARGUMENT.
 */
TARSUS_API tarsus_status tarsus_sim_metric(const tarsus_sim *sim, const char *name, double *value);

/* The trajectory_hash of the run so far, or 0 for NULL. */
TARSUS_API uint64_t tarsus_sim_hash(const tarsus_sim *sim);

#ifdef __cplusplus
}
#endif

#endif
