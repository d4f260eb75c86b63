/* Procedural textures for ground and water. They fade with distance, so that they do not alias. */
#ifndef RENDER_RAYTRACE_GROUND_TEXTURE_H
#define RENDER_RAYTRACE_GROUND_TEXTURE_H

#include "render/raytrace/view.h"

enum { GRAIN_OCTAVES = 4 };

/* Noise at several widths, from `width` up, each faded as it gets too fine to show. */
void sample_grain(const View *view, const Hit *hit, double width, double grain[GRAIN_OCTAVES]);

/*
 * A factor near 1 for the ground's colour. Level ground is chequered and other ground mottled, so
 * that a viewer can see whether a foot slides.
 */
double ground_pattern(const View *view, const Hit *hit);

#endif
