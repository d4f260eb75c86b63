#include "scene/calls/call_rows.h"

#include "scene/calls/call_checks.h"
#include "scene/load/obstacle_edits.h"
#include "scene/schema/type_scalar.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define GROUND "ground" /* In place of a target's y. */

enum { MOVE_NUMBERS = 7 };

/* Each kind of call but CALL_SET. */
static const struct {
    const char *word, *arguments;
    int count; /* Of the numbers, or −1 for three to a target. */
} forms[CALL_SET] = {[CALL_DRIVE] = {"drive", " LEFT FORWARD TURN", 3},
                     [CALL_GO_TO] = {"go_to", " X Y Z ...", -1},
                     [CALL_JUMP] = {"jump", " DISTANCE", 1},
                     [CALL_MOVE] = {"move", " OBSTACLE X Y Z ANGLE ANGLE ANGLE", MOVE_NUMBERS},
                     [CALL_REMOVE] = {"remove", " OBSTACLE", 1},
                     [CALL_WAIT] = {"wait", "", 0}};

/* Moves `*at` past the next word if it is `word`. */
static bool take_word(const char **at, const char *word)
{
    const char *start = *at + strspn(*at, " ");
    const size_t length = strcspn(start, " ");
    const bool found = length == strlen(word) && strncmp(start, word, length) == 0;
    *at = found ? start + length : *at;
    return found;
}

static bool take_number(const char **at, double *number)
{
    char *end = NULL;
    *number = strtod(*at, &end);
    const bool found = end != *at && (*end == ' ' || *end == '\0');
    *at = end;
    return found;
}

static bool is_whole(double number, double limit)
{
    return number >= 0 && number <= limit && number == floor(number);
}

/* The targets go into `places`, in place of what it held. */
static bool take_targets(const char **at, Buffer *places, Call *call)
{
    places->length = 0;
    for (int *count = &call->go_to.path.count; !take_word(at, ""); ++*count) {
        Place place = {0};
        if (*count == MAX_TARGETS || !take_number(at, &place.point.x)) {
            return false;
        }
        place.has_height = !take_word(at, GROUND);
        if ((place.has_height && !take_number(at, &place.point.y))
            || !take_number(at, &place.point.z)) {
            return false;
        }
        buffer_bytes(places, (const char *)&place, sizeof place);
    }
    call->go_to.given = (const void *)places->text;
    return true;
}

/* A move's placement goes into `placement`. */
static bool take_arguments(const char *at, Vec3 placement[2], Call *call)
{
    double numbers[MOVE_NUMBERS] = {0};
    for (int i = 0; i < forms[call->kind].count; i++) {
        if (!take_number(&at, &numbers[i])) {
            return false;
        }
    }
    if (call->kind == CALL_DRIVE) {
        call->drive = (Drive){numbers[0], numbers[1], numbers[2]};
    } else if (call->kind == CALL_JUMP) {
        call->jump = numbers[0];
    } else if (is_whole(numbers[0], MAX_OBSTACLE_HANDLES)) {
        placement[0] = vec(numbers[1], numbers[2], numbers[3]);
        placement[1] = vec(numbers[4], numbers[5], numbers[6]);
        call->obstacle.handle = (int)numbers[0];
        call->obstacle.placement = call->kind == CALL_MOVE ? placement : NULL;
    } else {
        return false;
    }
    return take_word(&at, "");
}

/* Sets the error for a row that is the reader's current key. */
static Status refuse_row(Reader *reader, const Json *row)
{
    return REFUSE(reader, row->where,
                  "must be [TICK, {changes}], or a text of a whole TICK, a call (drive, go_to, "
                  "jump, move, remove or wait) and its numbers");
}

static Status read_text(Reader *reader, const TerrainDef *terrain, const Json *row, Buffer *places,
                        Call *call)
{
    const char *at = row->text;
    double tick = 0;
    if (!take_number(&at, &tick) || !is_whole(tick, UINT32_MAX)) {
        return refuse_row(reader, row);
    }
    call->tick = (uint32_t)tick;
    while (call->kind < CALL_SET && !take_word(&at, forms[call->kind].word)) {
        call->kind++;
    }
    if (call->kind == CALL_SET) {
        return refuse_row(reader, row);
    }
    Vec3 placement[2];
    if (call->kind == CALL_GO_TO ? !take_targets(&at, places, call)
                                 : !take_arguments(at, placement, call)) {
        return REFUSE(reader, row->where, "must be \"TICK %s%s\"", forms[call->kind].word,
                      forms[call->kind].arguments);
    }
    Error fault;
    const Status status =
        places->failed ? TARSUS_ERROR_MEMORY : call_prepare(terrain, call, reader->kept, &fault);
    if (status == TARSUS_ERROR_MEMORY) {
        return FAIL_MEMORY(reader->error);
    }
    return status == TARSUS_OK ? status : REFUSE(reader, row->where, "%s", fault.message);
}

static Status read_row(Reader *reader, const TerrainDef *terrain, const Json *row, Buffer *places,
                       Call *call)
{
    if (row->kind == JSON_STRING) {
        return read_text(reader, terrain, row, places, call);
    }
    if (row->kind != JSON_LIST || row->count != 2
        || !number_fits(row->first, (FieldRange){0, UINT32_MAX}, true)
        || call_row_changes(row)->kind != JSON_OBJECT) {
        return refuse_row(reader, row);
    }
    *call = (Call){.tick = (uint32_t)row->first->number, .kind = CALL_SET};
    return TARSUS_OK;
}

static Status read_rows(Reader *reader, SceneDraft *draft, Buffer *places)
{
    Call *calls = draft->calls.items;
    int index = 0;
    for (const Json *row = draft->calls.rows; row != NULL; row = row->next, index++) {
        const size_t outer = reader_enter_item(reader, index);
        TRY(read_row(reader, &draft->terrain, row, places, &calls[index]));
        if (index > 0 && calls[index].tick < calls[index - 1].tick) {
            return REFUSE(reader, row->where, "its tick is before that of the call above it");
        }
        reader_leave(reader, outer);
    }
    return TARSUS_OK;
}

Status call_rows_read(Reader *reader, SceneDraft *draft)
{
    draft->calls.items = arena_zeroed(reader->kept, (size_t)draft->calls.count * sizeof(Call));
    if (draft->calls.items == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    Buffer places = {0};
    const size_t outer = reader_enter(reader, "calls");
    const Status status = read_rows(reader, draft, &places);
    reader_leave(reader, outer);
    buffer_free(&places);
    return status;
}

const Json *call_row_changes(const Json *row)
{
    return row->first->next;
}

static Status read_calls(Reader *reader, const Field *field, const Json *json, void *value)
{
    *(CallList *)value = (CallList){.rows = json->first, .count = json->count};
    return json->kind == JSON_LIST ? TARSUS_OK : MISMATCH(reader, field, json);
}

static void put_number(Buffer *out, double number)
{
    buffer_bytes(out, " ", 1);
    buffer_number(out, number);
}

static void put_place(Buffer *out, Place place)
{
    put_number(out, place.point.x);
    if (place.has_height) {
        put_number(out, place.point.y);
    } else {
        buffer_add(out, " " GROUND);
    }
    put_number(out, place.point.z);
}

static void put_arguments(Buffer *out, const Call *call)
{
    if (call->kind == CALL_DRIVE) {
        put_number(out, call->drive.left);
        put_number(out, call->drive.forward);
        put_number(out, call->drive.turn);
    } else if (call->kind == CALL_GO_TO) {
        for (int i = 0; i < call->go_to.path.count; i++) {
            put_place(out, call->go_to.given[i]);
        }
    } else if (call->kind == CALL_JUMP) {
        put_number(out, call->jump);
    } else if (call->kind != CALL_WAIT) {
        put_number(out, call->obstacle.handle);
        for (int i = 0; i < 2 && call->kind == CALL_MOVE; i++) {
            put_place(out, (Place){call->obstacle.placement[i], true});
        }
    }
}

/* With no calls it writes nothing, so that the key is left out. */
static void write_calls(Buffer *out, const Field *field, const void *value)
{
    (void)field;
    const CallList *calls = value;
    for (int i = 0; i < calls->count; i++) {
        const Call *call = &calls->items[i];
        buffer_add(out, i == 0 ? "[" : ", ");
        if (call->kind == CALL_SET) {
            buffer_add(out, "[%" PRIu32 ", %s]", call->tick, call->set.text);
        } else {
            buffer_add(out, "\"%" PRIu32 " %s", call->tick, forms[call->kind].word);
            put_arguments(out, call);
            buffer_add(out, "\"");
        }
    }
    buffer_add(out, "%s", calls->count > 0 ? "]" : "");
}

static void describe_calls(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, "a list of calls, each a text or [tick, {changes}]");
}

static void calls_schema(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, "\"type\": \"array\", \"items\": {\"type\": [\"string\", \"array\"]}");
}

const FieldType calls_type = {
    .read = read_calls, .write = write_calls, .describe = describe_calls, .schema = calls_schema};
