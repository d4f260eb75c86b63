/*
 * An allocator that counts the bytes in use and fails on request. It defines the functions for the
 * linker's --wrap, so a test program that includes it must be listed in scripts/make/test.mk.
 */
#ifndef SUPPORT_COUNTING_ALLOCATOR_H
#define SUPPORT_COUNTING_ALLOCATOR_H

#include <malloc.h>
#include <stdatomic.h>
#include <stdlib.h>

/* For the linker's --wrap. */
__typeof__(malloc) __real_malloc, __wrap_malloc;
__typeof__(calloc) __real_calloc, __wrap_calloc;
__typeof__(realloc) __real_realloc, __wrap_realloc;
__typeof__(free) __real_free, __wrap_free;

static atomic_long until_failure; /* The allocation that counts this down to 0 fails. */
static atomic_long bytes;         /* That are in use. */

static void *counted(void *block)
{
    bytes += (long)malloc_usable_size(block);
    return block;
}

void *__wrap_malloc(size_t size)
{
    return --until_failure == 0 ? NULL : counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size)
{
    return --until_failure == 0 ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_realloc(void *block, size_t size)
{
    if (--until_failure == 0) {
        return NULL;
    }
    bytes -= (long)malloc_usable_size(block);
    return counted(__real_realloc(block, size));
}

void __wrap_free(void *block)
{
    bytes -= (long)malloc_usable_size(block);
    __real_free(block);
}

#endif
