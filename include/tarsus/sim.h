/* Simulates a scene's spider one fixed time step after another, controls it, and reads its pose. */
#ifndef TARSUS_SIM_H
#define TARSUS_SIM_H

#include <tarsus/scene.h>

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Only one thread at a time may use a simulation. Any number of simulations may run in parallel,
 * even from one scene. Those of one scene share its terrain and obstacles, which the first builds.
 * They do not see each other.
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

/*
 * The rest controls a simulation from a game loop, and reads what a game needs to draw it.
 *
 * A call that changes the simulation takes effect at the next tick, as a scene's event would, or
 * once the spider has landed if it is in a jump. It wakes a simulation that has arrived or is
 * blocked. After any such call the default duration no longer applies; one that the scene gives
 * does. A call that fails leaves the simulation as it was. The calls work in every version of
 * scene.
 */

/*
 * Moves the spider to its own left and forwards, in lengths a second, and turns it to the left, in
 * degrees a second, until it is told otherwise. It is cheap enough to call at every step.
 */
TARSUS_API tarsus_status tarsus_sim_drive(tarsus_sim *sim, double left, double forward, double turn,
                                          tarsus_error *error);

/*
 * Gives the spider a new path, or with a `count` of 0 lets it stand. A target whose y is NaN is the
 * ground at its x and z, which on a planet are a latitude and a longitude, as in a scene. A target
 * off the map is TARSUS_ERROR_INPUT.
 */
TARSUS_API tarsus_status tarsus_sim_go_to(tarsus_sim *sim, const tarsus_vec3 targets[], int count,
                                          tarsus_error *error);

/*
 * Sets any key that an event may, as "KEY=VALUE": "spider.move_speed=6". A setting that a scene
 * would be refused for, with its later events, or that leaves the spider nowhere to stand, is
 * TARSUS_ERROR_INPUT. It may name only images and meshes that the scene has read.
 */
TARSUS_API tarsus_status tarsus_sim_set(tarsus_sim *sim, const char *setting, tarsus_error *error);

/* Makes the spider stop, and jump about `distance` forwards if it can. */
TARSUS_API tarsus_status tarsus_sim_jump(tarsus_sim *sim, double distance, tarsus_error *error);

/*
 * Adds an obstacle, given as a JSON object like those of a scene, to this simulation alone.
 * `handle` may be NULL. Otherwise it gets the obstacle's handle, or −1 on failure. The scene's own
 * obstacles have the handles from 0, in their order.
 */
TARSUS_API tarsus_status tarsus_sim_add_obstacle(tarsus_sim *sim, const char *obstacle, int *handle,
                                                 tarsus_error *error);

/*
 * `rotation` is Euler angles in degrees, as in a scene. For this and the next, a handle that no
 * obstacle has, perhaps because the spider has destroyed it, is TARSUS_ERROR_ARGUMENT.
 */
TARSUS_API tarsus_status tarsus_sim_move_obstacle(tarsus_sim *sim, int handle, tarsus_vec3 center,
                                                  tarsus_vec3 rotation, tarsus_error *error);
TARSUS_API tarsus_status tarsus_sim_remove_obstacle(tarsus_sim *sim, int handle,
                                                    tarsus_error *error);

/* The handle of the first obstacle of that name. −1 if there is none, or for NULL. */
TARSUS_API int tarsus_sim_find_obstacle(const tarsus_sim *sim, const char *name);

/*
 * Writes a scene that replays the run so far, with every call, to the same number of steps and the
 * same hash. The file appears whole or not at all, and may not be one that the scene was read from.
 */
TARSUS_API tarsus_status tarsus_sim_save(const tarsus_sim *sim, const char *path,
                                         tarsus_error *error);

/*
 * Stops keeping the calls for tarsus_sim_save(), which then fails. They take about 32 bytes for
 * each change of command. Accepts NULL.
 */
TARSUS_API void tarsus_sim_forget_calls(tarsus_sim *sim);

/* A row of events.csv. Its texts last until the next step or the free. */
typedef struct {
    const char *name;     /* "plant" for a footfall, "lift", "jump", "land", "arrived" and so on. */
    const char *detail;   /* Such as why it is blocked; or "". */
    int number;           /* Such as which waypoint it has passed; or −1. */
    int leg;              /* As for tarsus_sim_leg(); or −1. */
    int obstacle;         /* The handle of the obstacle that the leg stands on; or −1. */
    tarsus_vec3 position; /* Of the leg's tip, or else of the body, at the end of the step. */
} tarsus_event;

/* How many things happened in the latest step. 0 for NULL. */
TARSUS_API int tarsus_sim_event_count(const tarsus_sim *sim);

/* `index` runs from 0, in order of time. One out of range, or NULL, gives the name "". */
TARSUS_API tarsus_event tarsus_sim_event(const tarsus_sim *sim, int index);

/* A row of angles.csv. */
typedef struct {
    int leg, joint;   /* The joints of a leg count from 0 at the hip. */
    const char *name; /* The model's name for the hinge, or "". */
    double radians;
} tarsus_angle;

/*
 * The angle of every joint, leg by leg. The array lasts until the next step or the free. An angle
 * without limits keeps within half a turn of what this last gave for it.
 */
TARSUS_API tarsus_status tarsus_sim_angles(tarsus_sim *sim, const tarsus_angle **angles, int *count,
                                           tarsus_error *error);

/* A point p of the bone is at position + rotation · (scale · p) in the world. */
typedef struct {
    const char *name;
    int parent; /* An earlier bone, or −1. */
    tarsus_vec3 position;
    tarsus_quat rotation;
    tarsus_vec3 scale;
} tarsus_bone;

/*
 * With a model, its nodes or links under their own names. Otherwise "body" and then each leg's
 * bones from the hip, "L1_0", "L1_1" and so on, with Y along the bone and X its hinge. The array
 * lasts until the next step or the free.
 */
TARSUS_API tarsus_status tarsus_sim_bones(tarsus_sim *sim, const tarsus_bone **bones, int *count,
                                          tarsus_error *error);

#ifdef __cplusplus
}
#endif

#endif
