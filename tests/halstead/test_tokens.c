/* Small programs, with their operators and operands written out token by token. */
#include "base/scalar.h"
#include "halstead/halstead.h"
#include "halstead/lexer.h"
#include "support/files.h"
#include "support/suite.h"

#include <stdlib.h>

/* The lists have a space between tokens, and ~ for a space within one. */
static const struct {
    Language language;
    const char *source, *operators, *operands;
} programs[] = {
    {LANGUAGE_C, "", "", ""},
    {LANGUAGE_C, " /* a */ // b\n\t", "", ""},
    {LANGUAGE_C, "int main(void) { return 0; }", "int main () void {} return ;", "0"},
    {LANGUAGE_C, "if (a[i] > f /**/ (f)) x = sizeof(int);", "if () [] > f () = sizeof () int ;",
     "a i f x"},
    /* The longest match. */
    {LANGUAGE_C, "a+++b<<=c->d---e>>=f...g&&&h", "++ + <<= -> -- - >>= ... && &",
     "a b c d e f g h"},
    {LANGUAGE_C, "a >> b > > c >= d ? e : f", ">> > > >= ? :", "a b c d e f"},
    {LANGUAGE_C, "a<:0:> <% %>", "[] {}", "a 0"},
    {LANGUAGE_C, "1e+3-.5f+0x1.8p-2L*0xe+10ULL/0b11%1'000-1.", "- + * + / % -",
     "1e+3 .5f 0x1.8p-2L 0xe 10ULL 0b11 1'000 1."},
    {LANGUAGE_C, "\"a /* b\" \"\\\"//\" '\"' '\\'' '\\\\' L\"w\" u8\"x\" \"\"", "",
     "\"a~/*~b\" \"\\\"//\" '\"' '\\'' '\\\\' L\"w\" u8\"x\" \"\""},
    {LANGUAGE_C, "a /* \" // */ b // ' /*\nc /*/ d */ e/**/f", "", "a b c e f"},
    {LANGUAGE_C, "re\\\nturn a+\\\r\n+; // b \\\n c\n\"d\\\ne\" /\\\n* f */", "return ++ ;",
     "a \"de\""},
    {LANGUAGE_C, "#include <sys/a.h>\n  # include \"b.h\"\na < b.h > c", "#include #include < . >",
     "<sys/a.h> \"b.h\" a b h c"},
    {LANGUAGE_C, "#define F(x) #x ## y\n#define A (1)\n#undef A\n(z)",
     "#define F () # ## #define () #undef ()", "x x y A 1 A z"},
    {LANGUAGE_C, "#if 0\n#error don't do it\n#endif\nb", "#if #error #endif", "0 don't~do~it b"},
    {LANGUAGE_C_OR_CPP, "#pragma a\n#\n#class b\nnew", "#pragma # #class", "a b new"},
    /* What is left open spoils no more than it must. */
    {LANGUAGE_C, "a \"b\nc ) /* d", "", "a \"b c"},
    {LANGUAGE_C, "class new = true;", "= ;", "class new true"},
    {LANGUAGE_C_OR_CPP, "class A;", "class ;", "A"},
    {LANGUAGE_CPP, "std::map<int, v<T>> m;", ":: <> int , <> ;", "std map v T m"},
    {LANGUAGE_CPP, "a < b && c > d; i<n >> 1; p->*q <=> r.*s", "< && > ; < >> ; ->* <=> .*",
     "a b c d i n 1 p q r s"},
    {LANGUAGE_CPP, "R\"x(a)\"/*)x\" \"b\"_id \"%\"PRId64 nullptr", "",
     "R\"x(a)\"/*)x\" \"b\"_id \"%\" PRId64 nullptr"},
    {LANGUAGE_JAVA, "@Test List<int[]> a = x -> x >>>= 1_0L;", "@ <> int [] = -> >>>= ;",
     "Test List a x x 1_0L"},
    {LANGUAGE_JAVA, "\"\"\"\n\"a\"\"b\\\"\"\"c\"\"\" // d \\\nnull instanceof e", "instanceof",
     "\"\"\"\n\"a\"\"b\\\"\"\"c\"\"\" null e"},
    {LANGUAGE_CSHARP, "@\"a\\\"\"\" + $\"{b[\"}\"]}\" + \"\"\"c\"d\"\"\"", "+ +",
     "@\"a\\\"\"\" $\"{b[\"}\"]}\" \"\"\"c\"d\"\"\""},
    {LANGUAGE_CSHARP, "@if ?\?= a?.b ?? 1.F(c => 2..3m);", "?\?= ?. ?? . F () => .. ;",
     "@if a b 1 c 2 3m"},
    {LANGUAGE_CSHARP, "#region it's here\nforeach\n#endregion", "#region foreach #endregion",
     "it's~here"},
};

static Tokens read_tokens(const char *source, Language language)
{
    Tokens tokens;
    ck_assert_int_eq(tokens_read(until_exit(strdup(source)), language, &tokens, NULL), TARSUS_OK);
    return tokens;
}

static void expect_counts(const StringCounts *counts, const char *list)
{
    char *words = until_exit(strdup(list));
    StringCounts wanted = {0};
    char *rest = NULL;
    for (char *word = strtok_r(words, " ", &rest); word != NULL;
         word = strtok_r(NULL, " ", &rest)) {
        for (char *gap = strchr(word, '~'); gap != NULL; gap = strchr(gap, '~')) {
            *gap = ' ';
        }
        string_counts_add(&wanted, word, 1);
    }
    const StringCount **got = until_exit(string_counts_sorted(counts));
    const StringCount **listed = until_exit(string_counts_sorted(&wanted));
    for (size_t i = 0; i < counts->distinct && i < wanted.distinct; i++) {
        ck_assert_str_eq(got[i]->text, listed[i]->text);
        ck_assert_uint_eq(got[i]->count, listed[i]->count);
    }
    ck_assert_uint_eq(counts->distinct, wanted.distinct);
    string_counts_free(&wanted);
}

START_TEST(each_token_is_counted_as_listed)
{
    Tokens tokens = read_tokens(programs[_i].source, programs[_i].language);
    TokenCounts counts = {0};
    ck_assert_int_eq(token_counts_add(&counts, tokens_first(&tokens), tokens_end(&tokens), NULL),
                     TARSUS_OK);
    expect_counts(&counts.operators, programs[_i].operators);
    expect_counts(&counts.operands, programs[_i].operands);
    token_counts_free(&counts);
    tokens_free(&tokens);
}
END_TEST

/* Operators: int 3, gcd 2, () 3, "," 2, and {} return ? : % ; once each.
 * Operands: a 3, b 4. */
START_TEST(the_measures_follow_from_the_counts)
{
    Tokens tokens =
        read_tokens("int gcd(int a, int b) { return (b) ? gcd(b, a % b) : a; }", LANGUAGE_C);
    Halstead h;
    ck_assert_int_eq(halstead_of(tokens_first(&tokens), tokens_end(&tokens), &h, NULL), TARSUS_OK);
    ck_assert(h.distinct_operators == 10 && h.operators == 16);
    ck_assert(h.distinct_operands == 2 && h.operands == 7);
    ck_assert(h.length == 23 && h.vocabulary == 12);
    ck_assert_double_eq_tol(h.volume, 82.45414, 1e-5); /* 23 × 3.5849625 */
    ck_assert_double_eq_tol(h.difficulty, 17.5, 1e-12);
    ck_assert_double_eq_tol(h.effort, 1442.9474, 1e-4);
    ck_assert_double_eq_tol(h.time, 80.16374, 1e-5);
    ck_assert_double_eq_tol(h.bugs, 0.02748471, 1e-8);
    tokens_free(&tokens);
}
END_TEST

START_TEST(string_counts_survive_growth)
{
    enum { WORDS = 1000 };
    StringCounts counts = {0};
    for (int round = 0; round < WORDS; round += WORDS / 2) {
        for (int i = round; i < WORDS; i++) {
            const char *word = formatted("%d", i);
            ck_assert(string_counts_add(&counts, word, 1) == (round == 0));
        }
    }
    const StringCount **sorted = until_exit(string_counts_sorted(&counts));
    ck_assert(counts.distinct == WORDS && counts.total == WORDS + WORDS / 2);
    ck_assert_str_eq(sorted[0]->text, "500");
    ck_assert_str_eq(sorted[WORDS / 2]->text, "0");
    string_counts_free(&counts);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_token_is_counted_as_listed, 0, COUNT_OF(programs));
    tcase_add_test(tests, the_measures_follow_from_the_counts);
    tcase_add_test(tests, string_counts_survive_growth);
}
