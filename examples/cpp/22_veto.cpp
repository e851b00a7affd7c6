// A veto, a handler for warnings, and the final cross-section of two threads: Z bosons with both
// leptons in the central region.
#include <algorithm>
#include <cmath>
#include <future>
#include <iostream>
#include <qtilde/qtilde.hpp>

namespace {

bool has_forward_lepton(const qtilde::Event& hard) {
  return std::ranges::any_of(hard.particles, [](const qtilde::Particle& one) {
    return qtilde::pdg::is_lepton(one.id) && std::abs(one.p.z) > std::sinh(2.5) * one.p.pt();
  });
}

}  // namespace

int main() try {
  // A veto of the hard event spares the dropped ones their shower.
  const qtilde::Hooks hooks{
      .veto_hard = has_forward_lepton,
      .warn = [](const qtilde::Warning& text) { std::cerr << "qtilde: " << text << '\n'; }};
  const qtilde::Generator generator(qtilde::from_card("process = dy"), hooks);

  const auto make = [&](std::uint64_t first, std::uint64_t end) {
    qtilde::Generator::Workspace workspace;
    qtilde::Event event;
    for (std::uint64_t number = first; number < end; ++number)
      generator.generate(number, event, workspace);
  };
  std::future<void> other = std::async(std::launch::async, make, 1000, 2000);
  make(0, 1000);
  other.get();

  const qtilde::Statistics all = generator.statistics();
  std::cout << all.events << " events, and " << all.counts[qtilde::Count::events_vetoed]
            << " vetoed\n"
            << "fraction of the cross-section: "
            << all.cross_section.value / generator.info().cross_section.value << '\n';
} catch (const qtilde::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
