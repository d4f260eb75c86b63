/*
 * Times each noise on grids from coarse to fine. Perlin, value and wavelet noise reuse the work of
 * a cell for all its samples, so one fine grid alone would flatter them.
 */
#include "noise_study/race.h"

#define DENSITY_BUDGET_SHARE 0.08

Status measure_density(Study *study, Error *error)
{
    Noise noises[STUDY_MAX_NOISES];
    Racer racers[STUDY_MAX_NOISES * STUDY_DENSITIES];
    const size_t count = study_list_noises(&study->def, noises);
    for (size_t i = 0; i < count * STUDY_DENSITIES; i++) {
        racers[i] = (Racer){.work = race_on_grid,
                            .path = study->def.path,
                            .noise = noises[i / STUDY_DENSITIES],
                            .max_samples = study->def.samples,
                            .step = 1.0 / samples_per_cell((int)(i % STUDY_DENSITIES))};
    }
    TRY(race_run(racers, count * STUDY_DENSITIES, DENSITY_BUDGET_SHARE * study->def.budget,
                 study_max_rounds(&study->def), error));
    for (size_t i = 0; i < count * STUDY_DENSITIES; i++) {
        DensitySweep *sweep = &study->densities[i / STUDY_DENSITIES];
        sweep->noise = racers[i].noise;
        sweep->durations[i % STUDY_DENSITIES] = racers[i].duration;
    }
    study->density_count = count;
    return TARSUS_OK;
}
