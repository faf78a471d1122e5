/* Shares a loop between the caller and some worker threads. */
#ifndef TILLER_BASE_JOBS_H
#define TILLER_BASE_JOBS_H

#include <pthread.h>

#include "tiller/base.h"

enum { MAX_THREADS = 64 };

/* Does items [begin, end). Its result must not depend on how the items are split, or on `thread`, which
 * counts from 0 and is there to index scratch space. */
typedef void Job(void *context, uint32_t begin, uint32_t end, int thread);

/* Items [begin, end). */
typedef struct Share {
    uint32_t begin, end;
} Share;

typedef struct Jobs {
    int wanted;  /* threads, the caller's included */
    int started; /* workers; they start when the first long loop comes */
    bool ready;  /* the lock and the conditions exist */
    pthread_t workers[MAX_THREADS];
    pthread_mutex_t lock; /* guards all below */
    pthread_cond_t work_posted, work_done;
    Job *job;
    void *context;
    Share left[MAX_THREADS]; /* of each thread's stretch of the loop */
    int stretches;           /* `wanted`, which a worker that has just started may not read */
    int busy, numbered;
    bool closing;
} Jobs;

/* 0 threads is one for each processor, up to 8. */
void tl_jobs_open(Jobs *jobs, int threads);
void tl_jobs_close(Jobs *jobs);

/* Returns when all items are done. If threads cannot be had, the caller does them all. */
void tl_jobs_run(Jobs *jobs, Job *job, void *context, uint32_t count);

#endif
