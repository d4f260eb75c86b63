#include "noise_study/conclusion.h"

#include "base/buffer.h"
#include "base/scalar.h"
#include "noise_study/measurements.h"

#define STANDARD_ERRORS 3.0 /* A smaller difference may be chance. */

enum { FEWEST_TO_JUDGE = 1000 }; /* Samples. */

typedef struct {
    NoiseKind kind;
    const Duration *duration;
} Entrant;

static void sort_fastest_first(Entrant entrants[], size_t count)
{
    for (size_t i = 1; i < count; i++) {
        for (size_t k = i; k > 0 && entrants[k].duration->median < entrants[k - 1].duration->median;
             k--) {
            const Entrant faster = entrants[k];
            entrants[k] = entrants[k - 1];
            entrants[k - 1] = faster;
        }
    }
}

/* The noises that ran on the study's own code path, the fastest first. */
static size_t list_entrants(const Study *study, int dims, SampleLayout layout, Entrant entrants[])
{
    const Timing like = {.noise.dims = dims, .path = study->def.path, .layout = layout};
    size_t count = 0;
    for (NoiseKind kind = 0; kind < (NoiseKind)NOISE_KINDS; kind++) {
        const Timing *timing = study_rival(study, &like, kind);
        if (timing != NULL) {
            entrants[count++] = (Entrant){kind, &timing->duration};
        }
    }
    sort_fastest_first(entrants, count);
    return count;
}

/* The fastest against the next, or the time of one that ran alone. */
static void judge_race(Buffer *out, const Entrant entrants[], size_t count)
{
    const char *first = noise_kind_name(entrants[0].kind);
    if (count == 1) {
        buffer_add(out, "%s takes %.4g ms", first, entrants[0].duration->median * 1e3);
        return;
    }
    const char *second = noise_kind_name(entrants[1].kind);
    if (entrants[0].duration->repeats < FEWEST_REPEATS) {
        buffer_add(out, "there was time for too few repeats to name the faster");
    } else if (durations_differ(entrants[0].duration, entrants[1].duration)) {
        buffer_add(out, "%s is %.2f times as fast as %s%s", first,
                   entrants[1].duration->median / entrants[0].duration->median,
                   count > 2 ? "the next, " : "", second);
    } else {
        buffer_add(out, "%s and %s differ by less than the spread", first, second);
    }
}

static void judge_speed(Buffer *out, const Study *study, int dims)
{
    buffer_add(out, "%dD speed on %s: ", dims, simd_path_name(study->def.path));
    for (SampleLayout layout = 0; layout < LAYOUT_COUNT; layout++) {
        Entrant entrants[NOISE_KINDS];
        const size_t count = list_entrants(study, dims, layout, entrants);
        if (count > 0) {
            buffer_add(out, layout == LAYOUT_POINTS ? "on points, " : "; on grids, ");
            judge_race(out, entrants, count);
        }
    }
    buffer_add(out, ".\n");
}

/* Counts the races that each noise wins by more than the spread. */
static void judge_overall(Buffer *out, const Study *study)
{
    int wins[NOISE_KINDS] = {0};
    int races = 0;
    for (int dims = 1; dims <= NOISE_MAX_DIMS; dims++) {
        for (SampleLayout layout = 0; layout < LAYOUT_COUNT; layout++) {
            Entrant entrants[NOISE_KINDS];
            if (list_entrants(study, dims, layout, entrants) > 1) {
                races++;
                wins[entrants[0].kind] +=
                    durations_differ(entrants[0].duration, entrants[1].duration);
            }
        }
    }
    NoiseKind best = 0;
    bool is_tied = false;
    for (NoiseKind kind = 1; kind < (NoiseKind)NOISE_KINDS; kind++) {
        is_tied = wins[kind] == wins[best] || (is_tied && wins[kind] < wins[best]);
        best = wins[kind] > wins[best] ? kind : best;
    }
    if (races > 0 && is_tied) {
        buffer_add(out, "Overall: no noise is the fastest in more cases than every other.\n");
    } else if (races > 0) {
        buffer_add(out, "Overall: for speed here, choose %s, the fastest in %d of the %d cases.\n",
                   noise_kind_name(best), wins[best], races);
    }
}

/* A figure of which less is better, and how far chance may move it. */
typedef struct {
    double value, margin;
} Score;

/* Jarque and Bera's mix of skew and kurtosis, scaled to read as a kurtosis. */
static Score gaussian_score(const Quality *quality)
{
    const Distribution shape = moments_distribution(&quality->values);
    return (Score){sqrt(4 * square(shape.skew) + square(shape.kurtosis)),
                   STANDARD_ERRORS * sqrt(24 / (double)quality->values.count)};
}

static Score bias_score(const Quality *quality)
{
    return (Score){slope_rose_bias(&quality->slopes), slope_rose_chance(&quality->slopes)};
}

static void judge_scores(Buffer *out, const Quality qualities[], size_t count,
                         Score (*score)(const Quality *), const char *win, const char *tie)
{
    size_t best = score(&qualities[1]).value < score(&qualities[0]).value;
    size_t next = 1 - best;
    for (size_t i = 2; i < count; i++) {
        if (score(&qualities[i]).value < score(&qualities[best]).value) {
            next = best;
            best = i;
        } else if (score(&qualities[i]).value < score(&qualities[next]).value) {
            next = i;
        }
    }
    const Score a = score(&qualities[best]);
    const Score b = score(&qualities[next]);
    buffer_add(out, "%s ", noise_kind_name(qualities[best].noise.kind));
    if (b.value - a.value > sqrt(square(a.margin) + square(b.margin))) {
        buffer_add(out, "%s", win);
    } else {
        buffer_add(out, "and %s are within sampling error %s",
                   noise_kind_name(qualities[next].noise.kind), tie);
    }
}

static void judge_shape(Buffer *out, const Study *study, int dims)
{
    const Quality *first = study->qualities;
    while (first->noise.dims != dims) {
        first++;
    }
    size_t count = 1;
    while (first + count < study->qualities + study->quality_count
           && first[count].noise.dims == dims) {
        count++;
    }
    buffer_add(out, "%dD shape: ", dims);
    if (count == 1) {
        const Distribution shape = moments_distribution(&first->values);
        buffer_add(out, "%s has skew %.2f and kurtosis %.2f, where a Gaussian has 0.\n",
                   noise_kind_name(first->noise.kind), shape.skew, shape.kurtosis);
        return;
    }
    judge_scores(out, first, count, gaussian_score, "is closest to a Gaussian",
                 "in how Gaussian they are");
    if (dims > 1) {
        buffer_add(out, "; ");
        judge_scores(out, first, count, bias_score, "has the least directional bias",
                     "in directional bias");
    }
    buffer_add(out, ".\n");
}

static void judge_terrain(Buffer *out, const Study *study)
{
    Entrant entrants[NOISE_KINDS];
    for (size_t i = 0; i < study->terrain_count; i++) {
        entrants[i] = (Entrant){study->terrains[i].kind, &study->terrains[i].duration};
    }
    if (study->terrain_count > 0) {
        sort_fastest_first(entrants, study->terrain_count);
        buffer_add(out, "Terrain: ");
        judge_race(out, entrants, study->terrain_count);
        buffer_add(out, ".\n");
    }
}

static void judge_sources(Buffer *out, const Study *study)
{
    const SourceMeasures *harder = study->sources;
    const SourceMeasures *easier = study->sources;
    for (size_t i = 1; i < study->source_count; i++) {
        const SourceMeasures *source = &study->sources[i];
        harder = source->measures.effort > harder->measures.effort ? source : harder;
        easier = source->measures.effort < easier->measures.effort ? source : easier;
    }
    if (harder != easier) {
        buffer_add(out, "Source: %s takes %.2f times the Halstead effort of %s.\n",
                   noise_kind_name(harder->kind), harder->measures.effort / easier->measures.effort,
                   noise_kind_name(easier->kind));
    }
}

Status conclusion_text(const Study *study, char **text, Error *error)
{
    Buffer out = {0};
    const bool has_enough = study->def.samples >= FEWEST_TO_JUDGE;
    if (!has_enough) {
        buffer_add(&out,
                   "Too few samples to judge speed or shape: under %d, the cost of a call and "
                   "chance decide them.\n",
                   FEWEST_TO_JUDGE);
    }
    for (int dims = 1; has_enough && dims <= NOISE_MAX_DIMS; dims++) {
        if (study->def.dims[dims - 1]) {
            judge_speed(&out, study, dims);
        }
    }
    for (int dims = 1; has_enough && dims <= NOISE_MAX_DIMS; dims++) {
        if (study->def.dims[dims - 1]) {
            judge_shape(&out, study, dims);
        }
    }
    judge_terrain(&out, study);
    judge_sources(&out, study);
    if (has_enough) {
        judge_overall(&out, study);
    }
    return buffer_take(&out, text, error);
}
