/*
 * The table-driven description of the scene format. A Field describes one key: its name, type,
 * default, range, help and place in a struct. Its FieldType says how such a value is read from
 * JSON, changed by a dotted key, written back and documented. The tables of fields are in
 * scene_keys.c, spider_keys.c, surface_keys.c and plant_keys.c.
 */
#ifndef SCENE_SCHEMA_FIELD_H
#define SCENE_SCHEMA_FIELD_H

#include "base/buffer.h"
#include "scene/schema/draft.h"
#include "scene/schema/reader.h"

typedef struct Field Field;

/* The operations on one type of value. `value` points to the struct member that holds it. */
typedef struct {
    Status (*read)(Reader *reader, const Field *field, const Json *json, void *value);
    /* Reads into the part that the dotted `key` names. NULL for a type with no parts. */
    Status (*set)(Reader *reader, const Field *field, const char *key, const Json *json,
                  void *value);
    /*
     * Writes JSON that reads back exactly. If this is NULL or writes nothing, the key is left out.
     */
    void (*write)(Buffer *out, const Field *field, const void *value);
    /*
     * These state the allowed values: `describe` in words that can follow "must be", and `schema`
     * as members of a JSON Schema.
     */
    void (*describe)(Buffer *out, const Field *field);
    void (*schema)(Buffer *out, const Field *field);
    const struct VectorLayout *layout;
} FieldType;

typedef struct {
    const Field *fields;
    size_t count;
    /*
     * If true, the object is a tagged union: its first field is a keyword, such as `type`, that
     * decides which of the other fields apply.
     */
    bool has_variants;
    /* The tag may come from an extended scene, so the schema assumes no default. */
    bool is_section;
} FieldTable;

enum { MAX_TABLE_FIELDS = 80 };

/* Both ends are allowed. */
typedef struct {
    double low, high;
} FieldRange;

/* Returns the keyword for an enum value, or NULL just past the last. */
typedef const char *Keywords(int index);

/* The powers of length and time in a key's unit: 1 and −1 for a speed. */
typedef struct {
    int length, time;
} Dimension;

struct Field {
    const char *name;
    size_t offset;
    const FieldType *type;
    const char *initial; /* The default, as JSON. Without one the member starts zeroed. */
    FieldRange range;    /* Of a number, of each number in a vector, or of a list's length. */
    const char *help;

    const char *alias;
    const char *advice; /* Ends the error for a value that is not allowed. */
    bool required;
    bool timed;              /* An event may change it. */
    uint64_t only;           /* A bit for each variant that has it; 0 for all. */
    Keywords *keywords;      /* Of a keyword. */
    const FieldTable *table; /* Of an object or a node. */
    const Field *item;       /* Of a list, or of the named nodes. */
    size_t item_size;
    const Metric *metric; /* Of an entry of `expect`. */

    /* Whether the other keys of `object` leave this one a use. If not, it is not written. */
    bool (*is_used)(const void *object);

    int since; /* In an earlier version of the scene it must keep its default. */

    /* For the keys of `spider`. */
    const char *initial_2; /* The default in version 2, if that is not `initial`. */
    Dimension dimension;   /* How the default follows the size and the tempo in version 2. */
    bool is_build;         /* `scale` multiplies it, or those of its parts that say so. */
};

/* For the files that hold the tables. */
#define TABLE(rows, ...)                                                                           \
    _Static_assert(COUNT_OF(rows) <= MAX_TABLE_FIELDS, "read_object counts on it");                \
    static const FieldTable rows##_table = {rows, COUNT_OF(rows), __VA_ARGS__}

#define KEY(key, owner, member) .name = #key, .offset = offsetof(owner, member)
#define ONLY(variant) (UINT64_C(1) << (variant))

/* scene_keys.c */
extern const Field scene_field;
extern const Field node_field;

/* type_scalar.c */
extern const FieldType number_type;  /* double */
extern const FieldType count_type;   /* int */
extern const FieldType pixels_type;  /* double: a whole number, or NaN if it is not given. */
extern const FieldType seed_type;    /* uint32_t */
extern const FieldType version_type; /* int */
extern const FieldType flag_type;    /* bool */
extern const FieldType opt_in_type;  /* bool, which is written only if it is true. */
extern const FieldType text_type;    /* const char * */
extern const FieldType keyword_type; /* An enum. */
extern const FieldType heading_type; /* In a SpiderDef. */

/* These accept null, meaning "choose automatically", and store it as 0. */
extern const FieldType automatic_number_type; /* double */
extern const FieldType automatic_count_type;  /* int */

extern const FieldType optional_number_type; /* double, which is NaN for null. */

/* type_vector.c */
extern const FieldType vec3_type;         /* Vec3 */
extern const FieldType shift_type;        /* Vec3, whose y may be left out. */
extern const FieldType factor_type;       /* Vec3, whose y may be left out for 1. */
extern const FieldType scale_type;        /* Vec3 */
extern const FieldType pair_type;         /* double[2] */
extern const FieldType ground_point_type; /* double[2] */
extern const FieldType velocity_type;     /* double[2] */
extern const FieldType place_type;        /* Place */
extern const FieldType extent_type;       /* double[2] */
extern const FieldType resolution_type;   /* int[2] */
extern const FieldType bones_type;        /* Bones */
extern const FieldType body_box_type;     /* In a SpiderDef. */

/* type_object.c */
extern const FieldType object_type; /* The struct that its table's offsets are in. */

extern const FieldType motion_type; /* Motion */

/* type_list.c */
extern const FieldType list_type;      /* List */
extern const FieldType abilities_type; /* Abilities */

/* type_gait.c */
extern const FieldType gait_type; /* GaitDef */

/* Each of these is defined beside the code that uses its value. */
extern const FieldType node_type;            /* NodeDraft */
extern const FieldType input_type;           /* NodeDraft *, which may be NULL. */
extern const FieldType node_resolution_type; /* In a NodeDraft. */
extern const FieldType file_type;            /* FileName */
extern const FieldType nodes_type;           /* List of NamedNode */
extern const FieldType changes_type;         /* Changes */
extern const FieldType calls_type;           /* CallList */
extern const FieldType expect_type;          /* Expectation[SUMMARY_METRIC_COUNT] */
extern const FieldType extends_type;         /* Stores no value. */

static inline void *field_in(const Field *field, void *object)
{
    return (char *)object + field->offset;
}

static inline bool field_is_used(const Field *field, const void *object)
{
    return field->is_used == NULL || field->is_used(object);
}

/* Sets a zeroed value, and any members that it has, to their defaults. */
Status field_initialise(Reader *reader, const Field *field, void *value);

/*
 * field_read() reads the whole value. field_set() reads the part that the dotted `key` names, or
 * the whole if `key` is NULL. Call reader_enter() for the field first.
 */
Status field_read(Reader *reader, const Field *field, const Json *json, void *value);
Status field_set(Reader *reader, const Field *field, const char *key, const Json *json,
                 void *value);

/* Reports an error that says what the field allows, and what `json` is instead. */
void field_error(Reader *reader, const Field *field, const Json *json);
#define MISMATCH(reader, field, json) (field_error(reader, field, json), (Status)TARSUS_ERROR_INPUT)

/* Writes "key": value into the JSON object that is open in `out`, unless the value is unset. */
void field_write_member(Buffer *out, const char *key, const Field *field, const void *value);

/* Writes the field's complete JSON Schema, with its help and its default. */
void field_schema(Buffer *out, const Field *field);

/*
 * Notes are the keys `name`, `comment` and `$schema`, which any object may hold. note_index()
 * returns 0, 1 or 2 for those, and −1 for any other key.
 */
int note_index(const char *key);
Status note_check(Reader *reader, const Json *member);
void notes_schema(Buffer *out, const FieldTable *table);
enum { NOTE_COUNT = 3 };

/*
 * Finds the field that `key` names and appends it to the reader's key. Fails if it is unknown, or
 * belongs to another variant than `object` has. A NULL `object` allows any variant.
 */
Status table_enter(Reader *reader, const FieldTable *table, const void *object, const char *key,
                   SourceLocation where, const Field **field);

/* The first member of `object` named `key`, ignoring case and underscores, or NULL. */
const Json *find_member(const Json *object, const char *key);

/* Reports that `member`, the reader's current key, is a duplicate of `first`. */
Status refuse_repeat(Reader *reader, const Json *member, const Json *first);

void describe_object(Buffer *out, const Field *field);

/* The variants that have `field`, as "a, b or c". */
void describe_variants(Buffer *out, const FieldTable *table, const Field *field);

/*
 * Parses the first part of `key` as an index into a list of `count` items, and appends it to the
 * reader's key. `rest` gets the remainder, or NULL. With `may_append`, the index may equal `count`.
 */
Status enter_index(Reader *reader, const char *key, SourceLocation where, int count,
                   bool may_append, int *index, const char **rest);

#endif
