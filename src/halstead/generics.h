/* Tells the angle brackets of templates and generics from comparisons and shifts. */
#ifndef HALSTEAD_GENERICS_H
#define HALSTEAD_GENERICS_H

#include "halstead/tokens.h"

/* Takes tokens in which every > stands alone. Marks the brackets, and joins the rest again. */
void generics_mark(Tokens *tokens);

#endif
