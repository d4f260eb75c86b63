/*
 * A fiber: a function call on a stack of its own, which can pause in the middle and go on later,
 * on the caller's thread. It lets a long search stay a plain loop and yet be spread over frames.
 */
#ifndef BASE_FIBER_H
#define BASE_FIBER_H

#include <stdbool.h>

typedef struct Fiber Fiber;

/* Prepares a call of work(argument), which has yet to start. NULL if memory runs out. */
Fiber *fiber_create(void (*work)(void *), void *argument);

/* Runs it until it yields or returns. True once it has returned. */
bool fiber_resume(Fiber *fiber);

/* Called by the fiber itself: makes fiber_resume() return. */
void fiber_yield(Fiber *fiber);

/* Accepts NULL. A call that has yet to return is dropped, so it must own no memory when it yields.
 */
void fiber_destroy(Fiber *fiber);

#endif
