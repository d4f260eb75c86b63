/* The source keeps to the layers of docs/architecture.md, and the Makefile to no order of parts. */
#include "support/shell.h"
#include "support/suite.h"

#include <stdio.h>

enum { MAX_LAYERS = 64, MAX_PATH = 256, MAX_C_FILES_IN_A_FOLDER = 22 };

typedef struct {
    char folders[MAX_LAYERS][MAX_PATH];
    int count;
} LayerTable;

static void read_layers(LayerTable *layers)
{
    const char *rows =
        expect_exit(0,
                    "sed -n '/^## Layers/,/^## [^L]/s/^| `\\([a-z_/]*\\)` |.*/\\1/p' "
                    "\"$ROOT/docs/architecture.md\"")
            .out;
    layers->count = 0;
    for (int used = 0; layers->count < MAX_LAYERS
         && sscanf(rows, "%255s%n", layers->folders[layers->count], &used) == 1;
         rows += used) {
        layers->count++;
    }
}

/* The row of the innermost folder that holds `path`, or −1. */
static int layer_of(const LayerTable *layers, const char *path)
{
    int found = -1;
    size_t longest = 0;
    for (int i = 0; i < layers->count; i++) {
        const size_t length = strlen(layers->folders[i]);
        if (length > longest && strncmp(path, layers->folders[i], length) == 0
            && path[length] == '/') {
            found = i;
            longest = length;
        }
    }
    return found;
}

/* Writes a line "FILE HEADER" to `includes` for each of the project's headers that src includes. */
static const char *list_includes(void)
{
    expect_exit(0,
                "(cd \"$ROOT/src\" && grep -r '^#include \".*\\.h\"' -- *) "
                "| sed 's/:#include \"\\([^\"]*\\)\".*/ \\1/' > includes");
    return file_read("includes", NULL);
}

START_TEST(a_folder_includes_only_the_layers_before_it)
{
    shell_begin();
    LayerTable layers;
    read_layers(&layers);
    char file[MAX_PATH];
    char header[MAX_PATH];
    int count = 0;
    int used = 0;
    for (const char *line = list_includes();
         sscanf(line, "%255s %255s%n", file, header, &used) == 2; line += used, count++) {
        const int from = layer_of(&layers, file);
        const int to = layer_of(&layers, header);
        if (from < 0 || to < 0 || to > from) {
            ck_abort_msg("%s includes %s, against the table in docs/architecture.md", file, header);
        }
    }
    ck_assert_int_gt(count, layers.count);
}
END_TEST

START_TEST(no_headers_include_each_other_in_a_circle)
{
    shell_begin();
    list_includes();
    expect_exit(0, "tsort includes");
}
END_TEST

START_TEST(no_folder_is_crowded)
{
    shell_begin();
    const Result crowded = expect_exit(
        0,
        formatted("cd \"$ROOT\" && find src tests bench -name '*.c' | sed 's,/[^/]*$,,' "
                  "| sort | uniq -c | awk '$1 > %d'",
                  MAX_C_FILES_IN_A_FOLDER));
    ck_assert_str_eq(crowded.out, "");
}
END_TEST

/* `make -n` prints what it would run, and so shows any flag or prerequisite that an order loses. */
START_TEST(the_make_fragments_work_in_either_order)
{
    static const char *const orders[] = {"sort", "sort -r"};
    shell_begin();
    for (int i = 0; i < 2; i++) {
        expect_exit(0,
                    formatted("MAKEFLAGS= ONLY= make -n -C \"$ROOT\" BUILD=\"$PWD/build\" ASSERT=1 "
                              "FRAGMENTS=\"$(cd \"$ROOT\" && ls scripts/make/*.mk | %s | xargs)\" "
                              "all test bench fuzz lint-all test-arm test-gltf install > commands "
                              "&& sort commands > sorted-%d",
                              orders[i], i));
    }
    expect_exit(0, "grep -q 'kernels_portable\\.o' sorted-0 && diff sorted-0 sorted-1");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_folder_includes_only_the_layers_before_it);
    tcase_add_test(tests, no_headers_include_each_other_in_a_circle);
    tcase_add_test(tests, no_folder_is_crowded);
    tcase_add_test(tests, the_make_fragments_work_in_either_order);
}
