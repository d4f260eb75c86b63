#include "halstead/source_encoding.h"

#include "base/text.h"
#include "halstead/lexer.h"

#include <stdlib.h>

/* What the source looks like in one encoding. */
typedef struct {
    long tokens, faults;
} Reading;

static bool is_unclosed_literal(const Token *token)
{
    const char *quote = token->text + strspn(token->text, "uUL8");
    if (token_kind(token) != TOKEN_LITERAL || (*quote != '"' && *quote != '\'')) {
        return false;
    }
    const char *at = quote + 1;
    while (*at != '\0' && *at != *quote) {
        at += at[0] == '\\' && at[1] != '\0' ? 2 : 1;
    }
    return *at == '\0';
}

static bool is_stray_sign(const Token *token, Language language)
{
    return token_in(token, " \\ ` ") || (language != LANGUAGE_JAVA && token_is(token, "@"));
}

/* Takes `text`, and frees it. */
static Status assess(const char *path, char *text, Reading *reading, Error *error)
{
    Tokens tokens;
    const Status status = tokens_read(text, language_of_path(path), &tokens, error);
    free(text);
    TRY(status);
    long braces = 0;
    long others = 0;
    *reading = (Reading){0};
    for (const Token *at = tokens_first(&tokens); token_kind(at) != TOKEN_END;
         at = token_next(at)) {
        *(token_in(at, " { } ") ? &braces : &others) +=
            (token_kind(at) == TOKEN_OPEN) - (token_kind(at) == TOKEN_CLOSE);
        reading->faults += is_unclosed_literal(at) || is_stray_sign(at, tokens.language);
        reading->tokens++;
    }
    reading->faults += labs(braces) + labs(others);
    tokens_free(&tokens);
    return TARSUS_OK;
}

/* Sets `*best` to the encoding with the fewest faults, and `*reading` to what it gives. Shift-JIS
 * loses a tie, since it then differs only by reading Chinese as half-width katakana. */
static Status best_double_byte(const char *path, const char *bytes, DoubleByte *best,
                               Reading *reading, Error *error)
{
    *best = DOUBLE_BYTE_KINDS;
    for (DoubleByte encoding = 0; encoding < DOUBLE_BYTE_KINDS; encoding++) {
        if (double_byte_hides_signs(encoding, bytes)) {
            char *text = NULL;
            Reading own;
            TRY(text_decode_double_byte(encoding, bytes, &text, error));
            TRY(assess(path, text, &own, error));
            if (*best == DOUBLE_BYTE_KINDS || own.faults <= reading->faults) {
                *best = encoding;
                *reading = own;
            }
        }
    }
    return TARSUS_OK;
}

/* Gives DOUBLE_BYTE_KINDS for text that has a byte for each character, or may as well have. */
static Status find_encoding(const char *path, const Buffer *source, DoubleByte *encoding,
                            Error *error)
{
    const char *bytes = buffer_text(source);
    Reading wide = {0};
    TRY(best_double_byte(path, bytes, encoding, &wide, error));
    if (*encoding == DOUBLE_BYTE_KINDS) {
        return TARSUS_OK;
    }
    char *text = NULL;
    Reading narrow;
    TRY(text_decode_loosely(path, bytes, source->length, &text, error));
    TRY(assess(path, text, &narrow, error));
    const long evidence = narrow.faults != wide.faults ? narrow.faults - wide.faults
                                                       : double_byte_likeness(*encoding, bytes);
    if (evidence == 0 && narrow.tokens != wide.tokens) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: it may be Windows-1252, or " DOUBLE_BYTE_NAMES ", and the counts differ; "
                    "convert it to UTF-8, as with iconv -f CP932 -t UTF-8 for Shift-JIS",
                    path);
    }
    *encoding = evidence > 0 ? *encoding : DOUBLE_BYTE_KINDS;
    return TARSUS_OK;
}

Status source_decode(const char *path, const Buffer *bytes, char **text, Error *error)
{
    const char *raw = buffer_text(bytes);
    DoubleByte encoding = DOUBLE_BYTE_KINDS;
    *text = NULL;
    if (bytes->length <= MAX_TEXT_BYTES && strlen(raw) == bytes->length
        && !text_is_utf16(raw, bytes->length) && text_skip_bom(raw) == raw
        && !text_is_utf8(raw, bytes->length)) {
        TRY(find_encoding(path, bytes, &encoding, error));
    }
    return encoding != DOUBLE_BYTE_KINDS
        ? text_decode_double_byte(encoding, raw, text, error)
        : text_decode_loosely(path, raw, bytes->length, text, error);
}
