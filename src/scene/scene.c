#include "scene/scene_internal.h"

#include "base/c_locale.h"
#include "base/text.h"
#include "scene/biomes/biome_cover.h"
#include "scene/biomes/biome_nodes.h"
#include "scene/load/buried_floor.h"
#include "scene/load/cross_checks.h"
#include "scene/load/mesh_files.h"
#include "scene/load/model_file.h"
#include "scene/load/planet_keys.h"
#include "scene/load/spider_finish.h"
#include "scene/load/spider_settle.h"
#include "scene/schema/expect.h"
#include "scene/schema/file_name.h"
#include "scene/schema/nodes.h"
#include "scene/schema/plant_keys.h"
#include "scene/schema/surface_keys.h"
#include "scene/shared_world.h"
#include "terrain/baked/bake_store.h"

#include <stdlib.h>
#include <string.h>

/* For a scene with no name of its own and no file. */
#define DEFAULT_SCENE_NAME "scene"

typedef struct {
    const char *path; /* NULL if the scene is given as `text`. */
    const char *text;
    size_t length;
    const char *const *settings;
    int setting_count;
} LoadRequest;

/*
 * Names the scene after its file, unless that name is too long or not UTF-8, and so could not be
 * written to the resolved scene.
 */
static Status name_after_file(Reader *reader, const char *path, SceneDraft *draft)
{
    const char *name = path + folder_length(path);
    const char *dot = strrchr(name, '.');
    const size_t length = dot != NULL && dot != name ? (size_t)(dot - name) : strlen(name);
    if (length <= MAX_NAME_BYTES && text_is_utf8(name, length)) {
        draft->name = arena_text(reader->kept, name, length);
    }
    return draft->name != NULL ? TARSUS_OK : FAIL_MEMORY(reader->error);
}

static Status read_sources(Reader *reader, const LoadRequest *request, SceneDraft *draft)
{
    draft->name = DEFAULT_SCENE_NAME;
    reader->file = request->path == NULL ? "<text>" : "<stdin>";
    const bool is_file = request->path != NULL && strcmp(request->path, "-") != 0;
    TRY(is_file ? reader_keep(reader, request->path, &reader->file) : TARSUS_OK);
    TRY(field_initialise(reader, &scene_field, draft)); /* An error in a default names the file. */
    if (request->path == NULL) {
        TRY(apply_text(reader, request->text, request->length, draft));
    } else if (!is_file) {
        TRY(apply_standard_input(reader, draft));
    } else {
        TRY(name_after_file(reader, request->path, draft));
        TRY(apply_file(reader, draft));
    }
    for (int i = 0; i < request->setting_count; i++) {
        TRY(apply_setting(reader, request->settings[i], draft));
    }
    return warn_of_later_version(reader, draft);
}

static Status read_scene(Reader *reader, const LoadRequest *request, Scene *scene)
{
    SceneDraft *draft = &scene->draft;
    TRY(read_sources(reader, request, draft));
    if (reader->decimal_comma.file != NULL) {
        TRY(reader_warn(reader, reader->decimal_comma,
                        "a list is spaced as if it had " DECIMAL_COMMA_ADVICE));
    }
    TRY(spider_settle(reader, draft));
    scene->sim = (SimDef){.rate = draft->rate,
                          .duration = draft->duration,
                          .obstacle_count = draft->obstacles.count,
                          .spider = spider_finish(draft->spider.def),
                          .has_default_duration = !reader_was_given(reader, "simulation.duration"),
                          .is_realtime = draft->is_realtime,
                          .streams_events = draft->version >= CONTROL_VERSION};
    TRY(planet_keys_finish(reader, draft));
    TRY(check_setup(reader, draft));
    TRY(check_goal(reader, draft));
    TRY(warn_of_arrival_radii(reader, draft));
    scene->sim.spider.start = place_in_world(&draft->terrain, draft->spider.def.start);
    TRY(goal_in_world(reader, draft, &scene->sim.goal));
    TRY(bake_store_create(&draft->terrain.bakes, reader->error));
    TRY(biomes_lower(reader, draft));
    TRY(nodes_link(reader, draft, &scene->sim.terrain));
    TRY(obstacles_link(reader, draft, &scene->sim.obstacles));
    TRY(warn_of_buried_floor(reader, &scene->sim));
    TRY(biomes_choose_default_layers(reader, draft));
    TRY(surface_link(reader, draft, &scene->surface));
    TRY(plants_link(reader, draft, &scene->species_list));
    TRY(biomes_link_cover(reader, draft, &scene->surface, &scene->species_list));
    TRY(events_resolve(reader, draft, &scene->sim, &scene->timeline));
    return shared_world_create(&scene->shared_world, reader->error);
}

static bool request_is_valid(const LoadRequest *request)
{
    for (int i = 0; i < request->setting_count; i++) {
        if (request->settings == NULL || request->settings[i] == NULL) {
            return false;
        }
    }
    return request->setting_count >= 0 && (request->path != NULL || request->text != NULL);
}

static Status load(const LoadRequest *request, Scene **loaded, Error *error)
{
    if (loaded != NULL) {
        *loaded = NULL;
    }
    if (loaded == NULL || !request_is_valid(request)) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "a null pointer or a negative count of settings");
    }
    Scene *scene = calloc(1, sizeof *scene);
    if (scene == NULL) {
        return FAIL_MEMORY(error);
    }
    Arena scratch = {0};
    Reader reader = {
        .kept = &scene->arena, .scratch = &scratch, .error = error, .inputs = &scene->inputs};
    CLocale locale;
    Status status = c_locale_enter(&locale, error);
    if (status == TARSUS_OK) {
        status = read_scene(&reader, request, scene);
    }
    scene->reader = reader;
    c_locale_leave(&locale);
    arena_free(&scratch);
    if (status == TARSUS_OK) {
        *loaded = scene;
    } else {
        scene_free(scene);
    }
    return status;
}

Status scene_load(const char *path, const char *const settings[], int setting_count, Scene **scene,
                  Error *error)
{
    return load(&(LoadRequest){path, NULL, 0, settings, setting_count}, scene, error);
}

Status scene_parse(const char *text, size_t length, const char *const settings[], int setting_count,
                   Scene **scene, Error *error)
{
    return load(&(LoadRequest){NULL, text, length, settings, setting_count}, scene, error);
}

void scene_free(Scene *scene)
{
    if (scene != NULL) {
        shared_world_free(scene->shared_world);
        bake_store_release(scene->draft.terrain.bakes);
        mesh_files_free(scene->reader.meshes);
        model_file_free(&scene->draft.spider.model);
        arena_free(&scene->arena);
        free(scene);
    }
}

const SimDef *scene_sim(const Scene *scene)
{
    return &scene->sim;
}

Status scene_world(const Scene *scene, int threads, const Lattice **lattice, const World **world,
                   Error *error)
{
    return shared_world_get(scene->shared_world, &scene->sim, threads, lattice, world, error);
}

Status scene_node_graph(const Scene *scene, const char *name, Arena *arena, const Graph **graph,
                        Error *error)
{
    Reader reader = {.kept = arena,
                     .scratch = arena,
                     .error = error,
                     .file = scene->reader.file,
                     .is_live = true,
                     .images = scene->reader.images};
    const NodeDraft reference = {.reference = name, .where = {.file = reader.file}};
    return nodes_graph(&reader, &scene->draft, "--node", &reference, graph);
}

const Surface *scene_surface(const Scene *scene)
{
    return &scene->surface;
}

SpeciesList scene_species(const Scene *scene)
{
    return scene->species_list;
}

ViewerDef scene_viewer(const Scene *scene)
{
    ViewerDef viewer = scene->draft.viewer;
    viewer.path = scene->draft.viewer_path.items;
    viewer.count = scene->draft.viewer_path.count;
    return viewer;
}

int scene_version(const Scene *scene)
{
    return scene->draft.version;
}

int scene_record_every(const Scene *scene)
{
    return scene->draft.record_every;
}

const char *scene_name(const Scene *scene)
{
    return scene->draft.name;
}

const char *scene_input(const Scene *scene, int index)
{
    return index >= 0 && index < scene->inputs.count ? scene->inputs.paths[index] : NULL;
}

static bool begins_with_file(const char *message, const char *file)
{
    return strncmp(message, file, strlen(file)) == 0 && message[strlen(file)] == ':';
}

/*
 * Whether the message already begins with a position. A terrain node's errors do, because the
 * recorded key origins do not cover nodes that an event has changed.
 */
static bool is_located(const Scene *scene, const char *message)
{
    bool found =
        begins_with_file(message, scene->reader.file) || begins_with_file(message, SETTING_NAME);
    for (int i = 0; i < scene->inputs.count; i++) {
        found = found || begins_with_file(message, scene->inputs.paths[i]);
    }
    return found;
}

const char *scene_warning(const Scene *scene, int index)
{
    return index >= 0 && index < scene->reader.warnings.count ? scene->reader.warnings.items[index]
                                                              : NULL;
}

void scene_locate(const Scene *scene, Error *error)
{
    if (error != NULL && !is_located(scene, error->message)) {
        Error key = *error;
        key.message[strcspn(key.message, ": ")] = '\0';
        error_at(error, key_origin_find(scene->reader.origins, key.message, scene->reader.file),
                 "%s", error->message);
    }
}

Status draft_resolved(const SceneDraft *draft, const char *folder, char **text, Error *error)
{
    Buffer out = {0};
    CLocale locale;
    out.failed = c_locale_enter(&locale, error) != TARSUS_OK;
    object_type.write(&out, &scene_field, draft);
    c_locale_leave(&locale);
    TRY(file_names_rebase(&out, folder, error));
    return buffer_take_json(&out, text, error);
}

Status scene_resolved(const Scene *scene, const char *folder, char **text, Error *error)
{
    return draft_resolved(&scene->draft, folder, text, error);
}

static bool reads_climate(const Graph *graph)
{
    bool reads = false;
    for (int i = 0; i < graph->count; i++) {
        reads = reads || node_reads_climate(&graph->nodes[i]);
    }
    return reads;
}

Status scene_terrain_text(const Scene *scene, char **text, Error *error)
{
    Buffer out = {0};
    CLocale locale;
    out.failed = c_locale_enter(&locale, error) != TARSUS_OK;
    const FieldTable *table = scene_field.table;
    for (const Field *field = table->fields; field < table->fields + table->count; field++) {
        if (strcmp(field->name, "seed") == 0 || strcmp(field->name, "terrain") == 0
            || field->type == &biomes_type) {
            field_write_member(&out, field->name, field,
                               (const char *)&scene->draft + field->offset);
        }
    }
    if (reads_climate(scene->sim.terrain.height)) {
        buffer_key(&out, "sea_level");
        buffer_number(&out, scene->surface.sea_level);
    }
    c_locale_leave(&locale);
    return buffer_take(&out, text, error);
}

int scene_check_expect(const Scene *scene, const Summary *summary,
                       ExpectResult results[SUMMARY_METRIC_COUNT])
{
    CLocale locale;
    c_locale_enter(&locale, NULL); /* A failure could affect only how numbers are printed. */
    const int count = expect_evaluate(scene->draft.expect, summary, results);
    c_locale_leave(&locale);
    return count;
}
