#include "support/files.h"

#include <check.h>
#include <dirent.h>
#include <ftw.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { OPEN_FOLDERS = 16 };

static char scratch_root[PATH_MAX];
static char project[PATH_MAX];

/* What stays reachable is no leak, and each test is a process of its own. */
void *until_exit(void *block)
{
    static void **blocks;
    static size_t count;
    ck_assert_ptr_nonnull(block);
    void **grown = realloc(blocks, (count + 1) * sizeof *blocks);
    ck_assert_ptr_nonnull(grown);
    blocks = grown;
    blocks[count++] = block;
    return block;
}

const char *formatted(const char *format, ...)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    ck_assert_ptr_nonnull(stream);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stream, format, arguments);
    va_end(arguments);
    fclose(stream);
    return until_exit(text);
}

const char *double_quoted(const char *text)
{
    char *copy = until_exit(strdup(text));
    for (char *quote = strchr(copy, '\''); quote != NULL; quote = strchr(quote, '\'')) {
        *quote = '"';
    }
    return copy;
}

void scratch_create_root(void)
{
    const char *parent = getenv("TMPDIR");
    snprintf(scratch_root, sizeof scratch_root, "%s/tarsus-test-XXXXXX",
             parent != NULL && *parent == '/' ? parent : "/tmp");
    if (mkdtemp(scratch_root) == NULL || getcwd(project, sizeof project) == NULL) {
        perror(scratch_root);
        exit(EXIT_FAILURE);
    }
}

static int remove_one(const char *path, const struct stat *file, int kind, struct FTW *place)
{
    (void)file, (void)kind, (void)place;
    return remove(path);
}

void scratch_remove_root(void)
{
    nftw(scratch_root, remove_one, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

void scratch_enter(void)
{
    char name[] = "XXXXXX";
    ck_assert_int_eq(chdir(scratch_root), 0);
    ck_assert_ptr_nonnull(mkdtemp(name));
    ck_assert_int_eq(chdir(name), 0);
}

const char *project_root(void)
{
    return project;
}

bool example_is_readable(const char *name)
{
#ifdef HAVE_EXPAT
    return name != NULL;
#else
    return strstr(name, "hexapod") == NULL;
#endif
}

void file_write(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");
    ck_assert_msg(file != NULL, "cannot write %s", path);
    fputs(text, file);
    ck_assert_int_eq(fclose(file), 0);
}

const char *file_read(const char *path, size_t *size)
{
    struct stat about;
    ck_assert_msg(stat(path, &about) == 0, "%s is missing", path);
    const size_t length = (size_t)about.st_size;
    char *text = until_exit(calloc(length + 1, 1));
    FILE *file = fopen(path, "rb");
    ck_assert_msg(file != NULL, "cannot read %s", path);
    ck_assert_uint_eq(fread(text, 1, length, file), length);
    fclose(file);
    if (size != NULL) {
        *size = length;
    }
    return text;
}

bool file_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

const char *folder_listing(const char *path)
{
    struct dirent **entries = NULL;
    const int count = scandir(path, &entries, NULL, alphasort);
    ck_assert_msg(count >= 0, "cannot list %s", path);
    const char *listing = "";
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0) {
            listing = formatted("%s%s%s", listing, *listing != '\0' ? " " : "", name);
        }
        free(entries[i]);
    }
    free(entries);
    return listing;
}
