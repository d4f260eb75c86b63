/*
 * glTF accessors, which are typed arrays inside a model's buffers. An element is read as doubles,
 * whether it is stored as floats or quantised, packed or interleaved, dense or sparse.
 */
#ifndef FORMATS_GLTF_ACCESSOR_READ_H
#define FORMATS_GLTF_ACCESSOR_READ_H

#include "base/vec.h"
#include "formats/gltf/member_read.h"

enum { MAX_GLTF_SPARSE_VALUES = 100000000 };

typedef enum {
    GLTF_INT8 = 5120,
    GLTF_UINT8 = 5121,
    GLTF_INT16 = 5122,
    GLTF_UINT16 = 5123,
    GLTF_UINT32 = 5125,
    GLTF_FLOAT = 5126
} GltfComponent;

typedef enum {
    GLTF_SCALAR,
    GLTF_VEC2,
    GLTF_VEC3,
    GLTF_VEC4,
    GLTF_MAT2,
    GLTF_MAT3,
    GLTF_MAT4,
    GLTF_TYPES
} GltfType;

/* Elements that replace some of an accessor's own. Their indices rise. */
typedef struct {
    size_t count;
    GltfComponent index_component;
    const unsigned char *indices, *values;
} GltfSparse;

typedef struct {
    GltfType type;
    GltfComponent component;
    bool normalised; /* Integers stand for fractions, from 0 or −1 to 1. */
    size_t count, stride;
    const unsigned char *bytes; /* NULL if every element that is not sparse is zero. */
    GltfSparse sparse;
} GltfAccessor;

/* Fills the document's accessors, once it has its views. */
Status gltf_read_accessors(const GltfObject *root);

/* The accessor that the member `key` names, which must be of `type`. NULL if it is absent. */
Status gltf_accessor(const GltfObject *object, const char *key, GltfType type,
                     const GltfAccessor **accessor);

/* Gives as many values as the type has, a matrix's column by column. A float may not be finite. */
void gltf_element(const GltfAccessor *accessor, size_t index, double values[]);

double gltf_scalar(const GltfAccessor *accessor, size_t index);
Vec3 gltf_vec3(const GltfAccessor *accessor, size_t index);

#endif
