#include "qtilde/run/settings.hpp"

namespace qtilde {

Settings default_settings(Process process) {
  Settings settings;
  settings.hard.process = process;
  if (process == Process::ee) return settings;
  settings.hard.energy = 13000;
  settings.hard.alphas = 0;
  settings.decay.max_ctau = 10;
  if (process != Process::dy) settings.hard.mass_range = {50, 120};
  return settings;
}

}  // namespace qtilde
