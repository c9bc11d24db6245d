#include "base/parallel.h"

#include "base/array.h"

#include <pthread.h>
#include <stdatomic.h>
#include <unistd.h>

enum { MOST_THREADS = 256 };

typedef struct {
    atomic_size_t next;
    size_t count;
    Task *task;
    void *context;
} Queue;

static void *drain(void *argument)
{
    Queue *queue = argument;
    for (size_t i = queue->next++; i < queue->count; i = queue->next++)
        queue->task(queue->context, i);
    return NULL;
}

void parallel_for(size_t count, int threads, Task *task, void *context)
{
    if (threads == 0)
        threads = (int)sysconf(_SC_NPROCESSORS_ONLN);
    const size_t wanted = min_size(count, (size_t)clamp_int(threads, 1, MOST_THREADS));

    Queue queue = {.count = count, .task = task, .context = context};
    pthread_t workers[MOST_THREADS];
    size_t started = 0;
    while (started + 1 < wanted && pthread_create(&workers[started], NULL, drain, &queue) == 0)
        started++;
    drain(&queue);
    while (started > 0)
        pthread_join(workers[--started], NULL);
}
