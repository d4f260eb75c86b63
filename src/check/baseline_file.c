#include "check/baseline_file.h"

#include "base/decimal.h"
#include "export/run/summary_json.h"
#include "formats/json/baseline_json.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define BASELINE_FORMAT_NAME "tarsus baseline"
#define MAX_BASELINE_STEP ((int64_t)1 << 53)

enum { BASELINE_VERSION = 1, MARKS_IN_A_LINE = 64 };

static void put_rounded(Buffer *out, double number)
{
    char digits[DECIMAL_FIXED_MAX];
    const char *end = decimal_fixed(digits, number);
    while (end[-1] == '0') {
        end--;
    }
    buffer_bytes(out, digits, (size_t)(end - digits) - (end[-1] == '.'));
}

static void put_list(Buffer *out, const double numbers[], int count)
{
    for (int i = 0; i < count; i++) {
        buffer_add(out, i == 0 ? "[" : ",");
        put_rounded(out, numbers[i]);
    }
    buffer_add(out, "]");
}

static void put_points(Buffer *out, const char *key, const Vec3 points[], int count)
{
    buffer_add(out, ",\n     \"%s\": ", key);
    for (int i = 0; i < count; i++) {
        buffer_add(out, i == 0 ? "[" : ",");
        put_list(out, (double[]){points[i].x, points[i].y, points[i].z}, 3);
    }
    buffer_add(out, "]");
}

static void put_pose(Buffer *out, const PoseSnapshot *pose)
{
    const Quat turn = pose->rotation;
    buffer_add(out, "\n    {\"step\": %" PRId64 ", \"time\": ", pose->step);
    put_rounded(out, pose->time);
    buffer_key(out, "body");
    put_list(out, (double[]){pose->position.x, pose->position.y, pose->position.z}, 3);
    buffer_key(out, "rotation");
    put_list(out, (double[]){turn.x, turn.y, turn.z, turn.w}, 4);
    put_points(out, "feet", pose->tips, pose->leg_count);
    put_points(out, "knees", pose->knees, pose->leg_count);
    buffer_add(out, "}");
}

static void put_ground(Buffer *out, const GroundRecord *ground)
{
    buffer_add(out, "  \"terrain\": {\n    \"heights_hash\": ");
    json_put_hash(out, ground->hash);
    buffer_add(out, ",\n    \"size\": ");
    put_list(out, ground->size, 2);
    buffer_add(out, ",\n    \"range\": ");
    put_list(out, (double[]){ground->lowest, ground->highest}, 2);
    buffer_add(out, ",\n    \"heights\": [");
    for (int row = 0; row < GROUND_RECORD_SIDE; row++) {
        buffer_add(out, "%s\n      ", row > 0 ? "," : "");
        put_list(out, ground->heights[row], GROUND_RECORD_SIDE);
    }
    buffer_add(out, "\n    ]\n  },\n");
}

static void put_scene_keys(Buffer *out, const StringList *keys)
{
    for (int i = 0; i < keys->count; i++) {
        buffer_add(out, i == 0 ? "  \"scene\": [\n    " : ",\n    ");
        buffer_string(out, keys->items[i]);
    }
    buffer_add(out, "%s", keys->count > 0 ? "\n  ],\n" : "");
}

Status baseline_text(const Baseline *baseline, char **text, Error *error)
{
    Buffer out = {0};
    buffer_add(&out, "{\n  \"format\": \"" BASELINE_FORMAT_NAME "\",\n  \"version\": %d,\n",
               BASELINE_VERSION);
    put_scene_keys(&out, &baseline->scene_keys);
    buffer_add(&out, "  \"summary\": {\n    ");
    summary_json_put_members(&out, &baseline->summary, "\n    ");
    buffer_add(&out, "\n  },\n");
    put_ground(&out, &baseline->ground);
    buffer_add(&out, "  \"poses\": [");
    for (int i = 0; i < baseline->pose_count; i++) {
        buffer_add(&out, "%s", i > 0 ? "," : "");
        put_pose(&out, &baseline->poses[i]);
    }
    buffer_add(&out, "\n  ],\n  \"mark_every\": %" PRId64 ",\n  \"marks\": [",
               baseline->mark_stride);
    for (int i = 0; i < baseline->mark_count; i += MARKS_IN_A_LINE) {
        buffer_add(&out, "%s\n    \"%.*s\"", i > 0 ? "," : "", MARKS_IN_A_LINE,
                   baseline->marks + i);
    }
    buffer_add(&out, "\n  ]");
    const Status status = checksummed_json_close(&out, "\n  ", "\n}\n", error);
    if (status != TARSUS_OK) {
        buffer_free(&out);
        return status;
    }
    return buffer_take(&out, text, error);
}

static bool read_numbers(const Json *list, double numbers[], int count)
{
    if (list == NULL || list->kind != JSON_LIST || list->count != count) {
        return false;
    }
    for (const Json *item = list->first; item != NULL; item = item->next) {
        if (item->kind != JSON_NUMBER) {
            return false;
        }
        *numbers++ = item->number;
    }
    return true;
}

static bool read_point(const Json *list, Vec3 *point)
{
    double parts[3] = {0};
    const bool valid = read_numbers(list, parts, 3);
    *point = vec(parts[0], parts[1], parts[2]);
    return valid;
}

static const Json *list_in(const Json *object, const char *key)
{
    return json_member(object, key, JSON_LIST);
}

static bool read_legs(const Json *feet, const Json *knees, PoseSnapshot *pose)
{
    if (feet == NULL || knees == NULL || feet->count > MAX_LEGS || knees->count != feet->count) {
        return false;
    }
    pose->leg_count = feet->count;
    const Json *foot = feet->first;
    const Json *knee = knees->first;
    for (int leg = 0; leg < pose->leg_count; leg++, foot = foot->next, knee = knee->next) {
        if (!read_point(foot, &pose->tips[leg]) || !read_point(knee, &pose->knees[leg])) {
            return false;
        }
    }
    return true;
}

static bool read_pose(const Json *json, int64_t earliest, PoseSnapshot *pose)
{
    const Json *time = json_member(json, "time", JSON_NUMBER);
    double turn[4] = {0};
    if (time == NULL || !read_numbers(list_in(json, "rotation"), turn, 4)) {
        return false;
    }
    pose->time = time->number;
    pose->rotation = (Quat){turn[0], turn[1], turn[2], turn[3]};
    return json_member_integer(json, "step", earliest, MAX_BASELINE_STEP, &pose->step)
        && read_point(list_in(json, "body"), &pose->position)
        && read_legs(list_in(json, "feet"), list_in(json, "knees"), pose);
}

static bool read_poses(const Json *list, Baseline *baseline)
{
    if (list == NULL || list->count < 1 || list->count > MAX_POSES + 1) {
        return false;
    }
    baseline->pose_count = list->count;
    PoseSnapshot *pose = baseline->poses;
    for (const Json *item = list->first; item != NULL; item = item->next, pose++) {
        if (!read_pose(item, item == list->first ? 0 : pose[-1].step + 1, pose)) {
            return false;
        }
    }
    return true;
}

static bool read_marks(const Json *list, Baseline *baseline)
{
    size_t count = 0;
    for (const Json *line = list != NULL ? list->first : NULL; line != NULL; line = line->next) {
        if (line->kind != JSON_STRING || strlen(line->text) > MAX_MARKS - count) {
            return false;
        }
        count = (size_t)(stpcpy(baseline->marks + count, line->text) - baseline->marks);
    }
    baseline->mark_count = (int)count;
    return count > 0;
}

static bool read_ground(const Json *json, GroundRecord *ground)
{
    const Json *rows = list_in(json, "heights");
    double range[2] = {0};
    if (rows == NULL || rows->count != GROUND_RECORD_SIDE
        || !read_numbers(list_in(json, "range"), range, 2)) {
        return false;
    }
    ground->lowest = range[0];
    ground->highest = range[1];
    int index = 0;
    for (const Json *row = rows->first; row != NULL; row = row->next) {
        if (!read_numbers(row, ground->heights[index++], GROUND_RECORD_SIDE)) {
            return false;
        }
    }
    return json_member_hash(json, "heights_hash", &ground->hash)
        && read_numbers(list_in(json, "size"), ground->size, 2);
}

static Status read_scene_keys(const char *path, const Json *list, Baseline *baseline, Error *error)
{
    for (const Json *key = list != NULL ? list->first : NULL; key != NULL; key = key->next) {
        TRY(key->kind == JSON_STRING
                ? string_list_add(&baseline->scene_keys, &baseline->arena, key->text, error)
                : baseline_json_damaged(path, "a key of its scene is not text", error));
    }
    return TARSUS_OK;
}

static Status read_document(const char *path, const Json *json, Baseline *baseline, Error *error)
{
    const bool valid =
        summary_json_read(json_member(json, "summary", JSON_OBJECT), &baseline->summary)
        && read_ground(json_member(json, "terrain", JSON_OBJECT), &baseline->ground)
        && read_poses(list_in(json, "poses"), baseline)
        && json_member_integer(json, "mark_every", 1, MAX_BASELINE_STEP / MAX_MARKS,
                               &baseline->mark_stride)
        && read_marks(list_in(json, "marks"), baseline);
    return valid ? read_scene_keys(path, list_in(json, "scene"), baseline, error)
                 : baseline_json_damaged(path, "a part of it is missing", error);
}

static Status parse(const char *path, const char *text, Arena *arena, Json **json, Error *error)
{
    const Baseline blank = {.scene_keys = {.items = (const char *[]){""}, .count = 1},
                            .pose_count = 1,
                            .poses = {{.leg_count = 1}}};
    char *model = NULL;
    TRY(baseline_text(&blank, &model, error));
    const BaselineFormat format = {BASELINE_FORMAT_NAME, BASELINE_VERSION, model};
    const Status status = baseline_json_parse(path, text, &format, arena, json, error);
    free(model);
    return status;
}

Status baseline_read(const char *path, Baseline *baseline, Error *error)
{
    char *text = NULL;
    Arena arena = {0};
    Json *json = NULL;
    Status status = baseline_json_load(path, &text, error);
    if (status == TARSUS_OK) {
        status = parse(path, text, &arena, &json, error);
    }
    if (status == TARSUS_OK) {
        status = read_document(path, json, baseline, error);
    }
    arena_free(&arena);
    free(text);
    return status;
}
