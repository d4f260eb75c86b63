#include "halstead/literal.h"

#include <string.h>

/* The limits keep the work linear. */
enum { MAX_RAW_DELIMITER = 16, MAX_CSHARP_PREFIX = 16, MAX_INTERPOLATION_DEPTH = 32 };

enum { BLOCK_QUOTES = 3 };

static const char *past(const char *text, const char *closer)
{
    const char *found = strstr(text, closer);
    return found != NULL ? found + strlen(closer) : text + strlen(text);
}

const char *comment_end(const char *text)
{
    if (text[0] == '/' && text[1] == '/') {
        return text + strcspn(text, "\n");
    }
    return text[0] == '/' && text[1] == '*' ? past(text + 2, "*/") : text;
}

const char *number_end(Language language, const char *text)
{
    if (!is_digit(text[*text == '.'])) {
        return text;
    }
    const bool is_hex = text[0] == '0' && (text[1] == 'x' || text[1] == 'X');
    for (const char *at = text + 1;; at++) {
        const bool is_sign = (*at == '+' || *at == '-') && strchr(is_hex ? "pP" : "eE", at[-1]);
        const bool is_separator = *at == '\'' && is_c_or_cpp(language) && is_name_character(at[1]);
        /* 1..2 is a range, and in C# 1.ToString() is a call. */
        const bool is_point =
            *at == '.' && (language == LANGUAGE_CSHARP ? is_digit(at[1]) : at[1] != '.');
        if (!is_name_character(*at) && !is_sign && !is_separator && !is_point) {
            return at;
        }
    }
}

static const char *plain_end(const char *quote)
{
    const char *at = quote + 1;
    while (*at != *quote && *at != '\n' && *at != '\0') {
        at += at[0] == '\\' && at[1] != '\0' ? 2 : 1;
    }
    return at + (*at == *quote);
}

static const char *cpp_raw_end(const char *quote)
{
    size_t length = 0;
    while (length < MAX_RAW_DELIMITER && strchr("()\\ \n", quote[1 + length]) == NULL) {
        length++;
    }
    if (quote[1 + length] != '(') {
        return plain_end(quote);
    }
    char closer[MAX_RAW_DELIMITER + sizeof ")\""] = ")";
    memcpy(closer + 1, quote + 1, length);
    closer[1 + length] = '"';
    return past(quote + 1 + length, closer);
}

static const char *c_quoted_end(Language language, const char *text)
{
    const size_t prefix = strspn(text, "uUL8R");
    const char *quote = text + prefix;
    const char *end = text;
    if (*quote == '"' && is_listed(" R uR UR LR u8R ", text, prefix)) {
        end = cpp_raw_end(quote);
    } else if ((*quote == '"' || *quote == '\'')
               && (prefix == 0 || is_listed(" u U L u8 ", text, prefix))) {
        end = plain_end(quote);
    }
    if (end == text || language != LANGUAGE_CPP) {
        return end;
    }
    /* A suffix is the user's or the library's. Any other name there is a macro, such as PRId64. */
    size_t suffix = 0;
    while (is_name_character(end[suffix])) {
        suffix++;
    }
    return *end == '_' || is_listed(" s sv ", end, suffix) ? end + suffix : end;
}

static const char *java_quoted_end(const char *text)
{
    if (strncmp(text, "\"\"\"", BLOCK_QUOTES) != 0) {
        return *text == '"' || *text == '\'' ? plain_end(text) : text;
    }
    const char *at = text + BLOCK_QUOTES;
    while (*at != '\0' && strncmp(at, "\"\"\"", BLOCK_QUOTES) != 0) {
        at += at[0] == '\\' && at[1] != '\0' ? 2 : 1;
    }
    return *at != '\0' ? at + BLOCK_QUOTES : at;
}

static const char *csharp_quoted_end(const char *text, int depth);

/* From inside the braces of an interpolated string to just after them. */
static const char *hole_end(const char *at, int depth)
{
    for (int open = 1; *at != '\0' && open > 0;) {
        const char *next = comment_end(at);
        if (next == at && depth < MAX_INTERPOLATION_DEPTH) {
            next = csharp_quoted_end(at, depth + 1);
        }
        if (next == at && *at == ':' && open == 1) {
            next = at + strcspn(at, "}\"\n"); /* A format is text, not code. */
        }
        if (next == at) {
            open += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
            next++;
        }
        at = next;
    }
    return at;
}

/* It ends with as many quotes as it began with. */
static const char *csharp_raw_end(const char *quote)
{
    const size_t quotes = strspn(quote, "\"");
    const char *at = quote + quotes;
    for (size_t run = 0; *at != '\0' && run < quotes; at += run) {
        at += strcspn(at, "\"");
        run = strspn(at, "\"");
    }
    return at;
}

static const char *csharp_quoted_end(const char *text, int depth)
{
    if (*text == '\'') {
        return plain_end(text);
    }
    size_t prefix = 0;
    while (prefix < MAX_CSHARP_PREFIX && (text[prefix] == '$' || text[prefix] == '@')) {
        prefix++;
    }
    const char *at = text + prefix;
    if (*at != '"') {
        return text;
    }
    const bool is_verbatim = memchr(text, '@', prefix) != NULL;
    const bool has_holes = memchr(text, '$', prefix) != NULL;
    if (!is_verbatim && strspn(at, "\"") >= BLOCK_QUOTES) {
        return csharp_raw_end(at);
    }
    for (at++; *at != '\0' && (is_verbatim || *at != '\n');) {
        const bool is_escape =
            is_verbatim ? at[0] == '"' && at[1] == '"' : at[0] == '\\' && at[1] != '\0';
        if (is_escape || (at[0] == '{' && at[1] == '{')) {
            at += 2;
        } else if (*at == '"') {
            return at + 1;
        } else {
            at = has_holes && *at == '{' ? hole_end(at + 1, depth) : at + 1;
        }
    }
    return at;
}

const char *quoted_end(Language language, const char *text)
{
    if (language == LANGUAGE_CSHARP) {
        const char *end = csharp_quoted_end(text, 0);
        return end != text && strncmp(end, "u8", 2) == 0 ? end + 2 : end;
    }
    return language == LANGUAGE_JAVA ? java_quoted_end(text) : c_quoted_end(language, text);
}
