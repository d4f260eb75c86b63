/* Writes the results of a regression check as JUnit XML, which CI systems read. */
#ifndef CHECK_JUNIT_H
#define CHECK_JUNIT_H

#include "io/writer.h"

typedef enum { CASE_PASSED, CASE_FAILED, CASE_ERROR } CaseResult;

typedef struct {
    const char *name;
    CaseResult result;
    const char *findings; /* Lines, the first of which serves as the message. */
    double seconds;
} TestCase;

typedef struct {
    const char *command; /* The one that ran the cases, such as "check". */
    const TestCase *cases;
    int count;
} TestSuite;

void junit_write(Writer *writer, const TestSuite *suite);

#endif
