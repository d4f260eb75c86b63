/*
 * Loads and validates a scene: the JSON file that describes a terrain, obstacles, a spider and its
 * path. A loaded scene does not change, and owns everything that the accessors here return.
 */
#ifndef SCENE_SCENE_H
#define SCENE_SCENE_H

#include "base/arena.h"
#include "base/error.h"
#include "planet/viewer.h"
#include "scene/version.h"
#include "sim/sim.h"
#include "terrain/plants/plants.h"
#include "terrain/surface/surface.h"

#include <tarsus/scene.h>

typedef tarsus_scene Scene;

/*
 * Reads the file at `path`, or standard input for "-", with its `extends` and then the `settings`,
 * each "KEY=VALUE". Bad input is TARSUS_ERROR_INPUT, as "FILE:LINE:COLUMN: key: what is allowed".
 */
Status scene_load(const char *path, const char *const settings[], int setting_count, Scene **scene,
                  Error *error);

/*
 * Like scene_load(), from `length` bytes of text. File names in it are relative to the current
 * folder.
 */
Status scene_parse(const char *text, size_t length, const char *const settings[], int setting_count,
                   Scene **scene, Error *error);

void scene_free(Scene *scene);

const SimDef *scene_sim(const Scene *scene);

/*
 * The terrain and the obstacles at time 0. The first call builds them, on `threads` threads, and
 * they last as long as the scene. Any threads may call it at once.
 */
Status scene_world(const Scene *scene, int threads, const Lattice **lattice, const World **world,
                   Error *error);

/* Links the graph of an entry of terrain.nodes at time 0. It lasts as long as `arena` and the
 * scene. */
Status scene_node_graph(const Scene *scene, const char *name, Arena *arena, const Graph **graph,
                        Error *error);

const Surface *scene_surface(const Scene *scene);
SpeciesList scene_species(const Scene *scene);
ViewerDef scene_viewer(const Scene *scene);
int scene_version(const Scene *scene);
int scene_record_every(const Scene *scene);

/* Its `name`, or else its file's name without the extension. */
const char *scene_name(const Scene *scene);

/*
 * The path of each file that the scene was read from, or NULL if `index` is past the last. No
 * output may replace one of them.
 */
const char *scene_input(const Scene *scene, int index);

#define DECIMAL_COMMA_ADVICE "a decimal comma, but every comma separates; write 1.5, not 1,5"

/*
 * Each way in which the scene is valid but may not say what was meant, or NULL if `index` is past
 * the last.
 */
const char *scene_warning(const Scene *scene, int index);

/*
 * Adds a position to an error that arose after loading. The message should begin with a scene key;
 * the "FILE:LINE:COLUMN: " at which that key was set is put before it, unless it has one already.
 */
void scene_locate(const Scene *scene, Error *error);

/* The text of scene.resolved.json, to be saved in `folder`. The caller frees it. */
Status scene_resolved(const Scene *scene, const char *folder, char **text, Error *error);

/*
 * The keys that decide the terrain at time 0, as text, for use as a cache key: equal text means
 * equal terrain. The caller frees it.
 */
Status scene_terrain_text(const Scene *scene, char **text, Error *error);

/* The result of checking one entry of `expect` against a run. */
typedef struct {
    const Metric *metric;
    char wanted[96]; /* Such as "arrived" or "at most 60". */
    bool met;
} ExpectResult;

/* Checks each entry of the scene's `expect`, and returns how many results it wrote. */
int scene_check_expect(const Scene *scene, const Summary *summary,
                       ExpectResult results[SUMMARY_METRIC_COUNT]);

/* The JSON Schema of a scene, and the tables of keys in docs/scenes.md. The caller frees them. */
Status scene_schema(char **text, Error *error);
Status scene_reference(char **text, Error *error);

/*
 * The name of each example scene that is built into the program, or NULL if `index` is past the
 * last. The first is the default.
 */
const char *scene_template_name(int index);

/* The JSON text of a built-in scene, or NULL if there is none of that name. */
const char *scene_template_text(const char *name);

/* The text of configs/biomes-earth.json. */
const char *scene_earth_biomes(void);

typedef struct {
    const char *file_name, *text;
} TemplateModel;

/* The level or creature that a template needs beside it. Both members are NULL if it needs none. */
TemplateModel scene_template_model(const char *name);

#endif
