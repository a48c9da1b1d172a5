// Calls a GL function whose signature is known only at run time. C99, so that
// the exported player shares it.
//
// A signature has a letter for each argument: i for any integer of up to 32
// bits, z for one as wide as a pointer, f, d, and p for a pointer. A leading b
// marks a function that returns a GLboolean.

#ifndef TEXACT_CONFORMANCE_DRIVERS_TEXACT_INVOKE_H_
#define TEXACT_CONFORMANCE_DRIVERS_TEXACT_INVOKE_H_

#include <stddef.h>
#include <string.h>

// NOLINTBEGIN(modernize-*, google-readability-casting): this is C.

union texact_argument {
  int i;
  ptrdiff_t z;
  float f;
  double d;
  void* p;
};

// Returns what the function does, 0 if that is nothing, or -1 for a signature
// that is not listed here.
static inline int texact_invoke(void* address, const char* signature,
                                const union texact_argument* a) {
  void (*function)(void);
  memcpy((void*)&function, (const void*)&address, sizeof function);
// NOLINTBEGIN(bugprone-macro-parentheses)
#define TEXACT_CASE(letters, types, values) \
  if (strcmp(signature, letters) == 0) return ((void(*) types)function)values, 0
// NOLINTEND(bugprone-macro-parentheses)
#define TEXACT_I3 int, int, int
#define TEXACT_A3 a[0].i, a[1].i, a[2].i
#define TEXACT_I6 TEXACT_I3, TEXACT_I3
#define TEXACT_A6 TEXACT_A3, a[3].i, a[4].i, a[5].i
#define TEXACT_I9 TEXACT_I6, TEXACT_I3
#define TEXACT_A9 TEXACT_A6, a[6].i, a[7].i, a[8].i
  TEXACT_CASE("", (void), ());
  TEXACT_CASE("i", (int), (a[0].i));
  TEXACT_CASE("p", (void*), (a[0].p));
  TEXACT_CASE("ii", (int, int), (a[0].i, a[1].i));
  TEXACT_CASE("ip", (int, void*), (a[0].i, a[1].p));
  TEXACT_CASE("if", (int, float), (a[0].i, a[1].f));
  TEXACT_CASE("iii", (TEXACT_I3), (TEXACT_A3));
  TEXACT_CASE("iif", (int, int, float), (a[0].i, a[1].i, a[2].f));
  TEXACT_CASE("iip", (int, int, void*), (a[0].i, a[1].i, a[2].p));
  TEXACT_CASE("ipp", (int, void*, void*), (a[0].i, a[1].p, a[2].p));
  TEXACT_CASE("iiip", (TEXACT_I3, void*), (TEXACT_A3, a[3].p));
  TEXACT_CASE("iiii", (TEXACT_I3, int), (TEXACT_A3, a[3].i));
  TEXACT_CASE("izpi", (int, ptrdiff_t, void*, int),
              (a[0].i, a[1].z, a[2].p, a[3].i));
  TEXACT_CASE("iiiip", (TEXACT_I3, int, void*), (TEXACT_A3, a[3].i, a[4].p));
  TEXACT_CASE("iiiiii", (TEXACT_I6), (TEXACT_A6));
  TEXACT_CASE("iiiiiii", (TEXACT_I6, int), (TEXACT_A6, a[6].i));
  TEXACT_CASE("iiiiiip", (TEXACT_I6, void*), (TEXACT_A6, a[6].p));
  TEXACT_CASE("iiiiiiii", (TEXACT_I6, int, int), (TEXACT_A6, a[6].i, a[7].i));
  TEXACT_CASE("iiiiiiip", (TEXACT_I6, int, void*), (TEXACT_A6, a[6].i, a[7].p));
  TEXACT_CASE("iiiiiiiii", (TEXACT_I9), (TEXACT_A9));
  TEXACT_CASE("iiiiiiiip", (TEXACT_I6, int, int, void*),
              (TEXACT_A6, a[6].i, a[7].i, a[8].p));
  TEXACT_CASE("iiiiiiiiip", (TEXACT_I9, void*), (TEXACT_A9, a[9].p));
  TEXACT_CASE("iiiiiiiiiip", (TEXACT_I9, int, void*),
              (TEXACT_A9, a[9].i, a[10].p));
  TEXACT_CASE("f", (float), (a[0].f));
  TEXACT_CASE("ff", (float, float), (a[0].f, a[1].f));
  TEXACT_CASE("fff", (float, float, float), (a[0].f, a[1].f, a[2].f));
  TEXACT_CASE("ffff", (float, float, float, float),
              (a[0].f, a[1].f, a[2].f, a[3].f));
  TEXACT_CASE("iffff", (int, float, float, float, float),
              (a[0].i, a[1].f, a[2].f, a[3].f, a[4].f));
  TEXACT_CASE("ffffff", (float, float, float, float, float, float),
              (a[0].f, a[1].f, a[2].f, a[3].f, a[4].f, a[5].f));
  TEXACT_CASE("iiffffp", (int, int, float, float, float, float, void*),
              (a[0].i, a[1].i, a[2].f, a[3].f, a[4].f, a[5].f, a[6].p));
  TEXACT_CASE("d", (double), (a[0].d));
  TEXACT_CASE("dd", (double, double), (a[0].d, a[1].d));
  TEXACT_CASE("dddddd", (double, double, double, double, double, double),
              (a[0].d, a[1].d, a[2].d, a[3].d, a[4].d, a[5].d));
#undef TEXACT_CASE
#undef TEXACT_I3
#undef TEXACT_A3
#undef TEXACT_I6
#undef TEXACT_A6
#undef TEXACT_I9
#undef TEXACT_A9
  if (strcmp(signature, "bi") == 0)
    return ((unsigned char (*)(int))function)(a[0].i);
  if (strcmp(signature, "bipp") == 0)
    return ((unsigned char (*)(int, void*, void*))function)(a[0].i, a[1].p,
                                                            a[2].p);
  return -1;
}

// NOLINTEND(modernize-*, google-readability-casting)

#endif  // TEXACT_CONFORMANCE_DRIVERS_TEXACT_INVOKE_H_
