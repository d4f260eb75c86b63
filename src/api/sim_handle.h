/*
 * The inside of the public `tarsus_sim`: a scene, its built terrain and the running simulation.
 * The program creates, steps and frees its simulations with the same functions as a user of the
 * library. It includes this header to share a terrain, and to read more than the public API shows.
 */
#ifndef API_SIM_HANDLE_H
#define API_SIM_HANDLE_H

#include <tarsus/sim.h>

#include "scene/scene.h"

struct tarsus_sim {
    const Scene *scene;
    const Lattice *lattice; /* The terrain at time 0, which other simulations may share. */
    Sim *inner;
    struct Editor *editor; /* These two are NULL until they are needed. */
    struct Readout *readout;
};

/*
 * As tarsus_sim_create(), but on `shared_terrain` unless that is NULL. It is the scene's terrain,
 * already built. It is only read, and must outlive the simulation. On failure `*sim` is NULL.
 */
Status sim_handle_create(const Scene *scene, const Lattice *shared_terrain, int threads,
                         tarsus_sim **sim, Error *error);

/* Calls tarsus_sim_step() until the run ends or a step fails. */
Status sim_handle_run_to_end(tarsus_sim *sim, Error *error);

#endif
