#define _DEFAULT_SOURCE /* MAP_ANONYMOUS */

#include "base/fiber.h"

#include "base/fiber_sanitizers.h"
#include "base/thread.h"

#include <stdatomic.h>
#include <stddef.h>
#include <sys/mman.h>
#include <ucontext.h>

/* Under the stack, and as large as any system's page. An overflow faults there. */
enum { GUARD_BYTES = 64 << 10 };

/* Mapping a stack costs more than most calls on it, so this many are kept for the next. */
enum { MAX_IDLE_FIBERS = 8 };

struct Fiber {
    char guard[GUARD_BYTES];
    char stack[THREAD_STACK_BYTES];
    ucontext_t own, caller;
    void (*work)(void *);
    void *argument;
    bool has_returned;
    FiberWatch watch;
};

static _Atomic(Fiber *) idle_fibers[MAX_IDLE_FIBERS];

/* makecontext() cannot pass a pointer. */
static _Thread_local Fiber *starting;

static Fiber *take_fiber(void)
{
    for (int i = 0; i < MAX_IDLE_FIBERS; i++) {
        Fiber *fiber = atomic_exchange(&idle_fibers[i], NULL);
        if (fiber != NULL) {
            return fiber;
        }
    }
    Fiber *fiber =
        mmap(NULL, sizeof *fiber, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (fiber == MAP_FAILED) {
        return NULL;
    }
    mprotect(fiber->guard, sizeof fiber->guard, PROT_NONE);
    return fiber;
}

/* As swapcontext(), at which AddressSanitizer prints a warning. */
static void switch_context(ucontext_t *from, const ucontext_t *to)
{
    volatile bool is_back = false;
    getcontext(from);
    if (!is_back) {
        is_back = true;
        setcontext(to);
    }
}

static void run_work(void)
{
    Fiber *fiber = starting;
    watch_entered(&fiber->watch);
    fiber->work(fiber->argument);
    fiber->has_returned = true;
    fiber_yield(fiber);
}

static void aim_at_work(Fiber *fiber)
{
    getcontext(&fiber->own);
    fiber->own.uc_stack = (stack_t){.ss_sp = fiber->stack, .ss_size = sizeof fiber->stack};
    fiber->own.uc_link = NULL;
    makecontext(&fiber->own, run_work, 0);
}

Fiber *fiber_create(void (*work)(void *), void *argument)
{
    Fiber *fiber = take_fiber();
    if (fiber != NULL) {
        fiber->work = work;
        fiber->argument = argument;
        fiber->has_returned = false;
        watch_begin(&fiber->watch, fiber->stack, sizeof fiber->stack);
        aim_at_work(fiber);
    }
    return fiber;
}

bool fiber_resume(Fiber *fiber)
{
    starting = fiber;
    watch_entering(&fiber->watch);
    switch_context(&fiber->caller, &fiber->own);
    watch_left(&fiber->watch);
    return fiber->has_returned;
}

void fiber_yield(Fiber *fiber)
{
    watch_leaving(&fiber->watch, fiber->has_returned);
    switch_context(&fiber->own, &fiber->caller);
    watch_entered(&fiber->watch);
}

void fiber_destroy(Fiber *fiber)
{
    if (fiber == NULL) {
        return;
    }
    watch_end(&fiber->watch);
    for (int i = 0; i < MAX_IDLE_FIBERS && fiber != NULL; i++) {
        fiber = atomic_exchange(&idle_fibers[i], fiber);
    }
    if (fiber != NULL) {
        munmap(fiber, sizeof *fiber);
    }
}
