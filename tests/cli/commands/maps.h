/* Reads the maps that a command writes. Anything that goes wrong fails the test. */
#ifndef CLI_COMMANDS_MAPS_H
#define CLI_COMMANDS_MAPS_H

#include "support/shell.h"

#include <stb_image.h>
#include <stdint.h>

typedef struct {
    int width, height, channels;
    const uint16_t *samples; /* Those of 8 bits are scaled up. */
} Image;

static inline Image read_png(const char *path)
{
    Image image;
    uint16_t *samples = stbi_load_16(path, &image.width, &image.height, &image.channels, 0);
    ck_assert_msg(samples != NULL, "%s: %s", path, stbi_failure_reason());
    image.samples = until_exit(samples);
    return image;
}

/* In the bytes of a .r32 file. */
static inline double float_at(const void *file, int index)
{
    const uint8_t *bytes = (const uint8_t *)file + (size_t)index * sizeof(float);
    uint32_t bits = 0;
    for (size_t i = 0; i < sizeof bits; i++) {
        bits |= (uint32_t)bytes[i] << 8 * i;
    }
    float value = 0;
    memcpy(&value, &bits, sizeof value);
    return (double)value;
}

#endif
