/*
 * The animations of a .glb file that is being written. Callers record each property of a node as
 * one run of frames, and every animation plays its own part of that run.
 */
#ifndef FORMATS_GLTF_GLB_ANIMATION_H
#define FORMATS_GLTF_GLB_ANIMATION_H

#include "formats/gltf/glb_write.h"

/* Its keyframes are the frames from `first_frame` on. It must get a channel before it is written.
 */
GlbAnimation *glb_add_animation(Glb *glb, const char *name, size_t first_frame);

/* Gives the time of the animation's next frame. Call it for every one before glb_animate(). */
void glb_add_keyframe(GlbAnimation *animation, double time);

/*
 * Adds a channel to every animation, and empties `frames`. `path` is "translation", "rotation" or
 * "scale".
 */
void glb_animate(Glb *glb, int node, const char *path, Buffer *frames, GlbFloats kind);

/*
 * Adds a channel to the only animation, in which each value holds until the next. `times` and
 * `values` are accessors.
 */
void glb_animate_steps(Glb *glb, int node, const char *path, int times, int values);

/* For glb_write() and glb_free(). */
void glb_join_animations(const Glb *glb, Buffer *json);
void glb_free_animations(Glb *glb);

#endif
