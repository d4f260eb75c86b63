/* The operations common to every type of field: defaults, reading, error messages and schemas. */
#include "scene/schema/field.h"

#include "base/spelling.h"
#include "base/text.h"

#include <string.h>

enum { MAX_QUOTED_BYTES = 60 }; /* Bytes of a string that a message quotes. */

static const char *const note_keys[NOTE_COUNT] = {"name", "comment", "$schema"};

Status field_initialise(Reader *reader, const Field *field, void *value)
{
    for (size_t i = 0; field->table != NULL && i < field->table->count; i++) {
        const Field *member = &field->table->fields[i];
        TRY(field_initialise(reader, member, field_in(member, value)));
    }
    if (field->initial != NULL) {
        Json *json = NULL;
        TRY(json_parse(field->initial, (SourceLocation){.file = reader->file}, reader->scratch,
                       &json, reader->error));
        reader->origins_paused++;
        TRY(field_read(reader, field, json, value));
        reader->origins_paused--;
    }
    return TARSUS_OK;
}

Status field_read(Reader *reader, const Field *field, const Json *json, void *value)
{
    TRY(field->type->read(reader, field, json, value));
    return reader_record_origin(reader, json->key_where);
}

Status field_set(Reader *reader, const Field *field, const char *key, const Json *json, void *value)
{
    if (key == NULL) {
        memcpy(reader->last_set, reader->key, sizeof reader->key);
        return field_read(reader, field, json, value);
    }
    if (field->type->set == NULL) {
        return REFUSE(reader, json->key_where, "has no part .%s; set it as a whole", key);
    }
    return field->type->set(reader, field, key, json, value);
}

static void show(Buffer *out, const Json *json)
{
    if (json->text != NULL) {
        size_t length = strnlen(json->text, MAX_QUOTED_BYTES);
        while (is_continuation_byte(json->text[length])) {
            length++;
        }
        const char *quote = json->kind == JSON_STRING ? "\"" : "";
        buffer_add(out, "%s%.*s%s%s", quote, (int)length, json->text,
                   json->text[length] != '\0' ? "..." : "", quote);
    } else if (json->kind == JSON_NUMBER) {
        buffer_number(out, json->number);
    } else if (json->kind == JSON_LIST) {
        buffer_add(out, "a list of %d", json->count);
    } else if (json->kind == JSON_BOOL) {
        buffer_add(out, "%s", json->number != 0 ? "true" : "false");
    } else {
        buffer_add(out, "%s", json->kind == JSON_OBJECT ? "an object" : "null");
    }
}

/* Whether the value is text such as 1,5, from --set or in quotes. */
static bool has_decimal_comma(const Json *json)
{
    const char *text = json->text != NULL ? json->text + (json->text[0] == '-') : "";
    const size_t whole = strspn(text, DIGITS);
    if (whole == 0 || text[whole] != ',') {
        return false;
    }
    const size_t decimals = strspn(text + whole + 1, DIGITS);
    return decimals > 0 && text[whole + 1 + decimals] == '\0';
}

void field_error(Reader *reader, const Field *field, const Json *json)
{
    Buffer words = {0};
    field->type->describe(&words, field);
    buffer_add(&words, ", not ");
    show(&words, json);
    if (has_decimal_comma(json)) {
        buffer_add(&words, "; a decimal comma must be written as a point, and a list in [ ]");
    }
    if (field->advice != NULL) {
        buffer_add(&words, "; %s", field->advice);
    }
    if (field->keywords != NULL && json->kind == JSON_STRING) {
        Suggestion suggestion = {.typed = json->text};
        for (int i = 0; field->keywords(i) != NULL; i++) {
            suggestion_consider(&suggestion, field->keywords(i));
        }
        if (suggestion.best != NULL) {
            buffer_add(&words, "; did you mean %s?", suggestion.best);
        }
    }
    reader_error(reader, json->where, "%smust be %s", field == &scene_field ? "a scene " : "",
                 buffer_text(&words));
    buffer_free(&words);
}

void field_write_member(Buffer *out, const char *key, const Field *field, const void *value)
{
    if (field->type->write == NULL) {
        return;
    }
    const size_t before_key = out->length;
    buffer_key(out, key);
    const size_t before_value = out->length;
    field->type->write(out, field, value);
    if (out->length == before_value && !out->failed) {
        out->length = before_key;
        out->text[before_key] = '\0';
    }
}

void field_schema(Buffer *out, const Field *field)
{
    buffer_add(out, "{");
    if (field->help != NULL) {
        buffer_key(out, "description");
        buffer_string(out, field->help);
    }
    buffer_item(out);
    field->type->schema(out, field);
    if (field->initial != NULL) {
        buffer_add(out, ", \"default\": %s", field->initial);
    }
    buffer_add(out, "}");
}

int note_index(const char *key)
{
    for (int i = 0; i < NOTE_COUNT; i++) {
        if (same_word(key, note_keys[i])) {
            return i;
        }
    }
    return -1;
}

static bool may_be_lines(const char *key)
{
    return same_word(key, "comment");
}

Status note_check(Reader *reader, const Json *member)
{
    const bool is_lines = may_be_lines(member->key) && member->kind == JSON_LIST;
    for (const Json *line = is_lines ? member->first : member; line != NULL;
         line = is_lines ? line->next : NULL) {
        if (line->text == NULL) {
            reader_enter(reader, member->key);
            return REFUSE(reader, line->where, "must be text%s",
                          may_be_lines(member->key) ? ", or a list of lines of text" : "");
        }
    }
    return TARSUS_OK;
}

void notes_schema(Buffer *out, const FieldTable *table)
{
    for (int note = 0; note < NOTE_COUNT; note++) {
        bool is_field = false;
        for (size_t i = 0; table != NULL && i < table->count; i++) {
            is_field = is_field || note_index(table->fields[i].name) == note;
        }
        if (!is_field) {
            buffer_key(out, note_keys[note]);
            buffer_add(out, "{\"$ref\": \"#/$defs/%s\"}",
                       may_be_lines(note_keys[note]) ? "lines" : "text");
        }
    }
}

const Json *find_member(const Json *object, const char *key)
{
    const Json *member = object->first;
    while (member != NULL && !same_word(member->key, key)) {
        member = member->next;
    }
    return member;
}

Status refuse_repeat(Reader *reader, const Json *member, const Json *first)
{
    Buffer words = {0};
    if (strcmp(member->key, first->key) != 0) {
        buffer_add(&words, ", as %s and as %s", first->key, member->key);
    }
    if (first->key_where.line > 0) {
        buffer_add(&words, " (first at %d:%d)", first->key_where.line, first->key_where.column);
    }
    reader_error(reader, member->key_where, "given twice%s; keep one", buffer_text(&words));
    buffer_free(&words);
    return TARSUS_ERROR_INPUT;
}

Status enter_index(Reader *reader, const char *key, SourceLocation where, int count,
                   bool may_append, int *index, const char **rest)
{
    char head[MAX_KEY_BYTES];
    *rest = key_split(key, head);
    *index = key_index(head);
    const int places = count + (may_append && *rest == NULL);
    if (*index >= 0 && *index < places) {
        reader_enter_item(reader, *index);
        return TARSUS_OK;
    }
    reader_enter(reader, head);
    if (count == 0) {
        return REFUSE(reader, where, "no such item, as the list is empty; add item 0 as a whole");
    }
    return REFUSE(reader, where, "no such item; they are numbered from 0 to %d", count - 1);
}
