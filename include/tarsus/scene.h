/* Scenes: a terrain, obstacles, a spider and its path, read from JSON. */
#ifndef TARSUS_SCENE_H
#define TARSUS_SCENE_H

#include <tarsus/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/* It never changes once loaded, so threads may share it. */
typedef struct tarsus_scene tarsus_scene;

/*
 * Reads the file at `path` ("-" is standard input) over the files that it extends, and then applies
 * the settings in order. Each is "KEY=VALUE", as for --set: "spider.pairs_of_legs=3". `settings`
 * may be NULL if there are none. The locale makes no difference. The images and meshes that the
 * scene names are read now, and no later call reads a file.
 *
 * A scene that cannot be read or used is TARSUS_ERROR_INPUT, with a message such as
 * "hills.json:7:5: spider.step_gapp: unknown key; did you mean step_gap?". On any failure *scene is
 * NULL.
 */
TARSUS_API tarsus_status tarsus_scene_load(const char *path, const char *const settings[],
                                           int setting_count, tarsus_scene **scene,
                                           tarsus_error *error);

/*
 * The same from `length` bytes, in any encoding that a file may have and with no need of a 0 after
 * them. File names in them are relative to the current folder.
 */
TARSUS_API tarsus_status tarsus_scene_parse(const char *text, size_t length,
                                            const char *const settings[], int setting_count,
                                            tarsus_scene **scene, tarsus_error *error);

/* Accepts NULL. Free the scene's simulations and planets first. */
TARSUS_API void tarsus_scene_free(tarsus_scene *scene);

#ifdef __cplusplus
}
#endif

#endif
