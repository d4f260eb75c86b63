#include "cli/commands/check_scene.h"

#include "base/bench_timer.h"
#include "check/baseline_file.h"
#include "check/compare.h"
#include "cli/run_loop.h"

#include <stdlib.h>
#include <string.h>

static Status compare(SceneCheck *check, const Stage *stage, Baseline *baseline, double tolerance,
                      Summary *summary)
{
    Comparison comparison;
    TRY(baseline_read(check->baseline_path, baseline, &check->error));
    comparison_begin(&comparison, baseline, &stage->lattice, scene_sim(stage->scene)->rate,
                     tolerance);
    const WalkDef walk = {.watch = comparison_watch, .context = &comparison};
    TRY(walk_stage(stage, &walk, summary, &check->error));
    comparison_put(&check->findings, &comparison);
    return TARSUS_OK;
}

static Status record(SceneCheck *check, const Stage *stage, Baseline *baseline, Summary *summary)
{
    baseline_begin(baseline, &stage->lattice);
    const WalkDef walk = {.watch = baseline_watch, .context = baseline};
    TRY(walk_stage(stage, &walk, summary, &check->error));
    TRY(baseline_text(baseline, &check->recorded, &check->error));
    char *before = NULL;
    check->unchanged = baseline_read(check->baseline_path, baseline, NULL) == TARSUS_OK
        && baseline_text(baseline, &before, NULL) == TARSUS_OK
        && strcmp(before, check->recorded) == 0;
    free(before);
    return TARSUS_OK;
}

static Status run(SceneCheck *check, const Stage *stage, bool update, double tolerance)
{
    Baseline *baseline = calloc(1, sizeof *baseline);
    if (baseline == NULL) {
        return FAIL_MEMORY(&check->error);
    }
    Summary summary;
    const Status status = update ? record(check, stage, baseline, &summary)
                                 : compare(check, stage, baseline, tolerance, &summary);
    free(baseline);
    TRY(status);
    walk_put_unmet(&check->findings, stage->scene, &summary, "\n");
    return check->findings.failed ? FAIL_MEMORY(&check->error) : TARSUS_OK;
}

void check_scene(SceneCheck *check, const Arguments *arguments, double tolerance)
{
    const double start = bench_now(BENCH_WALL_TIME);
    Stage stage;
    check->status = stage_load(check->path, arguments, &stage, &check->error);
    if (check->status == TARSUS_OK) {
        check->status = run(check, &stage, arguments->values[OPTION_UPDATE] != NULL, tolerance);
    }
    check->scene = stage.scene;
    stage.scene = NULL;
    stage_free(&stage);
    check->seconds = bench_now(BENCH_WALL_TIME) - start;
}
