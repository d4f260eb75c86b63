#include "formats/elevation/raw_read.h"

#include "formats/elevation/roughness.h"
#include "formats/elevation/sample.h"

/* One way to read the file. */
typedef struct {
    const RawFile *file;
    RawType type;
    Endianness order;
    SampleFormat format;
    double columns, rows;
} RawView;

static const struct {
    NumberKind kind;
    size_t bytes;
    double white;
} raw_types[RAW_TYPES] = {[RAW_U8] = {NUMBER_UNSIGNED, 1, UINT8_MAX},
                          [RAW_U16] = {NUMBER_UNSIGNED, 2, UINT16_MAX},
                          [RAW_I16] = {NUMBER_SIGNED, 2, 0},
                          [RAW_F32] = {NUMBER_FLOAT, 4, 1}};

size_t raw_type_bytes(RawType type)
{
    return raw_types[type].bytes;
}

static RawView view_as(const RawFile *file, RawType type, Endianness order)
{
    const SampleFormat format = {raw_types[type].kind, raw_types[type].bytes, order == ENDIAN_BIG};
    RawView view = {file, type, order, format, file->given.width, file->given.height};
    const double count = (double)file->size / (double)format.bytes;
    if (isnan(view.columns) && isnan(view.rows)) {
        view.columns = view.rows = ceil(sqrt(count));
    } else if (isnan(view.columns)) {
        view.columns = ceil(count / view.rows);
    } else if (isnan(view.rows)) {
        view.rows = ceil(count / view.columns);
    }
    return view;
}

static double view_size(const RawView *view)
{
    return view->columns * view->rows * (double)view->format.bytes;
}

static bool view_fits(const RawView *view)
{
    return view_size(view) == (double)view->file->size
        && view->columns * view->rows <= MAX_IMAGE_PIXELS;
}

static double view_value(const void *context, size_t index)
{
    const RawView *view = context;
    const double value = sample_at(view->file->bytes, view->format, index);
    return is_no_data(value, view->file->given.no_data) ? (double)NAN : value;
}

static double view_roughness(const RawView *view)
{
    return view_fits(view) ? grid_roughness((int)view->columns, (int)view->rows, view_value, view)
                           : (double)NAN;
}

/*
 * Whether 16-bit samples are signed. Read as unsigned, they then leap by nearly 65536 wherever the
 * ground passes 0, and read as signed those leaps are steps like any other.
 */
static bool wraps_at_zero(const RawView *view)
{
    const double half = 1 << 15;
    const double step_factor = 4;
    const SampleFormat format = {NUMBER_SIGNED, 2, view->format.is_big_endian};
    const size_t columns = (size_t)view->columns;
    double sums[2] = {0};
    double counts[2] = {0};
    for (size_t at = 1; at < view->file->size / 2; at++) {
        const double here = sample_at(view->file->bytes, format, at);
        const size_t before[2] = {at % columns > 0 ? at - 1 : at,
                                  at >= columns ? at - columns : at};
        for (int i = 0; i < 2; i++) {
            const double there = sample_at(view->file->bytes, format, before[i]);
            const bool crosses = (here < 0) != (there < 0);
            if (here != there && here != -half && there != -half) {
                sums[crosses] += fabs(here - there);
                counts[crosses]++;
            }
        }
    }
    return counts[0] > 0 && counts[1] > 1 && sums[1] / counts[1] < half / 8
        && sums[1] / counts[1] < step_factor * sums[0] / counts[0];
}

/* The view that is far smoother than `as_read`, if there is one, or else that. */
static RawView likeliest_view(const RawView *as_read)
{
    const RawFile *file = as_read->file;
    const double first = view_fits(as_read) ? view_roughness(as_read) : HUGE_VAL;
    RawView best = *as_read;
    double least = HUGE_VAL;
    for (int i = 0; i < 2 * RAW_TYPES; i++) {
        const RawView view = view_as(file, (RawType)(i / 2), (Endianness)(i % 2));
        const bool is_allowed = (file->given.sample == RAW_UNSET || view.type == as_read->type)
            && (file->given.byte_order == ENDIAN_UNSET || view.order == as_read->order);
        const double roughness = is_allowed ? view_roughness(&view) : (double)NAN;
        if (is_far_smoother(roughness, first) && roughness < least) {
            best = view;
            least = roughness;
        }
    }
    if (file->given.sample == RAW_UNSET && best.type == RAW_U16 && view_fits(&best)
        && wraps_at_zero(&best)) {
        best.type = RAW_I16;
    }
    return best;
}

static ElevationLayout advise(const RawView *as_read)
{
    const RawView best = likeliest_view(as_read);
    ElevationLayout advice = unset_layout;
    advice.sample = best.type != as_read->type ? best.type : RAW_UNSET;
    advice.byte_order = best.order != as_read->order ? best.order : ENDIAN_UNSET;
    return advice;
}

static Status refuse_shape(const RawView *view, Error *error)
{
    const RawFile *file = view->file;
    if (isnan(file->given.width) && isnan(file->given.height)) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "has %zu bytes, which is no square of %zu-byte samples; it is truncated, "
                    "or else the node, or a sidecar, needs width and height",
                    file->size, view->format.bytes);
    }
    return FAIL(error, TARSUS_ERROR_INPUT,
                "is %s: it has %zu bytes, but %.0f by %.0f samples, from %s, take %.0f",
                view_size(view) > (double)file->size ? "truncated" : "too long", file->size,
                view->columns, view->rows, file->shape_source, view_size(view));
}

Status raw_decode(const RawFile *file, Arena *arena, ElevationGrid *grid, Error *error)
{
    const ElevationLayout *given = &file->given;
    const RawView view =
        view_as(file, given->sample != RAW_UNSET ? given->sample : file->usual_sample,
                given->byte_order != ENDIAN_UNSET ? given->byte_order : file->usual_order);
    const Status status = view_size(&view) == (double)file->size
        ? elevation_grid_create((int64_t)view.columns, (int64_t)view.rows, arena, grid, error)
        : refuse_shape(&view, error);
    grid->advice = advise(&view);
    TRY(status);
    for (size_t i = 0; i < elevation_grid_count(grid); i++) {
        grid->samples[i] = (float)sample_at(file->bytes, view.format, i);
    }
    grid->white = raw_types[view.type].white;
    grid->is_grey = view.format.kind == NUMBER_UNSIGNED;
    return TARSUS_OK;
}
