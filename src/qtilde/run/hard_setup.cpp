#include "qtilde/run/hard_setup.hpp"

#include "qtilde/hard/ee/annihilation.hpp"
#include "qtilde/pdf/pdf_set.hpp"

namespace qtilde {

std::unique_ptr<const Pdf> make_pdf(const Settings& settings) {
  if (settings.hard.process == Process::ee) return nullptr;
  return std::make_unique<Pdf>(load_pdf(settings.pdf));
}

std::unique_ptr<const HardProcess> make_hard_process(const Settings& settings, const Pdf* pdf) {
  if (pdf != nullptr) throw InputError("only e+e- has a hard process");
  auto process = std::make_unique<ee::Annihilation>(
      settings.hard, Electroweak(settings.electroweak), settings.masses);
  if (settings.variations.scales) process->vary_scales();
  return process;
}

}  // namespace qtilde
