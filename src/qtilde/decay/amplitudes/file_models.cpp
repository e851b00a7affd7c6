#include "qtilde/decay/amplitudes/file_models.hpp"

#include "qtilde/decay/amplitudes/three_bodies.hpp"
#include "qtilde/decay/amplitudes/two_bodies.hpp"

namespace qtilde {

bool sample_file_model(double mass, const ModelArguments* arguments, Vec3 parent_spin,
                       DecayProducts& products, Random& random) {
  switch (arguments != nullptr ? arguments->model : FileModel::none) {
    case FileModel::two_bodies:
      sample_two_bodies(mass, arguments->two_bodies, parent_spin, products, random);
      return true;
    case FileModel::dipion:
      sample_dipion_transition(mass, parent_spin, products, random);
      return true;
    case FileModel::eta_dalitz:
      sample_eta_dalitz(mass, products, random);
      return true;
    case FileModel::isobars:
      sample_isobars(mass, *arguments->isobars, products, random);
      return true;
    default:
      return false;
  }
}

}  // namespace qtilde
