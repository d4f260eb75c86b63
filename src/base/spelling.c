#include "base/spelling.h"

#include <string.h>

enum {
    MAX_LETTERS = 40,     /* More than any key has. */
    LETTERS_PER_EDIT = 3, /* A suggestion may need one edit for this many of its letters. */
    /* The shortest word that counts as a match by being part of another. */
    MIN_SUBSTRING_LETTERS = 4
};

/* Not tolower, which depends on the locale. */
static char lower(char letter)
{
    return (char)(letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter);
}

bool same_word(const char *a, const char *b)
{
    for (;; a++, b++) {
        while (*a == '_') {
            a++;
        }
        while (*b == '_') {
            b++;
        }
        if (lower(*a) != lower(*b) || *a == '\0') {
            return *a == *b;
        }
    }
}

bool has_word(const char *key, const char *word)
{
    for (const char *at = key; *at != '\0'; at += *at == '_') {
        const char *letter = word;
        for (; *letter != '\0' && *at == lower(*letter); letter++) {
            at++;
        }
        if (*letter == '\0' && (*at == '_' || *at == '\0')) {
            return letter > word;
        }
        at += strcspn(at, "_");
    }
    return false;
}

static int normalise(const char *word, char letters[MAX_LETTERS + 1])
{
    int length = 0;
    for (; *word != '\0' && length < MAX_LETTERS; word++) {
        if (*word != '_') {
            letters[length++] = lower(*word);
        }
    }
    letters[length] = '\0';
    return length;
}

static int min_int(int a, int b)
{
    return a < b ? a : b;
}

/*
 * The Damerau-Levenshtein distance (optimal string alignment): the fewest insertions, deletions,
 * substitutions and swaps of neighbours that turn `a` into `b`.
 */
static int edit_distance(const char *a, int a_length, const char *b, int b_length)
{
    int edits[MAX_LETTERS + 1][MAX_LETTERS + 1] = {{0}};
    for (int i = 0; i <= a_length; i++) {
        for (int j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                edits[i][j] = i + j;
                continue;
            }
            edits[i][j] = min_int(min_int(edits[i - 1][j], edits[i][j - 1]) + 1,
                                  edits[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                edits[i][j] = min_int(edits[i][j], edits[i - 2][j - 2] + 1);
            }
        }
    }
    return edits[a_length][b_length];
}

void suggestion_consider(Suggestion *suggestion, const char *candidate)
{
    char typed[MAX_LETTERS + 1] = "";
    char meant[MAX_LETTERS + 1] = "";
    const int typed_length = normalise(suggestion->typed, typed);
    const int meant_length = normalise(candidate, meant);
    const int edits = edit_distance(typed, typed_length, meant, meant_length);
    const bool is_substring = min_int(typed_length, meant_length) >= MIN_SUBSTRING_LETTERS
        && (strstr(meant, typed) != NULL || strstr(typed, meant) != NULL);
    if ((edits * LETTERS_PER_EDIT <= meant_length || is_substring)
        && (suggestion->best == NULL || edits < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = edits;
    }
}
