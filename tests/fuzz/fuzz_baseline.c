/*
 * Fuzzes the baseline reader. The input's checksum is repaired where possible, and a baseline that
 * loads is compared with a short run.
 */
#include "fuzz/harness.h"

#include "base/text.h"
#include "check/baseline_file.h"
#include "check/compare.h"
#include "formats/json/checksummed_json.h"

#include <stdlib.h>
#include <string.h>

static const char short_run[] =
    "{\"simulation\": {\"duration\": 0.1}, \"terrain\": {\"resolution\": 9}}";

static void compare(const Baseline *baseline, double tolerance)
{
    static Scene *scene;
    static Lattice lattice;
    Error error = {""};
    if (scene == NULL) {
        REQUIRE(scene_parse(short_run, strlen(short_run), NULL, 0, &scene, &error) == TARSUS_OK
                    && lattice_build(&scene_sim(scene)->terrain, 1, &lattice, &error) == TARSUS_OK,
                error.message);
    }
    Sim *sim = NULL;
    REQUIRE(sim_create(scene_sim(scene), &lattice, 1, &sim, &error) == TARSUS_OK, error.message);
    Comparison comparison;
    comparison_begin(&comparison, baseline, &lattice, scene_sim(scene)->rate, tolerance);
    comparison_add_step(&comparison, sim);
    while (!sim_finished(sim)) {
        REQUIRE(sim_step(sim, &error) == TARSUS_OK, error.message);
        comparison_add_step(&comparison, sim);
    }
    Buffer differences = {0};
    comparison_write_differences(&differences, &comparison);
    buffer_free(&differences);
    sim_destroy(sim);
}

/* The caller frees it. It is empty unless the text has a checksum, and is JSON up to there. */
static Buffer with_valid_checksum(const uint8_t *bytes, size_t size)
{
    char *text = fuzz_text(bytes, size);
    const char *checksum_at = strstr(text, ",\n  \"checksum\"");
    Buffer out = {0};
    if (checksum_at != NULL && text_is_utf8(text, size)) {
        buffer_bytes(&out, text, (size_t)(checksum_at - text));
        Error error = {""};
        if (!fuzz_accepted(checksummed_json_close(&out, " ", "}", &error), &error)) {
            out.length = 0;
        }
    }
    free(text);
    return out;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    Buffer repaired = with_valid_checksum(bytes, size);
    const char *path = repaired.length > 0 ? fuzz_file("walk.json", repaired.text, repaired.length)
                                           : fuzz_file("walk.json", bytes, size);
    buffer_free(&repaired);
    Baseline baseline = {0};
    Error error = {""};
    if (fuzz_accepted(baseline_read(path, &baseline, &error), &error)) {
        compare(&baseline, size % 2 == 0 ? 0 : BASELINE_ROUNDING);
    }
    arena_free(&baseline.arena);
    return 0;
}
