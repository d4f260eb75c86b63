/*
 * Names the steps of a compiled graph for a shader. A step is called after its node where the scene
 * names that, and otherwise after the node's type.
 */
#ifndef SHADER_STEP_NAMES_H
#define SHADER_STEP_NAMES_H

#include "terrain/graph/program.h"

/* Letters, digits and lone underscores. No two are alike, even in all but their letter case. */
typedef struct {
    char text[64];
} StepName;

/* `names` has a zeroed entry for each step. Points and sums of octaves get no name. */
void name_steps(const Graph *graph, const GraphProgram *program, StepName names[]);

#endif
