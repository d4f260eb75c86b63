/*
 * Parses JSON into a tree in which every value records its file, line and column, so that error
 * messages can point to it.
 */
#ifndef FORMATS_JSON_JSON_H
#define FORMATS_JSON_JSON_H

#include "base/arena.h"
#include "base/error.h"

enum { MAX_JSON_DEPTH = 200, MAX_JSON_VALUES = 3000000 };

typedef struct {
    const char *file;
    int line, column; /* From 1, in characters. Both are 0 outside a file, as in a setting. */
} SourceLocation;

typedef enum { JSON_NULL, JSON_BOOL, JSON_NUMBER, JSON_STRING, JSON_LIST, JSON_OBJECT } JsonKind;

typedef struct Json {
    JsonKind kind;
    int count;        /* Of items or members. */
    double number;    /* Never −0. A JSON_BOOL is 0 or 1. */
    const char *text; /* A string, or a setting's bare word of any kind. Otherwise NULL. */
    const char *key;  /* NULL unless this is a member. */
    SourceLocation where;
    SourceLocation key_where; /* The same as `where` unless this is a member. */
    struct Json *first, *next;
    /* Set only in the root: the first list spaced like [2, 1,5], which may hide a decimal comma. */
    const struct Json *ambiguous_list;
} Json;

/*
 * Also accepts comments and trailing commas. `start` is the location of the text's first character.
 * The caller must be in the C locale. A huge number becomes infinite, and repeated keys are all
 * kept.
 */
Status json_parse(const char *text, SourceLocation start, Arena *arena, Json **json, Error *error);

/* Sets "FILE:LINE:COLUMN: " and then the message, all on one line. */
__attribute__((format(printf, 3, 4))) void error_at(Error *error, SourceLocation where,
                                                    const char *format, ...);

#define FAIL_AT(error, where, ...) (error_at(error, where, __VA_ARGS__), (Status)TARSUS_ERROR_INPUT)

#endif
