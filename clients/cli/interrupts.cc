#include "clients/cli/interrupts.h"

#include <atomic>
#include <csignal>

namespace texact {

namespace {

std::atomic<bool> interrupted = false;

}  // namespace

const std::atomic<bool>& Interrupted() { return interrupted; }

const std::atomic<bool>& CatchInterrupts() {
  for (const int number : {SIGINT, SIGTERM})
    std::signal(number, [](int /*number*/) { interrupted = true; });
  return interrupted;
}

}  // namespace texact
