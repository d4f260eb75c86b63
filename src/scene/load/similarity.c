#include "scene/load/similarity.h"

#include "scene/load/spider_finish.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>

Similarity similarity_of(double size, double gravity)
{
    return (Similarity){size, sqrt(size * (EARTH_GRAVITY / gravity))};
}

double tidy_product(double value, double factor)
{
    if (factor == 1) {
        return value;
    }
    NumberText digits;
    snprintf(digits.text, sizeof digits.text, "%.*g", DBL_DIG - 1, value * factor);
    return strtod(digits.text, NULL) + 0; /* Adding 0 turns −0 into 0. */
}

static Status multiply_into(Reader *reader, const Json *json, double factor, Json **product)
{
    Json *copy = *product = arena_copy(reader->scratch, json, sizeof *json);
    if (copy == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    if (json->kind == JSON_NUMBER && factor != 1) {
        copy->number = tidy_product(json->number, factor);
        copy->text = NULL;
    }
    Json **link = &copy->first;
    for (const Json *part = json->first; part != NULL; part = part->next) {
        TRY(multiply_into(reader, part, factor, link));
        link = &(*link)->next;
    }
    return TARSUS_OK;
}

Status json_multiplied(Reader *reader, const Json *json, double factor, const Json **product)
{
    Json *copy = NULL;
    TRY(multiply_into(reader, json, factor, &copy));
    *product = copy;
    return TARSUS_OK;
}

/* Reads `text` with its numbers multiplied. That does not count as the scene giving the key. */
static Status read_product(Reader *reader, const Field *field, const char *text, double factor,
                           void *value)
{
    Json *json = NULL;
    const Json *product = NULL;
    TRY(json_parse(text, (SourceLocation){.file = reader->file}, reader->scratch, &json,
                   reader->error));
    TRY(json_multiplied(reader, json, factor, &product));
    reader->origins_paused++;
    const Status status = field_read(reader, field, product, value);
    reader->origins_paused--;
    if (status != TARSUS_ERROR_INPUT) {
        return status;
    }
    return REFUSE(reader, key_origin_find(reader->origins, "spider.scale", reader->file),
                  "%s times %g, for a creature of this size and tempo, is not from %g to %g; "
                  "change spider.scale, spider.gravity or the scene's unit of length",
                  text, factor, field->range.low, field->range.high);
}

static Status multiply_items(Reader *reader, const Field *field, double scale, const List *list)
{
    for (int i = 0; i < list->count; i++) {
        const size_t outer = reader_enter_item(reader, i);
        TRY(field_multiply_build(reader, field->item, scale,
                                 (char *)list->items + (size_t)i * field->item_size));
        reader_leave(reader, outer);
    }
    return TARSUS_OK;
}

static Status multiply_members(Reader *reader, const FieldTable *table, double scale, void *object)
{
    for (const Field *member = table->fields; member < table->fields + table->count; member++) {
        if (field_is_used(member, object)) {
            const size_t outer = reader_enter(reader, member->name);
            TRY(field_multiply_build(reader, member, scale, field_in(member, object)));
            reader_leave(reader, outer);
        }
    }
    return TARSUS_OK;
}

Status field_multiply_build(Reader *reader, const Field *field, double scale, void *value)
{
    if (!field->is_build || scale == 1) {
        return TARSUS_OK;
    }
    if (field->type == &list_type) {
        return multiply_items(reader, field, scale, value);
    }
    if (field->table != NULL) {
        return multiply_members(reader, field->table, scale, value);
    }
    Buffer text = {0};
    field->type->write(&text, field, value);
    const Status status = text.failed ? FAIL_MEMORY(reader->error)
                                      : read_product(reader, field, text.text, scale, value);
    buffer_free(&text);
    return status;
}

static double times_power(double value, double base, int exponent)
{
    for (int i = 0; i < abs(exponent); i++) {
        value = exponent > 0 ? value * base : value / base;
    }
    return value;
}

Status field_take_default(Reader *reader, const Field *field, Similarity similarity, void *value)
{
    const char *text = field->initial_2 != NULL ? field->initial_2 : field->initial;
    const double factor = times_power(times_power(1, similarity.size, field->dimension.length),
                                      similarity.tempo, field->dimension.time);
    return text != NULL ? read_product(reader, field, text, factor, value) : TARSUS_OK;
}
