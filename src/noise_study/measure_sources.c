/* Takes the Halstead measures of each noise's source file, which is embedded in the program. */
#include "noise_study/measurements.h"

#include "base/scalar.h"
#include "halstead/lexer.h"

#include <stdio.h>
#include <stdlib.h>

/* Each noise's own file, named after it. What several noises share is counted for none. */
static const struct {
    const char *name;
    const unsigned char *text;
    size_t length;
} files[] = {
#include "noise_sources.inc"
};

static Status measure(const char *source, Halstead *measures, Error *error)
{
    char *text = strdup(source);
    if (text == NULL) {
        return FAIL_MEMORY(error);
    }
    Tokens tokens;
    Status status = tokens_read(text, LANGUAGE_C, &tokens, error);
    if (status == TARSUS_OK) {
        status = halstead_of(tokens_first(&tokens), tokens_end(&tokens), measures, error);
    }
    tokens_free(&tokens);
    free(text);
    return status;
}

Status measure_sources(Study *study, Error *error)
{
    for (NoiseKind kind = 0; kind < (NoiseKind)NOISE_KINDS; kind++) {
        for (size_t i = 0; study->def.kinds[kind] && i < COUNT_OF(files); i++) {
            if (strcmp(files[i].name, noise_kind_name(kind)) == 0) {
                SourceMeasures *source = &study->sources[study->source_count++];
                source->kind = kind;
                snprintf(source->file, sizeof source->file, "src/noise/%s.h", files[i].name);
                TRY(measure((const char *)files[i].text, &source->measures, error));
            }
        }
    }
    return TARSUS_OK;
}
