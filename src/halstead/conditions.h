/*
 * Works out which branch of an #if a preprocessor would take, as far as that is possible without
 * knowing the macros.
 */
#ifndef HALSTEAD_CONDITIONS_H
#define HALSTEAD_CONDITIONS_H

#include "halstead/tokens.h"

enum { MAX_IF_DEPTH = 64 };

/* In this order, "and" is the lesser of two truths and "or" the greater. */
typedef enum { TRUTH_NO, TRUTH_MAYBE, TRUTH_YES } Truth;

typedef enum { DIRECTIVE_OTHER, DIRECTIVE_IF, DIRECTIVE_ELSE, DIRECTIVE_ENDIF } DirectiveRole;

/* DIRECTIVE_ELSE stands for every directive that starts a later branch, such as #elif. */
DirectiveRole directive_role(const Token *token);

/*
 * Whether the branch that `directive` starts is taken, if `macros` is the truth of every macro.
 * `earlier` is whether an earlier branch was, and is updated for the next.
 */
Truth branch_is_taken(const Token *directive, Truth macros, Truth *earlier);

/*
 * A branch that is never taken, as under #if 0, may end in prose or in half a declaration. This
 * flags such an end as `is_remnant`, so that it is not read as the start of the next declaration.
 */
void conditions_mark_remnants(Tokens *tokens);

#endif
