/*
 * A source file's tokens, packed end to end: each is a byte of flags, its text, and one or more
 * zeros. Every byte of a source may be a token, so this compact form is what bounds the memory.
 */
#ifndef HALSTEAD_TOKENS_H
#define HALSTEAD_TOKENS_H

#include "base/buffer.h"
#include "halstead/language.h"

#include <string.h>

typedef enum {
    TOKEN_END = 1, /* No kind is 0, so the flags are never taken for a terminator. */
    TOKEN_NAME,
    TOKEN_KEYWORD,
    TOKEN_LITERAL,
    TOKEN_PUNCTUATOR,
    TOKEN_DIRECTIVE, /* Such as #if. tokens_add() takes the word, and puts the # before it. */
    TOKEN_OPEN,      /* A bracket, which may be the < of type arguments. */
    TOKEN_CLOSE
} TokenKind;

typedef struct {
    unsigned char kind : 4;
    bool spaced : 1;       /* Whether space or a comment comes before it. */
    bool in_directive : 1; /* Whether it is on a preprocessor line. */
    bool is_remnant : 1;   /* Whether it is in the unfinished end of a branch such as #if 0. */
} TokenFlags;

/*
 * Tokens differ in size, so step with token_next() and token_previous(). Later tokens have higher
 * addresses.
 */
typedef struct {
    TokenFlags flags;
    char text[]; /* Empty only for TOKEN_END. */
} Token;

enum { MIN_TOKEN_BYTES = sizeof(Token) + sizeof "(" }; /* In bytes. */

/* A TOKEN_END stands before the first token and after the last, so each has two neighbours. */
typedef struct {
    Buffer bytes;
    Buffer line_starts; /* For each line after the first, its place in `bytes` as a uint32_t. */
    Language language;  /* Never LANGUAGE_C_OR_CPP or LANGUAGE_UNKNOWN. */
} Tokens;

/* Call begin, add the tokens, then call finish, which frees them and fails if memory ran out. */
Tokens tokens_begin(Language language);
void tokens_add(Tokens *tokens, TokenFlags flags, const char *text, size_t length);
void tokens_add_line(Tokens *tokens);
Status tokens_finish(Tokens *tokens, Error *error);

void tokens_free(Tokens *tokens);

/* The first token and the TOKEN_END after the last, which are the same if there are none. */
const Token *tokens_first(const Tokens *tokens);
const Token *tokens_end(const Tokens *tokens);

/* A writable pointer to `token`. */
Token *tokens_edit(Tokens *tokens, const Token *token);

/* Joins this token and the next into one. No other token moves. */
void tokens_join(Tokens *tokens, const Token *token);

/* The line that the token is on, from 1. */
int tokens_line(const Tokens *tokens, const Token *token);

static inline const Token *token_next(const Token *token)
{
    const char *at = token->text + strlen(token->text);
    while (*at == '\0') {
        at++;
    }
    return (const Token *)at;
}

static inline const Token *token_previous(const Token *token)
{
    const char *at = (const char *)token - 1;
    while (*at == '\0') {
        at--;
    }
    while (at[-1] != '\0') {
        at--;
    }
    return (const Token *)at;
}

static inline TokenKind token_kind(const Token *token)
{
    return (TokenKind)token->flags.kind;
}

static inline bool token_is_name(const Token *token)
{
    return token_kind(token) == TOKEN_NAME;
}

static inline bool token_is(const Token *token, const char *text)
{
    return token->text[0] == text[0] && strcmp(token->text, text) == 0;
}

/* `list` is as for is_listed(). */
static inline bool token_in(const Token *token, const char *list)
{
    return is_listed(list, token->text, strlen(token->text));
}

#endif
