#include "conformance/report/page.h"

#include <zlib.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/substitute.h"
#include "conformance/report/formats.h"
#include "conformance/report/markup.h"
#include "conformance/report/matrices.h"
#include "conformance/report/page_draws.h"
#include "conformance/report/page_findings.h"
#include "conformance/report/tally.h"
#include "engine/play/renderer.h"

namespace texact {

namespace {

std::string Identity(const v1::Results& results) {
  const v1::DriverInfo& info = results.driver_info();
  const Tally tally = TallyOf(results);
  std::string rows;
  const auto row = [&](const char* name, const std::string& value) {
    rows += Tag("dt", name) + Tag("dd", value);
  };
  row("Driver", absl::StrCat(results.driver(), ": ", info.vendor(), ", ",
                             info.version()));
  if (!info.texel_sizes().empty())
    row("Bits of a texel", DescribeTexelSizes(info));
  row("Cases",
      absl::StrCat(results.level().empty() ? "scenes" : results.level(), ": ",
                   tally.ToString()));
  if (tally.judged_pixels > 0) row("Pixels", tally.DescribePixels());
  const v1::MeasuredPrecision& precision = results.precision();
  if (precision.has_texel_error())
    row("Sub-texel precision",
        absl::StrFormat("linear weights are off by up to %.4f of a texel",
                        precision.texel_error()));
  if (precision.has_lambda_error_low())
    row("LOD precision",
        absl::StrFormat("lambda is off by %+.3f to %+.3f of a level",
                        precision.lambda_error_low(),
                        precision.lambda_error_high()));
  const bool clean =
      tally.unexpected == 0 && !results.interrupted() && tally.judged() > 0;
  const std::string verdict =
      clean ? "Nothing unexpected"
            : absl::StrCat(results.interrupted() ? "The run is incomplete; "
                           : tally.judged() == 0 ? "Nothing was judged; "
                                                 : "",
                           tally.unexpected, " unexpected");
  return absl::Substitute(
      "$0<p class=\"verdict $1\">$2</p>$3<dl id=\"identity\">$4</dl>\n",
      Tag("h1", info.renderer()), clean ? "good" : "bad", verdict,
      OverviewSection(results), rows);
}

std::string Table(const Matrix2D& matrix) {
  std::string text = "<div class=\"scroll\"><table>" +
                     Tag("caption", matrix.title) + "<tr><td></td>";
  for (const std::string& column : matrix.columns)
    text += "<th scope=\"col\">" + column + "</th>";
  for (size_t row = 0; row < matrix.rows.size(); ++row) {
    text += "</tr><tr><th scope=\"row\">" + matrix.rows[row] + "</th>";
    for (const v1::CaseResult* cell : matrix.cells[row])
      text +=
          "<td>" +
          (cell == nullptr
               ? ""
               : CaseLink(cell->name(), StatusBadge(cell->verdict().undefined()
                                                        ? "undefined"
                                                        : cell->status()))) +
          "</td>";
  }
  return text + "</tr></table></div>\n";
}

std::string Undefined(const v1::Results& results) {
  std::string items;
  for (const v1::CaseResult& result : results.cases()) {
    if (result.verdict().undefined())
      items += "<li>" + CaseLink(result.name(), EscapeMarkup(result.name())) +
               " " + EscapeMarkup(result.reason()) + "</li>\n";
  }
  return items.empty() ? ""
                       : "<h2>Where the specification is silent</h2><ul>" +
                             items + "</ul>\n";
}

// Raw bytes and not a PNG, because a canvas would multiply them by alpha.
std::string Packed(const std::string& name, const Pictures& pictures) {
  const std::string planes =
      pictures.reference + pictures.driver + pictures.low + pictures.high;
  uLongf size = compressBound(planes.size());
  std::string packed(size, '\0');
  if (compress(reinterpret_cast<Bytef*>(packed.data()), &size,
               reinterpret_cast<const Bytef*>(planes.data()),
               planes.size()) != Z_OK)
    return "";
  packed.resize(size);
  return absl::Substitute(
      "<script type=\"text/plain\" data-pictures=\"$0\" data-width=\"$1\" "
      "data-height=\"$2\">$3</script>\n",
      EscapeMarkup(name), pictures.width, pictures.height,
      absl::Base64Escape(packed));
}

}  // namespace

std::string ReportPage(const v1::Results& results,
                       std::span<const Pictures> pictures,
                       std::span<const Exhibit> exhibits) {
  std::string body = Identity(results) + WrongDrawsSection(results) +
                     FindingsSection(results, pictures, exhibits);
  const std::vector<Matrix2D> matrices = AllMatrices(results);
  if (!matrices.empty()) body += "<h2>Matrices</h2><div class=\"matrices\">";
  for (const Matrix2D& matrix : matrices) body += Table(matrix);
  absl::StrAppend(&body, matrices.empty() ? "" : "</div>", Undefined(results),
                  Asset("browser.html"));
  for (const Pictures& each : pictures) body += Packed(each.case_name, each);
  for (int i = 0; i < std::ssize(exhibits); ++i) {
    if (exhibits[i].pictures)
      body += Packed(MinimalSceneName(i + 1), *exhibits[i].pictures);
  }
  absl::StrAppend(&body, R"(<script type="application/json" id="results">)",
                  absl::StrReplaceAll(ResultsJson(results), {{"<", "\\u003c"}}),
                  "</script>\n<script>", Asset("browser.js"), "</script>\n");
  return WholePage("texact: " + results.driver_info().renderer(), body);
}

}  // namespace texact
