/*
 * Parses the command line into a command, its operands and its options. Options may stand anywhere
 * before a "--".
 */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "base/error.h"

typedef enum {
    OPTION_OUTPUT,
    OPTION_OUTPUTS,
    OPTION_RESOLUTION,
    OPTION_RANGE,
    OPTION_STYLE,
    OPTION_NODE,
    OPTION_TILE,
    OPTION_NO_OVERLAP,
    OPTION_PROJECTION,
    OPTION_LEVEL,
    OPTION_ICOSPHERE,
    OPTION_TEXTURES,
    OPTION_AT,
    OPTION_ANIMATE,
    OPTION_ROOT_MOTION,
    OPTION_CAMERA,
    OPTION_VIEWER,
    OPTION_FROM,
    OPTION_SET,
    OPTION_FORMAT,
    OPTION_FUNCTIONS,
    OPTION_TOKENS,
    OPTION_MAX,
    OPTION_NOISE,
    OPTION_DIMS,
    OPTION_SAMPLES,
    OPTION_VARY,
    OPTION_SHARD,
    OPTION_BASELINE,
    OPTION_UPDATE,
    OPTION_TOLERANCE,
    OPTION_JUNIT,
    OPTION_THREADS,
    OPTION_QUIET,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT
} OptionId;

typedef struct {
    const char *name; /* With its dashes. */
    char letter;      /* The short form, or 0 if it has none. */
    bool takes_value;
} Option;

extern const Option options[OPTION_COUNT];

typedef struct {
    const char *values[OPTION_COUNT]; /* The last one given, "" for a flag, or NULL. */
    const char **settings;            /* Every value of --set. */
    int setting_count;
    const char **varied; /* Every value of --vary. */
    int varied_count;
    const char **limits; /* Every value of --max. */
    int limit_count;
    const char *command; /* The first word, or NULL. */
    const char **operands;
    int operand_count;
    int threads; /* 0 for every core. */
    bool quiet;
} Arguments;

/* Bad usage is TARSUS_ERROR_ARGUMENT. Free `arguments` whatever the status. */
Status arguments_parse(int argc, char **argv, Arguments *arguments, Error *error);

void arguments_free(Arguments *arguments);

#endif
