#include "export/protect_inputs.h"

Status protect_scene_inputs(AtomicDir *folder, const Scene *scene, const char *other, Error *error)
{
    for (int i = 0; scene_input(scene, i) != NULL; i++) {
        TRY(atomic_dir_protect(folder, scene_input(scene, i), error));
    }
    return other != NULL ? atomic_dir_protect(folder, other, error) : TARSUS_OK;
}
