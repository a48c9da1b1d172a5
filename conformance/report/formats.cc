#include "conformance/report/formats.h"

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "conformance/report/markup.h"
#include "conformance/report/tally.h"
#include "engine/base/status_macros.h"
#include "engine/base/text.h"
#include "engine/play/renderer.h"
#include "google/protobuf/util/json_util.h"

namespace texact {

namespace {

std::string CsvField(const std::string& text) {
  if (text.find_first_of(",;\t\"") == std::string::npos) return text;
  return absl::StrCat("\"", absl::StrReplaceAll(text, {{"\"", "\"\""}}), "\"");
}

std::string JunitCase(const std::string& group, const v1::CaseResult& result) {
  const std::string message = EscapeMarkup(absl::StrCat(
      result.status(), result.reason().empty() ? "" : ": ", result.reason()));
  std::string inside;
  if (IsUnexpected(result.status())) {
    inside = absl::StrFormat(R"(<failure type="%s" message="%s">%s</failure>)",
                             result.status(), message, message);
  } else if (ParseStatus(result.status()) == CaseStatus::kSkip) {
    inside = absl::StrFormat(R"(<skipped message="%s"/>)", message);
  } else if (ParseStatus(result.status()) != CaseStatus::kPass) {
    inside = absl::StrCat("<system-out>", message, "</system-out>");
  }
  return absl::StrFormat(
      "    <testcase classname=\"%s\" name=\"%s\" "
      "time=\"%.3f\">%s</testcase>\n",
      EscapeMarkup(group), EscapeMarkup(result.name()), result.seconds(),
      inside);
}

std::string JunitCounts(const Tally& tally, int errors = 0) {
  return absl::StrFormat(R"(tests="%d" failures="%d" errors="%d" skipped="%d")",
                         tally.total + errors, tally.unexpected, errors,
                         tally.count(CaseStatus::kSkip));
}

std::string JunitError(const char* message) {
  return absl::StrFormat(R"(  <testsuite name="texact" %s>
    <testcase classname="texact" name="run" time="0"><error message="%s">%s</error></testcase>
  </testsuite>
)",
                         JunitCounts({}, 1), message, message);
}

}  // namespace

std::string CsvLine(const v1::CaseResult& result) {
  return absl::StrFormat("%s,%s,%.3f\n", CsvField(result.name()),
                         result.status(), result.seconds());
}

std::string FailureLine(const v1::CaseResult& result) {
  if (!IsFailure(result.outcome()) ||
      ParseStatus(result.status()) == CaseStatus::kFlake)
    return "";
  return absl::StrCat(CsvField(result.name()), ",", result.outcome(), "\n");
}

std::string FailuresCsv(const v1::Results& results) {
  std::string text;
  for (const v1::CaseResult& result : results.cases())
    text += FailureLine(result);
  return text;
}

std::string JunitXml(const v1::Results& results, bool part_of_a_run) {
  const Tally tally = TallyOf(results);
  std::string error;
  if (results.interrupted()) {
    error = JunitError("the run stopped before its last case");
  } else if (tally.judged() == 0 && !part_of_a_run) {
    error = JunitError("nothing was judged");
  }
  std::string text = absl::StrCat(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"",
      EscapeMarkup(DescribeDriver(results.driver_info())), "\" ",
      JunitCounts(tally, error.empty() ? 0 : 1), ">\n", error);
  for (const Group& group : GroupsOf(results)) {
    absl::StrAppend(&text, "  <testsuite name=\"", EscapeMarkup(group.name),
                    "\" ", JunitCounts(group.tally), ">\n");
    for (const v1::CaseResult* result : group.results)
      text += JunitCase(group.name, *result);
    text += "  </testsuite>\n";
  }
  return text + "</testsuites>\n";
}

std::string ResultsJson(v1::Results results) {
  for (v1::CaseResult& result : *results.mutable_cases()) {
    result.clear_rendering();
    if (result.verdict().has_wrong_draw())
      result.mutable_verdict()->mutable_wrong_draw()->clear_runs();
  }
  google::protobuf::util::JsonPrintOptions options;
  options.add_whitespace = true;
  options.preserve_proto_field_names = true;
  // So that `findings` is there even when it is empty.
#if GOOGLE_PROTOBUF_VERSION < 5026000
  options.always_print_primitive_fields = true;
#else
  options.always_print_fields_with_no_presence = true;
#endif
  std::string text;
  // It fails only for messages with an `Any`.
  static_cast<void>(
      google::protobuf::util::MessageToJsonString(results, &text, options));
  return text;
}

absl::StatusOr<v1::Results> ParseResultsJson(const std::string& text) {
  google::protobuf::util::JsonParseOptions options;
  options.ignore_unknown_fields = true;
  v1::Results results;
  const auto status =
      google::protobuf::util::JsonStringToMessage(text, &results, options);
  if (!status.ok())
    return Invalid("it is not a results file: ",
                   ToValidUtf8(std::string(status.message())));
  if (results.format_version() != kResultsFormatVersion) {
    return Invalid("it has format_version ", results.format_version(),
                   ", and this texact reads version ", kResultsFormatVersion);
  }
  return results;
}

}  // namespace texact
