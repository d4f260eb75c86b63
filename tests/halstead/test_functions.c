/* Checks which function definitions are found in samples of source code. */
#include "base/buffer.h"
#include "base/random.h"
#include "base/scalar.h"
#include "halstead/functions.h"
#include "halstead/halstead.h"
#include "halstead/lexer.h"
#include "support/suite.h"

#include <stdlib.h>

/* Each function is listed as its line and its name. */
static const struct {
    Language language;
    const char *source, *functions;
} programs[] = {
    {LANGUAGE_C, "int f(void);\nint t[] = {1};\nstruct s {int (*g)(int);};", ""},
    {LANGUAGE_C, "struct s *\nf(void) { if (a) { g(); } }\nenum e h(void) {}", "2 f;3 h;"},
    {LANGUAGE_C, "int f(a, b) int a; char *b; {}\nint (*pick(int n))(void) {}", "1 f;2 pick;"},
    {LANGUAGE_C, "#define M(x) { \\\n x }\r\n__attribute__((a)) int f(void) {}", "3 f;"},
    {LANGUAGE_C, "void f(void) {\n#if A\nif (a) {\n#else\nif (b) {\n#endif\n}}\nvoid g(void) {}",
     "1 f;8 g;"},
    {LANGUAGE_C, "int f(){\n#if 0\nif (k) {\n#endif\n}\nint g(){}", "1 f;6 g;"},
    {LANGUAGE_C, "int f(){\n#if (0 && A)\n}\n#endif\nEACH(a){}}\nint g(){}", "1 f;6 g;"},
    {LANGUAGE_C, "#if 1\nint f(){\n#else\nint old(){{\n#endif\n}\nint g(){}", "2 f;7 g;"},
    {LANGUAGE_C, "#if 1\nint f()\n#else\nint old()\n#endif\n{}", "2 f;"},
    {LANGUAGE_C, "#if 0\nint old(){}\nit's a struct (x = y\n#endif\nint f(){}", "2 old;5 f;"},
    {LANGUAGE_C, "#if A\nint f(){\n#elif B\nint f(int b){\n#else\n#error no\n#endif\n}\nint g(){}",
     "2 f;9 g;"},
    {LANGUAGE_C,
     "int f(){\n#ifdef A\nif (a) {\n#else\nb();\n#endif\n#if "
     "defined(A)\n}\n#endif\nEACH(a){}}\nint g(){}",
     "1 f;11 g;"},
    {LANGUAGE_C,
     "int f(){\n#if V > 2\n{\n#endif\n#if V <= 2\n{\n#endif\n}}\nint g(){{\n#ifdef "
     "A\n}\n#endif\n#ifndef A\n}\n#endif\n}",
     "1 f;9 g;"},
    {LANGUAGE_C, "int f(){\n#ifdef A\n#if 0\n{{\n#else\n{\n#endif\n#else\n{\n#endif\n}}\nint g(){}",
     "1 f;12 g;"},
    {LANGUAGE_C, "#ifdef WIN\nint f(){\n#endif\n#ifdef MAC\nint f(){\n#endif\n}\nint g(){}",
     "5 f;8 g;"},
    {LANGUAGE_CPP,
     "#ifdef __cplusplus\nextern \"C\" { namespace n {\n#endif\nint f(){\n#if "
     "0\n{\n#endif\n}\n#ifdef __cplusplus\n}}\n#endif\nint g(){}",
     "4 n::f;12 g;"},
    {LANGUAGE_CSHARP,
     "class A { void F(){\n#if false\nif (a) {\n#elif !DEBUG\n#endif\n}\nvoid G(){} }",
     "1 A.F;7 A.G;"},
    {LANGUAGE_CPP,
     "namespace n { template <class T> struct S : B<T> {\nS() : a{1}, b(2) {}\n~S() {}\n"
     "public: bool operator<(S) const {}\nauto f() -> v<v<int>> {}\n}; }",
     "2 n::S::S;3 n::S::~S;4 n::S::operator<;5 n::S::f;"},
    {LANGUAGE_CPP,
     "int S<T>::g() noexcept(true) {}\nTEST(a, b) {}\nauto l = [](int x) {};\n"
     "extern \"C\" { int main() try {} catch (...) {} }",
     "1 S::g;2 TEST(a, b);4 main;"},
    {LANGUAGE_JAVA,
     "@A(x = 1) class B<T> implements I {\nstatic {}\nint[] t = {1};\n"
     "<U> List<U> f() throws E { g(() -> {}); }\nenum E { A { void g() {} }, B(1); E() {} }\n"
     "abstract void k(); }",
     "2 B.(initialiser);4 B.f;5 B.E.A.g;5 B.E.E;"},
    {LANGUAGE_CSHARP,
     "namespace N.M;\nclass A<T> where T : new() {\nint X { get; set; }\nint Y { get { } }\n"
     "int Z => 2;\nA(int x) : base(x) {}\n(int, int) Pair<U>() {} }",
     "4 N.M.A.Y;5 N.M.A.Z;6 N.M.A.A;7 N.M.A.Pair;"},
};

static Status list_function(void *context, const Definition *definition, Error *error)
{
    ck_assert(definition->first < definition->end);
    buffer_add(context, "%d %s;", definition->line, definition->name);
    Halstead measures;
    return halstead_of(definition->first, definition->end, &measures, error);
}

static Buffer list_functions(const char *source, Language language)
{
    char *text = strdup(source);
    Tokens tokens;
    Buffer list = {0};
    ck_assert_int_eq(tokens_read(text, language, &tokens, NULL), TARSUS_OK);
    ck_assert_int_eq(functions_find(&tokens, list_function, &list, NULL), TARSUS_OK);
    tokens_free(&tokens);
    free(text);
    return list;
}

START_TEST(definitions_are_found_by_their_shape)
{
    Buffer list = list_functions(programs[_i].source, programs[_i].language);
    ck_assert_str_eq(buffer_text(&list), programs[_i].functions);
    buffer_free(&list);
}
END_TEST

/* Under the sanitizers, this finds any step past either end of the tokens. */
START_TEST(any_jumble_can_be_read)
{
    static const char *const pieces[] = {
        "(",        ")",         "{",          "}",           "()",         "{}",      "[",
        "]",        "<",         ">",          ">>",          ";",          ",",       ":",
        "::",       ".",         "=",          "=>",          "~",          "*",       "\"",
        "'",        "$\"",       "@",          "R\"",         "/*",         "\\",      "\n",
        "\n#if ",   "\n#else\n", "#",          "f",           " g ",        " M ",     "1",
        " class ",  " enum ",    " operator ", " namespace ", " template ", " catch ", " this ",
        " record ", "\n#if 0\n", "\n#elif !(", "\n#endif\n",  "&&"};
    Random random = {.seed = 1};
    size_t found = 0;
    for (int trial = 0; trial < 4000; trial++) {
        Buffer source = {0};
        for (int left = random_int(&random, 1, 24); left > 0; left--) {
            buffer_add(&source, "%s", pieces[random_int(&random, 0, COUNT_OF(pieces) - 1)]);
        }
        Buffer list = list_functions(buffer_text(&source), (Language)_i);
        found += list.length > 0;
        buffer_free(&list);
        buffer_free(&source);
    }
    ck_assert_uint_gt(found, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, definitions_are_found_by_their_shape, 0, COUNT_OF(programs));
    tcase_add_loop_test(tests, any_jumble_can_be_read, 0, LANGUAGE_UNKNOWN);
}
