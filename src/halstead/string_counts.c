#include "halstead/string_counts.h"

#include "base/hash.h"

#include <stdlib.h>
#include <string.h>

enum { INITIAL_HASH_SLOTS = 64 };

static StringCount **find_slot(StringCount **slots, size_t capacity, const char *text)
{
    for (uint64_t hash = random_mix(hash_text(0, text));; hash++) {
        StringCount **slot = &slots[hash & (capacity - 1)];
        if (*slot == NULL || strcmp((*slot)->text, text) == 0) {
            return slot;
        }
    }
}

static bool grow(StringCounts *counts)
{
    const size_t capacity = counts->capacity > 0 ? 2 * counts->capacity : INITIAL_HASH_SLOTS;
    StringCount **slots = calloc(capacity, sizeof(StringCount *));
    if (slots == NULL) {
        return false;
    }
    for (size_t i = 0; i < counts->capacity; i++) {
        if (counts->slots[i] != NULL) {
            *find_slot(slots, capacity, counts->slots[i]->text) = counts->slots[i];
        }
    }
    free(counts->slots);
    counts->slots = slots;
    counts->capacity = capacity;
    return true;
}

bool string_counts_add(StringCounts *counts, const char *text, size_t count)
{
    if (counts->failed || (2 * counts->distinct >= counts->capacity && !grow(counts))) {
        counts->failed = true;
        return false;
    }
    StringCount **slot = find_slot(counts->slots, counts->capacity, text);
    const bool is_new = *slot == NULL;
    if (is_new) {
        const size_t size = strlen(text) + 1;
        *slot = arena_zeroed(&counts->arena, sizeof(StringCount) + size);
        if (*slot == NULL) {
            counts->failed = true;
            return false;
        }
        memcpy((*slot)->text, text, size);
    }
    (*slot)->count += count;
    counts->distinct += is_new;
    counts->total += count;
    return is_new;
}

/* The smaller is copied into the larger, so that a huge one is never held twice. */
void string_counts_merge(StringCounts *counts, StringCounts *other)
{
    if (other->distinct > counts->distinct) {
        const StringCounts larger = *other;
        *other = *counts;
        *counts = larger;
    }
    counts->failed = counts->failed || other->failed;
    for (size_t i = 0; i < other->capacity; i++) {
        if (other->slots[i] != NULL) {
            string_counts_add(counts, other->slots[i]->text, other->slots[i]->count);
        }
    }
    string_counts_free(other);
}

static int commonest_first(const void *a, const void *b)
{
    const StringCount *x = *(const StringCount *const *)a;
    const StringCount *y = *(const StringCount *const *)b;
    if (x->count != y->count) {
        return x->count > y->count ? -1 : 1;
    }
    return strcmp(x->text, y->text);
}

const StringCount **string_counts_sorted(const StringCounts *counts)
{
    const StringCount **entries = calloc(counts->distinct + 1, sizeof(StringCount *));
    if (entries == NULL) {
        return NULL;
    }
    size_t count = 0;
    for (size_t i = 0; i < counts->capacity; i++) {
        if (counts->slots[i] != NULL) {
            entries[count++] = counts->slots[i];
        }
    }
    qsort(entries, count, sizeof(StringCount *), commonest_first);
    return entries;
}

void string_counts_free(StringCounts *counts)
{
    free(counts->slots);
    arena_free(&counts->arena);
    *counts = (StringCounts){0};
}
