#include "walker/event_log.h"

#include <stdlib.h>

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

void event_log_free(EventLog *event_log)
{
    free(event_log->events);
    *event_log = (EventLog){0};
}
