#include "noise_study/gate/speed_gate.h"

#include "base/scalar.h"
#include "noise_study/race.h"

#include <stdio.h>

#define ATTEMPT_BUDGET 0.35 /* Seconds. */

enum { RECORDING_ATTEMPTS = 3, CHALLENGE_ATTEMPTS = 4, MIN_ROUNDS = 15, REFERENCE_CHAINS = 4 };

/*
 * Scalar hashing, table look-ups and arithmetic, in chains that do not wait for each other. Like a
 * noise it keeps the core's units busy, so it slows down with the noises when another thread shares
 * the core. Stored ratios depend on it: a change needs a new version of the baseline's format.
 */
static size_t reference_loop(const Racer *racer, const PointBlock *points, float *out)
{
    (void)racer;
    uint32_t hashes[REFERENCE_CHAINS] = {1, 2, 3, 4};
    for (size_t i = 0; i < BLOCK_POINTS; i++) {
        float sum = 0;
#pragma GCC unroll 4
        for (int chain = 0; chain < REFERENCE_CHAINS; chain++) {
            hashes[chain] = hashes[chain] * 1664525U + 1013904223U;
            /* No compiler vectorises a volatile read. */
            const volatile float *table = points->coords[0];
            const float x = table[hashes[chain] >> 24];
            sum += x * x * (3 - 2 * x);
        }
        out[i] = sum;
    }
    return BLOCK_POINTS;
}

SpeedRecord speed_record_plan(const StudyDef *def)
{
    SpeedRecord record = {0};
    study_name_cpu(record.cpu);
    snprintf(record.simd, sizeof record.simd, "%s", simd_path_name(def->path));
    Noise noises[STUDY_MAX_NOISES];
    const size_t count = study_list_noises(def, noises);
    for (size_t i = 0; i < count; i++) {
        for (SampleLayout layout = 0; layout < LAYOUT_COUNT; layout++) {
            record.cases[record.count++] = (SpeedRatio){noises[i], layout, HUGE_VAL};
        }
    }
    return record;
}

const SpeedRatio *speed_record_find(const SpeedRecord *record, const SpeedRatio *like)
{
    for (const SpeedRatio *at = record->cases; at < record->cases + record->count; at++) {
        if (at->noise.kind == like->noise.kind && at->noise.dims == like->noise.dims
            && at->layout == like->layout) {
            return at;
        }
    }
    return NULL;
}

/* Other programs only ever add time, so the ratios are those of the fastest rounds. */
static Status attempt(const SpeedRatio *const cases[], int count, const StudyDef *def,
                      double ratios[], Error *error)
{
    Racer racers[MAX_SPEED_RATIOS + 1];
    for (int i = 0; i < count; i++) {
        racers[i] = (Racer){.work = cases[i]->layout == LAYOUT_GRID ? race_on_grid : race_on_points,
                            .path = def->path,
                            .noise = cases[i]->noise,
                            .max_samples = (size_t)2 * BLOCK_POINTS,
                            .step = SPEED_GRID_STEP};
    }
    racers[count] = (Racer){.work = reference_loop};
    const int rounds = clamp_int((int)(def->samples / BLOCK_POINTS), MIN_ROUNDS, BENCH_MAX_ROUNDS);
    TRY(race_run(racers, (size_t)count + 1, ATTEMPT_BUDGET, rounds, error));
    for (int i = 0; i < count; i++) {
        ratios[i] = racers[i].duration.fastest / racers[count].duration.fastest;
    }
    return TARSUS_OK;
}

Status speed_record_measure(SpeedRecord *record, const StudyDef *def, Error *error)
{
    const int count = record->count;
    const SpeedRatio *cases[MAX_SPEED_RATIOS] = {0};
    for (int i = 0; i < count; i++) {
        cases[i] = &record->cases[i];
    }
    double ratios[RECORDING_ATTEMPTS][MAX_SPEED_RATIOS];
    for (int i = 0; i < RECORDING_ATTEMPTS; i++) {
        TRY(attempt(cases, count, def, ratios[i], error));
    }
    for (int i = 0; i < count; i++) {
        /* The median of the three. */
        record->cases[i].ratio = clamp(ratios[0][i], lesser(ratios[1][i], ratios[2][i]),
                                       greater(ratios[1][i], ratios[2][i]));
    }
    return TARSUS_OK;
}

Status speed_record_challenge(SpeedRecord *record, const StudyDef *def, const SpeedRecord *baseline,
                              double tolerance, Error *error)
{
    for (int tries = 0; tries < CHALLENGE_ATTEMPTS; tries++) {
        const SpeedRatio *suspects[MAX_SPEED_RATIOS];
        int count = 0;
        for (const SpeedRatio *at = record->cases; at < record->cases + record->count; at++) {
            if (tries == 0 || speed_has_regressed(at, speed_record_find(baseline, at), tolerance)) {
                suspects[count++] = at;
            }
        }
        if (count == 0) {
            break;
        }
        double ratios[MAX_SPEED_RATIOS];
        TRY(attempt(suspects, count, def, ratios, error));
        for (int i = 0; i < count; i++) {
            record->cases[suspects[i] - record->cases].ratio =
                lesser(suspects[i]->ratio, ratios[i]);
        }
    }
    return TARSUS_OK;
}
