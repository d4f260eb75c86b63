/*
 * A field is one key of a scene, and its type says how that is read, set, written and described.
 * The fields themselves are in fields.c.
 */
#ifndef SCENE_SCHEMA_FIELD_H
#define SCENE_SCHEMA_FIELD_H

#include "base/buffer.h"
#include "scene/schema/draft.h"
#include "scene/schema/reader.h"

typedef struct Field Field;

/* In each of these, `value` is the field's own member of a struct. */
typedef struct {
    Status (*read)(Reader *reader, const Field *field, const Json *json, void *value);
    /* Reads into the part that the dotted `key` names. NULL for a type with no parts. */
    Status (*set)(Reader *reader, const Field *field, const char *key, const Json *json,
                  void *value);
    /* As JSON that reads back exactly. Writing nothing, or being NULL, leaves the key out. */
    void (*write)(Buffer *out, const Field *field, const void *value);
    /* What is allowed: in words that can follow "must be", and as members of a JSON Schema. */
    void (*describe)(Buffer *out, const Field *field);
    void (*schema)(Buffer *out, const Field *field);
    const struct VectorLayout *layout;
} FieldType;

typedef struct {
    const Field *fields;
    size_t count;
    /* The first field is then a keyword, which decides which of the others apply. */
    bool has_variants;
    bool is_section; /* With variants: it merges with what a scene extends, which may give that. */
} FieldTable;

enum { MAX_TABLE_FIELDS = 60 };

/* Both ends are allowed. */
typedef struct {
    double low, high;
} FieldRange;

/* Gives the keywords in turn, and then NULL. */
typedef const char *Keywords(int index);

struct Field {
    const char *name;
    size_t offset;
    const FieldType *type;
    const char *initial; /* The default, as JSON. Without one the member starts zeroed. */
    FieldRange range;    /* Of a number, of each number in a vector, or of a list's length. */
    const char *help;

    const char *alias;
    bool required;
    bool timed;              /* An event may change it. */
    unsigned only;           /* A bit for each variant that has it; 0 for all. */
    Keywords *keywords;      /* Of a keyword. */
    const FieldTable *table; /* Of an object or a node. */
    const Field *item;       /* Of a list, or of the named nodes. */
    size_t item_size;
    const Metric *metric; /* Of an entry of `expect`. */
};

/* For the files that hold the tables. */
#define TABLE(rows, ...)                                                                           \
    _Static_assert(COUNT_OF(rows) <= MAX_TABLE_FIELDS, "read_object counts on it");                \
    static const FieldTable rows##_table = {rows, COUNT_OF(rows), __VA_ARGS__}

#define KEY(key, owner, member) .name = #key, .offset = offsetof(owner, member)
#define ONLY(variant) (1U << (variant))

/* fields.c */
extern const Field scene_field;
extern const Field node_field;

/* type_scalar.c */
extern const FieldType number_type;  /* double */
extern const FieldType count_type;   /* int */
extern const FieldType pixels_type;  /* double: a whole number, or NaN if it is not given. */
extern const FieldType seed_type;    /* uint32_t */
extern const FieldType version_type; /* int */
extern const FieldType flag_type;    /* bool */
extern const FieldType text_type;    /* const char * */
extern const FieldType keyword_type; /* An enum. */
extern const FieldType heading_type; /* In a SpiderDef. */

/* These may be null, which is kept as 0. */
extern const FieldType automatic_number_type; /* double */
extern const FieldType automatic_count_type;  /* int */

/* type_vector.c */
extern const FieldType vec3_type;       /* Vec3 */
extern const FieldType shift_type;      /* Vec3, whose y may be left out. */
extern const FieldType factor_type;     /* Vec3, whose y may be left out for 1. */
extern const FieldType scale_type;      /* Vec3 */
extern const FieldType pair_type;       /* double[2] */
extern const FieldType place_type;      /* Place */
extern const FieldType extent_type;     /* double[2] */
extern const FieldType resolution_type; /* int[2] */
extern const FieldType bones_type;      /* Bones */
extern const FieldType body_box_type;   /* In a SpiderDef. */

/* type_object.c */
extern const FieldType object_type; /* The struct that its table's offsets are in. */

extern const FieldType motion_type; /* Motion */

/* type_list.c */
extern const FieldType list_type;      /* List */
extern const FieldType abilities_type; /* Abilities */

/* Each of these is with the code that acts on it. */
extern const FieldType node_type;    /* NodeDraft */
extern const FieldType input_type;   /* NodeDraft *, which may be NULL. */
extern const FieldType file_type;    /* FileName */
extern const FieldType nodes_type;   /* List of NamedNode */
extern const FieldType changes_type; /* Changes */
extern const FieldType expect_type;  /* Wish[SUMMARY_METRIC_COUNT] */
extern const FieldType extends_type; /* Nothing. */

static inline void *field_in(const Field *field, void *object)
{
    return (char *)object + field->offset;
}

/* Gives the value its default, and those of its members. It must be zeroed. */
Status field_initialise(Reader *reader, const Field *field, void *value);

/* The reader must have entered the field's key for these. A NULL `key` sets the whole. */
Status field_read(Reader *reader, const Field *field, const Json *json, void *value);
Status field_set(Reader *reader, const Field *field, const char *key, const Json *json,
                 void *value);

/* Says what the field allows, and that `json` is not that. */
void field_error(Reader *reader, const Field *field, const Json *json);
#define MISMATCH(reader, field, json) (field_error(reader, field, json), (Status)TARSUS_ERROR_INPUT)

/* Writes a member of the open object, if the value is one to write. */
void field_write_member(Buffer *out, const char *key, const Field *field, const void *value);

/* A whole schema, with the help and the default. */
void field_schema(Buffer *out, const Field *field);

/* `name`, `comment` and `$schema`, which any object may hold. Gives 0, 1 or 2, or −1. */
int note_index(const char *key);
Status note_check(Reader *reader, const Json *member);
void notes_schema(Buffer *out, const FieldTable *table);
enum { NOTE_COUNT = 3 };

/* Enters the field that `key` names. With a NULL `object`, that may be of any variant. */
Status table_enter(Reader *reader, const FieldTable *table, const void *object, const char *key,
                   SourceLocation where, const Field **field);

/* The first member of `object` that spells `key`, or NULL. */
const Json *find_member(const Json *object, const char *key);

/* Refuses `member`, which the reader has entered, for naming what `first` did. */
Status refuse_repeat(Reader *reader, const Json *member, const Json *first);

void describe_object(Buffer *out, const Field *field);

/* The variants that have `field`, as "a, b or c". */
void describe_variants(Buffer *out, const FieldTable *table, const Field *field);

/* The index of the item that the first part of `key` names, which it enters. */
Status enter_index(Reader *reader, const char *key, SourceLocation where, int count,
                   bool may_append, int *index, const char **rest);

#endif
