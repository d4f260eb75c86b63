#include "formats/json/baseline_json.h"

#include "io/read_error.h"
#include "io/text_file.h"

#include <errno.h>
#include <string.h>

Status baseline_json_load(const char *path, char **text, Error *error)
{
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        return errno == ENOENT ? FAIL(error, TARSUS_ERROR_INPUT,
                                      "%s: the baseline is missing; record it with --update", path)
                               : fail_to_read(path, error);
    }
    const Status status = text_read(path, file, text, error);
    fclose(file);
    return status;
}

Status baseline_json_parse(const char *path, const char *text, const BaselineFormat *format,
                           Arena *arena, Json **json, Error *error)
{
    const Status status = json_parse(text, (SourceLocation){path, 1, 1}, arena, json, error);
    TRY(status == TARSUS_ERROR_INPUT ? baseline_json_damaged(path, "it is not JSON", error)
                                     : status);
    const Json *name = json_member(*json, "format", JSON_STRING);
    int64_t version = 0;
    if (name == NULL || strcmp(name->text, format->name) != 0
        || !json_member_integer(*json, "version", 1, INT32_MAX, &version)) {
        return baseline_json_damaged(path, "it has no format and version", error);
    }
    if (version > format->newest_version) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: the baseline has version %d, and this tarsus reads up to %d; upgrade it",
                    path, (int)version, format->newest_version);
    }
    Json *model = NULL;
    TRY(json_parse(format->model, (SourceLocation){.file = "tarsus"}, arena, &model, error));
    json_order_like(*json, model);
    return checksummed_json_is_intact(*json)
        ? TARSUS_OK
        : baseline_json_damaged(path, "it does not match its checksum", error);
}

Status baseline_json_damaged(const char *path, const char *how, Error *error)
{
    return FAIL(error, TARSUS_ERROR_INPUT,
                "%s: the baseline is damaged (%s); restore it, or record it again with --update",
                path, how);
}
