#include "halstead/string_counts.h"

#include "base/hash.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 64 };

static TallyEntry **find_slot(TallyEntry **slots, size_t capacity, const char *text)
{
    for (uint64_t hash = random_mix(hash_text(0, text));; hash++) {
        TallyEntry **slot = &slots[hash & (capacity - 1)];
        if (*slot == NULL || strcmp((*slot)->text, text) == 0) {
            return slot;
        }
    }
}

static bool grow(Tally *tally)
{
    const size_t capacity = tally->capacity > 0 ? 2 * tally->capacity : FIRST_CAPACITY;
    TallyEntry **slots = calloc(capacity, sizeof(TallyEntry *));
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

bool tally_add(Tally *tally, const char *text, size_t count)
{
    if (tally->failed || (2 * tally->distinct >= tally->capacity && !grow(tally))) {
        tally->failed = true;
        return false;
    }
    TallyEntry **slot = find_slot(tally->slots, tally->capacity, text);
    const bool is_new = *slot == NULL;
    if (is_new) {
        const size_t size = strlen(text) + 1;
        *slot = arena_zeroed(&tally->arena, sizeof(TallyEntry) + size);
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
void tally_merge(Tally *tally, Tally *other)
{
    if (other->distinct > tally->distinct) {
        const Tally larger = *other;
        *other = *tally;
        *tally = larger;
    }
    tally->failed = tally->failed || other->failed;
    for (size_t i = 0; i < other->capacity; i++) {
        if (other->slots[i] != NULL) {
            tally_add(tally, other->slots[i]->text, other->slots[i]->count);
        }
    }
    tally_free(other);
}

static int commonest_first(const void *a, const void *b)
{
    const TallyEntry *x = *(const TallyEntry *const *)a;
    const TallyEntry *y = *(const TallyEntry *const *)b;
    if (x->count != y->count) {
        return x->count > y->count ? -1 : 1;
    }
    return strcmp(x->text, y->text);
}

const TallyEntry **tally_sorted(const Tally *tally)
{
    const TallyEntry **entries = calloc(tally->distinct + 1, sizeof(TallyEntry *));
    if (entries == NULL) {
        return NULL;
    }
    size_t count = 0;
    for (size_t i = 0; i < tally->capacity; i++) {
        if (tally->slots[i] != NULL) {
            entries[count++] = tally->slots[i];
        }
    }
    qsort(entries, count, sizeof(TallyEntry *), commonest_first);
    return entries;
}

void tally_free(Tally *tally)
{
    free(tally->slots);
    arena_free(&tally->arena);
    *tally = (Tally){0};
}
