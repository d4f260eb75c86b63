/*
 * Generates the first half of the bash completion script: shell functions that list the commands,
 * options and scene keys, taken from the program's own tables. completion.bash is the second half.
 */
#include "cli/choice.h"
#include "cli/command.h"
#include "cli/option_words.h"
#include "formats/table/text_table.h"
#include "scene/scene.h"

#include <cjson/cJSON.h>
#include <stdlib.h>
#include <string.h>

enum { KEY_SIZE = 256 };

static const NameAt option_words[OPTION_COUNT] = {
    [OPTION_OUTPUTS] = output_word,
    [OPTION_STYLE] = style_word,
    [OPTION_PROJECTION] = projection_word,
    [OPTION_CAMERA] = camera_word,
    [OPTION_FORMAT] = format_name,
    [OPTION_NOISE] = noise_word,
    [OPTION_DIMS] = dims_word,
};

static void put_words(NameAt name_at)
{
    for (int i = 0; name_at(i) != NULL; i++) {
        printf(" %s", name_at(i));
    }
}

/* The dotted keys under an object of the schema, down to its lists. */
static void put_keys(const cJSON *object, const char *prefix)
{
    const cJSON *property = NULL;
    cJSON_ArrayForEach(property, cJSON_GetObjectItem(object, "properties"))
    {
        char key[KEY_SIZE];
        const bool has_keys = cJSON_HasObjectItem(property, "properties");
        snprintf(key, sizeof key, "%s%s%c", prefix, property->string, has_keys ? '.' : '=');
        if (has_keys) {
            put_keys(property, key);
        } else if (strpbrk(key, "$") == NULL) {
            printf(" %s", key);
        }
    }
}

static void put_option_names(const OptionUse *use)
{
    for (; use != NULL && use->help != NULL; use++) {
        printf(" %s", options[use->id].name);
    }
}

/* A case for each option that takes a value: its words, or the kind of value that it is. */
static void put_option_values(const char *command, const OptionUse *use)
{
    for (; use != NULL && use->help != NULL; use++) {
        const Option *option = &options[use->id];
        if (use->value == NULL) {
            continue;
        }
        printf("    %s:%s", command, option->name);
        if (option->letter != 0) {
            printf(" | %s:-%c", command, option->letter);
        }
        printf(") echo '%s", use->value);
        if (option_words[use->id] != NULL) {
            put_words(option_words[use->id]);
        }
        puts("' ;;");
    }
}

static void put_commands(void)
{
    fputs("_tarsus_commands() {\n    echo", stdout);
    for (int i = 0; command_at(i) != NULL; i++) {
        printf(" %s", command_at(i)->name);
    }
    puts("\n}\n\n_tarsus_operands() {\n    case $1 in");
    for (int i = 0; command_at(i) != NULL; i++) {
        printf("    %s) echo '%s' ;;\n", command_at(i)->name, command_at(i)->operands);
    }
    puts("    esac\n}\n\n_tarsus_options() {\n    case $1 in");
    for (int i = 0; command_at(i) != NULL; i++) {
        printf("    %s) echo", command_at(i)->name);
        put_option_names(command_at(i)->options);
        puts(" ;;");
    }
    fputs("    esac\n    echo", stdout);
    put_option_names(common_options);
    puts("\n}\n\n_tarsus_value() {\n    case $1:$2 in");
    for (int i = 0; command_at(i) != NULL; i++) {
        put_option_values(command_at(i)->name, command_at(i)->options);
    }
    put_option_values("*", common_options);
    puts("    esac\n}\n");
}

int main(void)
{
    char *text = NULL;
    cJSON *schema = scene_schema(&text, NULL) == TARSUS_OK ? cJSON_Parse(text) : NULL;
    free(text);
    if (schema == NULL) {
        return EXIT_FAILURE;
    }
    puts("# Made by scripts/generators/completion.c.\n");
    put_commands();
    fputs("_tarsus_templates() {\n    echo", stdout);
    put_words(scene_template_name);
    fputs("\n}\n\n_tarsus_keys() {\n    echo", stdout);
    put_keys(schema, "");
    puts("\n}\n");
    cJSON_Delete(schema);
    return fclose(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
