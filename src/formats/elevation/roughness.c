#include "formats/elevation/roughness.h"

#include "base/random.h"

#include <math.h>

enum { MAX_PROBES = 16384, MIN_DIFFERENCES = 12 };
#define SMOOTHER_BY 4.0

/* Mountains that are sampled coarsely come to about this. */
#define MAX_SMOOTH_ROUGHNESS 0.35

typedef struct {
    double sum;
    int count;
} Average;

static void average_add(Average *average, double value)
{
    if (isfinite(value)) {
        average->sum += value;
        average->count++;
    }
}

/* Random places in a large grid, since a regular pattern could fall in step with the map's own. */
static size_t probe_index(size_t probe, size_t count)
{
    return count <= MAX_PROBES ? probe : (size_t)(random_at(0, probe) % count);
}

double grid_roughness(int columns, int rows, GridValue *value, const void *context)
{
    const size_t width = (size_t)columns;
    const size_t count = width * (size_t)rows;
    const size_t probes = count < MAX_PROBES ? count : MAX_PROBES;
    Average level = {0};
    for (size_t probe = 0; probe < probes; probe++) {
        average_add(&level, value(context, probe_index(probe, count)));
    }
    Average deviation = {0};
    Average bend = {0};
    for (size_t probe = 0; probe < probes && level.count > 0; probe++) {
        const size_t at = probe_index(probe, count);
        const double here = value(context, at);
        average_add(&deviation, fabs(here - level.sum / level.count));
        if (at % width > 0 && at % width + 1 < width) {
            average_add(&bend, fabs(value(context, at - 1) + value(context, at + 1) - 2 * here));
        }
        if (at >= width && at + width < count) {
            average_add(&bend,
                        fabs(value(context, at - width) + value(context, at + width) - 2 * here));
        }
    }
    return bend.count >= MIN_DIFFERENCES && deviation.sum > 0
        ? bend.sum / bend.count / (deviation.sum / deviation.count)
        : (double)NAN;
}

bool is_far_smoother(double other, double as_read)
{
    return other < MAX_SMOOTH_ROUGHNESS && other * SMOOTHER_BY < as_read;
}
