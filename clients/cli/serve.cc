// texact serve: the render service.
#include <unistd.h>

#include <csignal>
#include <iostream>
#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"
#include "absl/time/clock.h"
#include "clients/cli/command.h"
#include "clients/cli/credentials.h"
#include "clients/cli/interrupts.h"
#include "clients/cli/open_renderer.h"
#include "clients/cli/shared_flags.h"
#include "engine/base/spelling.h"
#include "engine/base/status_macros.h"
#include "server/server.h"

namespace texact {

namespace {

absl::Status SetLimits(const std::string& settings, ServerOptions& options) {
  std::map<std::string, int64_t*> known = {
      {"message_bytes", &options.message_bytes}};
  for (const auto& [name, member] : kNamedLimits)
    known[name] = &(options.limits.*member);
  for (const absl::string_view setting :
       absl::StrSplit(settings, ',', absl::SkipEmpty())) {
    const std::pair<std::string, std::string> parts =
        absl::StrSplit(setting, absl::MaxSplits('=', 1));
    const auto found = known.find(parts.first);
    if (found == known.end()) {
      std::vector<std::string> names;
      names.reserve(known.size());
      for (const auto& [name, value] : known) names.push_back(name);
      return Invalid("there is no limit \"", parts.first, "\"",
                     DidYouMean(parts.first, names));
    }
    if (!absl::SimpleAtoi(parts.second, found->second) || *found->second < 1)
      return Invalid(parts.first, " is \"", parts.second,
                     "\"; it takes a whole number above 0");
  }
  if (options.message_bytes > INT32_MAX)
    return Invalid("message_bytes is at most ", INT32_MAX);
  return absl::OkStatus();
}

absl::StatusOr<ServerOptions> ServerOptionsFrom(const Arguments& arguments) {
  ServerOptions options = {.log = STDERR_FILENO};
  options.listen = arguments.Get("listen", options.listen);
  ASSIGN_OR_RETURN(options.jobs, JobsFrom(arguments));
  ASSIGN_OR_RETURN(options.queue,
                   arguments.GetNumber("queue", options.queue, 0, 1 << 16));
  ASSIGN_OR_RETURN(options.timeout, TimeoutFrom(arguments));
  ASSIGN_OR_RETURN(options.drain,
                   arguments.GetDuration("drain", options.drain));
  for (const std::string& settings : arguments.GetAll("limits"))
    RETURN_IF_ERROR(At("--limits", SetLimits(settings, options)));

  Access& access = options.access;
  ASSIGN_OR_RETURN(access.certificate, PemFrom(arguments, "tls_cert"));
  ASSIGN_OR_RETURN(access.key, PemFrom(arguments, "tls_key"));
  ASSIGN_OR_RETURN(access.client_authorities,
                   PemFrom(arguments, "tls_client_ca"));
  ASSIGN_OR_RETURN(access.token, TokenFrom(arguments));
  access.insecure = arguments.Has("insecure");

  options.engines[v1::ENGINE_REFERENCE] = [] {
    return OpenRenderer("reference");
  };
  ASSIGN_OR_RETURN(const int threads, ThreadsFrom(arguments));
  options.engines[v1::ENGINE_FAST] = [=] {
    return OpenRenderer("fast", {}, threads);
  };
  return options;
}

absl::StatusOr<int> Serve(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const ServerOptions options, ServerOptionsFrom(arguments));
  ASSIGN_OR_RETURN(const int threads, ThreadsFrom(arguments));
  // A signal does not cancel the driver's work, which is left to drain.
  const auto open = [driver = arguments.Get("driver", "reference"),
                     timeout = options.timeout, threads] {
    return OpenRenderer(driver, {.timeout = timeout}, threads);
  };
  ASSIGN_OR_RETURN(const RendererMaker make_renderer,
                   RequireRenderer(arguments, open));
  const std::atomic<bool>& stop = CatchInterrupts();
  // The log's reader may go away.
  std::signal(SIGPIPE, SIG_IGN);
  ASSIGN_OR_RETURN(const std::unique_ptr<Server> server,
                   Server::Start(make_renderer, options));
  std::cout << "listening on " << server->address() << '\n' << std::flush;
  while (!stop) absl::SleepFor(absl::Milliseconds(20));
  // A second signal does not wait for the drain.
  for (const int number : {SIGINT, SIGTERM}) std::signal(number, SIG_DFL);
  return kExitOk;
}

}  // namespace

Command ServeCommand() {
  return {"serve",
          "[--listen=HOST:PORT] [--driver=D] [FLAGS]",
          "serve a driver over gRPC, the reference by default",
          {{"listen", "HOST:PORT",
            "default 127.0.0.1:50051; port 0 picks a free one"},
           kDriverFlag,
           kRendererFlag,
           kJobsFlag,
           kThreadsFlag,
           {"queue", "N", "how many more requests may wait (default 256)"},
           {"timeout", "TIME", "for the work on one request (default 60s)"},
           {"limits", "NAME=N,...",
            "other limits on a request, such as steps=1000", true},
           {"drain", "TIME", "for calls to end after SIGTERM (default 30s)"},
           {"tls_cert", "PEM", "the server's certificate; turns on TLS"},
           {"tls_key", "PEM", "its key"},
           {"tls_client_ca", "PEM",
            "admit only clients whose certificate one of these signed"},
           {"token_file", "FILE",
            "admit only clients with this token (default: $TEXACT_TOKEN)"},
           {"insecure", nullptr,
            "listen beyond loopback without TLS and authentication"}},
          0,
          0,
          Serve};
}

}  // namespace texact
