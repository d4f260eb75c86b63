/*
 * The types of field that hold a short list of numbers, such as a position, a size or bone lengths.
 * They share one implementation, and each has a VectorLayout that says how it is stored.
 */
#include "scene/schema/type_scalar.h"

#include <string.h>

typedef struct {
    double items[MAX_BONES];
    int count;
} Numbers;

typedef struct VectorLayout {
    const char *form;
    int min_count, max_count; /* With at most 3, they are coordinates: [x, z] or [x, y, z]. */
    bool whole;
    bool accepts_scalar; /* One number may stand for all. */
    void (*store)(const Numbers *numbers, void *value);
    Numbers (*fetch)(const void *value);
} VectorLayout;

static bool has_axes(const VectorLayout *layout)
{
    return layout->max_count <= 3;
}

static Field item_field(const Field *field)
{
    return (Field){.type = field->type->layout->whole ? &count_type : &number_type,
                   .range = field->range};
}

static Status read_item(Reader *reader, const Field *field, const Json *json, double *item)
{
    if (!number_fits(json, field->range, field->type->layout->whole)) {
        const Field number = item_field(field);
        return MISMATCH(reader, &number, json);
    }
    *item = json->number;
    return TARSUS_OK;
}

/* {"x": …, "y": …, "z": …}, as Unity writes a vector. */
static Status read_axes(Reader *reader, const Field *field, const Json *json, Numbers *numbers)
{
    static const char *const names[] = {"x", "y", "z"};
    const VectorLayout *layout = field->type->layout;
    Field axes[COUNT_OF(names)];
    FieldTable table = {.fields = axes};
    double coordinates[COUNT_OF(names)] = {(double)NAN, (double)NAN, (double)NAN};
    for (size_t axis = 0; axis < COUNT_OF(names); axis++) {
        if (axis != 1 || layout->max_count == 3) {
            axes[table.count++] = (Field){.name = names[axis],
                                          .offset = axis * sizeof(double),
                                          .type = &number_type,
                                          .range = field->range,
                                          .required = axis != 1 || layout->min_count == 3};
        }
    }
    const Field object = {.type = &object_type, .table = &table};
    TRY(object_type.read(reader, &object, json, coordinates));
    for (size_t axis = 0; axis < COUNT_OF(names); axis++) {
        if (!isnan(coordinates[axis])) {
            const Json *member = find_member(json, names[axis]);
            TRY(read_item(reader, field, member, &numbers->items[numbers->count++]));
        }
    }
    return TARSUS_OK;
}

static Status read_vector(Reader *reader, const Field *field, const Json *json, void *value)
{
    const VectorLayout *layout = field->type->layout;
    Numbers numbers = {0};
    if (layout->accepts_scalar && number_fits(json, field->range, layout->whole)) {
        numbers = (Numbers){{json->number, json->number, json->number}, layout->max_count};
    } else if (json->kind == JSON_OBJECT && has_axes(layout)) {
        TRY(read_axes(reader, field, json, &numbers));
    } else if (json->kind == JSON_LIST && json->count >= layout->min_count
               && json->count <= layout->max_count) {
        for (const Json *item = json->first; item != NULL; item = item->next) {
            const size_t outer = reader_enter_item(reader, numbers.count);
            TRY(read_item(reader, field, item, &numbers.items[numbers.count++]));
            reader_leave(reader, outer);
        }
    } else {
        return MISMATCH(reader, field, json);
    }
    layout->store(&numbers, value);
    return TARSUS_OK;
}

static Status set_vector(Reader *reader, const Field *field, const char *key, const Json *json,
                         void *value)
{
    const VectorLayout *layout = field->type->layout;
    Numbers numbers = layout->fetch(value);
    /* Appending to [x, z] is not allowed, as it would turn z into y. */
    const bool may_append = !has_axes(layout) && numbers.count < layout->max_count;
    int index = 0;
    TRY(enter_index(reader, key, json->key_where, numbers.count, may_append, &index, &key));
    const Field number = {.type = &number_type, .range = field->range};
    TRY(read_item(reader, field, json, &numbers.items[index]));
    TRY(field_set(reader, &number, key, json, &numbers.items[index]));
    numbers.count += index == numbers.count;
    layout->store(&numbers, value);
    return TARSUS_OK;
}

static void write_vector(Buffer *out, const Field *field, const void *value)
{
    const VectorLayout *layout = field->type->layout;
    const Numbers numbers = layout->fetch(value);
    if (layout->accepts_scalar && numbers.items[0] == numbers.items[1]
        && numbers.items[0] == numbers.items[numbers.count - 1]) {
        buffer_number(out, numbers.items[0]);
        return;
    }
    buffer_add(out, "[");
    for (int i = 0; i < numbers.count; i++) {
        buffer_item(out);
        buffer_number(out, numbers.items[i]);
    }
    buffer_add(out, "]");
}

static void describe_vector(Buffer *out, const Field *field)
{
    const VectorLayout *layout = field->type->layout;
    if (has_axes(layout)) {
        buffer_add(out, "%s, ", layout->form);
    } else {
        buffer_add(out, "a list of %d to %d %s, each ", layout->min_count, layout->max_count,
                   layout->form);
    }
    describe_range(out, field->range);
}

static void vector_schema(Buffer *out, const Field *field)
{
    const VectorLayout *layout = field->type->layout;
    buffer_add(out, "\"anyOf\": [{\"type\": \"array\", \"minItems\": %d, \"maxItems\": %d",
               layout->min_count, layout->max_count);
    buffer_add(out, ", \"items\": {");
    range_schema(out, field->range, layout->whole);
    buffer_add(out, "}}");
    if (layout->accepts_scalar) {
        buffer_add(out, ", {");
        range_schema(out, field->range, layout->whole);
        buffer_add(out, "}");
    }
    if (has_axes(layout)) {
        buffer_add(out, ", {\"$ref\": \"#/$defs/axes\", \"required\": [\"x\", %s\"z\"]}",
                   layout->min_count == 3 ? "\"y\", " : "");
    }
    buffer_add(out, "]");
}

static void store_vec3(const Numbers *numbers, void *value)
{
    const double *items = numbers->items;
    *(Vec3 *)value =
        numbers->count == 3 ? vec(items[0], items[1], items[2]) : vec(items[0], 0, items[1]);
}

static Numbers fetch_vec3(const void *value)
{
    const Vec3 *point = value;
    return (Numbers){{point->x, point->y, point->z}, 3};
}

static void store_factor(const Numbers *numbers, void *value)
{
    store_vec3(numbers, value);
    ((Vec3 *)value)->y = numbers->count == 3 ? numbers->items[1] : 1;
}

static Numbers fetch_factor(const void *value)
{
    return fetch_vec3(value);
}

static void store_place(const Numbers *numbers, void *value)
{
    Place *place = value;
    store_vec3(numbers, &place->point);
    place->has_height = numbers->count == 3;
}

static Numbers fetch_place(const void *value)
{
    const Place *place = value;
    return place->has_height ? fetch_vec3(&place->point)
                             : (Numbers){{place->point.x, place->point.z}, 2};
}

static void store_extent(const Numbers *numbers, void *value)
{
    memcpy(value, numbers->items, 2 * sizeof(double));
}

static Numbers fetch_extent(const void *value)
{
    const double *sides = value;
    return (Numbers){{sides[0], sides[1]}, 2};
}

static void store_resolution(const Numbers *numbers, void *value)
{
    int *sides = value;
    sides[0] = (int)numbers->items[0];
    sides[1] = (int)numbers->items[1];
}

static Numbers fetch_resolution(const void *value)
{
    const int *sides = value;
    return (Numbers){{sides[0], sides[1]}, 2};
}

static void store_bones(const Numbers *numbers, void *value)
{
    Bones *bones = value;
    memcpy(bones->lengths, numbers->items, sizeof bones->lengths);
    bones->count = numbers->count;
}

static Numbers fetch_bones(const void *value)
{
    const Bones *bones = value;
    Numbers numbers = {.count = bones->count};
    memcpy(numbers.items, bones->lengths, sizeof bones->lengths);
    return numbers;
}

static void store_body_box(const Numbers *numbers, void *value)
{
    store_vec3(numbers, &((SpiderDef *)value)->body_box);
}

static Numbers fetch_body_box(const void *value)
{
    const SpiderDef spider = spider_with_body_box(*(const SpiderDef *)value);
    return fetch_vec3(&spider.body_box);
}

#define VECTOR_TYPE(name, members, ...)                                                            \
    static const VectorLayout name##_layout = {                                                    \
        .store = store_##members, .fetch = fetch_##members, .form = __VA_ARGS__};                  \
    const FieldType name##_type = {read_vector,     set_vector,    write_vector,                   \
                                   describe_vector, vector_schema, &name##_layout}

VECTOR_TYPE(vec3, vec3, "[x, y, z]", 3, 3);
VECTOR_TYPE(shift, vec3, "[x, z] or [x, y, z]", 2, 3);
VECTOR_TYPE(factor, factor, "a number, [x, z] or [x, y, z]", 2, 3, .accepts_scalar = true);
VECTOR_TYPE(scale, vec3, "a number or [x, y, z]", 3, 3, .accepts_scalar = true);
VECTOR_TYPE(pair, extent, "[in, out]", 2, 2);
VECTOR_TYPE(ground_point, extent, "[x, z]", 2, 2);
VECTOR_TYPE(velocity, extent, "[left, forward]", 2, 2);
VECTOR_TYPE(place, place, "[x, z] or [x, y, z]", 2, 3);
VECTOR_TYPE(extent, extent, "a number or [x, z]", 2, 2, .accepts_scalar = true);
VECTOR_TYPE(resolution, resolution, "a whole number or [x, z]", 2, 2, .whole = true,
            .accepts_scalar = true);
VECTOR_TYPE(bones, bones, "lengths", MIN_BONES, MAX_BONES);
VECTOR_TYPE(body_box, body_box, "[x, y, z]", 3, 3);
