/* The types of field that hold a list. Reading a list replaces all of its earlier items. */
#include "scene/schema/field.h"

#include <string.h>

static void *item_at(const Field *field, const List *list, int index)
{
    return (char *)list->items + (size_t)index * field->item_size;
}

static Status allocate(Reader *reader, const Field *field, int count, List *list)
{
    *list = (List){arena_zeroed(reader->kept, (size_t)count * field->item_size), count};
    return list->items != NULL ? TARSUS_OK : FAIL_MEMORY(reader->error);
}

static Status read_list(Reader *reader, const Field *field, const Json *json, void *value)
{
    if (json->kind != JSON_LIST || json->count > field->range.high) {
        return MISMATCH(reader, field, json);
    }
    List *list = value;
    TRY(allocate(reader, field, json->count, list));
    if (list->count > 0) {
        TRY(field_initialise(reader, field->item, list->items));
    }
    for (int i = 1; i < list->count; i++) {
        memcpy(item_at(field, list, i), list->items, field->item_size);
    }
    int index = 0;
    for (const Json *item = json->first; item != NULL; item = item->next, index++) {
        const size_t outer = reader_enter_item(reader, index);
        reader->origins_paused++;
        TRY(field_read(reader, field->item, item, item_at(field, list, index)));
        reader->origins_paused--;
        TRY(reader_record_origin(reader, item->where));
        reader_leave(reader, outer);
    }
    return TARSUS_OK;
}

static Status set_list(Reader *reader, const Field *field, const char *key, const Json *json,
                       void *value)
{
    List *list = value;
    int index = 0;
    TRY(enter_index(reader, key, json->key_where, list->count, list->count < field->range.high,
                    &index, &key));
    if (index == list->count) {
        const List shorter = *list;
        TRY(allocate(reader, field, index + 1, list));
        memcpy(list->items, shorter.items, (size_t)index * field->item_size);
    }
    void *item = item_at(field, list, index);
    if (key == NULL) {
        memset(item, 0, field->item_size);
        TRY(field_initialise(reader, field->item, item));
    }
    return field_set(reader, field->item, key, json, item);
}

static void write_list(Buffer *out, const Field *field, const void *value)
{
    const List *list = value;
    buffer_add(out, "[");
    for (int i = 0; i < list->count; i++) {
        buffer_item(out);
        field->item->type->write(out, field->item, item_at(field, list, i));
    }
    buffer_add(out, "]");
}

static void describe_list(Buffer *out, const Field *field)
{
    buffer_add(out, "a list of up to %.0f items, each ", field->range.high);
    field->item->type->describe(out, field->item);
}

static void list_schema(Buffer *out, const Field *field)
{
    buffer_add(out, "\"type\": \"array\", \"maxItems\": %.0f, \"items\": ", field->range.high);
    field_schema(out, field->item);
}

const FieldType list_type = {.read = read_list,
                             .set = set_list,
                             .write = write_list,
                             .describe = describe_list,
                             .schema = list_schema};

static Status read_ability(Reader *reader, const Field *field, const Json *json, int index,
                           Abilities *abilities)
{
    Ability ability = ABILITY_DETOUR;
    TRY(field_read(reader, field->item, json, &ability));
    for (int i = 0; i < abilities->count; i++) {
        if (i != index && abilities->items[i] == ability) {
            reader_error(reader, json->where, "%s is in the list already; name each once",
                         field->item->keywords((int)ability));
            return TARSUS_ERROR_INPUT;
        }
    }
    abilities->items[index] = ability;
    abilities->count += index == abilities->count;
    return TARSUS_OK;
}

/* A bare word is a list of one, so that `--set spider.when_blocked=climb` works. */
static Status read_abilities(Reader *reader, const Field *field, const Json *json, void *value)
{
    Abilities *abilities = value;
    abilities->count = 0;
    if (json->kind != JSON_LIST) {
        return json->kind == JSON_STRING ? read_ability(reader, field, json, 0, abilities)
                                         : MISMATCH(reader, field, json);
    }
    for (const Json *item = json->first; item != NULL; item = item->next) {
        const size_t outer = reader_enter_item(reader, abilities->count);
        TRY(read_ability(reader, field, item, abilities->count, abilities));
        reader_leave(reader, outer);
    }
    return TARSUS_OK;
}

static Status set_abilities(Reader *reader, const Field *field, const char *key, const Json *json,
                            void *value)
{
    Abilities *abilities = value;
    int index = 0;
    TRY(enter_index(reader, key, json->key_where, abilities->count,
                    abilities->count < ABILITY_COUNT, &index, &key));
    return key == NULL ? read_ability(reader, field, json, index, abilities)
                       : field_set(reader, field->item, key, json, &abilities->items[index]);
}

static void write_abilities(Buffer *out, const Field *field, const void *value)
{
    const Abilities *abilities = value;
    buffer_add(out, "[");
    for (int i = 0; i < abilities->count; i++) {
        buffer_item(out);
        field->item->type->write(out, field->item, &abilities->items[i]);
    }
    buffer_add(out, "]");
}

static void describe_abilities(Buffer *out, const Field *field)
{
    buffer_add(out, "a list with no repeats, each ");
    field->item->type->describe(out, field->item);
}

static void abilities_schema(Buffer *out, const Field *field)
{
    buffer_add(out, "\"type\": \"array\", \"uniqueItems\": true, \"items\": ");
    field_schema(out, field->item);
}

const FieldType abilities_type = {.read = read_abilities,
                                  .set = set_abilities,
                                  .write = write_abilities,
                                  .describe = describe_abilities,
                                  .schema = abilities_schema};
