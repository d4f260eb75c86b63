#include "terrain/graph/program.h"

#include "terrain/graph/generator.h"
#include "terrain/graph/tiling.h"

#include <stdlib.h>

enum { NONE = -1, FIRST_STEP_CAPACITY = 16 };

/* A position: factor · q + offset, where q is the grid or else the results of three steps. */
typedef struct {
    double factor[3], offset[3];
    int q[3];
    double span[3];    /* As in Positions. */
    const Node *scale; /* If the span has a fraction, the node that put it there. */
} SampleFrame;

static const SampleFrame grid_frame = {{1, 1, 1}, {0, 0, 0}, {NONE, NONE, NONE}, {1, 0, 1}, NULL};

/* A memo of the step that gives a node's value in one frame. */
typedef struct CompiledNode {
    SampleFrame frame;
    int step;
    struct CompiledNode *next;
} CompiledNode;

/* Until slots are assigned, a step's operands are the numbers of steps. */
typedef struct {
    const TerrainDef *terrain;
    const Graph *graph;
    GraphProgram *program;
    int capacity;
    CompiledNode **known; /* A list for each node. */
    int known_count;
    Error *error;
} Compiler;

static Status refuse_length(const Compiler *compiler)
{
    const Graph *graph = compiler->graph;
    return FAIL(compiler->error, TARSUS_ERROR_INPUT,
                "%s: takes over %d steps, since a shared node is computed again under each "
                "translate, scale, warp or displace; nest fewer of those",
                graph->nodes[graph->count - 1].label, MAX_GRAPH_STEPS);
}

static Status add_step(Compiler *compiler, const GraphStep *step, int *number)
{
    GraphProgram *program = compiler->program;
    if (program->count == MAX_GRAPH_STEPS) {
        return refuse_length(compiler);
    }
    if (program->count == compiler->capacity) {
        compiler->capacity = program->count > 0 ? 2 * program->count : FIRST_STEP_CAPACITY;
        GraphStep *steps = realloc(program->steps, (size_t)compiler->capacity * sizeof *steps);
        if (steps == NULL) {
            return FAIL_MEMORY(compiler->error);
        }
        program->steps = steps;
    }
    *number = program->count++;
    program->steps[*number] = *step;
    return TARSUS_OK;
}

static Status add_formula(Compiler *compiler, int node, const int operands[], int count,
                          int *number)
{
    GraphStep step = {STEP_FORMULA, node, .operand_count = count};
    for (int i = 0; i < count; i++) {
        step.operands[i] = operands[i];
    }
    return add_step(compiler, &step, number);
}

static Status add_sampling(Compiler *compiler, StepKind kind, int node, int axis,
                           const SampleFrame *frame, int *number)
{
    GraphStep step = {kind, node, axis, .operand_count = frame->q[0] == NONE ? 0 : 3};
    for (int i = 0; i < 3; i++) {
        step.factor[i] = frame->factor[i];
        step.offset[i] = frame->offset[i];
        step.span[i] = frame->span[i];
        step.operands[i] = frame->q[i];
    }
    return add_step(compiler, &step, number);
}

/* How far from the origin the frame takes a corner of the map, along any axis. */
static double frame_reach(const Compiler *compiler, const SampleFrame *frame)
{
    const double extent = greater(map_depth(compiler->terrain), 1);
    double reach = 0;
    for (int axis = 0; axis < 3; axis++) {
        reach = greater(reach, fabs(frame->factor[axis]) * extent + fabs(frame->offset[axis]));
    }
    return reach;
}

static Status compile(Compiler *compiler, int index, const SampleFrame *frame, int *result);

static Status compile_operator(Compiler *compiler, int index, const SampleFrame *frame, int *result)
{
    const Node *node = &compiler->graph->nodes[index];
    int operands[MAX_OPERANDS] = {0};
    for (int i = 0; i < node->input_count; i++) {
        TRY(compile(compiler, node->inputs[i], frame, &operands[i]));
    }
    return add_formula(compiler, index, operands, node->input_count, result);
}

static Status compile_fold(Compiler *compiler, int index, const SampleFrame *frame, int *result)
{
    const Node *node = &compiler->graph->nodes[index];
    TRY(compile(compiler, node->inputs[0], frame, result));
    for (int i = 1; i < node->input_count; i++) {
        int operands[2] = {*result};
        TRY(compile(compiler, node->inputs[i], frame, &operands[1]));
        TRY(add_formula(compiler, index, operands, 2, result));
    }
    return TARSUS_OK;
}

static Status compile_generator(Compiler *compiler, int index, const SampleFrame *frame,
                                int *result)
{
    const Node *node = &compiler->graph->nodes[index];
    const double cells = generator_top_frequency(&node->generator) * frame_reach(compiler, frame);
    if (cells > MAX_NOISE_CELLS) {
        return FAIL(compiler->error, TARSUS_ERROR_INPUT,
                    "%s: is sampled %.3g cells from its center, past the limit of %g; lower the "
                    "scale or translate above it",
                    node->label, cells, MAX_NOISE_CELLS);
    }
    int sum = 0;
    TRY(add_sampling(compiler, STEP_OCTAVES, index, 0, frame, &sum));
    return add_formula(compiler, index, &sum, 1, result);
}

static Status compile_affine(Compiler *compiler, int index, const SampleFrame *frame, int *result)
{
    const Node *node = &compiler->graph->nodes[index];
    SampleFrame moved = *frame;
    for (int axis = 0; axis < 3; axis++) {
        if (node->type == NODE_TRANSLATE) {
            moved.offset[axis] += vec_axis(node->offset, axis);
        } else {
            moved.factor[axis] *= vec_axis(node->factor, axis);
            moved.offset[axis] *= vec_axis(node->factor, axis);
            moved.span[axis] *= vec_axis(node->factor, axis);
        }
    }
    moved.scale = tiling_is_whole(frame->span) ? node : frame->scale;
    if (isinf((float)frame_reach(compiler, &moved))) {
        return FAIL(compiler->error, TARSUS_ERROR_INPUT,
                    "%s: moves the position to infinity; scale it down", node->label);
    }
    return compile(compiler, node->inputs[0], &moved, result);
}

static Status compile_bend(Compiler *compiler, int index, const SampleFrame *frame, int *result)
{
    const Node *node = &compiler->graph->nodes[index];
    const bool is_warp = node->type == NODE_WARP;
    int by[3];
    int p[3];
    for (int axis = 0; axis < 3; axis++) {
        TRY(compile(compiler, node->inputs[is_warp ? 1 : 1 + axis], frame, &by[axis]));
    }
    /* A displacement and an offset add in either order, so the offset can stay out of the floats.
     */
    SampleFrame unbent = *frame;
    SampleFrame bent = *frame;
    for (int axis = 0; axis < 3; axis++) {
        bent.factor[axis] = 1;
        (is_warp ? &bent : &unbent)->offset[axis] = 0;
    }
    for (int axis = 0; axis < 3; axis++) {
        TRY(add_sampling(compiler, STEP_COORDINATE, index, axis, &unbent, &p[axis]));
    }
    for (int axis = 0; axis < 3; axis++) {
        const int operands[] = {p[axis], by[axis], p[(axis + 1) % 3], p[(axis + 2) % 3]};
        TRY(add_formula(compiler, index, operands, is_warp ? 4 : 2, &bent.q[axis]));
    }
    return compile(compiler, node->inputs[0], &bent, result);
}

static Status compile_anew(Compiler *compiler, int index, const SampleFrame *frame, int *result)
{
    const Node *node = &compiler->graph->nodes[index];
    if (compiler->terrain->tileable) {
        TRY(tiling_check_node(node, frame->span, frame->scale, compiler->error));
    }
    switch (node_types[node->type].role) {
    case ROLE_OPERATOR:
        return compile_operator(compiler, index, frame, result);
    case ROLE_FOLD:
        return compile_fold(compiler, index, frame, result);
    case ROLE_GENERATOR:
        return compile_generator(compiler, index, frame, result);
    case ROLE_POSITION:
        return add_sampling(compiler, STEP_COORDINATE, index, node->axis, frame, result);
    case ROLE_AFFINE:
        return compile_affine(compiler, index, frame, result);
    case ROLE_BEND:
        return compile_bend(compiler, index, frame, result);
    default:
        return add_sampling(compiler, STEP_RASTER, index, 0, frame, result);
    }
}

static bool same_frame(const SampleFrame *a, const SampleFrame *b)
{
    for (int axis = 0; axis < 3; axis++) {
        if (a->q[axis] != b->q[axis] || a->offset[axis] != b->offset[axis]
            || a->factor[axis] != b->factor[axis]) {
            return false;
        }
    }
    return true;
}

static Status compile(Compiler *compiler, int index, const SampleFrame *frame, int *result)
{
    for (const CompiledNode *known = compiler->known[index]; known != NULL; known = known->next) {
        if (same_frame(&known->frame, frame)) {
            *result = known->step;
            return TARSUS_OK;
        }
    }
    /* Translate and scale add no step, so they are counted here. */
    if (compiler->known_count++ == MAX_GRAPH_STEPS) {
        return refuse_length(compiler);
    }
    TRY(compile_anew(compiler, index, frame, result));
    CompiledNode *known = malloc(sizeof *known);
    if (known == NULL) {
        return FAIL_MEMORY(compiler->error);
    }
    *known = (CompiledNode){*frame, *result, compiler->known[index]};
    compiler->known[index] = known;
    return TARSUS_OK;
}

static Status compile_root(Compiler *compiler, Sampling sampling, int *result)
{
    const int root = compiler->graph->count - 1;
    SampleFrame frame = grid_frame;
    for (int axis = 0; axis < 3 && sampling == AT_POINTS; axis++) {
        TRY(add_step(compiler, &(GraphStep){STEP_POINT, root, .axis = axis}, &frame.q[axis]));
    }
    return compile(compiler, root, &frame, result);
}

/* The slot freed last is taken first, as it is the likeliest to be in the cache. */
static Status assign_slots(GraphProgram *program, Error *error)
{
    int *reads_left = calloc(2 * (size_t)program->count, sizeof *reads_left);
    if (reads_left == NULL) {
        return FAIL_MEMORY(error);
    }
    int *free_slots = reads_left + program->count;
    int free_count = 0;
    GraphStep *steps = program->steps;
    for (const GraphStep *step = steps; step < steps + program->count; step++) {
        for (int i = 0; i < step->operand_count; i++) {
            reads_left[step->operands[i]]++;
        }
    }
    for (GraphStep *step = steps; step < steps + program->count; step++) {
        step->slot = free_count > 0 ? free_slots[--free_count] : program->slot_count++;
        for (int i = 0; i < step->operand_count; i++) {
            const int source = step->operands[i];
            step->operands[i] = steps[source].slot;
            if (--reads_left[source] == 0) {
                free_slots[free_count++] = steps[source].slot;
            }
        }
        if (reads_left[step - steps] == 0) {
            free_slots[free_count++] = step->slot;
        }
    }
    free(reads_left);
    return TARSUS_OK;
}

Status program_compile(const TerrainDef *terrain, const Graph *graph, Sampling sampling,
                       GraphProgram *program, Error *error)
{
    *program = (GraphProgram){0};
    Compiler compiler = {terrain, graph, program, .error = error};
    compiler.known = calloc((size_t)graph->count, sizeof(CompiledNode *));
    if (compiler.known == NULL) {
        return FAIL_MEMORY(error);
    }
    int result = 0;
    Status status = compile_root(&compiler, sampling, &result);
    for (int i = 0; i < graph->count; i++) {
        while (compiler.known[i] != NULL) {
            CompiledNode *known = compiler.known[i];
            compiler.known[i] = known->next;
            free(known);
        }
    }
    free(compiler.known);
    if (status == TARSUS_OK) {
        program->count = result + 1;
        status = assign_slots(program, error);
    }
    if (status != TARSUS_OK) {
        program_free(program);
    }
    return status;
}

static Status check_node(const TerrainDef *terrain, const Graph *graph, int index, Error *error)
{
    GraphProgram program;
    TRY(program_compile(terrain, &(Graph){graph->nodes, index + 1}, ON_GRID, &program, error));
    program_free(&program);
    return TARSUS_OK;
}

Status program_check_tiling(const TerrainDef *terrain, const Graph *graph, Error *error)
{
    if (!terrain->tileable) {
        return TARSUS_OK;
    }
    for (const Node *node = graph->nodes; node < graph->nodes + graph->count; node++) {
        for (int i = 0; i < node->input_count && node_types[node->type].role == ROLE_RASTER; i++) {
            TRY(check_node(terrain, graph, node->inputs[i], error));
        }
    }
    return check_node(terrain, graph, graph->count - 1, error);
}

void program_free(GraphProgram *program)
{
    free(program->steps);
    *program = (GraphProgram){0};
}
