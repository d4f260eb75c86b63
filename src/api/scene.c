/* Implements <tarsus/scene.h>: loading a scene from a file or from text. */
#include <tarsus/scene.h>

#include "scene/scene.h"

tarsus_status tarsus_scene_load(const char *path, const char *const settings[], int setting_count,
                                tarsus_scene **scene, tarsus_error *error)
{
    return scene_load(path, settings, setting_count, scene, error);
}

tarsus_status tarsus_scene_parse(const char *text, size_t length, const char *const settings[],
                                 int setting_count, tarsus_scene **scene, tarsus_error *error)
{
    return scene_parse(text, length, settings, setting_count, scene, error);
}

void tarsus_scene_free(tarsus_scene *scene)
{
    scene_free(scene);
}
