/*
 * Fuzzes the Halstead lexer and function finder with a source file. Its length picks the language.
 */
#include "fuzz/harness.h"

#include "halstead/functions.h"
#include "halstead/halstead.h"
#include "halstead/lexer.h"
#include "halstead/source_files.h"

#include <stdlib.h>

static void measure(const Token *first, const Token *end)
{
    Halstead measures;
    REQUIRE(halstead_of(first, end, &measures, NULL) == TARSUS_OK, "");
    REQUIRE(measures.length <= (size_t)(end->text - first->text) / MIN_TOKEN_BYTES, "");
    REQUIRE(isfinite(measures.effort) && measures.effort >= 0, "");
}

static Status check_function(void *context, const Definition *function, Error *error)
{
    (void)error;
    const Tokens *tokens = context;
    REQUIRE(strlen(function->name) > 0 && function->line > 0, function->name);
    REQUIRE(function->first >= tokens_first(tokens) && function->first < function->end
                && function->end <= tokens_end(tokens),
            function->name);
    measure(function->first, function->end);
    return TARSUS_OK;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    Error error = {""};
    char *text = NULL;
    if (fuzz_accepted(source_read(fuzz_file("source", bytes, size), &text, &error), &error)) {
        Tokens tokens;
        const Language language = (Language)(size % LANGUAGE_UNKNOWN);
        REQUIRE(tokens_read(text, language, &tokens, &error) == TARSUS_OK, error.message);
        measure(tokens_first(&tokens), tokens_end(&tokens));
        REQUIRE(functions_find(&tokens, check_function, &tokens, &error) == TARSUS_OK,
                error.message);
        tokens_free(&tokens);
    }
    free(text);
    return 0;
}
