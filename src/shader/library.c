#include "shader/library.h"

#include "base/text.h"
#include "shader/source_text.h"

#include <string.h>

static const struct {
    const char *name;
    const unsigned char *text;
    size_t length;
} files[] = {
#include "shader_library.inc"
};

static const char *file_text(const char *name)
{
    size_t i = 0;
    while (strcmp(files[i].name, name) != 0) {
        i++;
    }
    return (const char *)files[i].text;
}

static void add_line(Buffer *out, const char *line, size_t length, int dims)
{
    for (size_t i = 0; i < length; i++) {
        const bool is_dims = line[i] == 'N' && word_length(&line[i]) == 1;
        buffer_bytes(out, !is_dims ? &line[i] : dims == 3 ? "3" : "2", 1);
    }
}

static void expand(Buffer *out, const char *line, int dims, bool is_tileable)
{
    unsigned skipped = 0; /* A bit for each open #if, with the innermost lowest. */
    for (size_t length = 0; *line != '\0'; line += length) {
        length = strcspn(line, "\n") + 1;
        if (starts_with(line, "#if")) {
            const bool holds = starts_with(line, "#if 3D") ? dims == 3 : is_tileable;
            skipped = skipped << 1 | (holds ? 0U : 1U);
        } else if (starts_with(line, "#else")) {
            skipped ^= 1U;
        } else if (starts_with(line, "#endif")) {
            skipped >>= 1;
        } else if (skipped == 0) {
            add_line(out, line, length, dims);
        }
    }
    buffer_add(out, "\n");
}

/* The next of our names outside a comment, or NULL. */
static const char *next_name(const char *code)
{
    for (; *code != '\0'; code += token_length(code)) {
        if (starts_with(code, "tarsus_")) {
            return code;
        }
    }
    return NULL;
}

static bool uses(const char *code, const char *name)
{
    const size_t length = word_length(name);
    for (code = next_name(code); code != NULL; code = next_name(code + word_length(code))) {
        if (word_length(code) == length && memcmp(code, name, length) == 0) {
            return true;
        }
    }
    return false;
}

/* Goes from the last paragraph to the first, and gathers at the end those that are used. */
static const char *drop_unused(char *text, size_t length, const char *code)
{
    char *kept = text + length;
    for (size_t end = length, start = 0; end > 0; end = start) {
        start = end - 2;
        while (start > 0 && !(start >= 2 && starts_with(&text[start - 2], "\n\n"))) {
            start--;
        }
        const char *name = next_name(&text[start]);
        if (uses(code, name) || uses(kept, name)) {
            kept -= end - start;
            memmove(kept, &text[start], end - start);
        }
    }
    return kept;
}

void library_add_needed(Buffer *out, const char *code, bool is_tileable)
{
    Buffer all = {0};
    expand(&all, file_text("common"), 2, is_tileable);
    for (int dims = 2; dims <= 3; dims++) {
        expand(&all, file_text("noise"), dims, is_tileable);
        expand(&all, file_text("slopes"), dims, is_tileable);
    }
    expand(&all, file_text("maps"), 2, is_tileable);
    if (all.failed) {
        out->failed = true;
    } else {
        buffer_add(out, "%s", drop_unused(all.text, all.length, code));
    }
    buffer_free(&all);
}
