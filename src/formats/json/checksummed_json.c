#include "formats/json/checksummed_json.h"

#include "base/hash.h"

#include <inttypes.h>
#include <stdlib.h>

#define CHECKSUM_KEY "checksum"

enum { HASH_DIGITS = 16, HEXADECIMAL = 16 };

/* A letter for each kind, since the order of the enum is free to change. */
static uint64_t hash_json(uint64_t hash, const Json *json)
{
    static const char tags[] = {[JSON_NULL] = '0',   [JSON_BOOL] = 'b', [JSON_NUMBER] = 'n',
                                [JSON_STRING] = 's', [JSON_LIST] = 'l', [JSON_OBJECT] = 'o'};
    hash = hash_number(hash_word(hash, (uint64_t)tags[json->kind]), json->number);
    if (json->kind == JSON_STRING) {
        hash = hash_text(hash, json->text);
    }
    for (const Json *item = json->first; item != NULL; item = item->next) {
        if (item->key == NULL) {
            hash = hash_json(hash, item);
        } else if (strcmp(item->key, CHECKSUM_KEY) != 0) {
            hash = hash_json(hash_text(hash, item->key), item);
        }
    }
    return hash_word(hash, 0);
}

Status checksummed_json_close(Buffer *out, const char *gap, const char *end, Error *error)
{
    buffer_add(out, "}");
    if (out->failed) {
        return FAIL_MEMORY(error);
    }
    Arena arena = {0};
    Json *object = NULL;
    const Status status =
        json_parse(out->text, (SourceLocation){.file = "tarsus"}, &arena, &object, error);
    if (status == TARSUS_OK) {
        out->length--;
        buffer_add(out, ",%s\"" CHECKSUM_KEY "\": ", gap);
        json_put_hash(out, hash_json(0, object));
        buffer_add(out, "%s", end);
    }
    arena_free(&arena);
    return out->failed ? FAIL_MEMORY(error) : status;
}

bool checksummed_json_is_intact(const Json *object)
{
    uint64_t checksum = 0;
    return json_member_hash(object, CHECKSUM_KEY, &checksum) && checksum == hash_json(0, object);
}

/* Unlinks and returns the first member called `key`, from `*link` on. NULL if there is none. */
static Json *take_member(Json **link, const char *key)
{
    while (*link != NULL && strcmp((*link)->key, key) != 0) {
        link = &(*link)->next;
    }
    Json *member = *link;
    if (member != NULL) {
        *link = member->next;
    }
    return member;
}

void json_order_like(Json *json, const Json *model)
{
    if (model == NULL || json->kind != model->kind) {
        return;
    }
    if (json->kind == JSON_LIST) {
        for (Json *item = json->first; item != NULL; item = item->next) {
            json_order_like(item, model->first);
        }
        return;
    }
    Json **rest = &json->first;
    for (const Json *wanted = model->first; wanted != NULL; wanted = wanted->next) {
        Json *member = take_member(rest, wanted->key);
        if (member != NULL) {
            json_order_like(member, wanted);
            member->next = *rest;
            *rest = member;
            rest = &member->next;
        }
    }
}

const Json *json_member(const Json *object, const char *key, JsonKind kind)
{
    if (object == NULL || object->kind != JSON_OBJECT) {
        return NULL;
    }
    for (const Json *member = object->first; member != NULL; member = member->next) {
        if (strcmp(member->key, key) == 0) {
            return member->kind == kind ? member : NULL;
        }
    }
    return NULL;
}

bool json_member_integer(const Json *object, const char *key, int64_t low, int64_t high,
                         int64_t *count)
{
    const Json *json = json_member(object, key, JSON_NUMBER);
    if (json == NULL || json->number < (double)low || json->number > (double)high) {
        return false;
    }
    *count = (int64_t)json->number;
    return (double)*count == json->number;
}

bool json_member_hash(const Json *object, const char *key, uint64_t *hash)
{
    const Json *json = json_member(object, key, JSON_STRING);
    if (json == NULL || strspn(json->text, "0123456789abcdef") != HASH_DIGITS
        || json->text[HASH_DIGITS] != '\0') {
        return false;
    }
    *hash = strtoull(json->text, NULL, HEXADECIMAL);
    return true;
}

void json_put_hash(Buffer *out, uint64_t hash)
{
    buffer_add(out, "\"%016" PRIx64 "\"", hash);
}
