#include "terrain/baked/scree_creep.h"

#include "base/parallel.h"
#include "base/trig.h"

#include <stdlib.h>

#define MIN_CREEP_CELLS 1.5  /* A shorter creep would not reach across a ripple. */
#define RADIUS_PER_DEPTH 0.6 /* With the depth as the run of a talus slope that rises so far. */
#define MARGIN_RADII 8       /* A pass of the blur carries nothing that shows this far. */

#define DEPTH_RADIUS 0.5F /* Of the blur of the depths, as a share of the greatest radius. */

/* These turn a blurred mask into one that is 1 up to its edge, and 0 from about four cells out. */
#define FRINGE_GAIN 5.0
#define FRINGE_CUT 0.04

enum {
    LINES = 16, /* Blurred side by side, so that the loops vectorise. */
    /* Each pass has an exponential kernel along each axis. A few of them make a round Gaussian. */
    DEPTH_PASSES = 2,
    HEIGHT_PASSES = 4,
    SAMPLES_PER_THREAD = 1 << 16
};

/* One sample of each line, after elimination: its result is value + share · the next result. */
typedef struct {
    double value[LINES], share[LINES];
} Eliminated;

typedef struct {
    int count;
    size_t stride;
    double per_width; /* Cells in one width of the map. */
    int margin;       /* How far a line runs on past each end of a map that wraps. */
} BlurAxis;

typedef struct {
    BlurAxis axes[2];
    double least, reach; /* The range of the radius where the ground moved, in widths of the map. */
    int threads;
    Eliminated *scratch; /* `longest` for each thread. */
    size_t longest;

    /* For the pass at hand. */
    float *values;
    const float *radii; /* In shares of `reach`. With NULL, all are `least`. */
    int axis, passes;
} Blur;

/*
 * One implicit step of diffusion along some lines: it solves u − a·u″ = value with the Thomas
 * algorithm. A plane is left as it is, however the radius varies, and so are a line's two ends.
 */
static void blur_lines(void *context, size_t job, int worker)
{
    const Blur *blur = context;
    const BlurAxis along = blur->axes[blur->axis];
    const BlurAxis across = blur->axes[1 - blur->axis];
    const size_t lines = (size_t)clamp_int(across.count - (int)job * LINES, 1, LINES);
    const size_t corner = job * LINES * across.stride;
    const int last = along.count + 2 * along.margin - 1;
    const double gain = square((blur->radii != NULL ? blur->reach : blur->least) * along.per_width)
        / (2 * blur->passes);
    Eliminated *line = blur->scratch + (size_t)worker * blur->longest;
    Eliminated now = {.value = {0}};
    for (int i = 0; i <= last; i++) {
        const int at = (i + along.count - along.margin % along.count) % along.count;
        const size_t first = corner + (size_t)at * along.stride;
        const double weight = i > 0 && i < last ? gain : 0;
        for (size_t k = 0; k < lines; k++) {
            const size_t sample = first + k * across.stride;
            const double a =
                blur->radii != NULL ? weight * square((double)blur->radii[sample]) : weight;
            const double per_pivot = 1 / (1 + a * (2 - now.share[k]));
            now.value[k] = ((double)blur->values[sample] + a * now.value[k]) * per_pivot;
            now.share[k] = a * per_pivot;
        }
        line[i] = now;
    }
    for (int i = last - 1; i >= along.margin; i--) {
        for (size_t k = 0; k < LINES; k++) {
            line[i].value[k] += line[i].share[k] * line[i + 1].value[k];
        }
    }
    for (int at = 0; at < along.count; at++) {
        float *out = blur->values + corner + (size_t)at * along.stride;
        for (size_t k = 0; k < lines; k++) {
            out[k * across.stride] = (float)line[at + along.margin].value[k];
        }
    }
}

/* The radius is the standard deviation of the kernel. The axes take turns to go first. */
static void blur_map(Blur *blur, float *values, const float *radii, int passes)
{
    blur->values = values;
    blur->radii = radii;
    blur->passes = passes;
    for (int half = 0; half < 2 * passes; half++) {
        blur->axis = (half + 1) / 2 % 2;
        const int lines = blur->axes[1 - blur->axis].count;
        parallel_for((size_t)(lines + LINES - 1) / LINES, blur->threads, blur_lines, blur);
    }
}

static double total_of(const Blur *blur, const float *values)
{
    double sum = 0;
    for (int row = 0; row < blur->axes[1].count; row++, values += blur->axes[1].stride) {
        for (int i = 0; i < blur->axes[0].count; i++) {
            sum += (double)values[i];
        }
    }
    return sum;
}

/*
 * Turns `input` into the radii. The depth of what came or went is 0 halfway down each slope, so it
 * is blurred first, among the samples that moved. The radii fade out a little beyond those, or the
 * edge of the scree would keep the steps of the grid. `per_depth` turns a depth into a radius.
 */
static void find_radii(Blur *blur, size_t count, double per_depth, const float *scree, float *input,
                       float *moved)
{
    for (size_t i = 0; i < count; i++) {
        const double radius = per_depth * fabs((double)scree[i] - (double)input[i]);
        moved[i] = radius > 0 ? DEPTH_RADIUS : 0;
        input[i] = (float)(radius / (radius + blur->reach));
    }
    blur_map(blur, input, moved, DEPTH_PASSES);
    blur_map(blur, moved, NULL, DEPTH_PASSES);
    const double least = blur->least / blur->reach;
    for (size_t i = 0; i < count; i++) {
        const double nearness = clamp(FRINGE_GAIN * (double)moved[i] - FRINGE_CUT, 0, 1);
        input[i] = (float)lerp(least * nearness, 1, (double)input[i]);
    }
}

/* Rounding a crest takes a little more or less than filling a foot gives. That is shared out. */
static void smooth(Blur *blur, size_t count, const float *radii, float *scree)
{
    const double volume = total_of(blur, scree);
    const double shares = total_of(blur, radii);
    blur_map(blur, scree, radii, HEIGHT_PASSES);
    const double rise = shares > 0 ? (volume - total_of(blur, scree)) / shares : 0;
    for (size_t i = 0; i < count; i++) {
        scree[i] = (float)((double)scree[i] + rise * (double)radii[i]);
    }
}

static Blur blur_of(const TerrainDef *terrain, const Node *node, int threads)
{
    Blur blur = {.longest = 0};
    for (int axis = 0; axis < 2; axis++) {
        const int cells = node->resolution[axis] - 1;
        blur.axes[axis] = (BlurAxis){terrain->tileable ? cells : cells + 1,
                                     axis == 0 ? 1 : (size_t)node->resolution[0],
                                     .per_width = cells * terrain->size[0] / terrain->size[axis]};
    }
    blur.least = MIN_CREEP_CELLS / greater(blur.axes[0].per_width, blur.axes[1].per_width);
    blur.reach = greater(node->creep, blur.least);
    for (BlurAxis *axis = blur.axes; axis < blur.axes + 2; axis++) {
        const double margin = MARGIN_RADII * lesser(blur.reach * axis->per_width + 1, axis->count);
        axis->margin = terrain->tileable ? (int)margin : 0;
        blur.longest = (size_t)greater((double)blur.longest, axis->count + 2 * axis->margin);
    }
    blur.threads = clamp_int(node->resolution[0] * node->resolution[1] / SAMPLES_PER_THREAD, 1,
                             parallel_threads(threads));
    return blur;
}

Status scree_creep(const TerrainDef *terrain, const Node *node, int threads, float *input,
                   float *scree, Error *error)
{
    Blur blur = blur_of(terrain, node, threads);
    const size_t count = (size_t)node->resolution[0] * (size_t)node->resolution[1];
    blur.scratch = malloc((size_t)blur.threads * blur.longest * sizeof *blur.scratch);
    float *moved = malloc(count * sizeof *moved);
    const bool allocated = blur.scratch != NULL && moved != NULL;
    if (allocated) {
        /* The width over which the talus slope rises by 1. */
        const SinCos angle = sincos_degrees(node->talus_angle);
        const double run = fabs(terrain->height_scale) * angle.cos / angle.sin / terrain->size[0];
        find_radii(&blur, count, RADIUS_PER_DEPTH * run, scree, input, moved);
        smooth(&blur, count, input, scree);
    }
    free(blur.scratch);
    free(moved);
    return allocated ? TARSUS_OK : FAIL_MEMORY(error);
}
