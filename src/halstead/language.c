#include "halstead/language.h"

#include "base/scalar.h"

#include <string.h>
#include <strings.h>

#define COMMON_KEYWORDS                                                                            \
    " break case char const continue default do double else enum float for goto if int long"       \
    " return short static switch void volatile while "
#define C_KEYWORDS                                                                                 \
    COMMON_KEYWORDS "alignas alignof auto bool constexpr extern inline register signed sizeof"     \
                    " static_assert struct thread_local typedef union unsigned "
#define CLASS_KEYWORDS "catch class new private protected public this throw try "
#define COMMON_PUNCTUATORS " ++ -- << >> <= >= == != && || += -= *= /= %= &= |= ^= <<= >>= -> :: "
#define C_PUNCTUATORS COMMON_PUNCTUATORS "... ## <: :> <% %> %: %:%: "

static const struct {
    const char *name, *keywords, *literals, *punctuators;
} languages[] = {
    [LANGUAGE_C] = {"C",
                    C_KEYWORDS "restrict typeof typeof_unqual _Alignas _Alignof _Atomic _BitInt"
                               " _Bool _Complex _Decimal32 _Decimal64 _Decimal128 _Generic"
                               " _Imaginary _Noreturn _Static_assert _Thread_local ",
                    " true false nullptr ", C_PUNCTUATORS},
    [LANGUAGE_CPP] = {"C++",
                      C_KEYWORDS CLASS_KEYWORDS
                      "and and_eq asm bitand bitor char8_t char16_t char32_t co_await co_return"
                      " co_yield compl concept const_cast consteval constinit decltype delete"
                      " dynamic_cast explicit export friend mutable namespace noexcept not not_eq"
                      " operator or or_eq reinterpret_cast requires static_cast template typeid"
                      " typename using virtual wchar_t xor xor_eq ",
                      " true false nullptr ", C_PUNCTUATORS ".* ->* <=> "},
    [LANGUAGE_JAVA] = {"Java",
                       COMMON_KEYWORDS CLASS_KEYWORDS
                       "abstract assert boolean byte extends final finally implements import"
                       " instanceof interface native package strictfp super synchronized throws"
                       " transient ",
                       " true false null ", COMMON_PUNCTUATORS "... >>> >>>= "},
    [LANGUAGE_CSHARP] = {"C#",
                         COMMON_KEYWORDS CLASS_KEYWORDS
                         "abstract as base bool byte checked decimal delegate event explicit"
                         " extern finally fixed foreach implicit in interface internal is lock"
                         " namespace object operator out override params readonly ref sbyte sealed"
                         " sizeof stackalloc string struct typeof uint ulong unchecked unsafe"
                         " ushort using virtual ",
                         " true false null ", COMMON_PUNCTUATORS "=> ?? ?\?= ?. .. >>> >>>= "},
};

static const struct {
    const char *extension;
    Language language;
} extensions[] = {
    {".c", LANGUAGE_C},     {".h", LANGUAGE_C_OR_CPP}, {".cc", LANGUAGE_CPP},
    {".cpp", LANGUAGE_CPP}, {".cxx", LANGUAGE_CPP},    {".c++", LANGUAGE_CPP},
    {".hh", LANGUAGE_CPP},  {".hpp", LANGUAGE_CPP},    {".hxx", LANGUAGE_CPP},
    {".h++", LANGUAGE_CPP}, {".inl", LANGUAGE_CPP},    {".ipp", LANGUAGE_CPP},
    {".tcc", LANGUAGE_CPP}, {".tpp", LANGUAGE_CPP},    {".cppm", LANGUAGE_CPP},
    {".ixx", LANGUAGE_CPP}, {".java", LANGUAGE_JAVA},  {".cs", LANGUAGE_CSHARP},
};

Language language_of_path(const char *path)
{
    const char *dot = strrchr(path, '.');
    if (dot != NULL && strcmp(dot, ".C") == 0) {
        return LANGUAGE_C_OR_CPP; /* C++ on Unix, and C from DOS. */
    }
    for (size_t i = 0; dot != NULL && i < COUNT_OF(extensions); i++) {
        if (strcasecmp(dot, extensions[i].extension) == 0) {
            return extensions[i].language;
        }
    }
    return LANGUAGE_UNKNOWN;
}

const char *language_name(Language language)
{
    return languages[language].name;
}

bool is_listed(const char *list, const char *word, size_t length)
{
    if (length == 0 || *word == ' ') {
        return false;
    }
    for (const char *at = strchr(list, *word); at != NULL; at = strchr(at + 1, *word)) {
        if (at[-1] == ' ' && strncmp(at, word, length) == 0 && strcspn(at, " ") == length) {
            return true;
        }
    }
    return false;
}

bool language_has_keyword(Language language, const char *word, size_t length)
{
    return is_listed(languages[language].keywords, word, length);
}

bool language_has_literal(Language language, const char *word, size_t length)
{
    return is_listed(languages[language].literals, word, length);
}

size_t language_punctuator(Language language, const char *text)
{
    /* a<::b> holds no digraph, and c?.5:1 no member access. */
    if (strncmp(text, "<::", 3) == 0
        || (strncmp(text, "?.", 2) == 0 && text[2] >= '0' && text[2] <= '9')) {
        return 1;
    }
    size_t length = strnlen(text, MAX_PUNCTUATOR_LENGTH);
    while (length > 1 && !is_listed(languages[language].punctuators, text, length)) {
        length--;
    }
    return length;
}
