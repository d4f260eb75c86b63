#define _DEFAULT_SOURCE /* wait4 */

#include "support/command.h"

#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { OPEN_FOLDERS = 8 };

static char program[PATH_MAX];
static char folder[PATH_MAX];

static int remove_one(const char *path, const struct stat *facts, int kind, struct FTW *place)
{
    (void)facts;
    (void)kind;
    (void)place;
    return remove(path);
}

void remove_tree(const char *path)
{
    nftw(path, remove_one, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

static void remove_folder(void)
{
    remove_tree(folder);
}

/* The program is one folder above the benchmark. */
void command_set_up(const char *self, const char *scene)
{
    char path[PATH_MAX];
    const char *slash = strrchr(self, '/');
    snprintf(path, sizeof path, "%.*s../tarsus", slash != NULL ? (int)(slash - self) + 1 : 0, self);
    require(realpath(path, program) != NULL, "find the program");
    const char *temporary = getenv("TMPDIR");
    snprintf(path, sizeof path, "%s/tarsus-bench-XXXXXX", temporary != NULL ? temporary : "/tmp");
    require(mkdtemp(path) != NULL && realpath(path, folder) != NULL && chdir(folder) == 0,
            "make a scratch folder");
    atexit(remove_folder);
    FILE *file = fopen("scene.json", "w");
    require(file != NULL && fputs(scene, file) >= 0 && fclose(file) == 0, "write the scene");
}

struct rusage command_run(const char *const words[])
{
    return command_run_other(program, words);
}

struct rusage command_run_other(const char *path, const char *const words[])
{
    const pid_t child = fork();
    if (child == 0) {
        /* execv() changes none of them, whatever its type says. */
        char *const *plain = NULL;
        memcpy(&plain, &words, sizeof plain);
        execv(path, plain);
        _exit(EXIT_FAILURE);
    }
    int ending = 0;
    struct rusage usage = {0};
    require(child > 0 && wait4(child, &ending, 0, &usage) == child && ending == 0, "run tarsus");
    return usage;
}

double processor_seconds(const struct rusage *usage)
{
    return (double)(usage->ru_utime.tv_sec + usage->ru_stime.tv_sec)
        + (double)(usage->ru_utime.tv_usec + usage->ru_stime.tv_usec) / 1e6;
}
