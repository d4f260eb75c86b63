/*
 * Tells AddressSanitizer and ThreadSanitizer when a thread changes its stack, which they would
 * otherwise take for a fault. Without them, each of these functions does nothing.
 */
#ifndef BASE_FIBER_SANITIZERS_H
#define BASE_FIBER_SANITIZERS_H

#include <stdbool.h>
#include <stddef.h>

#ifndef __has_feature
#define __has_feature(feature) 0 // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
#endif

#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
#include <sanitizer/asan_interface.h>
#define WITH_ASAN(statement) statement
#else
#define WITH_ASAN(statement) (void)watch
#endif

#if defined(__SANITIZE_THREAD__) || __has_feature(thread_sanitizer)
#include <sanitizer/tsan_interface.h>
#define WITH_TSAN(statement) statement
#else
#define WITH_TSAN(statement) (void)watch
#endif

/* What the sanitizers know of one of the two sides. */
typedef struct {
    const void *stack;
    size_t stack_size;
    void *state;
} WatchedSide;

typedef struct {
    WatchedSide own, caller;
} FiberWatch;

static inline void watch_begin(FiberWatch *watch, const void *stack, size_t stack_size)
{
    *watch = (FiberWatch){.own = {stack, stack_size, NULL}};
    WITH_TSAN(watch->own.state = __tsan_create_fiber(0));
}

/* On the caller's side, before and after the fiber runs. */
static inline void watch_entering(FiberWatch *watch)
{
    WITH_ASAN(__sanitizer_start_switch_fiber(&watch->caller.state, watch->own.stack,
                                             watch->own.stack_size));
    WITH_TSAN(watch->caller.state = __tsan_get_current_fiber());
    WITH_TSAN(__tsan_switch_to_fiber(watch->own.state, 0));
}

static inline void watch_left(FiberWatch *watch)
{
    WITH_ASAN(__sanitizer_finish_switch_fiber(watch->caller.state, NULL, NULL));
}

/* On the fiber's side. */
static inline void watch_entered(FiberWatch *watch)
{
    WITH_ASAN(__sanitizer_finish_switch_fiber(watch->own.state, &watch->caller.stack,
                                              &watch->caller.stack_size));
}

static inline void watch_leaving(FiberWatch *watch, bool for_good)
{
    (void)for_good;
    WITH_ASAN(__sanitizer_start_switch_fiber(for_good ? NULL : &watch->own.state,
                                             watch->caller.stack, watch->caller.stack_size));
    WITH_TSAN(__tsan_switch_to_fiber(watch->caller.state, 0));
}

static inline void watch_end(FiberWatch *watch)
{
    WITH_ASAN(__asan_unpoison_memory_region(watch->own.stack, watch->own.stack_size));
    WITH_TSAN(__tsan_destroy_fiber(watch->own.state));
}

#endif
