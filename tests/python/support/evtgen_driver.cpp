// evtgen_driver DECAYS PARTICLES PARENT COUNT: prints the final particles of EvtGen's decays, each
// after the number of its decay.
#include <EvtGen/EvtGen.hh>
#include <EvtGenBase/EvtMTRandomEngine.hh>
#include <EvtGenBase/EvtParticle.hh>
#include <EvtGenBase/EvtParticleFactory.hh>
#include <EvtGenExternal/EvtExternalGenList.hh>
#include <cmath>
#include <cstdio>
#include <string>

namespace {

void print_leaves(int decay, EvtParticle& particle) {
  for (std::size_t i = 0; i < particle.getNDaug(); ++i) print_leaves(decay, *particle.getDaug(i));
  if (particle.getNDaug() > 0) return;
  const EvtVector4R p = particle.getP4Lab();
  std::printf("leaf %d %d %.12g %.12g %.12g %.12g\n", decay, EvtPDL::getStdHep(particle.getId()),
              p.get(1), p.get(2), p.get(3), p.get(0));
}

}  // namespace

int main(int /*count*/, char** arguments) {
  EvtMTRandomEngine engine(1);
  EvtExternalGenList external;
  const std::list<EvtDecayBase*> models = external.getListOfModels();
  EvtGen generator(arguments[1], arguments[2], &engine, external.getPhotosModel(), &models);
  const EvtId parent = EvtPDL::getId(arguments[3]);
  for (int i = std::stoi(arguments[4]); i > 0; --i) {
    // The models for baryons divide by the parent's momentum.
    constexpr double slow = 1e-3;
    const EvtVector4R p(std::hypot(EvtPDL::getMass(parent), slow), 0, 0, slow);
    EvtParticle* particle = EvtParticleFactory::particleFactory(parent, p);
    particle->setDiagonalSpinDensity();
    generator.generateDecay(particle);
    print_leaves(i, *particle);
    particle->deleteTree();
  }
}
