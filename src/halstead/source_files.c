#include "halstead/source_files.h"

#include "base/buffer.h"
#include "halstead/language.h"
#include "halstead/source_encoding.h"
#include "io/read_error.h"
#include "io/text_file.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { PEEK_BYTES = 4096, MIN_BYTES_PER_CONTROL = 50 };

/* The C++ library's headers have no extension, and neither has a Makefile. */
static bool starts_as_header(const char *path)
{
    char start[PEEK_BYTES + 2] = "\n";
    FILE *file = fopen(path, "rb");
    if (file != NULL) {
        start[1 + fread(start + 1, 1, PEEK_BYTES, file)] = '\0';
        fclose(file);
    }
    return strstr(start, "-*- C++ -*-") || strstr(start, "\n#include ")
        || strstr(start, "\n#ifndef ") || strstr(start, "\n#pragma once");
}

static bool is_source(const char *path)
{
    return language_of_path(path) != LANGUAGE_UNKNOWN
        || (strchr(strrchr(path, '/'), '.') == NULL && starts_as_header(path));
}

static int is_shown(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

static int by_bytes(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

static Status search_path(SourceSearch *search, const char *path, bool is_named, Error *error);

static Status search_folder(SourceSearch *search, const char *path, Error *error)
{
    struct dirent **entries = NULL;
    const int count = scandir(path, &entries, is_shown, by_bytes);
    if (count < 0) {
        return fail_to_read(path, error);
    }
    const char *slash = path[strlen(path) - 1] == '/' ? "" : "/";
    Status status = TARSUS_OK;
    for (int i = 0; i < count; i++) {
        Buffer inner = {0};
        buffer_add(&inner, "%s%s%s", path, slash, entries[i]->d_name);
        if (status == TARSUS_OK) {
            status = inner.failed ? (Status)FAIL_MEMORY(error)
                                  : search_path(search, inner.text, false, error);
        }
        buffer_free(&inner);
        free(entries[i]);
    }
    free(entries);
    return status;
}

static Status visit_path(SourceSearch *search, const char *path, bool is_named, Error *error)
{
    if (strcmp(path, "-") == 0) {
        return search->visit(search->context, path, error);
    }
    struct stat info;
    if (stat(path, &info) != 0) {
        const bool leads_nowhere = errno == ENOENT || errno == ELOOP;
        return leads_nowhere && !is_named ? TARSUS_OK : fail_to_read(path, error);
    }
    const bool is_folder = S_ISDIR(info.st_mode);
    if (!is_named && !is_folder && !(S_ISREG(info.st_mode) && is_source(path))) {
        return TARSUS_OK;
    }
    char identity[sizeof "ffffffffffffffff:ffffffffffffffff"];
    snprintf(identity, sizeof identity, "%jx:%jx", (uintmax_t)info.st_dev, (uintmax_t)info.st_ino);
    if (!string_counts_add(&search->seen, identity, 1)) {
        return search->seen.failed ? (Status)FAIL_MEMORY(error) : TARSUS_OK;
    }
    return is_folder ? search_folder(search, path, error)
                     : search->visit(search->context, path, error);
}

static Status search_path(SourceSearch *search, const char *path, bool is_named, Error *error)
{
    const Status status = visit_path(search, path, is_named, error);
    if (status != TARSUS_ERROR_INPUT) {
        return status;
    }
    search->complain(search->context, error);
    return TARSUS_OK;
}

Status source_search(SourceSearch *search, const char *path, Error *error)
{
    return search_path(search, path, true, error);
}

/*
 * Whether there are too many control characters, not counting white space, ESC or DOS's end mark.
 */
static bool is_binary(const char *text)
{
    size_t controls = 0;
    for (const char *at = text; *at != '\0'; at++) {
        controls += (unsigned char)*at < ' ' && strchr("\t\n\v\f\r\x1a\x1b", *at) == NULL;
    }
    return controls * MIN_BYTES_PER_CONTROL > strlen(text);
}

Status source_read(const char *path, char **text, Error *error)
{
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (file == NULL) {
        return fail_to_read(path, error);
    }
    Buffer bytes = {0};
    Status status = text_read_bytes(path, file, &bytes, error);
    if (file != stdin) {
        fclose(file);
    }
    status = status == TARSUS_OK ? source_decode(path, &bytes, text, error) : status;
    buffer_free(&bytes);
    TRY(status);
    if (is_binary(*text)) {
        free(*text);
        *text = NULL;
        return FAIL(error, TARSUS_ERROR_INPUT, "%s: a binary file, not text", path);
    }
    return TARSUS_OK;
}
