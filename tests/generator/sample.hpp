// Runs of the whole generator, and what the tests measure in them.
#pragma once

#include <cmath>
#include <functional>

#include "qtilde/core/pdg.hpp"
#include "qtilde/generator/generator.hpp"

namespace qtilde::test {

inline Tally for_each_event(const Settings& settings, int events,
                            const std::function<void(const Event&)>& visit) {
  const Generator generator(settings);
  Generator::Workspace workspace;
  Event event;
  for (int i = 0; i < events; ++i) {
    generator.generate(i, event, workspace);
    visit(event);
  }
  return workspace.tally();
}

/// One αs and one PDF scale, in the shower and the hard process alike.
inline void fix_coupling(Settings& settings, double alphas) {
  settings.hard.alphas = settings.shower.alphas = alphas;
  settings.hard.scale = {ScaleChoice::Kind::fixed, settings.electroweak.mz};
  settings.shower.running = Running::fixed;
  settings.level = Level::parton;
  if (settings.hard.process == Process::ee) return;
  settings.shower.initial_alphas = alphas;
  settings.shower.pdf_scale = settings.electroweak.mz;
  settings.shower.intrinsic_pt = 0;
}

struct LeptonPair {
  Vec4 lepton;
  Vec4 antilepton;
  Vec4 boson;

  explicit LeptonPair(const Event& event) {
    for (const Particle& particle : event.particles) {
      if (pdg::is_lepton(particle.id)) (particle.id > 0 ? lepton : antilepton) = particle.p;
    }
    boson = lepton + antilepton;
  }

  static double rapidity(const Vec4& p) { return std::log(p.plus() / p.minus()) / 2; }
  double collins_soper_cosine() const {
    return (lepton.plus() * antilepton.minus() - lepton.minus() * antilepton.plus()) /
           std::sqrt(boson.m2() * (boson.m2() + boson.pt2()));
  }
};

}  // namespace qtilde::test
