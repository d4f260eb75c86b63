#include "formats/urdf/package_path.h"

#include "io/path.h"
#include "io/regular_file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FOLDERS_UP = 8, MAX_SEARCH_PATH = 4096 };

typedef struct {
    const char *urdf_path;
    char found[MAX_SEARCH_PATH];
} Search;

static bool is_in(Search *search, const char *folder, size_t length, int ups, const char *name)
{
    static const char parents[3 * MAX_FOLDERS_UP + 1] = "../../../../../../../../";
    const char *slash = length > 0 && folder[length - 1] != '/' ? "/" : "";
    const int written = snprintf(search->found, sizeof search->found, "%.*s%s%.*s%s", (int)length,
                                 folder, slash, 3 * ups, parents, name);
    return written > 0 && written < MAX_SEARCH_PATH && is_regular_file(search->found);
}

static bool is_near_urdf(Search *search, int most_ups, const char *name)
{
    const size_t length = (size_t)(path_name(search->urdf_path) - search->urdf_path);
    for (int ups = 0; ups <= most_ups; ups++) {
        if (is_in(search, search->urdf_path, length, ups, name)) {
            return true;
        }
    }
    return false;
}

/* Each folder of the variable holds packages, or is one. */
static bool is_on_package_path(Search *search, const char *name)
{
    const char *folder = getenv("ROS_PACKAGE_PATH");
    while (folder != NULL && *folder != '\0') {
        const size_t length = strcspn(folder, ":");
        if (length > 0
            && (is_in(search, folder, length, 0, name) || is_in(search, folder, length, 1, name))) {
            return true;
        }
        folder += length + (folder[length] == ':');
    }
    return false;
}

/* For a package whose folder has been renamed, or a path from another machine. */
static bool has_ending_near_urdf(Search *search, const char *name)
{
    enum { MOST_UPS = 2 };
    for (const char *slash = strchr(name, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        if (slash[1] != '/' && is_near_urdf(search, MOST_UPS, slash + 1)) {
            return true;
        }
    }
    return false;
}

static const char *after_prefix(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : text;
}

static bool is_found(Search *search, const char *name)
{
    const bool is_there = name[0] == '/'
        ? is_in(search, "", 0, 0, name)
        : is_near_urdf(search, MAX_FOLDERS_UP, name) || is_on_package_path(search, name);
    return is_there || has_ending_near_urdf(search, name);
}

Status package_path_find(const char *urdf_path, const char *name, Arena *arena, const char **path,
                         Error *error)
{
    const char *plain =
        after_prefix(after_prefix(after_prefix(name, "package://"), "model://"), "file://");
    if (strstr(plain, "://") != NULL) {
        return FAIL(error, TARSUS_ERROR_INPUT, "%s is not a file on disk", name);
    }
    Search search = {.urdf_path = urdf_path};
    if (!is_found(&search, plain)) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s is not in or above the URDF's folder, or on ROS_PACKAGE_PATH", name);
    }
    *path = arena_text(arena, search.found, strlen(search.found));
    return *path != NULL ? TARSUS_OK : FAIL_MEMORY(error);
}
