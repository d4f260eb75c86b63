#include "walker/event_log.h"

#include <stdlib.h>

void journal_add(Journal *journal, Notice notice)
{
    if (journal->count == journal->capacity) {
        const int capacity = 2 * journal->capacity + MAX_LEGS;
        Notice *notices = realloc(journal->notices, (size_t)capacity * sizeof *notices);
        if (notices == NULL) {
            journal->lost = true;
            return;
        }
        journal->notices = notices;
        journal->capacity = capacity;
    }
    journal->notices[journal->count++] = notice;
}

void journal_free(Journal *journal)
{
    free(journal->notices);
    *journal = (Journal){0};
}
