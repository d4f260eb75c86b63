/* The fine patterns on ground and water. */
#ifndef RENDER_RAYTRACE_GROUND_TEXTURE_H
#define RENDER_RAYTRACE_GROUND_TEXTURE_H

#include "render/raytrace/view.h"

enum { GRAIN_OCTAVES = 4 };

/* Noise at several widths, from `width` up, each faded as it gets too fine to show. */
void sample_grain(const View *view, const Hit *hit, double width, double grain[GRAIN_OCTAVES]);

/* Level ground is tiled and the rest mottled, so that the eye can tell a foot that stays put. */
double ground_pattern(const View *view, const Hit *hit);

#endif
