/*
 * Tries a change on a stand-in for the spider, in a copy of its surroundings, so that a call that
 * would leave it nowhere to stand can be refused before it has done any harm.
 */
#ifndef SIM_REHEARSAL_H
#define SIM_REHEARSAL_H

#include "sim/sim.h"

/*
 * Fails if the change's terrain cannot be built, or the stand-in has nowhere to stand after it. It
 * can tell only the first where no stand-in can be put in the spider's place, as on a wall.
 */
Status rehearse(const Sim *sim, const EventDef *event, Error *error);

#endif
