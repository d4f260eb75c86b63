#define _GNU_SOURCE /* sched_getaffinity */

#include "base/parallel.h"

#include "base/scalar.h"
#include "base/thread.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <unistd.h>

typedef struct {
    ParallelJob job;
    void *context;
    size_t count;
    atomic_size_t next;
} JobQueue;

typedef struct {
    JobQueue *queue;
    int index;
    pthread_t thread;
} WorkerThread;

/* A container or a cluster job may be given fewer cores than the machine has. */
static int available_cores(void)
{
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return CPU_COUNT(&allowed);
    }
#endif
    return (int)sysconf(_SC_NPROCESSORS_ONLN);
}

int parallel_threads(int requested)
{
    return clamp_int(requested > 0 ? requested : available_cores(), 1, MAX_THREADS);
}

static void *work(void *argument)
{
    const WorkerThread *worker = argument;
    JobQueue *queue = worker->queue;
    for (;;) {
        const size_t index = atomic_fetch_add(&queue->next, 1);
        if (index >= queue->count) {
            return NULL;
        }
        queue->job(queue->context, index, worker->index);
    }
}

void parallel_for(size_t count, int threads, ParallelJob job, void *context)
{
    JobQueue queue = {.job = job, .context = context, .count = count};
    WorkerThread workers[MAX_THREADS];
    const int wanted = parallel_threads(threads);

    workers[0] = (WorkerThread){.queue = &queue};
    int started = 1;
    for (; started < wanted && (size_t)started < count; started++) {
        workers[started] = (WorkerThread){.queue = &queue, .index = started};
        if (!thread_start(&workers[started].thread, work, &workers[started])) {
            break;
        }
    }
    work(&workers[0]);
    for (int i = 1; i < started; i++) {
        pthread_join(workers[i].thread, NULL);
    }
}
