#include "formats/elevation/sidecar_read.h"

#include "base/spelling.h"
#include "formats/elevation/grid.h"
#include "formats/json/json.h"
#include "io/read_error.h"
#include "io/text_file.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define SIDECAR_SUFFIX ".json"

static const Json *member_from(const Json *member, const char *key)
{
    while (member != NULL && !same_word(member->key, key)) {
        member = member->next;
    }
    return member;
}

static double number_or_nan(const Json *json)
{
    return json != NULL && json->kind == JSON_NUMBER && isfinite(json->number) ? json->number
                                                                               : (double)NAN;
}

static Status read_number(const Json *object, const char *key, bool is_side, double *number,
                          Error *error)
{
    const Json *member = member_from(object->first, key);
    if (member == NULL) {
        return TARSUS_OK;
    }
    const Json *later = member_from(member->next, key);
    if (later != NULL) {
        return FAIL_AT(error, later->key_where, "%s: given twice; keep one", key);
    }
    *number = number_or_nan(member);
    if (isnan(*number)
        || (is_side && (*number < 1 || *number > MAX_IMAGE_PIXELS || *number != floor(*number)))) {
        return FAIL_AT(error, member->where, "%s: must be a %s", key,
                       is_side ? "whole number of pixels" : "number");
    }
    return TARSUS_OK;
}

/* The index of the keyword, or −1. */
static int read_keyword(const Json *object, const char *key, const char *(*name)(int),
                        ElevationSidecar *sidecar)
{
    const Json *member = member_from(object->first, key);
    for (int i = 0; member != NULL && member->kind == JSON_STRING && name(i) != NULL; i++) {
        if (same_word(member->text, name(i))) {
            return i;
        }
    }
    sidecar->ignored_key = member != NULL ? key : sidecar->ignored_key;
    return -1;
}

static void read_optional_keys(const Json *object, ElevationSidecar *sidecar)
{
    ElevationLayout *layout = &sidecar->layout;
    layout->encoding =
        (PixelEncoding)read_keyword(object, "encoding", pixel_encoding_name, sidecar);
    layout->sample = (RawType)read_keyword(object, "sample", raw_type_name, sidecar);
    layout->byte_order = (Endianness)read_keyword(object, "byte_order", endianness_name, sidecar);
    const Json *no_data = member_from(object->first, "no_data");
    layout->no_data = number_or_nan(no_data);
    if (no_data != NULL && isnan(layout->no_data)) {
        sidecar->ignored_key = "no_data";
    }
    sidecar->radius = number_or_nan(member_from(object->first, "radius"));
    const Json *size = member_from(object->first, "size");
    const bool is_pair = size != NULL && size->first != NULL;
    sidecar->size[0] = number_or_nan(is_pair ? size->first : size);
    sidecar->size[1] = number_or_nan(is_pair ? size->first->next : size);
}

static Status parse_sidecar(const char *text, Arena *scratch, ElevationSidecar *sidecar,
                            Error *error)
{
    Json *json = NULL;
    TRY(json_parse(text, (SourceLocation){sidecar->path, 1, 1}, scratch, &json, error));
    if (json->kind != JSON_OBJECT) {
        return FAIL_AT(error, json->where, "must be an object with width, height, min and max");
    }
    read_optional_keys(json, sidecar);
    TRY(read_number(json, "width", true, &sidecar->layout.width, error));
    TRY(read_number(json, "height", true, &sidecar->layout.height, error));
    TRY(read_number(json, "min", false, &sidecar->min, error));
    return read_number(json, "max", false, &sidecar->max, error);
}

Status sidecar_read(const char *path, Arena *arena, ElevationSidecar *sidecar, Error *error)
{
    const double unset = (double)NAN;
    *sidecar = (ElevationSidecar){NULL, unset_layout, unset, unset, {unset, unset}, unset, NULL};
    const size_t size = strlen(path) + sizeof SIDECAR_SUFFIX;
    char *name = arena_zeroed(arena, size);
    if (name == NULL) {
        return FAIL_MEMORY(error);
    }
    snprintf(name, size, "%s" SIDECAR_SUFFIX, path);
    FILE *file = fopen(name, "rb");
    if (file == NULL) {
        return errno == ENOENT || errno == ENAMETOOLONG
            ? TARSUS_OK
            : FAIL(error, read_error_status(), "%s cannot be read: %s", name, strerror(errno));
    }
    sidecar->path = name;
    char *text = NULL;
    Arena scratch = {0};
    Status status = text_read(name, file, &text, error);
    fclose(file);
    if (status == TARSUS_OK) {
        status = parse_sidecar(text, &scratch, sidecar, error);
    }
    arena_free(&scratch);
    free(text);
    return status;
}
