#include "engine/gl/enum.h"

#include <fstream>
#include <map>
#include <sstream>
#include <string>

#include "gtest/gtest.h"

namespace texact {

namespace {

TEST(EnumTest, EveryNumberIsTheOneInKhronossHeaders) {
  std::map<std::string, std::string> defined;
  for (const char* header :
       {"/usr/include/GL/gl.h", "/usr/include/GL/glext.h",
        "/usr/include/GLES/gl.h", "/usr/include/GLES/glext.h"}) {
    std::ifstream in(header);
    ASSERT_TRUE(in) << header;
    for (std::string line; std::getline(in, line);) {
      std::string directive;
      std::string name;
      std::string value;
      std::istringstream(line) >> directive >> name >> value;
      if (directive == "#define") defined[name] = value;
    }
  }
  const std::pair<std::string, uint32_t> ours[] = {
#define TEXACT_GL_ENUM(name, number) {"GL_" #name, number},
#include "engine/gl/enum_table.inc"
#undef TEXACT_GL_ENUM
  };
  for (const auto& [name, number] : ours) {
    ASSERT_TRUE(defined.contains(name)) << name;
    EXPECT_EQ(std::stoul(defined[name], nullptr, 0), number) << name;
  }
}

}  // namespace

}  // namespace texact
