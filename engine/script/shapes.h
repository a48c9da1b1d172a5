// The ready-made meshes of `Draw.shape`.

#ifndef TEXACT_ENGINE_SCRIPT_SHAPES_H_
#define TEXACT_ENGINE_SCRIPT_SHAPES_H_

#include <cstdint>
#include <vector>

#include "texact/v1/draw_steps.pb.h"

namespace texact {

// Counter-clockwise triangles.
struct Mesh {
  // Three numbers a vertex.
  std::vector<double> positions;
  std::vector<double> normals;
  // Two a vertex.
  std::vector<double> tex_coords;
  std::vector<uint32_t> indices;
};

Mesh MakeMesh(v1::Shape::Kind kind, int divisions);

}  // namespace texact

#endif  // TEXACT_ENGINE_SCRIPT_SHAPES_H_
