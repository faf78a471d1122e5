/* Preloaded beside a sanitizer's runtime, so that the tools which a spec starts do not inherit either. */
#include <stdlib.h>

__attribute__((constructor)) static void forget_preload(void)
{
    unsetenv("LD_PRELOAD");
}
