/*
 * Works out the joint angles and the bones' transforms that the public API gives, when they are
 * first asked for in a step, and holds them until the next.
 */
#ifndef API_READOUT_H
#define API_READOUT_H

#include "sim/sim.h"

typedef struct Readout Readout;

/* `*readout` is NULL before the first call of either. */
Status readout_angles(Readout **readout, const Sim *sim, const tarsus_angle **angles, int *count,
                      Error *error);
Status readout_bones(Readout **readout, const Sim *sim, const tarsus_bone **bones, int *count,
                     Error *error);

/* Accepts NULL. */
void readout_free(Readout *readout);

#endif
