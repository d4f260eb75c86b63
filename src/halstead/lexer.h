/*
 * Splits C, C++, Java or C# source into tokens, without running the preprocessor. docs/halstead.md
 * has the rules.
 */
#ifndef HALSTEAD_LEXER_H
#define HALSTEAD_LEXER_H

#include "halstead/tokens.h"

/*
 * Overwrites `text`, which may be freed afterwards. Any text is accepted, so it fails only if
 * memory runs out.
 */
Status tokens_read(char *text, Language language, Tokens *tokens, Error *error);

#endif
