/*
 * Makes a spider's keys follow its size and its tempo, as the table of keys directs. The products
 * are read as if the scene had given them, so they are within their keys' ranges, and a resolved
 * scene can hold them.
 */
#ifndef SCENE_LOAD_SIMILARITY_H
#define SCENE_LOAD_SIMILARITY_H

#include "scene/schema/field.h"

/* How many times longer a creature's lengths and times are than the default spider's. */
typedef struct {
    double size, tempo;
} Similarity;

Similarity similarity_of(double size, double gravity);

/* Rounds off the last digit or two, so that 2.4 · 0.006 is written as 0.0144. */
double tidy_product(double value, double factor);

/* A copy of `json` with each number multiplied. It lasts while the scene loads. */
Status json_multiplied(Reader *reader, const Json *json, double factor, const Json **product);

/* Both take the field that is the reader's current key. */
Status field_multiply_build(Reader *reader, const Field *field, double scale, void *value);
Status field_take_default(Reader *reader, const Field *field, Similarity similarity, void *value);

#endif
