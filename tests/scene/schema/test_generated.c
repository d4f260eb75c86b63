/* Tests that the generated schema and manual are current, and that examples and presets load. */
#include "support/loading.h"

#include <glob.h>
#include <stdlib.h>

#define SCHEMA "configs/scene.schema.json"
#define MANUAL "docs/scenes.md"
#define REFERENCE_START "<!-- `make reference` writes from here -->\n\n"
#define REFERENCE_END "<!-- to here -->"

static void assert_current(const char *path, const char *text)
{
    if (getenv("TARSUS_UPDATE_REFERENCE") != NULL) {
        file_write(path, text);
    }
    ck_assert_msg(strcmp(file_read(path, NULL), text) == 0,
                  "%s is out of date; run `make reference`", path);
}

START_TEST(the_schema_is_current)
{
    char *text = NULL;
    ck_assert_int_eq(scene_schema(&text, NULL), TARSUS_OK);
    assert_current(SCHEMA, until_exit(text));
}
END_TEST

START_TEST(the_reference_is_current)
{
    char *text = NULL;
    ck_assert_int_eq(scene_reference(&text, NULL), TARSUS_OK);
    const char *manual = file_read(MANUAL, NULL);
    const char *start = strstr(manual, REFERENCE_START);
    const char *end = strstr(manual, REFERENCE_END);
    ck_assert(start != NULL && end != NULL);
    assert_current(MANUAL,
                   formatted("%.*s" REFERENCE_START "%s%s", (int)(start - manual), manual,
                             (const char *)until_exit(text), end));
}
END_TEST

START_TEST(every_example_is_a_template_that_stands_alone)
{
    glob_t found;
    ck_assert_int_eq(glob("scenes/*.json", 0, NULL, &found), 0);
    const int count = (int)found.gl_pathc;
    globfree(&found);
    ck_assert_str_eq(scene_template_name(0), "hills");
    ck_assert_ptr_null(scene_template_name(count));
    ck_assert_ptr_null(scene_template_text("no such scene"));
    for (int i = 0; i < count; i++) {
        const char *name = scene_template_name(i);
        ck_assert(name != NULL && (i == 0 || strcmp(name, "hills") != 0));
        const char *path = formatted("scenes/%s.json", name);
        ck_assert(strcmp(scene_template_text(name), file_read(path, NULL)) == 0);
        if (!example_is_readable(name)) {
            continue;
        }
        const Scene *scene = loaded(path, NULL);
        const char *mesh = scene_template_model(name).text;
        if (mesh != NULL) {
            ck_assert_pstr_eq(scene_input(scene, 1),
                              formatted("scenes/%s", scene_template_model(name).file_name));
            ck_assert(strcmp(mesh, file_read(scene_input(scene, 1), NULL)) == 0);
        }
        ck_assert_msg(scene_input(scene, 1 + (mesh != NULL)) == NULL,
                      "%s may need no file but a model of its own name", path);
    }
}
END_TEST

START_TEST(every_preset_loads)
{
    glob_t found;
    ck_assert_int_eq(glob("configs/*.json", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        if (strcmp(found.gl_pathv[i], SCHEMA) != 0) {
            const Scene *scene = parsed(formatted("{'extends': '%s'}", found.gl_pathv[i]), NULL);
            ck_assert_msg(strcmp(scene_name(scene), "scene") == 0, "%s must not pass on a name",
                          found.gl_pathv[i]);
        }
    }
    globfree(&found);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_schema_is_current);
    tcase_add_test(tests, the_reference_is_current);
    tcase_add_test(tests, every_example_is_a_template_that_stands_alone);
    tcase_add_test(tests, every_preset_loads);
}
