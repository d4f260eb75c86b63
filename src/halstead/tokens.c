#include "halstead/tokens.h"

#include <stdint.h>

_Static_assert(sizeof(Token) == 1, "token_previous() takes the flags for one byte");

static const TokenFlags end_flags = {.kind = TOKEN_END};

Tokens tokens_begin(Language language)
{
    Tokens tokens = {.language = language};
    buffer_bytes(&tokens.bytes, "", 1); /* Where token_previous() stops. */
    tokens_add(&tokens, end_flags, "", 0);
    return tokens;
}

void tokens_add(Tokens *tokens, TokenFlags flags, const char *text, size_t length)
{
    buffer_bytes(&tokens->bytes, (const char *)&flags, sizeof flags);
    if (flags.kind == TOKEN_DIRECTIVE) {
        buffer_bytes(&tokens->bytes, "#", 1);
    }
    buffer_bytes(&tokens->bytes, text, length);
    buffer_bytes(&tokens->bytes, "", 1);
}

void tokens_add_line(Tokens *tokens)
{
    const uint32_t start = (uint32_t)tokens->bytes.length;
    buffer_bytes(&tokens->line_starts, (const char *)&start, sizeof start);
}

Status tokens_finish(Tokens *tokens, Error *error)
{
    tokens_add(tokens, end_flags, "", 0);
    if (tokens->bytes.failed || tokens->line_starts.failed) {
        tokens_free(tokens);
        return FAIL_MEMORY(error);
    }
    return TARSUS_OK;
}

void tokens_free(Tokens *tokens)
{
    buffer_free(&tokens->bytes);
    buffer_free(&tokens->line_starts);
}

const Token *tokens_first(const Tokens *tokens)
{
    return token_next((const Token *)(tokens->bytes.text + 1));
}

const Token *tokens_end(const Tokens *tokens)
{
    return token_previous((const Token *)(tokens->bytes.text + tokens->bytes.length));
}

static size_t offset_of(const Tokens *tokens, const Token *token)
{
    return (size_t)((const char *)token - tokens->bytes.text);
}

Token *tokens_edit(Tokens *tokens, const Token *token)
{
    return (Token *)(tokens->bytes.text + offset_of(tokens, token));
}

void tokens_join(Tokens *tokens, const Token *token)
{
    const char *tail = token_next(token)->text;
    const size_t length = strlen(tail);
    char *end = strchr(tokens_edit(tokens, token)->text, '\0');
    memmove(end, tail, length + 1);
    memset(end + length, 0, (size_t)(tail - end));
}

int tokens_line(const Tokens *tokens, const Token *token)
{
    const uint32_t *starts = (const uint32_t *)tokens->line_starts.text;
    size_t low = 0;
    for (size_t high = tokens->line_starts.length / sizeof *starts; low < high;) {
        const size_t middle = (low + high) / 2;
        if (starts[middle] <= offset_of(tokens, token)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return (int)low + 1;
}
