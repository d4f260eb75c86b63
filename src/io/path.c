#include "io/path.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

int name_stem(const char *name)
{
    /* Leading dots start no extension, or "...json" would name the folder "out/..". */
    const char *dot = strrchr(name + strspn(name, "."), '.');
    return (int)(dot != NULL ? (size_t)(dot - name) : strlen(name));
}

bool is_folder(const char *path)
{
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISDIR(facts.st_mode);
}

const char *path_join(Arena *arena, const char *folder, const char *name)
{
    size_t length = strlen(folder);
    while (length > 0 && folder[length - 1] == '/') {
        length--;
    }
    const size_t size = length + strlen(name) + sizeof "/";
    char *path = arena_zeroed(arena, size);
    if (path != NULL) {
        snprintf(path, size, "%.*s/%s", (int)length, folder, name);
    }
    return path;
}
