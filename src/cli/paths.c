#include "cli/paths.h"

#include "io/path.h"
#include "io/regular_file.h"

#include <stdio.h>
#include <string.h>

bool is_standard_stream(const char *path)
{
    return strcmp(path, "-") == 0;
}

const char *input_label(const char *path)
{
    return is_standard_stream(path) ? "stdin" : path;
}

const char *input_file(const char *path)
{
    return is_standard_stream(path) ? "/dev/stdin" : path;
}

const char *default_folder(const char *path, char folder[DEFAULT_FOLDER_BYTES])
{
    const char *name = path_name(input_label(path));
    snprintf(folder, DEFAULT_FOLDER_BYTES, DEFAULT_PARENT "%.*s", name_stem(name), name);
    return folder;
}

Status share_parent(const char *path, AtomicDir **folder, Error *error)
{
    if (strlen(path) >= PATH_MAX) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "the path of the output is too long");
    }
    char parent[PATH_MAX] = ".";
    if (path_name(path) != path) {
        snprintf(parent, sizeof parent, "%.*s", (int)(path_name(path) - path), path);
    }
    return atomic_dir_share(parent, folder, error);
}

bool file_holds_text(const char *path, const char *text)
{
    FILE *file = is_regular_file(path) ? fopen(path, "rb") : NULL;
    if (file == NULL) {
        return false;
    }
    while (*text != '\0' && getc(file) == (unsigned char)*text) {
        text++;
    }
    const bool is_same = *text == '\0' && getc(file) == EOF;
    fclose(file);
    return is_same;
}
