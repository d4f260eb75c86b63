#include "noise_study/measurements.h"

#include "base/scalar.h"

#include <stdlib.h>

#define BUDGET_SHARE 0.5
#define SLOPE_STEP 0x1p-8F /* In cells. A power of two, so that it adds almost exactly. */
#define LATTICE_SHRINK 32  /* Near the origin, a float holds a skewed vertex closely. */

enum { LATTICE_POINTS = 4096 };

typedef struct {
    Scatter scatter, moved;
    float values[BLOCK_POINTS], along[2][BLOCK_POINTS];
} Room;

static void add_slopes(Room *room, const SimdPath *path, Noise noise, size_t count, SlopeRose *rose)
{
    for (int axis = 0; axis < 2; axis++) {
        room->moved = room->scatter;
        for (size_t i = 0; i < count; i++) {
            room->moved.coords[axis][i] += SLOPE_STEP;
        }
        scatter_sample(&room->moved, path, noise, count, room->along[axis]);
    }
    for (size_t i = 0; i < count; i++) {
        slope_rose_add(rose, (double)(room->along[0][i] - room->values[i]),
                       (double)(room->along[1][i] - room->values[i]));
    }
}

/* A lattice's point is a whole one, moved back along the diagonal by `unskew` times its sum. */
static Moments sample_lattice(Room *room, const SimdPath *path, Noise noise, double unskew)
{
    scatter_fill(&room->scatter, 0);
    for (size_t i = 0; i < LATTICE_POINTS; i++) {
        double whole[NOISE_MAX_DIMS];
        double sum = 0;
        for (int axis = 0; axis < noise.dims; axis++) {
            whole[axis] = floor((double)room->scatter.coords[axis][i] / LATTICE_SHRINK);
            sum += whole[axis];
        }
        for (int axis = 0; axis < noise.dims; axis++) {
            room->scatter.coords[axis][0] = (float)(whole[axis] - sum * unskew);
        }
        /* So small a lattice has few points, and a new seed makes each a new one. */
        noise.seed++;
        scatter_sample(&room->scatter, path, noise, 1, &room->values[i]);
    }
    Moments moments = {0};
    moments_add(&moments, room->values, LATTICE_POINTS);
    return moments;
}

static void measure(Room *room, const StudyDef *def, double seconds, Quality *quality)
{
    const double deadline = bench_now(BENCH_THREAD_TIME) + seconds;
    Noise noise = quality->noise;
    const double unskew =
        noise.kind == TARSUS_NOISE_SIMPLEX ? (1 - 1 / sqrt(noise.dims + 1)) / noise.dims : 0;
    quality->integers = sample_lattice(room, def->path, noise, 0);
    quality->vertices = sample_lattice(room, def->path, noise, unskew);
    do {
        const size_t left = def->samples - quality->values.count;
        const size_t count = left < BLOCK_POINTS ? left : BLOCK_POINTS;
        scatter_fill(&room->scatter, noise.seed);
        scatter_sample(&room->scatter, def->path, noise, count, room->values);
        moments_add(&quality->values, room->values, count);
        if (noise.dims > 1) {
            add_slopes(room, def->path, noise, count, &quality->slopes);
        }
        noise.seed++;
    } while (quality->values.count < def->samples && bench_now(BENCH_THREAD_TIME) < deadline);
}

Status measure_quality(Study *study, Error *error)
{
    Room *room = malloc(sizeof *room);
    if (room == NULL) {
        return FAIL_MEMORY(error);
    }
    const StudyDef *def = &study->def;
    for (int dims = 1; dims <= NOISE_MAX_DIMS; dims++) {
        for (NoiseKind kind = 0; kind < (NoiseKind)NOISE_KINDS; kind++) {
            if (def->dims[dims - 1] && def->kinds[kind]) {
                study->qualities[study->quality_count++].noise = (Noise){kind, 0, dims};
            }
        }
    }
    /* What one leaves of its time goes to the later ones, which have more dimensions. */
    const double deadline = bench_now(BENCH_THREAD_TIME) + BUDGET_SHARE * def->budget;
    for (size_t i = 0; i < study->quality_count; i++) {
        const double left = deadline - bench_now(BENCH_THREAD_TIME);
        measure(room, def, left / (double)(study->quality_count - i), &study->qualities[i]);
    }
    free(room);
    return TARSUS_OK;
}
