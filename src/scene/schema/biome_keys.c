/* scene_keys.c explains the layout of a row. */
#include "scene/schema/biome_keys.h"

#include "base/spelling.h"
#include "scene/scene.h"
#include "scene/schema/key_limits.h"
#include "scene/schema/plant_keys.h"
#include "scene/schema/surface_keys.h"

#include <string.h>

#define PRESET "earth"
#define MIN_FADE 1e-4
#define MAX_FADE 1e4

const char *climate_axis_name(ClimateAxis axis)
{
    return axis == AXIS_TEMPERATURE ? "temperature" : "moisture";
}

static const FieldType preset_type, kinds_type;

// clang-format off

static const Field range[] = {
    {KEY(min, Band, min), &limit_type, NULL, {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "The lower end of the range. Without it there is no lower limit."},
    {KEY(max, Band, max), &limit_type, NULL, {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "The upper end of the range. Without it there is no upper limit."},
};
TABLE(range, .has_variants = false);

static const Field biome[] = {
    {KEY(temperature, BiomeDraft, ranges[AXIS_TEMPERATURE]), &range_type, .table = &range_table,
     .help = "The range of temperature that it covers, in °C."},
    {KEY(moisture, BiomeDraft, ranges[AXIS_MOISTURE]), &range_type, .table = &range_table,
     .help = "The range of moisture that it covers, from 0 to 1."},
    {KEY(colour, BiomeDraft, colour), &gradient_type, "\"#808080\"", .alias = "color",
     .help = "The colour of its ground, or a gradient over the values of `biomes.noise`."},
    {KEY(map_colour, BiomeDraft, map_colour), &colour_type, .alias = "map_color",
     .help = "Its colour in a map of the biomes. By default, the middle stop of `colour`."},
    {KEY(colours, BiomeDraft, colours), &list_type, "[]", {0, MAX_LISTED_LAYERS},
     "Further layers of colour, which show only in this biome.", "colors",
     .item = &colour_item, sizeof(LayerDraft)},
    {KEY(plants, BiomeDraft, plants), &list_type, "[]", {0, MAX_SPECIES},
     "Species that grow only in this biome.", .item = &species_item, sizeof(SpeciesDraft)},
    {KEY(relief, BiomeDraft, relief), &node_type, "0",
     .help = "A node that is added to `terrain.height` in this biome."},
};
TABLE(biome, .has_variants = false);

static const Field biome_item = {.type = &object_type, .table = &biome_table};

#define CLIMATE(key) KEY(key, BiomesDraft, climate.key)
#define OF_THE_GROUND(type) "{\"type\": \"" type "\", \"input\": \"terrain.height\"}"

static const Field biomes_fields[] = {
    {.name = "preset", .type = &preset_type,
     .help = "Starts from the built-in Earth-like biomes, which the other keys then change."},
    {CLIMATE(latitudes), &pair_type, "[55, 25]", {-90, 90},
     "The latitudes of a flat map's first and last rows, in degrees. On a tileable map, the "
     "second is that of the middle row."},
    {CLIMATE(equator_temperature), &number_type, "29", {-1000, 1000},
     "The temperature at sea level on the equator, in °C."},
    {CLIMATE(pole_temperature), &number_type, "-22", {-1000, 1000},
     "The temperature at sea level at the poles, in °C."},
    {CLIMATE(lapse_rate), &optional_number_type, "null", {0, MAX_KEY_VALUE},
     "How many °C colder it is for each unit of height above the sea. With null, the highest land "
     "is 24 °C colder than the lowest."},
    {CLIMATE(wind), &optional_number_type, "null", {-MAX_KEY_ANGLE, MAX_KEY_ANGLE},
     "The compass bearing that the wind comes from. With null, a flat map has a west wind, and a "
     "planet has the Earth's winds for each latitude."},
    {CLIMATE(inland_reach), &number_type, "0.8", {0.001, 1000},
     "The distance over land in which air loses about two thirds of its water, in lengths of the "
     "map's longer side, or in quarter turns of a planet."},
    {CLIMATE(rain_shadow), &number_type, "1", {0, 100},
     "How much water high ground wrings from the air. At 1, the air that crosses the highest "
     "ground keeps a quarter."},
    {CLIMATE(river_moisture), &number_type, "0.25", {0, 1},
     "The moisture that a large river adds to the land beside it."},
    {KEY(temperature, BiomesDraft, axes[AXIS_TEMPERATURE]), &node_type, OF_THE_GROUND("temperature"),
     .help = "The node that gives the temperature."},
    {KEY(moisture, BiomesDraft, axes[AXIS_MOISTURE]), &node_type, OF_THE_GROUND("moisture"),
     .help = "The node that gives the moisture."},
    {KEY(temperature_fade, BiomesDraft, fades[AXIS_TEMPERATURE]), &number_type, "3", {MIN_FADE, MAX_FADE},
     "The span of temperature over which two biomes blend, centred on their border."},
    {KEY(moisture_fade, BiomesDraft, fades[AXIS_MOISTURE]), &number_type, "0.08", {MIN_FADE, MAX_FADE},
     "The span of moisture over which two biomes blend."},
    {KEY(noise, BiomesDraft, noise), &node_type,
     "{\"type\": \"fbm\", \"frequency\": 9, \"octaves\": 6, \"persistence\": 0.7, \"seed\": 77}",
     .help = "The node that varies each biome's `colour`, and frays the borders."},
    {KEY(fraying, BiomesDraft, fraying), &number_type, "0", {0, 100},
     "How many fades a `noise` of 1 moves the borders by."},
    {KEY(kinds, BiomesDraft, kinds), &kinds_type, .item = &biome_item,
     .help = "The biomes, with names of your choice. Where ranges overlap, the later one wins."},
};

// clang-format on

const FieldTable biomes_table = {biomes_fields, COUNT_OF(biomes_fields), .has_variants = false};

static BiomeDraft *find_kind(const List *kinds, const char *name)
{
    BiomeDraft *items = kinds->items;
    for (int i = 0; i < kinds->count; i++) {
        if (strcmp(items[i].name, name) == 0) {
            return &items[i];
        }
    }
    return NULL;
}

/* The weight of biome NAME is the node biomes.NAME, so it must not hide one of the others. */
static Status check_name(Reader *reader, const char *name, SourceLocation where)
{
    bool is_plain = name[0] != '\0' && strlen(name) <= MAX_NAME_BYTES;
    for (const char *at = name; *at != '\0'; at++) {
        is_plain = is_plain && (unsigned char)*at >= ' ' && strchr(".\"\\", *at) == NULL;
    }
    if (!is_plain) {
        return REFUSE(reader, where,
                      "a biome's name must have 1 to %d bytes, and no dot, quote, backslash or "
                      "control character",
                      MAX_NAME_BYTES);
    }
    static const char *const taken[] = {"temperature", "moisture", "noise", SEA_IN_LEGEND};
    for (size_t i = 0; i < COUNT_OF(taken); i++) {
        if (strcmp(name, taken[i]) == 0) {
            return REFUSE(reader, where, "this name is reserved; give the biome another");
        }
    }
    return TARSUS_OK;
}

static Status add_kind(Reader *reader, List *kinds, const char *name, SourceLocation where,
                       BiomeDraft **kind)
{
    TRY(check_name(reader, name, where));
    if (kinds->count == MAX_BIOMES) {
        return REFUSE(reader, where, "a scene may have at most %d biomes", MAX_BIOMES);
    }
    if (kinds->items == NULL) {
        kinds->items = arena_zeroed(reader->kept, MAX_BIOMES * sizeof(BiomeDraft));
        if (kinds->items == NULL) {
            return FAIL_MEMORY(reader->error);
        }
    }
    *kind = (BiomeDraft *)kinds->items + kinds->count++;
    **kind = (BiomeDraft){.where = where};
    TRY(reader_keep(reader, name, &(*kind)->name));
    return field_initialise(reader, &biome_item, *kind);
}

static Status refuse_unknown_kind(Reader *reader, const List *kinds, SourceLocation where)
{
    Buffer names = {0};
    for (int i = 0; i < kinds->count; i++) {
        buffer_or(&names, i, kinds->count);
        buffer_add(&names, "%s", ((const BiomeDraft *)kinds->items)[i].name);
    }
    reader_error(reader, where, "there is no such biome%s%s",
                 kinds->count > 0 ? "; expected " : " yet", buffer_text(&names));
    buffer_free(&names);
    return TARSUS_ERROR_INPUT;
}

/* Changes the part `key` of one biome, or the keys that `json` gives. A null removes the biome. */
static Status change_kind(Reader *reader, List *kinds, const char *name, const char *key,
                          const Json *json)
{
    reader_enter(reader, name);
    BiomeDraft *kind = find_kind(kinds, name);
    const bool removes = key == NULL && json->kind == JSON_NULL;
    if (kind == NULL && (removes || key != NULL)) {
        return refuse_unknown_kind(reader, kinds, json->key_where);
    }
    if (removes) {
        const BiomeDraft *last = (BiomeDraft *)kinds->items + --kinds->count;
        memmove(kind, kind + 1, (size_t)(last - kind) * sizeof *kind);
        return TARSUS_OK;
    }
    TRY(kind == NULL ? add_kind(reader, kinds, name, json->key_where, &kind) : TARSUS_OK);
    return field_set(reader, &biome_item, key, json, kind);
}

static Status read_kinds(Reader *reader, const Field *field, const Json *json, void *value)
{
    if (json->kind != JSON_OBJECT || json->count > 2 * MAX_BIOMES) {
        return MISMATCH(reader, field, json);
    }
    const size_t outer = strlen(reader->key);
    for (const Json *member = json->first; member != NULL; member = member->next) {
        for (const Json *earlier = json->first; earlier != member; earlier = earlier->next) {
            if (strcmp(earlier->key, member->key) == 0) {
                reader_enter(reader, member->key);
                return refuse_repeat(reader, member, earlier);
            }
        }
        TRY(change_kind(reader, value, member->key, NULL, member));
        reader_leave(reader, outer);
    }
    return TARSUS_OK;
}

static Status set_kinds(Reader *reader, const Field *field, const char *key, const Json *json,
                        void *value)
{
    (void)field;
    char name[MAX_KEY_BYTES];
    const char *rest = key_split(key, name);
    return change_kind(reader, value, name, rest, json);
}

static void write_kinds(Buffer *out, const Field *field, const void *value)
{
    const List *kinds = value;
    const BiomeDraft *items = kinds->items;
    buffer_add(out, "{");
    for (int i = 0; i < kinds->count; i++) {
        field_write_member(out, items[i].name, field->item, &items[i]);
    }
    buffer_add(out, "}");
}

static void describe_kinds(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, "an object of up to %d biomes, each an object, or null to remove it",
               MAX_BIOMES);
}

static void kinds_schema(Buffer *out, const Field *field)
{
    buffer_add(out, "\"type\": \"object\", \"propertyNames\": {\"pattern\": \"^[^.]+$\"}, ");
    buffer_add(out, "\"additionalProperties\": {\"anyOf\": [{\"type\": \"null\"}, ");
    field_schema(out, field->item);
    buffer_add(out, "]}");
}

static const FieldType kinds_type = {.read = read_kinds,
                                     .set = set_kinds,
                                     .write = write_kinds,
                                     .describe = describe_kinds,
                                     .schema = kinds_schema};

static bool names_preset(const Json *json)
{
    return json != NULL && json->kind == JSON_STRING && strcmp(json->text, PRESET) == 0;
}

/* It only checks the name, since the preset is applied before the keys beside it. */
static Status read_preset(Reader *reader, const Field *field, const Json *json, void *value)
{
    (void)value;
    return names_preset(json) ? TARSUS_OK : MISMATCH(reader, field, json);
}

static void describe_preset(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, PRESET);
}

static void preset_schema(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, "\"const\": \"" PRESET "\"");
}

static const FieldType preset_type = {
    .read = read_preset, .describe = describe_preset, .schema = preset_schema};

static Status apply_preset(Reader *reader, const Field *field, BiomesDraft *biomes)
{
    Json *scene = NULL;
    TRY(json_parse(scene_earth_biomes(), (SourceLocation){"<preset " PRESET ">", 1, 1},
                   reader->scratch, &scene, reader->error));
    biomes->kinds.count = 0;
    reader->origins_paused++;
    const Status status = object_type.read(reader, field, find_member(scene, "biomes"), biomes);
    reader->origins_paused--;
    return status;
}

static Status read_biomes(Reader *reader, const Field *field, const Json *json, void *value)
{
    BiomesDraft *biomes = value;
    if (json->kind == JSON_NULL) {
        *biomes = (BiomesDraft){0};
        return field_initialise(reader, field, biomes);
    }
    biomes->is_given = true;
    if (json->kind != JSON_OBJECT) {
        return names_preset(json) ? apply_preset(reader, field, biomes)
                                  : MISMATCH(reader, field, json);
    }
    TRY(names_preset(find_member(json, "preset")) ? apply_preset(reader, field, biomes)
                                                  : TARSUS_OK);
    return object_type.read(reader, field, json, biomes);
}

static Status set_biomes(Reader *reader, const Field *field, const char *key, const Json *json,
                         void *value)
{
    BiomesDraft *biomes = value;
    biomes->is_given = true;
    TRY(same_word(key, "preset") && names_preset(json) ? apply_preset(reader, field, biomes)
                                                       : TARSUS_OK);
    return object_type.set(reader, field, key, json, biomes);
}

static void write_biomes(Buffer *out, const Field *field, const void *value)
{
    if (((const BiomesDraft *)value)->is_given) {
        object_type.write(out, field, value);
    }
}

static void describe_biomes(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, "an object, \"" PRESET "\" for that preset, or null for none");
}

static void biomes_schema(Buffer *out, const Field *field)
{
    buffer_add(out, "\"anyOf\": [{\"enum\": [\"" PRESET "\", null]}, {");
    object_type.schema(out, field);
    buffer_add(out, "}]");
}

const FieldType biomes_type = {.read = read_biomes,
                               .set = set_biomes,
                               .write = write_biomes,
                               .describe = describe_biomes,
                               .schema = biomes_schema};
