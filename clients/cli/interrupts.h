// Ctrl-C and SIGTERM, as a request to stop.

#ifndef TEXACT_CLIENTS_CLI_INTERRUPTS_H_
#define TEXACT_CLIENTS_CLI_INTERRUPTS_H_

#include <atomic>

namespace texact {

const std::atomic<bool>& Interrupted();

// From now on SIGINT and SIGTERM set Interrupted(), and do nothing else.
const std::atomic<bool>& CatchInterrupts();

}  // namespace texact

#endif  // TEXACT_CLIENTS_CLI_INTERRUPTS_H_
