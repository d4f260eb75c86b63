#include "noise_study/measurements.h"

#include "base/scalar.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/utsname.h>

#define BUDGET_FOR_A_MILLION 2.5 /* Seconds. */

#if defined(__clang__)
#define COMPILER __VERSION__
#else
#define COMPILER "gcc " __VERSION__
#endif

StudyDef study_default(const SimdPath *path, size_t samples)
{
    return (StudyDef){.kinds = {[TARSUS_NOISE_PERLIN] = true, [TARSUS_NOISE_SIMPLEX] = true},
                      .dims = {true, true, true, true},
                      .samples = samples,
                      .path = path,
                      .budget = BUDGET_FOR_A_MILLION
                          * greater((double)samples / (double)STUDY_SAMPLES, 1)};
}

size_t study_list_noises(const StudyDef *def, Noise noises[STUDY_MAX_NOISES])
{
    size_t count = 0;
    for (int dims = 1; dims <= NOISE_MAX_DIMS; dims++) {
        for (NoiseKind kind = 0; kind < (NoiseKind)NOISE_KINDS; kind++) {
            if (def->dims[dims - 1] && def->kinds[kind] && noise_exists((Noise){kind, 0, dims})) {
                noises[count++] = (Noise){kind, 0, dims};
            }
        }
    }
    return count;
}

/* Where the system gives no model, as on most ARM machines, the architecture has to do. */
void study_name_cpu(char name[STUDY_TEXT_SIZE])
{
    struct utsname system;
    snprintf(name, STUDY_TEXT_SIZE, "%.64s", uname(&system) >= 0 ? system.machine : "unknown");
    FILE *file = fopen("/proc/cpuinfo", "r");
    if (file == NULL) {
        return;
    }
    char line[STUDY_TEXT_SIZE];
    bool found = false;
    while (!found && fgets(line, sizeof line, file) != NULL) {
        found = sscanf(line, "model name : %127[^\n]", name) == 1;
    }
    fclose(file);
}

Status study_run(const StudyDef *def, Study *study, Error *error)
{
    static Status (*const measurements[])(Study *, Error *) = {
        measure_sources, measure_terrain, measure_quality, measure_spectra,
        measure_density, measure_plain,   measure_speed};
    *study = (Study){.def = *def, .compiler = COMPILER};
    study_name_cpu(study->cpu);
    for (size_t i = 0; i < COUNT_OF(measurements); i++) {
        TRY(measurements[i](study, error));
    }
    return TARSUS_OK;
}

void study_free(Study *study)
{
    for (size_t i = 0; i < study->terrain_count; i++) {
        free(study->terrains[i].heights);
    }
    free(study->spectra);
    study->spectra = NULL;
    study->terrain_count = study->spectrum_count = 0;
}

const char *layout_name(SampleLayout layout)
{
    return layout == LAYOUT_GRID ? "grid" : "points";
}

const Timing *study_matching_timing(const Study *study, const Timing *timing, NoiseKind kind)
{
    for (size_t i = 0; i < study->timing_count; i++) {
        const Timing *other = &study->timings[i];
        if (other->noise.kind == kind && other->noise.dims == timing->noise.dims
            && other->path == timing->path && other->layout == timing->layout) {
            return other;
        }
    }
    return NULL;
}

bool durations_differ(const Duration *a, const Duration *b)
{
    return a->repeats >= MIN_TIMING_REPEATS && fabs(a->median - b->median) > a->spread + b->spread;
}
