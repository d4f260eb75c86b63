#include "cli/output_file.h"

#include "base/buffer.h"
#include "cli/interrupt.h"
#include "cli/paths.h"
#include "export/protect_inputs.h"
#include "io/atomic_dir.h"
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

static Status open_file(const Arguments *arguments, const Scene *scene, AtomicDir **folder,
                        Writer **writer, Error *error)
{
    const char *path = arguments->values[OPTION_OUTPUT];
    TRY(share_parent(path, folder, error));
    TRY(protect_scene_inputs(*folder, scene, input_file(arguments->operands[0]), error));
    return atomic_dir_add(*folder, path_name(path), writer, error);
}

Status output_file_write(const Arguments *arguments, const Scene *scene, FileMaker make,
                         void *context, Error *error)
{
    AtomicDir *folder = NULL;
    Writer *writer = NULL;
    interrupt_defer();
    Status status = open_file(arguments, scene, &folder, &writer, error);
    if (status == TARSUS_OK) {
        status = make(context, writer, error);
    }
    if (status == TARSUS_OK) {
        status = interrupt_check(error);
    }
    if (status == TARSUS_OK) {
        status = atomic_dir_commit(folder, error);
    }
    atomic_dir_close(folder);
    interrupt_deliver();
    return status;
}
