#include "cli/commands/check_scene.h"

#include "base/bench_timer.h"
#include "check/baseline_file.h"
#include "check/compare.h"
#include "cli/run_loop.h"

#include <stdlib.h>
#include <string.h>

static Status compare(SceneCheck *check, tarsus_sim *sim, Baseline *baseline, double tolerance,
                      Summary *summary)
{
    Comparison comparison;
    TRY(baseline_read(check->baseline_path, baseline, &check->error));
    comparison_begin(&comparison, baseline, sim->lattice, scene_sim(sim->scene)->rate, tolerance);
    const RunLoopDef loop = {.watch = comparison_add_step, .context = &comparison};
    TRY(run_to_end(sim, &loop, summary, &check->error));
    comparison_write_differences(&check->findings, &comparison);
    return TARSUS_OK;
}

static Status record(SceneCheck *check, tarsus_sim *sim, Baseline *baseline, Summary *summary)
{
    baseline_begin(baseline, sim->lattice);
    const RunLoopDef loop = {.watch = baseline_record_step, .context = baseline};
    TRY(run_to_end(sim, &loop, summary, &check->error));
    TRY(baseline_text(baseline, &check->recorded, &check->error));
    char *before = NULL;
    check->unchanged = baseline_read(check->baseline_path, baseline, NULL) == TARSUS_OK
        && baseline_text(baseline, &before, NULL) == TARSUS_OK
        && strcmp(before, check->recorded) == 0;
    free(before);
    return TARSUS_OK;
}

static Status run(SceneCheck *check, tarsus_sim *sim, bool update, double tolerance)
{
    Baseline *baseline = calloc(1, sizeof *baseline);
    if (baseline == NULL) {
        return FAIL_MEMORY(&check->error);
    }
    Summary summary;
    const Status status = update ? record(check, sim, baseline, &summary)
                                 : compare(check, sim, baseline, tolerance, &summary);
    free(baseline);
    TRY(status);
    put_unmet_expectations(&check->findings, sim->scene, &summary, "\n");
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
