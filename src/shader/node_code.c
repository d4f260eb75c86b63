#include "shader/node_code.h"

#include "base/invariant.h"
#include "noise/simd_path.h"
#include "shader/source_text.h"
#include "terrain/graph/generator.h"

#include <inttypes.h>

/* In these, $0 to $3 are the operands, and $ with a letter is one of the node's keys. */
static const char *const formulas[NODE_KINDS] = {
    [NODE_CONST] = "$v",
    [NODE_ABS] = "abs($0)",
    [NODE_INVERT] = "-($0)",
    [NODE_ADD] = "$0 + $1",
    [NODE_MULTIPLY] = "$0 * $1",
    [NODE_MIN] = "min($0, $1)",
    [NODE_MAX] = "max($0, $1)",
    [NODE_SUBTRACT] = "$0 - $1",
    [NODE_DIVIDE] = "tarsus_divide($0, $1)",
    [NODE_POWER] = "tarsus_power($0, $1)",
    [NODE_EXPONENT] = "tarsus_power($0, $e)",
    [NODE_CLAMP] = "clamp($0, $l, $h)",
    [NODE_BLEND] = "tarsus_blend($0, $1, $2)",
    [NODE_WEIGHT] = "$0 + ($t - $0) * $s",
    [NODE_SELECT] = "max(1.0 - abs($0 - $t) / $r, 0.0)",
    [NODE_TERRACE] = "tarsus_terrace($0, $l, $t, $h, $p)",
    [NODE_WARP] = "tarsus_warp($0, $1, $2, $3)",
    [NODE_DISPLACE] = "$0 + $a * $1",
};

static double key_of(const Node *node, char letter)
{
    // clang-format off
    switch (letter) {
    case 'a': return node->amount;
    case 'e': return node->exponent;
    case 'h': return node->max;
    case 'l': return node->min;
    case 'p': return node->power;
    case 'r': return node->range;
    case 's': return node->strength;
    case 't': return node->target;
    default:  return node->value;
    }
    // clang-format on
}

static const char *formula_of(const Node *node)
{
    if (node->type == NODE_CLAMP && (isinf(node->min) || isinf(node->max))) {
        return isfinite(node->min) ? "max($0, $l)" : "min($0, $h)";
    }
    ASSERT(formulas[node->type] != NULL);
    return formulas[node->type];
}

void node_add_formula(Buffer *out, const Node *node, const char *const operands[])
{
    for (const char *at = formula_of(node); *at != '\0'; at++) {
        if (*at != '$') {
            buffer_bytes(out, at, 1);
        } else if (*++at <= '9') {
            buffer_add(out, "%s", operands[*at - '0']);
        } else {
            buffer_add(out, "%s", float_literal(key_of(node, *at)).text);
        }
    }
}

static Literal point_literal(const CurvePoint *point)
{
    return vector_literal((double[]){point->in, point->out, point->slope}, 3);
}

void node_add_curve(Buffer *out, const Node *node, const char *name)
{
    const CurvePoint *last = &node->points[node->point_count - 1];
    buffer_add(out, "float tarsus_node_%s(float x)\n{\n    float y = %s;\n", name,
               float_literal(node->points[0].out).text);
    for (const CurvePoint *from = node->points; from < last; from++) {
        buffer_add(out, "    if (x >= %s) y = tarsus_hermite(x, %s, %s);\n",
                   float_literal(from->in).text, point_literal(from).text,
                   point_literal(from + 1).text);
    }
    buffer_add(out, "    return x >= %s ? %s : y;\n}\n\n", float_literal(last->in).text,
               float_literal(last->out).text);
}

/* Brings the octave's middle into its first period, or else onto the lattice that simplex skews. */
static void place_on_lattice(const Octave *octave, double middle[3])
{
    const int dims = octave->noise.dims;
    const bool is_skewed = octave->noise.kind == TARSUS_NOISE_SIMPLEX && !octave->is_periodic;
    const double sum = middle[0] + middle[1] + (dims == 3 ? middle[2] : 0);
    for (int axis = 0; axis < 3; axis++) {
        const double period = octave->period.units[axis];
        middle[axis] += is_skewed ? sum * ((sqrt(dims + 1) - 1) / dims) : 0;
        middle[axis] = period > 0 ? fmod(middle[axis], period) : middle[axis];
    }
}

static void add_keys(Buffer *out, const Octave *octave)
{
    const int dims = octave->noise.dims;
    const NoiseKey key = noise_key(octave->noise);
    for (int counter = 0; counter < 2; counter++) {
        buffer_add(out, "%suvec%d(", counter > 0 ? "), " : "", dims);
        for (int axis = 0; axis < dims; axis++) {
            buffer_add(out, "%s0x%08" PRIx32 "u", axis > 0 ? ", " : "", key.start[axis][counter]);
        }
    }
    if (octave->is_periodic) {
        const uint32_t per_unit = octave->noise.kind == TARSUS_NOISE_SIMPLEX ? 2 : 1;
        buffer_add(out, "), ivec%d(", dims);
        for (int axis = 0; axis < dims; axis++) {
            buffer_add(out, "%s%" PRIu32, axis > 0 ? ", " : "",
                       per_unit * octave->period.units[axis]);
        }
    }
    buffer_add(out, ")");
}

static void add_octave(Buffer *out, const Octave *octave, double weight)
{
    /* In two dimensions Z takes Y's place. */
    const int dims = octave->noise.dims;
    const int second = dims == 2 ? 2 : 1;
    const double rates[3] = {octave->frequency[0], octave->frequency[second], octave->frequency[2]};
    double middle[3] = {octave->middle[0], octave->middle[second], octave->middle[2]};
    place_on_lattice(octave, middle);
    buffer_add(out, "        tarsus_Octave%d(%s, %s,\n            %s,\n            ", dims,
               float_literal(weight).text, rate_literals(rates, dims).text,
               place_literals(middle, dims).text);
    add_keys(out, octave);
    buffer_add(out, ")");
}

/* Returns their count. */
static int add_octaves(Buffer *out, const Generator *generator, const TerrainDef *terrain,
                       const Positions *positions)
{
    int count = 0;
    for (double weight = 1; count < generator->octaves && weight >= MIN_OCTAVE_WEIGHT; count++) {
        weight *= generator->persistence;
    }
    buffer_add(out, "    const tarsus_Octave%d octaves[%d] = tarsus_Octave%d[](\n",
               generator->dimensions, count, generator->dimensions);
    double frequency = generator->frequency;
    double weight = 1;
    for (int i = 0; i < count; i++) {
        const Octave octave = place_octave(generator, terrain, i, frequency, positions);
        add_octave(out, &octave, weight);
        buffer_add(out, i + 1 < count ? ",\n" : ");\n");
        frequency *= generator->lacunarity;
        weight *= generator->persistence;
    }
    return count;
}

static void add_generator_result(Buffer *out, const Node *node)
{
    const double weights = generator_weight_sum(&node->generator);
    if (node->type == NODE_LAYERED) {
        buffer_add(out, "    return max(%s * sum + %s, 0.0) * %s;\n",
                   float_literal(node->amplitude / 2).text,
                   float_literal(node->amplitude / 2 * weights - node->min_value).text,
                   float_literal(node->strength).text);
        return;
    }
    const char *start = node->type == NODE_RIDGED ? "1.0 - 2.0 * "
        : node->type == NODE_BILLOW               ? "-1.0 + 2.0 * "
                                                  : "";
    buffer_add(out, "    return clamp(%ssum / %s, -1.0, 1.0);\n", start,
               float_literal(weights).text);
}

/* Declares n, the noise of octave i. */
static void add_octave_noise(Buffer *out, const Generator *generator)
{
    static const char *const outputs[WORLEY_OUTPUTS] = {
        [TARSUS_WORLEY_NEAREST] = "2.0 * min(cells.x, 1.0) - 1.0",
        [TARSUS_WORLEY_SECOND] = "cells.y - 1.0",
        [TARSUS_WORLEY_DIFFERENCE] = "cells.y - cells.x - 1.0",
        [TARSUS_WORLEY_CELL] = "cells.z"};
    if (generator_has_worley_keys(generator)) {
        buffer_add(out,
                   "        vec3 cells = tarsus_cells%d(octaves[i], p, %s);\n"
                   "        float n = %s;\n",
                   generator->dimensions, float_literal(generator->jitter).text,
                   outputs[generator->output]);
    } else {
        buffer_add(out, "        float n = tarsus_%s%d(octaves[i], p);\n",
                   noise_kind_name(generator->noise), generator->dimensions);
    }
}

static void add_plain_sum(Buffer *out, const Node *node, int count)
{
    const bool is_creased = node->type == NODE_RIDGED || node->type == NODE_BILLOW;
    buffer_add(out, "    for (int i = 0; i < %d; i++) {\n", count);
    add_octave_noise(out, &node->generator);
    buffer_add(out, "        sum += octaves[i].weight * %s;\n    }\n", is_creased ? "abs(n)" : "n");
}

/* Each octave is damped by the slope, along the ground, of those before it. */
static void add_damped_sum(Buffer *out, const Node *node, int count, const TerrainDef *terrain,
                           const Positions *positions)
{
    const int dims = node->generator.dimensions;
    const char *squared_slope = dims == 3 ? "dot(total.xz, total.xz)" : "dot(total, total)";
    if (is_planet(terrain)) {
        buffer_add(out, "    vec3 up = %s;\n", moved_point("p", positions).text);
        squared_slope =
            "max(dot(total, total)\n"
            "            - tarsus_divide(dot(total, up) * dot(total, up), dot(up, up)), 0.0)";
    }
    buffer_add(out,
               "    vec%d total = %s, slope;\n"
               "    for (int i = 0; i < %d; i++) {\n"
               "        float n = tarsus_%s_slope%d(octaves[i], p, slope);\n"
               "        float steepness = %s;\n"
               "        sum += octaves[i].weight * n / (1.0 + %s * steepness);\n"
               "        total += slope;\n"
               "    }\n",
               dims, vector_literal((double[3]){0}, dims).text, count,
               noise_kind_name(node->generator.noise), dims, squared_slope,
               float_literal(node->damping).text);
}

void node_add_generator(Buffer *out, const Node *node, const char *name, const TerrainDef *terrain,
                        const Positions *positions)
{
    buffer_add(out, "float tarsus_node_%s(vec%d p)\n{\n", name, node->generator.dimensions);
    const int count = add_octaves(out, &node->generator, terrain, positions);
    buffer_add(out, "    float sum = 0.0;\n");
    if (node->type == NODE_DAMPED) {
        add_damped_sum(out, node, count, terrain, positions);
    } else {
        add_plain_sum(out, node, count);
    }
    add_generator_result(out, node);
    buffer_add(out, "}\n\n");
}
