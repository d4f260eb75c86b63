/* Runs a generated GLSL shader on Mesa's software driver. Whatever goes wrong fails the test. */
#ifndef SHADER_MESA_H
#define SHADER_MESA_H

#include <stdbool.h>

enum { POINT_COLUMNS = 65, POINT_ROWS = 33, POINTS = POINT_COLUMNS * POINT_ROWS };

/* The example of tarsus_texel() in a shader's comments, as code. It is empty if there is none. */
const char *example_in(const char *shader);

/*
 * Calls tarsus_height() at each point, with its x and z unless `is_planet`. As a user would, it
 * copies the shader's example, and loads the maps that its comments list from the current folder.
 */
void mesa_heights(const char *version, const char *shader, bool is_planet, float points[POINTS][3],
                  float heights[POINTS]);

#endif
