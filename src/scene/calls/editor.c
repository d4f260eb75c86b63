#include "scene/calls/editor.h"

#include "base/c_locale.h"
#include "base/spelling.h"
#include "scene/load/change.h"
#include "scene/scene_internal.h"
#include "sim/control.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The scene as the settings so far have left it. */
typedef struct {
    SceneDraft draft; /* Its terrain is that after all the scene's own changes. */
    int spiders;      /* How many of the scene's own changes to the spider it has had. */
    int written_nodes, graph_nodes;
} EditedState;

struct Editor {
    const Scene *scene;
    Sim *sim;
    EditedState state;
    SpiderDef *revised; /* For each of the scene's changes to the spider, or NULL until needed. */
    Arena lasting;      /* For terrains and the names of obstacles. */
    Arena pending;      /* For what is needed only until its call has taken effect. */
};

/* One setting in the making. Nothing outside it changes until it is known to be good. */
typedef struct {
    Editor *editor;
    Reader reader;
    Arena scratch;
    EditedState state;
    SpiderDef *later; /* The spiders of the scene's changes from `state.spiders` on, or NULL. */
} Edit;

Status editor_create(const Scene *scene, Sim *sim, Editor **editor, Error *error)
{
    *editor = malloc(sizeof **editor);
    if (*editor == NULL) {
        return FAIL_MEMORY(error);
    }
    **editor =
        (Editor){scene, sim,
                 .state = {scene->timeline.last, .written_nodes = scene->reader.written_nodes,
                           .graph_nodes = scene->reader.graph_nodes}};
    (*editor)->state.draft.spider = scene->draft.spider;
    return TARSUS_OK;
}

void editor_free(Editor *editor)
{
    if (editor != NULL) {
        free(editor->revised);
        arena_free(&editor->lasting);
        arena_free(&editor->pending);
        free(editor);
    }
}

void editor_tidy(Editor *editor)
{
    if (editor != NULL && !sim_awaits_setting(editor->sim)) {
        arena_free(&editor->pending);
    }
}

static bool foresee_obstacle(const void *sim, int handle, ObstacleDef *def)
{
    return sim_foresee_obstacle(sim, handle, def);
}

static ObstacleSource obstacles_of(const Sim *sim)
{
    return (ObstacleSource){foresee_obstacle, sim, sim_next_handle(sim), false};
}

int editor_find_obstacle(const Sim *sim, const char *name)
{
    const ObstacleSource source = obstacles_of(sim);
    return obstacle_source_find(&source, name);
}

/* Applies one of the scene's own changes again. Its text has had the spider's scale applied. */
static Status redo_change(const Edit *edit, const SpiderChange *change, SceneDraft *draft,
                          SpiderDef *spider, Error *error)
{
    Arena arena = {0};
    Reader reader = {.kept = &arena, .scratch = &arena, .error = error, .file = SETTING_NAME};
    const ObstacleSource obstacles = obstacles_of(edit->editor->sim);
    const double scale = draft->spider.applied_scale;
    draft->spider.applied_scale = 1;
    Json *json = NULL;
    EventDef event = {0};
    Status status =
        json_parse(change->text, (SourceLocation){.file = SETTING_NAME}, &arena, &json, error);
    if (status == TARSUS_OK) {
        status = change_resolve(&reader, draft, &obstacles, &(Changes){.given = json}, &event);
    }
    if (status == TARSUS_OK) {
        *spider = event.spider != NULL ? *event.spider : *change->spider;
    }
    draft->spider.applied_scale = scale;
    arena_free(&arena);
    return status;
}

/* Brings the state to where the simulation will be when the setting takes effect. */
static Status catch_up(Edit *edit, const Outlook *outlook)
{
    const Timeline *timeline = &edit->editor->scene->timeline;
    SceneDraft *draft = &edit->state.draft;
    for (SpiderDef unused; edit->state.spiders < outlook->spiders; edit->state.spiders++) {
        TRY(redo_change(edit, &timeline->spiders[edit->state.spiders], draft, &unused,
                        edit->reader.error));
    }
    const GoalDef *goal = &outlook->goal;
    draft->goal_kind = goal->kind;
    draft->path = (List){0};
    draft->drive_velocity[0] = goal->drive.left;
    draft->drive_velocity[1] = goal->drive.forward;
    draft->drive_turn = goal->drive.turn;
    draft->wander_radius = goal->wander.radius;
    return TARSUS_OK;
}

static Status make_room_for_revisions(Editor *editor, Error *error)
{
    const Timeline *timeline = &editor->scene->timeline;
    if (editor->revised == NULL) {
        editor->revised = malloc((size_t)timeline->spider_count * sizeof *editor->revised);
        for (int i = 0; editor->revised != NULL && i < timeline->spider_count; i++) {
            editor->revised[i] = *timeline->spiders[i].spider;
        }
    }
    return editor->revised != NULL ? TARSUS_OK : FAIL_MEMORY(error);
}

static Status revise_later_spiders(Edit *edit)
{
    const Timeline *timeline = &edit->editor->scene->timeline;
    const int count = timeline->spider_count - edit->state.spiders;
    Error *error = edit->reader.error;
    if (count == 0) {
        return TARSUS_OK;
    }
    TRY(make_room_for_revisions(edit->editor, error));
    edit->later = arena_zeroed(&edit->scratch, (size_t)count * sizeof *edit->later);
    if (edit->later == NULL) {
        return FAIL_MEMORY(error);
    }
    SceneDraft draft = edit->state.draft;
    for (int i = 0; i < count; i++) {
        Error fault;
        const Status status = redo_change(edit, &timeline->spiders[edit->state.spiders + i], &draft,
                                          &edit->later[i], &fault);
        if (status != TARSUS_OK) {
            return FAIL(error, status, "%s, once a later event of the scene is applied",
                        fault.message);
        }
    }
    return TARSUS_OK;
}

static bool is_in_section(const char *key, const char *section)
{
    char head[MAX_KEY_BYTES];
    key_split(key, head);
    return same_word(head, section);
}

static Status make_call(Edit *edit, EventDef *event, const char *text)
{
    Sim *sim = edit->editor->sim;
    Arena *arena = sim_call_arena(sim);
    const Call call = {.kind = CALL_SET, .set = {event, arena_text(arena, text, strlen(text))}};
    event->keys = arena_text(arena, event->keys, strlen(event->keys));
    return call.set.text != NULL && event->keys != NULL ? sim_call(sim, call, edit->reader.error)
                                                        : FAIL_MEMORY(edit->reader.error);
}

static void commit(const Edit *edit)
{
    Editor *editor = edit->editor;
    editor->state = edit->state;
    editor->state.written_nodes = edit->reader.written_nodes;
    editor->state.graph_nodes = edit->reader.graph_nodes;
    if (edit->later != NULL) {
        const int count = editor->scene->timeline.spider_count - edit->state.spiders;
        memcpy(editor->revised + edit->state.spiders, edit->later,
               (size_t)count * sizeof *edit->later);
        sim_revise_spiders(editor->sim, editor->revised);
    }
}

/* `setting` is a member with a dotted key. */
static Status apply(Edit *edit, Json *setting)
{
    Editor *editor = edit->editor;
    Reader *reader = &edit->reader;
    SceneDraft *draft = &edit->state.draft;
    const Outlook outlook = sim_outlook(editor->sim);
    const bool is_terrain = is_in_section(setting->key, "terrain");
    if (is_terrain && outlook.terrains < editor->scene->timeline.terrain_count) {
        return FAIL_AT(reader->error, setting->where,
                       "%s: cannot be set while the scene has changes to the terrain still to come",
                       setting->key);
    }
    if (is_terrain || is_in_section(setting->key, "obstacles")) {
        reader->kept = &editor->lasting;
    }
    EventDef *event = arena_zeroed(&editor->pending, sizeof *event);
    if (event == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    const ObstacleSource obstacles = obstacles_of(editor->sim);
    Changes changes = {.settings = setting};
    TRY(catch_up(edit, &outlook));
    TRY(is_terrain ? change_own_nodes(reader, draft) : TARSUS_OK);
    TRY(change_resolve(reader, draft, &obstacles, &changes, event));
    TRY(is_terrain ? change_keep_nodes(reader, draft) : TARSUS_OK);
    TRY(event->spider != NULL ? revise_later_spiders(edit) : TARSUS_OK);
    TRY(make_call(edit, event, changes.resolved));
    commit(edit);
    return TARSUS_OK;
}

/* An obstacle that is added need not say that it is a box, as it need not in a scene's list. */
static Status give_type(Reader *reader, Json *object)
{
    if (object->kind != JSON_OBJECT) {
        return FAIL(reader->error, TARSUS_ERROR_INPUT,
                    "an obstacle must be a JSON object, as in a scene's obstacles");
    }
    if (find_member(object, "type") == NULL) {
        const Json type = {JSON_STRING,   .text = "box",     .key = "type",
                           object->where, object->key_where, .next = object->first};
        object->first = arena_copy(reader->scratch, &type, sizeof type);
        object->count++;
    }
    return object->first != NULL ? TARSUS_OK : FAIL_MEMORY(reader->error);
}

static Status edit_with(Editor *editor, const char *setting, bool adds_obstacle, Error *error)
{
    editor_tidy(editor);
    Edit edit = {editor, .state = editor->state};
    edit.reader = (Reader){.kept = &editor->pending,
                           .scratch = &edit.scratch,
                           .error = error,
                           .file = SETTING_NAME,
                           .is_live = true,
                           .images = editor->scene->reader.images,
                           .meshes = editor->scene->reader.meshes,
                           .written_nodes = edit.state.written_nodes,
                           .graph_nodes = edit.state.graph_nodes};
    CLocale locale;
    Json *json = NULL;
    Status status = c_locale_enter(&locale, error);
    if (status == TARSUS_OK) {
        status = parse_setting(&edit.reader, setting, &json);
    }
    if (status == TARSUS_OK && adds_obstacle) {
        status = give_type(&edit.reader, json);
    }
    if (status == TARSUS_OK) {
        status = apply(&edit, json);
    }
    c_locale_leave(&locale);
    arena_free(&edit.scratch);
    return status;
}

Status editor_set(Editor *editor, const char *setting, Error *error)
{
    return edit_with(editor, setting, false, error);
}

Status editor_add_obstacle(Editor *editor, const char *object, int *handle, Error *error)
{
    const int next = sim_next_handle(editor->sim);
    Buffer setting = {0};
    buffer_add(&setting, "obstacles.%d=%s", next, object + strspn(object, " \t\r\n"));
    const Status status =
        setting.failed ? FAIL_MEMORY(error) : edit_with(editor, setting.text, true, error);
    buffer_free(&setting);
    *handle = status == TARSUS_OK ? next : -1;
    return status;
}
