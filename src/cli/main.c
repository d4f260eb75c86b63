/*
 * The entry point of the tarsus program. It prepares the process, parses the command line and runs
 * the command that it names.
 */
#include "base/parallel.h"
#include "cli/help.h"
#include "noise/noise.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

/* `command` stays NULL where none is named. "help run" is "run --help". */
static Status pick_command(Arguments *arguments, const Command **command, Error *error)
{
    const char *name = arguments->command;
    if (name != NULL && strcmp(name, "help") == 0) {
        arguments->values[OPTION_HELP] = "";
        name = arguments->operands[0];
    }
    return name != NULL ? command_find(name, command, error) : TARSUS_OK;
}

static ExitStatus dispatch(Arguments *arguments)
{
    if (arguments->values[OPTION_VERSION] != NULL) {
        printf("tarsus %s\n", tarsus_version());
        return EXIT_DONE;
    }
    Error error;
    const Command *command = NULL;
    Status status = pick_command(arguments, &command, &error);
    if (status != TARSUS_OK) {
        return terminal_report(status, &error);
    }
    const bool wants_help = arguments->values[OPTION_HELP] != NULL;
    if (command == NULL) {
        help_overview(wants_help ? stdout : stderr);
        return wants_help ? EXIT_DONE : EXIT_BAD_INPUT;
    }
    if (wants_help) {
        help_command(command);
        return EXIT_DONE;
    }
    status = command_check(command, arguments, &error);
    if (status == TARSUS_OK) {
        const SimdPath *path = NULL;
        status = simd_path_choose(&path, &error);
    }
    return status == TARSUS_OK ? command->run(arguments) : terminal_report(status, &error);
}

static Status flush_results(Error *error)
{
    errno = 0;
    if (fflush(stdout) != 0 || ferror(stdout)) {
        return FAIL(error, TARSUS_ERROR_SYSTEM, "cannot write to standard output%s%s",
                    errno != 0 ? ": " : "", errno != 0 ? strerror(errno) : "");
    }
    return TARSUS_OK;
}

/*
 * Opens /dev/null in place of any closed standard stream. Otherwise an output file could get that
 * descriptor, and with it whatever is printed to the stream.
 */
static void occupy_closed_streams(void)
{
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        if (fcntl(stream, F_GETFD) < 0) {
            open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
}

/* glibc reserves 64 MB of addresses for each thread's heap, which soon uses up a `ulimit -v`. */
static void limit_malloc_arenas(void)
{
#ifdef M_ARENA_MAX
    const rlim_t bytes_per_arena = (rlim_t)512 << 20;
    struct rlimit cap;
    if (getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur < MAX_THREADS * bytes_per_arena) {
        mallopt(M_ARENA_MAX, 1 + (int)(cap.rlim_cur / bytes_per_arena));
    }
#endif
}

int main(int argc, char **argv)
{
    /*
     * With these ignored, a closed pipe or a file size limit makes a write fail instead of killing
     * the program, which can then remove its temporary files.
     */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    occupy_closed_streams();
    limit_malloc_arenas();

    Error error;
    Arguments arguments;
    const Status parsed = arguments_parse(argc, argv, &arguments, &error);
    const ExitStatus result =
        parsed == TARSUS_OK ? dispatch(&arguments) : terminal_report(parsed, &error);
    arguments_free(&arguments);

    const ExitStatus flushed = terminal_report(flush_results(&error), &error);
    return (int)worse_exit_status(flushed, result);
}
