#include "formats/json/json.h"

#include "formats/json/json_scan.h"

#include <cJSON.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void error_at(Error *error, SourceLocation where, const char *format, ...)
{
    if (error == NULL) {
        return;
    }
    char message[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (where.line > 0) {
        error_set(error, "%s:%d:%d: %s", where.file, where.line, where.column, message);
    } else {
        error_set(error, "%s: %s", where.file, message);
    }
    /* A message quotes keys and names, which may hold line ends or a terminal's escapes. */
    for (char *at = error->message; *at != '\0'; at++) {
        if ((unsigned char)*at < ' ') {
            *at = '?';
        }
    }
}

static JsonKind kind_of(const cJSON *item)
{
    return cJSON_IsObject(item) ? JSON_OBJECT
        : cJSON_IsArray(item)   ? JSON_LIST
        : cJSON_IsString(item)  ? JSON_STRING
        : cJSON_IsNumber(item)  ? JSON_NUMBER
        : cJSON_IsBool(item)    ? JSON_BOOL
                                : JSON_NULL;
}

static bool keep_text(Arena *arena, const char *text, const char **copy)
{
    *copy = text != NULL ? arena_text(arena, text, strlen(text)) : NULL;
    return text == NULL || *copy != NULL;
}

/* cJSON's tree lists its values in the order of the text, which is the order of `*blank`. */
static bool fill(const cJSON *item, Json **blank, Arena *arena)
{
    Json *json = *blank;
    *blank = json->next;
    json->next = NULL;
    json->kind = kind_of(item);
    Json **link = &json->first;
    for (const cJSON *child = item->child; child != NULL; child = child->next) {
        *link = *blank;
        if (!fill(child, blank, arena)) {
            return false;
        }
        link = &(*link)->next;
        json->count++;
    }
    return keep_text(arena, item->string, &json->key)
        && keep_text(arena, item->valuestring, &json->text);
}

Status json_parse(const char *text, SourceLocation start, Arena *arena, Json **json, Error *error)
{
    char *plain = strdup(text);
    if (plain == NULL) {
        return FAIL_MEMORY(error);
    }
    Status status = json_scan(plain, start, arena, json, error);
    if (status == TARSUS_OK) {
        /* The scan has found every fault in the text, so cJSON can fail only for memory. */
        cJSON *tree = cJSON_ParseWithOpts(plain, NULL, true);
        Json *blank = *json;
        if (tree == NULL || !fill(tree, &blank, arena)) {
            status = FAIL_MEMORY(error);
        }
        cJSON_Delete(tree);
    }
    free(plain);
    return status;
}
