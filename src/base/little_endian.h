/* Reads little-endian numbers from bytes at any alignment, on a processor of either byte order. */
#ifndef BASE_LITTLE_ENDIAN_H
#define BASE_LITTLE_ENDIAN_H

#include <stdint.h>
#include <string.h>

static inline uint16_t little_endian_16(const void *bytes)
{
    const unsigned char *at = bytes;
    return (uint16_t)(at[0] | at[1] << 8);
}

static inline uint32_t little_endian_32(const void *bytes)
{
    const unsigned char *at = bytes;
    return little_endian_16(at) | (uint32_t)little_endian_16(at + 2) << 16;
}

static inline float little_endian_float(const void *bytes)
{
    const uint32_t bits = little_endian_32(bytes);
    float number = 0;
    memcpy(&number, &bits, sizeof number);
    return number;
}

#endif
