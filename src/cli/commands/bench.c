/* `tarsus bench`: runs the study that compares noises, and prints or saves its results. With
 * --baseline it checks their speeds instead. */
#include "base/scalar.h"
#include "cli/choice.h"
#include "cli/command.h"
#include "cli/folder_warnings.h"
#include "cli/interrupt.h"
#include "cli/option_words.h"
#include "cli/paths.h"
#include "cli/speed_check.h"
#include "cli/table_output.h"
#include "export/folder_owner.h"
#include "noise_study/report/study_files.h"
#include "noise_study/report/study_page.h"

#include <math.h>
#include <stdlib.h>

const char *noise_word(int index)
{
    return index < NOISE_KINDS ? noise_kind_name((NoiseKind)index)
        : index == NOISE_KINDS ? "all"
                               : NULL;
}

const char *dims_word(int index)
{
    static const char *const names[] = {"1", "2", "3", "4", "all", NULL};
    return names[index];
}

/*
 * Parses a comma-separated list into `chosen`. The name at index `count` means all of them. A NULL
 * list leaves `chosen` unchanged.
 */
static Status read_list(const char *list, const char *kind, NameAt name_at, bool chosen[],
                        int count, Error *error)
{
    for (int i = 0; list != NULL && i < count; i++) {
        chosen[i] = false;
    }
    for (const char *word = list; word != NULL;) {
        word += strspn(word, " ");
        const size_t length = strcspn(word, ",");
        int index = 0;
        if (choose_name(kind, word, length, name_at, &index, NULL) != TARSUS_OK) {
            char names[NAME_LIST_SIZE];
            list_names(name_at, names);
            return FAIL(error, TARSUS_ERROR_ARGUMENT, "%s takes a comma list of %s, not '%.*s'",
                        kind, names, (int)length, word);
        }
        for (int i = 0; i < count; i++) {
            chosen[i] = chosen[i] || index == i || index == count;
        }
        word = word[length] == ',' ? word + length + 1 : NULL;
    }
    return TARSUS_OK;
}

static Status read_samples(const char *text, size_t *samples, Error *error)
{
    char *end = NULL;
    const double count = strtod(text, &end);
    if (*end != '\0' || !(count >= 1 && count <= (double)STUDY_MAX_SAMPLES)
        || count != floor(count)) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "--samples takes a whole number from 1 to %d, not '%s'", STUDY_MAX_SAMPLES,
                    text);
    }
    *samples = (size_t)count;
    return TARSUS_OK;
}

/* Wavelet noise lacks 1D and 4D. `all`, in either list, means those that there are. */
static Status fit_dims(const char *noises, const char *dims, StudyDef *def, Error *error)
{
    if (noises != NULL && dims != NULL && strstr(noises, "wavelet") && strpbrk(dims, "14")) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "wavelet noise has only 2 or 3 dimensions: use --dims 2,3 or --dims all");
    }
    for (int count = 1; count <= NOISE_MAX_DIMS; count++) {
        bool has_noise = false;
        for (NoiseKind kind = 0; kind < (NoiseKind)NOISE_KINDS; kind++) {
            has_noise = has_noise || (def->kinds[kind] && noise_exists((Noise){kind, 0, count}));
        }
        def->dims[count - 1] = def->dims[count - 1] && has_noise;
    }
    return TARSUS_OK;
}

static Status read_def(const Arguments *arguments, StudyDef *def, Error *error)
{
    const char *const *values = arguments->values;
    if (values[OPTION_OUTPUT] != NULL && is_standard_stream(values[OPTION_OUTPUT])) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "bench writes several files, so -o needs a folder");
    }
    const SimdPath *path = NULL;
    TRY(simd_path_choose(&path, error));
    size_t samples = STUDY_SAMPLES;
    if (values[OPTION_SAMPLES] != NULL) {
        TRY(read_samples(values[OPTION_SAMPLES], &samples, error));
    }
    *def = study_default(path, samples);
    TRY(read_list(values[OPTION_NOISE], "--noise", noise_word, def->kinds, NOISE_KINDS, error));
    TRY(read_list(values[OPTION_DIMS], "--dims", dims_word, def->dims, NOISE_MAX_DIMS, error));
    return fit_dims(values[OPTION_NOISE], values[OPTION_DIMS], def, error);
}

static Status open_folder(const char *path, AtomicDir **folder, Error *error)
{
    TRY(atomic_dir_open(path, folder, error));
    return folder_owner_admit(*folder, FOLDER_OWNER_BENCH, error);
}

/* Opens the folder and closes it again, so that a bad one is refused before the study runs. */
static Status check_folder(const char *path, Error *error)
{
    interrupt_defer();
    AtomicDir *folder = NULL;
    const Status status = open_folder(path, &folder, error);
    atomic_dir_close(folder);
    interrupt_deliver();
    return status;
}

static Status save(const char *path, const Study *study, Error *error)
{
    interrupt_defer();
    AtomicDir *folder = NULL;
    Status status = open_folder(path, &folder, error);
    if (status == TARSUS_OK) {
        status = study_save(folder, study, error);
    }
    if (status == TARSUS_OK) {
        status = study_page_save(folder, study, error);
    }
    if (status == TARSUS_OK && !interrupt_pending()) {
        status = atomic_dir_commit(folder, error);
    }
    atomic_dir_close(folder);
    interrupt_deliver();
    return status;
}

static Status refuse_gate_options(const Arguments *arguments, Error *error)
{
    static const OptionId ids[] = {OPTION_UPDATE, OPTION_TOLERANCE, OPTION_JUNIT};
    for (size_t i = 0; i < COUNT_OF(ids); i++) {
        if (arguments->values[ids[i]] != NULL) {
            return FAIL(error, TARSUS_ERROR_ARGUMENT, "%s needs --baseline FILE",
                        options[ids[i]].name);
        }
    }
    return TARSUS_OK;
}

/* The figures are printed even if they cannot be saved, and the other way round. */
static Status run_study(const Arguments *arguments, Study *study, Error *error)
{
    StudyDef def;
    Format format = FORMAT_TABLE;
    TRY(refuse_gate_options(arguments, error));
    TRY(table_output_format(arguments, &format, error));
    TRY(read_def(arguments, &def, error));
    const char *folder = arguments->values[OPTION_OUTPUT];
    if (folder != NULL) {
        TRY(check_folder(folder, error));
        warn_of_stale_lod_csv(folder, NULL);
    }
    if (!arguments->quiet && terminal_is_live(stderr)) {
        fprintf(stderr, "Measuring, for up to about %.0f seconds...\n", 2 * def.budget);
    }
    TRY(study_run(&def, study, error));
    const Status saved = folder != NULL ? save(folder, study, error) : TARSUS_OK;
    if (folder == NULL || !arguments->quiet || arguments->values[OPTION_FORMAT] != NULL) {
        Writer *writer = table_output_begin();
        TRY(study_write(writer, study, format, error));
        TRY(table_output_end(writer, error));
    }
    return saved;
}

static ExitStatus run_gate(const Arguments *arguments)
{
    Error error;
    StudyDef def;
    ExitStatus verdict = EXIT_DONE;
    Status status = read_def(arguments, &def, &error);
    if (status == TARSUS_OK) {
        status = speed_check(arguments, def, &verdict, &error);
    }
    return worse_exit_status(verdict, terminal_report(status, &error));
}

static ExitStatus bench(const Arguments *arguments)
{
    if (arguments->values[OPTION_BASELINE] != NULL) {
        return run_gate(arguments);
    }
    Error error;
    Study study = {0};
    const Status status = run_study(arguments, &study, &error);
    study_free(&study);
    return terminal_report(status, &error);
}

static const OptionUse bench_options[] = {
    {OPTION_NOISE, "LIST",
     "Of perlin, simplex, value, worley and wavelet, or all (default: the first two)"},
    {OPTION_DIMS, "LIST", "Of 1, 2, 3 and 4 (default: all)"},
    {OPTION_SAMPLES, "N", "Samples in each timing (default: 1000000)"},
    FORMAT_OPTION_USE,
    {OPTION_OUTPUT, "DIR", "Save every format there, with report.html and the terrain images"},
    {OPTION_BASELINE, "FILE", "Only compare speeds with this file; exit with 1 if slower"},
    {OPTION_UPDATE, NULL, "Record the baseline instead of comparing with it"},
    {OPTION_TOLERANCE, "X", "Let a noise take 1 + X times as long (default: 0.5)"},
    {OPTION_JUNIT, "FILE", "Also write the verdicts of --baseline as JUnit XML"},
    {0},
};

const Command bench_command = {
    .name = "bench",
    .operands = "",
    .summary = "Compare Perlin with simplex noise on this machine",
    .details = "It times each noise on one thread, measures its shape, builds a terrain with it,\n"
               "counts its source, and says which claims of Martins's thesis (2012) hold here.\n"
               "CSV holds the timings alone.",
    .options = bench_options,
    .example = "tarsus bench --dims 2,3 --format markdown -o out/bench",
    .run = bench,
};
