#include "shader/step_names.h"

#include "scene/schema/node_summary.h"
#include "shader/source_text.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { MAX_STEM = 48 }; /* The rest of a StepName is for a number. */

/* GLSL reserves names with two underscores in a row. */
static StepName stem_of(const char *name, const Node *node)
{
    StepName stem = {""};
    size_t length = 0;
    bool has_gap = false;
    for (; name != NULL && *name != '\0' && length < MAX_STEM; name++) {
        const bool is_gap = *name == '_' || word_length(name) == 0;
        if (!is_gap && has_gap && length > 0) {
            stem.text[length++] = '_';
        }
        if (!is_gap) {
            stem.text[length++] = *name;
        }
        has_gap = is_gap;
    }
    if (length == 0) {
        snprintf(stem.text, sizeof stem.text, "%s", node_kind_name((int)node->type));
    }
    return stem;
}

static bool is_taken(const StepName *name, const StepName names[], int count)
{
    for (int i = 0; i < count; i++) {
        if (strcasecmp(name->text, names[i].text) == 0) {
            return true;
        }
    }
    return false;
}

static void name_step(const Node *node, int step, StepName names[], int count)
{
    StepName name = stem_of(node_name(node), node);
    const size_t length = strlen(name.text);
    for (int number = step; is_taken(&name, names, count); number += count) {
        snprintf(name.text + length, sizeof name.text - length, "_%d", number);
    }
    names[step] = name;
}

/* Named nodes choose first. Of the steps of one node, the last is its result and gets the name. */
void name_steps(const Graph *graph, const GraphProgram *program, StepName names[])
{
    for (int pass = 0; pass < 2; pass++) {
        for (int i = program->count - 1; i >= 0; i--) {
            const GraphStep *step = &program->steps[i];
            const Node *node = &graph->nodes[step->node];
            const bool has_value = step->kind != STEP_POINT && step->kind != STEP_OCTAVES;
            if (has_value && (node_name(node) != NULL) == (pass == 0)) {
                name_step(node, i, names, program->count);
            }
        }
    }
}
