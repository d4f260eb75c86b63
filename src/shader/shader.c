#include "shader/shader.h"

#include "io/path.h"
#include "scene/schema/node_summary.h"
#include "shader/hlsl.h"
#include "shader/library.h"
#include "shader/node_code.h"
#include "shader/preamble.h"
#include "shader/source_text.h"
#include "terrain/baked/bake.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Each step of the graph's program becomes a line of tarsus_height(). */
typedef struct {
    const ShaderDef *def;
    const Graph *graph;
    Shader *shader;
    GraphProgram program;
    StepName *names;
    Literal *slots;   /* The GLSL for what each of the program's slots now holds. */
    bool *is_reached; /* By node: whether the height draws on it, other than through a map. */
    Buffer functions, body;
} ShaderWriter;

static const Node *node_of(const ShaderWriter *writer, const GraphStep *step)
{
    return &writer->graph->nodes[step->node];
}

static const char *name_of(const ShaderWriter *writer, const GraphStep *step)
{
    return writer->names[step - writer->program.steps].text;
}

static const ShaderMap *find_map(const Shader *shader, int node)
{
    for (int i = 0; i < shader->map_count; i++) {
        if (shader->maps[i].node == node) {
            return &shader->maps[i];
        }
    }
    return NULL;
}

static Status list_maps(ShaderWriter *writer, Error *error)
{
    Shader *shader = writer->shader;
    const char *file = writer->def->file_name;
    for (int i = writer->program.count - 1; i >= 0; i--) {
        const int node = writer->program.steps[i].node;
        if (writer->program.steps[i].kind != STEP_RASTER || find_map(shader, node) != NULL) {
            continue;
        }
        ShaderMap *maps = realloc(shader->maps, (size_t)(shader->map_count + 1) * sizeof *maps);
        if (maps == NULL) {
            return FAIL_MEMORY(error);
        }
        shader->maps = maps;
        ShaderMap *map = &maps[shader->map_count++];
        *map = (ShaderMap){node, writer->names[i],
                           .raster = &sampler_baked(writer->def->heights, node)->raster};
        snprintf(map->file_name, sizeof map->file_name, "%.*s.%s.r32", name_stem(file), file,
                 writer->names[i].text);
        shader_map_lay_out(map);
    }
    return TARSUS_OK;
}

/* Whether a step samples at the shader's argument, and not at a position that was bent. */
static bool samples_argument(const ShaderWriter *writer, const GraphStep *step)
{
    return strcmp(writer->slots[step->operands[0]].text, "p.x") == 0;
}

/* A flat terrain's argument stays in world units, as a division would round it. */
static Positions positions_of(const ShaderWriter *writer, const GraphStep *step)
{
    const TerrainDef *terrain = writer->def->terrain;
    const double unit =
        !is_planet(terrain) && samples_argument(writer, step) ? terrain->size[0] : 1;
    Positions positions = {0};
    for (int axis = 0; axis < 3; axis++) {
        positions.factor[axis] = step->factor[axis] / unit;
        positions.offset[axis] = step->offset[axis];
        positions.span[axis] = step->span[axis];
    }
    return positions;
}

typedef struct {
    char text[4 * sizeof(Literal)];
} PointText;

static PointText point_of(const ShaderWriter *writer, const GraphStep *step, int dims)
{
    const char *x = writer->slots[step->operands[0]].text;
    const char *y = writer->slots[step->operands[1]].text;
    const char *z = writer->slots[step->operands[2]].text;
    PointText point;
    if (samples_argument(writer, step)) {
        snprintf(point.text, sizeof point.text, dims == 2 ? "p.xz" : "p");
    } else if (dims == 2) {
        snprintf(point.text, sizeof point.text, "vec2(%s, %s)", x, z);
    } else {
        snprintf(point.text, sizeof point.text, "vec3(%s, %s, %s)", x, y, z);
    }
    return point;
}

static void add_function_comment(ShaderWriter *writer, const Node *node)
{
    buffer_add(&writer->functions, "// The %s node at ", node_kind_name((int)node->type));
    add_comment_text(&writer->functions, node->key);
    buffer_add(&writer->functions, "\n");
}

/* A generator's formula comes straight after the step that sums its octaves. */
static void add_generator(ShaderWriter *writer, const GraphStep *step)
{
    const Node *node = node_of(writer, step);
    const Positions positions = positions_of(writer, step - 1);
    add_function_comment(writer, node);
    node_add_generator(&writer->functions, node, name_of(writer, step), writer->def->terrain,
                       &positions);
    buffer_add(&writer->body, "tarsus_node_%s(%s)", name_of(writer, step),
               point_of(writer, step - 1, node->generator.dimensions).text);
}

static void add_formula(ShaderWriter *writer, const GraphStep *step)
{
    const Node *node = node_of(writer, step);
    const char *operands[MAX_OPERANDS] = {"", "", "", ""};
    for (int i = 0; i < step->operand_count; i++) {
        operands[i] = writer->slots[step->operands[i]].text;
    }
    if (node->type == NODE_CURVE) {
        add_function_comment(writer, node);
        node_add_curve(&writer->functions, node, name_of(writer, step));
        buffer_add(&writer->body, "tarsus_node_%s(%s)", name_of(writer, step), operands[0]);
    } else {
        node_add_formula(&writer->body, node, operands);
    }
}

static void add_coordinate(ShaderWriter *writer, const GraphStep *step)
{
    const Positions positions = positions_of(writer, step);
    buffer_add(&writer->body, "%s", writer->slots[step->operands[step->axis]].text);
    if (positions.factor[step->axis] != 1) {
        buffer_add(&writer->body, " * %s", float_literal(positions.factor[step->axis]).text);
    }
    if (positions.offset[step->axis] != 0) {
        buffer_add(&writer->body, " + %s", float_literal(positions.offset[step->axis]).text);
    }
}

static void add_map_read(ShaderWriter *writer, const GraphStep *step)
{
    const TerrainDef *terrain = writer->def->terrain;
    const Positions positions = positions_of(writer, step);
    shader_map_add_read(&writer->body, find_map(writer->shader, step->node), terrain, &positions,
                        point_of(writer, step, is_planet(terrain) ? 3 : 2).text);
}

static void add_statement(ShaderWriter *writer, const GraphStep *step)
{
    buffer_add(&writer->body, "    float node_%s = ", name_of(writer, step));
    if (step->kind == STEP_COORDINATE) {
        add_coordinate(writer, step);
    } else if (step->kind == STEP_RASTER) {
        add_map_read(writer, step);
    } else if (node_types[node_of(writer, step)->type].role == ROLE_GENERATOR) {
        add_generator(writer, step);
    } else {
        add_formula(writer, step);
    }
    buffer_add(&writer->body, ";\n");
}

static void add_step(ShaderWriter *writer, const GraphStep *step)
{
    const Node *node = node_of(writer, step);
    Literal *result = &writer->slots[step->slot];
    if (step->kind == STEP_POINT) {
        snprintf(result->text, sizeof result->text, "p.%c", "xyz"[step->axis]);
    } else if (node->type == NODE_CONST && node_name(node) == NULL) {
        *result = float_literal(node->value);
    } else if (step->kind != STEP_OCTAVES) {
        add_statement(writer, step);
        snprintf(result->text, sizeof result->text, "node_%s", name_of(writer, step));
    }
}

/* Translate and scale have no steps, so only a comment can tell where a named one has gone. */
static void note_folded_nodes(ShaderWriter *writer)
{
    writer->is_reached[writer->graph->count - 1] = true;
    for (int i = writer->graph->count - 1; i >= 0; i--) {
        const Node *node = &writer->graph->nodes[i];
        const NodeRole role = node_types[node->type].role;
        if (!writer->is_reached[i] || role == ROLE_RASTER) {
            continue;
        }
        for (int input = 0; input < node->input_count; input++) {
            writer->is_reached[node->inputs[input]] = true;
        }
        if (role == ROLE_AFFINE && node_name(node) != NULL) {
            buffer_add(&writer->body, "    // The %s node ", node_kind_name((int)node->type));
            add_comment_text(&writer->body, node_name(node));
            buffer_add(&writer->body, " is folded into the constants of its input.\n");
        }
    }
}

static void add_height_function(ShaderWriter *writer)
{
    const GraphProgram *program = &writer->program;
    buffer_add(&writer->body, "%s",
               is_planet(writer->def->terrain)
                   ? "float tarsus_height(vec3 direction)\n{\n"
                     "    float size = length(direction); // A unit vector is not rounded again.\n"
                     "    vec3 p = abs(size - 1.0) < 1e-6 ? direction : direction / size;\n"
                   : "float tarsus_height(vec2 xz)\n{\n    vec3 p = vec3(xz.x, 0.0, xz.y);\n");
    note_folded_nodes(writer);
    for (int i = 0; i < program->count; i++) {
        add_step(writer, &program->steps[i]);
    }
    buffer_add(&writer->body, "    return %s * %s;\n}\n",
               float_literal(writer->def->terrain->height_scale).text,
               writer->slots[program->steps[program->count - 1].slot].text);
}

static Status assemble(ShaderWriter *writer, Error *error)
{
    const ShaderDef *def = writer->def;
    Buffer *own = &writer->functions;
    buffer_add(own, "%s", buffer_text(&writer->body));
    Buffer glsl = {0};
    library_add_needed(&glsl, buffer_text(own), def->terrain->tileable);
    buffer_add(&glsl, "%s", buffer_text(own));
    Buffer out = {.failed = writer->body.failed || own->failed || glsl.failed};
    preamble_add(&out, def, writer->shader->maps, writer->shader->map_count);
    if (def->language == SHADER_HLSL) {
        hlsl_add_translation(&out, buffer_text(&glsl));
    } else {
        buffer_add(&out, "%s", buffer_text(&glsl));
    }
    buffer_free(&glsl);
    return buffer_take(&out, &writer->shader->source, error);
}

static Status write_shader(ShaderWriter *writer, Error *error)
{
    TRY(program_compile(writer->def->terrain, writer->graph, AT_POINTS, &writer->program, error));
    writer->names = calloc((size_t)writer->program.count, sizeof *writer->names);
    writer->slots = calloc((size_t)writer->program.slot_count, sizeof *writer->slots);
    writer->is_reached = calloc((size_t)writer->graph->count, sizeof *writer->is_reached);
    if (writer->names == NULL || writer->slots == NULL || writer->is_reached == NULL) {
        return FAIL_MEMORY(error);
    }
    name_steps(writer->graph, &writer->program, writer->names);
    TRY(list_maps(writer, error));
    add_height_function(writer);
    return assemble(writer, error);
}

Status shader_create(const ShaderDef *def, Shader *shader, Error *error)
{
    *shader = (Shader){0};
    ShaderWriter writer = {def, def->terrain->height, .shader = shader};
    const Status status = write_shader(&writer, error);
    program_free(&writer.program);
    free(writer.names);
    free(writer.slots);
    free(writer.is_reached);
    buffer_free(&writer.functions);
    buffer_free(&writer.body);
    return status;
}

void shader_free(Shader *shader)
{
    free(shader->source);
    free(shader->maps);
    *shader = (Shader){0};
}
