#include "cli/commands/batch_work.h"

#include "api/locate.h"
#include "base/bench_timer.h"
#include "base/parallel.h"
#include "batch/terrain_cache.h"
#include "cli/interrupt.h"
#include "cli/load_scene.h"
#include "cli/progress.h"
#include "cli/run_loop.h"

#include <stdatomic.h>

typedef struct {
    const BatchWorkDef *def;
    TerrainCache terrains;
    int threads, run_threads, lattice_threads;
    atomic_bool stopped;
    pthread_mutex_t lock; /* Guards the checkpoint and the members below. */
    Progress progress;
    int64_t ended; /* Runs, with those kept from before. */
    bool unwritable;
    Status status;
    Error *error;
} BatchWork;

static Status simulate_run(BatchWork *work, const Scene *scene, const Lattice *terrain,
                           RunResult *row)
{
    const BatchWorkDef *def = work->def;
    Error *error = &row->error;
    tarsus_sim *sim = NULL;
    TRY(sim_handle_create(scene, terrain, work->run_threads, &sim, error));
    Arena arena = {0};
    RunLoopDef loop = {.outputs = def->outputs, .threads = work->run_threads};
    if (def->outputs != 0) {
        const char *batch = def->arguments->values[OPTION_OUTPUT];
        loop.folder = sweep_run_folder(def->sweep, row->run, batch, &arena);
    }
    const Status status = def->outputs != 0 && loop.folder == NULL
        ? FAIL_MEMORY(error)
        : run_to_end(sim, &loop, &row->summary, error);
    arena_free(&arena);
    tarsus_sim_free(sim);
    return status;
}

static Status check_expectations(const Scene *scene, RunResult *row)
{
    Buffer unmet = {0};
    put_unmet_expectations(&unmet, scene, &row->summary, "; ");
    row->kind = unmet.length > 0 ? ROW_UNMET : ROW_DONE;
    error_set(&row->error, "%s", buffer_text(&unmet));
    const bool failed = unmet.failed;
    buffer_free(&unmet);
    return failed ? FAIL_MEMORY(&row->error) : TARSUS_OK;
}

static Status make_run(BatchWork *work, RunResult *row)
{
    Scene *scene = NULL;
    TRY(sweep_inputs_load(work->def->inputs, row->run, &scene, &row->error));
    print_scene_warnings(scene);
    const Lattice *lattice = NULL;
    Status status =
        terrain_cache_borrow(&work->terrains, scene, work->lattice_threads, &lattice, &row->error);
    if (locate_input_error(scene, status, &row->error) == TARSUS_OK) {
        status = simulate_run(work, scene, lattice, row);
    }
    if (status == TARSUS_OK) {
        status = check_expectations(scene, row);
    }
    terrain_cache_release(&work->terrains, lattice, scene);
    return status;
}

/* Called with the lock held. The first reason is the one that is shown. */
static void stop_unless_ok(BatchWork *work, Status status, const Error *error)
{
    if (status != TARSUS_OK && !work->stopped) {
        work->status = FAIL(work->error, status, "%s", error->message);
        work->stopped = true;
    }
}

static bool is_pending(BatchWork *work, int64_t run)
{
    if (work->stopped || !sweep_owns(work->def->sweep, run)) {
        return false;
    }
    Error error;
    bool held = false;
    pthread_mutex_lock(&work->lock);
    stop_unless_ok(work, interrupt_check(&error), &error);
    stop_unless_ok(work, checkpoint_holds(work->def->checkpoint, run, &held, &error), &error);
    pthread_mutex_unlock(&work->lock);
    return !held && !work->stopped;
}

static void run_task(void *context, size_t turn, int worker)
{
    (void)worker;
    BatchWork *work = context;
    const int64_t run = sweep_run_at_turn(work->def->sweep, (int64_t)turn);
    if (!is_pending(work, run)) {
        return;
    }
    RunResult row = {.run = run};
    const double start = bench_now(BENCH_WALL_TIME);
    Status status = make_run(work, &row);
    const double seconds = (bench_now(BENCH_WALL_TIME) - start) / work->threads;
    if (status != TARSUS_OK && status != TARSUS_ERROR_SYSTEM) {
        row.kind = status == TARSUS_ERROR_MEMORY ? ROW_FAILED : ROW_REFUSED;
        strip_set_prefix(&row.error);
        status = TARSUS_OK;
    }
    pthread_mutex_lock(&work->lock);
    if (status == TARSUS_OK && !work->unwritable) {
        status = checkpoint_add(work->def->checkpoint, &row, seconds, &row.error);
        work->unwritable = status != TARSUS_OK;
        work->ended++;
    }
    stop_unless_ok(work, status, &row.error);
    progress_show(&work->progress, (double)work->ended);
    pthread_mutex_unlock(&work->lock);
}

Status batch_work(const BatchWorkDef *def, int64_t *terrains_built, Error *error)
{
    const int threads = parallel_threads(def->arguments->threads);
    const int64_t share = sweep_shard_run_count(def->sweep);
    const int64_t pending = share - checkpoint_count(def->checkpoint);
    BatchWork work = {.def = def,
                      .terrains = TERRAIN_CACHE_INITIALIZER,
                      .threads = threads,
                      .ended = share - pending,
                      .run_threads = pending > 0 && pending < threads ? threads / (int)pending : 1,
                      .lock = PTHREAD_MUTEX_INITIALIZER,
                      .progress =
                          progress_begin("running", (double)share, "runs", def->arguments->quiet),
                      .error = error};
    /* The threads that wait for a lattice leave their cores free to build it. */
    const bool shared = sweep_runs_per_terrain(def->sweep) >= threads * def->sweep->shard.count;
    work.lattice_threads = shared ? threads : work.run_threads;
    parallel_for((size_t)def->sweep->run_count, threads, run_task, &work);
    Error fault;
    stop_unless_ok(&work, checkpoint_flush(def->checkpoint, &fault), &fault);
    progress_end(&work.progress);
    *terrains_built = work.terrains.builds;
    terrain_cache_free(&work.terrains);
    pthread_mutex_destroy(&work.lock);
    return work.status;
}
