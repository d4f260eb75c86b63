/*
 * The types of field that hold a colour, a gradient, or a band: a range of values with faded ends.
 */
#include "base/text.h"
#include "scene/schema/surface_keys.h"
#include "scene/schema/type_scalar.h"

#include <stdlib.h>
#include <string.h>

#define COLOUR_FORMS "\"#rrggbb\" or \"#rrggbbaa\""
#define COLOUR_SCHEMA "{\"type\": \"string\", \"pattern\": \"^#([0-9a-fA-F]{2}){3,4}$\"}"

enum { MAX_STOPS = 256, OPAQUE_DIGITS = 6, ALPHA_DIGITS = 8, HEX = 16 };

static const FieldRange stop_range = {-1e9, 1e9};

static bool parse_colour(const Json *json, Stop *stop)
{
    if (json->kind != JSON_STRING || json->text[0] != '#') {
        return false;
    }
    const char *digits = json->text + 1;
    const size_t count = strspn(digits, HEX_DIGITS);
    if (digits[count] != '\0' || (count != OPAQUE_DIGITS && count != ALPHA_DIGITS)) {
        return false;
    }
    uint32_t bits = (uint32_t)strtoul(digits, NULL, HEX);
    bits = count == OPAQUE_DIGITS ? bits << 8 | UINT8_MAX : bits;
    stop->colour = vec(bits >> 24, bits >> 16 & UINT8_MAX, bits >> 8 & UINT8_MAX);
    stop->alpha = bits & UINT8_MAX;
    return true;
}

static Status read_stops(Reader *reader, const Json *json, Stop *stops)
{
    int index = 0;
    for (const Json *item = json->first; item != NULL; item = item->next, index++) {
        const size_t outer = reader_enter_item(reader, index);
        if (item->kind != JSON_LIST || item->count != 2
            || !number_fits(item->first, stop_range, false)
            || !parse_colour(item->first->next, &stops[index])) {
            return REFUSE(reader, item->where,
                          "must be [position, colour], with a colour as " COLOUR_FORMS);
        }
        stops[index].at = item->first->number;
        if (index > 0 && stops[index].at < stops[index - 1].at) {
            return REFUSE(reader, item->where, "%g comes after %g; put the stops in rising order",
                          stops[index].at, stops[index - 1].at);
        }
        reader_leave(reader, outer);
    }
    return TARSUS_OK;
}

static Status read_gradient(Reader *reader, const Field *field, const Json *json, void *value)
{
    const bool is_list = json->kind == JSON_LIST;
    Stop plain = {0};
    if (is_list ? json->count < 1 || json->count > MAX_STOPS : !parse_colour(json, &plain)) {
        return MISMATCH(reader, field, json);
    }
    const int count = is_list ? json->count : 1;
    Stop *stops = arena_zeroed(reader->kept, (size_t)count * sizeof *stops);
    if (stops == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    *stops = plain;
    *(Gradient *)value = (Gradient){stops, count};
    return is_list ? read_stops(reader, json, stops) : TARSUS_OK;
}

static void write_colour(Buffer *out, const Stop *stop)
{
    buffer_add(out, "\"#%02x%02x%02x", (unsigned)stop->colour.x, (unsigned)stop->colour.y,
               (unsigned)stop->colour.z);
    if (stop->alpha != UINT8_MAX) {
        buffer_add(out, "%02x", (unsigned)stop->alpha);
    }
    buffer_add(out, "\"");
}

static void write_gradient(Buffer *out, const Field *field, const void *value)
{
    (void)field;
    const Gradient *gradient = value;
    if (gradient->count == 1) {
        write_colour(out, gradient->stops);
        return;
    }
    buffer_add(out, "[");
    for (int i = 0; i < gradient->count; i++) {
        buffer_item(out);
        buffer_add(out, "[");
        buffer_number(out, gradient->stops[i].at);
        buffer_item(out);
        write_colour(out, &gradient->stops[i]);
        buffer_add(out, "]");
    }
    buffer_add(out, "]");
}

static void describe_gradient(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out,
               "a colour as " COLOUR_FORMS ", or a list of 1 to %d stops as [position, colour]",
               MAX_STOPS);
}

static void gradient_schema(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out,
               "\"anyOf\": [" COLOUR_SCHEMA ", {\"type\": \"array\", \"minItems\": 1, "
               "\"maxItems\": %d, \"items\": {\"type\": \"array\", \"minItems\": 2, "
               "\"maxItems\": 2, \"prefixItems\": [{\"type\": \"number\"}, " COLOUR_SCHEMA "]}}]",
               MAX_STOPS);
}

const FieldType gradient_type = {.read = read_gradient,
                                 .write = write_gradient,
                                 .describe = describe_gradient,
                                 .schema = gradient_schema};

static Status read_opaque(Reader *reader, const Field *field, const Json *json, void *value)
{
    Stop stop;
    return parse_colour(json, &stop) && stop.alpha == UINT8_MAX
        ? read_gradient(reader, field, json, value)
        : MISMATCH(reader, field, json);
}

static void write_opaque(Buffer *out, const Field *field, const void *value)
{
    if (((const Gradient *)value)->count > 0) {
        write_gradient(out, field, value);
    }
}

static void describe_opaque(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, "a colour as \"#rrggbb\"");
}

static void opaque_schema(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, "\"type\": \"string\", \"pattern\": \"^#[0-9a-fA-F]{6}([fF]{2})?$\"");
}

const FieldType colour_type = {.read = read_opaque,
                               .write = write_opaque,
                               .describe = describe_opaque,
                               .schema = opaque_schema};

static Status read_limit(Reader *reader, const Field *field, const Json *json, void *value)
{
    Limit *limit = value;
    limit->given = json->kind != JSON_NULL;
    return limit->given ? number_type.read(reader, field, json, &limit->value) : TARSUS_OK;
}

static void write_limit(Buffer *out, const Field *field, const void *value)
{
    const Limit *limit = value;
    if (limit->given) {
        number_type.write(out, field, &limit->value);
    }
}

static void describe_limit(Buffer *out, const Field *field)
{
    heading_type.describe(out, field);
}

static void limit_schema(Buffer *out, const Field *field)
{
    heading_type.schema(out, field);
}

const FieldType limit_type = {
    .read = read_limit, .write = write_limit, .describe = describe_limit, .schema = limit_schema};

static Status read_band(Reader *reader, const Field *field, const Json *json, void *value)
{
    return object_type.read(reader, field, json, value);
}

static Status set_band(Reader *reader, const Field *field, const char *key, const Json *json,
                       void *value)
{
    return object_type.set(reader, field, key, json, value);
}

/* A band with no ends is the same as none. */
static void write_band(Buffer *out, const Field *field, const void *value)
{
    const Band *band = value;
    if (band->min.given || band->max.given) {
        object_type.write(out, field, value);
    }
}

static void describe_band(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, "an object with any of min, max and fade");
}

static void band_schema(Buffer *out, const Field *field)
{
    object_type.schema(out, field);
}

const FieldType band_type = {.read = read_band,
                             .set = set_band,
                             .write = write_band,
                             .describe = describe_band,
                             .schema = band_schema};

static void describe_limits(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, "an object with min, max or both");
}

const FieldType range_type = {.read = read_band,
                              .set = set_band,
                              .write = write_band,
                              .describe = describe_limits,
                              .schema = band_schema};
