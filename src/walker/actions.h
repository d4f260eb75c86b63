/* What the spider does once it has stopped for it: takes off, or breaks what is in its way. */
#ifndef WALKER_ACTIONS_H
#define WALKER_ACTIONS_H

#include "walker/walker_internal.h"

/* Has it stop, and then jump about `distance` forwards. */
void action_order_jump(Walker *walker, double distance);

/* Whether it stands still where a plan or an order has it jump. */
bool action_is_ready_to_jump(const Walker *walker);

/* Call it in each tick. It gives up an ordered jump if a foot is too long in coming down. */
void action_wait_for_jump(Walker *walker);

/* Begins that jump, if there is a safe one. */
void action_take_off(Walker *walker);

/* Call it in each tick. Once the spider has stood before a breakable block for a moment, it sets
 * `broken`. */
void action_strike(Walker *walker);

#endif
