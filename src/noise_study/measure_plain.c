/* Times the plain versions of Perlin and simplex noise, on the same points as the tuned ones. */
#include "noise_study/plain/plain_noise.h"
#include "noise_study/race.h"

#define PLAIN_BUDGET_SHARE 0.08

enum { PLAIN_POINTS = 4096 }; /* Too many for a CPU to learn their branches by heart. */

typedef struct {
    PlainNoise *noise;
    const PlainLattice *lattice;
} PlainJob;

static size_t race_plainly(const Racer *racer, const PointBlock *points, float *out)
{
    const PlainJob *job = racer->context;
    const size_t count = racer->max_samples < PLAIN_POINTS ? racer->max_samples : PLAIN_POINTS;
    for (size_t i = 0; i < count; i++) {
        double point[PLAIN_MAX_DIMS];
        for (int axis = 0; axis < PLAIN_MAX_DIMS; axis++) {
            point[axis] = (double)points->coords[axis][i];
        }
        out[i] = (float)job->noise(job->lattice, point);
    }
    return count;
}

Status measure_plain(Study *study, Error *error)
{
    static PlainNoise *const noises[PLAIN_KINDS] = {[PLAIN_PERLIN_BY_POW] = plain_perlin_by_pow,
                                                    [PLAIN_PERLIN] = plain_perlin,
                                                    [PLAIN_SIMPLEX] = plain_simplex};
    PlainLattice lattices[NOISE_MAX_DIMS];
    PlainJob jobs[NOISE_MAX_DIMS * PLAIN_KINDS];
    Racer racers[NOISE_MAX_DIMS * PLAIN_KINDS];
    size_t count = 0;
    for (int dims = 1; study_answers_thesis(study) && dims <= NOISE_MAX_DIMS; dims++) {
        plain_lattice_make(&lattices[dims - 1], dims, 0);
        for (int kind = 0; study->def.dims[dims - 1] && kind < PLAIN_KINDS; kind++, count++) {
            jobs[count] = (PlainJob){noises[kind], &lattices[dims - 1]};
            racers[count] = (Racer){.work = race_plainly,
                                    .noise.dims = dims,
                                    .max_samples = study->def.samples,
                                    .context = &jobs[count]};
        }
    }
    TRY(race_run(racers, count, PLAIN_BUDGET_SHARE * study->def.budget,
                 study_max_rounds(&study->def), error));
    for (size_t i = 0; i < count; i++) {
        study->plain[racers[i].noise.dims - 1][i % PLAIN_KINDS] = racers[i].duration;
    }
    return TARSUS_OK;
}
