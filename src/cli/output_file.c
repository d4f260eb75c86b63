#include "cli/output_file.h"

#include "base/buffer.h"
#include "cli/interrupt.h"
#include "cli/paths.h"
#include "export/protect_inputs.h"
#include "io/path.h"

#include <string.h>
#include <strings.h>

Status output_file_format(const Arguments *arguments, const char *const extensions[], int *index,
                          Error *error)
{
    const char *path = arguments->values[OPTION_OUTPUT];
    const char *extension = path != NULL ? strrchr(path, '.') : NULL;
    for (*index = 0; extensions[*index] != NULL; ++*index) {
        if (extension != NULL && strcasecmp(extension, extensions[*index]) == 0) {
            return TARSUS_OK;
        }
    }
    Buffer list = {0};
    for (int i = 0; i < *index; i++) {
        buffer_or(&list, i, *index);
        buffer_add(&list, "%s", extensions[i]);
    }
    if (path == NULL) {
        error_set(error, "%s needs -o FILE, ending in %s", arguments->command, buffer_text(&list));
    } else {
        error_set(error, "-o takes a file ending in %s, not '%s'", buffer_text(&list), path);
    }
    buffer_free(&list);
    return TARSUS_ERROR_ARGUMENT;
}

static Status fill_folder(const Arguments *arguments, const Scene *scene, FilesMaker make,
                          void *context, AtomicDir **folder, Error *error)
{
    TRY(share_parent(arguments->values[OPTION_OUTPUT], folder, error));
    TRY(protect_scene_inputs(*folder, scene, input_file(arguments->operands[0]), error));
    TRY(make(context, *folder, error));
    TRY(interrupt_check(error));
    return atomic_dir_commit(*folder, error);
}

Status output_files_write(const Arguments *arguments, const Scene *scene, FilesMaker make,
                          void *context, Error *error)
{
    AtomicDir *folder = NULL;
    interrupt_defer();
    const Status status = fill_folder(arguments, scene, make, context, &folder, error);
    atomic_dir_close(folder);
    interrupt_deliver();
    return status;
}

typedef struct {
    const char *name;
    FileMaker make;
    void *context;
} LoneFile;

static Status add_lone_file(void *context, AtomicDir *folder, Error *error)
{
    const LoneFile *file = context;
    Writer *writer = NULL;
    TRY(atomic_dir_add(folder, file->name, &writer, error));
    return file->make(file->context, writer, error);
}

Status output_file_write(const Arguments *arguments, const Scene *scene, FileMaker make,
                         void *context, Error *error)
{
    LoneFile file = {path_name(arguments->values[OPTION_OUTPUT]), make, context};
    return output_files_write(arguments, scene, add_lone_file, &file, error);
}
