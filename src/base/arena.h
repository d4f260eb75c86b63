/* An arena (bump) allocator, for many small allocations that are all freed together. */
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include <stddef.h>

/* A zero-initialised Arena is empty and ready to use. */
typedef struct {
    struct ArenaBlock *newest;
} Arena;

/* The three allocating functions return NULL when memory runs out. */
void *arena_zeroed(Arena *arena, size_t size);
void *arena_copy(Arena *arena, const void *bytes, size_t size);

/* Copies the first `length` bytes of `text` and adds a terminator. */
char *arena_text(Arena *arena, const char *text, size_t length);

void arena_free(Arena *arena);

#endif
