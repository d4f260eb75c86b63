/* The code that a function needs, against the same code picked out beforehand. */
#include "halstead/lexer.h"
#include "halstead/needed_code.h"
#include "support/suite.h"

#include <stdio.h>

#define NEEDED_HEADER                                                                              \
    "#define INLINE static inline __attribute__((always_inline))\n"                                \
    "enum { SIZE = 4, SPARE };\n"                                                                  \
    "typedef struct { int slope; } Cell;\n"                                                        \
    "static const int TABLE[SIZE] = {1, 2};\n"                                                     \
    "INLINE int helper(const Cell *cell) { return TABLE[cell->slope]; }\n"
#define ROOT "int root(Cell cell) { int spare = rival(); return apply(helper, &cell) + spare; }\n"

static Tokens tokens_of(const char *source)
{
    char text[1024];
    snprintf(text, sizeof text, "%s", source);
    Tokens tokens;
    ck_assert_int_eq(tokens_read(text, LANGUAGE_C, &tokens, NULL), TARSUS_OK);
    return tokens;
}

static bool is_rival(const void *context, const SourceUnit *unit, const char *name)
{
    (void)context;
    (void)unit;
    return strcmp(name, "rival") == 0;
}

START_TEST(only_what_is_named_counts)
{
    SourceUnit units[] = {
        {"a.h",
         tokens_of("#ifndef A_H\n#define A_H\n#include <b.h>\n" NEEDED_HEADER
                   "INLINE int slope(void) { return 5; }\nint spare = SIZE;\n#endif\n")},
        {"b.c",
         tokens_of("int rival(void) { return slope(); }\n"
                   "__attribute__((noinline)) int unused(void) { return 6; }\n" ROOT)}};
    Tokens picked = tokens_of(NEEDED_HEADER ROOT);
    Halstead found, expected;
    ck_assert_int_eq(
        halstead_of_needed(units, 2, &(CodeSelection){" root ", is_rival, NULL}, &found, NULL),
        TARSUS_OK);
    ck_assert_int_eq(halstead_of(tokens_first(&picked), tokens_end(&picked), &expected, NULL),
                     TARSUS_OK);
    ck_assert_uint_eq(found.length, expected.length);
    ck_assert_double_eq(found.effort, expected.effort);
    tokens_free(&units[0].tokens);
    tokens_free(&units[1].tokens);
    tokens_free(&picked);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, only_what_is_named_counts);
}
