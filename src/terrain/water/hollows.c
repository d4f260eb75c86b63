#include "terrain/water/hollows.h"

#include "base/random.h"

#include <stdlib.h>

/* A hollow with less area than this is only a dent in a slope. */
#define MIN_HOLLOW_AREA 2e-4

/* A hollow is known by its brim: the dry cell over which it spills. */
typedef struct {
    const Drainage *drainage;
    const float *heights;
    float *depths; /* The flood's levels at first. */
    float *areas;  /* In cells, at each brim. Then 1 at those that are picked, and else 0. */
} Hollows;

typedef struct {
    uint64_t rank;
    int32_t brim;
} Candidate;

/* Leaves each wet cell's brim in the drainage's `previous`. */
static void measure_basin(void *context, int32_t outlet, int32_t last)
{
    (void)last;
    const Hollows *hollows = context;
    const Drainage *drainage = hollows->drainage;
    int32_t *brims = drainage->previous;
    for (int32_t cell = outlet; cell != NO_CELL; cell = drainage->next[cell]) {
        hollows->depths[cell] -= hollows->heights[cell];
        hollows->areas[cell] = 0;
        brims[cell] = hollows->depths[cell] > 0 ? brims[drainage->receivers[cell]] : cell;
        hollows->areas[brims[cell]] += hollows->depths[cell] > 0 ? 1 : 0;
    }
}

static int by_rank(const void *left, const void *right)
{
    const Candidate *a = left;
    const Candidate *b = right;
    return (a->rank > b->rank) - (a->rank < b->rank);
}

Status hollows_pick(Drainage *drainage, const float *heights, double share, uint64_t seed,
                    float *scratch, float *depths, Error *error)
{
    const CellGrid *grid = &drainage->grid;
    const double least = greater(MIN_HOLLOW_AREA / (double)grid->cell_area, 1);
    Candidate *candidates = malloc(((size_t)(grid->count / least) + 1) * sizeof *candidates);
    if (candidates == NULL) {
        return FAIL_MEMORY(error);
    }
    Hollows hollows = {drainage, heights, depths, scratch};
    drainage_flood(drainage, heights, depths);
    drainage_for_basins(drainage, measure_basin, &hollows);
    size_t count = 0;
    double area_left = 0;
    for (int32_t cell = 0; cell < grid->count; cell++) {
        area_left += share * (double)hollows.areas[cell];
        if ((double)hollows.areas[cell] >= least) {
            candidates[count++] = (Candidate){random_at(seed, (uint64_t)cell), cell};
        } else {
            hollows.areas[cell] = 0;
        }
    }
    qsort(candidates, count, sizeof *candidates, by_rank);
    for (size_t i = 0; i < count; i++) {
        float *area = &hollows.areas[candidates[i].brim];
        const bool is_picked = (double)*area <= area_left;
        area_left -= is_picked ? (double)*area : 0;
        *area = is_picked ? 1 : 0;
    }
    free(candidates);
    for (int32_t cell = 0; cell < grid->count; cell++) {
        depths[cell] *= hollows.areas[drainage->previous[cell]];
    }
    return TARSUS_OK;
}
