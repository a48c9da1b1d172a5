// 64 clients and 100,000 requests, good and bad, on a real server.
#include <malloc.h>
#include <unistd.h>

#include <atomic>
#include <fstream>
#include <iostream>
#include <string>
#include <thread>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/substitute.h"
#include "clients/cpp/client.h"
#include "engine/play/reference.h"
#include "engine/scene/png.h"
#include "engine/scene/scene_file.h"
#include "gtest/gtest.h"
#include "server/server.h"

namespace texact {

namespace {

constexpr int kClients = 64;
constexpr int kRounds = 10;
constexpr int kRequestsPerRound = 10'000;

double ResidentMegabytes() {
  malloc_trim(0);
  double pages = 0;
  std::ifstream("/proc/self/statm") >> pages >> pages;
  return pages * getpagesize() / (1 << 20);
}

// No two requests have the same picture, so an answer that went astray would
// show.
std::string ColorOf(int number) {
  return {static_cast<char>(number), static_cast<char>(number >> 8),
          static_cast<char>(number >> 16), '\x7F'};
}

// REPLACE on RGBA gives the texel (table 3.21).
v1::Scene SceneOf(int number) {
  static const auto* const kScene =
      new v1::Scene(ParseScene(R"(width: 2 height: 2
      steps { tex_image { width: 1 } } steps { tex_env { mode: REPLACE } }
      steps { enable: TEXTURE_2D } steps { draw { shape { kind: SQUARE } } })")
                        .value());
  v1::Scene scene = *kScene;
  scene.mutable_steps(0)->mutable_tex_image()->set_data(ColorOf(number));
  return scene;
}

std::string PictureOf(int number) {
  return absl::Substitute("$0$0$0$0", ColorOf(number));
}

bool IsRefused(const Client& client, const v1::Scene& scene,
               absl::StatusCode code, const char* field) {
  const absl::Status status = client.Render(scene).status();
  return status.code() == code && absl::StrContains(status.message(), field);
}

bool VerdictIs(const Client& client, int scene, int picture,
               v1::Verdict::Status status) {
  v1::Image image;
  image.set_width(2);
  image.set_height(2);
  image.set_rgba(PictureOf(picture));
  return client.Verify(SceneOf(scene), image)
             .value_or(v1::Verdict())
             .status() == status;
}

bool IsAnsweredRightly(const Client& client, int number) {
  using enum absl::StatusCode;
  v1::RenderRequest request;
  v1::Scene& scene = *request.mutable_scene() = SceneOf(number);
  v1::TexImage& image = *scene.mutable_steps(0)->mutable_tex_image();
  switch (number % 13) {
    case 0:
      image.set_width(2);
      return IsRefused(client, scene, kInvalidArgument,
                       "steps[0].tex_image: data");
    case 1:
      image.set_file("a.png");
      return IsRefused(client, scene, kInvalidArgument, "file");
    case 2:
      scene.set_width(8192);
      scene.set_height(8192);
      return IsRefused(client, scene, kResourceExhausted, "target_pixels");
    case 3:
      image.clear_data();
      image.set_width(8192);
      image.set_height(8192);
      return IsRefused(client, scene, kResourceExhausted, "texture_texels");
    case 4:
      scene.add_steps()->set_enable(v1::HISTOGRAM);
      return IsRefused(client, scene, kUnimplemented, "steps[4].enable");
    case 5:
      return VerdictIs(client, number, number, v1::Verdict::PASS);
    case 6:
      return VerdictIs(client, number, number ^ 0x40, v1::Verdict::FAIL);
    case 7: {
      request.set_encoding(v1::ENCODING_PNG);
      const absl::StatusOr<PngImage> png = DecodePng(
          client.Render(request).value_or(v1::Rendering()).image().png());
      return png.ok() && png->samples == PictureOf(number);
    }
    case 8: {
      const auto results =
          client.RenderBatch(std::vector{v1::RenderRequest(), request});
      return absl::IsInvalidArgument(results[0].status()) && results[1].ok() &&
             results[1]->image().rgba() == PictureOf(number);
    }
    default:
      return client.Render(scene).value_or(v1::Rendering()).image().rgba() ==
             PictureOf(number);
  }
}

TEST(LoadTest, EveryAnswerIsRightAndMemoryStaysFlat) {
  const std::unique_ptr<Server> server =
      Server::Start(MakeReferenceRenderer, {.listen = "127.0.0.1:0"}).value();
  std::vector<Client> clients;
  clients.reserve(kClients);
  for (int i = 0; i < kClients; ++i)
    clients.push_back(Client::Connect(server->address()).value());

  std::atomic<int> right = 0;
  std::vector<double> resident;
  for (int round = 0; round < kRounds; ++round) {
    std::atomic<int> next = 0;
    std::vector<std::jthread> threads;
    threads.reserve(kClients);
    for (const Client& client : clients) {
      threads.emplace_back([&] {
        for (int i = next++; i < kRequestsPerRound; i = next++) {
          const int number = (round * kRequestsPerRound) + i;
          const bool is_right = IsAnsweredRightly(client, number);
          EXPECT_TRUE(is_right)
              << "request " << number << ", of kind " << number % 13;
          right += static_cast<int>(is_right);
        }
      });
    }
    threads.clear();
    resident.push_back(ResidentMegabytes());
    std::cout << "after " << right << " right answers: " << resident.back()
              << " MiB\n";
  }
  EXPECT_EQ(right, kRounds * kRequestsPerRound);
  // A leak of 64 bytes a request would come to 4.9 MiB.
  EXPECT_LT(resident.back() - resident[1], 4);
}

}  // namespace

}  // namespace texact
