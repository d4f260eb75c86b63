/* The notices of one step. It grows to the busiest step so far, and then allocates no more. */
#ifndef WALKER_EVENT_LOG_H
#define WALKER_EVENT_LOG_H

#include "walker/pose.h"

typedef struct {
    Notice *notices;
    int count, capacity;
    bool lost; /* A notice was dropped for want of memory. */
} Journal;

void journal_add(Journal *journal, Notice notice);
void journal_free(Journal *journal);

static inline void journal_add_leg(Journal *journal, NoticeKind kind, int leg)
{
    journal_add(journal, (Notice){kind, leg, NULL, -1});
}

static inline void journal_add_text(Journal *journal, NoticeKind kind, const char *text)
{
    journal_add(journal, (Notice){kind, NO_LEG, text, -1});
}

static inline void journal_add_number(Journal *journal, NoticeKind kind, int number)
{
    journal_add(journal, (Notice){kind, NO_LEG, NULL, number});
}

#endif
