/* Builds canonical Huffman codes of limited length, as both deflate and JPEG use them. */
#ifndef FORMATS_IMAGE_HUFFMAN_H
#define FORMATS_IMAGE_HUFFMAN_H

#include <stdint.h>

enum { HUFFMAN_MAX_SYMBOLS = 288, HUFFMAN_MAX_LENGTH = 16 };

typedef struct {
    uint16_t bits; /* The most significant is sent first. */
    uint16_t length;
} HuffmanCode;

/*
 * Gives each symbol a code of at most `max_length` bits, or of none if its count is 0. At least two
 * counts are positive, and `max_length` is at least 9. Codes rise with their length, and then with
 * their symbol. The last of the rarest symbols has one of the longest codes.
 */
void huffman_build(const uint32_t counts[], int symbols, int max_length, HuffmanCode codes[]);

#endif
