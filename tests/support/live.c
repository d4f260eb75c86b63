#include "support/live.h"

tarsus_error live_error;

tarsus_sim *live_start(const Scene *scene)
{
    tarsus_sim *sim = NULL;
    MUST(tarsus_sim_create(scene, 1, &sim, &live_error));
    return sim;
}

void live_steps(tarsus_sim *sim, int count)
{
    Status status = TARSUS_OK;
    for (int i = 0; i < count && status == TARSUS_OK; i++) {
        status = tarsus_sim_step(sim, &live_error);
    }
    MUST(status);
}

int64_t live_finish(tarsus_sim *sim)
{
    while (!tarsus_sim_finished(sim)) {
        live_steps(sim, 100);
    }
    return tarsus_sim_body(sim).step;
}

void assert_replays(const tarsus_sim *sim, const char *path)
{
    MUST(tarsus_sim_save(sim, path, &live_error));
    const Scene *saved = loaded(path, NULL);
    const char *text = resolved(saved);
    const Scene *const scenes[] = {saved, decoded(text, strlen(text))};
    for (size_t i = 0; i < COUNT_OF(scenes); i++) {
        tarsus_sim *replay = live_start(scenes[i]);
        ck_assert_int_eq(live_finish(replay), tarsus_sim_body(sim).step);
        ck_assert_uint_eq(tarsus_sim_hash(replay), tarsus_sim_hash(sim));
        tarsus_sim_free(replay);
    }
}
