/* What the program needs from the operating system that Lua's own library lacks. */
#ifndef TILLER_SYSTEM_MODULE_H
#define TILLER_SYSTEM_MODULE_H

#include <stdbool.h>

#include <lua.h>

int luaopen_tiller_system(lua_State *L);

/* Its functions that have files of their own. */
int tiller_sources(lua_State *L);
int tiller_spawn(lua_State *L);
int tiller_has_output(lua_State *L);
int tiller_stop(lua_State *L);
int tiller_memory_limit(lua_State *L);
int tiller_heap_size(lua_State *L);
int tiller_confine(lua_State *L);
int tiller_end_after(lua_State *L);
int tiller_open_draft(lua_State *L);
int tiller_memory_file(lua_State *L);
int tiller_reserve_output(lua_State *L);
int tiller_has_lost_output(lua_State *L);
int tiller_catch_interrupts(lua_State *L);
int tiller_interrupted(lua_State *L);
int tiller_time_limit(lua_State *L);
int tiller_now_running(lua_State *L);

void tiller_push_examples_folder(lua_State *L);

/* Call it once, first. From then on the program's end, by a signal or by exit, removes the noted drafts. */
void tiller_handle_signals(void);
/* False if there is no room for the name. */
bool tiller_note_draft(const char *path);
void tiller_forget_draft(const char *path);
/* A process that writes one of the drafts, and so must end before they go; 0 for none. */
void tiller_note_writer(int process_id);

#endif
