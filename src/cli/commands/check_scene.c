#include "cli/commands/check_scene.h"

#include "base/bench_timer.h"
#include "check/baseline_file.h"
#include "check/compare.h"
#include "check/key_record.h"
#include "cli/run_loop.h"

#include <stdlib.h>
#include <string.h>

static Status compare(SceneCheck *check, tarsus_sim *sim, Baseline *stored, const StringList *keys,
                      double tolerance)
{
    Comparison comparison;
    Summary summary;
    TRY(baseline_read(check->baseline_path, stored, &check->error));
    comparison_begin(&comparison, stored, sim->lattice, scene_sim(sim->scene)->rate, tolerance);
    const RunLoopDef loop = {.watch = comparison_add_step, .context = &comparison};
    TRY(run_to_end(sim, &loop, &summary, &check->error));
    comparison_write_differences(&check->findings, &comparison);
    const bool has_changed = check->findings.length > 0;
    put_unmet_expectations(&check->findings, sim->scene, &summary, "\n");
    if (has_changed) {
        key_record_write_differences(&check->findings, &stored->scene_keys, keys);
    }
    return TARSUS_OK;
}

/* Whether every value in `stored` is in `now`. It drops from `now` what `stored` is too old to
 * have. */
static bool is_unchanged(const Baseline *stored, Baseline *now)
{
    now->summary.unrecorded = stored->summary.unrecorded;
    if (stored->scene_keys.count == 0) {
        now->scene_keys.count = 0;
    }
    char *before = NULL;
    char *after = NULL;
    const bool is_same = baseline_text(stored, &before, NULL) == TARSUS_OK
        && baseline_text(now, &after, NULL) == TARSUS_OK && strcmp(before, after) == 0;
    free(before);
    free(after);
    return is_same;
}

static Status record(SceneCheck *check, tarsus_sim *sim, Baseline *stored, Baseline *now)
{
    Summary summary;
    baseline_begin(now, sim->lattice);
    const RunLoopDef loop = {.watch = baseline_record_step, .context = now};
    TRY(run_to_end(sim, &loop, &summary, &check->error));
    TRY(baseline_text(now, &check->recorded, &check->error));
    check->unchanged =
        baseline_read(check->baseline_path, stored, NULL) == TARSUS_OK && is_unchanged(stored, now);
    put_unmet_expectations(&check->findings, sim->scene, &summary, "\n");
    return TARSUS_OK;
}

static Status run(SceneCheck *check, tarsus_sim *sim, bool update, double tolerance)
{
    struct {
        Baseline stored, now;
    } *both = calloc(1, sizeof *both);
    if (both == NULL) {
        return FAIL_MEMORY(&check->error);
    }
    Baseline *now = &both->now;
    Status status =
        key_record_take(sim->scene, check->path, &now->arena, &now->scene_keys, &check->error);
    if (status == TARSUS_OK) {
        status = update ? record(check, sim, &both->stored, now)
                        : compare(check, sim, &both->stored, &now->scene_keys, tolerance);
    }
    arena_free(&both->stored.arena);
    arena_free(&now->arena);
    free(both);
    TRY(status);
    return check->findings.failed ? FAIL_MEMORY(&check->error) : TARSUS_OK;
}

void check_scene(SceneCheck *check, const Arguments *arguments, double tolerance)
{
    const double start = bench_now(BENCH_WALL_TIME);
    tarsus_sim *sim = NULL;
    check->status = load_simulation(check->path, arguments, &check->scene, &sim, &check->error);
    if (check->status == TARSUS_OK) {
        check->status = run(check, sim, arguments->values[OPTION_UPDATE] != NULL, tolerance);
    }
    tarsus_sim_free(sim);
    check->seconds = bench_now(BENCH_WALL_TIME) - start;
}
