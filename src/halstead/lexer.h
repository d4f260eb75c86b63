/* Source text as tokens. docs/halstead.md has the rules. */
#ifndef HALSTEAD_LEXER_H
#define HALSTEAD_LEXER_H

#include "halstead/tokens.h"

/* Spoils `text`, which the tokens do not need. Any text gives tokens; only memory can fail. */
Status tokens_read(char *text, Language language, Tokens *tokens, Error *error);

#endif
