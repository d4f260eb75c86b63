/*
 * Writes walk.glb, a glTF file of the terrain, obstacles and plants, with the creature (the
 * built-in figure, or the user's model) animated through a run.
 */
#ifndef EXPORT_RUN_WALK_GLB_H
#define EXPORT_RUN_WALK_GLB_H

#include "io/writer.h"
#include "scene/scene.h"

typedef struct WalkGlb WalkGlb;

/* The scene and its built terrain must outlast it. Destroy it whatever the status. */
Status walk_glb_create(const Scene *scene, const Lattice *lattice, int threads, WalkGlb **walk,
                       Error *error);

/* Makes a keyframe of the latest step. The first is of step 0. */
Status walk_glb_add_frame(WalkGlb *walk, const Sim *sim, Error *error);

/* Writes the file. Call it only once, after the last frame. */
Status walk_glb_write(WalkGlb *walk, Writer *writer, Error *error);

/* Accepts NULL. */
void walk_glb_destroy(WalkGlb *walk);

#endif
