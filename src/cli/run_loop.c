#include "cli/run_loop.h"

#include "api/locate.h"
#include "cli/interrupt.h"
#include "export/run/recorder.h"

static Status take_steps(tarsus_sim *sim, const RunLoopDef *def, Recorder *recorder, Error *error)
{
    for (;;) {
        if (recorder != NULL) {
            TRY(recorder_step(recorder, sim->inner, error));
        }
        if (def->watch != NULL) {
            def->watch(def->context, sim->inner);
        }
        if (tarsus_sim_finished(sim)) {
            return TARSUS_OK;
        }
        TRY(interrupt_check(error));
        TRY(tarsus_sim_step(sim, error));
    }
}

static Status run_and_record(tarsus_sim *sim, const RunLoopDef *def, Recorder *recorder,
                             Summary *summary, Error *error)
{
    TRY(take_steps(sim, def, recorder, error));
    *summary = sim_summary(sim->inner);
    if (recorder == NULL) {
        return TARSUS_OK;
    }
    TRY(locate_input_error(sim->scene, recorder_finish(recorder, summary, error), error));
    TRY(interrupt_check(error));
    return recorder_commit(recorder, error);
}

Status run_to_end(tarsus_sim *sim, const RunLoopDef *def, Summary *summary, Error *error)
{
    Recorder *recorder = NULL;
    if (def->folder != NULL) {
        const RecorderDef files = {.scene = sim->scene,
                                   .lattice = sim->lattice,
                                   .folder = def->folder,
                                   .outputs = def->outputs,
                                   .other_input = def->other_input,
                                   .threads = def->threads};
        TRY(recorder_create(&files, &recorder, error));
    }
    const Status status = run_and_record(sim, def, recorder, summary, error);
    recorder_destroy(recorder);
    return status;
}

void put_unmet_expectations(Buffer *out, const Scene *scene, const Summary *summary,
                            const char *between)
{
    ExpectResult results[SUMMARY_METRIC_COUNT];
    const int count = scene_check_expect(scene, summary, results);
    for (int i = 0; i < count; i++) {
        if (!results[i].met) {
            char actual[DECIMAL_SHORT_MAX];
            buffer_add(out, "%sexpect.%s: wanted %s, got %s", out->length > 0 ? between : "",
                       results[i].metric->name, results[i].wanted,
                       metric_text(actual, results[i].metric, summary));
        }
    }
}
