/* Lays a cone of sediment wherever a steep stream comes out onto a flood plain or a filled basin.
 */
#ifndef TERRAIN_WATER_ALLUVIAL_FANS_H
#define TERRAIN_WATER_ALLUVIAL_FANS_H

#include "terrain/water/stream_power.h"

/*
 * `fields` are those of the latest step, whose source stands above `bedrock` where that is buried.
 * `raised` gets their heights with the fans, whose radii `size` multiplies.
 */
void alluvial_fans_lay(const Drainage *drainage, const StreamPowerLaw *law,
                       const StreamPowerFields *fields, const float *bedrock, float size,
                       float *raised);

#endif
