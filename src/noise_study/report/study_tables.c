#include "noise_study/report/study_tables.h"

#include "halstead/halstead_report.h"
#include "noise_study/report/conclusion.h"
#include "noise_study/report/thesis.h"

#include <math.h>
#include <stdlib.h>

enum { SECONDS_DECIMALS = 12, SHARE_DECIMALS = 12 };

/* What add_duration() fills. */
#define DURATION_COLUMNS                                                                           \
    {"seconds", NULL, COLUMN_NUMBER, SECONDS_DECIMALS},                                            \
        {"fastest", NULL, COLUMN_NUMBER, SECONDS_DECIMALS},                                        \
        {"slowest", NULL, COLUMN_NUMBER, SECONDS_DECIMALS}, {"spread", NULL, COLUMN_NUMBER, 0},    \
        {"repeats", NULL, COLUMN_COUNT, 0}, {NULL, "ms", COLUMN_NUMBER, 3},                        \
    {                                                                                              \
        NULL, "spread %", COLUMN_NUMBER, 1                                                         \
    }

static const Column machine_columns[] = {{"cpu", "CPU", COLUMN_TEXT, 0},
                                         {"simd", "code path", COLUMN_TEXT, 0},
                                         {"compiler", "compiler", COLUMN_TEXT, 0},
                                         {"version", "Tarsus", COLUMN_TEXT, 0}};

static const Column timing_columns[] = {{"noise", "noise", COLUMN_TEXT, 0},
                                        {"dims", "dims", COLUMN_COUNT, 0},
                                        {"simd", "code", COLUMN_TEXT, 0},
                                        {"layout", "layout", COLUMN_TEXT, 0},
                                        {"samples", NULL, COLUMN_COUNT, 0},
                                        {"timed_samples", NULL, COLUMN_COUNT, 0},
                                        DURATION_COLUMNS,
                                        {"samples_per_second", NULL, COLUMN_NUMBER, 0},
                                        {NULL, "million/s", COLUMN_NUMBER, 1},
                                        {"min", "min", COLUMN_NUMBER, 3},
                                        {"max", "max", COLUMN_NUMBER, 3},
                                        {"ratio_to_perlin", "time / perlin", COLUMN_NUMBER, 2}};

static const Column ratio_columns[] = {
    {NULL, "code", COLUMN_TEXT, 0}, {NULL, "layout", COLUMN_TEXT, 0},
    {NULL, "1D", COLUMN_NUMBER, 2}, {NULL, "2D", COLUMN_NUMBER, 2},
    {NULL, "3D", COLUMN_NUMBER, 2}, {NULL, "4D", COLUMN_NUMBER, 2}};

static const Column statistics_columns[] = {{"noise", "noise", COLUMN_TEXT, 0},
                                            {"dims", "dims", COLUMN_COUNT, 0},
                                            {"samples", "samples", COLUMN_COUNT, 0},
                                            {"mean", "mean", COLUMN_NUMBER, 3},
                                            {"deviation", "deviation", COLUMN_NUMBER, 3},
                                            {"skew", "skew", COLUMN_NUMBER, 3},
                                            {"kurtosis", "kurtosis", COLUMN_NUMBER, 3},
                                            {"directional_bias", "bias", COLUMN_NUMBER, 3},
                                            {"integer_rms", "at integers", COLUMN_NUMBER, 3},
                                            {"lattice_rms", "at lattice", COLUMN_NUMBER, 3}};

static const Column terrain_columns[] = {{"noise", "noise", COLUMN_TEXT, 0},
                                         {"simd", "code", COLUMN_TEXT, 0},
                                         DURATION_COLUMNS,
                                         {"min", "lowest", COLUMN_NUMBER, 3},
                                         {"max", "highest", COLUMN_NUMBER, 3}};

static const Column halstead_columns[] = {
    {"noise", "noise", COLUMN_TEXT, 0}, {"path", "file", COLUMN_TEXT, 0}, HALSTEAD_COLUMNS};

static const Column scope_columns[] = {{"code", "code", COLUMN_TEXT, 0},
                                       {"noise", "noise", COLUMN_TEXT, 0},
                                       HALSTEAD_COLUMNS,
                                       {"effort_to_perlin", "effort / perlin", COLUMN_NUMBER, 2}};

static const Column thesis_columns[] = {
    {"dims", "dims", COLUMN_COUNT, 0},
    {"version", "version", COLUMN_TEXT, 0},
    {"perlin_ns", "perlin ns", COLUMN_NUMBER, 2},
    {"simplex_ns", "simplex ns", COLUMN_NUMBER, 2},
    {"simplex_speedup", "simplex speed / perlin", COLUMN_NUMBER, 2}};

static const Column density_columns[] = {{"noise", NULL, COLUMN_TEXT, 0},
                                         {"dims", NULL, COLUMN_COUNT, 0},
                                         {"samples_per_cell", NULL, COLUMN_COUNT, 0},
                                         {"samples_per_second", NULL, COLUMN_NUMBER, 0},
                                         {"spread", NULL, COLUMN_NUMBER, 0}};

static const Column density_rate_columns[2 + STUDY_DENSITIES] = {
    {NULL, "noise", COLUMN_TEXT, 0}, {NULL, "dims", COLUMN_COUNT, 0},
    {NULL, "1", COLUMN_NUMBER, 1},   {NULL, "2", COLUMN_NUMBER, 1},
    {NULL, "4", COLUMN_NUMBER, 1},   {NULL, "8", COLUMN_NUMBER, 1},
    {NULL, "16", COLUMN_NUMBER, 1},  {NULL, "32", COLUMN_NUMBER, 1},
    {NULL, "64", COLUMN_NUMBER, 1}};

static const Column spectrum_columns[] = {{"noise", "noise", COLUMN_TEXT, 0},
                                          {"dims", "dims", COLUMN_COUNT, 0},
                                          {"median_frequency", "median", COLUMN_NUMBER, 3},
                                          {"low_share", NULL, COLUMN_NUMBER, 0},
                                          {"high_share", NULL, COLUMN_NUMBER, 0},
                                          {NULL, "% under half", COLUMN_NUMBER, 2},
                                          {NULL, "% over twice", COLUMN_NUMBER, 2}};

static const Column curve_columns[] = {{"noise", NULL, COLUMN_TEXT, 0},
                                       {"dims", NULL, COLUMN_COUNT, 0},
                                       {"frequency", NULL, COLUMN_NUMBER, 0},
                                       {"share", NULL, COLUMN_NUMBER, SHARE_DECIMALS}};

static const Column conclusion_columns[] = {{"finding", "finding", COLUMN_TEXT, 0}};

static void add_noise(TextTable *table, Noise noise)
{
    text_table_text(table, noise_kind_name(noise.kind));
    text_table_number(table, noise.dims);
}

static void add_duration(TextTable *table, const Duration *duration)
{
    const double spread = duration->repeats > 1 ? duration->spread / duration->median : (double)NAN;
    text_table_number(table, duration->median);
    text_table_number(table, duration->fastest);
    text_table_number(table, duration->slowest);
    text_table_number(table, spread);
    text_table_number(table, duration->repeats);
    text_table_number(table, duration->median * 1e3);
    text_table_number(table, spread * 100);
}

/* NaN unless both were timed. */
static double time_over_perlin(const Study *study, const Timing *like, NoiseKind kind)
{
    const Timing *own = study_matching_timing(study, like, kind);
    const Timing *perlin = study_matching_timing(study, like, TARSUS_NOISE_PERLIN);
    return own != NULL && perlin != NULL ? own->duration.median / perlin->duration.median
                                         : (double)NAN;
}

static void add_timing(TextTable *table, const Study *study, const Timing *timing)
{
    const double rate = (double)study->def.samples / timing->duration.median;
    add_noise(table, timing->noise);
    text_table_text(table, simd_path_name(timing->path));
    text_table_text(table, layout_name(timing->layout));
    text_table_number(table, (double)study->def.samples);
    text_table_number(table, (double)timing->timed_samples);
    add_duration(table, &timing->duration);
    text_table_number(table, rate);
    text_table_number(table, rate / 1e6);
    text_table_number(table, timing->min);
    text_table_number(table, timing->max);
    text_table_number(table, time_over_perlin(study, timing, timing->noise.kind));
}

/* A row for each code path and layout. */
static void add_ratios(TextTable *table, const Study *study)
{
    for (size_t i = 0; study->def.kinds[TARSUS_NOISE_PERLIN] && i < study->timing_count; i++) {
        Timing like = study->timings[i];
        if (like.noise.kind == TARSUS_NOISE_SIMPLEX
            && like.noise.dims == study->timings[0].noise.dims) {
            text_table_text(table, simd_path_name(like.path));
            text_table_text(table, layout_name(like.layout));
            for (like.noise.dims = 1; like.noise.dims <= NOISE_MAX_DIMS; like.noise.dims++) {
                text_table_number(table, time_over_perlin(study, &like, TARSUS_NOISE_SIMPLEX));
            }
        }
    }
}

static void add_quality(TextTable *table, const NoiseQuality *quality)
{
    const Distribution shape = moments_distribution(&quality->values);
    add_noise(table, quality->noise);
    text_table_number(table, (double)quality->values.count);
    text_table_number(table, shape.mean);
    text_table_number(table, shape.deviation);
    text_table_number(table, shape.skew);
    text_table_number(table, shape.kurtosis);
    text_table_number(table, slope_rose_bias(&quality->slopes));
    text_table_number(table, moments_rms(&quality->integers));
    text_table_number(table, moments_rms(&quality->vertices));
}

static void add_terrain(TextTable *table, const Study *study, const TerrainTiming *terrain)
{
    text_table_text(table, noise_kind_name(terrain->kind));
    text_table_text(table, simd_path_name(study->def.path));
    add_duration(table, &terrain->duration);
    text_table_number(table, terrain->min);
    text_table_number(table, terrain->max);
}

static void add_contests(TextTable *table, const Study *study)
{
    for (int dims = 1; study_answers_thesis(study) && dims <= NOISE_MAX_DIMS; dims++) {
        for (NoiseVersion version = 0; study->def.dims[dims - 1] && version < version_count(study);
             version++) {
            const Contest contest = contest_of(study, version, dims);
            text_table_number(table, dims);
            text_table_text(table, version_name(version));
            text_table_number(table, contest.perlin.median * 1e9);
            text_table_number(table, contest.simplex.median * 1e9);
            text_table_number(table, simplex_speedup(contest));
        }
    }
}

static void add_sweep(TextTable *timings, TextTable *rates, const DensitySweep *sweep)
{
    add_noise(rates, sweep->noise);
    for (int i = 0; i < STUDY_DENSITIES; i++) {
        const Duration *duration = &sweep->durations[i];
        add_noise(timings, sweep->noise);
        text_table_number(timings, samples_per_cell(i));
        text_table_number(timings, 1 / duration->median);
        text_table_number(timings, duration->spread / duration->median);
        text_table_number(rates, 1e-6 / duration->median);
    }
}

static void add_spectrum(TextTable *table, TextTable *curves, const NoiseSpectrum *spectrum)
{
    add_noise(table, spectrum->noise);
    text_table_number(table, spectrum->median);
    text_table_number(table, spectrum->low_share);
    text_table_number(table, spectrum->high_share);
    text_table_number(table, spectrum->low_share * 100);
    text_table_number(table, spectrum->high_share * 100);
    for (int ring = 0; ring < SPECTRUM_RINGS; ring++) {
        add_noise(curves, spectrum->noise);
        text_table_number(curves, ring / SPECTRUM_CELLS);
        text_table_number(curves, spectrum->rings.shares[ring]);
    }
}

/* A measure of 0 is one that is not known. */
static void add_scope(TextTable *table, const char *code, NoiseKind kind, Halstead measures,
                      double perlin_effort)
{
    text_table_text(table, code);
    text_table_text(table, noise_kind_name(kind));
    for (size_t i = 0; i < HALSTEAD_MEASURES; i++) {
        const double measure = halstead_measure_at(&measures, i);
        text_table_number(table, measure > 0 ? measure : (double)NAN);
    }
    text_table_number(table, measures.effort / perlin_effort);
}

static void add_scopes(TextTable *table, const Study *study)
{
    for (NoiseKind kind = 0; study_answers_thesis(study) && is_in_thesis(kind); kind++) {
        add_scope(table, "thesis", kind, thesis_halstead(kind),
                  thesis_halstead(TARSUS_NOISE_PERLIN).effort);
    }
    for (SourceScope scope = 0; scope < SCOPE_COUNT; scope++) {
        const double perlin_effort = study->def.kinds[TARSUS_NOISE_PERLIN]
            ? study->sources[0].scopes[scope].effort
            : (double)NAN;
        for (const SourceMeasures *source = study->sources;
             source < study->sources + study->source_count; source++) {
            if (source->scopes[scope].length > 0) {
                add_scope(table, scope_name(scope), source->kind, source->scopes[scope],
                          perlin_effort);
            }
        }
    }
}

static Status add_conclusion(TextTable *table, const Study *study, Error *error)
{
    char *text = NULL;
    TRY(conclusion_text(study, &text, error));
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line != NULL;
         line = strtok_r(NULL, "\n", &rest)) {
        text_table_text(table, line);
    }
    free(text);
    return TARSUS_OK;
}

static void begin_tables(TextTable tables[STUDY_TABLE_COUNT])
{
    tables[STUDY_MACHINE] = TEXT_TABLE_OF(machine_columns);
    tables[STUDY_TIMINGS] = TEXT_TABLE_OF(timing_columns);
    tables[STUDY_RATIOS] = TEXT_TABLE_OF(ratio_columns);
    tables[STUDY_STATISTICS] = TEXT_TABLE_OF(statistics_columns);
    tables[STUDY_TERRAIN] = TEXT_TABLE_OF(terrain_columns);
    tables[STUDY_HALSTEAD] = TEXT_TABLE_OF(halstead_columns);
    tables[STUDY_CONCLUSION] = TEXT_TABLE_OF(conclusion_columns);
    tables[STUDY_THESIS] = TEXT_TABLE_OF(thesis_columns);
    tables[STUDY_DENSITY] = TEXT_TABLE_OF(density_columns);
    tables[STUDY_DENSITY_RATES] = TEXT_TABLE_OF(density_rate_columns);
    tables[STUDY_SPECTRA] = TEXT_TABLE_OF(spectrum_columns);
    tables[STUDY_SPECTRUM_CURVES] = TEXT_TABLE_OF(curve_columns);
    tables[STUDY_SCOPES] = TEXT_TABLE_OF(scope_columns);
}

Status study_tables_fill(const Study *study, TextTable tables[STUDY_TABLE_COUNT], Error *error)
{
    begin_tables(tables);
    text_table_text(&tables[STUDY_MACHINE], study->cpu);
    text_table_text(&tables[STUDY_MACHINE], simd_path_name(study->def.path));
    text_table_text(&tables[STUDY_MACHINE], study->compiler);
    text_table_text(&tables[STUDY_MACHINE], tarsus_version());
    for (size_t i = 0; i < study->timing_count; i++) {
        add_timing(&tables[STUDY_TIMINGS], study, &study->timings[i]);
    }
    add_ratios(&tables[STUDY_RATIOS], study);
    for (size_t i = 0; i < study->quality_count; i++) {
        add_quality(&tables[STUDY_STATISTICS], &study->qualities[i]);
    }
    for (size_t i = 0; i < study->terrain_count; i++) {
        add_terrain(&tables[STUDY_TERRAIN], study, &study->terrains[i]);
    }
    for (size_t i = 0; i < study->source_count; i++) {
        text_table_text(&tables[STUDY_HALSTEAD], noise_kind_name(study->sources[i].kind));
        text_table_text(&tables[STUDY_HALSTEAD], study->sources[i].file);
        halstead_add_cells(&tables[STUDY_HALSTEAD], &study->sources[i].scopes[SCOPE_OWN]);
    }
    add_scopes(&tables[STUDY_SCOPES], study);
    add_contests(&tables[STUDY_THESIS], study);
    for (size_t i = 0; i < study->density_count; i++) {
        add_sweep(&tables[STUDY_DENSITY], &tables[STUDY_DENSITY_RATES], &study->densities[i]);
    }
    for (size_t i = 0; i < study->spectrum_count; i++) {
        add_spectrum(&tables[STUDY_SPECTRA], &tables[STUDY_SPECTRUM_CURVES], &study->spectra[i]);
    }
    TRY(add_conclusion(&tables[STUDY_CONCLUSION], study, error));
    for (int i = 0; i < STUDY_TABLE_COUNT; i++) {
        TRY(text_table_check(&tables[i], error));
    }
    return TARSUS_OK;
}

void study_tables_free(TextTable tables[STUDY_TABLE_COUNT])
{
    for (int i = 0; i < STUDY_TABLE_COUNT; i++) {
        text_table_free(&tables[i]);
    }
}

size_t study_scaled_timings(const Study *study)
{
    size_t scaled = 0;
    for (size_t i = 0; i < study->timing_count; i++) {
        scaled += study->timings[i].timed_samples < study->def.samples;
    }
    return scaled;
}
