#include "scene/schema/nodes.h"

#include "base/spelling.h"

#include <string.h>

static Field node_object(void)
{
    return (Field){.type = &object_type, .table = node_field.table};
}

/*
 * Resets `draft` to a cached blank node. Parsing the defaults again for each node would take ten
 * times the node's own memory.
 */
static Status begin_node(Reader *reader, const Json *json, NodeDraft *draft)
{
    if (++reader->written_nodes > MAX_WRITTEN_NODES) {
        return REFUSE(reader, json->where,
                      "past the limit of %d nodes, numbers and names of nodes in a scene",
                      MAX_WRITTEN_NODES);
    }
    if (reader->blank_node == NULL) {
        const Field object = node_object();
        NodeDraft *blank = arena_zeroed(reader->scratch, sizeof *blank);
        if (blank == NULL) {
            return FAIL_MEMORY(reader->error);
        }
        blank->node.min = blank->node.max = blank->node.creep = (double)NAN;
        blank->layout = unset_layout;
        TRY(field_initialise(reader, &object, blank));
        blank->has_resolution = false;
        reader->blank_node = blank;
    }
    *draft = *reader->blank_node;
    draft->where = json->kind == JSON_STRING ? json->where : json->key_where;
    return TARSUS_OK;
}

/* A node replaces the one before it, and takes nothing from it. */
static Status read_node(Reader *reader, const Field *field, const Json *json, void *value)
{
    const Field object = node_object();
    NodeDraft *draft = value;
    TRY(begin_node(reader, json, draft));
    if (json->kind == JSON_STRING) {
        return reader_keep(reader, json->text, &draft->reference);
    }
    if (json->kind == JSON_NUMBER) {
        const size_t outer = strlen(reader->key);
        const Field *constant = NULL;
        TRY(table_enter(reader, object.table, draft, "value", json->where, &constant));
        reader_leave(reader, outer);
        return field_read(reader, constant, json, field_in(constant, draft));
    }
    if (json->kind == JSON_OBJECT && find_member(json, "type") == NULL) {
        return REFUSE(reader, json->where,
                      "needs a type, such as \"layered\"; a node replaces the whole of the one "
                      "before it, and only a dotted key in --set or an event changes a part");
    }
    return json->kind == JSON_OBJECT ? object_type.read(reader, &object, json, draft)
                                     : MISMATCH(reader, field, json);
}

/*
 * Copies a node's inputs or points before they change, because the state before an event shares
 * them.
 */
static Status copy_list_on_write(Reader *reader, List *list, size_t item_size)
{
    list->items = arena_copy(reader->kept, list->items, (size_t)list->count * item_size);
    return list->items != NULL ? TARSUS_OK : FAIL_MEMORY(reader->error);
}

static bool names_input(const char *key)
{
    const FieldTable *table = node_field.table;
    for (const Field *field = table->fields; field < table->fields + table->count; field++) {
        if (field->type == &input_type && same_word(key, field->name)) {
            return true;
        }
    }
    return false;
}

static Status set_node(Reader *reader, const Field *field, const char *key, const Json *json,
                       void *value)
{
    (void)field;
    NodeDraft *draft = value;
    if (draft->reference != NULL) {
        return REFUSE(reader, json->key_where, "is only a name; set terrain.nodes.%s.%s instead",
                      draft->reference, key);
    }
    char head[MAX_KEY_BYTES];
    const bool has_rest = key_split(key, head) != NULL;
    if (has_rest && same_word(head, "inputs")) {
        TRY(copy_list_on_write(reader, &draft->inputs, sizeof(NodeDraft)));
    } else if (!has_rest || !names_input(head)) {
        TRY(copy_list_on_write(reader, &draft->points, sizeof(CurvePoint)));
        draft->where = json->key_where;
    }
    const Field object = node_object();
    return object_type.set(reader, &object, key, json, value);
}

static void write_node(Buffer *out, const Field *field, const void *value)
{
    (void)field;
    const Field object = node_object();
    const NodeDraft *draft = value;
    if (draft->reference != NULL) {
        buffer_string(out, draft->reference);
    } else if (draft->node.type == NODE_CONST) {
        buffer_number(out, draft->node.value);
    } else {
        object_type.write(out, &object, value);
    }
}

static void describe_node(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, "a node: an object with a type, a number, or a name from terrain.nodes");
}

static void node_schema(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, "\"$ref\": \"#/$defs/node\"");
}

void node_definition(Buffer *out)
{
    const Field object = node_object();
    buffer_add(out, "{\"anyOf\": [{\"type\": [\"number\", \"string\"]}, ");
    field_schema(out, &object);
    buffer_add(out, "]}");
}

const FieldType node_type = {.read = read_node,
                             .set = set_node,
                             .write = write_node,
                             .describe = describe_node,
                             .schema = node_schema};

static Status read_input(Reader *reader, const Field *field, const Json *json, void *value)
{
    NodeDraft **input = value;
    *input = arena_zeroed(reader->kept, sizeof **input);
    return *input != NULL ? read_node(reader, field, json, *input) : FAIL_MEMORY(reader->error);
}

static Status set_input(Reader *reader, const Field *field, const char *key, const Json *json,
                        void *value)
{
    NodeDraft **input = value;
    if (*input == NULL) {
        return REFUSE(reader, json->key_where, "is not there yet; set it as a whole");
    }
    *input = arena_copy(reader->kept, *input, sizeof **input);
    return *input != NULL ? set_node(reader, field, key, json, *input) : FAIL_MEMORY(reader->error);
}

static void write_input(Buffer *out, const Field *field, const void *value)
{
    const NodeDraft *input = *(const NodeDraft *const *)value;
    if (input != NULL) {
        write_node(out, field, input);
    }
}

const FieldType input_type = {.read = read_input,
                              .set = set_input,
                              .write = write_input,
                              .describe = describe_node,
                              .schema = node_schema};

static void note_resolution(const Field *field, void *value)
{
    ((NodeDraft *)(void *)((char *)value - field->offset))->has_resolution = true;
}

static Field plain_resolution(const Field *field)
{
    Field plain = *field;
    plain.type = &resolution_type;
    return plain;
}

static Status read_resolution(Reader *reader, const Field *field, const Json *json, void *value)
{
    const Field plain = plain_resolution(field);
    note_resolution(field, value);
    return resolution_type.read(reader, &plain, json, value);
}

static Status set_resolution(Reader *reader, const Field *field, const char *key, const Json *json,
                             void *value)
{
    const Field plain = plain_resolution(field);
    note_resolution(field, value);
    return resolution_type.set(reader, &plain, key, json, value);
}

static void write_resolution(Buffer *out, const Field *field, const void *value)
{
    const Field plain = plain_resolution(field);
    resolution_type.write(out, &plain, value);
}

static void describe_resolution(Buffer *out, const Field *field)
{
    const Field plain = plain_resolution(field);
    resolution_type.describe(out, &plain);
}

static void resolution_schema(Buffer *out, const Field *field)
{
    const Field plain = plain_resolution(field);
    resolution_type.schema(out, &plain);
}

const FieldType node_resolution_type = {.read = read_resolution,
                                        .set = set_resolution,
                                        .write = write_resolution,
                                        .describe = describe_resolution,
                                        .schema = resolution_schema};

bool node_has_own_resolution(const void *draft)
{
    const NodeDraft *node = draft;
    return node->has_resolution
        || !(node_types[node->node.type].is_mask || node->node.type == NODE_RIVERS);
}

NamedNode *nodes_find(const List *nodes, const char *name)
{
    NamedNode *named = nodes->items;
    for (int i = 0; named != NULL && i < nodes->count; i++) {
        if (strcmp(named[i].name, name) == 0) {
            return &named[i];
        }
    }
    return NULL;
}

Status refuse_unknown_node(Reader *reader, const List *nodes, const char *name,
                           SourceLocation where)
{
    Suggestion suggestion = {.typed = name};
    for (int i = 0; i < nodes->count; i++) {
        suggestion_consider(&suggestion, ((const NamedNode *)nodes->items)[i].name);
    }
    if (suggestion.best != NULL) {
        return REFUSE(reader, where, "terrain.nodes has no \"%s\"; did you mean %s?", name,
                      suggestion.best);
    }
    Buffer names = {0};
    for (int i = 0; i < nodes->count; i++) {
        buffer_or(&names, i, nodes->count);
        buffer_add(&names, "%s", ((const NamedNode *)nodes->items)[i].name);
    }
    reader_error(reader, where, "terrain.nodes has no \"%s\"; add it there%s%s", name,
                 nodes->count > 0 ? ", or use " : "", buffer_text(&names));
    buffer_free(&names);
    return TARSUS_ERROR_INPUT;
}

/* Finds the named node, or adds it, and appends its name to the reader's key. */
static Status enter_named(Reader *reader, List *nodes, const char *name, SourceLocation where,
                          NamedNode **named)
{
    reader_enter(reader, name);
    *named = nodes_find(nodes, name);
    if (*named != NULL) {
        return TARSUS_OK;
    }
    if (name[0] == '\0' || strchr(name, '.') != NULL || strlen(name) > MAX_NAME_BYTES) {
        return REFUSE(reader, where, "a node's name must have 1 to %d bytes and no dot",
                      MAX_NAME_BYTES);
    }
    if (nodes->count == MAX_NAMED_NODES) {
        return REFUSE(reader, where, "a scene may name at most %d nodes", MAX_NAMED_NODES);
    }
    if (nodes->items == NULL) {
        nodes->items = arena_zeroed(reader->kept, MAX_NAMED_NODES * sizeof(NamedNode));
        if (nodes->items == NULL) {
            return FAIL_MEMORY(reader->error);
        }
    }
    *named = (NamedNode *)nodes->items + nodes->count++;
    return reader_keep(reader, name, &(*named)->name);
}

static Status read_nodes(Reader *reader, const Field *field, const Json *json, void *value)
{
    if (json->kind != JSON_OBJECT) {
        return MISMATCH(reader, field, json);
    }
    const size_t outer = strlen(reader->key);
    for (const Json *member = json->first; member != NULL; member = member->next) {
        NamedNode *named = NULL;
        TRY(enter_named(reader, value, member->key, member->key_where, &named));
        for (const Json *earlier = json->first; earlier != member; earlier = earlier->next) {
            if (strcmp(earlier->key, member->key) == 0) {
                return refuse_repeat(reader, member, earlier);
            }
        }
        TRY(field_read(reader, field->item, member, &named->draft));
        reader_leave(reader, outer);
    }
    return TARSUS_OK;
}

static Status set_nodes(Reader *reader, const Field *field, const char *key, const Json *json,
                        void *value)
{
    char name[MAX_KEY_BYTES];
    const char *rest = key_split(key, name);
    if (rest != NULL && nodes_find(value, name) == NULL) {
        reader_enter(reader, key);
        return refuse_unknown_node(reader, value, name, json->key_where);
    }
    NamedNode *named = NULL;
    TRY(enter_named(reader, value, name, json->key_where, &named));
    return field_set(reader, field->item, rest, json, &named->draft);
}

static void write_nodes(Buffer *out, const Field *field, const void *value)
{
    const List *nodes = value;
    const NamedNode *named = nodes->items;
    buffer_add(out, "{");
    for (int i = 0; i < nodes->count; i++) {
        field_write_member(out, named[i].name, field->item, &named[i].draft);
    }
    buffer_add(out, "}");
}

static void describe_nodes(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, "an object of up to %d nodes", MAX_NAMED_NODES);
}

static void nodes_schema(Buffer *out, const Field *field)
{
    buffer_add(out, "\"type\": \"object\", \"maxProperties\": %d, ", MAX_NAMED_NODES);
    buffer_add(out, "\"propertyNames\": {\"pattern\": \"^[^.]+$\"}, \"additionalProperties\": ");
    field_schema(out, field->item);
}

const FieldType nodes_type = {.read = read_nodes,
                              .set = set_nodes,
                              .write = write_nodes,
                              .describe = describe_nodes,
                              .schema = nodes_schema};
