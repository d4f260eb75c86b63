/*
 * The types of field that hold a JSON object, whose keys a FieldTable describes. Reading an object
 * changes only the keys that it gives. An unknown key is refused with a suggestion.
 */
#include "base/spelling.h"
#include "scene/schema/type_scalar.h"

#include <string.h>

enum { MAX_LISTED_KEYS = 14 }; /* A longer list is no help in a message. */

static int variant_of(const FieldTable *table, const void *object)
{
    return *(const int *)((const char *)object + table->fields[0].offset);
}

static bool is_in_variant(const Field *field, int variant)
{
    return field->only == 0 || (field->only >> variant & 1) != 0;
}

static bool applies(const FieldTable *table, const Field *field, const void *object)
{
    return !table->has_variants || object == NULL
        || is_in_variant(field, variant_of(table, object));
}

static const Field *table_find(const FieldTable *table, const char *key)
{
    for (size_t i = 0; i < table->count; i++) {
        const Field *field = &table->fields[i];
        if (same_word(key, field->name) || (field->alias != NULL && same_word(key, field->alias))) {
            return field;
        }
    }
    return NULL;
}

void describe_variants(Buffer *out, const FieldTable *table, const Field *field)
{
    const int variants = keyword_count(&table->fields[0]);
    int count = 0;
    for (int variant = 0; variant < variants; variant++) {
        count += is_in_variant(field, variant);
    }
    for (int variant = 0, listed = 0; variant < variants; variant++) {
        if (is_in_variant(field, variant)) {
            buffer_or(out, listed++, count);
            buffer_add(out, "%s", table->fields[0].keywords(variant));
        }
    }
}

/* Suggests where a key belongs, if it is valid in another section. */
static bool suggest_section(Buffer *out, const char *key)
{
    const FieldTable *top = scene_field.table;
    const Field *field = table_find(top, key);
    if (field != NULL) {
        buffer_add(out, "; %s belongs at the top of the scene", field->name);
        return true;
    }
    for (size_t i = 0; i < top->count; i++) {
        const Field *section = &top->fields[i];
        field = section->table != NULL ? table_find(section->table, key) : NULL;
        if (field != NULL) {
            buffer_add(out, "; did you mean %s.%s?", section->name, field->name);
            return true;
        }
    }
    return false;
}

/* Suggests the keys that contain `key` as one of their words. */
static bool suggest_longer(Buffer *out, const FieldTable *table, const void *object,
                           const char *key)
{
    const char *names[MAX_LISTED_KEYS];
    int count = 0;
    for (const Field *field = table->fields; field < table->fields + table->count; field++) {
        if (count < MAX_LISTED_KEYS && applies(table, field, object)
            && has_word(field->name, key)) {
            names[count++] = field->name;
        }
    }
    for (int i = 0; i < count; i++) {
        buffer_add(out, "%s", i == 0 ? "; did you mean " : "");
        buffer_or(out, i, count);
        buffer_add(out, "%s%s", names[i], i == count - 1 ? "?" : "");
    }
    return count > 0;
}

static void suggest(Buffer *out, const FieldTable *table, const void *object, const char *key)
{
    if (strchr(key, '.') != NULL) {
        buffer_add(out, "; dotted keys are for --set and events, so nest the objects here");
        return;
    }
    Suggestion suggestion = {.typed = key};
    int count = 0;
    for (size_t i = 0; i < table->count; i++) {
        const Field *field = &table->fields[i];
        if (applies(table, field, object)) {
            suggestion_consider(&suggestion, field->name);
            suggestion_consider(&suggestion, field->alias != NULL ? field->alias : field->name);
            count++;
        }
    }
    suggestion_consider(&suggestion, "comment");
    const bool is_typo = suggestion.best != NULL && suggestion.distance <= 1;
    if (!is_typo && suggest_longer(out, table, object, key)) {
        return;
    }
    if (!is_typo && (!table->has_variants || table->is_section) && suggest_section(out, key)) {
        return;
    }
    if (suggestion.best != NULL) {
        buffer_add(out, "; did you mean %s?", suggestion.best);
    } else if (count > MAX_LISTED_KEYS) {
        buffer_add(out, "; `tarsus schema` lists the keys");
    } else {
        buffer_add(out, "; expected ");
        for (int i = 0, listed = 0; listed < count; i++) {
            if (applies(table, &table->fields[i], object)) {
                buffer_or(out, listed++, count);
                buffer_add(out, "%s", table->fields[i].name);
            }
        }
    }
}

Status table_enter(Reader *reader, const FieldTable *table, const void *object, const char *key,
                   SourceLocation where, const Field **field)
{
    *field = table_find(table, key);
    reader_enter(reader, *field != NULL ? (*field)->name : key);
    if (*field != NULL && applies(table, *field, object)) {
        return TARSUS_OK;
    }
    Buffer words = {0};
    if (*field == NULL) {
        buffer_add(&words, "unknown key");
        suggest(&words, table, object, key);
    } else {
        const char *selector = table->fields[0].name;
        buffer_add(&words, "only for the %s ", selector);
        describe_variants(&words, table, *field);
        buffer_add(&words, ", but the %s here is %s", selector,
                   table->fields[0].keywords(variant_of(table, object)));
    }
    reader_error(reader, where, "%s", buffer_text(&words));
    buffer_free(&words);
    return TARSUS_ERROR_INPUT;
}

static bool is_note(const FieldTable *table, const char *key)
{
    return note_index(key) >= 0 && table_find(table, key) == NULL;
}

static Status refuse_missing(Reader *reader, const Field *field, const Json *object)
{
    Buffer words = {0};
    field->type->describe(&words, field);
    reader_error(reader, object->where, "needs the key %s: %s", field->name, buffer_text(&words));
    buffer_free(&words);
    return TARSUS_ERROR_INPUT;
}

/* The variant is read before the keys that depend on it, wherever it stands. */
static Status read_variant(Reader *reader, const Field *field, const Json *object, void *value)
{
    const Json *member = find_member(object, field->name);
    if (member == NULL) {
        return field->required ? refuse_missing(reader, field, object) : TARSUS_OK;
    }
    const size_t outer = reader_enter(reader, field->name);
    TRY(field->type->read(reader, field, member, field_in(field, value)));
    reader_leave(reader, outer);
    return TARSUS_OK;
}

/*
 * Reads one member. `given` detects duplicates: it holds the member seen so far for each of the
 * table's fields, followed by that for each note.
 */
static Status read_member(Reader *reader, const FieldTable *table, const Json *member,
                          const Json *given[], void *value)
{
    const Field *field = NULL;
    if (is_note(table, member->key)) {
        TRY(note_check(reader, member));
        reader_enter(reader, member->key);
        given += table->count + (size_t)note_index(member->key);
    } else {
        TRY(table_enter(reader, table, value, member->key, member->key_where, &field));
        given += field - table->fields;
    }
    if (*given != NULL) {
        return refuse_repeat(reader, member, *given);
    }
    *given = member;
    return field != NULL ? field_read(reader, field, member, field_in(field, value)) : TARSUS_OK;
}

static Status read_object(Reader *reader, const Field *field, const Json *json, void *value)
{
    if (json->kind != JSON_OBJECT) {
        return MISMATCH(reader, field, json);
    }
    const FieldTable *table = field->table;
    if (table->has_variants) {
        TRY(read_variant(reader, &table->fields[0], json, value));
    }
    const Json *given[MAX_TABLE_FIELDS + NOTE_COUNT] = {0};
    const size_t outer = strlen(reader->key);
    for (const Json *member = json->first; member != NULL; member = member->next) {
        TRY(read_member(reader, table, member, given, value));
        reader_leave(reader, outer);
    }
    for (size_t i = 0; i < table->count; i++) {
        if (table->fields[i].required && given[i] == NULL) {
            return refuse_missing(reader, &table->fields[i], json);
        }
    }
    return TARSUS_OK;
}

static Status set_object(Reader *reader, const Field *field, const char *key, const Json *json,
                         void *value)
{
    char head[MAX_KEY_BYTES];
    const char *rest = key_split(key, head);
    if (rest == NULL && is_note(field->table, head)) {
        Json note = *json;
        note.key = head;
        TRY(note_check(reader, &note));
        reader_enter(reader, head);
        memcpy(reader->last_set, reader->key, sizeof reader->key);
        return TARSUS_OK;
    }
    const Field *member = NULL;
    TRY(table_enter(reader, field->table, value, head, json->key_where, &member));
    return field_set(reader, member, rest, json, field_in(member, value));
}

static void write_object(Buffer *out, const Field *field, const void *value)
{
    const FieldTable *table = field->table;
    buffer_add(out, "{");
    for (size_t i = 0; i < table->count; i++) {
        const Field *member = &table->fields[i];
        if (applies(table, member, value) && field_is_used(member, value)) {
            field_write_member(out, member->name, member, (const char *)value + member->offset);
        }
    }
    buffer_add(out, "}");
}

void describe_object(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, "an object");
}

/* Writes the schema rule that forbids the keys of other variants. */
static void variant_schema(Buffer *out, const FieldTable *table, int variant)
{
    const Field *selector = &table->fields[0];
    buffer_item(out);
    buffer_add(out, "{\"if\": {\"properties\": {\"%s\": {\"const\": \"%s\"}}", selector->name,
               selector->keywords(variant));
    /* The first variant is the default, where there is one. */
    if (variant > 0 || table->is_section) {
        buffer_add(out, ", \"required\": [\"%s\"]", selector->name);
    }
    buffer_add(out, "}, \"then\": {\"properties\": {");
    for (size_t i = 0; i < table->count; i++) {
        if (!is_in_variant(&table->fields[i], variant)) {
            buffer_key(out, table->fields[i].name);
            buffer_add(out, "false");
        }
    }
    buffer_add(out, "}}}");
}

static void object_schema(Buffer *out, const Field *field)
{
    const FieldTable *table = field->table;
    buffer_add(out, "\"type\": \"object\", \"additionalProperties\": false, \"properties\": {");
    bool any_required = false;
    for (const Field *member = table->fields; member < table->fields + table->count; member++) {
        buffer_key(out, member->name);
        field_schema(out, member);
        if (member->alias != NULL) {
            buffer_key(out, member->alias);
            field_schema(out, member);
        }
        any_required = any_required || member->required;
    }
    notes_schema(out, table);
    buffer_add(out, "}");
    if (any_required) {
        buffer_add(out, ", \"required\": [");
        for (size_t i = 0; i < table->count; i++) {
            if (table->fields[i].required) {
                buffer_item(out);
                buffer_string(out, table->fields[i].name);
            }
        }
        buffer_add(out, "]");
    }
    if (table->has_variants) {
        buffer_add(out, ", \"allOf\": [");
        for (int variant = 0; variant < keyword_count(&table->fields[0]); variant++) {
            variant_schema(out, table, variant);
        }
        buffer_add(out, "]");
    }
}

const FieldType object_type = {.read = read_object,
                               .set = set_object,
                               .write = write_object,
                               .describe = describe_object,
                               .schema = object_schema};

/*
 * A still obstacle must be given its whole motion at once: a period without `to` would send it to
 * the origin.
 */
static Status set_motion(Reader *reader, const Field *field, const char *key, const Json *json,
                         void *value)
{
    if (((const Motion *)value)->period == 0) {
        reader_error(reader, json->key_where,
                     "this obstacle is still, so set the whole of its motion: {\"to\": [x, y, z], "
                     "\"period\": seconds}");
        return TARSUS_ERROR_INPUT;
    }
    return set_object(reader, field, key, json, value);
}

static void write_motion(Buffer *out, const Field *field, const void *value)
{
    if (((const Motion *)value)->period > 0) {
        write_object(out, field, value);
    }
}

const FieldType motion_type = {.read = read_object,
                               .set = set_motion,
                               .write = write_motion,
                               .describe = describe_object,
                               .schema = object_schema};
