/*
 * Helpers for fault injection: a small job for each way in which a command writes its results, and
 * checks that a failure leaves those results whole.
 */
#ifndef CLI_FAULTS_JOBS_H
#define CLI_FAULTS_JOBS_H

#include "support/shell.h"

#include <stdint.h>

typedef struct {
    const char *earlier; /* Leaves results in the folder `to`, or at least the folder. */
    const char *command; /* After "tarsus". It writes to `to` and standard output alone. */
    enum {
        REPLACES, /* All of its files change, or none. */
        TIMES,    /* Like REPLACES, but what it writes holds clock times. */
        RESUMES,  /* It keeps what it has done, and the same command carries on. */
        PRINTS    /* It writes no file. */
    } manner;
} Job;

extern const Job jobs[];
extern const int job_count;

/* A job in a scratch folder, with what it does when nothing goes wrong. */
typedef struct {
    const Job *job;
    uint64_t before, after; /* Digests of `to`. */
    const char *printed;
} Trial;

/* Enters a scratch folder with the jobs' inputs. */
void jobs_begin(void);

/* Leaves `to` with the earlier results. */
Trial trial_begin(const Job *job);

/* The shell command that has tarsus-faulty do the job. */
const char *trial_command(const Trial *trial);

/* Fails the test unless `to` is whole, with no file of the job unless `may_be_done`. Resets it. */
void trial_expect_intact(const Trial *trial, bool may_be_done, const Result *result);

/* Injects `fault` at each opportunity that is not yet in `log`, and returns how many there were. */
int trial_strike(const Trial *trial, const char *fault, const char *log);

#endif
