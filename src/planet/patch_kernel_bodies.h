/*
 * The source of PatchKernels. It is compiled once for each instruction set, under the name that the
 * macro PATCH_KERNELS gives. The colours are those of terrain/surface/surface.c, computed in floats
 * and without branches so that they vectorise.
 */
#ifndef PLANET_PATCH_KERNEL_BODIES_H
#define PLANET_PATCH_KERNEL_BODIES_H

#include "planet/patch_kernels.h"

#include <float.h>
#include <string.h>

#define KERNEL_INLINE __attribute__((always_inline)) static inline

/* Not inlined, since a compiler may then forget what `restrict` said. */
#define KERNEL __attribute__((noinline)) static void

#define EACH_VERTEX(groups) for (size_t i = 0; i < (groups)*BLOCK_LANES; i++)

KERNEL_INLINE float lower(float a, float b)
{
    return a < b ? a : b;
}

KERNEL_INLINE float higher(float a, float b)
{
    return a > b ? a : b;
}

KERNEL_INLINE float saturate(float x)
{
    return lower(higher(x, 0), 1);
}

/* Rounds up, so that a float is below the result if and only if it is below `x`. */
KERNEL_INLINE float threshold(double x)
{
    const float rounded = (float)x;
    return (double)rounded < x ? nextafterf(rounded, FLT_MAX) : rounded;
}

/* The angle of (x, y) with y >= 0, in right angles, to about 1e-5. */
KERNEL_INLINE float right_angles(float y, float x)
{
    const float t = lower(y, fabsf(x)) / higher(y, fabsf(x));
    const float s = t * t;
    const float radians = t
        * (0.9998660F + s * (-0.3302995F + s * (0.1801410F + s * (-0.0851330F + s * 0.0208351F))));
    const float acute = radians * (float)(2 / PI);
    const float angle = y > fabsf(x) ? 1 - acute : acute;
    return x < 0 ? 2 - angle : angle;
}

/* Two of the three roots of cube_to_sphere belong to a whole row or column. */
KERNEL find_directions(const double *restrict u, const double *restrict v, size_t side,
                       double *restrict x, double *restrict y, double *restrict z)
{
    double stretches[MAX_VERTEX_GRID_SIDE];
    for (size_t i = 0; i < side; i++) {
        stretches[i] = cube_stretch(1 - square(u[i]), 0);
    }
    for (size_t row = 0, first = 0; row < side; row++, first += side) {
        const double b = 1 - square(v[row]);
        const double stretch = cube_stretch(0, b);
        for (size_t i = 0; i < side; i++) {
            x[first + i] = u[i] * stretch;
            y[first + i] = v[row] * stretches[i];
            z[first + i] = cube_stretch(1 - square(u[i]), b);
        }
    }
}

KERNEL orient(double *restrict values, double sign, size_t groups, float *restrict rounded)
{
    EACH_VERTEX (groups) {
        values[i] = values[i] * sign + 0.0;
        rounded[i] = (float)values[i];
    }
}

KERNEL displace(const double *restrict direction, const float *restrict heights, double radius,
                size_t groups, double *restrict out)
{
    EACH_VERTEX (groups) {
        out[i] = direction[i] * (radius + (double)heights[i]);
    }
}

/* From the four neighbours, which are the same from either side of an edge of the cube. */
KERNEL find_normals(double *const positions[3], size_t side, double per_cell, float *restrict nx,
                    float *restrict ny, float *restrict nz)
{
    const double *restrict x = positions[0];
    const double *restrict y = positions[1];
    const double *restrict z = positions[2];
    for (size_t i = side; i < side * side - side; i++) {
        const float ax = (float)((x[i + 1] - x[i - 1]) * per_cell);
        const float ay = (float)((y[i + 1] - y[i - 1]) * per_cell);
        const float az = (float)((z[i + 1] - z[i - 1]) * per_cell);
        const float bx = (float)((x[i + side] - x[i - side]) * per_cell);
        const float by = (float)((y[i + side] - y[i - side]) * per_cell);
        const float bz = (float)((z[i + side] - z[i - side]) * per_cell);
        const float cx = ay * bz - az * by;
        const float cy = az * bx - ax * bz;
        const float cz = ax * by - ay * bx;
        const float scale = 1 / sqrtf(higher(cx * cx + cy * cy + cz * cz, FLT_MIN));
        nx[i] = cx * scale + 0.0F;
        ny[i] = cy * scale + 0.0F;
        nz[i] = cz * scale + 0.0F;
    }
}

static void shape(const VertexGrid *grid, double radius, double cell, const VertexArrays *arrays)
{
    for (int axis = 0; axis < 3; axis++) {
        displace(grid->directions[axis], grid->heights, radius, vertex_grid_groups(grid),
                 arrays->positions[axis]);
    }
    find_normals(arrays->positions, (size_t)grid->side, 1 / cell, arrays->normals[0],
                 arrays->normals[1], arrays->normals[2]);
}

KERNEL find_slopes(float *const ups[3], float *const normals[3], size_t groups, float *restrict out)
{
    EACH_VERTEX (groups) {
        const float cx = normals[1][i] * ups[2][i] - normals[2][i] * ups[1][i];
        const float cy = normals[2][i] * ups[0][i] - normals[0][i] * ups[2][i];
        const float cz = normals[0][i] * ups[1][i] - normals[1][i] * ups[0][i];
        const float cosine =
            normals[0][i] * ups[0][i] + normals[1][i] * ups[1][i] + normals[2][i] * ups[2][i];
        out[i] = 90 * right_angles(sqrtf(cx * cx + cy * cy + cz * cz) + FLT_EPSILON, cosine);
    }
}

KERNEL find_polarities(float *const ups[3], size_t groups, float *restrict out)
{
    EACH_VERTEX (groups) {
        const float across = sqrtf(ups[0][i] * ups[0][i] + ups[2][i] * ups[2][i]);
        out[i] = right_angles(fabsf(ups[1][i]), across + FLT_EPSILON);
    }
}

KERNEL find_elevations(const float *restrict heights, float sea, HeightRange range, size_t groups,
                       float *restrict out)
{
    const float lowest = (float)range.lowest;
    const float highest = (float)range.highest;
    const float shore = higher(sea, lowest);
    EACH_VERTEX (groups) {
        const float height = heights[i];
        const float rise = height < sea ? height - sea : higher(height - shore, 0);
        const float span =
            height < sea ? sea - lower(lowest, height) : higher(highest, height) - shore;
        out[i] = rise / higher(span, FLT_MIN);
    }
}

static void measure(const VertexGrid *grid, const Surface *surface, HeightRange range,
                    Measure which, const VertexArrays *arrays)
{
    const size_t groups = vertex_grid_groups(grid);
    float *out = arrays->measures[which];
    if (which == MEASURE_ELEVATION) {
        find_elevations(grid->heights, threshold(surface->sea_level), range, groups, out);
    } else if (which == MEASURE_SLOPE) {
        find_slopes(grid->points, arrays->normals, groups, out);
    } else if (which == MEASURE_POLARITY) {
        find_polarities(grid->points, groups, out);
    } else {
        memcpy(out, grid->heights, groups * BLOCK_LANES * sizeof *out);
    }
}

/* Keeps the cover where the value is above a limit, or where it is below if not `above`. */
KERNEL apply_limit(const float *restrict values, Limit limit, double fade, bool above,
                   size_t groups, float *restrict cover)
{
    const float edge = threshold(limit.value);
    const float sign = above ? 1.0F : -1.0F;
    const float base = above ? 0.0F : 1.0F;
    if (limit.given && fade > (double)FLT_MIN) {
        const float per_fade = (float)(1 / fade);
        EACH_VERTEX (groups) {
            const float t = saturate((values[i] - edge) * per_fade + 0.5F);
            cover[i] *= base + sign * (t * t * (3 - 2 * t));
        }
    } else if (limit.given) {
        EACH_VERTEX (groups) {
            cover[i] *= values[i] >= edge ? 1 - base : base;
        }
    }
}

/* A gradient is its first colour and a ramp for each later stop, which needs no search. */
KERNEL add_ramp(const Stop stops[2], const float *restrict at, size_t groups, float *restrict red,
                float *restrict green, float *restrict blue, float *restrict alpha)
{
    const Vec3 change = vec_sub(stops[1].colour, stops[0].colour);
    const float rise[] = {(float)change.x, (float)change.y, (float)change.z,
                          (float)(stops[1].alpha - stops[0].alpha)};
    const float end = threshold(stops[1].at);
    const float per_width = 1 / higher((float)(stops[1].at - stops[0].at), FLT_MIN);
    EACH_VERTEX (groups) {
        const float t = saturate(1 + (at[i] - end) * per_width);
        red[i] += rise[0] * t;
        green[i] += rise[1] * t;
        blue[i] += rise[2] * t;
        alpha[i] += rise[3] * t;
    }
}

KERNEL fill(float value, size_t groups, float *restrict out)
{
    EACH_VERTEX (groups) {
        out[i] = value;
    }
}

KERNEL blend(const float *restrict paint, const float *restrict alpha, const float *restrict cover,
             size_t groups, float *restrict colour)
{
    EACH_VERTEX (groups) {
        colour[i] += (paint[i] - colour[i]) * (cover[i] * alpha[i] * (1.0F / UINT8_MAX));
    }
}

static bool covers_any(const float *cover, size_t groups)
{
    int any = 0;
    EACH_VERTEX (groups) {
        any |= cover[i] > 0 ? -1 : 0;
    }
    return any != 0;
}

static void paint_gradient(const Gradient *gradient, const float *at, size_t groups,
                           const VertexArrays *arrays)
{
    float *const *paint = arrays->paint;
    const Stop *first = gradient->stops;
    if (!covers_any(arrays->cover, groups)) {
        return;
    }
    for (int channel = 0; channel < 4; channel++) {
        fill((float)(channel < 3 ? vec_axis(first->colour, channel) : first->alpha), groups,
             paint[channel]);
    }
    for (const Stop *stop = first; stop + 1 < first + gradient->count; stop++) {
        add_ramp(stop, at, groups, paint[0], paint[1], paint[2], paint[3]);
    }
    for (int channel = 0; channel < 3; channel++) {
        blend(paint[channel], paint[3], arrays->cover, groups, arrays->colours[channel]);
    }
}

KERNEL cover_from_mask(const float *restrict mask, size_t groups, float *restrict cover)
{
    EACH_VERTEX (groups) {
        cover[i] = saturate(mask[i]);
    }
}

static void paint(const Layer *layer, Band elevations, const float *mask, const float *at,
                  size_t groups, const VertexArrays *arrays)
{
    cover_from_mask(mask, groups, arrays->cover);
    apply_limit(arrays->measures[MEASURE_ELEVATION], elevations.min, 0, true, groups,
                arrays->cover);
    apply_limit(arrays->measures[MEASURE_ELEVATION], elevations.max, 0, false, groups,
                arrays->cover);
    for (int i = 0; i < GROUND_MEASURES; i++) {
        const Band *band = &layer->bands[i];
        apply_limit(arrays->measures[i], band->min, band->fade, true, groups, arrays->cover);
        apply_limit(arrays->measures[i], band->max, band->fade, false, groups, arrays->cover);
    }
    paint_gradient(&layer->colour, at, groups, arrays);
}

KERNEL_INLINE uint8_t to_level(float value)
{
    return (uint8_t)(int)lower(higher(value + 0.5F, 0), UINT8_MAX);
}

KERNEL pack(const float *restrict red, const float *restrict green, const float *restrict blue,
            size_t groups, uint8_t *restrict bytes)
{
    EACH_VERTEX (groups) {
        bytes[4 * i] = to_level(red[i]);
        bytes[4 * i + 1] = to_level(green[i]);
        bytes[4 * i + 2] = to_level(blue[i]);
        bytes[4 * i + 3] = UINT8_MAX;
    }
}

static void paint_sea(const Surface *surface, size_t groups, const VertexArrays *arrays)
{
    const float *elevations = arrays->measures[MEASURE_ELEVATION];
    fill(1, groups, arrays->cover);
    apply_limit(elevations, (Limit){true, 0}, 0, false, groups, arrays->cover);
    paint_gradient(&surface->sea_colour, elevations, groups, arrays);
}

KERNEL interleave(const VertexArrays *arrays, size_t from, size_t count, Vec3 *restrict positions,
                  float *restrict normals)
{
    double *const *at = arrays->positions;
    for (size_t i = 0; i < count; i++) {
        positions[i].x = at[0][from + i];
        positions[i].y = at[1][from + i];
        positions[i].z = at[2][from + i];
    }
    for (size_t i = 0; i < count; i++) {
        for (size_t axis = 0; axis < 3; axis++) {
            normals[3 * i + axis] = arrays->normals[axis][from + i];
        }
    }
}

const PatchKernels PATCH_KERNELS = {find_directions, orient,    shape, measure,   fill,
                                    paint,           paint_sea, pack,  interleave};

#endif
