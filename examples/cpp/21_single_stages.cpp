// Single stages for your own particles: three partons become hadrons, and a polarised tau decays.
#include <iostream>
#include <qtilde/qtilde.hpp>

int main() try {
  constexpr int events = 20'000;
  const qtilde::HadronStages stages("photons = off");
  qtilde::Event event;

  // A colour line runs from the quark through the gluon to the antiquark. An energy of 0 is filled
  // in.
  qtilde::Event partons;
  partons.add({.p = {0, 0, 3}, .id = 2, .colour = 1});
  partons.add({.p = {2, 0, -1}, .id = 21, .colour = 2, .anticolour = 1});
  partons.add({.p = {-2, 0, -2}, .id = -2, .anticolour = 2});
  double particles = 0;
  for (int number = 0; number < events; ++number) {
    stages.hadronize(number, partons, event);
    for (const qtilde::Particle& one : event.particles)
      particles += one.status == qtilde::Status::final ? 1 : 0;
  }
  std::cout << "final particles: " << particles / events << '\n';

  // In τ → π ν, the pion of a left-handed tau takes a third of its energy on average.
  qtilde::Event tau;
  tau.add({.p = {0, 0, 100}, .id = 15, .helicity = -1});
  double energy = 0;
  double decays = 0;
  for (int number = 0; number < events; ++number) {
    stages.decay(number, tau, event);
    if (event.size() != 5) continue;  // two stand-ins for beams, the tau and two products
    for (const qtilde::Particle& one : event.particles) {
      energy += one.id == -211 ? one.p.e : 0;
      decays += one.id == -211 ? 1 : 0;
    }
  }
  std::cout << "energy of the pion: " << energy / decays << " GeV\n";
} catch (const qtilde::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
