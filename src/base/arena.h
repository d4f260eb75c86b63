/* Many small allocations that are freed together. */
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include <stddef.h>

/* Starts zeroed. */
typedef struct {
    struct ArenaBlock *newest;
} Arena;

/* Each of these gives NULL when memory runs out. */
void *arena_zeroed(Arena *arena, size_t size);
void *arena_copy(Arena *arena, const void *bytes, size_t size);

/* The first `length` bytes of `text`, and then a 0. */
char *arena_text(Arena *arena, const char *text, size_t length);

void arena_free(Arena *arena);

#endif
