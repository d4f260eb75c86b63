/* Runs the program as a user does. In a command, `tarsus` is this build's and $ROOT the project. */
#ifndef CLI_SHELL_H
#define CLI_SHELL_H

#include "support/files.h"

#include <check.h>
#include <string.h>
#include <sys/types.h>

typedef struct {
    int status; /* 128 and the signal's number, if one ended it. */
    const char *out, *err;
} Result;

/* Enters a scratch folder that holds only walk.json, a short walk over hills. */
void shell_begin(void);

/* A path under the build folder. */
const char *built(const char *name);

Result shell(const char *command);

/* Does not wait for it. Begin the command with `exec`, and signals reach the program. */
pid_t shell_start(const char *command);

/* Fails the test unless the command exits with `status`. */
Result expect_exit(int status, const char *command);

/* Of the largest command so far, in kilobytes. */
long peak_memory(void);

/* Fails the test unless the two files, or folders, hold the same bytes. */
void expect_same(const char *a, const char *b);

#define EXPECT_IN(text, part)                                                                      \
    ck_assert_msg(strstr(text, part) != NULL, "no \"%s\" in \"%.900s\"", part, text)

#endif
