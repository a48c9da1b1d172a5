// Calls a GL function whose signature is known only at run time. C99, so that
// the exported player shares it.
//
// A signature has a letter for each argument: i for any integer of up to 32
// bits, z for one as wide as a pointer, f, d, and p for a pointer. A letter
// before those gives the result: b for a GLboolean, e for a GLenum, and m for
// mapped memory.
//
// Three functions are texact's own, for client memory that outlasts a call:
//
//   texact_reserve(block, size)          makes the block, unless it is there
//   texact_copy(to, from, size)          writes to it
//   texact_point(table, index, pointer)  fills in a table of pointers

#ifndef TEXACT_CONFORMANCE_DRIVERS_TEXACT_INVOKE_H_
#define TEXACT_CONFORMANCE_DRIVERS_TEXACT_INVOKE_H_

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

// How GL's functions are called.
#ifndef TEXACT_APIENTRY
#ifdef _WIN32
#define TEXACT_APIENTRY __stdcall
#else
#define TEXACT_APIENTRY
#endif
#endif

// NOLINTBEGIN(modernize-*, google-readability-casting): this is C.

union texact_argument {
  int i;
  ptrdiff_t z;
  float f;
  double d;
  void* p;
};

// Block 0 is what glMapBuffer last returned, and block 1 has generated names.
struct texact_memory {
  char** blocks;
  size_t count;
};

// Null if the block is not there.
static inline void* texact_place(const struct texact_memory* memory,
                                 size_t block, size_t offset) {
  if (block >= memory->count || memory->blocks[block] == NULL) return NULL;
  return memory->blocks[block] + offset;
}

static inline int texact_name(const struct texact_memory* memory,
                              size_t offset) {
  const int* name = (const int*)texact_place(memory, 1, offset);
  return name == NULL ? 0 : *name;
}

// Only after the context has gone, since it may point to the blocks.
static inline void texact_release(struct texact_memory* memory) {
  for (size_t i = 1; i < memory->count; ++i) free(memory->blocks[i]);
  free((void*)memory->blocks);
  memory->blocks = NULL;
  memory->count = 0;
}

// Gives the block's entry in the table, or null for lack of memory.
static inline char** texact_entry(struct texact_memory* memory, size_t block) {
  if (block >= memory->count) {
    const size_t count = (2 * block) + 2;
    char** larger =
        (char**)realloc((void*)memory->blocks, count * sizeof *larger);
    if (larger == NULL) return NULL;
    while (memory->count < count) larger[memory->count++] = NULL;
    memory->blocks = larger;
  }
  return memory->blocks + block;
}

static inline int texact_is_own(const char* name) {
  return strncmp(name, "texact_", 7) == 0;
}

// Returns 0 for lack of memory.
static inline int texact_invoke_own(struct texact_memory* memory,
                                    const char* name,
                                    const union texact_argument* a) {
  if (strcmp(name, "texact_reserve") == 0) {
    char** entry = texact_entry(memory, (size_t)a[0].i);
    // Drivers may read a little more than they need.
    if (entry != NULL && *entry == NULL)
      *entry = (char*)calloc((size_t)a[1].z + 64, 1);
    return entry != NULL && *entry != NULL;
  }
  if (strcmp(name, "texact_point") == 0) {
    ((void**)a[0].p)[a[1].i] = a[2].p;
  } else if (a[0].p != NULL) {
    memcpy(a[0].p, a[1].p, (size_t)a[2].z);
  }
  return 1;
}

// Returns 0 for a signature that no function of texact's table has.
static inline int texact_invoke_gl(void* address, const char* signature,
                                   const union texact_argument* a,
                                   union texact_argument* result) {
  void (*function)(void);
  memcpy((void*)&function, (const void*)&address, sizeof function);
#include "texact_signatures.h"
  return 0;
}

// Calls the function of that name, which is at `address` unless it is texact's
// own. Sets `returned` to its result, or to 0. Returns 0 if it cannot call it.
static inline int texact_invoke(struct texact_memory* memory, const char* name,
                                void* address, const char* signature,
                                const union texact_argument* a, int* returned) {
  union texact_argument result;
  memset(&result, 0, sizeof result);
  *returned = 0;
  if (texact_is_own(name)) return texact_invoke_own(memory, name, a);
  if (!texact_invoke_gl(address, signature, a, &result)) return 0;
  if (*signature != 'm') {
    *returned = result.i;
    return 1;
  }
  char** mapped = texact_entry(memory, 0);
  if (mapped != NULL) *mapped = (char*)result.p;
  return mapped != NULL;
}

// NOLINTEND(modernize-*, google-readability-casting)

#endif  // TEXACT_CONFORMANCE_DRIVERS_TEXACT_INVOKE_H_
