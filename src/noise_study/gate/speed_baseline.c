#include "noise_study/gate/speed_baseline.h"

#include "formats/json/baseline_json.h"
#include "io/regular_file.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SPEED_FORMAT_NAME "tarsus bench baseline"
#define SPEED_FORMAT_START "{\n  \"format\": \"" SPEED_FORMAT_NAME

enum { SPEED_BASELINE_VERSION = 1 };

Status speed_baseline_text(const SpeedRecord *record, char **text, Error *error)
{
    Buffer out = {0};
    buffer_add(&out,
               SPEED_FORMAT_START "\",\n  \"version\": %d,\n  \"cpu\": ", SPEED_BASELINE_VERSION);
    buffer_string(&out, record->cpu);
    buffer_add(&out, ",\n  \"simd\": \"%s\",\n  \"cases\": [", record->simd);
    for (int i = 0; i < record->count; i++) {
        const SpeedRatio *at = &record->cases[i];
        buffer_add(&out,
                   "%s\n    {\"noise\": \"%s\", \"dims\": %d, \"layout\": \"%s\", \"ratio\": %.4g}",
                   i > 0 ? "," : "", noise_kind_name(at->noise.kind), at->noise.dims,
                   layout_name(at->layout), at->ratio);
    }
    buffer_add(&out, "\n  ]");
    const Status status = checksummed_json_close(&out, "\n  ", "\n}\n", error);
    if (status != TARSUS_OK) {
        buffer_free(&out);
        return status;
    }
    return buffer_take(&out, text, error);
}

static bool member_is(const Json *object, const char *key, const char *text)
{
    const Json *member = json_member(object, key, JSON_STRING);
    return member != NULL && strcmp(member->text, text) == 0;
}

static bool read_text(const Json *object, const char *key, char text[STUDY_TEXT_SIZE])
{
    const Json *member = json_member(object, key, JSON_STRING);
    return member != NULL && snprintf(text, STUDY_TEXT_SIZE, "%s", member->text) < STUDY_TEXT_SIZE;
}

static bool read_case(const Json *json, SpeedRatio *result)
{
    int kind = 0;
    while (kind < NOISE_KINDS && !member_is(json, "noise", noise_kind_name((NoiseKind)kind))) {
        kind++;
    }
    const SampleLayout layout =
        member_is(json, "layout", layout_name(LAYOUT_GRID)) ? LAYOUT_GRID : LAYOUT_POINTS;
    const Json *ratio = json_member(json, "ratio", JSON_NUMBER);
    int64_t dims = 0;
    if (kind == NOISE_KINDS || !member_is(json, "layout", layout_name(layout)) || ratio == NULL
        || !json_member_integer(json, "dims", 1, NOISE_MAX_DIMS, &dims)) {
        return false;
    }
    *result = (SpeedRatio){{(NoiseKind)kind, 0, (int)dims}, layout, ratio->number};
    return result->ratio > 0 && isfinite(result->ratio);
}

static bool read_record(const Json *json, SpeedRecord *record)
{
    const Json *cases = json_member(json, "cases", JSON_LIST);
    if (cases == NULL || cases->count < 1 || cases->count > MAX_SPEED_RATIOS) {
        return false;
    }
    record->count = 0;
    for (const Json *item = cases->first; item != NULL; item = item->next) {
        if (!read_case(item, &record->cases[record->count++])) {
            return false;
        }
    }
    return read_text(json, "cpu", record->cpu) && read_text(json, "simd", record->simd);
}

static Status foreign(const char *path, Error *error)
{
    return FAIL(error, TARSUS_ERROR_INPUT,
                "%s: this is not a baseline of tarsus bench; name another file, or delete this one "
                "and record a baseline with --update",
                path);
}

/* Whether the text names the format, or was cut off before it could. */
static bool is_speed_baseline(const char *text)
{
    return strstr(text, "\"" SPEED_FORMAT_NAME) != NULL
        || strncmp(text, SPEED_FORMAT_START, strlen(text)) == 0;
}

static Status parse(const char *path, const char *text, Arena *arena, SpeedRecord *record,
                    Error *error)
{
    char *model = NULL;
    TRY(speed_baseline_text(&(SpeedRecord){.count = 1}, &model, error));
    const BaselineFormat format = {SPEED_FORMAT_NAME, SPEED_BASELINE_VERSION, model};
    Json *json = NULL;
    const Status status = baseline_json_parse(path, text, &format, arena, &json, error);
    free(model);
    TRY(status);
    return read_record(json, record)
        ? TARSUS_OK
        : baseline_json_damaged(path, "a part of it is missing or unknown", error);
}

/* Fails for a file of another kind. The caller frees `*text` whatever the status. */
static Status load(const char *path, char **text, Error *error)
{
    TRY(baseline_json_load(path, text, error));
    return is_speed_baseline(*text) ? TARSUS_OK : foreign(path, error);
}

Status speed_baseline_read(const char *path, SpeedRecord *record, Error *error)
{
    char *text = NULL;
    Arena arena = {0};
    Status status = load(path, &text, error);
    if (status == TARSUS_OK) {
        status = parse(path, text, &arena, record, error);
    }
    arena_free(&arena);
    free(text);
    return status;
}

Status speed_baseline_check_replaceable(const char *path, Error *error)
{
    char *text = NULL;
    const Status status = is_regular_file(path) ? load(path, &text, error) : TARSUS_OK;
    free(text);
    return status == TARSUS_ERROR_INPUT ? foreign(path, error) : status;
}
