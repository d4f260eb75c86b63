/*
 * A syntax check that runs before cJSON parses a text. It is needed because cJSON records no
 * positions, does not say what is wrong, and accepts some invalid JSON.
 */
#ifndef FORMATS_JSON_JSON_SCAN_H
#define FORMATS_JSON_JSON_SCAN_H

#include "formats/json/json.h"

/*
 * Checks the syntax of `text` and overwrites its comments and trailing commas with spaces, and its
 * numbers with 0. Gives a Json for each value, with only its positions and its number set, linked
 * by `next` in the order of the text.
 */
Status json_scan(char *text, SourceLocation start, Arena *arena, Json **values, Error *error);

/* Whether `text` begins with a whole number that has a comma and a digit right after it. */
bool json_may_have_decimal_comma(const char *text);

#endif
