/*
 * Non-cryptographic 64-bit hashes, for detecting changes and accidental damage. Baselines and other
 * stored files contain them, so the algorithms must never change.
 */
#ifndef BASE_HASH_H
#define BASE_HASH_H

#include "base/random.h"

#include <string.h>

/* Each function returns `hash` with one more value mixed in. A chain of calls may start from 0. */
static inline uint64_t hash_word(uint64_t hash, uint64_t word)
{
    return random_at(hash, word);
}

/* −0 counts as 0. */
static inline uint64_t hash_number(uint64_t hash, double number)
{
    uint64_t bits = 0;
    number += 0.0;
    memcpy(&bits, &number, sizeof bits);
    return hash_word(hash, bits);
}

/* FNV-1a's step, so that the bytes may come in pieces of any size. */
static inline uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t size)
{
    for (const unsigned char *at = bytes; size > 0; at++, size--) {
        hash = (hash ^ *at) * 0x100000001b3U;
    }
    return hash;
}

static inline uint64_t hash_text(uint64_t hash, const char *text)
{
    const size_t length = strlen(text);
    return hash_bytes(hash_word(hash, length), text, length);
}

#endif
