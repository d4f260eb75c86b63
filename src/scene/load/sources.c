#include "scene/load/sources.h"

#include "base/text.h"
#include "io/read_error.h"
#include "io/text_file.h"
#include "scene/schema/file_name.h"
#include "scene/schema/goal_keys.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static bool is_file_name(const Json *json)
{
    return json->kind == JSON_STRING && json->text[0] != '\0';
}

/* apply_document reads the files, before any other key. This only checks their names. */
static Status read_extends(Reader *reader, const Field *field, const Json *json, void *value)
{
    (void)value;
    if (json->where.line == 0) {
        return REFUSE(reader, json->where, "works only in a file");
    }
    if (json->kind != JSON_LIST) {
        return is_file_name(json) ? TARSUS_OK : MISMATCH(reader, field, json);
    }
    for (const Json *item = json->first; item != NULL; item = item->next) {
        if (!is_file_name(item)) {
            return MISMATCH(reader, field, item);
        }
    }
    return TARSUS_OK;
}

static void describe_extends(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, "a file's name, or a list of them");
}

static void extends_schema(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, "\"$ref\": \"#/$defs/lines\"");
}

const FieldType extends_type = {
    .read = read_extends, .describe = describe_extends, .schema = extends_schema};

/* A scene being read, and the chain of those that led to it through `extends`. */
typedef struct SceneSource {
    const char *name;
    bool is_file;
    dev_t device;
    ino_t inode;
    const struct SceneSource *child;
    SourceLocation named_at; /* In the child. */
    int depth;
} SceneSource;

static Status apply_path(Reader *reader, SceneDraft *draft, const char *path,
                         const SceneSource *child, SourceLocation named_at);

static Status apply_parent(Reader *reader, SceneDraft *draft, const SceneSource *child,
                           const Json *name)
{
    if (child->depth == MAX_EXTENDS_DEPTH || reader->inputs->reads == MAX_SCENE_FILES) {
        return FAIL_AT(reader->error, name->where,
                       "extends: past the limit of %d files in a chain, or %d in all",
                       MAX_EXTENDS_DEPTH, MAX_SCENE_FILES);
    }
    const char *path = NULL;
    TRY(file_name_path(reader, name, &path));
    return apply_path(reader, draft, path, child, name->where);
}

/* Reads one key of the document apart from the others, if it is there. */
static Status read_apart(Reader *reader, SceneDraft *draft, const Json *document, const char *key,
                         const Json **member)
{
    *member = document->kind == JSON_OBJECT ? find_member(document, key) : NULL;
    if (*member != NULL) {
        TRY(field_set(reader, &scene_field, key, *member, draft));
        reader_leave(reader, 0);
    }
    return TARSUS_OK;
}

/*
 * A file may give only one of `path`, `drive` and `wander`. An empty path does not count, so the
 * one that does is read again, last.
 */
static Status read_only_goal(Reader *reader, SceneDraft *draft, const Json *document)
{
    const char *given = NULL;
    const Json *member = NULL;
    for (int kind = 0; kind < GOAL_KINDS; kind++) {
        const char *key = goal_key((GoalKind)kind);
        member = find_member(document, key);
        if (member == NULL || (member->kind == JSON_LIST && member->count == 0)) {
            continue;
        }
        if (given != NULL) {
            reader_enter(reader, key);
            return refuse_second_goal(reader, member->key_where, given);
        }
        given = key;
    }
    return given != NULL && strcmp(given, goal_key(draft->goal_kind)) != 0
        ? read_apart(reader, draft, document, given, &member)
        : TARSUS_OK;
}

static Status apply_document(Reader *reader, SceneDraft *draft, const SceneSource *source,
                             const Json *document)
{
    const Json *member = NULL;
    /* A newer version explains any key that is unknown here. */
    draft->version = 1;
    TRY(read_apart(reader, draft, document, "version", &member));
    const int version = draft->version;
    if (source->child != NULL && version > reader->extended_version) {
        reader->extended_version = version;
        reader->extended_file = source->name;
        reader->extended_at = source->named_at;
    }
    TRY(read_apart(reader, draft, document, "extends", &member));
    if (member != NULL && member->kind == JSON_STRING) {
        TRY(apply_parent(reader, draft, source, member));
    } else if (member != NULL) {
        for (const Json *name = member->first; name != NULL; name = name->next) {
            TRY(apply_parent(reader, draft, source, name));
        }
    }
    draft->version = version; /* It is never inherited. */
    TRY(field_read(reader, &scene_field, document, draft));
    return read_only_goal(reader, draft, document);
}

Status warn_of_later_version(Reader *reader, const SceneDraft *draft)
{
    return reader->extended_version <= draft->version
        ? TARSUS_OK
        : reader_warn(reader, reader->extended_at,
                      "extends: %s is version %d, but this scene is version %d and keeps that "
                      "version's defaults; set \"version\": %d to walk as that file does",
                      reader->extended_file, reader->extended_version, draft->version,
                      reader->extended_version);
}

static void note_decimal_comma(Reader *reader, const Json *root)
{
    if (root->ambiguous_list != NULL && reader->decimal_comma.file == NULL) {
        reader->decimal_comma = root->ambiguous_list->where;
    }
}

/* Frees `text`. */
static Status apply_decoded(Reader *reader, SceneDraft *draft, const SceneSource *source,
                            char *text)
{
    Json *document = NULL;
    const SourceLocation start = {source->name, 1, 1};
    const Status status = json_parse(text, start, reader->scratch, &document, reader->error);
    free(text);
    TRY(status);
    note_decimal_comma(reader, document);
    return apply_document(reader, draft, source, document);
}

void inputs_add(SceneInputs *inputs, const char *path)
{
    for (int i = 0; i < inputs->count; i++) {
        if (strcmp(inputs->paths[i], path) == 0) {
            return;
        }
    }
    inputs->paths[inputs->count++] = path;
}

/* Returns NULL and sets errno on failure. A folder is a failure. */
static FILE *open_source(SceneSource *source)
{
    struct stat info;
    if (stat(source->name, &info) != 0) {
        return NULL;
    }
    if (S_ISDIR(info.st_mode)) {
        errno = EISDIR;
        return NULL;
    }
    source->device = info.st_dev;
    source->inode = info.st_ino;
    return fopen(source->name, "rb");
}

static bool closes_cycle(const SceneSource *source)
{
    for (const SceneSource *other = source->child; other != NULL; other = other->child) {
        if (other->is_file && other->device == source->device && other->inode == source->inode) {
            return true;
        }
    }
    return false;
}

/*
 * Applies the file at `path`. `child` is the scene that extends it, and `named_at` is where it does
 * so. `child` is NULL for the top scene.
 */
static Status apply_path(Reader *reader, SceneDraft *draft, const char *path,
                         const SceneSource *child, SourceLocation named_at)
{
    Error *error = reader->error;
    SceneSource source = {path, .is_file = true, .child = child, .named_at = named_at};
    source.depth = child != NULL ? child->depth + 1 : 1;
    FILE *file = open_source(&source);
    if (file == NULL && errno == ENOMEM) {
        return FAIL_MEMORY(error);
    }
    if (file == NULL) {
        return child != NULL ? FAIL_AT(error, named_at, "extends: %s cannot be read: %s", path,
                                       open_error_text(path))
                             : FAIL_AT(error, named_at, "cannot be read: %s", strerror(errno));
    }
    char *text = NULL;
    const Status status = closes_cycle(&source)
        ? FAIL_AT(error, named_at, "extends: a cycle: %s leads back to this file", path)
        : text_read(path, file, &text, error);
    fclose(file);
    TRY(status);
    reader->inputs->reads++;
    inputs_add(reader->inputs, path);
    return apply_decoded(reader, draft, &source, text);
}

Status apply_file(Reader *reader, SceneDraft *draft)
{
    return apply_path(reader, draft, reader->file, NULL, (SourceLocation){.file = reader->file});
}

Status apply_standard_input(Reader *reader, SceneDraft *draft)
{
    char *text = NULL;
    TRY(text_read(reader->file, stdin, &text, reader->error));
    return apply_decoded(reader, draft, &(SceneSource){reader->file, .depth = 1}, text);
}

Status apply_text(Reader *reader, const char *bytes, size_t length, SceneDraft *draft)
{
    char *text = NULL;
    TRY(text_decode(reader->file, bytes, length, &text, reader->error));
    return apply_decoded(reader, draft, &(SceneSource){reader->file, .depth = 1}, text);
}

/*
 * Parses the value as JSON, or else as a string. An unquoted value keeps its text even if it parses
 * as a number, so that name=2024 is a valid name.
 */
static Status parse_setting_value(Reader *reader, const char *key, const char *text, Json **json)
{
    const SourceLocation where = {.file = SETTING_NAME};
    Error fault = {""};
    const Status status = json_parse(text, where, reader->scratch, json, &fault);
    const char first = text[strspn(text, " ")];
    if (status == TARSUS_ERROR_MEMORY) {
        return FAIL_MEMORY(reader->error);
    }
    if (first == '[' || first == '{' || first == '"') {
        return status == TARSUS_OK ? status
                                   : FAIL_AT(reader->error, where, "%s: %s", key,
                                             fault.message + strlen(SETTING_NAME ": "));
    }
    if (status != TARSUS_OK) {
        const Json word = {JSON_STRING, .where = where, .key_where = where};
        *json = arena_copy(reader->scratch, &word, sizeof word);
        if (*json == NULL) {
            return FAIL_MEMORY(reader->error);
        }
    }
    (*json)->text = text;
    return TARSUS_OK;
}

Status parse_setting(Reader *reader, const char *setting, Json **json)
{
    const SourceLocation where = {.file = SETTING_NAME};
    const char *equals = strchr(setting, '=');
    if (!text_is_utf8(setting, strlen(setting))) {
        return FAIL_AT(reader->error, where, "a setting must be UTF-8 text");
    }
    if (equals == NULL || equals == setting) {
        return FAIL_AT(reader->error, where,
                       "\"%s\" must be KEY=VALUE, such as spider.pairs_of_legs=3", setting);
    }
    const char *key = arena_text(reader->scratch, setting, (size_t)(equals - setting));
    if (key == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    TRY(parse_setting_value(reader, key, equals + 1, json));
    (*json)->key = key;
    return TARSUS_OK;
}

Status apply_setting(Reader *reader, const char *setting, SceneDraft *draft)
{
    Json *json = NULL;
    TRY(parse_setting(reader, setting, &json));
    note_decimal_comma(reader, json);
    TRY(field_set(reader, &scene_field, json->key, json, draft));
    reader_leave(reader, 0);
    return TARSUS_OK;
}
