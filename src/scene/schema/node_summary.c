#include "scene/schema/node_summary.h"

#include "base/c_locale.h"
#include "scene/schema/file_name.h"

#include <stdio.h>
#include <string.h>

_Static_assert(offsetof(NodeDraft, node) == 0, "a field's offset is then also that in a Node");

enum { MAX_LISTED_POINTS = 12 };

/* Adds a row for each of a curve's points, up to MAX_LISTED_POINTS. */
static void add_points(NodeKeys *keys, const Field *field, const Node *node)
{
    for (int i = 0; i < node->point_count && i < MAX_LISTED_POINTS; i++) {
        NodeKey *key = &keys->at[keys->count++];
        *key = (NodeKey){.name = i == 0 ? field->name : ""};
        if (i + 1 == MAX_LISTED_POINTS && node->point_count > MAX_LISTED_POINTS) {
            snprintf(key->value, sizeof key->value, "and %d more", node->point_count - i);
        } else {
            snprintf(key->value, sizeof key->value, "[%s, %s]",
                     number_text(node->points[i].in).text, number_text(node->points[i].out).text);
        }
    }
}

/* Writes nothing for a key that has no value, or whose value is another node. */
static void write_value(Buffer *out, const Field *field, const Node *node)
{
    if (field->offset == offsetof(NodeDraft, file)) {
        buffer_add(out, "%s", node->file + folder_length(node->file));
    } else if (field->offset < sizeof *node) {
        const void *value = (const char *)node + field->offset;
        if (field->type == &keyword_type) {
            buffer_add(out, "%s", field->keywords(*(const int *)value));
        } else if (field->type != &number_type || isfinite(*(const double *)value)) {
            field->type->write(out, field, value);
        }
    }
}

/* A keyword's default is stored in quotes, which the comparison skips. */
static bool is_default(const Field *field, const char *value)
{
    if (field->initial == NULL) {
        return false;
    }
    const char *initial = field->initial + (field->initial[0] == '"');
    const size_t length = strcspn(initial, "\"");
    return strlen(value) == length && strncmp(value, initial, length) == 0;
}

static Status add_key(NodeKeys *keys, const Field *field, const Node *node, Error *error)
{
    if (field->offset == offsetof(NodeDraft, points)) {
        add_points(keys, field, node);
        return TARSUS_OK;
    }
    Buffer value = {0};
    write_value(&value, field, node);
    if (value.length > 0 && keys->count < MAX_NODE_KEYS) {
        NodeKey *key = &keys->at[keys->count++];
        key->name = field->name;
        snprintf(key->value, sizeof key->value, "%s", buffer_text(&value));
        key->is_default = is_default(field, key->value);
    }
    const bool failed = value.failed;
    buffer_free(&value);
    return failed ? FAIL_MEMORY(error) : TARSUS_OK;
}

static bool has_key(const Node *node, const Field *field)
{
    const bool is_for_worley = field->offset == offsetof(Node, generator.output)
        || field->offset == offsetof(Node, generator.jitter);
    return (field->only & ONLY(node->type)) != 0
        && (!is_for_worley || node->generator.noise == TARSUS_NOISE_WORLEY);
}

Status node_keys(const Node *node, NodeKeys *keys, Error *error)
{
    const FieldTable *table = node_field.table;
    CLocale locale;
    Status status = c_locale_enter(&locale, error);
    keys->count = 0;
    for (size_t i = 0; i < table->count && status == TARSUS_OK; i++) {
        if (has_key(node, &table->fields[i])) {
            status = add_key(keys, &table->fields[i], node, error);
        }
    }
    c_locale_leave(&locale);
    return status;
}

const char *node_name(const Node *node)
{
    static const char prefix[] = "terrain.nodes.";
    if (strncmp(node->key, prefix, strlen(prefix)) != 0) {
        return NULL;
    }
    const char *name = node->key + strlen(prefix);
    return strchr(name, '.') == NULL ? name : NULL;
}
