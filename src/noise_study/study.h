/*
 * The study behind `tarsus bench`, which compares noises by speed, statistics, the terrain that
 * they make and the complexity of their source. It yields figures, which other modules present.
 * docs/bench.md has the methods.
 */
#ifndef NOISE_STUDY_STUDY_H
#define NOISE_STUDY_STUDY_H

#include "halstead/halstead.h"
#include "noise/noise.h"
#include "noise_study/moments.h"
#include "noise_study/slope_rose.h"
#include "noise_study/spectrum.h"

enum {
    STUDY_SAMPLES = 1000000,
    STUDY_MAX_SAMPLES = 1000000000,
    STUDY_MAX_NOISES = NOISE_KINDS * NOISE_MAX_DIMS,
    STUDY_MAX_TIMINGS = STUDY_MAX_NOISES * 2 * 2, /* Scalar and vector, points and grid. */
    STUDY_TERRAIN_SIDE = 513,
    STUDY_DENSITIES = 7,
    STUDY_TEXT_SIZE = 128
};

#define SPECTRUM_CELLS 32.0 /* Across a patch of a spectrum. */

enum {
    SPECTRUM_PICTURE_SIDE = 192,
    SPECTRUM_PICTURE_PIXELS = SPECTRUM_PICTURE_SIDE * SPECTRUM_PICTURE_SIDE
};

typedef struct {
    bool kinds[NOISE_KINDS];
    bool dims[NOISE_MAX_DIMS]; /* The first is 1D. */
    size_t samples;
    /* Timed beside the scalar path, and used for all the other measurements. */
    const SimdPath *path;
    /*
     * Seconds of processor time for the speed timings. The other measurements add a fraction of
     * this.
     */
    double budget;
} StudyDef;

typedef enum { LAYOUT_POINTS, LAYOUT_GRID, LAYOUT_COUNT } SampleLayout;

/* In seconds, over the repeats. */
typedef struct {
    double median, fastest, slowest;
    double spread; /* From the first quartile to the third. */
    int repeats;
} Duration;

typedef struct {
    Noise noise;
    const SimdPath *path;
    SampleLayout layout;
    Duration duration; /* For all the study's samples. */
    /* Fewer if the budget is short, in which case the duration is scaled up. */
    size_t timed_samples;
    double min, max;
} Timing;

typedef struct {
    Noise noise;
    Moments values;
    SlopeRose slopes; /* In the plane of the first two axes. Empty in 1D. */
    Moments integers; /* The values where every coordinate is whole. */
    Moments vertices; /* Those on the noise's own lattice, which only simplex noise skews. */
} NoiseQuality;

typedef struct {
    NoiseKind kind;
    Duration duration;
    float *heights; /* A square of STUDY_TERRAIN_SIDE a side. */
    double min, max;
} TerrainTiming;

/* Along each axis of the grid with this index in a DensitySweep. */
static inline int samples_per_cell(int index)
{
    return 1 << index;
}

typedef struct {
    Noise noise;
    Duration durations[STUDY_DENSITIES]; /* For one sample. */
} DensitySweep;

typedef struct {
    Noise noise;
    RadialSpectrum rings;
    double median;                /* The frequency that halves the power, in cycles per cell. */
    double low_share, high_share; /* Of the power under half the median, and over twice it. */
    uint8_t picture[SPECTRUM_PICTURE_PIXELS]; /* With frequency 0 in the middle. Blank in 1D. */
} NoiseSpectrum;

/* The noises of plain/plain_noise.h. */
typedef enum { PLAIN_PERLIN_BY_POW, PLAIN_PERLIN, PLAIN_SIMPLEX, PLAIN_KINDS } PlainKind;

/* Which of a noise's code is measured. */
typedef enum {
    SCOPE_PLAIN_OWN, /* The plain version, without what it shares. */
    SCOPE_PLAIN_ALL,
    SCOPE_OWN,    /* The tuned noise's own file. */
    SCOPE_POINTS, /* All that it needs for points. */
    SCOPE_ALL,    /* All that it needs for points and grids. */
    SCOPE_COUNT
} SourceScope;

typedef struct {
    NoiseKind kind;
    char file[STUDY_TEXT_SIZE];   /* Its own, from the root of the project. */
    Halstead scopes[SCOPE_COUNT]; /* Zero for a plain version that the noise lacks. */
} SourceMeasures;

typedef struct {
    StudyDef def;
    char cpu[STUDY_TEXT_SIZE];
    const char *compiler;
    Timing timings[STUDY_MAX_TIMINGS]; /* By dimensions, layout, path and then noise. */
    NoiseQuality qualities[STUDY_MAX_NOISES];
    TerrainTiming terrains[NOISE_KINDS];
    SourceMeasures sources[NOISE_KINDS];
    DensitySweep densities[STUDY_MAX_NOISES];
    NoiseSpectrum *spectra;
    Duration plain[NOISE_MAX_DIMS][PLAIN_KINDS]; /* For one sample, if study_answers_thesis(). */
    size_t timing_count, quality_count, terrain_count, source_count, density_count, spectrum_count;
} Study;

static inline bool is_in_thesis(NoiseKind kind)
{
    return kind == TARSUS_NOISE_PERLIN || kind == TARSUS_NOISE_SIMPLEX;
}

/* Whether it has both of the noises that Martins's thesis compares. */
static inline bool study_answers_thesis(const Study *study)
{
    return study->def.kinds[TARSUS_NOISE_PERLIN] && study->def.kinds[TARSUS_NOISE_SIMPLEX];
}

/* Perlin and simplex noise in every dimension. */
StudyDef study_default(const SimdPath *path, size_t samples);

/* Lists the noises to study, by dimensions and then kind, and returns their count. */
size_t study_list_noises(const StudyDef *def, Noise noises[STUDY_MAX_NOISES]);

/* Runs on the calling thread. Free the study whatever the status. */
Status study_run(const StudyDef *def, Study *study, Error *error);
void study_free(Study *study);

void study_name_cpu(char name[STUDY_TEXT_SIZE]);

const char *layout_name(SampleLayout layout);

/* The timing of another noise under the same conditions, or NULL. */
const Timing *study_matching_timing(const Study *study, const Timing *timing, NoiseKind kind);

/* Whether the medians are further apart than the two spreads together. */
bool durations_differ(const Duration *a, const Duration *b);

#endif
