#include "formats/gltf/member_read.h"

#include "formats/gltf/gltf_read.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void gltf_error(const GltfObject *object, const char *format, ...)
{
    char message[sizeof object->error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    const SourceLocation file = {.file = object->gltf->path};
    if (object->list != NULL) {
        error_at(object->error, file, "%s[%d]: %s", object->list, object->index, message);
    } else {
        error_at(object->error, file, "%s", message);
    }
}

const Json *gltf_member(const GltfObject *object, const char *key)
{
    const Json *member = object->json != NULL ? object->json->first : NULL;
    while (member != NULL && strcmp(member->key, key) != 0) {
        member = member->next;
    }
    return member;
}

Status gltf_require(const GltfObject *object, const char *key)
{
    return gltf_member(object, key) != NULL ? TARSUS_OK : GLTF_REFUSE(object, "%s is missing", key);
}

Status gltf_text(const GltfObject *object, const char *key, const char **text)
{
    const Json *member = gltf_member(object, key);
    if (member != NULL && member->kind != JSON_STRING) {
        return GLTF_REFUSE(object, "%s must be a string", key);
    }
    *text = member != NULL ? member->text : *text;
    return TARSUS_OK;
}

static bool is_whole_below(const Json *value, double limit)
{
    return value->kind == JSON_NUMBER && value->number >= 0 && value->number < limit
        && value->number == floor(value->number);
}

Status gltf_size(const GltfObject *object, const char *key, size_t *size)
{
    const Json *member = gltf_member(object, key);
    if (member != NULL && !is_whole_below(member, INT32_MAX + 1.0)) {
        return GLTF_REFUSE(object, "%s must be a whole number from 0 to %d", key, INT32_MAX);
    }
    *size = member != NULL ? (size_t)member->number : *size;
    return TARSUS_OK;
}

Status gltf_numbers(const GltfObject *object, const char *key, int count, double numbers[])
{
    const Json *member = gltf_member(object, key);
    if (member == NULL) {
        return TARSUS_OK;
    }
    int found = 0;
    if (member->kind == JSON_LIST && member->count == count) {
        for (const Json *item = member->first;
             item != NULL && item->kind == JSON_NUMBER && isfinite(item->number);
             item = item->next) {
            numbers[found++] = item->number;
        }
    }
    return found == count ? TARSUS_OK
                          : GLTF_REFUSE(object, "%s must be a list of %d numbers", key, count);
}

Status gltf_object(const GltfObject *object, const char *key, GltfObject *inner)
{
    const Json *member = gltf_member(object, key);
    *inner = *object;
    inner->json = member;
    return member == NULL || member->kind == JSON_OBJECT
        ? TARSUS_OK
        : GLTF_REFUSE(object, "%s must be an object", key);
}

Status gltf_list(const GltfObject *object, const char *key, const Json **list)
{
    static const Json empty = {.kind = JSON_LIST};
    const Json *member = gltf_member(object, key);
    *list = member != NULL ? member : &empty;
    return (*list)->kind == JSON_LIST ? TARSUS_OK : GLTF_REFUSE(object, "%s must be a list", key);
}

Status gltf_index_item(const GltfObject *object, const char *key, const Json *value, int count,
                       int *index)
{
    if (!is_whole_below(value, HUGE_VAL)) {
        return GLTF_REFUSE(object, "%s must be a whole number, counted from 0", key);
    }
    if (value->number >= count) {
        return GLTF_REFUSE(object, "%s names item %.10g of a list of %d, counted from 0", key,
                           value->number, count);
    }
    *index = (int)value->number;
    return TARSUS_OK;
}

Status gltf_index(const GltfObject *object, const char *key, int count, int *index)
{
    const Json *member = gltf_member(object, key);
    *index = GLTF_NONE;
    return member != NULL ? gltf_index_item(object, key, member, count, index) : TARSUS_OK;
}

Status gltf_read_list(const GltfObject *object, const char *key, size_t size,
                      Status (*read)(const GltfObject *object, void *item), void **items,
                      int *count)
{
    const Json *list = NULL;
    TRY(gltf_list(object, key, &list));
    if (list->count > MAX_GLTF_ITEMS) {
        return GLTF_REFUSE(object, "%s is past the limit of %d items", key, MAX_GLTF_ITEMS);
    }
    char *array = arena_zeroed(&object->gltf->arena, (size_t)list->count * size);
    if (array == NULL) {
        return FAIL_MEMORY(object->error);
    }
    *items = array;
    *count = list->count;
    GltfObject item = *object;
    int index = 0;
    for (item.json = list->first; item.json != NULL; item.json = item.json->next, index++) {
        if (object->list == NULL) {
            item.list = key;
            item.index = index;
        }
        if (item.json->kind != JSON_OBJECT) {
            return GLTF_REFUSE(object, "%s must be a list of objects", key);
        }
        TRY(read(&item, array + (size_t)index * size));
    }
    return TARSUS_OK;
}
