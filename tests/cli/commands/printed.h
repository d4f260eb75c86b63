/* Reads the JSON that a command prints. What is missing fails the test. */
#ifndef CLI_COMMANDS_PRINTED_H
#define CLI_COMMANDS_PRINTED_H

#include "support/shell.h"

#include <cjson/cJSON.h>

/* The command must succeed. The caller deletes the result. */
static inline cJSON *printed_json(const char *command)
{
    cJSON *json = cJSON_ParseWithOpts(expect_exit(0, command).out, NULL, true);
    ck_assert_msg(json != NULL, "%s: not JSON", command);
    return json;
}

static inline const cJSON *member_of(const cJSON *object, const char *key)
{
    const cJSON *member = cJSON_GetObjectItemCaseSensitive(object, key);
    ck_assert_msg(member != NULL, "no %s", key);
    return member;
}

static inline const cJSON *item_of(const cJSON *object, const char *key, int index)
{
    return cJSON_GetArrayItem(member_of(object, key), index);
}

static inline double number_of(const cJSON *object, const char *key)
{
    return cJSON_GetNumberValue(member_of(object, key));
}

static inline const char *text_of(const cJSON *object, const char *key)
{
    return cJSON_GetStringValue(member_of(object, key));
}

#endif
