#include "qtilde/library/hadron_stages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "qtilde/generator/chain.hpp"
#include "qtilde/generator/table_setup.hpp"
#include "qtilde/generator/warnings.hpp"
#include "qtilde/library/given_particles.hpp"
#include "qtilde/library/pool.hpp"
#include "qtilde/model/slha/slha_lines.hpp"
#include "qtilde/settings/access.hpp"
#include "qtilde/settings/assignment.hpp"
#include "qtilde/settings/defaults.hpp"
#include "qtilde/settings/old_cards.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

/// Whether it is for the collision, or for what a run does around the stages.
bool is_for_other_stages(const Setting& setting) {
  constexpr auto beginnings = std::to_array<std::string_view>(
      {"energy", "level", "variations", "shower.", "beam.", "isr", "require", "filter.", "jets.",
       "decay.z", "decay.w_", "decay.higgs", "lhe.", "merging."});
  return setting.is_of_hard_process || setting.scope == Scope::hadron_beams ||
         setting.scope == Scope::lepton_beams ||
         std::ranges::any_of(beginnings, [&](auto one) { return setting.key.starts_with(one); });
}

/// A card may serve whole runs too, so what cannot act gets a warning.
Settings settings_of_stages(std::span<const Assignment> assignments, const WarningHandler& warn) {
  Settings unused;
  const std::vector<Setting> table = bind_settings(unused);
  std::vector<Assignment> kept;
  Values idle;
  for (const Assignment& one : assignments) {
    if (one.key == card_note_key && warn) warn(join_list(one.values, " "));
    if (one.key == fallback_pdf_key || one.key == card_note_key || one.key == needs_leptons_key ||
        one.key == needs_hadrons_key)
      continue;
    assign(unused, {&one, 1});  // names a misspelt key
    const Setting& setting = find_key(table, one.key).setting;
    is_for_other_stages(setting) ? idle.push_back(setting.key) : kept.push_back(one);
  }
  if (warn && !idle.empty()) {
    warn(fmt::format("warning: {} {} no effect, as only hadronization and decays take place.",
                     join_list(idle, ", "), idle.size() == 1 ? "has" : "have"));
  }
  return make_settings(default_foreign_settings(BeamKind::leptons), kept);
}

RunInfo describe_stages(const Settings& settings) {
  RunInfo info;
  info.beam1 = info.beam2 = pdg::system;
  info.particles =
      with_edits(with_slha_lines(make_particle_table(), settings.slha.lines), settings);
  info.card = "# Hadronization and decays of a program's own particles\n" + to_card(settings);
  info.hepmc_has_history = settings.run.hepmc.record == Record::history;
  return info;
}

}  // namespace

struct HadronStages::Parts {
  struct Space {
    Space(const ParticleTable& table, const HadronParameters& hadrons) : source(table, hadrons) {}

    GivenParticles source;
    Chain::Scratch scratch;
    Event made;
  };

  RunInfo info;
  HadronParameters hadrons;
  Chain chain;
  std::uint64_t key;
  Pool<Space> spaces;

  explicit Parts(const Settings& settings)
      : info(describe_stages(settings)),
        hadrons(with_current_tune(settings).hadron),
        chain(settings, *info.particles, nullptr),
        key(Random(settings.seed, pdg::system).bits()) {}

  void make(std::uint64_t number, const Event& given, FreePartons partons, Event& event) try {
    const auto space =
        spaces.borrow([&] { return std::make_unique<Space>(*info.particles, hadrons); });
    space->source.take(given, partons);
    chain.make(key, number, space->source, space->made, space->scratch);
    std::swap(event, space->made);
  } catch (const InputError& error) {
    throw InputError(fmt::format("event {}: {}", number, error.what()));
  } catch (const EventError& error) {
    throw EventError(fmt::format("event {}: {}", number, error.what()));
  }
};

HadronStages::HadronStages(std::string_view card, const WarningHandler& warn)
    : HadronStages(parse_card(card, "card"), warn) {}

HadronStages::HadronStages(const std::vector<Assignment>& settings, const WarningHandler& warn) {
  const Settings own = settings_of_stages(settings, warn);
  parts_ = std::make_unique<Parts>(own);
  if (!warn) return;
  for (const Warning& warning : warn_of_stages(as_in_a_program(own), *info().particles))
    warn(warning);
}

HadronStages::HadronStages(HadronStages&&) noexcept = default;
HadronStages& HadronStages::operator=(HadronStages&&) noexcept = default;
HadronStages::~HadronStages() = default;

const RunInfo& HadronStages::info() const { return parts_->info; }

void HadronStages::hadronize(std::uint64_t number, const Event& given, Event& event) const {
  parts_->make(number, given, FreePartons::allowed, event);
}

void HadronStages::decay(std::uint64_t number, const Event& given, Event& event) const {
  parts_->make(number, given, FreePartons::forbidden, event);
}

}  // namespace qtilde
