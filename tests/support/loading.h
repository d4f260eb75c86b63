/* Loads scenes for the tests, and frees them when the test ends. */
#ifndef SUPPORT_LOADING_H
#define SUPPORT_LOADING_H

#include "scene/scene.h"
#include "support/files.h"
#include "support/suite.h"

/* A list of settings that ends with NULL, and may itself be NULL. */
#define SETTINGS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* `text` with " for each ', which spares the tests their backslashes. */
const char *requoted(const char *text);

/* These fail the test if the scene is refused. The text and the settings are requoted. */
const Scene *parsed(const char *text, const char *const settings[]);
const Scene *loaded(const char *path, const char *const settings[]);
const Scene *decoded(const char *bytes, size_t length);

/* These fail the test unless the scene is refused as bad input, and return the message. */
const char *parse_error(const char *text, const char *const settings[]);
const char *load_error(const char *path);
const char *decode_error(const char *bytes, size_t length);

const char *resolved(const Scene *scene);

/*
 * Compares two definitions member by member, independently of the schema's table of fields. Among a
 * node's keys, it compares only a generator's.
 */
void assert_same_sim(const SimDef *a, const SimDef *b);

/* The resolved scene must be strict JSON, and load as the same scene. */
void assert_resolves_to_itself(const Scene *scene);

#define assert_starts_with(text, start)                                                            \
    do {                                                                                           \
        const char *whole = (text);                                                                \
        ck_assert_msg(strncmp(whole, start, strlen(start)) == 0, "wanted: %s\ngot:    %s", start,  \
                      whole);                                                                      \
    } while (0)

#endif
