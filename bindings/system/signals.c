/* What signals do to the program: the first Ctrl-C may ask it to stop, and whatever ends it at once takes its
 * unfinished files away first. */
#include <limits.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "system/system_module.h"

enum { MOST_DRAFTS = 16 };

/* A handler reads a name only while its flag is set. */
static char drafts[MOST_DRAFTS][PATH_MAX];
static volatile sig_atomic_t is_draft[MOST_DRAFTS];
static volatile sig_atomic_t writer, may_interrupt, was_interrupted;

static void remove_drafts(void)
{
    if (writer) kill(writer, SIGKILL);
    for (int i = 0; i < MOST_DRAFTS; i++)
        if (is_draft[i]) unlink(drafts[i]);
}

static void on_signal(int number)
{
    if ((number == SIGINT || number == SIGTERM) && may_interrupt && !was_interrupted) {
        was_interrupted = 1;
        return;
    }
    remove_drafts();
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

/* A read or a write on a pipe carries on, or a video would get half a frame. */
static void handle(int number)
{
    sigaction(number, &(struct sigaction){.sa_handler = on_signal, .sa_flags = SA_RESTART}, NULL);
}

void tiller_handle_signals(void)
{
    static const int ENDINGS[] = {SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM, SIGXCPU};
    for (size_t i = 0; i < sizeof ENDINGS / sizeof *ENDINGS; i++) {
        struct sigaction before; /* nohup, for one, has asked for a signal to be ignored */
        if (sigaction(ENDINGS[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN) handle(ENDINGS[i]);
    }
    (void)signal(SIGXFSZ, SIG_IGN); /* a write past the limit on a file's size then fails as on a full disk */
    (void)atexit(remove_drafts);
}

bool tiller_note_draft(const char *path)
{
    size_t size = strlen(path) + 1;
    for (int i = 0; i < MOST_DRAFTS && size <= PATH_MAX; i++) {
        if (is_draft[i]) continue;
        memcpy(drafts[i], path, size);
        is_draft[i] = 1;
        return true;
    }
    return false;
}

void tiller_forget_draft(const char *path)
{
    for (int i = 0; i < MOST_DRAFTS; i++)
        if (is_draft[i] && strcmp(drafts[i], path) == 0) is_draft[i] = 0;
}

void tiller_note_writer(int process_id)
{
    writer = process_id;
}

/* system.catch_interrupts(): from now on, the first SIGINT or SIGTERM only makes system.interrupted true. */
int tiller_catch_interrupts(lua_State *L)
{
    (void)L;
    may_interrupt = 1;
    handle(SIGINT);
    handle(SIGTERM);
    return 0;
}

int tiller_interrupted(lua_State *L)
{
    lua_pushboolean(L, was_interrupted);
    return 1;
}
