#include "fuzz/harness.h"

#include "world/mesh/mesh.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char folder[] = "/tmp/tarsus-fuzz-XXXXXX";
static bool has_folder;

void fuzz_fail(const char *promise, const char *detail)
{
    fprintf(stderr, "Broken: %s\n%s\n", promise, detail);
    abort();
}

bool fuzz_accepted(Status status, const Error *error)
{
    if (status != TARSUS_OK) {
        REQUIRE(status == TARSUS_ERROR_INPUT || status == TARSUS_ERROR_ARGUMENT, error->message);
        REQUIRE(error->message[0] != '\0', "");
    }
    return status == TARSUS_OK;
}

char *fuzz_text(const uint8_t *bytes, size_t size)
{
    char *text = calloc(size + 1, 1);
    REQUIRE(text != NULL, "out of memory");
    return memcpy(text, bytes, size);
}

static void remove_folder(void)
{
    DIR *listing = opendir(folder);
    REQUIRE(listing != NULL, folder);
    for (const struct dirent *entry; (entry = readdir(listing)) != NULL;) {
        unlinkat(dirfd(listing), entry->d_name, 0);
    }
    closedir(listing);
    rmdir(folder);
}

const char *fuzz_file(const char *name, const void *bytes, size_t size)
{
    static char path[PATH_MAX];
    if (!has_folder) {
        has_folder = mkdtemp(folder) != NULL;
        REQUIRE(has_folder && atexit(remove_folder) == 0, folder);
    }
    snprintf(path, sizeof path, "%s/%s", folder, name);
    unlink(path); /* Some file systems write a file to disk if it is truncated and then closed. */
    FILE *file = fopen(path, "wb");
    REQUIRE(file != NULL && fwrite(bytes, 1, size, file) == size && fclose(file) == 0, path);
    return path;
}

/* The caller frees it. NULL if the scene is refused. */
static char *resolve(const char *text, size_t size, const char *const settings[], int setting_count,
                     Error *error)
{
    Scene *scene = NULL;
    char *resolved = NULL;
    if (fuzz_accepted(scene_parse(text, size, settings, setting_count, &scene, error), error)) {
        REQUIRE(scene_resolved(scene, ".", &resolved, error) == TARSUS_OK, error->message);
    }
    scene_free(scene);
    return resolved;
}

void fuzz_scene(const char *text, size_t size, const char *const settings[], int setting_count)
{
    Error error = {""};
    char *first = resolve(text, size, settings, setting_count, &error);
    if (first != NULL) {
        char *second = resolve(first, strlen(first), NULL, 0, &error);
        REQUIRE(second != NULL, error.message);
        REQUIRE(strcmp(first, second) == 0, second);
        free(second);
    }
    free(first);
}

FILE *fuzz_fopen(const char *path, const char *mode)
{
    const char *ours = has_folder ? strstr(path, folder) : NULL;
    /* A resolved scene may name that folder from the current one, by way of "..". */
    const char *rest = ours != NULL && strspn(path, "./") > (size_t)(ours - path) ? ours + 1 : path;
    if (rest[0] == '/' || strstr(rest, "..") != NULL) {
        errno = ENOENT;
        return NULL;
    }
    return fopen(path, mode);
}

static void check_mesh(const Mesh *mesh)
{
    REQUIRE(mesh->triangle_count > 0, "");
    for (int i = 0; i < mesh->triangle_count; i++) {
        const MeshTriangle *triangle = &mesh->triangles[i];
        REQUIRE(triangle->shell >= MESH_SHEET && triangle->shell < mesh->shell_count, "");
        REQUIRE(isfinite(vec_length2(mesh_normal(mesh, triangle))), "");
    }
}

void fuzz_mesh(const char *name, const uint8_t *bytes, size_t size)
{
    char text[PATH_MAX];
    snprintf(text, sizeof text,
             "{\"obstacles\": [{\"type\": \"mesh\", \"center\": [0, 0, 0], \"file\": \"%s\"}]}",
             fuzz_file(name, bytes, size));
    Error error = {""};
    Scene *scene = NULL;
    if (fuzz_accepted(scene_parse(text, strlen(text), NULL, 0, &scene, &error), &error)) {
        check_mesh(scene_sim(scene)->obstacles[0].mesh);
    } else {
        REQUIRE(strstr(error.message, name) || strstr(error.message, ".scale: "), error.message);
    }
    scene_free(scene);
}
