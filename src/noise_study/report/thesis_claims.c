#include "noise_study/report/thesis_claims.h"

#include "noise_study/report/shape_score.h"
#include "noise_study/report/thesis.h"

#define ABOUT_THE_SAME 1.5 /* Two figures within this factor agree. */
#define NEGLIGIBLE_RMS 1e-3

/* Where the thesis's two noises stand in each of a study's lists by kind. */
enum { PERLIN = TARSUS_NOISE_PERLIN, SIMPLEX = TARSUS_NOISE_SIMPLEX };

static const char *verdict(bool holds)
{
    return holds ? "holds" : "does not hold";
}

static const char *speed_verdict(Contest contest, double claimed)
{
    const double speedup = simplex_speedup(contest);
    if (!durations_differ(&contest.perlin, &contest.simplex)) {
        return speedup * ABOUT_THE_SAME < claimed ? verdict(false) : "is undecided";
    }
    return speedup > 1 && speedup * ABOUT_THE_SAME < claimed ? "holds in part"
                                                             : verdict(speedup > 1);
}

static void judge_speed(Buffer *out, const Study *study, int dims)
{
    const double claimed = simplex_speedup(contest_of(study, VERSION_THESIS, dims));
    buffer_add(out, "Thesis, simplex is %.2f times as fast as perlin in %dD:", claimed, dims);
    for (NoiseVersion version = VERSION_POW; version < version_count(study); version++) {
        const Contest contest = contest_of(study, version, dims);
        buffer_add(out, "%s %s for %s (%.2f)", version == VERSION_POW ? "" : ";",
                   speed_verdict(contest, claimed), version_name(version),
                   simplex_speedup(contest));
    }
    buffer_add(out, ".\n");
}

static void judge_growth(Buffer *out, const Study *study, int fewest, int most)
{
    buffer_add(out, "Thesis, simplex gains on perlin with more dimensions (%dD to %dD):", fewest,
               most);
    for (NoiseVersion version = VERSION_POW; version < version_count(study); version++) {
        const double before = simplex_speedup(contest_of(study, version, fewest));
        const double after = simplex_speedup(contest_of(study, version, most));
        buffer_add(out, "%s %s for %s (%.2f to %.2f)", version == VERSION_POW ? "" : ";",
                   verdict(after > before), version_name(version), before, after);
    }
    buffer_add(out, ".\n");
}

/* Follows the steps from the thesis's code to the tuned code, and what each does for each noise. */
static void explain(Buffer *out, const Study *study, int dims)
{
    const Contest by_pow = contest_of(study, VERSION_POW, dims);
    const Contest plain = contest_of(study, VERSION_PLAIN, dims);
    const Contest scalar = contest_of(study, VERSION_SCALAR, dims);
    buffer_add(out,
               "Why the speeds differ, in %dD: the thesis's perlin calls pow %d times a sample for "
               "its distances, which here takes %.2f times as long as without. Tuning then makes "
               "perlin %.2f and simplex %.2f times as fast",
               dims, (dims + 1) << dims, by_pow.perlin.median / plain.perlin.median,
               plain.perlin.median / scalar.perlin.median,
               plain.simplex.median / scalar.simplex.median);
    if (version_count(study) > VERSION_VECTOR) {
        const Contest vector = contest_of(study, VERSION_VECTOR, dims);
        buffer_add(out, ", and %s a further %.2f and %.2f times", simd_path_name(study->def.path),
                   scalar.perlin.median / vector.perlin.median,
                   scalar.simplex.median / vector.simplex.median);
    }
    buffer_add(out, ".\n");
}

static void judge_terrain(Buffer *out, const Study *study)
{
    const double ratio =
        study->terrains[SIMPLEX].duration.median / study->terrains[PERLIN].duration.median;
    buffer_add(out,
               "Thesis, a terrain takes about as long with either noise: %s (simplex takes %.2f "
               "times as long).\n",
               verdict(ratio < ABOUT_THE_SAME && ratio * ABOUT_THE_SAME > 1), ratio);
}

static void judge_effort(Buffer *out, const Study *study)
{
    const double claimed =
        thesis_halstead(TARSUS_NOISE_SIMPLEX).effort / thesis_halstead(TARSUS_NOISE_PERLIN).effort;
    buffer_add(out,
               "Thesis, perlin is easier to write (simplex takes %.2f times its Halstead effort):",
               claimed);
    for (SourceScope scope = 0; scope < SCOPE_COUNT; scope++) {
        const double ratio = study->sources[SIMPLEX].scopes[scope].effort
            / study->sources[PERLIN].scopes[scope].effort;
        buffer_add(out, "%s %s for %s (%.2f)", scope == 0 ? "" : ";",
                   ratio > 1 && ratio * ABOUT_THE_SAME < claimed ? "holds in part"
                                                                 : verdict(ratio > 1),
                   scope_name(scope), ratio);
    }
    buffer_add(out, ".\n");
}

static void judge_shape(Buffer *out, const Study *study, int dims)
{
    const NoiseQuality *qualities = study->qualities;
    while (qualities->noise.dims != dims) {
        qualities++;
    }
    const NoiseQuality *perlin = &qualities[PERLIN];
    const NoiseQuality *simplex = &qualities[SIMPLEX];
    buffer_add(
        out, "Thesis, perlin is 0 on a square lattice and simplex on a skewed one: %s (in %dD).\n",
        verdict(moments_rms(&perlin->integers) < NEGLIGIBLE_RMS
                && moments_rms(&simplex->vertices) < NEGLIGIBLE_RMS
                && moments_rms(&simplex->integers) > NEGLIGIBLE_RMS),
        dims);
    if (dims == NOISE_MAX_DIMS) {
        const ShapeScore a = gaussian_score(perlin);
        const ShapeScore b = gaussian_score(simplex);
        buffer_add(
            out,
            "Thesis, simplex is less Gaussian than perlin above 3D: %s (kurtosis %.2f against "
            "%.2f).\n",
            scores_differ(a, b) ? verdict(b.value > a.value) : "is undecided",
            moments_distribution(&simplex->values).kurtosis,
            moments_distribution(&perlin->values).kurtosis);
    }
}

void judge_thesis(Buffer *out, const Study *study)
{
    int fewest = 0;
    int most = 0;
    for (int dims = 1; dims <= NOISE_MAX_DIMS; dims++) {
        if (study->def.dims[dims - 1]) {
            fewest = fewest == 0 ? dims : fewest;
            most = dims;
            judge_speed(out, study, dims);
        }
    }
    if (most == 0) {
        return;
    }
    if (fewest < most) {
        judge_growth(out, study, fewest, most);
    }
    explain(out, study, most);
    judge_terrain(out, study);
    judge_effort(out, study);
    judge_shape(out, study, most);
}
