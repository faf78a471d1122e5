/* Lua files that lead to other programs. system.spawn has no shell in between, unlike io.popen, so no file
 * name can be taken for a command. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include <lauxlib.h>

#include "lua/binding.h"
#include "system/system_module.h"

extern char **environ;

typedef struct Process {
    luaL_Stream stream;
    pid_t id;
    bool is_writer;
} Process;

/* Gives what os.execute does. */
static int close_process(lua_State *L)
{
    Process *process = luaL_checkudata(L, 1, LUA_FILEHANDLE);
    if (process->stream.f) (void)fclose(process->stream.f);
    int status = -1;
    while (waitpid(process->id, &status, 0) < 0 && errno == EINTR) continue;
    if (process->is_writer) tiller_note_writer(0);
    errno = 0;
    return luaL_execresult(L, status);
}

/* The strings stay on the stack. */
static char **check_words(lua_State *L)
{
    luaL_checktype(L, 1, LUA_TTABLE);
    int count = (int)lua_rawlen(L, 1);
    if (count < 1) tiller_raise(L, "no program");
    luaL_checkstack(L, count + LUA_MINSTACK, NULL);
    char **words = lua_newuserdatauv(L, ((size_t)count + 1) * sizeof *words, 0);
    for (int i = 0; i < count; i++) {
        luaL_argcheck(L, lua_rawgeti(L, 1, i + 1) == LUA_TSTRING, 1, "each word must be a string");
        words[i] = (char *)lua_tostring(L, -1);
    }
    words[count] = NULL;
    return words;
}

/* Returns an errno. A program that we write to gets a process group of its own, so that Ctrl-C reaches only
 * ours, which then closes the pipe in good order. */
static int start(Process *process, char **words, int pipe_end, int standard_stream)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    int problem = posix_spawn_file_actions_init(&actions);
    if (problem) return problem;
    problem = posix_spawnattr_init(&attributes);
    if (!problem) {
        if (standard_stream == STDIN_FILENO)
            problem = posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
        if (!problem) problem = posix_spawn_file_actions_adddup2(&actions, pipe_end, standard_stream);
        if (!problem) problem = posix_spawnp(&process->id, words[0], &actions, &attributes, words, environ);
        posix_spawnattr_destroy(&attributes);
    }
    posix_spawn_file_actions_destroy(&actions);
    return problem;
}

/* system.spawn(words, "r" or "w"): a file, or nil and a message. */
int tiller_spawn(lua_State *L)
{
    static const char *const MODES[] = {"r", "w", NULL};
    int writes = luaL_checkoption(L, 2, NULL, MODES);
    char **words = check_words(L);
    Process *process = lua_newuserdatauv(L, sizeof *process, 0);
    *process = (Process){0};
    luaL_setmetatable(L, LUA_FILEHANDLE);

    int ends[2];
    if (pipe(ends) != 0) return luaL_fileresult(L, false, words[0]);
    for (int i = 0; i < 2; i++) fcntl(ends[i], F_SETFD, FD_CLOEXEC);
    /* If the program stops reading, a write should fail and not end ours. */
    if (writes) (void)signal(SIGPIPE, SIG_IGN);
    int problem = start(process, words, ends[!writes], writes ? STDIN_FILENO : STDOUT_FILENO);
    close(ends[!writes]);
    process->stream.f = problem ? NULL : fdopen(ends[writes], MODES[writes]);
    if (process->stream.f) {
        process->stream.closef = close_process;
        process->is_writer = writes;
        if (writes) tiller_note_writer(process->id);
        return 1;
    }
    close(ends[writes]);
    errno = problem ? problem : ENOMEM;
    return luaL_fileresult(L, false, words[0]);
}

static Process *check_process(lua_State *L)
{
    Process *process = luaL_checkudata(L, 1, LUA_FILEHANDLE);
    luaL_argcheck(L, process->stream.closef == close_process, 1, "not an open process");
    return process;
}

/* system.has_output(process): whether it has written or ended, so that a first read will not wait. */
int tiller_has_output(lua_State *L)
{
    struct pollfd pipe_end = {.fd = fileno(check_process(L)->stream.f), .events = POLLIN};
    lua_pushboolean(L, poll(&pipe_end, 1, 0) > 0);
    return 1;
}

/* system.stop(process): ends it at once. It still has to be closed. */
int tiller_stop(lua_State *L)
{
    kill(check_process(L)->id, SIGKILL);
    return 0;
}
