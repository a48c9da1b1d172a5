// Tries every generic fault that any quick case could show, and lists those
// that no case catches. Some of those cannot be caught, since they change
// nothing.

#include <iostream>
#include <set>
#include <string>

#include "conformance/faults/mutations.h"
#include "conformance/faults/proving_ground.h"

int main() {
  const absl::StatusOr<texact::ProvingGround> ground =
      texact::ProvingGround::Make();
  if (!ground.ok()) {
    std::cerr << ground.status() << '\n';
    return 2;
  }
  std::set<std::string> tried;
  size_t missed = 0;
  for (size_t i = 0; i < ground->trials().size(); ++i) {
    const texact::ProvingGround::Trial& trial = ground->trials()[i];
    // Their calls are wrong on purpose.
    if (trial.test.name.starts_with("error.")) continue;
    for (const texact::Fault& fault : texact::MutationsOf(trial.script)) {
      if (!tried.insert(fault.name).second || ground->FindCatcher(fault, i))
        continue;
      ++missed;
      std::cout << fault.summary << '\n' << std::flush;
    }
  }
  std::cout << tried.size() - missed << " of " << tried.size() << " caught\n";
  return 0;
}
