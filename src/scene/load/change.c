#include "scene/load/change.h"

#include "base/spelling.h"
#include "scene/load/cross_checks.h"
#include "scene/load/planet_keys.h"
#include "scene/load/similarity.h"
#include "scene/load/spider_finish.h"
#include "scene/load/spider_settle.h"
#include "scene/load/stance_checks.h"
#include "scene/schema/goal_keys.h"
#include "scene/schema/nodes.h"

#include <stdio.h>
#include <string.h>

enum { MAX_CHANGES = 200 }; /* Keys in one event. */

/* Only stores the JSON. It is applied later, because its meaning depends on earlier events. */
static Status read_changes(Reader *reader, const Field *field, const Json *json, void *value)
{
    *(Changes *)value = (Changes){.given = json};
    return json->kind == JSON_OBJECT ? TARSUS_OK : MISMATCH(reader, field, json);
}

static Status set_changes(Reader *reader, const Field *field, const char *key, const Json *json,
                          void *value)
{
    (void)field;
    Json **link = &((Changes *)value)->settings;
    while (*link != NULL) {
        link = &(*link)->next;
    }
    *link = arena_copy(reader->scratch, json, sizeof *json);
    if (*link == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    (*link)->key = key;
    return TARSUS_OK;
}

static void write_changes(Buffer *out, const Field *field, const void *value)
{
    (void)field;
    buffer_add(out, "%s", ((const Changes *)value)->resolved);
}

static void changes_schema(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, "\"type\": \"object\"");
}

const FieldType changes_type = {.read = read_changes,
                                .set = set_changes,
                                .write = write_changes,
                                .describe = describe_object,
                                .schema = changes_schema};

/* A key that an event sets, in whole or in part. */
typedef struct {
    const char *key;
    const Field *field;
    const void *value;
} TouchedKey;

typedef struct {
    const char *key; /* In canonical spelling, down to the part that is set. */
    const Json *member;
} WrittenKey;

/* The state of applying one event to the draft. */
typedef struct {
    Reader *reader;
    SceneDraft *state;
    ObstacleEdits obstacles;
    bool is_setting; /* True for --set, which may override the file's keys. */
    bool owns_path;
    SourceLocation where; /* Of its `set`. */
    WrittenKey written[MAX_CHANGES];
    int written_count;
    TouchedKey touched[MAX_CHANGES];
    int touched_count;
} EventResolver;

static Status refuse_too_many(const EventResolver *resolver)
{
    const size_t prefix = resolver->reader->prefix;
    reader_leave(resolver->reader, prefix > 0 ? prefix - strlen(".") : 0);
    return REFUSE(resolver->reader, resolver->where, "an event may set at most %d keys",
                  MAX_CHANGES);
}

static bool touches(const EventResolver *resolver, const char *whole)
{
    for (int i = 0; i < resolver->touched_count; i++) {
        if (key_is_within(resolver->touched[i].key, whole)) {
            return true;
        }
    }
    return false;
}

static Status touch(EventResolver *resolver, const char *key, const Field *field, const void *value)
{
    if (touches(resolver, key)) {
        return TARSUS_OK;
    }
    if (resolver->touched_count == MAX_CHANGES) {
        return refuse_too_many(resolver);
    }
    const char *copy = arena_text(resolver->reader->scratch, key, strlen(key));
    if (copy == NULL) {
        return FAIL_MEMORY(resolver->reader->error);
    }
    resolver->touched[resolver->touched_count++] = (TouchedKey){copy, field, value};
    return TARSUS_OK;
}

/*
 * Records a key that the event sets, and refuses one that overlaps an earlier key. The result must
 * not depend on their order, because JSON tools reorder an object's keys.
 */
static Status note_written(EventResolver *resolver, const Json *member)
{
    Reader *reader = resolver->reader;
    const char *key = reader->last_set + reader->prefix;
    for (int i = 0; i < resolver->written_count && !resolver->is_setting; i++) {
        const WrittenKey *earlier = &resolver->written[i];
        if (strcmp(key, earlier->key) == 0) {
            return refuse_repeat(reader, member, earlier->member);
        }
        if (key_is_within(key, earlier->key) || key_is_within(earlier->key, key)) {
            return REFUSE(reader, member->key_where, "overlaps %s in the same event; keep one",
                          earlier->key);
        }
    }
    if (resolver->written_count == MAX_CHANGES) {
        return refuse_too_many(resolver);
    }
    const char *copy = arena_text(reader->scratch, key, strlen(key));
    resolver->written[resolver->written_count++] = (WrittenKey){copy, member};
    return copy != NULL ? TARSUS_OK : FAIL_MEMORY(reader->error);
}

/* Copies the path before it changes, so that earlier states keep their targets. */
static Status copy_path_on_write(EventResolver *resolver)
{
    List *path = &resolver->state->path;
    if (!resolver->owns_path) {
        resolver->owns_path = true;
        path->items =
            arena_copy(resolver->reader->kept, path->items, (size_t)path->count * sizeof(Place));
    }
    return path->items != NULL ? TARSUS_OK : FAIL_MEMORY(resolver->reader->error);
}

static bool is_obstacles(const EventResolver *resolver, const void *value)
{
    return value == &resolver->state->obstacles;
}

/*
 * Sets a field that events may change, or the part `key` of it. The field is the reader's current
 * key.
 */
static Status change_field(EventResolver *resolver, const Field *field, void *value,
                           const char *key, const Json *json)
{
    Reader *reader = resolver->reader;
    char whole[MAX_KEY_BYTES];
    snprintf(whole, sizeof whole, "%s", reader->key + reader->prefix);
    const char *goal = goal_key(resolver->state->goal_kind);
    const bool has_goal = touches(resolver, goal) && !resolver->is_setting;
    if (field->type == &path_type && key != NULL) {
        TRY(copy_path_on_write(resolver));
    }
    const Json *product = json;
    if (field->is_build) {
        TRY(json_multiplied(reader, json, resolver->state->spider.applied_scale, &product));
    }
    TRY(is_obstacles(resolver, value)
            ? obstacle_edits_set(reader, &resolver->obstacles, field, key, json)
            : field_set(reader, field, key, product, value));
    if (has_goal && goal != goal_key(resolver->state->goal_kind)) {
        return refuse_second_goal(reader, json->key_where, goal);
    }
    TRY(note_written(resolver, json));
    if (field->type != &nodes_type) {
        return touch(resolver, whole, field, value);
    }
    char name[MAX_KEY_BYTES];
    key_split(key, name);
    NamedNode *named = nodes_find(value, name);
    const size_t length = strlen(whole);
    snprintf(whole + length, sizeof whole - length, ".%s", named->name);
    return touch(resolver, whole, field->item, &named->draft);
}

static Status change_part(EventResolver *resolver, const Field *field, void *value, const char *key,
                          const Json *json);

/* Takes each member of a nested object as a further part of the dotted key. */
static Status change_members(EventResolver *resolver, const Field *field, void *value,
                             const Json *object)
{
    Reader *reader = resolver->reader;
    if (object->kind != JSON_OBJECT) {
        return MISMATCH(reader, field, object);
    }
    if (object->count > MAX_CHANGES) {
        return refuse_too_many(resolver);
    }
    const size_t outer = strlen(reader->key);
    for (const Json *member = object->first; member != NULL; member = member->next) {
        const Json *first = find_member(object, member->key);
        /* Dotted keys and node names are checked for duplicates later, once they are resolved. */
        if (first != member && field->type != &nodes_type && strchr(member->key, '.') == NULL) {
            reader_enter(reader, member->key);
            return refuse_repeat(reader, member, first);
        }
        TRY(change_part(resolver, field, value, member->key, member));
        reader_leave(reader, outer);
    }
    return TARSUS_OK;
}

/* Sets the part `key` of the field that the reader has entered; all of it if `key` is NULL. */
static Status change_part(EventResolver *resolver, const Field *field, void *value, const char *key,
                          const Json *json)
{
    Reader *reader = resolver->reader;
    const bool is_section = field->type == &object_type;
    const bool has_named_parts =
        field->type == &nodes_type || (is_obstacles(resolver, value) && json->kind == JSON_OBJECT);
    if (key == NULL && (is_section || has_named_parts)) {
        return change_members(resolver, field, value, json);
    }
    if (field->timed) {
        return change_field(resolver, field, value, key, json);
    }
    if (!is_section) {
        return REFUSE(
            reader, json->key_where,
            "cannot change during a run; an event may set path, drive, wander, obstacles, "
            "terrain.height, "
            "terrain.nodes, terrain.height_scale, or any spider key but start, "
            "heading, scale, legs, model and tempo");
    }
    if (note_index(key) >= 0) {
        return note_check(reader, json);
    }
    char head[MAX_KEY_BYTES];
    const char *rest = key_split(key, head);
    const Field *member = NULL;
    TRY(table_enter(reader, field->table, value, head, json->key_where, &member));
    if (!field_is_used(member, value)) {
        return REFUSE(reader, json->key_where, "has no effect, as spider.%s takes its place",
                      leg_source_key(&resolver->state->spider));
    }
    return change_part(resolver, member, field_in(member, value), rest, json);
}

/*
 * The default body_box follows the body's size, but a resolved scene writes it as fixed numbers. So
 * an event that resizes the body must record the new box too.
 */
static Status touch_body_box(EventResolver *resolver)
{
    static const Field box = {.type = &body_box_type};
    const SpiderDef *spider = &resolver->state->spider.def;
    const bool resized =
        touches(resolver, "spider.body_width") || touches(resolver, "spider.body_length");
    return resized && body_box_follows(spider) ? touch(resolver, "spider.body_box", &box, spider)
                                               : TARSUS_OK;
}

static Status keep_buffer(Reader *reader, Buffer *buffer, const char **text)
{
    const Status status = reader_keep(reader, buffer_text(buffer), text);
    const bool failed = buffer->failed;
    buffer_free(buffer);
    if (failed) {
        return FAIL_MEMORY(reader->error);
    }
    return status;
}

/* The whole new values of the keys within `section`, or of all if that is NULL, as a JSON object.
 */
static Status record_values(const EventResolver *resolver, const char *section, const char **kept)
{
    Buffer text = {0};
    buffer_add(&text, "{");
    for (int i = 0; i < resolver->touched_count; i++) {
        const TouchedKey *touched = &resolver->touched[i];
        if (section != NULL && !key_is_within(touched->key, section)) {
            continue;
        }
        if (is_obstacles(resolver, touched->value)) {
            obstacle_edits_write(&text, &resolver->obstacles, touched->field);
        } else {
            field_write_member(&text, touched->key, touched->field, touched->value);
        }
    }
    buffer_add(&text, "}");
    return keep_buffer(resolver->reader, &text, kept);
}

static Status record_keys(const EventResolver *resolver, Changes *changes, EventDef *event)
{
    Buffer text = {0};
    for (int i = 0; i < resolver->touched_count; i++) {
        buffer_add(&text, "%s%s", i > 0 ? " " : "", resolver->touched[i].key);
    }
    if (event->jump > 0) {
        buffer_add(&text, "%sjump", resolver->touched_count > 0 ? " " : "");
    }
    TRY(keep_buffer(resolver->reader, &text, &event->keys));
    *changes = (Changes){0};
    TRY(event->spider != NULL ? record_values(resolver, "spider", &changes->spider_keys)
                              : TARSUS_OK);
    return record_values(resolver, NULL, &changes->resolved);
}

static Status record_spider(Reader *reader, SceneDraft *state, EventDef *event)
{
    TRY(check_spider_version(reader, state));
    TRY(check_spider(reader, state));
    TRY(check_legs_apart(reader, &state->spider));
    SpiderDef spider = spider_finish(state->spider.def);
    spider.start = place_in_world(&state->terrain, spider.start);
    event->spider = arena_copy(reader->kept, &spider, sizeof spider);
    return event->spider != NULL ? TARSUS_OK : FAIL_MEMORY(reader->error);
}

static Status record_goal(Reader *reader, const SceneDraft *state, EventDef *event)
{
    GoalDef goal;
    TRY(check_goal(reader, state));
    TRY(goal_in_world(reader, state, &goal));
    event->goal = arena_copy(reader->kept, &goal, sizeof goal);
    return event->goal != NULL ? TARSUS_OK : FAIL_MEMORY(reader->error);
}

static Status record_terrain(Reader *reader, const SceneDraft *state, EventDef *event)
{
    TerrainDef terrain;
    TRY(nodes_link(reader, state, &terrain));
    terrain.is_from_event = true;
    event->terrain = arena_copy(reader->kept, &terrain, sizeof terrain);
    return event->terrain != NULL ? TARSUS_OK : FAIL_MEMORY(reader->error);
}

static Status record_state(const EventResolver *resolver, EventDef *event)
{
    Reader *reader = resolver->reader;
    SceneDraft *state = resolver->state;
    TRY(touches(resolver, "spider") ? record_spider(reader, state, event) : TARSUS_OK);
    TRY(touches(resolver, goal_key(state->goal_kind)) ? record_goal(reader, state, event)
                                                      : TARSUS_OK);
    TRY(touches(resolver, "terrain") ? record_terrain(reader, state, event) : TARSUS_OK);
    return obstacle_edits_finish(reader, &resolver->obstacles, event);
}

Status change_resolve(Reader *reader, SceneDraft *state, const ObstacleSource *obstacles,
                      Changes *changes, EventDef *event)
{
    EventResolver resolver = {reader, state, .obstacles = {.source = *obstacles},
                              .where = {.file = reader->file}};
    const size_t outer = strlen(reader->key);
    if (changes->given != NULL) {
        resolver.where = changes->given->where;
        TRY(change_members(&resolver, &scene_field, state, changes->given));
    }
    resolver.is_setting = true;
    for (const Json *setting = changes->settings; setting != NULL; setting = setting->next) {
        TRY(change_part(&resolver, &scene_field, state, setting->key, setting));
        reader_leave(reader, outer);
    }
    TRY(touch_body_box(&resolver));
    TRY(record_state(&resolver, event));
    return record_keys(&resolver, changes, event);
}

static Status move_nodes(Reader *reader, List *nodes, Arena *arena, int room)
{
    if (nodes->count == 0) {
        nodes->items = NULL;
        return TARSUS_OK;
    }
    void *items = arena_zeroed(arena, (size_t)room * sizeof(NamedNode));
    if (items == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    nodes->items = memcpy(items, nodes->items, (size_t)nodes->count * sizeof(NamedNode));
    return TARSUS_OK;
}

Status change_own_nodes(Reader *reader, SceneDraft *state)
{
    return move_nodes(reader, &state->nodes, reader->scratch, MAX_NAMED_NODES);
}

Status change_keep_nodes(Reader *reader, SceneDraft *state)
{
    return move_nodes(reader, &state->nodes, reader->kept, state->nodes.count);
}
