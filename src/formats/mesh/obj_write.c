#include "formats/mesh/obj_write.h"

#include "base/decimal.h"

enum { MAX_OBJ_LINE_BYTES = 8 * DECIMAL_FIXED_MAX, LINES_IN_BATCH = 1 << 16 };

static char *put_numbers(char *out, Vec3 numbers, int count)
{
    for (int i = 0; i < count; i++) {
        *out++ = ' ';
        out = decimal_fixed(out, vec_axis(numbers, i));
    }
    return out;
}

static char *put_vertex(char *out, const IndexedMesh *model, size_t index, Attribute attribute)
{
    const Vec3 value = model->vertex(model->context, index, attribute);
    *out++ = 'v';
    if (attribute == ATTRIBUTE_UV) {
        *out++ = 't';
        return put_numbers(out, vec(value.x, 1 - value.y, 0), 2); /* OBJ counts V upwards. */
    }
    if (attribute == ATTRIBUTE_NORMAL) {
        *out++ = 'n';
    }
    out = put_numbers(out, value, 3);
    if (attribute == ATTRIBUTE_POSITION && model->has[ATTRIBUTE_COLOUR]) {
        const Colour colour = model->vertex(model->context, index, ATTRIBUTE_COLOUR);
        out = put_numbers(out, vec_scale(colour, 1.0 / UINT8_MAX), 3);
    }
    return out;
}

/* A corner is "v", "v/vt", "v//vn" or "v/vt/vn", counted from 1. */
static char *put_face(char *out, const size_t earlier[], const IndexedMesh *model, size_t index)
{
    uint32_t corners[3];
    model->triangle(model->context, index, corners);
    *out++ = 'f';
    for (int i = 0; i < 3; i++) {
        const int64_t number = (int64_t)corners[i] + 1;
        *out++ = ' ';
        out = decimal_integer(out, (int64_t)earlier[ATTRIBUTE_POSITION] + number);
        if (model->has[ATTRIBUTE_UV] || model->has[ATTRIBUTE_NORMAL]) {
            *out++ = '/';
            out = model->has[ATTRIBUTE_UV]
                ? decimal_integer(out, (int64_t)earlier[ATTRIBUTE_UV] + number)
                : out;
        }
        if (model->has[ATTRIBUTE_NORMAL]) {
            *out++ = '/';
            out = decimal_integer(out, (int64_t)earlier[ATTRIBUTE_NORMAL] + number);
        }
    }
    return out;
}

/* ATTRIBUTE_COUNT stands for the faces. */
static Status write_lines(const ObjFile *file, const IndexedMesh *model, Attribute attribute,
                          Error *error)
{
    Writer *writer = file->writer;
    const bool faces = attribute == ATTRIBUTE_COUNT;
    const size_t count = faces  ? model->triangle_count
        : model->has[attribute] ? model->vertex_count
                                : 0;
    for (size_t i = 0; i < count && writer->failure == 0; i++) {
        TRY(i % LINES_IN_BATCH == 0 ? file->check(error) : TARSUS_OK);
        char *out = writer_reserve(writer, MAX_OBJ_LINE_BYTES);
        out = faces ? put_face(out, file->written, model, i) : put_vertex(out, model, i, attribute);
        *out++ = '\n';
        writer_advance(writer, out);
    }
    return TARSUS_OK;
}

Status obj_write(ObjFile *file, const IndexedMesh *model, const char *name, Error *error)
{
    writer_text(file->writer, "o ");
    writer_text(file->writer, name);
    writer_text(file->writer, "\n");
    TRY(write_lines(file, model, ATTRIBUTE_POSITION, error));
    TRY(write_lines(file, model, ATTRIBUTE_UV, error));
    TRY(write_lines(file, model, ATTRIBUTE_NORMAL, error));
    writer_text(file->writer, model->has[ATTRIBUTE_NORMAL] ? "s 1\n" : "s off\n");
    TRY(write_lines(file, model, ATTRIBUTE_COUNT, error));
    for (int i = 0; i < ATTRIBUTE_COUNT; i++) {
        file->written[i] += model->has[i] ? model->vertex_count : 0;
    }
    return TARSUS_OK;
}
