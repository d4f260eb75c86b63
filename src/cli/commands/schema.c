/* `tarsus schema`: prints the JSON Schema of a scene. */
#include "cli/command.h"
#include "scene/scene.h"

#include <stdlib.h>

static ExitStatus print_schema(const Arguments *arguments)
{
    (void)arguments;
    Error error;
    char *text = NULL;
    const Status status = scene_schema(&text, &error);
    if (status == TARSUS_OK) {
        fputs(text, stdout);
        free(text);
    }
    return terminal_report(status, &error);
}

const Command schema_command = {
    .name = "schema",
    .operands = "",
    .summary = "Print the JSON Schema of a scene",
    .details = "An editor completes and checks a scene whose \"$schema\" names the saved file.",
    .example = "tarsus schema > scene.schema.json",
    .run = print_schema,
};
