// The scenes that are timed. Each of the first four ends with its one draw,
// which covers the target.

#ifndef TEXACT_BENCHMARKS_SCENES_H_
#define TEXACT_BENCHMARKS_SCENES_H_

#include <string>
#include <vector>

#include "texact/v1/scene.pb.h"

namespace texact {

v1::Scene NearestReplace(int size = 1024, int texture_size = 512);
v1::Scene BilinearModulate(int size = 1024, int texture_size = 512);
// In perspective, with two combining units.
v1::Scene Trilinear(int size = 1024);
// Twice `columns` times `rows` of them, bilinear.
v1::Scene SmallTriangles(int columns = 250, int rows = 200, int size = 1024);

// 16x16, with a different combiner for each of 16,384 numbers.
v1::Scene SmallScene(int number);

}  // namespace texact

#endif  // TEXACT_BENCHMARKS_SCENES_H_
