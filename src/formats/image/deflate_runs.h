/*
 * A deflate compressor for the filtered rows of a smoothly shaded RGB picture. Those are small
 * differences that seldom repeat, so a search for matches is slow and finds little. This looks only
 * for runs of one pixel, and gives all other bytes a Huffman code.
 */
#ifndef FORMATS_IMAGE_DEFLATE_RUNS_H
#define FORMATS_IMAGE_DEFLATE_RUNS_H

#include <stddef.h>
#include <stdint.h>

/*
 * Writes deflate blocks that end on a byte boundary, none of which is marked as the last. Returns
 * their size, or 0 if they might not fit into `capacity` bytes.
 */
size_t deflate_runs(const uint8_t *plain, size_t size, uint8_t *packed, size_t capacity);

#endif
