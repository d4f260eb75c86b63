/*
 * The state that is shared while a scene loads. The reader tracks the dotted key being read, such
 * as "obstacles.2.size", and records where each key was set, so that an error can name the file,
 * line, column and key.
 */
#ifndef SCENE_SCHEMA_READER_H
#define SCENE_SCHEMA_READER_H

#include "base/string_list.h"
#include "formats/json/json.h"

enum { MAX_KEY_BYTES = 512, MAX_WARNINGS = 100 };

/* Where a key was set. These form a linked list, newest first. */
typedef struct KeyOrigin {
    const struct KeyOrigin *older;
    const char *key; /* Without the prefix of an event. */
    SourceLocation where;
} KeyOrigin;

typedef struct {
    Arena *kept;    /* Lasts as long as the scene. */
    Arena *scratch; /* Lasts while it loads. */
    Error *error;
    const char *file; /* Named in errors about keys that the scene never sets. */

    char key[MAX_KEY_BYTES];      /* The current key, dotted, in its canonical spelling. */
    size_t prefix;                /* The length of "events.N.set." in `key`, inside an event. */
    char last_set[MAX_KEY_BYTES]; /* The full key that field_set() last assigned. */

    const KeyOrigin *origins; /* Newest first. */
    int origins_paused;       /* Above 0 in defaults and list items, which record no origins. */

    SourceLocation decimal_comma; /* The first list that seems to hold one. No file if none does. */

    int extended_version;       /* The latest version among the files that the scene extends. */
    const char *extended_file;  /* The first that has it, */
    SourceLocation extended_at; /* and where that is named. */

    StringList warnings; /* In `kept`. */

    bool is_live; /* For a setting made during a run, which may name only files already read. */
    struct SceneInputs *inputs;
    struct MeshFiles *meshes;
    struct ImageFile *images;           /* Those read so far. */
    const struct NodeDraft *blank_node; /* A node with the defaults, once cached. */
    int written_nodes;
    int graph_nodes; /* In all the graphs made so far. */
} Reader;

/*
 * reader_enter() and reader_enter_item() append a part to the current key. They return its previous
 * length, which reader_leave() takes to remove the part again.
 */
size_t reader_enter(Reader *reader, const char *part);
size_t reader_enter_item(Reader *reader, int index);
void reader_leave(Reader *reader, size_t length);

Status reader_record_origin(Reader *reader, SourceLocation where);

/* Copies `text` into memory that lasts as long as the scene. */
Status reader_keep(Reader *reader, const char *text, const char **copy);

/* Sets the error to "FILE:LINE:COLUMN: key: " followed by the message. */
__attribute__((format(printf, 3, 4))) void reader_error(Reader *reader, SourceLocation where,
                                                        const char *format, ...);

#define REFUSE(reader, where, ...)                                                                 \
    (reader_error(reader, where, __VA_ARGS__), (Status)TARSUS_ERROR_INPUT)

/*
 * Notes that the scene is valid but may not say what was meant. The warning is laid out as
 * reader_error() lays out an error. A repeat is dropped, as is any past MAX_WARNINGS. Fails only if
 * memory runs out.
 */
__attribute__((format(printf, 3, 4))) Status reader_warn(Reader *reader, SourceLocation where,
                                                         const char *format, ...);

/*
 * Appends whichever of `keys` was set last to the current key, and returns where it was set. `keys`
 * ends with NULL.
 */
SourceLocation reader_blame(Reader *reader, const char *const keys[]);

/*
 * Fails for a broken rule between several keys, given as KEYS("a", "b", ...). The error points at
 * the one that was set last.
 */
#define BLAME(reader, keys, ...) REFUSE(reader, reader_blame(reader, keys), __VA_ARGS__)
#define KEYS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Whether a file, a --set or an event so far has set `key`, or a part of it. */
bool reader_was_given(const Reader *reader, const char *key);

/* Where `key` was last set. Failing that, where its nearest parent was set, or else just `file`. */
SourceLocation key_origin_find(const KeyOrigin *origins, const char *key, const char *file);

/* key_origin_find() for the current key. It is a linear search, so use it only for an error. */
SourceLocation reader_where(const Reader *reader);

/* Whether `key` is `whole` or a part of it. */
bool key_is_within(const char *key, const char *whole);

/* Copies the part of `key` before its first dot. Returns the rest, or NULL if there is no dot. */
const char *key_split(const char *key, char head[MAX_KEY_BYTES]);

/* The list index that `part` spells, or −1. */
int key_index(const char *part);

#endif
