/* What the tests share with tarsus-faulty, the build of the program that injects faults. */
#ifndef INJECT_INJECT_H
#define INJECT_INJECT_H

/* On the standard error of a run that a fault has struck. */
/* Written to standard error when a fault is injected. */
#define STRUCK "(a fault strikes)\n"

#endif
