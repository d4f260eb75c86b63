#include "scene/schema/file_name.h"

#include "base/text.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

/*
 * A file name placeholder is NAME_MARK, which valid JSON never contains, then FIXED (absolute) or
 * MOVABLE (relative), the path's length, ':' and the path.
 */
enum { NAME_MARK = '\x01', FIXED = 'f', MOVABLE = 'm' };

int folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? (int)(slash + 1 - path) : 0;
}

Status file_name_path(Reader *reader, const Json *name, const char **path)
{
    /* Settings, text and standard input have names with no folder, which is the current one. */
    const char *holder = name->where.file;
    const size_t folder = name->text[0] == '/' ? 0 : (size_t)folder_length(holder);
    const size_t size = strlen(name->text) + 1;
    char *joined = arena_zeroed(reader->kept, folder + size);
    if (joined == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    memcpy(joined, holder, folder);
    memcpy(joined + folder, name->text, size);
    *path = joined;
    return TARSUS_OK;
}

static Status read_file(Reader *reader, const Field *field, const Json *json, void *value)
{
    if (json->text == NULL || json->text[0] == '\0' || strlen(json->text) >= PATH_MAX) {
        return MISMATCH(reader, field, json);
    }
    FileName *name = value;
    *name = (FileName){.is_absolute = json->text[0] == '/', .where = json->where};
    return file_name_path(reader, json, &name->path);
}

static void write_file(Buffer *out, const Field *field, const void *value)
{
    (void)field;
    const FileName *name = value;
    if (name->path != NULL) {
        buffer_add(out, "%c%c%zu:%s", NAME_MARK, name->is_absolute ? FIXED : MOVABLE,
                   strlen(name->path), name->path);
        buffer_add(out, " "); /* buffer_item looks at the last byte. */
    }
}

static void describe_file(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, "a file's name");
}

static void file_schema(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, "\"type\": \"string\", \"minLength\": 1");
}

const FieldType file_type = {
    .read = read_file, .write = write_file, .describe = describe_file, .schema = file_schema};

/* A folder's canonical path, with a trailing slash. Empty if the folder does not exist. */
static Buffer real_folder(const char *path, int length)
{
    Buffer given = {0};
    Buffer real = {0};
    buffer_add(&given, "%.*s%s", length, path, length > 0 ? "" : ".");
    char *found = realpath(buffer_text(&given), NULL);
    real.failed = found == NULL && errno == ENOMEM;
    if (found != NULL) {
        buffer_add(&real, "%s%s", found, strcmp(found, "/") != 0 ? "/" : "");
    }
    real.failed = real.failed || given.failed;
    free(found);
    buffer_free(&given);
    return real;
}

/*
 * Writes `path` relative to `base`. If the file itself is a symbolic link it is not followed,
 * because its sidecar lies beside the link.
 */
static void add_relative(Buffer *out, const char *path, const char *base)
{
    Buffer home = real_folder(path, folder_length(path));
    const char *to = buffer_text(&home);
    size_t shared = 0;
    for (size_t i = 0; base[i] != '\0' && base[i] == to[i]; i++) {
        shared = base[i] == '/' ? i + 1 : shared;
    }
    for (const char *rest = base + shared; shared > 0 && *rest != '\0'; rest++) {
        buffer_add(out, "%s", *rest == '/' ? "../" : "");
    }
    buffer_add(out, "%s%s", to + shared, home.length > 0 ? path + folder_length(path) : path);
    out->failed = out->failed || home.failed;
    buffer_free(&home);
}

void file_name_from(Buffer *out, const char *path, const char *scene_path)
{
    if (path[0] == '/') {
        buffer_add(out, "%s", path);
        return;
    }
    Buffer base = real_folder(scene_path, folder_length(scene_path));
    add_relative(out, path, buffer_text(&base));
    out->failed = out->failed || base.failed;
    buffer_free(&base);
}

/* Converts the placeholder at `at`, and advances `at` past it. */
static Status rebase_name(Buffer *out, const char **at, const char *base, Error *error)
{
    const bool is_fixed = (*at)[1] == FIXED;
    char *colon = NULL;
    const size_t length = strtoul(*at + 2, &colon, 10);
    Buffer path = {0};
    Buffer name = {0};
    buffer_bytes(&path, colon + 1, length);
    *at = colon + 1 + length + strlen(" ");
    if (is_fixed) {
        buffer_add(&name, "%s", buffer_text(&path));
    } else {
        add_relative(&name, buffer_text(&path), base);
    }
    buffer_string(out, buffer_text(&name));
    out->failed = out->failed || path.failed || name.failed;
    const Status status = text_is_utf8(buffer_text(&name), name.length)
        ? TARSUS_OK
        : FAIL(error, TARSUS_ERROR_INPUT,
               "%s: the resolved scene can only name a file in UTF-8; rename its folder",
               buffer_text(&name));
    buffer_free(&path);
    buffer_free(&name);
    return status;
}

Status file_names_rebase(Buffer *text, const char *folder, Error *error)
{
    const char *at = buffer_text(text);
    if (text->failed || strchr(at, NAME_MARK) == NULL) {
        return TARSUS_OK;
    }
    Buffer base = real_folder(folder, (int)strlen(folder));
    Buffer out = {.failed = base.failed};
    Status status = TARSUS_OK;
    for (const char *mark = strchr(at, NAME_MARK); mark != NULL && status == TARSUS_OK;
         mark = strchr(at, NAME_MARK)) {
        buffer_bytes(&out, at, (size_t)(mark - at));
        at = mark;
        status = rebase_name(&out, &at, buffer_text(&base), error);
    }
    buffer_add(&out, "%s", at);
    buffer_free(&base);
    buffer_free(text);
    *text = out;
    if (status != TARSUS_OK) {
        buffer_free(text);
    }
    return status;
}
