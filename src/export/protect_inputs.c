#include "export/protect_inputs.h"

Status folder_protect_scene(Folder *folder, const Scene *scene, const char *other, Error *error)
{
    for (int i = 0; scene_input(scene, i) != NULL; i++) {
        TRY(folder_protect(folder, scene_input(scene, i), error));
    }
    return other != NULL ? folder_protect(folder, other, error) : TARSUS_OK;
}
