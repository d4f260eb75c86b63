#include "support/shell.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SIGNALLED = 128 };

const char *built(const char *name)
{
    return formatted("%s/%s/%s", TEST_BUILD[0] == '/' ? "" : project_root(), TEST_BUILD, name);
}

void shell_begin(void)
{
    scratch_enter();
    /* One level down, so that what shell() captures is not among the files under test. */
    ck_assert_int_eq(mkdir("work", S_IRWXU), 0);
    ck_assert_int_eq(chdir("work"), 0);
    setenv("PATH", formatted("%s:%s", built(""), getenv("PATH")), 1);
    setenv("ROOT", project_root(), 1);
    file_write("walk.json",
               "{\"terrain\": {\"size\": [80, 60], \"resolution\": [81, 67], \"height\":\n"
               "  {\"type\": \"layered\", \"frequency\": 3, \"octaves\": 3, \"strength\": 2}},\n"
               " \"path\": [[0, 6], [8, 10]]}\n");
}

Result shell(const char *command)
{
    const int raw = system(formatted("{ %s\n} >../out 2>../err", command));
    ck_assert_int_ne(raw, -1);
    return (Result){WIFEXITED(raw) ? WEXITSTATUS(raw) : SIGNALLED + WTERMSIG(raw),
                    file_read("../out", NULL), file_read("../err", NULL)};
}

pid_t shell_start(const char *command)
{
    /* Before the fork: a child that met a signal with Check's handlers would kill the test. */
    signal(SIGINT, SIG_DFL);
    signal(SIGTERM, SIG_DFL);
    signal(SIGHUP, SIG_DFL);
    const pid_t child = fork();
    ck_assert_int_ge(child, 0);
    if (child == 0) {
        execl("/bin/sh", "sh", "-c", command, (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    return child;
}

Result expect_exit(int status, const char *command)
{
    const Result result = shell(command);
    ck_assert_msg(result.status == status, "%s: exit %d, not %d\n%.900s%.900s", command,
                  result.status, status, result.out, result.err);
    return result;
}

long peak_memory(void)
{
    struct rusage usage;
    ck_assert_int_eq(getrusage(RUSAGE_CHILDREN, &usage), 0);
    return usage.ru_maxrss;
}

void expect_same(const char *a, const char *b)
{
    expect_exit(0, formatted("diff -rq '%s' '%s'", a, b));
}
