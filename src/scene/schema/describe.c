/*
 * Generates the JSON Schema of a scene, and the Markdown tables of keys in docs/scenes.md, from the
 * tables of fields.
 */
#include "base/c_locale.h"
#include "scene/schema/expect.h"
#include "scene/schema/nodes.h"

#include <stdio.h>

static void write_definitions(Buffer *out)
{
    buffer_add(out, "{\"node\": ");
    node_definition(out);
    buffer_key(out, "bounds");
    bounds_definition(out);
    buffer_key(out, "axes");
    buffer_add(out, "{\"type\": \"object\", \"additionalProperties\": false, \"properties\": {");
    for (const char *axis = "xyz"; *axis != '\0'; axis++) {
        buffer_item(out);
        buffer_add(out, "\"%c\": {\"type\": \"number\"}", *axis);
    }
    notes_schema(out, NULL);
    buffer_add(out, "}}, \"text\": {\"type\": \"string\"}, ");
    buffer_add(out, "\"lines\": {\"type\": [\"string\", \"array\"], ");
    buffer_add(out, "\"items\": {\"type\": \"string\"}}}");
}

static void write_schema(Buffer *out)
{
    buffer_add(out, "{\"$schema\": \"https://json-schema.org/draft/2020-12/schema\", ");
    buffer_add(out, "\"title\": \"Tarsus scene\", ");
    object_type.schema(out, &scene_field);
    buffer_key(out, "$defs");
    write_definitions(out);
    buffer_add(out, "}");
}

/* Such as " × k / τ" for a speed. */
static void write_dimension(Buffer *out, Dimension dimension)
{
    buffer_add(out, "%s", dimension.length != 0 ? " × k" : "");
    if (dimension.time != 0) {
        buffer_add(out, " %s τ%s", dimension.time > 0 ? "×" : "/", dimension.time == -2 ? "²" : "");
    }
}

static void write_default(Buffer *out, const Field *field)
{
    if (field->initial != NULL) {
        buffer_add(out, "`%s`", field->initial);
        if (field->initial_2 != NULL) {
            buffer_add(out, "; in version 2, `%s`", field->initial_2);
        }
        write_dimension(out, field->dimension);
        buffer_add(out, " ");
    }
}

static void write_row(Buffer *out, const FieldTable *table, const Field *field)
{
    buffer_add(out, "| `%s` | ", field->name);
    write_default(out, field);
    buffer_add(out, "%s| %s", field->required ? "required " : "", field->help);
    if (field->alias != NULL) {
        buffer_add(out, " Also `%s`.", field->alias);
    }
    if (field->since != 0) {
        buffer_add(out, " Needs version %d.", field->since);
    }
    if (field->only != 0) {
        buffer_add(out, " For ");
        describe_variants(out, table, field);
        buffer_add(out, ".");
    }
    buffer_add(out, " | ");
    field->type->describe(out, field);
    buffer_add(out, " |\n");
}

/* The rows, under the heading that has just been written. */
static void write_table(Buffer *out, const FieldTable *table)
{
    buffer_add(out, "\n| Key | Default | Meaning | Allowed |\n|---|---|---|---|\n");
    for (size_t i = 0; i < table->count; i++) {
        write_row(out, table, &table->fields[i]);
    }
    buffer_add(out, "\n");
}

static void write_item_tables(Buffer *out, const char *section, const FieldTable *table)
{
    for (const Field *field = table->fields; field < table->fields + table->count; field++) {
        const FieldTable *item_table = field->item != NULL ? field->item->table : NULL;
        if (item_table != NULL && field->type == &list_type) {
            buffer_add(out, "### Each of `%s.%s`\n", section, field->name);
            write_table(out, item_table);
            char items[MAX_KEY_BYTES];
            snprintf(items, sizeof items, "%s.%s.N", section, field->name);
            write_item_tables(out, items, item_table);
        } else if (item_table != NULL && field->item->type == &object_type) {
            buffer_add(out, "### Each of `%s.%s`\n", section, field->name);
            write_table(out, item_table);
        } else if (field->type == &motion_type) {
            buffer_add(out, "### The `%s` of one of `%s`\n", field->name, section);
            write_table(out, field->table);
        }
    }
}

static void write_reference(Buffer *out)
{
    const FieldTable *top = scene_field.table;
    buffer_add(out, "### Top level\n");
    write_table(out, top);
    for (const Field *field = top->fields; field < top->fields + top->count; field++) {
        Field expectations[SUMMARY_METRIC_COUNT];
        const FieldTable expect = expect_table(expectations);
        const FieldTable *table = field->type == &expect_type ? &expect
            : field->item != NULL                             ? field->item->table
                                                              : field->table;
        if (table != NULL) {
            buffer_add(out, "### %s`%s`\n", field->item != NULL ? "Each of " : "", field->name);
            write_table(out, table);
            write_item_tables(out, field->name, table);
        }
    }
    buffer_add(out, "### A terrain node\n");
    write_table(out, node_field.table);
}

static Buffer written_by(void (*write)(Buffer *out))
{
    CLocale locale;
    Buffer out = {.failed = c_locale_enter(&locale, NULL) != TARSUS_OK};
    write(&out);
    c_locale_leave(&locale);
    return out;
}

Status scene_schema(char **text, Error *error)
{
    Buffer out = written_by(write_schema);
    return buffer_take_json(&out, text, error);
}

Status scene_reference(char **text, Error *error)
{
    Buffer out = written_by(write_reference);
    return buffer_take(&out, text, error);
}
