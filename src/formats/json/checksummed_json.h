/*
 * JSON objects that end with a "checksum" member, so that damage shows when the program reads them
 * back. The checksum covers the values and not the text, so new line ends or indentation do no
 * harm. The caller must be in the C locale.
 */
#ifndef FORMATS_JSON_CHECKSUMMED_JSON_H
#define FORMATS_JSON_CHECKSUMMED_JSON_H

#include "base/buffer.h"
#include "formats/json/json.h"

/*
 * Finishes the object in `out`, which lacks its "}". It appends a comma, the white space `gap`, the
 * checksum member and then `end`, which must hold the "}".
 */
Status checksummed_json_close(Buffer *out, const char *gap, const char *end, Error *error);

bool checksummed_json_is_intact(const Json *object);

/*
 * The checksum depends on the order of keys, which a formatter may have changed. This puts the
 * members of each object in `json` back in the order that they have in `model`, with any others
 * last. The first item of a list in `model` stands for all the items.
 */
void json_order_like(Json *json, const Json *model);

/*
 * These look up a member, and return NULL or false if `object` is NULL or the member is missing, of
 * another kind or out of range.
 */
const Json *json_member(const Json *object, const char *key, JsonKind kind);
bool json_member_integer(const Json *object, const char *key, int64_t low, int64_t high,
                         int64_t *count);
bool json_member_hash(const Json *object, const char *key, uint64_t *hash);

void json_put_hash(Buffer *out, uint64_t hash);

#endif
