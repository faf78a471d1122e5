/* Keeps other people's libraries out of the leak check at exit, so that it can stay on for our own code. */
#include <dlfcn.h>

#define EXPORTED __attribute__((visibility("default")))

/* Unloading a library would turn all that its globals hold into leaks, as with the graphics drivers, and
 * take the names out of a real leak's stack. */
EXPORTED int dlclose(void *handle)
{
    (void)handle;
    return 0;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): LeakSanitizer looks for these names. */
EXPORTED const char *__lsan_default_suppressions(void);
EXPORTED const char *__lsan_default_options(void);

/* SDL opens D-Bus with its video, and a block from there is never freed. */
const char *__lsan_default_suppressions(void)
{
    return "leak:libdbus-1.so";
}

const char *__lsan_default_options(void)
{
    return "print_suppressions=0";
}

/* NOLINTEND(bugprone-reserved-identifier) */
