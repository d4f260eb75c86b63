/* What both plain noises share: a gradient for each lattice point, chosen by a shuffled table. */
#include "noise_study/plain/plain_noise.h"

#include "base/random.h"
#include "base/trig.h"

enum { SLOPES = 9, COMPASS_POINTS = 16 };

/* From the centre of a cube to the middle of each edge: one component is 0, and the rest are equal.
 */
static void point_at_edges(PlainLattice *lattice)
{
    const int dims = lattice->dims;
    lattice->gradient_count = dims << (dims - 1);
    for (int i = 0; i < lattice->gradient_count; i++) {
        int signs = i / dims;
        for (int axis = 0; axis < dims; axis++) {
            if (axis != i % dims) {
                lattice->gradients[i][axis] = (signs % 2 == 0 ? 1 : -1) / sqrt(dims - 1);
                signs /= 2;
            }
        }
    }
}

void plain_lattice_make(PlainLattice *lattice, int dims, uint64_t seed)
{
    *lattice = (PlainLattice){.dims = dims, .gradient_count = dims == 1 ? SLOPES : COMPASS_POINTS};
    Random random = {.seed = seed};
    for (int i = 0; i < PLAIN_PERIOD; i++) {
        const int other = random_int(&random, 0, i);
        lattice->permutation[i] = lattice->permutation[other];
        lattice->permutation[other] = i;
    }
    if (dims > 2) {
        point_at_edges(lattice);
        return;
    }
    for (int i = 0; i < lattice->gradient_count; i++) {
        const SinCos turn = sincos_degrees(360.0 * i / (double)COMPASS_POINTS);
        lattice->gradients[i][0] = dims == 1 ? 2.0 * i / (SLOPES - 1) - 1 : turn.cos;
        lattice->gradients[i][1] = turn.sin;
    }
}

double plain_ramp(const PlainLattice *lattice, const int corner[], const double offset[])
{
    int hash = 0;
    for (int axis = 0; axis < lattice->dims; axis++) {
        hash = lattice->permutation[(unsigned)(hash + corner[axis]) % PLAIN_PERIOD];
    }
    const double *gradient = lattice->gradients[hash % lattice->gradient_count];
    double sum = 0;
    for (int axis = 0; axis < lattice->dims; axis++) {
        sum += gradient[axis] * offset[axis];
    }
    return sum;
}
