#include "base/arena.h"

#include <stdlib.h>
#include <string.h>

#ifndef ARENA_BLOCK_BYTES
#define ARENA_BLOCK_BYTES 16384
#endif

enum { ARENA_ALIGNMENT = _Alignof(max_align_t) };

typedef struct ArenaBlock {
    struct ArenaBlock *older;
    size_t used, capacity;
    max_align_t bytes[];
} ArenaBlock;

void *arena_zeroed(Arena *arena, size_t size)
{
    size = (size + ARENA_ALIGNMENT - 1) / ARENA_ALIGNMENT * ARENA_ALIGNMENT;
    ArenaBlock *block = arena->newest;
    if (block == NULL || block->capacity - block->used < size) {
        const size_t capacity = size > ARENA_BLOCK_BYTES ? size : ARENA_BLOCK_BYTES;
        block = calloc(1, sizeof *block + capacity);
        if (block == NULL) {
            return NULL;
        }
        block->older = arena->newest;
        block->capacity = capacity;
        arena->newest = block;
    }
    char *start = (char *)block->bytes + block->used;
    block->used += size;
    return start;
}

void *arena_copy(Arena *arena, const void *bytes, size_t size)
{
    void *copy = arena_zeroed(arena, size);
    return copy != NULL && size > 0 ? memcpy(copy, bytes, size) : copy;
}

char *arena_text(Arena *arena, const char *text, size_t length)
{
    char *copy = arena_zeroed(arena, length + 1);
    return copy != NULL ? memcpy(copy, text, length) : NULL;
}

void arena_free(Arena *arena)
{
    while (arena->newest != NULL) {
        ArenaBlock *older = arena->newest->older;
        free(arena->newest);
        arena->newest = older;
    }
}
