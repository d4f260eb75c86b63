#include "cli/outputs.h"

#include "cli/choice.h"
#include "cli/option_words.h"
#include "export/run/recorder.h"

#include <string.h>

static const struct {
    const char *name;
    unsigned outputs;
} choices[] = {
    {"body", OUTPUT_BODY},
    {"feet", OUTPUT_FEET},
    {"joints", OUTPUT_JOINTS},
    {"angles", OUTPUT_ANGLES},
    {"events", OUTPUT_EVENTS},
    {"heightmap", OUTPUT_HEIGHTMAP | OUTPUT_RELIEF},
    {"report", OUTPUT_REPORT},
    {"gltf", OUTPUT_GLTF},
    {"all", OUTPUTS_ALL},
    {"none", 0},
    {NULL, 0},
};

const char *output_word(int index)
{
    return choices[index].name;
}

Status outputs_parse(const char *list, unsigned *outputs, Error *error)
{
    *outputs = list == NULL ? OUTPUTS_DEFAULT : 0;
    for (const char *word = list; word != NULL;) {
        word += strspn(word, " ");
        const size_t length = strcspn(word, ",");
        int index = 0;
        TRY(choose_name("output", word, length, output_word, &index, error));
        if (choices[index].outputs == 0 && strchr(list, ',') != NULL) {
            return FAIL(error, TARSUS_ERROR_ARGUMENT, "--outputs: none cannot be part of a list");
        }
        *outputs |= choices[index].outputs;
        word = word[length] == ',' ? word + length + 1 : NULL;
    }
    return TARSUS_OK;
}
