// Hard events from your own program: e+e- → u ū at the Z pole, with the angles of 1 + cos²θ.
#include <cmath>
#include <iostream>
#include <qtilde/qtilde.hpp>
#include <random>

namespace {

constexpr double energy = 45.6;

qtilde::LheEvent annihilation(std::mt19937& engine) {
  std::uniform_real_distribution<double> flat(-1, 1);
  const double cosine = flat(engine);
  const double phi = std::acos(-1) * flat(engine);
  const double pt = energy * std::sqrt(1 - cosine * cosine);
  const qtilde::Vec3 p{pt * std::cos(phi), pt * std::sin(phi), energy * cosine};
  using enum qtilde::LheStatus;
  return {.particles = {{11, incoming, {0, 0}, {0, 0}, {0, 0, energy, energy}},
                        {-11, incoming, {0, 0}, {0, 0}, {0, 0, -energy, energy}},
                        {2, final, {1, 2}, {501, 0}, {p.x, p.y, p.z, energy}},
                        {-2, final, {1, 2}, {0, 501}, {-p.x, -p.y, -p.z, energy}}},
          .weight = 7100 * 0.75 * (1 + cosine * cosine),
          .scale = 2 * energy};
}

}  // namespace

int main() try {
  std::mt19937 engine(1);  // NOLINT(cert-msc32-c, cert-msc51-cpp): the same events in every run
  const qtilde::LheRun run{
      .beams = {11, -11}, .energies = {energy, energy}, .cross_section = {7100, 0}};
  std::vector<qtilde::LheEvent> sample(2000);
  for (qtilde::LheEvent& hard : sample) hard = annihilation(engine);
  sample[500].particles[2].colours = {502, 0};  // a mistake

  const qtilde::LheGenerator generator(run, std::span(sample).first(100), "seed = 7");
  qtilde::Event event;
  double tracks = 0;
  for (std::uint64_t number = 0; number < sample.size(); ++number) {
    try {
      if (!generator.generate(number, sample[number], event)) continue;  // vetoed or filtered
    } catch (const qtilde::Error& error) {
      std::cout << "left out: " << error.what() << '\n';
      continue;
    }
    for (const qtilde::Particle& particle : event.particles) {
      if (particle.status == qtilde::Status::final && qtilde::pdg::three_charge(particle.id) != 0)
        tracks += event.info.weight;
    }
  }
  const qtilde::Statistics all = generator.statistics();
  std::cout << all.events << " events of " << all.cross_section.value << " pb\n"
            << "charged multiplicity: " << tracks / all.sum_weights << '\n';
} catch (const qtilde::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
