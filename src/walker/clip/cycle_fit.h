/* Fits a steady cycle to what a creature's legs allow: first its rhythm, and then its stride. */
#ifndef WALKER_CLIP_CYCLE_FIT_H
#define WALKER_CLIP_CYCLE_FIT_H

#include "walker/clip/cycle_check.h"

/*
 * Finds the rhythm of a forward walk at the cruising speed, which must be above 0, and returns that
 * speed, or a lower one for legs that cannot keep up. Where legs get in the way, it changes the
 * rig: it moves their `resting` feet, and then shortens the stride.
 */
double fit_forward_walk(Rig *rig, Rhythm *rhythm);

/*
 * Lowers the cycle's speed, and with it the stride, until it keeps the rules. It sets the cycle's
 * `lift` and `sway` too, to less than 1 where that gains much. If no stride will do, the verdict
 * says why.
 */
CycleVerdict fit_stride(Cycle *cycle);

#endif
