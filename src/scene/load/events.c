#include "scene/load/events.h"

#include "scene/calls/call_rows.h"
#include "scene/load/change.h"
#include "sim/schedule.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* An event and its index in the file, which breaks ties in time and identifies it in errors. */
typedef struct {
    EventDraft event;
    int index;
} IndexedEvent;

/* The state of going through the events and the calls, in the order in which they take effect. */
typedef struct {
    Reader *reader;
    SimDef *sim;
    Timeline *timeline;
    int targets_left; /* For the paths of the events still to come. */
    /* By handle, as the events so far leave them. NULL for one that is not there. */
    const ObstacleDef **obstacles;
    int obstacle_count, obstacle_capacity;
} Playback;

static int compare_events(const void *a, const void *b)
{
    const IndexedEvent *first = a;
    const IndexedEvent *second = b;
    if (first->event.time != second->event.time) {
        return first->event.time < second->event.time ? -1 : 1;
    }
    return first->index - second->index;
}

/* Checks what the event at `index` in the file does besides its `set`. */
static Status check_event(Reader *reader, const SceneDraft *draft, int index)
{
    const EventDraft *event = (const EventDraft *)draft->events.items + index;
    char key[sizeof "events.-2147483648"];
    snprintf(key, sizeof key, "events.%d", index);
    if (event->jump > 0) {
        return draft->version >= CONTROL_VERSION
            ? TARSUS_OK
            : BLAME(reader, KEYS(key),
                    "jump needs version %d; set \"version\": %d at the top of the scene itself",
                    CONTROL_VERSION, CONTROL_VERSION);
    }
    return event->set.given != NULL || event->set.settings != NULL
        ? TARSUS_OK
        : BLAME(reader, KEYS(key), "needs the key set: an object; or the key jump: a distance");
}

static Status sort_events(Reader *reader, const SceneDraft *draft, IndexedEvent **sorted)
{
    const size_t count = (size_t)draft->events.count;
    *sorted = arena_zeroed(reader->scratch, count * sizeof **sorted);
    if (*sorted == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    for (int i = 0; i < draft->events.count; i++) {
        TRY(check_event(reader, draft, i));
        (*sorted)[i] = (IndexedEvent){((const EventDraft *)draft->events.items)[i], i};
    }
    qsort(*sorted, count, sizeof **sorted, compare_events);
    return TARSUS_OK;
}

static bool find_obstacle(const void *context, int handle, ObstacleDef *def)
{
    const Playback *playback = context;
    const ObstacleDef *found =
        handle < playback->obstacle_count ? playback->obstacles[handle] : NULL;
    if (found != NULL) {
        *def = *found;
    }
    return found != NULL;
}

/* `handle` may be one past the last. */
static Status store_obstacle(Playback *playback, int handle, const ObstacleDef *def)
{
    if (handle == playback->obstacle_capacity) {
        playback->obstacle_capacity = 2 * handle + 1;
        const ObstacleDef **grown = (const ObstacleDef **)realloc(
            (void *)playback->obstacles,
            (size_t)playback->obstacle_capacity * sizeof(ObstacleDef *));
        if (grown == NULL) {
            return FAIL_MEMORY(playback->reader->error);
        }
        playback->obstacles = grown;
    }
    playback->obstacles[handle] = def;
    playback->obstacle_count += handle == playback->obstacle_count;
    return TARSUS_OK;
}

static Status follow_obstacles(Playback *playback, const EventDef *event)
{
    for (int i = 0; i < event->obstacle_count; i++) {
        const ObstacleChange *change = &event->obstacles[i];
        if (change->action != OBSTACLE_REMOVE_REST) {
            TRY(store_obstacle(playback, change->handle, change->def));
            continue;
        }
        for (int handle = change->handle; handle < playback->obstacle_count; handle++) {
            playback->obstacles[handle] = NULL;
        }
    }
    return TARSUS_OK;
}

/* The reader's key is that of the changes. */
static Status resolve(Playback *playback, bool is_call, Changes *changes, EventDef *event)
{
    Reader *reader = playback->reader;
    Timeline *timeline = playback->timeline;
    reader->prefix = strlen(reader->key) + strlen(".");
    const ObstacleSource obstacles = {find_obstacle, playback, playback->obstacle_count, is_call};
    TRY(change_resolve(reader, &timeline->last, &obstacles, changes, event));
    if (event->spider != NULL) {
        timeline->spiders[timeline->spider_count++] =
            (SpiderChange){changes->spider_keys, event->spider};
    }
    timeline->terrain_count += event->terrain != NULL;
    for (int i = 0; i < event->obstacle_count; i++) {
        const ObstacleChange *change = &event->obstacles[i];
        if (change->action == OBSTACLE_PUT && change->handle >= playback->sim->handle_count) {
            playback->sim->handle_count = change->handle + 1;
        }
    }
    return TARSUS_OK;
}

static Status play_event(Playback *playback, const IndexedEvent *given, EventDraft *draft,
                         EventDef *event)
{
    Reader *reader = playback->reader;
    *draft = given->event;
    *event = (EventDef){.time = draft->time, .jump = draft->jump};
    draft->jump = draft->jump > 0 ? draft->jump : (double)NAN;
    snprintf(reader->key, sizeof reader->key, "events.%d.set", given->index);
    TRY(resolve(playback, false, &draft->set, event));
    playback->targets_left -= event->goal != NULL ? event->goal->path.count : 0;
    if (playback->targets_left < 0) {
        return BLAME(reader, KEYS("path"),
                     "the paths of all events may hold at most %d targets together", MAX_TARGETS);
    }
    return follow_obstacles(playback, event);
}

/* `row` is that of a CALL_SET. A part of the path counts from an empty one, as it does live. */
static Status play_setting(Playback *playback, const Json *row, int index, Call *call)
{
    Reader *reader = playback->reader;
    EventDef *event = arena_zeroed(reader->kept, sizeof *event);
    if (event == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    Changes changes = {.given = call_row_changes(row)};
    playback->timeline->last.path.count = 0;
    snprintf(reader->key, sizeof reader->key, "calls.%d", index);
    TRY(resolve(playback, true, &changes, event));
    call->set.event = event;
    call->set.text = changes.resolved;
    return TARSUS_OK;
}

static Status play_all(Playback *playback, SceneDraft *draft, EventDef events[])
{
    const SimDef *sim = playback->sim;
    IndexedEvent *sorted = NULL;
    TRY(sort_events(playback->reader, draft, &sorted));
    for (int i = 0; i < sim->obstacle_count && sim->event_count + sim->call_count > 0; i++) {
        TRY(store_obstacle(playback, i, &sim->obstacles[i]));
    }
    EventDraft *drafts = draft->events.items;
    Call *calls = draft->calls.items;
    const Json *row = draft->calls.rows;
    for (int event = 0, call = 0; event < sim->event_count || call < sim->call_count;) {
        if (call == sim->call_count
            || (event < sim->event_count
                && event_is_due(sim, sorted[event].event.time, calls[call].tick))) {
            TRY(play_event(playback, &sorted[event], &drafts[event], &events[event]));
            event++;
        } else {
            TRY(calls[call].kind == CALL_SET ? play_setting(playback, row, call, &calls[call])
                                             : TARSUS_OK);
            call++;
            row = row->next;
        }
    }
    return TARSUS_OK;
}

Status events_resolve(Reader *reader, SceneDraft *draft, SimDef *sim, Timeline *timeline)
{
    TRY(call_rows_read(reader, draft));
    size_t changes = (size_t)draft->events.count;
    for (int i = 0; i < draft->calls.count; i++) {
        changes += draft->calls.items[i].kind == CALL_SET;
    }
    EventDef *events = arena_zeroed(reader->kept, (size_t)draft->events.count * sizeof *events);
    *timeline =
        (Timeline){arena_zeroed(reader->kept, changes * sizeof(SpiderChange)), .last = *draft};
    if (events == NULL || timeline->spiders == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    sim->events = events;
    sim->event_count = draft->events.count;
    sim->calls = draft->calls.items;
    sim->call_count = draft->calls.count;
    sim->handle_count = sim->obstacle_count;
    if (changes == 0) {
        return TARSUS_OK;
    }
    TRY(change_own_nodes(reader, &timeline->last));
    const KeyOrigin *origins = reader->origins;
    Playback playback = {reader, sim, timeline, .targets_left = MAX_TARGETS};
    const Status status = play_all(&playback, draft, events);
    free((void *)playback.obstacles);
    TRY(status);
    reader_leave(reader, 0);
    reader->prefix = 0;
    reader->origins = origins;
    return change_keep_nodes(reader, &timeline->last);
}
