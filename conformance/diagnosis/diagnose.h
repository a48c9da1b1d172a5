// From many failures to a few causes, for a driver that may have dozens of
// faults at once.
//
//   Diagnosis diagnosis = Diagnose(cases, results, {.renderer = &driver});
//   diagnosis.causes[0].finding.title();  // "the picture is read back upside
//   down"
//
// It never changes a verdict, and it always returns: what it cannot explain, or
// has no time for, is listed as unexplained.

#ifndef TEXACT_CONFORMANCE_DIAGNOSIS_DIAGNOSE_H_
#define TEXACT_CONFORMANCE_DIAGNOSIS_DIAGNOSE_H_

#include <span>

#include "conformance/cases/suite.h"
#include "conformance/diagnosis/cause.h"
#include "conformance/diagnosis/deadline.h"
#include "conformance/faults/catalogue.h"
#include "engine/play/renderer.h"
#include "texact/v1/results.pb.h"

namespace texact {

struct DiagnosisOptions {
  Deadline deadline;
  // The driver that gave the results, for experiments. Without it, or with one
  // that only replays a device's results, there are only facts and hypotheses.
  Renderer* renderer = nullptr;
  // How many threads work at once. Each after the first asks for a renderer of
  // its own, and shares `renderer` if it gets none.
  int jobs = 1;
  RendererMaker make_renderer;
  // Whether the causes are to have scenes.
  bool want_scenes = false;
  std::span<const Fault> catalogue = Catalogue();
  // Whether to try the hypotheses that a scene suggests too.
  bool generic = true;
};

// Only the failures that the baseline does not expect are diagnosed.
Diagnosis Diagnose(std::span<const Case> cases, const v1::Results& results,
                   const DiagnosisOptions& options = {});

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DIAGNOSIS_DIAGNOSE_H_
