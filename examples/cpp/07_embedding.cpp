// The generator inside your own program: the mean charged multiplicity of b events at LEP.
#include <iostream>
#include <qtilde/qtilde.hpp>

int main() try {
  const qtilde::Generator generator(qtilde::from_card("process = ee \n flavours = b"));
  qtilde::Generator::Workspace workspace;
  qtilde::Event event;

  double weights = 0;
  double tracks = 0;
  for (std::uint64_t number = 0; number < 5000; ++number) {
    generator.generate(number, event, workspace);
    weights += event.info.weight;  // some are negative
    for (const qtilde::Particle& particle : event.particles) {
      if (particle.status == qtilde::Status::final && qtilde::pdg::three_charge(particle.id) != 0) {
        tracks += event.info.weight;
      }
    }
  }
  std::cout << "cross-section: " << generator.info().cross_section.value << " pb\n"
            << "charged multiplicity: " << tracks / weights << '\n';
} catch (const qtilde::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
