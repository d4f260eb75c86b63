#include "walker/event_log.h"

#include <stdlib.h>
#include <string.h>

void event_log_add(EventLog *event_log, WalkEvent event)
{
    if (event_log->count == event_log->capacity) {
        const int capacity = 2 * event_log->capacity + MAX_LEGS;
        WalkEvent *events = realloc(event_log->events, (size_t)capacity * sizeof *events);
        if (events == NULL) {
            event_log->lost = true;
            return;
        }
        event_log->events = events;
        event_log->capacity = capacity;
    }
    event_log->events[event_log->count++] = event;
}

void event_log_add_composed(EventLog *event_log, WalkEventKind kind, Buffer *text)
{
    StringList *texts = &event_log->texts;
    int index = 0;
    while (index < texts->count && strcmp(texts->items[index], buffer_text(text)) != 0) {
        index++;
    }
    if (text->failed
        || (index == texts->count
            && string_list_add(texts, &event_log->arena, buffer_text(text), NULL) != TARSUS_OK)) {
        event_log->lost = true;
    } else {
        event_log_add_text(event_log, kind, texts->items[index]);
    }
    buffer_free(text);
}

void event_log_free(EventLog *event_log)
{
    arena_free(&event_log->arena);
    free(event_log->events);
    *event_log = (EventLog){0};
}
