/*
 * Measures the statistics of each noise: the distribution of its values, the directions of its
 * slopes, and its values at lattice points.
 */
#include "noise_study/measurements.h"

#include "base/scalar.h"

#include <stdlib.h>

#define QUALITY_BUDGET_SHARE 0.5
#define SLOPE_STEP 0x1p-8F /* In cells. A power of two, so that it adds almost exactly. */
#define LATTICE_SHRINK 32  /* Near the origin, a float holds a skewed vertex closely. */

enum { LATTICE_POINTS = 4096 };

typedef struct {
    PointBlock points, moved;
    float values[BLOCK_POINTS], along[2][BLOCK_POINTS];
} QualityScratch;

static void add_slopes(QualityScratch *scratch, const SimdPath *path, Noise noise, size_t count,
                       SlopeRose *rose)
{
    for (int axis = 0; axis < 2; axis++) {
        scratch->moved = scratch->points;
        for (size_t i = 0; i < count; i++) {
            scratch->moved.coords[axis][i] += SLOPE_STEP;
        }
        point_block_sample(&scratch->moved, path, noise, count, scratch->along[axis]);
    }
    for (size_t i = 0; i < count; i++) {
        slope_rose_add(rose, (double)(scratch->along[0][i] - scratch->values[i]),
                       (double)(scratch->along[1][i] - scratch->values[i]));
    }
}

/*
 * Samples the noise at lattice points. Each is an integer point, moved back along the diagonal by
 * `unskew` times the sum of its coordinates.
 */
static Moments sample_lattice(QualityScratch *scratch, const SimdPath *path, Noise noise,
                              double unskew)
{
    point_block_fill(&scratch->points, 0);
    for (size_t i = 0; i < LATTICE_POINTS; i++) {
        double whole[NOISE_MAX_DIMS];
        double sum = 0;
        for (int axis = 0; axis < noise.dims; axis++) {
            whole[axis] = floor((double)scratch->points.coords[axis][i] / LATTICE_SHRINK);
            sum += whole[axis];
        }
        for (int axis = 0; axis < noise.dims; axis++) {
            scratch->points.coords[axis][0] = (float)(whole[axis] - sum * unskew);
        }
        /*
         * A lattice this small has few points, so each sample takes a new seed to be independent.
         */
        noise.seed++;
        point_block_sample(&scratch->points, path, noise, 1, &scratch->values[i]);
    }
    Moments moments = {0};
    moments_add(&moments, scratch->values, LATTICE_POINTS);
    return moments;
}

static void measure(QualityScratch *scratch, const StudyDef *def, double seconds,
                    NoiseQuality *quality)
{
    const double deadline = bench_now(BENCH_THREAD_TIME) + seconds;
    Noise noise = quality->noise;
    const double unskew =
        noise.kind == TARSUS_NOISE_SIMPLEX ? (1 - 1 / sqrt(noise.dims + 1)) / noise.dims : 0;
    quality->integers = sample_lattice(scratch, def->path, noise, 0);
    quality->vertices = sample_lattice(scratch, def->path, noise, unskew);
    do {
        const size_t left = def->samples - quality->values.count;
        const size_t count = left < BLOCK_POINTS ? left : BLOCK_POINTS;
        point_block_fill(&scratch->points, noise.seed);
        point_block_sample(&scratch->points, def->path, noise, count, scratch->values);
        moments_add(&quality->values, scratch->values, count);
        if (noise.dims > 1) {
            add_slopes(scratch, def->path, noise, count, &quality->slopes);
        }
        noise.seed++;
    } while (quality->values.count < def->samples && bench_now(BENCH_THREAD_TIME) < deadline);
}

Status measure_quality(Study *study, Error *error)
{
    QualityScratch *scratch = malloc(sizeof *scratch);
    if (scratch == NULL) {
        return FAIL_MEMORY(error);
    }
    const StudyDef *def = &study->def;
    Noise noises[STUDY_MAX_NOISES];
    study->quality_count = study_list_noises(def, noises);
    for (size_t i = 0; i < study->quality_count; i++) {
        study->qualities[i].noise = noises[i];
    }
    /* Time that one noise does not use goes to the later ones, which have more dimensions. */
    const double deadline = bench_now(BENCH_THREAD_TIME) + QUALITY_BUDGET_SHARE * def->budget;
    for (size_t i = 0; i < study->quality_count; i++) {
        const double left = deadline - bench_now(BENCH_THREAD_TIME);
        measure(scratch, def, left / (double)(study->quality_count - i), &study->qualities[i]);
    }
    free(scratch);
    return TARSUS_OK;
}
