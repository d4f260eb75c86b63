/* A scene file, read into plain structs. */
#ifndef SCENE_SCENE_H
#define SCENE_SCENE_H

#include "base/error.h"
#include "planet/viewer.h"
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

/* The same from `length` bytes of text, whose file names are relative to the current folder. */
Status scene_parse(const char *text, size_t length, const char *const settings[], int setting_count,
                   Scene **scene, Error *error);

void scene_free(Scene *scene);

const SimDef *scene_sim(const Scene *scene);
const Surface *scene_surface(const Scene *scene);
SpeciesList scene_species(const Scene *scene);
ViewerDef scene_viewer(const Scene *scene);
int scene_record_every(const Scene *scene);

/* Its `name`, or else its file's name without the extension. */
const char *scene_name(const Scene *scene);

/* The files that it was read from, in turn, and then NULL. No output may replace one of them. */
const char *scene_input(const Scene *scene, int index);

#define DECIMAL_COMMA_ADVICE "a decimal comma, but every comma separates; write 1.5, not 1,5"

/* Whether something in it is valid but may not be what was meant, and if so what. */
bool scene_warning(const Scene *scene, Error *warning);

/* Puts "FILE:LINE:COLUMN: " before a later stage's message, which begins with a key or has it. */
void scene_locate(const Scene *scene, Error *error);

/* The text of scene.resolved.json, to be saved in `folder`. The caller frees it. */
Status scene_resolved(const Scene *scene, const char *folder, char **text, Error *error);

/* Scenes with the same text here have the same terrain at time 0. The caller frees it. */
Status scene_terrain_text(const Scene *scene, char **text, Error *error);

/* One entry of `expect`, held against a run. */
typedef struct {
    const Metric *metric;
    char wanted[96]; /* Such as "arrived" or "at most 60". */
    bool met;
} ExpectResult;

/* Returns the number of verdicts. */
int scene_check_expect(const Scene *scene, const Summary *summary,
                       ExpectResult results[SUMMARY_METRIC_COUNT]);

/* The JSON Schema of a scene, and the tables of keys in docs/scenes.md. The caller frees them. */
Status scene_schema(char **text, Error *error);
Status scene_reference(char **text, Error *error);

/* The scenes built into the program, in turn, and then NULL. The first is the default. */
const char *scene_template_name(int index);

/* NULL if there is none of that name. */
const char *scene_template_text(const char *name);

/* The text of NAME.obj, which that template needs beside it. NULL if it needs none. */
const char *scene_template_mesh(const char *name);

#endif
