/*
 * JSON objects that the program reads back, with a last member that shows any damage. The checksum
 * is over the values, so a change of line ends or of layout does no harm. Needs the C locale.
 */
#ifndef FORMATS_JSON_CHECKSUMMED_JSON_H
#define FORMATS_JSON_CHECKSUMMED_JSON_H

#include "base/buffer.h"
#include "formats/json/json.h"

/* `out` holds an object without its "}". `gap` goes before the checksum, and `end` closes it. */
Status checksummed_json_close(Buffer *out, const char *gap, const char *end, Error *error);

bool checksummed_json_is_intact(const Json *object);

/* These take NULL, and give NULL or false unless the object has such a member. */
const Json *json_member(const Json *object, const char *key, JsonKind kind);
bool json_member_count(const Json *object, const char *key, int64_t low, int64_t high,
                       int64_t *count);
bool json_member_hash(const Json *object, const char *key, uint64_t *hash);

void json_put_hash(Buffer *out, uint64_t hash);

#endif
