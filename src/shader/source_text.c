#include "shader/source_text.h"

#include "base/scalar.h"
#include "base/text.h"

#include <float.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { RATE_BITS = 12 };

Literal float_literal(double value)
{
    const float number = (float)clamp(value, (double)-FLT_MAX, (double)FLT_MAX);
    Literal literal;
    for (int digits = FLT_DIG; digits <= FLT_DECIMAL_DIG; digits++) {
        snprintf(literal.text, sizeof literal.text, "%.*g", digits, (double)number);
        /* Some compilers read a double first. */
        if (strtof(literal.text, NULL) == number && (float)strtod(literal.text, NULL) == number) {
            break;
        }
    }
    if (strpbrk(literal.text, ".e") == NULL) {
        memcpy(literal.text + strlen(literal.text), ".0", sizeof ".0");
    }
    return literal;
}

static void append(Literal *literal, const char *before, const char *text)
{
    const size_t length = strlen(literal->text);
    const size_t room = sizeof literal->text - length;
    if (snprintf(literal->text + length, room, "%s%s", before, text) < 0) {
        literal->text[length] = '\0';
    }
}

Literal vector_literal(const double values[], int dims)
{
    Literal literal = {""};
    for (int axis = 0; axis < dims; axis++) {
        append(&literal,
               axis > 0        ? ", "
                   : dims == 3 ? "vec3("
                               : "vec2(",
               float_literal(values[axis]).text);
    }
    append(&literal, ")", "");
    return literal;
}

Literal rate_literals(const double rates[], int dims)
{
    double tops[3] = {0};
    double rests[3] = {0};
    for (int axis = 0; axis < dims; axis++) {
        int exponent = 0;
        const double bits = round(ldexp(frexp(rates[axis], &exponent), RATE_BITS));
        tops[axis] = ldexp(bits, exponent - RATE_BITS);
        rests[axis] = rates[axis] - tops[axis];
    }
    Literal literal = vector_literal(tops, dims);
    append(&literal, ", ", vector_literal(rests, dims).text);
    return literal;
}

Literal place_literals(const double place[], int dims)
{
    Literal literal = {""};
    double offsets[3] = {0};
    for (int axis = 0; axis < dims; axis++) {
        const double cell = floor(place[axis]);
        /* The lowest int has no literal. Noise repeats every 2³¹ cells, so 0 is as good. */
        const double wrapped = remainder(cell, 0x1p32);
        append(&literal, axis > 0 ? ", " : dims == 3 ? "ivec3(" : "ivec2(", "");
        char digits[sizeof "-2147483647"];
        snprintf(digits, sizeof digits, "%" PRId32, fabs(wrapped) < 0x1p31 ? (int32_t)wrapped : 0);
        append(&literal, digits, "");
        offsets[axis] = place[axis] - cell;
    }
    append(&literal, "), ", vector_literal(offsets, dims).text);
    return literal;
}

Literal moved_point(const char *p, const Positions *positions)
{
    const double *factor = positions->factor;
    const double *offset = positions->offset;
    Literal literal = {""};
    append(&literal, p, "");
    if (factor[0] != 1 || factor[1] != 1 || factor[2] != 1) {
        append(&literal, " * ", vector_literal(factor, 3).text);
    }
    if (offset[0] != 0 || offset[1] != 0 || offset[2] != 0) {
        append(&literal, " + ", vector_literal(offset, 3).text);
    }
    return literal;
}

size_t word_length(const char *text)
{
    return strspn(text, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_" DIGITS);
}

size_t token_length(const char *text)
{
    const size_t length = strncmp(text, "//", 2) == 0 ? strcspn(text, "\n") : word_length(text);
    return length > 0 ? length : 1;
}

void add_comment_text(Buffer *out, const char *text)
{
    for (; *text != '\0'; text++) {
        const bool is_plain = *text >= ' ' && *text <= '~' && *text != '\\';
        if (!is_continuation_byte(*text)) {
            buffer_bytes(out, is_plain ? text : "?", 1);
        }
    }
}
