#include "scene/schema/goal_keys.h"

#include "scene/schema/key_limits.h"

// clang-format off

static const Field drive[] = {
    {KEY(velocity, SceneDraft, drive_velocity), &velocity_type, "[0, 0]",
     {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "The speeds to the spider's own left and forwards, in units a second."},
    {KEY(turn, SceneDraft, drive_turn), &number_type, "0", {-MAX_KEY_ANGLE, MAX_KEY_ANGLE},
     "The rate of turning to the left, in degrees a second."},
};

static const Field wander[] = {
    {KEY(radius, SceneDraft, wander_radius), &number_type, NULL, {MIN_KEY_LENGTH, MAX_KEY_POSITION},
     "How far it may stray from where it begins to roam, in units.", .required = true},
};

// clang-format on

const FieldTable drive_table = {drive, COUNT_OF(drive), .has_variants = false};
const FieldTable wander_table = {wander, COUNT_OF(wander), .has_variants = false};

const char *goal_key(GoalKind kind)
{
    static const char *const keys[GOAL_KINDS] = {
        [GOAL_PATH] = "path", [GOAL_DRIVE] = "drive", [GOAL_WANDER] = "wander"};
    return keys[kind];
}

Status refuse_second_goal(Reader *reader, SourceLocation where, const char *other)
{
    return REFUSE(reader, where,
                  "cannot be given together with %s, as each replaces the other; keep one", other);
}

static GoalKind kind_of(const Field *field)
{
    return field->type == &path_type ? GOAL_PATH
        : field->type == &drive_type ? GOAL_DRIVE
                                     : GOAL_WANDER;
}

static const FieldType *plain_type(const Field *field)
{
    return field->type == &path_type ? &list_type : &object_type;
}

/* Makes the field's kind of goal the draft's, and gives the value for its plain type to read. */
static void *choose(const Field *field, SceneDraft *draft)
{
    if (draft->goal_kind != kind_of(field)) {
        draft->goal_kind = kind_of(field);
        draft->path.count = 0;
        draft->drive_velocity[0] = draft->drive_velocity[1] = draft->drive_turn = 0;
    }
    return field->type == &path_type ? (void *)&draft->path : draft;
}

static Status read_goal(Reader *reader, const Field *field, const Json *json, void *value)
{
    return plain_type(field)->read(reader, field, json, choose(field, value));
}

static Status set_goal(Reader *reader, const Field *field, const char *key, const Json *json,
                       void *value)
{
    return note_index(key) >= 0 && field->type != &path_type
        ? object_type.set(reader, field, key, json, value)
        : plain_type(field)->set(reader, field, key, json, choose(field, value));
}

static void write_goal(Buffer *out, const Field *field, const void *value)
{
    const SceneDraft *draft = value;
    if (draft->goal_kind == kind_of(field)) {
        plain_type(field)->write(out, field, field->type == &path_type ? &draft->path : value);
    }
}

static void describe_goal(Buffer *out, const Field *field)
{
    plain_type(field)->describe(out, field);
}

static void goal_schema(Buffer *out, const Field *field)
{
    plain_type(field)->schema(out, field);
}

const FieldType path_type = {read_goal, set_goal, write_goal, describe_goal, goal_schema, NULL};
const FieldType drive_type = {read_goal, set_goal, write_goal, describe_goal, goal_schema, NULL};
const FieldType wander_type = {read_goal, set_goal, write_goal, describe_goal, goal_schema, NULL};
