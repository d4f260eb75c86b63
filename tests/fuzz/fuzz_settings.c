/* Fuzzes command-line settings: each line of the input is used as a --set and then as a --vary. */
#include "fuzz/harness.h"

#include "batch/sweep.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_SETTING_LINES = 8 };

/* Something of each kind that a dotted key can reach into. */
static const char scene[] =
    "{\"terrain\": {\"height\": {\"type\": \"add\", \"inputs\": [\"hills\", 2]},"
    "               \"nodes\": {\"hills\": {\"type\": \"fbm\"}}},"
    " \"obstacles\": [{\"type\": \"box\", \"center\": [4, 0, 4], \"size\": [1, 1, 1]}],"
    " \"path\": [[0, 5], [5, 5]],"
    " \"events\": [{\"time\": 1, \"set\": {\"spider.step_gap\": 1.2}}]}";

static void try_run(Sweep *sweep, int64_t turn)
{
    const int64_t run = sweep_run_at_turn(sweep, turn);
    REQUIRE(run >= 1 && run <= sweep->run_count, "");
    Error error = {""};
    StringList settings = {0};
    REQUIRE(sweep_settings(sweep, run, &sweep->arena, &settings, &error) == TARSUS_OK,
            error.message);
    fuzz_scene(scene, strlen(scene), settings.items, settings.count);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    /* The scene itself must load, or every setting would be refused for the scene's fault. */
    static Scene *base_scene;
    Error error = {""};
    REQUIRE(base_scene != NULL
                || scene_parse(scene, strlen(scene), NULL, 0, &base_scene, &error) == TARSUS_OK,
            error.message);

    char *text = fuzz_text(bytes, size);
    Sweep sweep = {.shard = {1, 1}};
    REQUIRE(string_list_add(&sweep.scenes, &sweep.arena, "scene.json", NULL) == TARSUS_OK, "");
    char *rest = NULL;
    for (const char *line = strtok_r(text, "\n", &rest);
         line != NULL && sweep.varied.count < MAX_SETTING_LINES;
         line = strtok_r(NULL, "\n", &rest)) {
        REQUIRE(string_list_add(&sweep.varied, &sweep.arena, line, NULL) == TARSUS_OK, "");
    }
    fuzz_scene(scene, strlen(scene), sweep.varied.items, sweep.varied.count);
    if (fuzz_accepted(sweep_expand(&sweep, &error), &error) && sweep.run_count > 1) {
        try_run(&sweep, sweep.run_count - 1);
    }
    sweep_free(&sweep);
    free(text);
    return 0;
}
