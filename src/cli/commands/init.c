/*
 * `tarsus init`: writes one of the built-in example scenes, and its mesh if it has one, or a scene
 * that fits a file of the user's.
 */
#include "cli/choice.h"
#include "cli/command.h"
#include "cli/init_from/init_from.h"
#include "cli/interrupt.h"
#include "cli/paths.h"
#include "io/path.h"
#include "io/writer.h"
#include "scene/scene.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { FILE_MODE = 0666 }; /* Before the umask. */

static Status save_new(const char *path, const char *text, Error *error)
{
    Writer writer = {.descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, FILE_MODE)};
    writer.failure = writer.descriptor < 0 ? errno : 0;
    if (writer.failure == EEXIST) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: already exists; remove it, or choose another name", path);
    }
    if (writer.failure == ENOENT || writer.failure == ENOTDIR) {
        return FAIL(error, TARSUS_ERROR_INPUT, "%s: its folder does not exist; make that first",
                    path);
    }
    if (writer.failure == 0) {
        writer_text(&writer, text);
        writer_close(&writer);
        if (writer.failure == 0) {
            return TARSUS_OK;
        }
        remove(path);
    }
    return FAIL(error, TARSUS_ERROR_SYSTEM, "%s: cannot write it: %s", path,
                strerror(writer.failure));
}

/*
 * Saves the template's mesh beside `scene`, unless an identical file is there. `path` is set to the
 * file written, and is empty if none was.
 */
static Status save_mesh(const char *name, const char *scene, char path[PATH_MAX], Error *error)
{
    const char *text = name != NULL ? scene_template_mesh(name) : NULL;
    if (text == NULL) {
        return TARSUS_OK;
    }
    const int folder = (int)(path_name(scene) - scene);
    if (snprintf(path, PATH_MAX, "%.*s%s.obj", folder, scene, name) >= PATH_MAX) {
        return FAIL(error, TARSUS_ERROR_INPUT, "%s: the name is too long", scene);
    }
    if (file_holds_text(path, text)) {
        path[0] = '\0';
        return TARSUS_OK;
    }
    const Status status = save_new(path, text, error);
    return status != TARSUS_ERROR_INPUT
        ? status
        : FAIL(error, status,
               "%s: the scene needs a mesh of this name, but it is taken; use another folder",
               path);
}

/*
 * Saves both the scene and its mesh, or neither. `scene` is NULL if the caller will print the scene
 * to standard output, and `name` is NULL if `text` is no template.
 */
static Status save_files(const char *name, const char *text, const char *scene, char mesh[PATH_MAX],
                         Error *error)
{
    if (scene != NULL) {
        TRY(save_new(scene, text, error));
    }
    const Status status = save_mesh(name, scene != NULL ? scene : "", mesh, error);
    if (status != TARSUS_OK && scene != NULL) {
        remove(scene);
    }
    return status;
}

static Status write_scene(const Arguments *arguments, const char *name, const char *text,
                          const char *path, Error *error)
{
    char mesh[PATH_MAX] = "";
    interrupt_defer();
    const Status status = save_files(name, text, path, mesh, error);
    interrupt_deliver();
    TRY(status);
    if (path == NULL) {
        fputs(text, stdout);
    } else if (!arguments->quiet) {
        fprintf(stderr, "Wrote %s, for 'tarsus run'.\n", path);
    }
    if (mesh[0] != '\0' && !arguments->quiet) {
        fprintf(stderr, "Wrote %s, which the scene needs beside it.\n", mesh);
    }
    return TARSUS_OK;
}

static Status start_from_template(const Arguments *arguments, const char *path, Error *error)
{
    int index = 0;
    if (arguments->operand_count > 0) {
        const char *wanted = arguments->operands[0];
        TRY(choose_name("template", wanted, strlen(wanted), scene_template_name, &index, error));
    }
    const char *name = scene_template_name(index);
    return write_scene(arguments, name, scene_template_text(name), path, error);
}

static Status start_from_file(const Arguments *arguments, const char *path, Error *error)
{
    if (arguments->operand_count > 0) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "give either a template or --from, not both");
    }
    char *text = NULL;
    TRY(init_from(arguments->values[OPTION_FROM], path, &text, error));
    const Status status = write_scene(arguments, NULL, text, path, error);
    free(text);
    return status;
}

static ExitStatus init(const Arguments *arguments)
{
    const char *path = arguments->values[OPTION_OUTPUT];
    path = path != NULL && is_standard_stream(path) ? NULL : path;
    Error error;
    const Status status = arguments->values[OPTION_FROM] != NULL
        ? start_from_file(arguments, path, &error)
        : start_from_template(arguments, path, &error);
    return terminal_report(status, &error);
}

static void print_templates(void)
{
    char list[NAME_LIST_SIZE];
    list_names(scene_template_name, list);
    printf("TEMPLATE is %s. The default is %s.\n", list, scene_template_name(0));
}

static const OptionUse init_options[] = {
    {OPTION_OUTPUT, "FILE", "The file to write (default: standard output)"},
    {OPTION_FROM, "FILE", "Fit the scene to this file, in place of a template"},
    {0},
};

const Command init_command = {
    .name = "init",
    .operands = "[TEMPLATE]",
    .max_operands = 1,
    .summary = "Start a new scene from an example or a file",
    .details = "It never overwrites a file. An example's mesh is saved beside the scene.",
    .print_more_help = print_templates,
    .options = init_options,
    .example = "tarsus init hills -o walk.json",
    .run = init,
};
