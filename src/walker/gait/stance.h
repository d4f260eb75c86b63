/* Watches the planted feet: how much further each lets the body go, and how soon it must step. */
#ifndef WALKER_GAIT_STANCE_H
#define WALKER_GAIT_STANCE_H

#include "walker/gait/gait.h"

/* Sets every foot's aim, and each planted foot's lag, room and urgency. */
void stance_assess(Gait *gait, const GaitContext *context);

#endif
