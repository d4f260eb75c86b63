/* Runs simulations through the public API in a test. Anything that goes wrong fails the test. */
#ifndef SUPPORT_LIVE_H
#define SUPPORT_LIVE_H

#include "support/loading.h"

/* Holds the message of the latest call that was given it. */
extern tarsus_error live_error;

#define MUST(call) ck_assert_msg((call) == TARSUS_OK, "%s", live_error.message)

tarsus_sim *live_start(const Scene *scene);
void live_steps(tarsus_sim *sim, int count);

/* Steps until it is finished, and gives the number of its last step. */
int64_t live_finish(tarsus_sim *sim);

/* Saves the run as `path`, which must then replay to the same step and hash, also once resolved. */
void assert_replays(const tarsus_sim *sim, const char *path);

#endif
