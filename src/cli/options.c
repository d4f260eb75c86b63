#include "cli/options.h"

#include "base/parallel.h"
#include "cli/choice.h"

#include <stdlib.h>
#include <string.h>

const Option options[OPTION_COUNT] = {
    [OPTION_OUTPUT] = {"--output", 'o', true},
    [OPTION_OUTPUTS] = {"--outputs", 0, true},
    [OPTION_RESOLUTION] = {"--resolution", 0, true},
    [OPTION_RANGE] = {"--range", 0, true},
    [OPTION_STYLE] = {"--style", 0, true},
    [OPTION_NODE] = {"--node", 0, true},
    [OPTION_TILE] = {"--tile", 0, true},
    [OPTION_NO_OVERLAP] = {"--no-overlap", 0, false},
    [OPTION_PROJECTION] = {"--projection", 0, true},
    [OPTION_LEVEL] = {"--level", 0, true},
    [OPTION_ICOSPHERE] = {"--icosphere", 0, false},
    [OPTION_TEXTURES] = {"--textures", 0, true},
    [OPTION_AT] = {"--at", 0, true},
    [OPTION_ANIMATE] = {"--animate", 0, false},
    [OPTION_ROOT_MOTION] = {"--root-motion", 0, false},
    [OPTION_CAMERA] = {"--camera", 0, true},
    [OPTION_VIEWER] = {"--viewer", 0, true},
    [OPTION_FROM] = {"--from", 0, true},
    [OPTION_SET] = {"--set", 0, true},
    [OPTION_VARY] = {"--vary", 0, true},
    [OPTION_SHARD] = {"--shard", 0, true},
    [OPTION_BASELINE] = {"--baseline", 0, true},
    [OPTION_UPDATE] = {"--update", 0, false},
    [OPTION_TOLERANCE] = {"--tolerance", 0, true},
    [OPTION_JUNIT] = {"--junit", 0, true},
    [OPTION_THREADS] = {"--threads", 0, true},
    [OPTION_QUIET] = {"--quiet", 'q', false},
    [OPTION_HELP] = {"--help", 'h', false},
    [OPTION_VERSION] = {"--version", 0, false},
    [OPTION_FORMAT] = {"--format", 0, true},
    [OPTION_FUNCTIONS] = {"--functions", 0, false},
    [OPTION_TOKENS] = {"--tokens", 0, false},
    [OPTION_MAX] = {"--max", 0, true},
    [OPTION_NOISE] = {"--noise", 0, true},
    [OPTION_DIMS] = {"--dims", 0, true},
    [OPTION_SAMPLES] = {"--samples", 0, true},
};

static const char *option_name(int index)
{
    return index < OPTION_COUNT ? options[index].name : NULL;
}

/*
 * Finds the option that `word` names. `attached` is set to the value in "--name=value" or
 * "-xvalue", or to NULL.
 */
static Status identify(const char *word, int *id, const char **attached, Error *error)
{
    for (*id = 0; *id < OPTION_COUNT; ++*id) {
        if (word[1] == options[*id].letter && (word[2] == '\0' || options[*id].takes_value)) {
            *attached = word[2] == '\0' ? NULL : word + (word[2] == '=' ? 3 : 2);
            return TARSUS_OK;
        }
    }
    const size_t length = strcspn(word, "=");
    *attached = word[length] == '=' ? word + length + 1 : NULL;
    return choose_name_or_advise("option", word, length, option_name,
                                 "--help after a command for its options", id, error);
}

/* Parses the option at `*at`, and advances `*at` if its value is the next word. */
static Status take_option(char ***at, Arguments *arguments, Error *error)
{
    int id = 0;
    const char *value = NULL;
    TRY(identify(**at, &id, &value, error));
    const Option *option = &options[id];
    if (!option->takes_value && value != NULL) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "%s takes no value", option->name);
    }
    if (!option->takes_value) {
        arguments->values[id] = "";
        return TARSUS_OK;
    }
    const char *next = (*at)[1];
    if (value == NULL && next != NULL && strncmp(next, "--", 2) != 0) {
        value = *++*at;
    }
    if (value == NULL || *value == '\0') {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "%s needs a value", option->name);
    }
    arguments->values[id] = value;
    if (id == OPTION_SET) {
        arguments->settings[arguments->setting_count++] = value;
    } else if (id == OPTION_VARY) {
        arguments->varied[arguments->varied_count++] = value;
    } else if (id == OPTION_MAX) {
        arguments->limits[arguments->limit_count++] = value;
    }
    return TARSUS_OK;
}

static Status read_threads(const char *text, int *threads, Error *error)
{
    char *end = NULL;
    const long count = strtol(text, &end, 10);
    if (*end != '\0' || count < 1 || count > MAX_THREADS) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "--threads takes a whole number from 1 to %d, not '%s'", MAX_THREADS, text);
    }
    *threads = (int)count;
    return TARSUS_OK;
}

Status arguments_parse(int argc, char **argv, Arguments *arguments, Error *error)
{
    *arguments = (Arguments){.settings = calloc((size_t)argc + 1, sizeof(char *)),
                             .varied = calloc((size_t)argc + 1, sizeof(char *)),
                             .limits = calloc((size_t)argc + 1, sizeof(char *)),
                             .operands = calloc((size_t)argc + 1, sizeof(char *))};
    if (arguments->settings == NULL || arguments->varied == NULL || arguments->limits == NULL
        || arguments->operands == NULL) {
        return FAIL_MEMORY(error);
    }
    bool options_ended = false;
    for (char **at = argv + 1; at < argv + argc; at++) {
        const char *word = *at;
        if (!options_ended && strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (!options_ended && word[0] == '-' && word[1] != '\0') {
            TRY(take_option(&at, arguments, error));
        } else if (arguments->command == NULL) {
            arguments->command = word;
        } else {
            arguments->operands[arguments->operand_count++] = word;
        }
    }
    arguments->quiet = arguments->values[OPTION_QUIET] != NULL;
    const char *threads = arguments->values[OPTION_THREADS];
    return threads != NULL ? read_threads(threads, &arguments->threads, error) : TARSUS_OK;
}

void arguments_free(Arguments *arguments)
{
    free(arguments->settings);
    free(arguments->varied);
    free(arguments->limits);
    free(arguments->operands);
}
