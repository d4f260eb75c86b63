/*
 * The events of one simulation step: lifts, plants, changes of state and so on. The array grows to
 * fit the busiest step so far, and then allocates no more.
 */
#ifndef WALKER_EVENT_LOG_H
#define WALKER_EVENT_LOG_H

#include "base/buffer.h"
#include "base/string_list.h"
#include "walker/pose.h"

typedef struct {
    WalkEvent *events;
    int count, capacity;
    bool lost; /* An event was dropped for want of memory. */
    Arena arena;
    StringList texts; /* Those that were composed here, each kept once. */
} EventLog;

void event_log_add(EventLog *event_log, WalkEvent event);
/* Adds an event with a copy of `text`, and frees that. */
void event_log_add_composed(EventLog *event_log, WalkEventKind kind, Buffer *text);

void event_log_free(EventLog *event_log);

static inline void event_log_add_leg(EventLog *event_log, WalkEventKind kind, int leg)
{
    event_log_add(event_log, (WalkEvent){kind, leg, NULL, -1});
}

static inline void event_log_add_text(EventLog *event_log, WalkEventKind kind, const char *text)
{
    event_log_add(event_log, (WalkEvent){kind, NO_LEG, text, -1});
}

static inline void event_log_add_number(EventLog *event_log, WalkEventKind kind, int number)
{
    event_log_add(event_log, (WalkEvent){kind, NO_LEG, NULL, number});
}

#endif
