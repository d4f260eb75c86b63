#include "scene/load/image_files.h"

#include "formats/elevation/elevation_file.h"
#include "scene/load/sources.h"

#include <string.h>

typedef struct ImageFile {
    const char *path;
    ElevationLayout keys;
    ElevationFile file;
    bool was_stretched; /* Whether a warning has said so. */
    struct ImageFile *older;
} ImageFile;

/* A clause that names the keys under which the file would make more sense. It may be empty. */
static Buffer advice_text(const ElevationLayout *advice)
{
    Buffer text = {0};
    if (!layout_equal(advice, &unset_layout)) {
        buffer_add(&text, "%s",
                   !isnan(advice->no_data)
                       ? "has samples far below the rest, which look like holes; to fill them, set "
                       : advice->encoding != ENCODING_UNSET
                       ? "looks like a tile of packed heights, which make no sense as shades; set "
                       : "looks like noise as it is read, but is smooth with ");
        layout_write(&text, advice);
    }
    return text;
}

static Status warn_of_file(Reader *reader, SourceLocation where, const ImageFile *image,
                           const Buffer *advice)
{
    const ElevationFile *file = &image->file;
    if (file->sidecar.ignored_key != NULL) {
        TRY(reader_warn(reader, where,
                        "%s: %s is ignored, as an image's key cannot have that value",
                        file->sidecar.path, file->sidecar.ignored_key));
    }
    if (advice->length > 0) {
        TRY(reader_warn(reader, where, "%s %s", image->path, buffer_text(advice)));
    }
    if (file->holes > 0) {
        TRY(reader_warn(
            reader, where,
            "%s has no height at %zu of its %zu samples; the holes are filled from their edges",
            image->path, file->holes, elevation_grid_count(&file->grid)));
    }
    return TARSUS_OK;
}

static Status read_image(Reader *reader, SourceLocation where, ImageFile *image)
{
    Error fault = {""};
    Status status =
        elevation_file_read(image->path, &image->keys, reader->kept, &image->file, &fault);
    Buffer advice = advice_text(&image->file.grid.advice);
    if (status == TARSUS_ERROR_MEMORY || advice.failed) {
        status = FAIL_MEMORY(reader->error);
    } else if (status != TARSUS_OK) {
        reader_error(reader, where, "%s%s%s", fault.message, advice.length > 0 ? ". It " : "",
                     buffer_text(&advice));
    } else {
        status = warn_of_file(reader, where, image, &advice);
    }
    buffer_free(&advice);
    return status;
}

static Status find_image(Reader *reader, const NodeDraft *draft, ImageFile **found)
{
    const FileName *name = &draft->file;
    int count = 0;
    for (*found = reader->images; *found != NULL; *found = (*found)->older, count++) {
        if (strcmp((*found)->path, name->path) == 0
            && layout_equal(&(*found)->keys, &draft->layout)) {
            return TARSUS_OK;
        }
    }
    if (reader->is_live) {
        return REFUSE(reader, name->where, "a call may name only an image that the scene has read");
    }
    if (count == MAX_IMAGE_FILES) {
        return REFUSE(reader, name->where, "a scene may read at most %d images", MAX_IMAGE_FILES);
    }
    ImageFile *image = arena_zeroed(reader->kept, sizeof *image);
    if (image == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    *image = (ImageFile){name->path, draft->layout, .older = reader->images};
    TRY(read_image(reader, name->where, image));
    inputs_add(reader->inputs, name->path);
    if (image->file.sidecar.path != NULL) {
        inputs_add(reader->inputs, image->file.sidecar.path);
    }
    *found = reader->images = image;
    return TARSUS_OK;
}

static double first_not_nan(double a, double b)
{
    return isnan(a) ? b : a;
}

/* `min` and `max` are the values of black and white. Only shades take them from a sidecar. */
static void span_picture(const Node *node, const ElevationFile *file, Raster *raster)
{
    const ElevationGrid *grid = &file->grid;
    const double black = grid->is_grey ? first_not_nan(file->sidecar.min, 0) : 0;
    const double white = grid->is_grey ? first_not_nan(file->sidecar.max, 1) : grid->white;
    raster->bias = first_not_nan(node->min, black);
    raster->gain = 1 / grid->white * (first_not_nan(node->max, white) - raster->bias);
}

/* A survey has no black or white, so `min` and `max` are the values of its lowest and highest
 * points. */
static void span_survey(const Node *node, const ElevationFile *file, Raster *raster)
{
    const ElevationGrid *grid = &file->grid;
    const double low = grid->scale < 0 ? file->highest : file->lowest;
    const double high = grid->scale < 0 ? file->lowest : file->highest;
    const double min = first_not_nan(node->min, grid->scale * low + grid->offset);
    const double max = first_not_nan(node->max, grid->scale * high + grid->offset);
    raster->gain = high != low ? (max - min) / (high - low) : 0;
    raster->bias = min - raster->gain * low;
}

/* Whoever adds `encoding` or `sample` to a node may not know that its range is no longer needed. */
static Status warn_of_stretch(Reader *reader, const NodeDraft *draft, ImageFile *image,
                              const Raster *raster)
{
    const bool has_key = draft->layout.encoding > ENCODING_GREY || draft->layout.sample == RAW_I16;
    if (!has_key || reader->is_live || image->was_stretched
        || (raster->gain == 1 && raster->bias == 0)) {
        return TARSUS_OK;
    }
    image->was_stretched = true;
    return reader_warn(reader, draft->file.where,
                       "%s holds heights from %g to %g, which min and max stretch; leave those "
                       "keys out to keep the heights",
                       image->path, image->file.lowest, image->file.highest);
}

Status image_load(Reader *reader, const NodeDraft *draft, Raster *raster)
{
    if (draft->file.path == NULL) {
        return REFUSE(reader, draft->where, "image needs the key file: a " ELEVATION_EXTENSIONS);
    }
    const size_t outer = reader_enter(reader, "file");
    ImageFile *image = NULL;
    TRY(find_image(reader, draft, &image));
    const ElevationGrid *grid = &image->file.grid;
    *raster = (Raster){grid->columns, grid->rows, grid->samples, grid->scale, .bias = grid->offset};
    const bool has_range = !isnan(draft->node.min) || !isnan(draft->node.max);
    if (grid->is_grey || (has_range && grid->white > 0)) {
        span_picture(&draft->node, &image->file, raster);
    } else if (has_range) {
        span_survey(&draft->node, &image->file, raster);
        TRY(warn_of_stretch(reader, draft, image, raster));
    }
    reader_leave(reader, outer);
    return TARSUS_OK;
}
