/*
 * Links a scene's terrain nodes into a graph that can be evaluated. A depth-first walk resolves
 * references by name, detects cycles, checks each node, and stores the nodes in topological order.
 */
#include "scene/schema/nodes.h"

#include "scene/biomes/biome_nodes.h"
#include "scene/load/finish_node.h"
#include "terrain/graph/program.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_NODE_CAPACITY = 16, MAX_KEYED_INPUTS = 4, UNLINKED = 0, LINKING = -1 };

/* The named nodes are numbered: those of terrain.nodes, the ground, and those of the biomes. */
enum {
    GROUND_INDEX = MAX_NAMED_NODES,
    FIRST_BIOME_INDEX,
    NAMED_INDICES = FIRST_BIOME_INDEX + MAX_BIOME_NODES
};

typedef struct {
    int index;
    int depth;     /* The length of the longest chain of inputs from it. */
    int finest[2]; /* The resolution of the baked nodes that its values come from; 0 for none. */
} LinkedNode;

/* Where the scene names the climate or a biome's weight, which is blamed for a cycle through it. */
typedef struct {
    const NodeDraft *draft;
    const char *key;
    int open_names; /* The linker's, at that point. */
} BiomeUse;

typedef struct {
    Reader *reader;
    const SceneDraft *draft;
    Arena *arena; /* For all that the nodes point to. */
    size_t base;  /* The length of the reader's key outside any node. */
    Node *nodes;
    int count, capacity;
    int depth;          /* Of the node being linked. */
    int open_names;     /* How many named nodes are LINKING, each for the one before. */
    BiomeUse biome_use; /* The last on the way to the node being linked. */
    /* Until linked, a depth is UNLINKED or LINKING. While LINKING, an index is the `open_names`
     * before it. */
    LinkedNode named[NAMED_INDICES];
} Linker;

/* Not inlined, so that its large buffer is not part of every frame of the recursion. */
__attribute__((noinline)) static Status add_node(Linker *linker, const NodeDraft *draft,
                                                 const int *inputs, int input_count,
                                                 LinkedNode *link)
{
    Reader *reader = linker->reader;
    if (linker->count == MAX_GRAPH_NODES) {
        return REFUSE(reader, draft->where, "a terrain may have at most %d nodes, numbers included",
                      MAX_GRAPH_NODES);
    }
    if (linker->count == linker->capacity) {
        linker->capacity = linker->count > 0 ? 2 * linker->count : FIRST_NODE_CAPACITY;
        Node *nodes = realloc(linker->nodes, (size_t)linker->capacity * sizeof *nodes);
        if (nodes == NULL) {
            return FAIL_MEMORY(reader->error);
        }
        linker->nodes = nodes;
    }
    Error label;
    error_at(&label, draft->where, "%s", reader->key);
    Node *node = &linker->nodes[linker->count++];
    memcpy(node, &draft->node, sizeof *node); /* With its padding, which bake_key() hashes. */
    node->inputs = inputs;
    node->input_count = input_count;
    node->key = arena_text(linker->arena, reader->key, strlen(reader->key));
    node->label = arena_text(linker->arena, label.message, strlen(label.message));
    if (node->key == NULL || node->label == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    const NodeContext context = {reader, linker->draft, linker->arena, linker->nodes};
    return node_finish(&context, draft, node, link->finest);
}

static Status link_node(Linker *linker, const NodeDraft *draft, LinkedNode *link);

/* Appends the key of a named node to the reader's, and gives the node. */
static const NodeDraft *enter_named(Reader *reader, const SceneDraft *draft, int index)
{
    if (index == GROUND_INDEX) {
        reader_enter(reader, GROUND_NODE);
        return &draft->height;
    }
    const NamedNode *named = NULL;
    if (index < GROUND_INDEX) {
        reader_enter(reader, "terrain.nodes");
        named = (const NamedNode *)draft->nodes.items + index;
    } else {
        named = (const NamedNode *)draft->biomes.nodes.items + (index - FIRST_BIOME_INDEX);
    }
    reader_enter(reader, named->name);
    return &named->draft;
}

static Status link_named(Linker *linker, int index, LinkedNode *link)
{
    Reader *reader = linker->reader;
    LinkedNode *known = &linker->named[index];
    if (known->depth == UNLINKED) {
        const size_t length = strlen(reader->key);
        const char *user = arena_text(linker->arena, reader->key, length);
        if (user == NULL) {
            return FAIL_MEMORY(reader->error);
        }
        reader_leave(reader, linker->base);
        *known = (LinkedNode){linker->open_names++, .depth = LINKING};
        TRY(link_node(linker, enter_named(reader, linker->draft, index), link));
        linker->open_names--;
        *known = *link;
        memcpy(reader->key, user, length + 1);
    }
    *link = *known;
    return TARSUS_OK;
}

static Status find_named(const Linker *linker, const NodeDraft *draft, int *index)
{
    const char *name = draft->reference;
    if (strcmp(name, GROUND_NODE) == 0) {
        *index = GROUND_INDEX;
        return TARSUS_OK;
    }
    const bool is_of_biomes = strncmp(name, "biomes.", strlen("biomes.")) == 0;
    const List *nodes = is_of_biomes ? &linker->draft->biomes.nodes : &linker->draft->nodes;
    const NamedNode *named = nodes_find(nodes, name);
    if (named == NULL) {
        return is_of_biomes ? refuse_unknown_biome_node(linker->reader, nodes, name, draft->where)
                            : refuse_unknown_node(linker->reader, nodes, name, draft->where);
    }
    *index =
        (is_of_biomes ? FIRST_BIOME_INDEX : 0) + (int)(named - (const NamedNode *)nodes->items);
    return TARSUS_OK;
}

/* `draft` names the node `index`, which is still being linked. */
static Status refuse_cycle(const Linker *linker, const NodeDraft *draft, int index)
{
    Reader *reader = linker->reader;
    const BiomeUse *use = &linker->biome_use;
    if (use->draft == NULL || use->open_names <= linker->named[index].index) {
        return REFUSE(reader, draft->where, "a cycle: \"%s\" leads back to this node",
                      draft->reference);
    }
    reader_leave(reader, 0);
    reader_enter(reader, use->key);
    return REFUSE(reader, use->draft->where,
                  "a cycle: \"%s\" leads back to this node; the biomes follow the climate, which "
                  "follows terrain.height, so shape a biome's ground with its relief",
                  use->draft->reference);
}

static Status link_reference(Linker *linker, const NodeDraft *draft, LinkedNode *link)
{
    const char *key = linker->reader->key;
    const BiomeUse outer = linker->biome_use;
    int index = 0;
    TRY(find_named(linker, draft, &index));
    if (biome_node_is_public(draft->reference) && strstr(key, SHARED_STEPS) == NULL) {
        linker->biome_use =
            (BiomeUse){draft, arena_text(linker->arena, key, strlen(key)), linker->open_names};
        if (linker->biome_use.key == NULL) {
            return FAIL_MEMORY(linker->reader->error);
        }
    }
    TRY(linker->named[index].depth == LINKING ? refuse_cycle(linker, draft, index)
                                              : link_named(linker, index, link));
    linker->biome_use = outer;
    return TARSUS_OK;
}

static Status refuse_depth(const Linker *linker, const NodeDraft *draft)
{
    return REFUSE(linker->reader, draft->where,
                  "a chain of nodes, each the input of the next, may be at most %d long",
                  MAX_GRAPH_DEPTH);
}

/* Links one input of the node whose `link` is being gathered. The reader has entered its key. */
static Status link_input(Linker *linker, const NodeDraft *draft, LinkedNode *link, int *index)
{
    LinkedNode input = {0};
    TRY(link_node(linker, draft, &input));
    *index = input.index;
    link->depth = input.depth > link->depth ? input.depth : link->depth;
    for (int axis = 0; axis < 2; axis++) {
        link->finest[axis] =
            input.finest[axis] > link->finest[axis] ? input.finest[axis] : link->finest[axis];
    }
    return TARSUS_OK;
}

static Status link_listed_inputs(Linker *linker, const NodeDraft *draft, LinkedNode *link,
                                 int inputs[], int *count)
{
    for (; *count < draft->inputs.count; ++*count) {
        const size_t outer = reader_enter(linker->reader, "inputs");
        reader_enter_item(linker->reader, *count);
        TRY(link_input(linker, (const NodeDraft *)draft->inputs.items + *count, link,
                       &inputs[*count]));
        reader_leave(linker->reader, outer);
    }
    return TARSUS_OK;
}

/* What stands for an optional input that is left out. It lasts as long as the linker's arena. */
static const NodeDraft *constant_one(const Linker *linker, SourceLocation where)
{
    NodeDraft *one = arena_zeroed(linker->arena, sizeof *one);
    if (one != NULL) {
        one->node.value = 1;
        one->where = where;
    }
    return one;
}

/* Links `input` and any other key that holds one node, in the order of the table of keys. */
static Status link_keyed_inputs(Linker *linker, const NodeDraft *draft, LinkedNode *link,
                                int inputs[], int *count)
{
    const FieldTable *table = node_field.table;
    for (const Field *field = table->fields; field < table->fields + table->count; field++) {
        if (field->type != &input_type || (field->only & ONLY(draft->node.type)) == 0) {
            continue;
        }
        const NodeDraft *input =
            *(NodeDraft *const *)(const void *)((const char *)draft + field->offset);
        input = input != NULL ? input : constant_one(linker, draft->where);
        if (input == NULL) {
            return FAIL_MEMORY(linker->reader->error);
        }
        const size_t outer = reader_enter(linker->reader, field->name);
        TRY(link_input(linker, input, link, &inputs[(*count)++]));
        reader_leave(linker->reader, outer);
    }
    return TARSUS_OK;
}

static Status link_node(Linker *linker, const NodeDraft *draft, LinkedNode *link)
{
    Reader *reader = linker->reader;
    if (draft->reference != NULL) {
        return link_reference(linker, draft, link);
    }
    if (linker->depth++ == MAX_GRAPH_DEPTH) {
        return refuse_depth(linker, draft);
    }
    TRY(node_check_inputs(reader, draft));
    const bool has_list = node_types[draft->node.type].inputs > 1;
    const int room = has_list ? draft->inputs.count : MAX_KEYED_INPUTS;
    int *inputs = arena_zeroed(linker->arena, (size_t)room * sizeof *inputs);
    if (inputs == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    int count = 0;
    *link = (LinkedNode){0};
    TRY(has_list ? link_listed_inputs(linker, draft, link, inputs, &count)
                 : link_keyed_inputs(linker, draft, link, inputs, &count));
    linker->depth--;
    link->index = linker->count;
    return link->depth++ < MAX_GRAPH_DEPTH ? add_node(linker, draft, inputs, count, link)
                                           : refuse_depth(linker, draft);
}

/* Checks every named node, even one that is unused until an event refers to it. */
static Status check_named(Reader *reader, const SceneDraft *draft)
{
    Arena arena = {0};
    Linker linker = {reader, draft, &arena, .base = strlen(reader->key)};
    Status status = TARSUS_OK;
    for (int i = 0; i < draft->nodes.count && status == TARSUS_OK; i++) {
        LinkedNode link = {0};
        status = link_named(&linker, i, &link);
    }
    for (int i = 0; i < draft->biomes.nodes.count && status == TARSUS_OK; i++) {
        LinkedNode link = {0};
        status = link_named(&linker, FIRST_BIOME_INDEX + i, &link);
    }
    free(linker.nodes);
    arena_free(&arena);
    return status;
}

static Status keep_graph(const Linker *linker, SourceLocation where, const Graph **graph)
{
    Reader *reader = linker->reader;
    reader->graph_nodes += linker->count;
    if (reader->graph_nodes > MAX_SCENE_NODES) {
        return REFUSE(reader, where,
                      "the terrains of all events may have at most %d nodes together",
                      MAX_SCENE_NODES);
    }
    const Graph kept = {
        arena_copy(reader->kept, linker->nodes, (size_t)linker->count * sizeof(Node)),
        linker->count};
    *graph = arena_copy(reader->kept, &kept, sizeof kept);
    return kept.nodes != NULL && *graph != NULL
        ? program_check_tiling(&linker->draft->terrain, &kept, reader->error)
        : FAIL_MEMORY(reader->error);
}

Status nodes_graph(Reader *reader, const SceneDraft *draft, const char *key, const NodeDraft *node,
                   const Graph **graph)
{
    Linker linker = {reader, draft, reader->kept, .base = reader_enter(reader, key)};
    LinkedNode link = {0};
    Status status = link_node(&linker, node, &link);
    if (status == TARSUS_OK) {
        status = keep_graph(&linker, node->where, graph);
    }
    reader_leave(reader, linker.base);
    free(linker.nodes);
    return status;
}

Status nodes_link(Reader *reader, const SceneDraft *draft, TerrainDef *terrain)
{
    TRY(check_named(reader, draft));
    *terrain = draft->terrain;
    const NamedNode *with_relief = nodes_find(&draft->biomes.nodes, GROUND_WITH_RELIEF);
    TRY(nodes_graph(reader, draft, GROUND_NODE,
                    with_relief != NULL ? &with_relief->draft : &draft->height, &terrain->height));
    const Node *result = &terrain->height->nodes[terrain->height->count - 1];
    const double reach = node_bound(result) * fabs(terrain->height_scale);
    if (reach > MAX_HEIGHT) {
        return BLAME(reader, KEYS("terrain.height_scale", "terrain.height", "terrain.nodes"),
                     "heights could reach %.3g, past the limit of %.0f; scale them down", reach,
                     MAX_HEIGHT);
    }
    return TARSUS_OK;
}
