// All that the program knows of a process (CONTRIBUTING.md#a-process).
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "qtilde/core/errors.hpp"
#include "qtilde/hard/process.hpp"
#include "qtilde/model/boson_spins.hpp"
#include "qtilde/model/electroweak_parameters.hpp"
#include "qtilde/model/quark_masses.hpp"
#include "qtilde/model/resonance_parameters.hpp"
#include "qtilde/shower/parameters.hpp"
#include "qtilde/underlying/parameters.hpp"

namespace qtilde {

class Declarations;
class Pdf;

/// What hadronization will make of the partons' masses.
struct ConstituentMasses {
  QuarkMasses quarks;
  double gluon = 0;
};

/// The part of a run's settings that a hard process depends on.
struct HardRequest {
  HardParameters hard;
  ElectroweakParameters electroweak;
  QuarkMasses masses;
  ConstituentMasses constituents;
  std::vector<ScaleFactors> varied_scales;
  bool vary_pdf = false;
  std::string pdf;            ///< the set's name or folder
  ShowerParameters shower{};  ///< whose αs and cut-off POWHEG takes
  ResonanceParameters resonances{};
  std::vector<int> stable{};  ///< positive PDG numbers
  bool vary_shower = false;
  UnderlyingParameters underlying{};
  bool stops_before_shower = false;
  std::function<std::shared_ptr<const ParticleTable>()> particles{};  ///< makes the run's table
};

/// Settings that cannot act on a run, and why. A key that ends in * stands for all that begin so.
struct IdleSettings {
  std::vector<std::string_view> keys;
  std::string_view reason;  ///< it follows "has no effect, as"
};

/// What the hard events can hold, for analyses that would select none of them.
struct PossibleProducts {
  bool hadrons = true;
  bool leptons = true;
  bool z_to_leptons = true;
};

/// How a process is checked, made and integrated. A `Pdf` is null for lepton beams, and must
/// outlive what is made with it. Only `make` must be given.
struct ProcessFunctions {
  std::function<std::unique_ptr<const HardProcess>(const HardRequest&, const Pdf*)> make;
  /// Throws InputError if the values together ask the impossible.
  std::function<void(const HardRequest&)> check{};
  /// Without it, every order and variation has the cross-section of what `make` returns.
  std::function<VariedCrossSections(const HardRequest&, const Pdf*)> integrate{};
  /// Of what a user might expect of the run, and it lacks.
  std::function<std::vector<Warning>(const HardRequest&)> warnings{};
  /// Beyond those that follow from the row.
  std::function<std::vector<IdleSettings>(const HardRequest&)> idle_settings{};
  std::function<PossibleProducts(const HardRequest&)> possible_products{};
};

/// A part of the Standard Model whose settings a process depends on.
enum class ModelInput : std::uint8_t {
  z_boson,
  w_boson,
  higgs_boson,
  ckm,
  alphas,
  born_alphas,  ///< αs enters already at leading order, though the process has further modes
};

/// Declares settings that only some processes take. Rows that share a function share its settings.
using OwnSettings = void (*)(Declarations&, HardParameters&);

/// A row of the table of processes. The help, the card, the checks, the manual's list of settings
/// and the key of the random streams all follow from it.
struct ProcessKind {
  std::string_view name;      ///< as users type it
  std::string_view products;  ///< what follows the arrow in its title
  std::string_view analysis;  ///< the default one
  BeamKind beams;
  double energy;                              ///< the default √s
  std::vector<Matching> modes{Matching::lo};  ///< the first is the default
  std::vector<OwnSettings> settings{};
  void (*set_defaults)(HardParameters&) = nullptr;  ///< where they differ from the members' own
  std::vector<ModelInput> inputs{};
  /// The bosons whose channels the settings decay.* choose, by positive PDG number. Their decays
  /// get an exact first emission.
  std::vector<int> resonances{};
  SpinSource spins = SpinSource::record;
  /// Whether an event is vetoed if its underlying event, which has the same process, holds a harder
  /// scatter.
  bool (*is_hardest_scatter)(const HardParameters&) = [](const HardParameters&) { return false; };
  /// With POWHEG, its events are showered as those of a file from POWHEG BOX are.
  bool showers_like_powheg_box = false;
  /// If not, it takes the settings and the stages of `beams`, but its events come from no
  /// collision.
  bool has_beams = true;
  ProcessFunctions functions;
};

}  // namespace qtilde
