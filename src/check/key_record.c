#include "check/key_record.h"

#include "base/hash.h"
#include "base/scalar.h"
#include "formats/json/json.h"
#include "io/path.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    MAX_VALUE_LENGTH = 100, /* A longer value is split into its items, or else hashed. */
    MAX_SPLIT_ITEMS = 16,
    MAX_NAMED_KEYS = 12
};

/* These change neither the walk nor the terrain's heights. */
static const char *const ignored_keys[] = {"name",   "expect", "surface",
                                           "plants", "viewer", "simulation.record_every"};

typedef struct {
    Buffer key; /* Of the value in hand. */
    Arena *arena;
    StringList *keys;
} KeyRecorder;

/* Without commas or quotes, which a formatter of the baseline might mistake for its own. */
static void put_compact(Buffer *out, const Json *json)
{
    if (json->kind == JSON_LIST || json->kind == JSON_OBJECT) {
        buffer_add(out, json->kind == JSON_LIST ? "[" : "{");
        for (const Json *item = json->first; item != NULL; item = item->next) {
            buffer_add(out, "%s", item != json->first ? " " : "");
            if (item->key != NULL) {
                buffer_add(out, "%s:", item->key);
            }
            put_compact(out, item);
        }
        buffer_add(out, json->kind == JSON_LIST ? "]" : "}");
    } else if (json->kind == JSON_NUMBER) {
        buffer_number(out, json->number);
    } else if (json->kind == JSON_STRING) {
        buffer_add(out, "%s", json->text);
    } else {
        buffer_add(out, json->kind == JSON_NULL ? "null" : json->number != 0 ? "true" : "false");
    }
}

/* Adds the entry for a value that is not an object. `is_split` says that its items need theirs. */
static Status add_entry(KeyRecorder *recorder, const Json *json, bool *is_split, Error *error)
{
    Buffer value = {0};
    Buffer entry = {0};
    put_compact(&value, json);
    const bool is_long = value.length > MAX_VALUE_LENGTH;
    *is_split = json->kind == JSON_LIST && json->count > 0 && json->count <= MAX_SPLIT_ITEMS
        && (is_long || json->first->kind == JSON_OBJECT);
    buffer_add(&entry, "%s=", buffer_text(&recorder->key));
    if (!is_long && !*is_split) {
        buffer_add(&entry, "%s", buffer_text(&value));
    } else if (json->kind == JSON_LIST) {
        buffer_add(&entry, "a list of %d", json->count);
    } else {
        buffer_add(&entry, "a long text");
    }
    if (is_long && !*is_split) {
        buffer_add(&entry, " (hash %016" PRIx64 ")", hash_text(0, buffer_text(&value)));
    }
    const Status status = value.failed || entry.failed || recorder->key.failed
        ? FAIL_MEMORY(error)
        : string_list_add(recorder->keys, recorder->arena, buffer_text(&entry), error);
    buffer_free(&value);
    buffer_free(&entry);
    return status;
}

static bool is_ignored(const char *key)
{
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(ignored_keys); i++) {
        found = found || strcmp(key, ignored_keys[i]) == 0;
    }
    return found;
}

static Status add_value(KeyRecorder *recorder, const Json *json, Error *error)
{
    Buffer *key = &recorder->key;
    if (is_ignored(buffer_text(key))) {
        return TARSUS_OK;
    }
    bool is_split = json->kind == JSON_OBJECT;
    if (!is_split) {
        TRY(add_entry(recorder, json, &is_split, error));
    }
    const size_t length = key->length;
    int index = 0;
    for (const Json *item = json->first; is_split && item != NULL; item = item->next) {
        key->length = length;
        if (item->key != NULL) {
            buffer_add(key, "%s%s", length > 0 ? "." : "", item->key);
        } else {
            buffer_add(key, ".%d", index++);
        }
        TRY(add_value(recorder, item, error));
    }
    return TARSUS_OK;
}

Status key_record_take(const Scene *scene, const char *path, Arena *arena, StringList *keys,
                       Error *error)
{
    /* Files are named from the scene's own folder, so that the current one does not matter. */
    const size_t length = (size_t)(path_name(path) - path);
    const char *folder = length > 0 ? arena_text(arena, path, length) : ".";
    if (folder == NULL) {
        return FAIL_MEMORY(error);
    }
    char *text = NULL;
    Json *json = NULL;
    Arena scratch = {0};
    KeyRecorder recorder = {.arena = arena, .keys = keys};
    Status status = scene_resolved(scene, folder, &text, error);
    if (status == TARSUS_OK) {
        status = json_parse(text, (SourceLocation){.file = path}, &scratch, &json, error);
    }
    if (status == TARSUS_OK) {
        status = add_value(&recorder, json, error);
    }
    buffer_free(&recorder.key);
    arena_free(&scratch);
    free(text);
    return status == TARSUS_ERROR_INPUT ? TARSUS_OK : status;
}

static size_t key_length(const char *entry)
{
    return strcspn(entry, "=");
}

/* The value of the key that is the first `length` bytes of `key`, or NULL. */
static const char *value_of(const StringList *keys, const char *key, size_t length)
{
    for (int i = 0; i < keys->count; i++) {
        if (strncmp(keys->items[i], key, length) == 0 && keys->items[i][length] == '=') {
            return keys->items[i] + length + 1;
        }
    }
    return NULL;
}

/* Whether a key that only one record has lies inside a value that is itself named as changed. */
static bool is_inside_change(const char *entry, const StringList *before, const StringList *now)
{
    for (size_t length = key_length(entry); length-- > 0;) {
        if (entry[length] == '.') {
            const char *was = value_of(before, entry, length);
            const char *is = value_of(now, entry, length);
            if (was != NULL && is != NULL ? strcmp(was, is) != 0 : was != is) {
                return true;
            }
        }
    }
    return false;
}

/* Counts the entry's key as one that differs, and names it unless enough have been. */
static void put_change(Buffer *out, const char *entry, const StringList *before,
                       const StringList *now, int *count)
{
    const size_t length = key_length(entry);
    const char *was = value_of(before, entry, length);
    const char *is = value_of(now, entry, length);
    if ((was == NULL || is == NULL) && is_inside_change(entry, before, now)) {
        return;
    }
    if (++*count <= MAX_NAMED_KEYS) {
        buffer_add(out, "\nscene key %.*s: was %s, now %s", (int)length, entry,
                   was != NULL ? was : "absent", is != NULL ? is : "absent");
    }
}

void key_record_write_differences(Buffer *out, const StringList *before, const StringList *now)
{
    if (before->count == 0 || now->count == 0) {
        buffer_add(out, "\ncannot tell which scene keys differ: %s",
                   before->count == 0 ? "the baseline does not record them"
                                      : "the scene cannot be written as JSON");
        return;
    }
    int count = 0;
    for (int i = 0; i < now->count; i++) {
        if (!string_list_has(before, now->items[i])) {
            put_change(out, now->items[i], before, now, &count);
        }
    }
    for (int i = 0; i < before->count; i++) {
        if (value_of(now, before->items[i], key_length(before->items[i])) == NULL) {
            put_change(out, before->items[i], before, now, &count);
        }
    }
    if (count == 0) {
        buffer_add(
            out,
            "\nno scene key differs, so a file that the scene reads has changed, or Tarsus has");
    } else if (count > MAX_NAMED_KEYS) {
        buffer_add(out, "\nand %d more of the scene's keys", count - MAX_NAMED_KEYS);
    }
}
