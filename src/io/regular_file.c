#include "io/regular_file.h"

#include "io/read_error.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

static Status refuse_unreadable(const char *path, Error *error)
{
    return errno == ENOMEM
        ? FAIL_MEMORY(error)
        : FAIL(error, TARSUS_ERROR_INPUT, "%s cannot be read: %s", path, open_error_text(path));
}

bool is_regular_file(const char *path)
{
    struct stat info;
    return stat(path, &info) == 0 && S_ISREG(info.st_mode);
}

Status regular_file_find(const char *path, struct stat *info, Error *error)
{
    if (stat(path, info) != 0) {
        return refuse_unreadable(path, error);
    }
    return S_ISREG(info->st_mode) ? TARSUS_OK
                                  : FAIL(error, TARSUS_ERROR_INPUT, "%s is not a plain file", path);
}

Status regular_file_read_into(const char *path, size_t size, void *bytes, Error *error)
{
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        return refuse_unreadable(path, error);
    }
    const bool is_whole = fread(bytes, 1, size, file) == size;
    fclose(file);
    return is_whole ? TARSUS_OK
                    : FAIL(error, TARSUS_ERROR_INPUT, "%s cannot be read to its end", path);
}

Status regular_file_read(const char *path, size_t size, char **bytes, Error *error)
{
    *bytes = calloc(size + 1, 1);
    return *bytes != NULL ? regular_file_read_into(path, size, *bytes, error) : FAIL_MEMORY(error);
}
