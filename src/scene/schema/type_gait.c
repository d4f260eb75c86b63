/* The value of spider.gait: a gait's name, or a duty factor and a phase for each leg. */
#include "base/spelling.h"
#include "scene/schema/field.h"
#include "walker/pose.h"

#include <string.h>

static const char *gait_name(int index)
{
    static const char *const names[] = {[GAIT_ALTERNATE] = "alternate",
                                        [GAIT_NATURAL] = "natural",
                                        [GAIT_WAVE] = "wave",
                                        [GAIT_RIPPLE] = "ripple",
                                        NULL};
    return names[index];
}

static const Field name_field = {.type = &keyword_type, .keywords = gait_name};
static const Field phase_field = {.type = &number_type, .range = {0, 1}};

/* The slot of the leg that `name` stands for, or −1. */
static int slot_named(const char *name)
{
    for (int slot = 0; slot < MAX_SLOTS; slot++) {
        if (same_word(name, leg_name(slot))) {
            return slot;
        }
    }
    return -1;
}

static Status set_phase(Reader *reader, const Field *field, const char *key, const Json *json,
                        void *value)
{
    (void)field;
    GaitDef *gait = value;
    const int slot = slot_named(key);
    if (slot < 0) {
        return REFUSE(reader, json->key_where,
                      "\"%.20s\" is not a leg; legs are named L1, R1, L2 and so on, by side and "
                      "from the front",
                      key);
    }
    reader_enter(reader, leg_name(slot));
    gait->has_phase[slot] = true;
    return field_set(reader, &phase_field, NULL, json, &gait->phases[slot]);
}

static Status read_phases(Reader *reader, const Field *field, const Json *json, void *value)
{
    GaitDef *gait = value;
    if (json->kind != JSON_OBJECT) {
        return MISMATCH(reader, field, json);
    }
    memset(gait->has_phase, 0, sizeof gait->has_phase);
    const size_t outer = strlen(reader->key);
    for (const Json *member = json->first; member != NULL; member = member->next) {
        const Json *first = find_member(json, member->key);
        if (first != member) {
            reader_enter(reader, member->key);
            return refuse_repeat(reader, member, first);
        }
        TRY(set_phase(reader, field, member->key, member, gait));
        reader_leave(reader, outer);
    }
    return TARSUS_OK;
}

static void write_phases(Buffer *out, const Field *field, const void *value)
{
    (void)field;
    const GaitDef *gait = value;
    buffer_add(out, "{");
    for (int slot = 0; slot < MAX_SLOTS; slot++) {
        if (gait->has_phase[slot]) {
            field_write_member(out, leg_name(slot), &phase_field, &gait->phases[slot]);
        }
    }
    buffer_add(out, "}");
}

static void describe_phases(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, "an object with a number from 0 to 1 for each leg, by its name");
}

static void phases_schema(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, "\"type\": \"object\", \"additionalProperties\": ");
    field_schema(out, &phase_field);
}

static const FieldType phases_type = {.read = read_phases,
                                      .set = set_phase,
                                      .write = write_phases,
                                      .describe = describe_phases,
                                      .schema = phases_schema};

// clang-format off

static const Field custom[] = {
    {KEY(duty, GaitDef, duty), &number_type, NULL, {0.3, 0.95},
     "The share of a cycle for which a foot is on the ground.", .required = true},
    {.name = "phases", .type = &phases_type,
     .help = "The share of a cycle at which each leg lifts.", .required = true},
};
TABLE(custom, .has_variants = false);

// clang-format on

static const Field custom_field = {.type = &object_type, .table = &custom_table};

static Status read_gait(Reader *reader, const Field *field, const Json *json, void *value)
{
    GaitDef *gait = value;
    *gait = (GaitDef){.kind = GAIT_CUSTOM};
    if (json->kind == JSON_OBJECT) {
        return object_type.read(reader, &custom_field, json, gait);
    }
    for (int kind = 0; json->kind == JSON_STRING && gait_name(kind) != NULL; kind++) {
        if (same_word(json->text, gait_name(kind))) {
            gait->kind = (GaitKind)kind;
            return TARSUS_OK;
        }
    }
    return MISMATCH(reader, field, json);
}

static Status set_gait(Reader *reader, const Field *field, const char *key, const Json *json,
                       void *value)
{
    (void)field;
    if (((const GaitDef *)value)->kind != GAIT_CUSTOM) {
        return REFUSE(
            reader, json->key_where,
            "is a name, which has no part .%s; first set it to an object with duty and phases",
            key);
    }
    return object_type.set(reader, &custom_field, key, json, value);
}

static void write_gait(Buffer *out, const Field *field, const void *value)
{
    (void)field;
    const GaitDef *gait = value;
    if (gait->kind == GAIT_CUSTOM) {
        object_type.write(out, &custom_field, gait);
    } else {
        buffer_string(out, gait_name((int)gait->kind));
    }
}

static void describe_gait(Buffer *out, const Field *field)
{
    (void)field;
    keyword_type.describe(out, &name_field);
    buffer_add(out, ", or an object with duty and phases");
}

static void gait_schema(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, "\"anyOf\": [{");
    keyword_type.schema(out, &name_field);
    buffer_add(out, "}, {");
    object_type.schema(out, &custom_field);
    buffer_add(out, "}]");
}

const FieldType gait_type = {.read = read_gait,
                             .set = set_gait,
                             .write = write_gait,
                             .describe = describe_gait,
                             .schema = gait_schema};
