/* The format is that of RFC 1951. */
#include "formats/image/deflate_runs.h"

#include "formats/image/huffman.h"

#include <string.h>

enum {
    END_OF_BLOCK = 256,
    FIRST_LENGTH_SYMBOL = 257,
    DEFLATE_SYMBOLS = 286,
    MIN_MATCH = 3,
    RUN_DISTANCE = 3, /* One pixel. */
    /* Bytes are taken in groups, each of which is all literals or all part of a run. */
    GROUP = 8,
    LONGEST_RUN = 256,
    /* Two codes and their length fit into 32 bits, and four codes and the bits before them into 64.
     */
    LONGEST_CODE = 13,
    LENGTH_BITS = 6,
    /* As signed numbers, small bytes fit into this many bits. They are coded two at a time. */
    SMALL_BITS = 6,
    SMALL_VALUES = 1 << SMALL_BITS,
    /* The codes are fitted to SAMPLE_BYTES out of every SAMPLE_STRIDE. */
    SAMPLE_BYTES = 256,
    SAMPLE_STRIDE = 17 * SAMPLE_BYTES,
    /* More than a block's header takes, or a group together with the block's end. */
    SPARE_BYTES = 256
};

/* Collects bits from the least significant up. */
typedef struct {
    uint8_t *next;
    uint64_t bits;
    unsigned count;
} LowBitsFirst;

static inline void append_bits(LowBitsFirst *out, uint64_t bits, unsigned count)
{
    out->bits |= bits << out->count;
    out->count += count;
}

static inline uint64_t little_endian_word(uint64_t word)
{
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? word : __builtin_bswap64(word);
}

/* Stores eight bytes, and keeps those that are complete. */
static inline void store_bits(LowBitsFirst *out)
{
    const uint64_t bytes = little_endian_word(out->bits);
    memcpy(out->next, &bytes, sizeof bytes);
    out->next += out->count / 8;
    out->bits >>= out->count & ~7U;
    out->count %= 8;
}

static inline void send_bits(LowBitsFirst *out, uint64_t bits, unsigned count)
{
    append_bits(out, bits, count);
    store_bits(out);
}

static unsigned reversed(unsigned bits, unsigned count)
{
    unsigned result = 0;
    for (unsigned i = 0; i < count; i++, bits /= 2) {
        result = 2 * result + bits % 2;
    }
    return result;
}

/* The bytes from `at` that repeat the pixel before them, in whole groups. */
static inline unsigned run_length(const uint8_t *at, size_t left)
{
    unsigned length = 0;
    while (length < LONGEST_RUN && length + GROUP <= left
           && memcmp(at + length, at + length - RUN_DISTANCE, GROUP) == 0) {
        length += GROUP;
    }
    return length;
}

typedef struct {
    unsigned symbol, extra, extra_count;
} LengthCode;

static inline LengthCode length_code(unsigned length)
{
    const unsigned above_least = length - MIN_MATCH;
    const unsigned count = 29 - (unsigned)__builtin_clz(above_least | 4);
    return (LengthCode){FIRST_LENGTH_SYMBOL + 4 * count + (above_least >> count),
                        above_least & ((1U << count) - 1), count};
}

/* Every symbol gets a code, since the sample may miss it. The codes are reversed for sending. */
static void fit_codes(const uint8_t *plain, size_t size, HuffmanCode codes[DEFLATE_SYMBOLS])
{
    uint32_t counts[DEFLATE_SYMBOLS] = {0};
    for (size_t start = GROUP; start < size; start += SAMPLE_STRIDE) {
        for (size_t at = start; at < start + SAMPLE_BYTES && at + GROUP <= size;) {
            const unsigned run = run_length(plain + at, size - at);
            if (run > 0) {
                counts[length_code(run).symbol]++;
                at += run;
            }
            for (int i = 0; i < GROUP && run == 0; i++) {
                counts[plain[at++]]++;
            }
        }
    }
    for (int i = 0; i < DEFLATE_SYMBOLS; i++) {
        counts[i] = counts[i] * (SAMPLE_STRIDE / SAMPLE_BYTES) + 1;
    }
    huffman_build(counts, DEFLATE_SYMBOLS, LONGEST_CODE, codes);
    for (int i = 0; i < DEFLATE_SYMBOLS; i++) {
        codes[i].bits = (uint16_t)reversed(codes[i].bits, codes[i].length);
    }
}

/* Code lengths are sent as plain numbers of four bits. The code for RUN_DISTANCE is a single 1. */
static inline void send_block_header(LowBitsFirst *out, const HuffmanCode codes[DEFLATE_SYMBOLS])
{
    enum { DYNAMIC_BLOCK = 4, LENGTH_SYMBOLS = 19, REPEAT_SYMBOLS = 3 };
    static const unsigned distance_lengths[RUN_DISTANCE] = {1, 0, 1};
    send_bits(out, DYNAMIC_BLOCK, 3);
    send_bits(out, DEFLATE_SYMBOLS - FIRST_LENGTH_SYMBOL, 5);
    send_bits(out, RUN_DISTANCE - 1, 5);
    send_bits(out, LENGTH_SYMBOLS - 4, 4);
    for (int i = 0; i < LENGTH_SYMBOLS; i++) {
        send_bits(out, i < REPEAT_SYMBOLS ? 0 : 4, 3);
    }
    for (int i = 0; i < DEFLATE_SYMBOLS; i++) {
        send_bits(out, reversed(codes[i].length, 4), 4);
    }
    for (int i = 0; i < RUN_DISTANCE; i++) {
        send_bits(out, reversed(distance_lengths[i], 4), 4);
    }
}

static inline void send_code(LowBitsFirst *out, HuffmanCode code)
{
    send_bits(out, code.bits, code.length);
}

/* The codes of each pair of small bytes, joined, above their length. */
typedef struct {
    uint32_t at[SMALL_VALUES * SMALL_VALUES];
} PairCodes;

static void join_pairs(const HuffmanCode codes[], PairCodes *pairs)
{
    for (int high = 0; high < SMALL_VALUES; high++) {
        const HuffmanCode second = codes[(uint8_t)(high - SMALL_VALUES / 2)];
        for (int low = 0; low < SMALL_VALUES; low++) {
            const HuffmanCode first = codes[(uint8_t)(low - SMALL_VALUES / 2)];
            pairs->at[high * SMALL_VALUES + low] =
                (first.bits | (uint32_t)second.bits << first.length) << LENGTH_BITS
                | (uint32_t)(first.length + second.length);
        }
    }
}

/* Sends the pairs whose indices are the two halves of `indices`. */
static inline void send_pairs(LowBitsFirst *out, const PairCodes *pairs, uint32_t indices)
{
    const uint32_t first = pairs->at[indices & UINT16_MAX];
    const uint32_t second = pairs->at[indices >> 16];
    append_bits(out, first >> LENGTH_BITS, first % (1U << LENGTH_BITS));
    send_bits(out, second >> LENGTH_BITS, second % (1U << LENGTH_BITS));
}

static inline void send_group(LowBitsFirst *out, const HuffmanCode codes[], const PairCodes *pairs,
                              const uint8_t bytes[GROUP])
{
    const uint64_t each_byte = 0x0101010101010101;
    const uint64_t low_bytes = 0x00FF00FF00FF00FF;
    uint64_t word = 0;
    memcpy(&word, bytes, sizeof word);
    word = little_endian_word(word);
    /* The top bits are added apart, so that no byte carries into the next. */
    const uint64_t raised =
        ((word & 0x7F * each_byte) + SMALL_VALUES / 2 * each_byte) ^ (word & 0x80 * each_byte);
    if ((raised & ~((SMALL_VALUES - 1) * each_byte)) == 0) {
        const uint64_t indices = (raised & low_bytes) | (raised & ~low_bytes) >> (8 - SMALL_BITS);
        send_pairs(out, pairs, (uint32_t)indices);
        send_pairs(out, pairs, (uint32_t)(indices >> 32));
        return;
    }
    for (int i = 0; i < GROUP; i++) {
        send_code(out, codes[bytes[i]]);
    }
}

static inline void send_run(LowBitsFirst *out, const HuffmanCode codes[], unsigned run)
{
    const LengthCode length = length_code(run);
    append_bits(out, codes[length.symbol].bits, codes[length.symbol].length);
    append_bits(out, length.extra, length.extra_count);
    send_bits(out, 1, 1);
}

/* An empty stored block follows, since that ends on a byte boundary. */
static inline void send_block_end(LowBitsFirst *out, const HuffmanCode codes[])
{
    send_code(out, codes[END_OF_BLOCK]);
    send_bits(out, 0, 3);
    send_bits(out, 0, (8 - out->count) % 8);
    send_bits(out, (uint64_t)UINT16_MAX << 16, 32);
}

size_t deflate_runs(const uint8_t *plain, size_t size, uint8_t *packed, size_t capacity)
{
    if (capacity < (size_t)2 * SPARE_BYTES) {
        return 0;
    }
    HuffmanCode codes[DEFLATE_SYMBOLS];
    fit_codes(plain, size, codes);
    PairCodes pairs;
    join_pairs(codes, &pairs);
    LowBitsFirst out = {.next = packed};
    send_block_header(&out, codes);
    size_t at = 0;
    while (at + GROUP <= size) {
        if (out.next > packed + capacity - SPARE_BYTES) {
            return 0;
        }
        const unsigned run = at > 0 ? run_length(plain + at, size - at) : 0;
        if (run > 0) {
            send_run(&out, codes, run);
            at += run;
        } else {
            send_group(&out, codes, &pairs, plain + at);
            at += GROUP;
        }
    }
    for (; at < size; at++) {
        send_code(&out, codes[plain[at]]);
    }
    send_block_end(&out, codes);
    return (size_t)(out.next - packed);
}
