// texact serve: the render service.

#include <iostream>

#include "absl/time/clock.h"
#include "clients/cli/command.h"
#include "clients/cli/common.h"
#include "engine/base/status_macros.h"
#include "server/server.h"

namespace texact {

namespace {

absl::StatusOr<int> Serve(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const RendererMaker make_renderer,
                   RendererMakerFrom(arguments, "reference"));
  ServerOptions options;
  options.listen = arguments.Get("listen", options.listen);
  ASSIGN_OR_RETURN(options.jobs, JobsFrom(arguments));
  const std::atomic<bool>& stop = CatchInterrupts();
  ASSIGN_OR_RETURN(const std::unique_ptr<Server> server,
                   Server::Start(make_renderer, options));
  std::cout << "listening on " << server->address() << '\n' << std::flush;
  while (!stop) absl::SleepFor(absl::Milliseconds(20));
  return kExitOk;
}

}  // namespace

Command ServeCommand() {
  return {"serve",
          "[--listen=HOST:PORT] [--driver=D]",
          "serve a driver over gRPC, the reference by default",
          {{"listen", "HOST:PORT",
            "default 127.0.0.1:50051; port 0 picks a free one"},
           kDriverFlag,
           kJobsFlag,
           kTimeoutFlag},
          0,
          0,
          Serve};
}

}  // namespace texact
