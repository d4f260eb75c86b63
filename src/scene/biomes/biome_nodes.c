/*
 * A biome is a box in the plane of temperature and moisture, less the boxes after it. Its distance
 * from a climate is signed, and counts fades. The nearest biome has a share of 1, and one that is a
 * whole fade further has none, so gaps between the boxes need no special case. A weight is a share
 * over the sum of the shares.
 *
 * The nodes are written as JSON and read as a scene's own are.
 */
#include "scene/biomes/biome_nodes.h"

#include "scene/schema/nodes.h"
#include "scene/schema/plant_keys.h"
#include "scene/schema/surface_keys.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define DEEP_INSIDE (-0.5) /* The distance from a border at which its blend is over. */

typedef struct {
    Reader *reader;
    BiomesDraft *biomes;
    const BiomeDraft *first, *end;
    SourceLocation where; /* What errors in the nodes point to. */
    Buffer text;          /* Of the node being written. */
} Lowering;

BiomeKey biome_key(const BiomeDraft *kind, const char *format, ...)
{
    BiomeKey key;
    const int length = snprintf(key.text, sizeof key.text, "biomes.kinds.%s.", kind->name);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(key.text + length, sizeof key.text - (size_t)length, format, arguments);
    va_end(arguments);
    return key;
}

static BiomeKey joined(const char *prefix, const char *name)
{
    BiomeKey key;
    snprintf(key.text, sizeof key.text, "%s%s", prefix, name);
    return key;
}

static void begin_inputs(Buffer *out, const char *type)
{
    buffer_item(out);
    buffer_add(out, "{\"type\": \"%s\", \"inputs\": [", type);
}

static void end_inputs(Buffer *out)
{
    buffer_add(out, "]}");
}

static void add_name(Buffer *out, const char *name)
{
    buffer_item(out);
    buffer_string(out, name);
}

static void add_constant(Buffer *out, double value)
{
    buffer_item(out);
    buffer_number(out, value);
}

static void add_pair(Buffer *out, const char *type, const char *a, const char *b)
{
    begin_inputs(out, type);
    add_name(out, a);
    add_name(out, b);
    end_inputs(out);
}

static Status define_as(Lowering *lowering, const char *name, const NodeDraft *draft)
{
    List *nodes = &lowering->biomes->nodes;
    NamedNode *named = (NamedNode *)nodes->items + nodes->count++;
    named->draft = *draft;
    return reader_keep(lowering->reader, name, &named->name);
}

/* Reads the text, which is a list of one node, and begins the next. */
static Status define(Lowering *lowering, const char *name)
{
    Reader *reader = lowering->reader;
    Buffer *text = &lowering->text;
    buffer_add(text, "]");
    if (text->failed) {
        return FAIL_MEMORY(reader->error);
    }
    Json *list = NULL;
    NodeDraft draft;
    TRY(json_parse(text->text, lowering->where, reader->scratch, &list, reader->error));
    TRY(node_type.read(reader, &node_field, list->first, &draft));
    draft.where = lowering->where;
    buffer_free(text);
    buffer_add(text, "[");
    return define_as(lowering, name, &draft);
}

static Status define_pair(Lowering *lowering, const char *name, const char *type, const char *a,
                          const char *b)
{
    add_pair(&lowering->text, type, a, b);
    return define(lowering, name);
}

static Status define_alias(Lowering *lowering, const char *name, const char *other)
{
    add_name(&lowering->text, other);
    return define(lowering, name);
}

/* The scene's own node, and that node as the borders see it, with their noise. */
static Status define_axis(Lowering *lowering, ClimateAxis axis)
{
    const BiomesDraft *biomes = lowering->biomes;
    const BiomeKey given = joined("biomes.", climate_axis_name(axis));
    const BiomeKey frayed = joined(SHARED_STEPS, climate_axis_name(axis));
    TRY(define_as(lowering, given.text, &biomes->axes[axis]));
    if (biomes->fraying == 0) {
        return define_alias(lowering, frayed.text, given.text);
    }
    Buffer *out = &lowering->text;
    begin_inputs(out, "add");
    add_name(out, given.text);
    begin_inputs(out, "multiply");
    add_name(out, "biomes.noise");
    add_constant(out, biomes->fraying * biomes->fades[axis]);
    end_inputs(out);
    end_inputs(out);
    return define(lowering, frayed.text);
}

/* How many fades the climate lies beyond one end of a range. `sign` is −1 for the lower end. */
static void add_excess(Lowering *lowering, ClimateAxis axis, Limit limit, double sign)
{
    if (limit.given) {
        Buffer *out = &lowering->text;
        begin_inputs(out, "multiply");
        begin_inputs(out, "subtract");
        add_name(out, joined(SHARED_STEPS, climate_axis_name(axis)).text);
        add_constant(out, limit.value);
        end_inputs(out);
        add_constant(out, sign / lowering->biomes->fades[axis]);
        end_inputs(out);
    }
}

static Status define_box(Lowering *lowering, const BiomeDraft *kind)
{
    Buffer *out = &lowering->text;
    begin_inputs(out, "max");
    add_constant(out, DEEP_INSIDE);
    const size_t without_limits = out->length;
    for (ClimateAxis axis = 0; axis < CLIMATE_AXES; axis++) {
        add_excess(lowering, axis, kind->ranges[axis].min, -1);
        add_excess(lowering, axis, kind->ranges[axis].max, 1);
    }
    if (out->length == without_limits) {
        add_constant(out, DEEP_INSIDE);
    }
    end_inputs(out);
    return define(lowering, biome_key(kind, "box").text);
}

/* `union` is the distance from this box and all later ones. */
static Status define_distance(Lowering *lowering, const BiomeDraft *kind)
{
    const BiomeKey box = biome_key(kind, "box");
    TRY(define_box(lowering, kind));
    if (kind + 1 == lowering->end) {
        TRY(define_alias(lowering, biome_key(kind, "union").text, box.text));
        return define_alias(lowering, biome_key(kind, "distance").text, box.text);
    }
    const BiomeKey later = biome_key(kind + 1, "union");
    TRY(define_pair(lowering, biome_key(kind, "union").text, "min", box.text, later.text));
    Buffer *out = &lowering->text;
    begin_inputs(out, "max");
    add_name(out, box.text);
    buffer_add(out, ", {\"type\": \"invert\", \"input\": ");
    buffer_string(out, later.text);
    buffer_add(out, "}");
    end_inputs(out);
    return define(lowering, biome_key(kind, "distance").text);
}

/* Folds one part of the biomes up to `kind` into its `result`. */
static Status define_running(Lowering *lowering, const BiomeDraft *kind, const char *result,
                             const char *type, const char *part)
{
    const BiomeKey name = biome_key(kind, "%s", result);
    const BiomeKey own = biome_key(kind, "%s", part);
    return kind == lowering->first
        ? define_alias(lowering, name.text, own.text)
        : define_pair(lowering, name.text, type, biome_key(kind - 1, "%s", result).text, own.text);
}

/* Squaring the share leaves no crease in a weight where a blend begins. */
static Status define_weight(Lowering *lowering, const BiomeDraft *kind)
{
    const BiomeDraft *last = lowering->end - 1;
    const BiomeKey fit = biome_key(kind, "fit");
    const BiomeKey share = biome_key(kind, SHARE_PART);
    TRY(define_running(lowering, kind, "nearest", "min", "distance"));
    Buffer *out = &lowering->text;
    buffer_add(out, "{\"type\": \"select\", \"input\": {\"type\": \"subtract\", \"inputs\": [");
    add_name(out, biome_key(kind, "distance").text);
    add_name(out, biome_key(last, "nearest").text);
    buffer_add(out, "]}}");
    TRY(define(lowering, fit.text));
    TRY(define_pair(lowering, share.text, "multiply", fit.text, fit.text));
    TRY(define_running(lowering, kind, "sum", "add", SHARE_PART));
    TRY(define_pair(lowering, biome_key(kind, MIX_PART).text, "divide", share.text,
                    biome_key(kind, "sum").text));
    return define_pair(lowering, joined("biomes.", kind->name).text, "divide", share.text,
                       biome_key(last, "sum").text);
}

static Status define_weighted(Lowering *lowering, const BiomeDraft *kind, const char *key,
                              const NodeDraft *given, const char *product)
{
    TRY(define_as(lowering, key, given));
    return define_pair(lowering, product, "multiply", joined("biomes.", kind->name).text, key);
}

static Status define_cover(Lowering *lowering, const BiomeDraft *kind)
{
    for (int i = 0; i < kind->colours.count; i++) {
        TRY(define_weighted(lowering, kind, biome_key(kind, "colours.%d.mask", i).text,
                            &((const LayerDraft *)kind->colours.items)[i].mask,
                            biome_key(kind, MASK_PART, i).text));
    }
    for (int i = 0; i < kind->plants.count; i++) {
        TRY(define_weighted(lowering, kind, biome_key(kind, "plants.%d.density", i).text,
                            &((const SpeciesDraft *)kind->plants.items)[i].density,
                            biome_key(kind, DENSITY_PART, i).text));
    }
    return TARSUS_OK;
}

static bool has_relief(const BiomeDraft *kind)
{
    const NodeDraft *relief = &kind->relief;
    return relief->reference != NULL || relief->node.type != NODE_CONST || relief->node.value != 0;
}

/* Without any relief it is left undefined, and the height needs no climate. */
static Status define_height(Lowering *lowering)
{
    bool any = false;
    for (const BiomeDraft *kind = lowering->first; kind < lowering->end; kind++) {
        if (has_relief(kind)) {
            TRY(define_as(lowering, biome_key(kind, "relief").text, &kind->relief));
            any = true;
        }
    }
    if (!any) {
        return TARSUS_OK;
    }
    Buffer *out = &lowering->text;
    begin_inputs(out, "add");
    add_name(out, GROUND_NODE);
    for (const BiomeDraft *kind = lowering->first; kind < lowering->end; kind++) {
        if (has_relief(kind)) {
            add_pair(out, "multiply", joined("biomes.", kind->name).text,
                     biome_key(kind, "relief").text);
        }
    }
    end_inputs(out);
    return define(lowering, GROUND_WITH_RELIEF);
}

static Status define_all(Lowering *lowering)
{
    buffer_add(&lowering->text, "[");
    TRY(define_as(lowering, "biomes.noise", &lowering->biomes->noise));
    TRY(define_axis(lowering, AXIS_TEMPERATURE));
    TRY(define_axis(lowering, AXIS_MOISTURE));
    for (const BiomeDraft *kind = lowering->first; kind != lowering->end; kind++) {
        TRY(define_distance(lowering, kind));
        TRY(define_weight(lowering, kind));
        TRY(define_cover(lowering, kind));
    }
    return lowering->first != lowering->end ? define_height(lowering) : TARSUS_OK;
}

static Status check_ranges(Reader *reader, const BiomeDraft *kind)
{
    for (ClimateAxis axis = 0; axis < CLIMATE_AXES; axis++) {
        const Band *range = &kind->ranges[axis];
        if (range->min.given && range->max.given && range->min.value > range->max.value) {
            return BLAME(reader, KEYS(biome_key(kind, "%s", climate_axis_name(axis)).text),
                         "min (%g) must not be over max (%g)", range->min.value, range->max.value);
        }
    }
    return TARSUS_OK;
}

static Status check_kinds(Reader *reader, const SceneDraft *draft)
{
    int layers = 0;
    int species = draft->plants.count;
    for (int i = 0; i < draft->biomes.kinds.count; i++) {
        const BiomeDraft *kind = (const BiomeDraft *)draft->biomes.kinds.items + i;
        TRY(check_ranges(reader, kind));
        layers += kind->colours.count;
        species += kind->plants.count;
        if (layers > MAX_LISTED_LAYERS) {
            return BLAME(reader, KEYS(biome_key(kind, "colours").text),
                         "the biomes may have at most %d further layers together",
                         MAX_LISTED_LAYERS);
        }
        if (species > MAX_SPECIES) {
            return BLAME(reader, KEYS(biome_key(kind, "plants").text, "plants"),
                         "a scene and its biomes may have at most %d species together",
                         MAX_SPECIES);
        }
    }
    return TARSUS_OK;
}

Status biomes_lower(Reader *reader, SceneDraft *draft)
{
    BiomesDraft *biomes = &draft->biomes;
    if (!biomes->is_given) {
        return TARSUS_OK;
    }
    TRY(check_kinds(reader, draft));
    biomes->nodes = (List){arena_zeroed(reader->kept, MAX_BIOME_NODES * sizeof(NamedNode)), 0};
    if (biomes->nodes.items == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    const BiomeDraft *kinds = biomes->kinds.items;
    Lowering lowering = {reader, biomes, kinds, kinds != NULL ? kinds + biomes->kinds.count : NULL,
                         .where = key_origin_find(reader->origins, "biomes", reader->file)};
    reader->origins_paused++;
    const Status status = define_all(&lowering);
    reader->origins_paused--;
    buffer_free(&lowering.text);
    return status;
}

bool biome_node_is_public(const char *name)
{
    const size_t prefix = strlen("biomes.");
    return strncmp(name, "biomes.", prefix) == 0 && strchr(name + prefix, '.') == NULL;
}

Status refuse_unknown_biome_node(Reader *reader, const List *nodes, const char *name,
                                 SourceLocation where)
{
    if (nodes->count == 0) {
        return REFUSE(reader, where,
                      "there is no \"%s\", as the scene has no biomes; add some, such as with "
                      "\"biomes\": \"earth\"",
                      name);
    }
    Buffer names = {0};
    for (int i = 0; i < nodes->count; i++) {
        const char *known = ((const NamedNode *)nodes->items)[i].name;
        if (biome_node_is_public(known)) {
            buffer_add(&names, "%s%s", names.length > 0 ? ", " : "", known);
        }
    }
    reader_error(reader, where, "there is no \"%s\"; expected one of %s", name,
                 buffer_text(&names));
    buffer_free(&names);
    return TARSUS_ERROR_INPUT;
}
