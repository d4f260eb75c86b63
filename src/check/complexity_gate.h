/*
 * Holds files or functions to upper limits on their Halstead measures, and keeps a test case with
 * the verdict on each.
 */
#ifndef CHECK_COMPLEXITY_GATE_H
#define CHECK_COMPLEXITY_GATE_H

#include "check/junit.h"
#include "halstead/halstead_report.h"

/* Starts zeroed, which is without limits. */
typedef struct {
    bool is_limited[HALSTEAD_MEASURES];
    double limits[HALSTEAD_MEASURES];
    Buffer cases; /* Of TestCase. */
    Arena texts;
} ComplexityGate;

/* The `see` of a HalsteadJudge, whose context is the gate. */
Status complexity_gate_judge(void *context, const MeasuredCode *code, Error *error);

/* Adds a case for a file that could not be measured. */
void complexity_gate_add_error(ComplexityGate *gate, const char *message);

/* The cases so far. Fails if memory ran out for any of them. */
Status complexity_gate_suite(const ComplexityGate *gate, TestSuite *suite, Error *error);

void complexity_gate_free(ComplexityGate *gate);

#endif
