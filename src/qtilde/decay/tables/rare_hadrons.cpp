#include "qtilde/decay/tables/rare_hadrons.hpp"

#include "qtilde/model/slha/rare_hadrons.hpp"

namespace qtilde {

DeclaredParticles with_rare_hadrons(DeclaredParticles declared) {
  for (const auto& [id, hadron] : rare_hadrons()) {
    // A model may use a hadron's number for a particle of its own.
    DeclaredParticle& own = declared[id];
    if (!own.has_channels() && !own.has_quantum_numbers() && own.width != 0) own = hadron;
  }
  return declared;
}

}  // namespace qtilde
