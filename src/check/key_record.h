/*
 * A compact record of the scene keys that decide a walk, as a list of "KEY=VALUE". A baseline keeps
 * one, so that a failed check can name the keys that have changed since.
 */
#ifndef CHECK_KEY_RECORD_H
#define CHECK_KEY_RECORD_H

#include "base/buffer.h"
#include "base/string_list.h"
#include "scene/scene.h"

/*
 * Records the scene that was loaded from `path`, with its defaults. A long value is kept as a hash.
 * `keys` stays empty if the scene cannot be written as JSON.
 */
Status key_record_take(const Scene *scene, const char *path, Arena *arena, StringList *keys,
                       Error *error);

/* Writes a line for each key that differs, or one that says why none is named. Each follows a
 * newline. */
void key_record_write_differences(Buffer *out, const StringList *before, const StringList *now);

#endif
