/* The GLSL of each kind of node. It follows the CPU's arithmetic in terrain/graph. */
#ifndef SHADER_NODE_CODE_H
#define SHADER_NODE_CODE_H

#include "base/buffer.h"
#include "terrain/graph/block.h"

/* Appends the expression of an operator, a fold or one axis of a bend. A curve has none. */
void node_add_formula(Buffer *out, const Node *node, const char *const operands[]);

/* Appends `float tarsus_node_NAME(float x)`. */
void node_add_curve(Buffer *out, const Node *node, const char *name);

/*
 * Appends `float tarsus_node_NAME(vec2 p)`, or vec3, which is the generator's value at
 * factor · p + offset.
 */
void node_add_generator(Buffer *out, const Node *node, const char *name, const TerrainDef *terrain,
                        const Positions *positions);

#endif
