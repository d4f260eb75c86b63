/*
 * Reads the members of a glTF file's JSON objects, checking their types and ranges. A failure names
 * the file and the object, as in "yard.glb: accessors[3]: count must be ...".
 */
#ifndef FORMATS_GLTF_MEMBER_READ_H
#define FORMATS_GLTF_MEMBER_READ_H

#include "formats/json/json.h"

#include <stdbool.h>

/* An item of one of the file's top-level lists, or an object inside that item. */
typedef struct {
    struct Gltf *gltf;
    const char *list; /* NULL for the file's root object. */
    int index;
    const Json *json; /* NULL for an optional object that is absent, and so has no members. */
    Error *error;
} GltfObject;

__attribute__((format(printf, 2, 3))) void gltf_error(const GltfObject *object, const char *format,
                                                      ...);

#define GLTF_REFUSE(object, ...) (gltf_error(object, __VA_ARGS__), (Status)TARSUS_ERROR_INPUT)

/* NULL if there is no such member. */
const Json *gltf_member(const GltfObject *object, const char *key);

Status gltf_require(const GltfObject *object, const char *key);

/* Each of these leaves its result as it was if the member is absent. */
Status gltf_text(const GltfObject *object, const char *key, const char **text);
Status gltf_size(const GltfObject *object, const char *key, size_t *size);
Status gltf_numbers(const GltfObject *object, const char *key, int count, double numbers[]);

/* An absent member gives an object with no members, or a list with no items. */
Status gltf_object(const GltfObject *object, const char *key, GltfObject *inner);
Status gltf_list(const GltfObject *object, const char *key, const Json **list);

/* An index into a list of `count` items, or GLTF_NONE if the member is absent. */
Status gltf_index(const GltfObject *object, const char *key, int count, int *index);

/* The same for `value`, which is an item of the list `key`. */
Status gltf_index_item(const GltfObject *object, const char *key, const Json *value, int count,
                       int *index);

/*
 * Makes a zeroed array for the list `key`, with items of `size` bytes, and calls `read` for each of
 * the list's objects. `*count` is set before the first call.
 */
Status gltf_read_list(const GltfObject *object, const char *key, size_t size,
                      Status (*read)(const GltfObject *object, void *item), void **items,
                      int *count);

#endif
