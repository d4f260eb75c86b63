/* Backs a spider out of a place where the route looked passable but its legs are stuck. */
#ifndef WALKER_ESCAPE_H
#define WALKER_ESCAPE_H

#include "walker/walker.h"

/* Whether the body has made no progress for longer than a step can explain. */
bool walker_is_stuck(const Walker *walker);

/* Whether it is stuck, has an ability, and has escapes left. */
bool escape_is_due(const Walker *walker);

/* Backs away and replans. False if there is no way on. */
bool escape_begin(Walker *walker);

/* Whether it is blocked, perhaps only by the spots that it has marked, with no plan left to try. */
bool escapes_have_failed(const Walker *walker);

/* Legs that are stuck often work themselves free, so the last resort is to keep pressing on. */
void escapes_give_up(Walker *walker);

#endif
