#include "noise_study/report/conclusion.h"

#include "base/buffer.h"
#include "base/scalar.h"
#include "noise_study/measurements.h"
#include "noise_study/report/shape_score.h"
#include "noise_study/report/thesis_claims.h"

enum { MIN_SAMPLES_TO_JUDGE = 1000 }; /* Samples. */

typedef struct {
    NoiseKind kind;
    const Duration *duration;
} TimedNoise;

static void sort_fastest_first(TimedNoise ranking[], size_t count)
{
    for (size_t i = 1; i < count; i++) {
        for (size_t k = i; k > 0 && ranking[k].duration->median < ranking[k - 1].duration->median;
             k--) {
            const TimedNoise faster = ranking[k];
            ranking[k] = ranking[k - 1];
            ranking[k - 1] = faster;
        }
    }
}

/* The noises that ran on points on the study's own code path, the fastest first. */
static size_t rank_by_speed(const Study *study, int dims, TimedNoise ranking[])
{
    const Timing like = {.noise.dims = dims, .path = study->def.path, .layout = LAYOUT_POINTS};
    size_t count = 0;
    for (NoiseKind kind = 0; kind < (NoiseKind)NOISE_KINDS; kind++) {
        const Timing *timing = study_matching_timing(study, &like, kind);
        if (timing != NULL) {
            ranking[count++] = (TimedNoise){kind, &timing->duration};
        }
    }
    sort_fastest_first(ranking, count);
    return count;
}

/* Compares the fastest noise with the next, or gives its time if it is the only one. */
static void compare_fastest(Buffer *out, const TimedNoise ranking[], size_t count)
{
    const char *first = noise_kind_name(ranking[0].kind);
    if (count == 1) {
        buffer_add(out, "%s takes %.4g ms", first, ranking[0].duration->median * 1e3);
        return;
    }
    const char *second = noise_kind_name(ranking[1].kind);
    if (ranking[0].duration->repeats < MIN_TIMING_REPEATS) {
        buffer_add(out, "there was time for too few repeats to name the faster");
    } else if (durations_differ(ranking[0].duration, ranking[1].duration)) {
        buffer_add(out, "%s is %.2f times as fast as %s%s", first,
                   ranking[1].duration->median / ranking[0].duration->median,
                   count > 2 ? "the next, " : "", second);
    } else {
        buffer_add(out, "%s and %s differ by less than the spread", first, second);
    }
}

static size_t rank_by_density(const Study *study, int dims, int density, TimedNoise ranking[])
{
    size_t count = 0;
    for (const DensitySweep *sweep = study->densities;
         sweep < study->densities + study->density_count; sweep++) {
        if (sweep->noise.dims == dims) {
            ranking[count++] = (TimedNoise){sweep->noise.kind, &sweep->durations[density]};
        }
    }
    sort_fastest_first(ranking, count);
    return count;
}

static size_t rank_by_terrain(const Study *study, TimedNoise ranking[])
{
    for (size_t i = 0; i < study->terrain_count; i++) {
        ranking[i] = (TimedNoise){study->terrains[i].kind, &study->terrains[i].duration};
    }
    sort_fastest_first(ranking, study->terrain_count);
    return study->terrain_count;
}

static void judge_speed(Buffer *out, const Study *study, int dims)
{
    TimedNoise ranking[NOISE_KINDS];
    const size_t count = rank_by_speed(study, dims, ranking);
    if (count == 0) {
        return;
    }
    buffer_add(out, "%dD speed on %s: on points, ", dims, simd_path_name(study->def.path));
    compare_fastest(out, ranking, count);
    for (int density = 0; density < STUDY_DENSITIES; density += STUDY_DENSITIES - 1) {
        const size_t rivals = rank_by_density(study, dims, density, ranking);
        if (rivals > 1) {
            buffer_add(out,
                       density == 0 ? "; on grids of %d sample per cell, " : "; at %d per cell, ",
                       samples_per_cell(density));
            compare_fastest(out, ranking, rivals);
        }
    }
    buffer_add(out, ".\n");
}

/* Names the fastest of two or more noises, or the first two if the spread could explain the gap. */
static void advise(Buffer *out, const TimedNoise ranking[])
{
    buffer_add(out, "%s", noise_kind_name(ranking[0].kind));
    if (!durations_differ(ranking[0].duration, ranking[1].duration)) {
        buffer_add(out, " or %s", noise_kind_name(ranking[1].kind));
    }
}

/* Single grids have no say, since their winner depends on how fine they are. */
static void judge_overall(Buffer *out, const Study *study)
{
    TimedNoise ranking[NOISE_KINDS];
    if (rank_by_terrain(study, ranking) < 2) {
        return;
    }
    buffer_add(out, "Overall: for speed here, choose ");
    advise(out, ranking);
    buffer_add(out, " for whole terrains");
    const char *joint = "; for scattered points, ";
    for (int dims = 1; dims <= NOISE_MAX_DIMS; dims++) {
        if (rank_by_speed(study, dims, ranking) > 1) {
            buffer_add(out, "%s", joint);
            advise(out, ranking);
            buffer_add(out, " in %dD", dims);
            joint = ", ";
        }
    }
    buffer_add(out, ".\n");
}

static void judge_scores(Buffer *out, const NoiseQuality qualities[], size_t count,
                         ShapeScore (*score)(const NoiseQuality *), const char *win,
                         const char *tie)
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
    const ShapeScore a = score(&qualities[best]);
    const ShapeScore b = score(&qualities[next]);
    buffer_add(out, "%s ", noise_kind_name(qualities[best].noise.kind));
    if (scores_differ(a, b)) {
        buffer_add(out, "%s", win);
    } else {
        buffer_add(out, "and %s are within sampling error %s",
                   noise_kind_name(qualities[next].noise.kind), tie);
    }
}

static void judge_shape(Buffer *out, const Study *study, int dims)
{
    const NoiseQuality *first = study->qualities;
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
    TimedNoise ranking[NOISE_KINDS];
    if (rank_by_terrain(study, ranking) > 0) {
        buffer_add(out, "Terrain: ");
        compare_fastest(out, ranking, study->terrain_count);
        buffer_add(out, ".\n");
    }
}

static void judge_sources(Buffer *out, const Study *study)
{
    const SourceMeasures *harder = study->sources;
    const SourceMeasures *easier = study->sources;
    for (size_t i = 1; i < study->source_count; i++) {
        const SourceMeasures *source = &study->sources[i];
        harder =
            source->scopes[SCOPE_ALL].effort > harder->scopes[SCOPE_ALL].effort ? source : harder;
        easier =
            source->scopes[SCOPE_ALL].effort < easier->scopes[SCOPE_ALL].effort ? source : easier;
    }
    if (harder != easier) {
        buffer_add(out,
                   "Source: with all the code that each needs for points and grids, %s takes %.2f "
                   "times the Halstead "
                   "effort of %s.\n",
                   noise_kind_name(harder->kind),
                   harder->scopes[SCOPE_ALL].effort / easier->scopes[SCOPE_ALL].effort,
                   noise_kind_name(easier->kind));
    }
}

Status conclusion_text(const Study *study, char **text, Error *error)
{
    Buffer out = {0};
    const bool has_enough = study->def.samples >= MIN_SAMPLES_TO_JUDGE;
    if (!has_enough) {
        buffer_add(&out,
                   "Too few samples to judge speed or shape: under %d, the cost of a call and "
                   "chance decide them.\n",
                   MIN_SAMPLES_TO_JUDGE);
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
    if (has_enough && study_answers_thesis(study)) {
        judge_thesis(&out, study);
    }
    if (has_enough) {
        judge_overall(&out, study);
    }
    return buffer_take(&out, text, error);
}
