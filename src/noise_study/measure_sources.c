/*
 * Takes the Halstead measures of each noise's source, which is embedded in the program: of its own
 * file, and of all the code that it needs.
 */
#include "noise_study/measurements.h"

#include "base/scalar.h"
#include "base/text.h"
#include "halstead/lexer.h"
#include "halstead/needed_code.h"

#include <stdio.h>
#include <stdlib.h>

enum { ROOTS_SIZE = 256 };

static const struct {
    const char *name;
    const unsigned char *text;
    size_t length;
} files[] = {
#include "noise_sources.inc"
};

/*
 * The shared loops name every noise's kernel, NAME_in, and the compiler keeps one. So the other
 * kernels are left out, and so are the other noises' files and the plain versions.
 */
static bool is_not_for(const void *context, const SourceUnit *unit, const char *name)
{
    const char *own = context;
    for (NoiseKind kind = 0; kind < (NoiseKind)NOISE_KINDS; kind++) {
        if (starts_with(unit->name, noise_kind_name(kind)) && !starts_with(unit->name, own)) {
            return true;
        }
    }
    const char *ending = strrchr(name, '_');
    const bool is_kernel =
        ending != NULL && strcmp(ending, "_in") == 0 && strcmp(unit->name, "stream.h") != 0;
    return starts_with(unit->name, "plain_") || (is_kernel && !starts_with(name, own));
}

static bool is_tuned(const void *context, const SourceUnit *unit, const char *name)
{
    (void)context;
    (void)name;
    return !starts_with(unit->name, "plain_");
}

static bool is_in_another_file(const void *context, const SourceUnit *unit, const char *name)
{
    (void)name;
    return !starts_with(unit->name, context);
}

/* Where the kernels for grids start, as any_grid() in noise/kernels.h chooses them. */
static const char *grid_roots(NoiseKind kind)
{
    switch (kind) {
    case TARSUS_NOISE_PERLIN:
        return "sweep_grid perlin_sweep";
    case TARSUS_NOISE_VALUE:
        return "sweep_grid value_sweep";
    case TARSUS_NOISE_WAVELET:
        return "wavelet_grid";
    default:
        return "stream_grid";
    }
}

static Status measure_tuned(const SourceUnit units[], SourceMeasures *source, Error *error)
{
    const char *name = noise_kind_name(source->kind);
    char roots[ROOTS_SIZE] = " noise_key stream_points ";
    const CodeSelection selection = {roots, is_not_for, name};
    TRY(halstead_of_needed(units, COUNT_OF(files), &selection, &source->scopes[SCOPE_POINTS],
                           error));
    snprintf(roots, sizeof roots, " noise_key stream_points %s ", grid_roots(source->kind));
    TRY(halstead_of_needed(units, COUNT_OF(files), &selection, &source->scopes[SCOPE_ALL], error));
    char file[STUDY_TEXT_SIZE / 2];
    snprintf(file, sizeof file, "%s.h", name);
    snprintf(source->file, sizeof source->file, "src/noise/%s", file);
    for (const SourceUnit *unit = units; unit < units + COUNT_OF(files); unit++) {
        if (strcmp(unit->name, file) == 0) {
            TRY(halstead_of(tokens_first(&unit->tokens), tokens_end(&unit->tokens),
                            &source->scopes[SCOPE_OWN], error));
        }
    }
    return TARSUS_OK;
}

static Status measure_plain_source(const SourceUnit units[], SourceMeasures *source, Error *error)
{
    char name[STUDY_TEXT_SIZE];
    char roots[ROOTS_SIZE];
    snprintf(name, sizeof name, "plain_%s", noise_kind_name(source->kind));
    snprintf(roots, sizeof roots, " plain_lattice_make %s ", name);
    TRY(halstead_of_needed(units, COUNT_OF(files),
                           &(CodeSelection){roots, is_in_another_file, name},
                           &source->scopes[SCOPE_PLAIN_OWN], error));
    return halstead_of_needed(units, COUNT_OF(files), &(CodeSelection){roots, is_tuned, NULL},
                              &source->scopes[SCOPE_PLAIN_ALL], error);
}

static Status measure_all(Study *study, SourceUnit units[], Error *error)
{
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        char *text = strdup((const char *)files[i].text);
        if (text == NULL) {
            return FAIL_MEMORY(error);
        }
        units[i].name = files[i].name;
        const Status status = tokens_read(text, LANGUAGE_C, &units[i].tokens, error);
        free(text);
        TRY(status);
    }
    for (NoiseKind kind = 0; kind < (NoiseKind)NOISE_KINDS; kind++) {
        if (study->def.kinds[kind]) {
            SourceMeasures *source = &study->sources[study->source_count++];
            source->kind = kind;
            TRY(measure_tuned(units, source, error));
            TRY(is_in_thesis(kind) ? measure_plain_source(units, source, error) : TARSUS_OK);
        }
    }
    return TARSUS_OK;
}

Status measure_sources(Study *study, Error *error)
{
    SourceUnit units[COUNT_OF(files)] = {0};
    const Status status = measure_all(study, units, error);
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        tokens_free(&units[i].tokens);
    }
    return status;
}
