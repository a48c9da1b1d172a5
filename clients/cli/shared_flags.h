// Flags that several commands share, and what they stand for.

#ifndef TEXACT_CLIENTS_CLI_SHARED_FLAGS_H_
#define TEXACT_CLIENTS_CLI_SHARED_FLAGS_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "clients/cli/arguments.h"
#include "conformance/cases/suite.h"
#include "engine/play/renderer.h"

namespace texact {

inline constexpr Flag kDriverFlag = {
    "driver", "D", "what to run on; `texact drivers` lists them"};
inline constexpr Flag kRendererFlag = {
    "renderer", "REGEX", "refuse a driver whose GL_RENDERER does not match",
    true};
inline constexpr Flag kTimeoutFlag = {
    "timeout", "TIME", "for one scene on the driver (default 60s)"};
inline constexpr Flag kResultsFlag = {
    "out", "DIR", "where to write the results and the report"};
inline constexpr Flag kJobsFlag = {
    "jobs", "N",
    "how many scenes at once (default: one for each core, up to 8)"};
inline constexpr Flag kThreadsFlag = {
    "threads", "N",
    "for each scene on `fast` (default: one for each core, up to 8)"};
inline constexpr Flag kLevelFlag = {"level", "L",
                                    "quick (default), full or exhaustive"};
inline constexpr Flag kFilterFlag = {
    "filter", "GLOB",
    "only the cases that match, such as 'env.*'; commas separate several",
    true};
inline constexpr Flag kSeedFlag = {
    "seed", "N", "for the random scenes of the full level (default 0)"};
inline constexpr Flag kShardFlag = {
    "shard", "I/N", "only the Ith of N parts; I counts from 1, or from 0"};

// From --driver, which is `fallback` if that is not empty, --renderer,
// --timeout and the connection flags.
absl::StatusOr<RendererMaker> RendererMakerFrom(
    const Arguments& arguments, const std::string& fallback = "");

// Makes the same renderers, but fails for one that --renderer does not match.
absl::StatusOr<RendererMaker> RequireRenderer(const Arguments& arguments,
                                              RendererMaker make_renderer);

absl::StatusOr<absl::Duration> TimeoutFrom(const Arguments& arguments);
absl::StatusOr<int> JobsFrom(const Arguments& arguments);
absl::StatusOr<int> ThreadsFrom(const Arguments& arguments);
absl::StatusOr<uint32_t> SeedFrom(const Arguments& arguments);

// Keeps the cases that any of the filters matches, or all if there is none.
absl::Status ApplyFilters(const std::vector<std::string>& filters,
                          std::vector<Case>& cases);

// Applies --filter and --shard.
absl::Status Narrow(const Arguments& arguments, std::vector<Case>& cases);

// From the operands, or else --level and --seed; then --filter and --shard.
absl::StatusOr<std::vector<Case>> CasesFrom(const Arguments& arguments);

}  // namespace texact

#endif  // TEXACT_CLIENTS_CLI_SHARED_FLAGS_H_
