/* Loads the scene that a command line names, and starts its simulation where one is needed. */
#ifndef CLI_LOAD_SCENE_H
#define CLI_LOAD_SCENE_H

#include "api/sim_handle.h"
#include "cli/options.h"

/*
 * Prints those of the scene's warnings that the program has not printed yet, as the runs of a batch
 * share most of theirs. Any thread may call it.
 */
void print_scene_warnings(const Scene *scene);

/* Applies --set, and prints the scene's warnings. A `path` of "-" is standard input. */
Status load_scene(const char *path, const Arguments *arguments, Scene **scene, Error *error);

/* The same, but refuses a scene with no terrain. Free the scene even on failure. */
Status load_terrain_scene(const char *path, const Arguments *arguments, Scene **scene,
                          Error *error);

/*
 * As load_scene(), and then creates the simulation with --threads threads. Whatever the status, the
 * caller frees `*sim` and then `*scene`.
 */
Status load_simulation(const char *path, const Arguments *arguments, Scene **scene,
                       tarsus_sim **sim, Error *error);

#endif
