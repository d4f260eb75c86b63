#include "formats/elevation/layout.h"

#include <math.h>

const ElevationLayout unset_layout = {(double)NAN,    (double)NAN, (double)NAN,
                                      ENCODING_UNSET, RAW_UNSET,   ENDIAN_UNSET};

const char *pixel_encoding_name(int index)
{
    static const char *const names[] = {"grey", "terrarium", "mapbox", NULL};
    return names[index];
}

const char *raw_type_name(int index)
{
    static const char *const names[] = {"u8", "u16", "i16", "f32", NULL};
    return names[index];
}

const char *endianness_name(int index)
{
    static const char *const names[] = {"little", "big", NULL};
    return names[index];
}

ElevationLayout layout_merge(ElevationLayout first, const ElevationLayout *second)
{
    return (ElevationLayout){isnan(first.width) ? second->width : first.width,
                             isnan(first.height) ? second->height : first.height,
                             isnan(first.no_data) ? second->no_data : first.no_data,
                             first.encoding == ENCODING_UNSET ? second->encoding : first.encoding,
                             first.sample == RAW_UNSET ? second->sample : first.sample,
                             first.byte_order == ENDIAN_UNSET ? second->byte_order
                                                              : first.byte_order};
}

static bool same_number(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

bool layout_equal(const ElevationLayout *a, const ElevationLayout *b)
{
    return same_number(a->width, b->width) && same_number(a->height, b->height)
        && same_number(a->no_data, b->no_data) && a->encoding == b->encoding
        && a->sample == b->sample && a->byte_order == b->byte_order;
}

static void write_number(Buffer *out, size_t start, const char *key, double number)
{
    if (!isnan(number)) {
        buffer_add(out, "%s\"%s\": %s", out->length > start ? ", " : "", key,
                   number_text(number).text);
    }
}

static void write_keyword(Buffer *out, size_t start, const char *key, const char *(*name)(int),
                          int value)
{
    if (value >= 0) {
        buffer_add(out, "%s\"%s\": \"%s\"", out->length > start ? ", " : "", key, name(value));
    }
}

void layout_write(Buffer *out, const ElevationLayout *layout)
{
    const size_t start = out->length;
    write_number(out, start, "width", layout->width);
    write_number(out, start, "height", layout->height);
    write_keyword(out, start, "encoding", pixel_encoding_name, layout->encoding);
    write_keyword(out, start, "sample", raw_type_name, layout->sample);
    write_keyword(out, start, "byte_order", endianness_name, layout->byte_order);
    write_number(out, start, "no_data", layout->no_data);
}
