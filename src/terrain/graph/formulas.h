/*
 * The source of Operators, which is compiled once for each instruction set under the name that
 * OPERATORS gives. Each loop is plain arithmetic on one vertex, which the compiler vectorises, so
 * the width of the vectors cannot change a result.
 */
#ifndef TERRAIN_GRAPH_FORMULAS_H
#define TERRAIN_GRAPH_FORMULAS_H

#include "base/exp_log.h"
#include "terrain/graph/generator.h"
#include "terrain/graph/operators.h"

#define FORMULA __attribute__((always_inline)) static inline

#define EACH(statement)                                                                            \
    for (size_t i = 0; i < groups * BLOCK_LANES; i++) {                                            \
        statement;                                                                                 \
    }

FORMULA float lower(float a, float b)
{
    return a < b ? a : b;
}

FORMULA float higher(float a, float b)
{
    return a > b ? a : b;
}

FORMULA float clamped(float x, float low, float high)
{
    return lower(higher(x, low), high);
}

FORMULA float quotient(float a, float b)
{
    const float ratio = a / b;
    return b != 0 ? ratio : 0;
}

FORMULA float signed_power(float a, double b)
{
    const float size = (float)portable_pow((double)fabsf(a), b);
    return a != 0 ? copysignf(size, a) : 0;
}

/* In this form the result is exactly a at w = −1 and exactly b at w = 1. */
FORMULA float blended(float a, float b, float w)
{
    const float share = (clamped(w, -1, 1) + 1) / 2;
    return a * (1 - share) + b * share;
}

FORMULA float terraced(float x, float low, float target, float high, double power)
{
    const float span = (x > target ? high : low) - target;
    const float drawn = target + span * signed_power((x - target) / span, power);
    return ((x > low) & (x < high)) != 0 ? drawn : x;
}

/* `u` and `v` are the position's other two coordinates. */
FORMULA float warped(double x, double w, double u, double v)
{
    const double length = sqrt(x * x + (u * u + v * v));
    const double unit = x / length;
    return (float)lerp(x, length > 0 ? unit : 0, w);
}

/* Each span takes over from those before it, which needs no search and so no branch. */
static void apply_curve(const Node *node, const float *restrict a, size_t groups,
                        float *restrict out)
{
    const CurvePoint *last = &node->points[node->point_count - 1];
    const float first_out = (float)node->points[0].out;
    EACH(out[i] = first_out)
    for (const CurvePoint *from = node->points; from < last; from++) {
        const double width = from[1].in - from->in;
        const double rise = from[1].out - from->out;
        const float start = (float)from->in;
        const float per_width = (float)(1 / width);
        const float c0 = (float)from->out;
        const float c1 = (float)(width * from->slope);
        const float c2 = (float)(3 * rise - width * (2 * from->slope + from[1].slope));
        const float c3 = (float)(width * (from->slope + from[1].slope) - 2 * rise);
        for (size_t i = 0; i < groups * BLOCK_LANES; i++) {
            const float t = lower((a[i] - start) * per_width, 1);
            const float cubic = c0 + t * (c1 + t * (c2 + t * c3));
            const float before = out[i];
            out[i] = t >= 0 ? cubic : before;
        }
    }
    const float end = (float)last->in;
    const float last_out = (float)last->out;
    for (size_t i = 0; i < groups * BLOCK_LANES; i++) {
        const float before = out[i];
        out[i] = a[i] >= end ? last_out : before;
    }
}

/* Every generator's formula has the form gain · sum + bias. */
static void apply_generator(const Node *node, const float *restrict sum, size_t groups,
                            float *restrict out)
{
    const double weights = generator_weight_sum(&node->generator);
    if (node->type == NODE_LAYERED) {
        const float gain = (float)(node->amplitude / 2);
        const float bias = (float)(node->amplitude / 2 * weights - node->min_value);
        const float strength = (float)node->strength;
        EACH(out[i] = higher(gain * sum[i] + bias, 0) * strength)
        return;
    }
    const float bias = node->type == NODE_RIDGED ? 1.0F : node->type == NODE_BILLOW ? -1.0F : 0;
    const float gain = (float)((bias == 0 ? 1 : -2 * (double)bias) / weights);
    EACH(out[i] = clamped(gain * sum[i] + bias, -1, 1))
}

/* Not inlined, since a compiler may then forget what `restrict` said. */
__attribute__((noinline)) static void
apply_operator(const Node *node, const float *restrict a, const float *restrict b,
               const float *restrict c, const float *restrict d, size_t groups, float *restrict out)
{
    const float value = (float)node->value;
    const float low = (float)node->min;
    const float high = (float)node->max;
    const float target = (float)node->target;
    const float range = (float)node->range;
    const float strength = (float)node->strength;
    const float amount = (float)node->amount;
    const double exponent = node->exponent;
    const double power = node->power;
    // clang-format off
    switch (node->type) {
    case NODE_CONST:    EACH(out[i] = value) break;
    case NODE_ABS:      EACH(out[i] = fabsf(a[i])) break;
    case NODE_INVERT:   EACH(out[i] = -a[i]) break;
    case NODE_ADD:      EACH(out[i] = a[i] + b[i]) break;
    case NODE_MULTIPLY: EACH(out[i] = a[i] * b[i]) break;
    case NODE_MIN:      EACH(out[i] = lower(a[i], b[i])) break;
    case NODE_MAX:      EACH(out[i] = higher(a[i], b[i])) break;
    case NODE_SUBTRACT: EACH(out[i] = a[i] - b[i]) break;
    case NODE_DIVIDE:   EACH(out[i] = quotient(a[i], b[i])) break;
    case NODE_POWER:    EACH(out[i] = signed_power(a[i], (double)b[i])) break;
    case NODE_EXPONENT: EACH(out[i] = signed_power(a[i], exponent)) break;
    case NODE_CLAMP:    EACH(out[i] = clamped(a[i], low, high)) break;
    case NODE_BLEND:    EACH(out[i] = blended(a[i], b[i], c[i])) break;
    case NODE_WEIGHT:   EACH(out[i] = a[i] + (target - a[i]) * strength) break;
    case NODE_SELECT:   EACH(out[i] = higher(1 - fabsf(a[i] - target) / range, 0)) break;
    case NODE_TERRACE:  EACH(out[i] = terraced(a[i], low, target, high, power)) break;
    case NODE_CURVE:    apply_curve(node, a, groups, out); break;
    case NODE_DISPLACE: EACH(out[i] = a[i] + amount * b[i]) break;
    case NODE_WARP:
        EACH(out[i] = warped((double)a[i], (double)b[i], (double)c[i], (double)d[i])) break;
    default:            apply_generator(node, a, groups, out); break;
    }
    // clang-format on
}

static void apply(const Node *node, const float *const operands[MAX_OPERANDS], size_t groups,
                  float *out)
{
    apply_operator(node, operands[0], operands[1], operands[2], operands[3], groups, out);
}

static void place(const float *restrict q, double factor, double offset, size_t groups,
                  float *restrict out)
{
    EACH(out[i] = (float)(factor * (double)q[i] + offset))
}

static void crease(float *noise, size_t groups){EACH(noise[i] = fabsf(noise[i]))}

FORMULA float dot_at(const Samples a[3], const Samples b[3], size_t i)
{
    return a[0].at[i] * b[0].at[i] + a[1].at[i] * b[1].at[i] + a[2].at[i] * b[2].at[i];
}

static void square_slope(const Samples *restrict gradient, const Samples *restrict up,
                         size_t groups, float *restrict out)
{
    if (up == NULL) {
        EACH(out[i] = gradient[0].at[i] * gradient[0].at[i] + gradient[2].at[i] * gradient[2].at[i])
        return;
    }
    for (size_t i = 0; i < groups * BLOCK_LANES; i++) {
        const float rise = dot_at(gradient, up, i);
        out[i] =
            higher(dot_at(gradient, gradient, i) - quotient(rise * rise, dot_at(up, up, i)), 0);
    }
}

static void damp(const float *restrict squared_slope, float damping, size_t groups,
                 float *restrict noise)
{
    EACH(noise[i] /= 1 + damping * squared_slope[i])
}

/* Not fused, so that a CPU without that instruction is as quick about it. */
static void accumulate(const float *restrict noise, float weight, size_t groups,
                       float *restrict sum)
{
    EACH(sum[i] += weight * noise[i])
}

static bool store_scaled(const float *restrict values, float scale, float limit, const Block *block,
                         float *restrict out, size_t stride)
{
    const size_t columns = (size_t)block->columns;
    int out_of_range = 0;
    for (int row = 0; row < block->rows; row++, values += columns, out += stride) {
        for (size_t i = 0; i < columns; i++) {
            out[i] = scale * values[i] + 0.0F;
            out_of_range |= fabsf(out[i]) <= limit ? 0 : -1;
        }
    }
    return out_of_range == 0;
}

static bool are_within(const float *values, float limit, size_t groups)
{
    int out_of_range = 0;
    EACH(out_of_range |= fabsf(values[i]) <= limit ? 0 : -1)
    return out_of_range == 0;
}

/*
 * The bilinear surface over a cell is steepest at a corner. Drawing the corners towards their mean
 * scales that slope, moves material only from the higher to the lower, and loses none.
 */
static bool slump(const Talus *talus, size_t cells, double *restrict near_left,
                  double *restrict near_right, double *restrict far_left,
                  double *restrict far_right)
{
    const Talus t = *talus;
    int64_t moved = 0;
    for (size_t i = 0; i < cells; i++) {
        const double a = near_left[i];
        const double b = near_right[i];
        const double c = far_left[i];
        const double d = far_right[i];
        const double squared = square(greater(fabs(b - a), fabs(d - c)) * t.per_x)
            + square(greater(fabs(c - a), fabs(d - b)) * t.per_z);
        const double excess = lesser(t.relaxation * (1 - t.aim / sqrt(squared)), 1);
        const double pull = squared > 1 ? excess : 0;
        const double mean = ((a + b) + (c + d)) / 4;
        near_left[i] = a + pull * (mean - a);
        near_right[i] = b + pull * (mean - b);
        far_left[i] = c + pull * (mean - c);
        far_right[i] = d + pull * (mean - d);
        moved |= (int64_t)(DoubleBits){pull}.bits;
    }
    return moved != 0;
}

const Operators OPERATORS = {apply,      place,        crease,     square_slope, damp,
                             accumulate, store_scaled, are_within, slump};

#endif
