#include "noise_study/report/thesis.h"

/* From section 3 of the thesis. */
#define THESIS_SAMPLES 1e6
static const double perlin_seconds[NOISE_MAX_DIMS] = {0.49, 1.14, 2.68, 6.65};
static const double simplex_seconds[NOISE_MAX_DIMS] = {0.46, 0.82, 0.541, 0.746};
static const Halstead perlin_measures = {.effort = 147727, .time = 8207, .bugs = 1.26};
static const Halstead simplex_measures = {.effort = 311147, .time = 17286, .bugs = 1.60};

static const SimdPath *scalar_path(void)
{
    const SimdPath *paths[MAX_SIMD_PATHS];
    simd_path_list(paths);
    return paths[0];
}

NoiseVersion version_count(const Study *study)
{
    return study->def.path == scalar_path() ? VERSION_VECTOR : VERSION_COUNT;
}

const char *version_name(NoiseVersion version)
{
    static const char *const names[VERSION_COUNT] = {"thesis", "plain with pow", "plain",
                                                     "tuned scalar", "tuned SIMD"};
    return names[version];
}

static Duration tuned_time(const Study *study, const SimdPath *path, NoiseKind kind, int dims)
{
    const Timing like = {.noise.dims = dims, .path = path, .layout = LAYOUT_POINTS};
    const Duration all = study_matching_timing(study, &like, kind)->duration;
    const double samples = (double)study->def.samples;
    return (Duration){all.median / samples, all.fastest / samples, all.slowest / samples,
                      all.spread / samples, all.repeats};
}

Contest contest_of(const Study *study, NoiseVersion version, int dims)
{
    if (version == VERSION_THESIS) {
        return (Contest){{.median = perlin_seconds[dims - 1] / THESIS_SAMPLES},
                         {.median = simplex_seconds[dims - 1] / THESIS_SAMPLES}};
    }
    if (version == VERSION_POW || version == VERSION_PLAIN) {
        const Duration *plain = study->plain[dims - 1];
        return (Contest){plain[version == VERSION_POW ? PLAIN_PERLIN_BY_POW : PLAIN_PERLIN],
                         plain[PLAIN_SIMPLEX]};
    }
    const SimdPath *path = version == VERSION_SCALAR ? scalar_path() : study->def.path;
    return (Contest){tuned_time(study, path, TARSUS_NOISE_PERLIN, dims),
                     tuned_time(study, path, TARSUS_NOISE_SIMPLEX, dims)};
}

Halstead thesis_halstead(NoiseKind kind)
{
    return kind == TARSUS_NOISE_PERLIN ? perlin_measures : simplex_measures;
}

const char *scope_name(SourceScope scope)
{
    static const char *const names[SCOPE_COUNT] = {[SCOPE_PLAIN_OWN] = "plain alone",
                                                   [SCOPE_PLAIN_ALL] = "plain with shared code",
                                                   [SCOPE_OWN] = "tuned alone",
                                                   [SCOPE_POINTS] = "tuned with shared code",
                                                   [SCOPE_ALL] = "tuned with grids too"};
    return names[scope];
}
