/* The small pieces of a shader's source: its numbers, its words and its comments. */
#ifndef SHADER_SOURCE_TEXT_H
#define SHADER_SOURCE_TEXT_H

#include "base/buffer.h"
#include "terrain/graph/block.h"

typedef struct {
    char text[384];
} Literal;

/* The nearest finite float, in the fewest digits that read back as it. */
Literal float_literal(double value);

/* A vec2 or a vec3. */
Literal vector_literal(const double values[], int dims);

/* The arguments `rate, rest` of tarsus_advance2() or 3, whose sum is `rates`. */
Literal rate_literals(const double rates[], int dims);

/* The arguments `cell, offset` of the same. Cells are taken modulo 2³². */
Literal place_literals(const double place[], int dims);

/* The vec3 factor · p + offset. */
Literal moved_point(const char *p, const Positions *positions);

/* Of the run of letters, digits and underscores at the start of `text`. */
size_t word_length(const char *text);

/* Of the word or the // comment at the start of `text`, or else 1. */
size_t token_length(const char *text);

/* Appends a user's text to a comment, with ? for whatever a compiler could stumble on. */
void add_comment_text(Buffer *out, const char *text);

#endif
