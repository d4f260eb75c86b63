#include "scene/load/obstacle_edits.h"

#include "scene/load/mesh_files.h"

#include <stdio.h>
#include <string.h>

typedef struct ObstacleEdit {
    int handle;
    bool exists;
    ObstacleDraft draft;
    struct ObstacleEdit *next;
} ObstacleEdit;

static bool has_name(const ObstacleDef *def, const char *name)
{
    return def->name != NULL && strcmp(def->name, name) == 0;
}

int obstacle_source_find(const ObstacleSource *source, const char *name)
{
    for (int handle = 0; handle < source->count; handle++) {
        ObstacleDef def;
        if (source->find(source->context, handle, &def) && has_name(&def, name)) {
            return handle;
        }
    }
    return -1;
}

/* The handle that an index or a name stands for. A new name gets `*next`, the first unused one. */
static int handle_of(const ObstacleEdits *edits, const char *label, int *next)
{
    int handle = key_index(label);
    *next = edits->source.count;
    for (const ObstacleEdit *edit = edits->first; edit != NULL; edit = edit->next) {
        *next = edit->handle >= *next ? edit->handle + 1 : *next;
        handle = handle < 0 && has_name(&edit->draft.def, label) ? edit->handle : handle;
    }
    handle = handle < 0 ? obstacle_source_find(&edits->source, label) : handle;
    return handle < 0 ? *next : handle;
}

/* The edit of the obstacle with `handle`, which starts from the obstacle as it is. */
static Status edit_of(Reader *reader, ObstacleEdits *edits, int handle, ObstacleEdit **found)
{
    ObstacleEdit **link = &edits->first;
    while (*link != NULL && (*link)->handle != handle) {
        link = &(*link)->next;
    }
    if (*link == NULL) {
        ObstacleEdit edit = {.handle = handle};
        edit.exists = edits->source.find(edits->source.context, handle, &edit.draft.def);
        if (edit.exists && edit.draft.def.shape == SHAPE_MESH) {
            edit.draft.file = mesh_files_name(reader->meshes, edit.draft.def.mesh);
        }
        *link = arena_copy(reader->scratch, &edit, sizeof edit);
    }
    *found = *link;
    return *found != NULL ? TARSUS_OK : FAIL_MEMORY(reader->error);
}

static Status begin_afresh(Reader *reader, const Field *item, const char *label, ObstacleEdit *edit)
{
    edit->exists = true;
    edit->draft = (ObstacleDraft){0};
    TRY(field_initialise(reader, item, &edit->draft));
    return key_index(label) < 0 ? reader_keep(reader, label, &edit->draft.def.name) : TARSUS_OK;
}

static Status set_one(Reader *reader, ObstacleEdits *edits, const Field *item, const char *key,
                      const Json *json)
{
    char label[MAX_KEY_BYTES];
    const char *rest = key_split(key, label);
    int next = 0;
    const int handle = handle_of(edits, label, &next);
    reader_enter(reader, label);
    if (handle >= MAX_OBSTACLE_HANDLES || (handle > next && !edits->source.allows_gaps)) {
        return REFUSE(reader, json->key_where, "no such obstacle; the next to be added is %d",
                      next);
    }
    ObstacleEdit *edit = NULL;
    TRY(edit_of(reader, edits, handle, &edit));
    if (rest == NULL && json->kind == JSON_OBJECT && find_member(json, "type") != NULL) {
        TRY(begin_afresh(reader, item, label, edit));
    }
    const bool removes = rest == NULL && json->kind == JSON_NULL;
    if (!edit->exists && !(removes && edits->source.allows_gaps)) {
        return REFUSE(reader, json->key_where,
                      "there is no such obstacle at that time; to add one, give the whole of it, "
                      "with its type");
    }
    if (removes) {
        edit->exists = false;
        memcpy(reader->last_set, reader->key, sizeof reader->key);
        return TARSUS_OK;
    }
    return field_set(reader, item, rest, json, &edit->draft);
}

Status obstacle_edits_set(Reader *reader, ObstacleEdits *edits, const Field *field, const char *key,
                          const Json *json)
{
    if (key == NULL) {
        edits->has_list = true;
        edits->first = NULL;
        return field_set(reader, field, NULL, json, &edits->list);
    }
    return edits->has_list ? REFUSE(reader, json->key_where,
                                    "the event gives the whole list, so make the change there")
                           : set_one(reader, edits, field->item, key, json);
}

static Status link_change(Reader *reader, int handle, const ObstacleDraft *draft,
                          ObstacleChange *change)
{
    ObstacleDef *def = arena_zeroed(reader->kept, sizeof *def);
    *change = (ObstacleChange){OBSTACLE_PUT, handle, def};
    return def != NULL ? obstacle_link(reader, handle, draft, def) : FAIL_MEMORY(reader->error);
}

Status obstacle_edits_finish(Reader *reader, const ObstacleEdits *edits, EventDef *event)
{
    int count = edits->has_list ? edits->list.count + 1 : 0;
    for (const ObstacleEdit *edit = edits->first; edit != NULL; edit = edit->next) {
        count++;
    }
    ObstacleChange *change = arena_zeroed(reader->kept, (size_t)count * sizeof *change);
    if (change == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    event->obstacles = change;
    event->obstacle_count = count;
    if (edits->has_list) {
        *change++ = (ObstacleChange){OBSTACLE_REMOVE_REST, edits->list.count, NULL};
    }
    for (int i = 0; i < edits->list.count; i++) {
        TRY(link_change(reader, i, (const ObstacleDraft *)edits->list.items + i, change++));
    }
    for (const ObstacleEdit *edit = edits->first; edit != NULL; edit = edit->next, change++) {
        *change = (ObstacleChange){OBSTACLE_REMOVE, edit->handle, NULL};
        TRY(edit->exists ? link_change(reader, edit->handle, &edit->draft, change) : TARSUS_OK);
    }
    return TARSUS_OK;
}

void obstacle_edits_write(Buffer *out, const ObstacleEdits *edits, const Field *field)
{
    if (edits->has_list) {
        field_write_member(out, field->name, field, &edits->list);
    }
    for (const ObstacleEdit *edit = edits->first; edit != NULL; edit = edit->next) {
        char key[sizeof "obstacles.-2147483648"];
        snprintf(key, sizeof key, "obstacles.%d", edit->handle);
        if (edit->exists) {
            field_write_member(out, key, field->item, &edit->draft);
        } else {
            buffer_key(out, key);
            buffer_add(out, "null");
        }
    }
}
