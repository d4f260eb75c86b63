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
#include "scene/scene.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* A link counts, even if it leads nowhere. */
static bool is_taken(const char *path)
{
    struct stat file;
    return lstat(path, &file) == 0;
}

static Status check_scene_path(const char *path, Error *error)
{
    if (is_taken(path)) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: already exists; remove it, or choose another name", path);
    }
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s.", (int)(path_name(path) - path), path);
    if (!is_taken(folder) && (errno == ENOENT || errno == ENOTDIR)) {
        return FAIL(error, TARSUS_ERROR_INPUT, "%s: its folder does not exist; make that first",
                    path);
    }
    return TARSUS_OK;
}

/*
 * Sets `path` to where the template's mesh goes, beside `scene`. It is left empty if the template
 * has no mesh, or if an identical file is there.
 */
static Status place_mesh(const char *name, const char *scene, char path[PATH_MAX], Error *error)
{
    const TemplateModel model = scene_template_model(name != NULL ? name : "");
    if (model.text == NULL) {
        return TARSUS_OK;
    }
    const int folder = (int)(path_name(scene) - scene);
    if (snprintf(path, PATH_MAX, "%.*s%s", folder, scene, model.file_name) >= PATH_MAX) {
        return FAIL(error, TARSUS_ERROR_INPUT, "%s: the name is too long", scene);
    }
    if (file_holds_text(path, model.text)) {
        path[0] = '\0';
    } else if (is_taken(path) || strcmp(path, scene) == 0) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: the scene needs a mesh of this name, but it is taken; use another folder",
                    path);
    }
    return TARSUS_OK;
}

/*
 * Saves both the scene and its mesh, or neither. The mesh goes first, so that a kill cannot leave a
 * scene without it. `scene` is NULL if the caller will print the scene to standard output, and
 * `name` is NULL if `text` is no template.
 */
static Status save_files(const char *name, const char *text, const char *scene, char mesh[PATH_MAX],
                         Error *error)
{
    TRY(scene != NULL ? check_scene_path(scene, error) : TARSUS_OK);
    TRY(place_mesh(name, scene != NULL ? scene : "", mesh, error));
    if (scene == NULL && mesh[0] == '\0') {
        return TARSUS_OK;
    }
    AtomicDir *folder = NULL;
    Status status = share_parent(scene != NULL ? scene : mesh, &folder, error);
    if (status == TARSUS_OK && mesh[0] != '\0') {
        status =
            atomic_dir_add_text(folder, path_name(mesh), scene_template_model(name).text, error);
    }
    if (status == TARSUS_OK && scene != NULL) {
        status = atomic_dir_add_text(folder, path_name(scene), text, error);
    }
    if (status == TARSUS_OK) {
        status = atomic_dir_commit(folder, error);
    }
    atomic_dir_close(folder);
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
