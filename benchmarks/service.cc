// Small renders over gRPC against empty calls, and PNG encoding apart.
#include <atomic>
#include <cstdio>
#include <memory>
#include <thread>
#include <vector>

#include "benchmarks/groups.h"
#include "benchmarks/scenes.h"
#include "clients/cpp/connection.h"
#include "engine/fast/fast_driver.h"
#include "engine/scene/png.h"
#include "engine/scene/scene_file.h"
#include "server/server.h"

namespace texact {

namespace {

constexpr int kClients = 16;
constexpr int kCalls = 2000;

// Client and server share this process's cores.
template <typename Response>
void TimeCalls(const char* method, const google::protobuf::Message& request,
               benchmark::State& state) {
  const std::unique_ptr<Server> server =
      Server::Start([] { return MakeFastRenderer(); },
                    {.listen = "127.0.0.1:0"})
          .value();
  const Connection connection =
      Connection::Open({Address::Parse(server->address()).value()}, "127.0.0.1",
                       {})
          .value();
  std::atomic<bool> failed = false;
  while (state.KeepRunning()) {
    std::vector<std::jthread> clients(kClients);
    for (std::jthread& client : clients) {
      client = std::jthread([&] {
        Response response;
        for (int i = 0; i < kCalls / kClients; ++i) {
          if (!connection.Call(method, request, response).ok()) failed = true;
        }
      });
    }
  }
  if (failed) state.SkipWithError("a call failed");
}

}  // namespace

Summary AddService() {
  // Its answer is taken as a message with no fields, so that it is not parsed.
  Register("service/empty", [](benchmark::State& state) {
    TimeCalls<v1::DescribeRequest>("Describe", v1::DescribeRequest(), state);
  });
  Register("service/small", [](benchmark::State& state) {
    v1::RenderRequest request;
    *request.mutable_scene() = SmallScene(0);
    TimeCalls<v1::RenderResponse>("Render", request, state);
  });
  return [](const Times& times) {
    const double empty = times.at("service/empty");
    const double small = times.at("service/small");
    std::printf("service: %.0f empty calls/s, %.0f small renders/s, %.0f%%\n",
                kCalls / empty, kCalls / small, 100 * empty / small);
  };
}

// On the gallery, which is more like what people render than noise is.
Summary AddPngEncoding() {
  auto bytes = std::make_shared<std::array<double, 2>>();
  Register("png/gallery", [=](benchmark::State& state) {
    std::vector<v1::Image> images;
    for (const char* name :
         {"bump", "can", "contours", "decal", "detail", "filters", "highlight",
          "reflections", "shadow", "volume"})
      images.push_back(
          MakeFastRenderer()
              ->Render(
                  LoadScene(std::string("examples/") + name + ".txtpb").value())
              .value()
              .image());
    while (state.KeepRunning()) {
      *bytes = {};
      for (const v1::Image& image : images) {
        (*bytes)[0] += static_cast<double>(image.rgba().size());
        (*bytes)[1] += static_cast<double>(
            EncodePng(image.width(), image.height(), image.rgba())
                .value()
                .size());
      }
    }
  });
  return [=](const Times& times) {
    std::printf("PNG: %.0f Mpixel/s, to %.1f%% of the size\n",
                (*bytes)[0] / 4e6 / times.at("png/gallery"),
                100 * (*bytes)[1] / (*bytes)[0]);
  };
}

}  // namespace texact
