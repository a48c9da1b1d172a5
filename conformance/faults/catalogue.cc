#include "conformance/faults/catalogue.h"

#include <algorithm>

namespace texact {

const std::vector<Fault>& Catalogue() {
  static const auto* const kCatalogue = [] {
    auto* all = new std::vector<Fault>;
    for (const auto part : {StateFaults, ImageFaults, GeometryFaults,
                            FunctionFaults, SamplingFaults}) {
      for (Fault& fault : part()) all->push_back(std::move(fault));
    }
    return all;
  }();
  return *kCatalogue;
}

const Fault* FindFault(const std::string& name) {
  const auto found = std::ranges::find(Catalogue(), name, &Fault::name);
  return found == Catalogue().end() ? nullptr : &*found;
}

}  // namespace texact
