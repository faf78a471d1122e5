/* Chooses the crowd's kernels for a vector width. The build says which ones it compiled. */
#include "crowd/kernels.h"

CrowdKernel tl_crowd_kernel(int lanes)
{
    switch (lanes) {
#if defined(TILLER_X86_KERNELS)
    case 16: return (CrowdKernel){16, tl_sort_nearest_16, tl_weigh_encounters_16};
    case 8: return (CrowdKernel){8, tl_sort_nearest_8, tl_weigh_encounters_8};
#endif
#if defined(TILLER_X86_KERNELS) || defined(TILLER_NEON_KERNEL)
    case 4: return (CrowdKernel){4, tl_sort_nearest_4, tl_weigh_encounters_4};
#endif
    default: return (CrowdKernel){1, tl_sort_nearest_1, tl_weigh_encounters_1};
    }
}
