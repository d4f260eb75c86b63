/*
 * The loops that paint the ground of a top view: coloured by height, marked with contour lines and
 * hillshaded. The file that includes this defines GROUND_KERNELS as the name of its table.
 */
#include "render/map/ground_kernels.h"
#include "render/map/hillshade.h"

#include <float.h>
#include <string.h>

#define CONTOUR_STRENGTH 0.2F

/* Lines that are closer than this many pixels fade, or they would fill the slope. */
#define CONTOUR_SPACING 4.0F

enum { RAMP_STEPS = 5 };

/* For each channel, from the lowest ground to the highest. */
static const float ground_ramp[CANVAS_CHANNELS][RAMP_STEPS + 1] = {
    {150, 178, 214, 216, 200, 236}, {178, 196, 210, 190, 172, 228}, {138, 144, 160, 146, 146, 216}};
static const float contour_colour[CANVAS_CHANNELS] = {70, 56, 40};

/*
 * Clamps to between 0 and `most`. Positive floats are ordered as their bits are, and compilers turn
 * a comparison of integers into one instruction, where that of floats takes several.
 */
static inline float up_to(float value, float most)
{
    int32_t bits = 0;
    int32_t most_bits = 0;
    memcpy(&bits, &value, sizeof bits);
    memcpy(&most_bits, &most, sizeof most_bits);
    bits = bits > 0 ? bits : 0;
    bits = bits < most_bits ? bits : most_bits;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static void blend_rows(const double *above, const double *below, double share, int count,
                       float *heights)
{
    for (int i = 0; i < count; i++) {
        heights[i] = (float)lerp(above[i], below[i], share);
    }
}

/*
 * 1 / sqrt(x), to 0.2%: a guess from halving the exponent, and one step of Newton's method. It
 * leaves the processor's one divider to the lighting.
 */
static inline float rough_inverse_root(float x)
{
    uint32_t bits = 0;
    memcpy(&bits, &x, sizeof bits);
    bits = 0x5F375A86 - bits / 2;
    float guess = 0;
    memcpy(&guess, &bits, sizeof guess);
    return guess * (1.5F - 0.5F * (x * guess * guess));
}

/* How much of a pixel the nearest line covers. Lines are a pixel wide. Rises are per pixel. */
static inline float contour_coverage(const GroundStyle *style, float altitude, float rise_x,
                                     float rise_y)
{
    const float at = altitude * style->per_contour + style->lowest_in_contours;
    const float nearest = (float)(int)up_to(at + 0.5F, style->last_contour + 1);
    const float lines_x = rise_x * style->per_contour;
    const float lines_y = rise_y * style->per_contour;
    const float spacing = rough_inverse_root(lines_x * lines_x + lines_y * lines_y + FLT_MIN);
    const float room = up_to(spacing * (1 / CONTOUR_SPACING), 1);
    const float covered = up_to(1 - fabsf(at - nearest) * spacing, 1) * room * room;
    const bool is_drawn =
        (nearest >= 1) & (nearest <= style->last_contour) & ((rise_x != 0) | (rise_y != 0));
    return is_drawn ? covered : 0;
}

/* What colours one pixel. */
typedef struct {
    float on_ramp; /* From 0 to RAMP_STEPS. */
    float line;    /* The opacity of the contour line. */
    Hillshade shade;
} GroundPixel;

static inline uint32_t ground_level(GroundPixel pixel, int channel, double shade_level)
{
    const float *ramp = ground_ramp[channel];
    float level = ramp[0];
    for (int i = 0; i < RAMP_STEPS; i++) {
        level += (ramp[i + 1] - ramp[i]) * up_to(pixel.on_ramp - (float)i, 1);
    }
    level += (contour_colour[channel] - level) * pixel.line;
    level = level * pixel.shade.lit + (float)shade_level * pixel.shade.shaded + 0.5F;
    const int whole = (int)level;
    return (uint32_t)(whole < UINT8_MAX ? whole : UINT8_MAX);
}

/* The next pixel overwrites each one's fourth byte, so that a pixel takes a single store. */
static void store_pixels(const uint32_t *colours, int count, uint8_t *pixels)
{
    for (int i = 0; i < count - 1; i++, pixels += CANVAS_CHANNELS) {
        const uint32_t bytes =
            __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? colours[i] : __builtin_bswap32(colours[i]);
        memcpy(pixels, &bytes, sizeof bytes);
    }
    for (int channel = 0; channel < CANVAS_CHANNELS && count > 0; channel++) {
        pixels[channel] = (uint8_t)(colours[count - 1] >> 8 * channel);
    }
}

/* For pixels `first` to `end`, exclusive. Near the row's ends the reach is shorter. */
static void find_rises_along(GroundRow row, int first, int end, float *rises)
{
    const int inner_first = clamp_int(row.reach, first, end);
    const int inner_end = clamp_int(row.width - row.reach, inner_first, end);
    const float per_x = 0.5F / (float)row.reach;
    for (int x = first; x < inner_first; x++) {
        rises[x - first] = (float)central_difference(row.heights + x, x, row.width, row.reach, 1);
    }
    for (int x = inner_first; x < inner_end; x++) {
        rises[x - first] = (row.heights[x + row.reach] - row.heights[x - row.reach]) * per_x;
    }
    for (int x = inner_end; x < end; x++) {
        rises[x - first] = (float)central_difference(row.heights + x, x, row.width, row.reach, 1);
    }
}

/* Short loops keep their constants in registers, and let the processor overlap more pixels. */
static void paint_span(GroundStyle style, GroundRow row, int first, uint8_t *pixels)
{
    const int count = clamp_int(row.width - first, 0, GROUND_SPAN);
    const float *heights = row.heights + first;
    float rises_x[GROUND_SPAN];
    float line[GROUND_SPAN];
    float light[GROUND_SPAN];
    uint32_t colours[GROUND_SPAN];
    find_rises_along(row, first, first + count, rises_x);
    for (int i = 0; i < count; i++) {
        const float rise_x = rises_x[i];
        const float rise_y = (row.below[first + i] - row.above[first + i]) * row.per_y;
        line[i] = contour_coverage(&style, heights[i] - style.lowest, rise_x, rise_y);
        light[i] = hillshade_light(rise_x * style.per_pixel_x, rise_y * style.per_pixel_z);
    }
    for (int i = 0; i < count; i++) {
        const float share = (heights[i] - style.lowest) * style.per_colour_range;
        const GroundPixel pixel = {share * (float)RAMP_STEPS, CONTOUR_STRENGTH * line[i],
                                   hillshade_of_light(light[i])};
        colours[i] = ground_level(pixel, 0, shade_colour.x)
            | ground_level(pixel, 1, shade_colour.y) << 8
            | ground_level(pixel, 2, shade_colour.z) << 16;
    }
    store_pixels(colours, count, pixels);
}

static void paint_ground_row(GroundStyle style, GroundRow row, uint8_t *pixels)
{
    for (int first = 0; first < row.width; first += GROUND_SPAN) {
        paint_span(style, row, first, pixels + (size_t)first * CANVAS_CHANNELS);
    }
}

const GroundKernels GROUND_KERNELS = {blend_rows, paint_ground_row};
