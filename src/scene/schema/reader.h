/* The state of reading a scene: the key at hand, and where each key was last set. */
#ifndef SCENE_SCHEMA_READER_H
#define SCENE_SCHEMA_READER_H

#include "formats/json/json.h"

enum { MAX_KEY_BYTES = 512 };

typedef struct KeyOrigin {
    const struct KeyOrigin *older;
    const char *key; /* Without the prefix of an event. */
    SourceLocation where;
} KeyOrigin;

typedef struct {
    Arena *kept;    /* Lasts as long as the scene. */
    Arena *scratch; /* Lasts while it loads. */
    Error *error;
    const char *file; /* For a fault in keys that nothing sets. */

    char key[MAX_KEY_BYTES];      /* Dotted, in the table's spelling. */
    size_t prefix;                /* The length of "events.N.set." in `key`, inside an event. */
    char last_set[MAX_KEY_BYTES]; /* `key`, where the latest dotted key ended. */

    const KeyOrigin *origins; /* Newest first. */
    int origins_paused;       /* Above 0 in defaults and inside list items, which leave no marks. */

    SourceLocation decimal_comma; /* The first list that may hold a decimal comma. With none, it has
                                     no file. */

    struct SceneInputs *inputs;
    const struct ImageFile *images;     /* Those read so far. */
    const struct NodeDraft *blank_node; /* With only the defaults, once they have been read. */
    int written_nodes;
    int graph_nodes; /* In all the graphs made so far. */
} Reader;

/* These add a part to the key, and give the length to go back to. */
size_t reader_enter(Reader *reader, const char *part);
size_t reader_enter_item(Reader *reader, int index);
void reader_leave(Reader *reader, size_t length);

Status reader_record_origin(Reader *reader, SourceLocation where);

/* A copy that lasts as long as the scene. */
Status reader_keep(Reader *reader, const char *text, const char **copy);

/* Sets "FILE:LINE:COLUMN: key: " and then the message. */
__attribute__((format(printf, 3, 4))) void reader_error(Reader *reader, SourceLocation where,
                                                        const char *format, ...);

#define REFUSE(reader, where, ...)                                                                 \
    (reader_error(reader, where, __VA_ARGS__), (Status)TARSUS_ERROR_INPUT)

/* Enters whichever of `keys` was set last, and gives where. The list ends with NULL. */
SourceLocation reader_blame(Reader *reader, const char *const keys[]);

/* Refuses a state that breaks a rule over `keys`, which is KEYS("a", "b", ...). */
#define BLAME(reader, keys, ...) REFUSE(reader, reader_blame(reader, keys), __VA_ARGS__)
#define KEYS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Where `key` was last set, or failing that what holds it, or failing that just `file`. */
SourceLocation key_origin_find(const KeyOrigin *origins, const char *key, const char *file);

/* The same for the key at hand. It searches every mark, so ask only for a message. */
SourceLocation reader_where(const Reader *reader);

/* Whether `key` is `whole` or a part of it. */
bool key_is_within(const char *key, const char *whole);

/* Copies what is before the first dot of `key`. Gives what is after it, or NULL with no dot. */
const char *key_split(const char *key, char head[MAX_KEY_BYTES]);

/* The list index that `part` spells, or −1. */
int key_index(const char *part);

#endif
