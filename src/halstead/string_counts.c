#include "halstead/string_counts.h"

#include "base/hash.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 64 };

static StringCount **find_slot(StringCount **slots, size_t capacity, const char *text)
{
    for (uint64_t hash = random_mix(hash_text(0, text));; hash++) {
        StringCount **slot = &slots[hash & (capacity - 1)];
        if (*slot == NULL || strcmp((*slot)->text, text) == 0) {
            return slot;
        }
    }
}

static bool grow(StringCounts *tally)
{
    const size_t capacity = tally->capacity > 0 ? 2 * tally->capacity : FIRST_CAPACITY;
    StringCount **slots = calloc(capacity, sizeof(StringCount *));
    if (slots == NULL) {
        return false;
    }
    for (size_t i = 0; i < tally->capacity; i++) {
        if (tally->slots[i] != NULL) {
            *find_slot(slots, capacity, tally->slots[i]->text) = tally->slots[i];
        }
    }
    free(tally->slots);
    tally->slots = slots;
    tally->capacity = capacity;
    return true;
}

bool string_counts_add(StringCounts *tally, const char *text, size_t count)
{
    if (tally->failed || (2 * tally->distinct >= tally->capacity && !grow(tally))) {
        tally->failed = true;
        return false;
    }
    StringCount **slot = find_slot(tally->slots, tally->capacity, text);
    const bool is_new = *slot == NULL;
    if (is_new) {
        const size_t size = strlen(text) + 1;
        *slot = arena_zeroed(&tally->arena, sizeof(StringCount) + size);
        if (*slot == NULL) {
            tally->failed = true;
            return false;
        }
        memcpy((*slot)->text, text, size);
    }
    (*slot)->count += count;
    tally->distinct += is_new;
    tally->total += count;
    return is_new;
}

/* The smaller is copied into the larger, so that a huge one is never held twice. */
void string_counts_merge(StringCounts *tally, StringCounts *other)
{
    if (other->distinct > tally->distinct) {
        const StringCounts larger = *other;
        *other = *tally;
        *tally = larger;
    }
    tally->failed = tally->failed || other->failed;
    for (size_t i = 0; i < other->capacity; i++) {
        if (other->slots[i] != NULL) {
            string_counts_add(tally, other->slots[i]->text, other->slots[i]->count);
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

const StringCount **string_counts_sorted(const StringCounts *tally)
{
    const StringCount **entries = calloc(tally->distinct + 1, sizeof(StringCount *));
    if (entries == NULL) {
        return NULL;
    }
    size_t count = 0;
    for (size_t i = 0; i < tally->capacity; i++) {
        if (tally->slots[i] != NULL) {
            entries[count++] = tally->slots[i];
        }
    }
    qsort(entries, count, sizeof(StringCount *), commonest_first);
    return entries;
}

void string_counts_free(StringCounts *tally)
{
    free(tally->slots);
    arena_free(&tally->arena);
    *tally = (StringCounts){0};
}
