#include "engine/scene/scene_file.h"

#include <filesystem>
#include <memory>
#include <tuple>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "engine/base/files.h"
#include "engine/base/status_macros.h"
#include "engine/base/text.h"
#include "engine/scene/wire_format.h"
#include "engine/script/script.h"
#include "google/protobuf/io/tokenizer.h"
#include "google/protobuf/text_format.h"
#include "google/protobuf/util/json_util.h"

namespace texact {

namespace {

bool IsBinary(const std::string& extension) {
  return extension == ".binpb" || extension == ".pb";
}

class FirstError : public google::protobuf::io::ErrorCollector {
 public:
#if GOOGLE_PROTOBUF_VERSION < 4022000
  void AddError(int line, int column, const std::string& message) override {
#else
  void RecordError(int line, int column, absl::string_view message) override {
#endif
    status_.Update(Invalid(line + 1, ":", column + 1, ": ", message));
  }

  const absl::Status& status() const { return status_; }

 private:
  absl::Status status_;
};

template <typename Image>
absl::Status Inline(const std::filesystem::path& folder, Image& image) {
  if (image.file().empty()) return absl::OkStatus();
  if (!image.png().empty())
    return Invalid("file and png are both set; give one");
  const std::string path = folder / image.file();
  ASSIGN_OR_RETURN(*image.mutable_png(), ReadFile(path));
  if (image.png().empty()) return Invalid(path, " is empty");
  image.clear_file();
  return absl::OkStatus();
}

absl::Status InlineFiles(const std::filesystem::path& folder,
                         v1::Scene& scene) {
  for (int i = 0; i < scene.steps_size(); ++i) {
    v1::Step& step = *scene.mutable_steps(i);
    if (step.has_tex_image())
      RETURN_IF_ERROR(
          At(Place(i, "tex_image"), Inline(folder, *step.mutable_tex_image())));
    if (step.has_tex_sub_image())
      RETURN_IF_ERROR(At(Place(i, "tex_sub_image"),
                         Inline(folder, *step.mutable_tex_sub_image())));
    if (step.has_draw_pixels())
      RETURN_IF_ERROR(At(Place(i, "draw_pixels"),
                         Inline(folder, *step.mutable_draw_pixels())));
  }
  return absl::OkStatus();
}

absl::StatusOr<v1::Scene> Decode(std::string bytes,
                                 const std::string& extension) {
  if (IsBinary(extension)) {
    v1::Scene scene;
    if (!ParseWireFormat(std::move(bytes), scene))
      return Invalid("it is not a binary texact.v1.Scene");
    return scene;
  }
  const std::string text = NormalizeText(bytes);
  const bool json =
      extension == ".json" ||
      absl::StartsWith(absl::StripLeadingAsciiWhitespace(text), "{");
  return ParseScene(text, json ? Syntax::kJson : Syntax::kText);
}

// GlEnum's first names for 0 and 1 are ZERO and ONE, whatever the field means.
class SmallNumberPrinter final
    : public google::protobuf::TextFormat::FastFieldValuePrinter {
 public:
  explicit SmallNumberPrinter(const char* zero) : zero_(zero) {}

  void PrintEnum(
      int32_t value, const std::string& name,
      google::protobuf::TextFormat::BaseTextGenerator* out) const override {
    out->PrintString(value == 0 ? zero_ : value == 1 ? "1" : name);
  }

 private:
  const char* zero_;
};

void SpellSmallNumbersByUse(google::protobuf::TextFormat::Printer& printer) {
  const google::protobuf::Descriptor& step = *v1::Step::descriptor();
  for (int i = 0; i < step.field_count(); ++i) {
    const google::protobuf::Descriptor* command = step.field(i)->message_type();
    if (command == nullptr) continue;
    for (const auto& [name, zero] : {std::pair("internal_format", "0"),
                                     std::pair("compare_mode", "NONE")}) {
      auto spelling = std::make_unique<SmallNumberPrinter>(zero);
      // The printer owns it only if the field exists and is new to it.
      if (printer.RegisterFieldValuePrinter(command->FindFieldByName(name),
                                            spelling.get()))
        std::ignore = spelling.release();
    }
  }
}

}  // namespace

absl::StatusOr<v1::Scene> LoadScene(const std::string& path) {
  ASSIGN_OR_RETURN(std::string bytes, ReadFile(path));
  const std::filesystem::path file(path);
  absl::StatusOr<v1::Scene> scene = Decode(
      std::move(bytes), absl::AsciiStrToLower(file.extension().string()));
  if (!scene.ok()) {
    const absl::string_view message = scene.status().message();
    return Invalid(path, absl::ascii_isdigit(message.front()) ? ":" : ": ",
                   message);
  }
  RETURN_IF_ERROR(At(path, InlineFiles(file.parent_path(), *scene)));
  return scene;
}

absl::Status SaveScene(const std::string& path, const v1::Scene& scene) {
  const std::string extension =
      absl::AsciiStrToLower(std::filesystem::path(path).extension().string());
  if (IsBinary(extension)) return WriteFile(path, scene.SerializeAsString());
  if (extension != ".json") return WriteFile(path, FormatScene(scene));
  google::protobuf::util::JsonPrintOptions options;
  options.preserve_proto_field_names = true;
  std::string json;
  if (!google::protobuf::util::MessageToJsonString(scene, &json, options).ok())
    return absl::InternalError("cannot write the scene as JSON");
  return WriteFile(path, json + "\n");
}

absl::StatusOr<v1::Scene> ParseScene(absl::string_view text, Syntax syntax) {
  ASSIGN_OR_RETURN(const std::string normal,
                   NormalizeNames(text, syntax, *v1::Scene::descriptor()));
  v1::Scene scene;
  if (syntax == Syntax::kJson) {
    const auto status =
        google::protobuf::util::JsonStringToMessage(normal, &scene);
    if (status.ok()) return scene;
    RETURN_IF_ERROR(LocateJsonMistake(normal, *v1::Scene::descriptor()));
    return Invalid("it is not a scene in JSON: ",
                   std::string(status.message()));
  }
  FirstError errors;
  google::protobuf::TextFormat::Parser parser;
  parser.RecordErrorsTo(&errors);
  if (parser.ParseFromString(normal, &scene)) return scene;
  return errors.status().ok() ? Invalid("it is not a scene in text format")
                              : errors.status();
}

std::string FormatScene(const v1::Scene& scene) {
  google::protobuf::TextFormat::Printer printer;
  printer.SetSingleLineMode(true);
  printer.SetUseShortRepeatedPrimitives(true);
  SpellSmallNumbersByUse(printer);
  std::string text =
      absl::StrCat("# proto-message: texact.v1.Scene\nwidth: ", scene.width(),
                   "\nheight: ", scene.height(), "\n");
  const auto add = [&](const char* field, const auto& messages) {
    for (const google::protobuf::Message& message : messages) {
      std::string line;
      // Only a stream can fail.
      static_cast<void>(printer.PrintToString(message, &line));
      absl::StrAppend(&text, field, " { ", line, "}\n");
    }
  };
  if (scene.read_generated_levels()) text += "read_generated_levels: true\n";
  if (scene.judge_refusals()) text += "judge_refusals: true\n";
  if (!scene.read_after().empty())
    absl::StrAppend(&text, "read_after: [",
                    absl::StrJoin(scene.read_after(), ", "), "]\n");
  add("unjudged", scene.unjudged());
  add("steps", scene.steps());
  return text;
}

}  // namespace texact
