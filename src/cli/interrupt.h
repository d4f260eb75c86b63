/*
 * Defers SIGINT, SIGTERM and SIGHUP while a command has temporary files, so that it can remove them
 * before the signal ends the program.
 */
#ifndef CLI_INTERRUPT_H
#define CLI_INTERRUPT_H

#include "base/error.h"

/* From now until interrupt_deliver(), these signals are only noted. */
void interrupt_defer(void);
bool interrupt_pending(void);

/* Fails if a signal has come. */
Status interrupt_check(Error *error);

/*
 * Stops deferring. If a signal came, raises it again, so that the parent process sees why the
 * program ended.
 */
void interrupt_deliver(void);

#endif
