#include "qtilde/model/slha/rare_hadrons.hpp"

#include "qtilde/model/slha/slha_reader.hpp"

namespace qtilde {

namespace embedded {
std::string_view rare_hadrons_slha();
}

const DeclaredParticles& rare_hadrons() {
  static const DeclaredParticles hadrons = [] {
    LineReader lines(embedded::rare_hadrons_slha(), "the table of rare hadrons");
    return read_slha_file(lines);
  }();
  return hadrons;
}

}  // namespace qtilde
