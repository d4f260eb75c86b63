/*
 * What the files that `--update` records have in common. Each is a checksummed JSON object that
 * names its format and version, and each fails to open with the same errors.
 */
#ifndef FORMATS_JSON_BASELINE_JSON_H
#define FORMATS_JSON_BASELINE_JSON_H

#include "formats/json/checksummed_json.h"

typedef struct {
    const char *name;
    int newest_version;
    /*
     * The text of a baseline with every key. It gives the order of the keys, which a formatter may
     * have sorted. So that stored checksums stay valid, a writer may add keys but never reorder
     * them.
     */
    const char *model;
} BaselineFormat;

/* Reads the file. The caller frees `*text` whatever the status. */
Status baseline_json_load(const char *path, char **text, Error *error);

/* Parses the text of the file `path`, and checks its format, version and checksum. */
Status baseline_json_parse(const char *path, const char *text, const BaselineFormat *format,
                           Arena *arena, Json **json, Error *error);

Status baseline_json_damaged(const char *path, const char *how, Error *error);

#endif
