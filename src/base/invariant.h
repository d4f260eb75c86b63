/*
 * Assertions of what the code itself must keep true. The tests and the sanitizer builds check them,
 * and a release does not, so bad input must never be left to one: it gets an Error.
 */
#ifndef BASE_INVARIANT_H
#define BASE_INVARIANT_H

#ifdef TARSUS_ASSERTIONS

#include <assert.h>
#define ASSERT(condition) assert(condition)

#else

/* The condition is compiled, so that it cannot go stale, but it is never evaluated. */
#define ASSERT(condition) ((void)(0 && (condition)))

#endif

#endif
