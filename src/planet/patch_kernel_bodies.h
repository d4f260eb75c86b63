/*
 * The source of PatchKernels, compiled once for each instruction set under the name that LOOPS
 * gives. The colours are those of terrain/surface.c, in floats and with no branch, so that they
 * vectorise.
 */
#ifndef PLANET_PATCH_KERNEL_BODIES_H
#define PLANET_PATCH_KERNEL_BODIES_H

#include "planet/patch_kernels.h"

#include <float.h>
#include <string.h>

#define INLINE __attribute__((always_inline)) static inline

/* Not inlined, since a compiler may then forget what `restrict` said. */
#define LOOP __attribute__((noinline)) static void

#define EACH_VERTEX(groups) for (size_t i = 0; i < (groups)*BLOCK_LANES; i++)

INLINE float lower(float a, float b)
{
    return a < b ? a : b;
}

INLINE float higher(float a, float b)
{
    return a > b ? a : b;
}

INLINE float share(float x)
{
    return lower(higher(x, 0), 1);
}

/* Rounds up, so that any float is below the result just if it is below `x`. */
INLINE float threshold(double x)
{
    const float rounded = (float)x;
    return (double)rounded < x ? nextafterf(rounded, FLT_MAX) : rounded;
}

/* The angle of (x, y) with y >= 0, in right angles, to about 1e-5. */
INLINE float right_angles(float y, float x)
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
LOOP aim(const double *restrict u, const double *restrict v, size_t side, double *restrict x,
         double *restrict y, double *restrict z)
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

LOOP orient(double *restrict values, double sign, size_t groups, float *restrict rounded)
{
    EACH_VERTEX (groups) {
        values[i] = values[i] * sign + 0.0;
        rounded[i] = (float)values[i];
    }
}

LOOP displace(const double *restrict way, const float *restrict heights, double radius,
              size_t groups, double *restrict out)
{
    EACH_VERTEX (groups) {
        out[i] = way[i] * (radius + (double)heights[i]);
    }
}

/* From the four neighbours, which are the same from either side of an edge of the cube. */
LOOP find_normals(double *const positions[3], size_t side, double per_cell, float *restrict nx,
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

static void shape(const VertexGrid *swatch, double radius, double cell,
                  const VertexArrays *vertex_arrays)
{
    for (int axis = 0; axis < 3; axis++) {
        displace(swatch->directions[axis], swatch->heights, radius, vertex_grid_groups(swatch),
                 vertex_arrays->positions[axis]);
    }
    find_normals(vertex_arrays->positions, (size_t)swatch->side, 1 / cell,
                 vertex_arrays->normals[0], vertex_arrays->normals[1], vertex_arrays->normals[2]);
}

LOOP find_slopes(float *const ups[3], float *const normals[3], size_t groups, float *restrict out)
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

LOOP find_polarities(float *const ups[3], size_t groups, float *restrict out)
{
    EACH_VERTEX (groups) {
        const float across = sqrtf(ups[0][i] * ups[0][i] + ups[2][i] * ups[2][i]);
        out[i] = right_angles(fabsf(ups[1][i]), across + FLT_EPSILON);
    }
}

LOOP find_elevations(const float *restrict heights, float sea, HeightRange range, size_t groups,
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

static void measure(const VertexGrid *swatch, const Surface *surface, HeightRange range,
                    Measure which, const VertexArrays *vertex_arrays)
{
    const size_t groups = vertex_grid_groups(swatch);
    float *out = vertex_arrays->measures[which];
    if (which == MEASURE_ELEVATION) {
        find_elevations(swatch->heights, threshold(surface->sea_level), range, groups, out);
    } else if (which == MEASURE_SLOPE) {
        find_slopes(swatch->points, vertex_arrays->normals, groups, out);
    } else if (which == MEASURE_POLARITY) {
        find_polarities(swatch->points, groups, out);
    } else {
        memcpy(out, swatch->heights, groups * BLOCK_LANES * sizeof *out);
    }
}

/* Leaves the cover that is above a limit, or else that below it. */
LOOP bound(const float *restrict values, Limit limit, double fade, bool above, size_t groups,
           float *restrict cover)
{
    const float edge = threshold(limit.value);
    const float sign = above ? 1.0F : -1.0F;
    const float base = above ? 0.0F : 1.0F;
    if (limit.given && fade > (double)FLT_MIN) {
        const float per_fade = (float)(1 / fade);
        EACH_VERTEX (groups) {
            const float t = share((values[i] - edge) * per_fade + 0.5F);
            cover[i] *= base + sign * (t * t * (3 - 2 * t));
        }
    } else if (limit.given) {
        EACH_VERTEX (groups) {
            cover[i] *= values[i] >= edge ? 1 - base : base;
        }
    }
}

/* A gradient is its first colour and a ramp for each later stop, which needs no search. */
LOOP add_ramp(const Stop stops[2], const float *restrict at, size_t groups, float *restrict red,
              float *restrict green, float *restrict blue, float *restrict alpha)
{
    const Vec3 change = vec_sub(stops[1].colour, stops[0].colour);
    const float rise[] = {(float)change.x, (float)change.y, (float)change.z,
                          (float)(stops[1].alpha - stops[0].alpha)};
    const float end = threshold(stops[1].at);
    const float per_width = 1 / higher((float)(stops[1].at - stops[0].at), FLT_MIN);
    EACH_VERTEX (groups) {
        const float t = share(1 + (at[i] - end) * per_width);
        red[i] += rise[0] * t;
        green[i] += rise[1] * t;
        blue[i] += rise[2] * t;
        alpha[i] += rise[3] * t;
    }
}

LOOP fill(float value, size_t groups, float *restrict out)
{
    EACH_VERTEX (groups) {
        out[i] = value;
    }
}

LOOP blend(const float *restrict paint, const float *restrict alpha, const float *restrict cover,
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
                           const VertexArrays *vertex_arrays)
{
    float *const *paint = vertex_arrays->paint;
    const Stop *first = gradient->stops;
    if (!covers_any(vertex_arrays->cover, groups)) {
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
        blend(paint[channel], paint[3], vertex_arrays->cover, groups,
              vertex_arrays->colours[channel]);
    }
}

LOOP uncover(const float *restrict mask, size_t groups, float *restrict cover)
{
    EACH_VERTEX (groups) {
        cover[i] = share(mask[i]);
    }
}

static void paint(const Layer *layer, Band elevations, const float *mask, const float *at,
                  size_t groups, const VertexArrays *vertex_arrays)
{
    uncover(mask, groups, vertex_arrays->cover);
    bound(vertex_arrays->measures[MEASURE_ELEVATION], elevations.min, 0, true, groups,
          vertex_arrays->cover);
    bound(vertex_arrays->measures[MEASURE_ELEVATION], elevations.max, 0, false, groups,
          vertex_arrays->cover);
    for (int i = 0; i < GROUND_MEASURES; i++) {
        const Band *band = &layer->bands[i];
        bound(vertex_arrays->measures[i], band->min, band->fade, true, groups,
              vertex_arrays->cover);
        bound(vertex_arrays->measures[i], band->max, band->fade, false, groups,
              vertex_arrays->cover);
    }
    paint_gradient(&layer->colour, at, groups, vertex_arrays);
}

INLINE uint8_t to_level(float value)
{
    return (uint8_t)(int)lower(higher(value + 0.5F, 0), UINT8_MAX);
}

LOOP pack(const float *restrict red, const float *restrict green, const float *restrict blue,
          size_t groups, uint8_t *restrict bytes)
{
    EACH_VERTEX (groups) {
        bytes[4 * i] = to_level(red[i]);
        bytes[4 * i + 1] = to_level(green[i]);
        bytes[4 * i + 2] = to_level(blue[i]);
        bytes[4 * i + 3] = UINT8_MAX;
    }
}

static void flood(const Surface *surface, size_t groups, const VertexArrays *vertex_arrays)
{
    const float *elevations = vertex_arrays->measures[MEASURE_ELEVATION];
    fill(1, groups, vertex_arrays->cover);
    bound(elevations, (Limit){true, 0}, 0, false, groups, vertex_arrays->cover);
    paint_gradient(&surface->sea_colour, elevations, groups, vertex_arrays);
}

LOOP interleave(const VertexArrays *vertex_arrays, size_t from, size_t count,
                Vec3 *restrict positions, float *restrict normals)
{
    double *const *at = vertex_arrays->positions;
    for (size_t i = 0; i < count; i++) {
        positions[i].x = at[0][from + i];
        positions[i].y = at[1][from + i];
        positions[i].z = at[2][from + i];
    }
    for (size_t i = 0; i < count; i++) {
        for (size_t axis = 0; axis < 3; axis++) {
            normals[3 * i + axis] = vertex_arrays->normals[axis][from + i];
        }
    }
}

const PatchKernels LOOPS = {aim, orient, shape, measure, fill, paint, flood, pack, interleave};

#endif
