// GL's entry points, for every function of the Khronos registry. One that
// engine/gl/commands.txt does not have says that it is not implemented.

#ifndef TEXACT_CLIENTS_GL_ENTRY_POINTS_H_
#define TEXACT_CLIENTS_GL_ENTRY_POINTS_H_

#include "engine/program/program_context.h"

namespace texact {

// The calling thread's. libglvnd calls an entry point only while there is one.
inline thread_local ProgramContext* current_context = nullptr;

// Null if the registry has no such name.
void* FindEntryPoint(const char* name);

}  // namespace texact

#endif  // TEXACT_CLIENTS_GL_ENTRY_POINTS_H_
