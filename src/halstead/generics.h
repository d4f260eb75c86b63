/* Tells the angle brackets of templates and generics from comparisons and shifts. */
#ifndef HALSTEAD_GENERICS_H
#define HALSTEAD_GENERICS_H

#include "halstead/tokens.h"

/*
 * Expects every > to be a token of its own. Marks the angle brackets, and joins the other > tokens
 * back into operators such as >>=.
 */
void generics_mark(Tokens *tokens);

#endif
