#include "noise_study/study_tables.h"

#include "halstead/halstead_report.h"
#include "noise_study/conclusion.h"

#include <math.h>
#include <stdlib.h>

enum { SECONDS_DECIMALS = 12 };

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

static const Column conclusion_columns[] = {{"finding", "finding", COLUMN_TEXT, 0}};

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
    text_table_text(table, noise_kind_name(timing->noise.kind));
    text_table_number(table, timing->noise.dims);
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
    text_table_text(table, noise_kind_name(quality->noise.kind));
    text_table_number(table, quality->noise.dims);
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

Status study_tables_fill(const Study *study, TextTable tables[STUDY_TABLE_COUNT], Error *error)
{
    tables[STUDY_MACHINE] = TEXT_TABLE_OF(machine_columns);
    tables[STUDY_TIMINGS] = TEXT_TABLE_OF(timing_columns);
    tables[STUDY_RATIOS] = TEXT_TABLE_OF(ratio_columns);
    tables[STUDY_STATISTICS] = TEXT_TABLE_OF(statistics_columns);
    tables[STUDY_TERRAIN] = TEXT_TABLE_OF(terrain_columns);
    tables[STUDY_HALSTEAD] = TEXT_TABLE_OF(halstead_columns);
    tables[STUDY_CONCLUSION] = TEXT_TABLE_OF(conclusion_columns);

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
        halstead_add_cells(&tables[STUDY_HALSTEAD], &study->sources[i].measures);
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
