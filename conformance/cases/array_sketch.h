// A sketch that draws from vertex arrays, for cases that vary one of them.

#ifndef TEXACT_CONFORMANCE_CASES_ARRAY_SKETCH_H_
#define TEXACT_CONFORMANCE_CASES_ARRAY_SKETCH_H_

#include <string>
#include <vector>

#include "conformance/cases/sketch.h"

namespace texact {

struct ArrayKind {
  const char* name;
  // glColorPointer and GL_COLOR_ARRAY.
  const char* function;
  const char* cap;
  // What makes it show.
  const char* context;
  std::vector<int> sizes;
  std::vector<const char*> types;
};

const std::vector<ArrayKind>& ArrayKinds();

struct ArrayLayout {
  int size;
  std::string type = "FLOAT";
  // Unused bytes before the array, and after each element.
  int offset = 0;
  int padding = 0;
};

class Arrays {
 public:
  // Positions, colours and coordinates are on, and so is `tried`.
  Arrays(Sketch& sketch, const ArrayKind& tried);

  // New values, in the memory of that name. Gives how many bytes they take.
  int Write(const ArrayKind& kind, const std::string& name,
            const ArrayLayout& layout);

  // `start` is a memory's name, or "0" in a buffer.
  void Point(const ArrayKind& kind, const std::string& start,
             const ArrayLayout& layout);

  // New values in the tried array's own memory, or in a new buffer.
  int Rewrite();
  void ToBuffer(int name, const ArrayLayout& layout);

  void Show(const std::string& calls =
                "glDrawArrays(GL_TRIANGLE_STRIP, 0, 4); "
                "glDrawArrays(GL_TRIANGLE_STRIP, 8, 4);"
                "glDrawElements(GL_TRIANGLE_STRIP, 4, GL_UNSIGNED_SHORT, {4, "
                "5, 6, 7})");

 private:
  Sketch& sketch_;
  const ArrayKind& tried_;
  int writes_ = 0;
};

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_CASES_ARRAY_SKETCH_H_
