#include "formats/gltf/accessor_read.h"

#include "base/invariant.h"
#include "base/little_endian.h"
#include "formats/gltf/gltf_read.h"

static const struct {
    const char *name;
    size_t rows, columns;
} types[GLTF_TYPES] = {{"SCALAR", 1, 1}, {"VEC2", 2, 1}, {"VEC3", 3, 1}, {"VEC4", 4, 1},
                       {"MAT2", 2, 2},   {"MAT3", 3, 3}, {"MAT4", 4, 4}};

static size_t component_size(GltfComponent component)
{
    return component <= GLTF_UINT8 ? 1 : component <= GLTF_UINT16 ? 2 : 4;
}

/* A matrix's columns are padded to a multiple of four bytes. */
static size_t column_size(const GltfAccessor *accessor)
{
    const size_t size = types[accessor->type].rows * component_size(accessor->component);
    return types[accessor->type].columns > 1 ? (size + 3) / 4 * 4 : size;
}

static size_t element_size(const GltfAccessor *accessor)
{
    return column_size(accessor) * types[accessor->type].columns;
}

static double component_at(const unsigned char *at, GltfComponent component, bool normalised)
{
    switch (component) {
    case GLTF_INT8:
        return normalised ? greater((int8_t)*at / 127.0, -1) : (int8_t)*at;
    case GLTF_UINT8:
        return *at / (normalised ? 255.0 : 1);
    case GLTF_INT16: {
        const int16_t value = (int16_t)little_endian_16(at);
        return normalised ? greater(value / 32767.0, -1) : value;
    }
    case GLTF_UINT16:
        return little_endian_16(at) / (normalised ? 65535.0 : 1);
    case GLTF_UINT32:
        return little_endian_32(at);
    default:
        return (double)little_endian_float(at);
    }
}

static size_t sparse_index(const GltfSparse *sparse, size_t place)
{
    const GltfComponent component = sparse->index_component;
    return (size_t)component_at(sparse->indices + place * component_size(component), component,
                                false);
}

/* NULL for an element of zeros. */
static const unsigned char *find_element(const GltfAccessor *accessor, size_t index)
{
    const GltfSparse *sparse = &accessor->sparse;
    for (size_t low = 0, high = sparse->count; low < high;) {
        const size_t middle = (low + high) / 2;
        const size_t found = sparse_index(sparse, middle);
        if (found == index) {
            return sparse->values + middle * element_size(accessor);
        }
        low = found < index ? middle + 1 : low;
        high = found < index ? high : middle;
    }
    return accessor->bytes != NULL ? accessor->bytes + index * accessor->stride : NULL;
}

void gltf_element(const GltfAccessor *accessor, size_t index, double values[])
{
    ASSERT(index < accessor->count);
    const unsigned char *element = find_element(accessor, index);
    for (size_t column = 0; column < types[accessor->type].columns; column++) {
        for (size_t row = 0; row < types[accessor->type].rows; row++) {
            const size_t offset =
                column * column_size(accessor) + row * component_size(accessor->component);
            *values++ = element != NULL
                ? component_at(element + offset, accessor->component, accessor->normalised)
                : 0;
        }
    }
}

double gltf_scalar(const GltfAccessor *accessor, size_t index)
{
    ASSERT(accessor->type == GLTF_SCALAR);
    double value = 0;
    gltf_element(accessor, index, &value);
    return value;
}

Vec3 gltf_vec3(const GltfAccessor *accessor, size_t index)
{
    ASSERT(accessor->type == GLTF_VEC3);
    double values[3] = {0};
    gltf_element(accessor, index, values);
    return vec(values[0], values[1], values[2]);
}

static Status read_component(const GltfObject *object, GltfComponent *component)
{
    size_t code = 0;
    TRY(gltf_require(object, "componentType"));
    TRY(gltf_size(object, "componentType", &code));
    if ((code < GLTF_INT8 || code > GLTF_UINT16) && code != GLTF_UINT32 && code != GLTF_FLOAT) {
        return GLTF_REFUSE(object, "componentType %zu is not one of glTF's", code);
    }
    *component = (GltfComponent)code;
    return TARSUS_OK;
}

static Status read_type(const GltfObject *object, GltfType *type)
{
    const char *name = "";
    TRY(gltf_text(object, "type", &name));
    for (*type = GLTF_SCALAR; *type < GLTF_TYPES; (*type)++) {
        if (strcmp(name, types[*type].name) == 0) {
            return TARSUS_OK;
        }
    }
    return GLTF_REFUSE(object, "type must be SCALAR, VEC2 to VEC4, or MAT2 to MAT4");
}

/* Finds `count` elements of `size` bytes in the object's view. `stride` is NULL if they are packed.
 */
static Status locate(const GltfObject *object, size_t count, size_t size, size_t *stride,
                     const unsigned char **bytes)
{
    int index = 0;
    size_t offset = 0;
    TRY(gltf_require(object, "bufferView"));
    TRY(gltf_index(object, "bufferView", object->gltf->view_count, &index));
    TRY(gltf_size(object, "byteOffset", &offset));
    const GltfView *view = &object->gltf->views[index];
    const size_t step = stride != NULL && view->stride > 0 ? view->stride : size;
    if (step < size) {
        return GLTF_REFUSE(object, "its elements of %zu bytes overlap, at a byteStride of %zu",
                           size, step);
    }
    const uint64_t end = offset + (count > 0 ? (uint64_t)(count - 1) * step + size : 0);
    if (end > view->data.size) {
        return GLTF_REFUSE(object, "ends at byte %.0f of a buffer view of %zu", (double)end,
                           view->data.size);
    }
    *bytes = view->data.bytes + offset;
    if (stride != NULL) {
        *stride = step;
    }
    return TARSUS_OK;
}

static Status check_sparse_indices(const GltfObject *object, const GltfAccessor *accessor)
{
    const GltfSparse *sparse = &accessor->sparse;
    const GltfComponent component = sparse->index_component;
    if (component != GLTF_UINT8 && component != GLTF_UINT16 && component != GLTF_UINT32) {
        return GLTF_REFUSE(object, "its sparse indices must be unsigned integers");
    }
    object->gltf->sparse_count += sparse->count;
    if (object->gltf->sparse_count > MAX_GLTF_SPARSE_VALUES) {
        return GLTF_REFUSE(object, "past the limit of %d sparse elements in a model",
                           MAX_GLTF_SPARSE_VALUES);
    }
    for (size_t i = 0, least = 0; i < sparse->count; i++) {
        const size_t index = sparse_index(sparse, i);
        if (index < least || index >= accessor->count) {
            return GLTF_REFUSE(object, "its sparse indices must rise, and stay below its count");
        }
        least = index + 1;
    }
    return TARSUS_OK;
}

static Status read_sparse(const GltfObject *object, GltfAccessor *accessor)
{
    GltfSparse *sparse = &accessor->sparse;
    GltfObject indices;
    GltfObject values;
    TRY(gltf_size(object, "count", &sparse->count));
    TRY(gltf_object(object, "indices", &indices));
    TRY(gltf_object(object, "values", &values));
    TRY(read_component(&indices, &sparse->index_component));
    TRY(locate(&indices, sparse->count, component_size(sparse->index_component), NULL,
               &sparse->indices));
    TRY(locate(&values, sparse->count, element_size(accessor), NULL, &sparse->values));
    return check_sparse_indices(object, accessor);
}

static Status read_accessor(const GltfObject *object, void *item)
{
    GltfAccessor *accessor = item;
    TRY(read_type(object, &accessor->type));
    TRY(read_component(object, &accessor->component));
    TRY(gltf_require(object, "count"));
    TRY(gltf_size(object, "count", &accessor->count));
    const Json *normalised = gltf_member(object, "normalized");
    accessor->normalised = normalised != NULL && normalised->number != 0;
    if (gltf_member(object, "bufferView") != NULL) {
        TRY(locate(object, accessor->count, element_size(accessor), &accessor->stride,
                   &accessor->bytes));
    }
    GltfObject sparse;
    TRY(gltf_object(object, "sparse", &sparse));
    return sparse.json != NULL ? read_sparse(&sparse, accessor) : TARSUS_OK;
}

Status gltf_read_accessors(const GltfObject *root)
{
    void *items = NULL;
    TRY(gltf_read_list(root, "accessors", sizeof(GltfAccessor), read_accessor, &items,
                       &root->gltf->accessor_count));
    root->gltf->accessors = items;
    return TARSUS_OK;
}

Status gltf_accessor(const GltfObject *object, const char *key, GltfType type,
                     const GltfAccessor **accessor)
{
    int index = 0;
    TRY(gltf_index(object, key, object->gltf->accessor_count, &index));
    *accessor = index != GLTF_NONE ? &object->gltf->accessors[index] : NULL;
    return *accessor == NULL || (*accessor)->type == type
        ? TARSUS_OK
        : GLTF_REFUSE(object, "%s must name an accessor of type %s", key, types[type].name);
}
