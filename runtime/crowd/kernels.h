/* The two loops that take most of a crowd's time. The build compiles each once for each value of LANES.
 *
 * No lane's result depends on another's, so every width gives the same bits. */
#ifndef TILLER_CROWD_KERNELS_H
#define TILLER_CROWD_KERNELS_H

#include <stdint.h>

struct Mingling;
struct Manners;
struct Lookout;
struct Verdicts;

/* The most bodies that the first can choose among. */
enum { MOST_SORTED = 1024 };

/* nearest_kernel.c. For up to `lanes` agents, lists the AVOIDED_NEIGHBOURS nearest of those that the lookout
 * gives. If more than those are touching, it counts just one more. */
typedef void SortNearest(struct Mingling *minglings, uint32_t count, const struct Lookout *lookout);

/* encounter_kernel.c. Fills in the encounters of several agents, which point into `verdicts`. */
typedef void WeighEncounters(struct Manners *manners, uint32_t count, struct Verdicts *verdicts);

SortNearest tl_sort_nearest_1, tl_sort_nearest_4, tl_sort_nearest_8, tl_sort_nearest_16;
WeighEncounters tl_weigh_encounters_1, tl_weigh_encounters_4, tl_weigh_encounters_8, tl_weigh_encounters_16;

typedef struct CrowdKernel {
    uint32_t lanes;
    SortNearest *sort_nearest;
    WeighEncounters *weigh_encounters;
} CrowdKernel;

CrowdKernel tl_crowd_kernel(int lanes);

#endif
