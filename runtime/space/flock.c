/* Chooses a flock kernel at run time. The build says which ones it compiled. */
#include "space/flock.h"

#include "tiller/maths.h"

float tl_cosine_of_view(float fov)
{
    return fov >= 2 * (float)PI ? -1 : (float)tl_cos(fov / 2);
}

FlockKernel tl_flock_kernel(bool simd)
{
    FlockKernel plain = {"plain", tl_flock_sum_1, 1};
    if (!simd) return plain;
#if defined(TILLER_X86_KERNELS)
    if (__builtin_cpu_supports("avx512dq")) return (FlockKernel){"avx512", tl_flock_sum_16, 16};
    if (__builtin_cpu_supports("avx2")) return (FlockKernel){"avx2", tl_flock_sum_8, 8};
    return (FlockKernel){"sse2", tl_flock_sum_4, 4};
#elif defined(TILLER_NEON_KERNEL)
    return (FlockKernel){"neon", tl_flock_sum_4, 4};
#else
    return plain;
#endif
}
