#include "qtilde/settings/old_cards.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

#include "qtilde/pdf/sets/pdf_set.hpp"
#include "qtilde/settings/access.hpp"
#include "qtilde/settings/declaring/values.hpp"

namespace qtilde {
namespace {

constexpr std::array releases{"0.1", "0.2"};

/// A tuned setting's default in each release; none where the release lacked it.
struct FormerDefault {
  std::string_view key;
  std::array<std::optional<double>, releases.size()> values;
};

constexpr auto former_tunes = std::to_array<FormerDefault>({
    {"shower.alphas", {0.1206, 0.1214}},      {"shower.pt_min", {0.81, 0.795}},
    {"shower.recoil", {0.57, 0.61}},          {"hadron.light_mass", {0.325, 0.349}},
    {"hadron.strange_mass", {0.5, 0.405}},    {"hadron.gluon_mass", {0.81, 0.71}},
    {"hadron.gluon_strange", {{{}, 0.2}}},    {"hadron.max_mass_light", {2.97, 3.28}},
    {"hadron.max_mass_charm", {3.75, 3.45}},  {"hadron.max_mass_bottom", {11.2, 9}},
    {"hadron.split_light", {1, 1.5}},         {"hadron.split_vacuum", {1.31, 1.09}},
    {"hadron.split_charm", {0.9, 0.35}},      {"hadron.split_bottom", {0.25, 0.233}},
    {"hadron.single_hadron", {{{}, 0.309}}},  {"hadron.single_damping", {{{}, 5.28}}},
    {"hadron.fission_pt", {0.44, 0.5}},       {"hadron.remnant_excess", {1, 1}},
    {"hadron.smearing_light", {0.28, 0.31}},  {"hadron.smearing_charm", {0.25, 0.61}},
    {"hadron.smearing_bottom", {0.03, 0.07}}, {"hadron.decay_pt", {{{}, 2.14}}},
    {"hadron.strange", {0.93, 0.7}},          {"hadron.fission_strange", {{{}, 0.64}}},
    {"hadron.diquark", {0.69, 0.81}},         {"hadron.leading_diquark", {0.38, 0.21}},
    {"hadron.charm_diquark", {{{}, 0.46}}},   {"hadron.bottom_diquark", {{{}, 0.2}}},
    {"hadron.strange_diquark", {0.9, 0.94}},  {"hadron.bottom_strange_diquark", {{{}, 0.34}}},
    {"hadron.singlet", {0.9, 1.02}},          {"hadron.decuplet", {0.77, 0.62}},
    {"hadron.excited_baryon", {{{}, 0.66}}},  {"hadron.eta", {0.67, 0.78}},
    {"hadron.eta_prime", {2.9, 3.91}},        {"hadron.vector", {1.6, 1.71}},
    {"hadron.scalar", {1.65, 1.78}},          {"hadron.axial", {{{}, 0.65}}},
    {"hadron.tensor", {1.4, 1.25}},           {"hadron.excited_heavy", {{{}, 0.45}}},
    {"hadron.d_wave", {0.65, 0.44}},          {"hadron.mass_damping", {0.38, 0.25}},
    {"underlying.reconnection", {{{}, 0.4}}}, {"decay.gluon_emission", {0.5, 0.8}},
});

/// These still mean what they did, so an old card keeps them.
using KeyAndValue = std::pair<std::string_view, std::string_view>;
constexpr auto other_former_defaults = std::to_array<KeyAndValue>({
    {"photons", "false"},
    {"underlying_event", "false"},
    {"ew.mw", "80.398"},
    {"ew.width_w", "2.1054"},
    {"shower.hard_jet_start", "1"},
    {"shower.hard_jet_start", "1.5"},
    {"shower.initial_alphas", "0.1257"},
    {"intrinsic_pt", "1.3"},
    {"decay.tau_model", "helicity"},
});

double number_of(const Setting& setting) {
  return parse_quantity(setting.get().front(), "", {0, 1e9});
}

/// The tuned settings that differ from today's defaults.
class ChangedTune {
 public:
  /// They stay bound to `settings`.
  explicit ChangedTune(Settings& settings) {
    Settings defaults = default_settings(settings.hard.process);
    const std::vector<Setting> today = bind_settings(defaults);
    for (std::size_t i = 0; const Setting& setting : bind_settings(settings)) {
      const Setting& standard = today[i++];
      const auto former = std::ranges::find(former_tunes, setting.key, &FormerDefault::key);
      if (former != former_tunes.end() && setting.get() != standard.get())
        changes_.push_back({setting, number_of(setting), number_of(standard), &*former});
    }
  }

  /// The release from whose card the values come. Nobody hits so many of its defaults by chance.
  std::optional<std::size_t> release() const {
    constexpr int enough = 6;
    for (std::size_t i = releases.size(); i-- > 0;) {
      const auto is_former = [&](const Change& one) { return one.value == one.former->values[i]; };
      if (std::ranges::count_if(changes_, is_former) >= enough) return i;
    }
    return std::nullopt;
  }

  void replace_tune_of(std::size_t release) const {
    for (const auto& [setting, value, today, former] : changes_) {
      const std::optional<double> then = former->values[release];
      if (!then || (value != then && !setting.key.starts_with("hadron."))) continue;
      // A default of 0 has no ratio, and takes the difference.
      const double moved = today == 0 ? value - *then : today * (value / *then);
      setting.set({number_text(std::clamp(moved, setting.limits.min, setting.limits.max))});
    }
  }

  std::vector<std::string> keys_starting(std::string_view start) const {
    std::vector<std::string> keys;
    for (const Change& one : changes_) {
      if (one.setting.key.starts_with(start)) keys.push_back(one.setting.key);
    }
    return keys;
  }

 private:
  struct Change {
    Setting setting;
    double value;
    double today;  ///< the default
    const FormerDefault* former;
  };

  std::vector<Change> changes_;
};

void warn_of_old_scatters(const UnderlyingParameters& given, std::vector<Warning>& warnings) {
  constexpr UnderlyingParameters neutral;
  if (!given.on) return;
  if (given.pt_min != neutral.pt_min || given.energy_offset != neutral.energy_offset ||
      given.energy_power != neutral.energy_power) {
    warnings.emplace_back(
        "warning: underlying.pt_min, energy_offset and energy_power are from a model with a sharp "
        "cut on the scatters. That cut over its default now multiplies p₀. Prefer underlying.p0 "
        "and underlying.p0_power.");
  }
  if (given.sigma_eff != neutral.sigma_eff) {
    warnings.push_back(fmt::format(
        "warning: σ_eff now follows from the inelastic cross-section, so underlying.sigma_eff "
        "multiplies the scatters' K factor by {:.3g} instead. Prefer underlying.k_hard and "
        "underlying.k_soft.",
        neutral.sigma_eff / given.sigma_eff));
  }
}

}  // namespace

std::vector<Assignment> implied_by_version_1(std::span<const Assignment> card,
                                             const std::string& origin) {
  std::vector<Assignment> implied;
  const auto imply = [&](std::initializer_list<const char*> keys, const Values& value) {
    for (const char* key : keys) implied.push_back({key, value, origin});
  };
  imply({"photons", "underlying_event"}, {"off"});
  imply({"decay.tau_model"}, {"helicity"});

  const auto is_tuned = [](const Assignment& one) { return one.key.starts_with("hadron."); };
  constexpr int tuned_settings = 29;  // in a printed card
  if (std::ranges::count_if(card, is_tuned) >= tuned_settings)
    imply({"shower.hard_jet_start"}, {"1"});
  return implied;
}

Assignment pdf_of_version_2(const std::string& origin) {
  return {std::string(fallback_pdf_key), {std::string(cteq6m_pdf_name)}, origin};
}

bool was_default(std::string_view key, std::span<const std::string> values) {
  if (values.size() != 1) return false;
  const auto tuned = std::ranges::find(former_tunes, key, &FormerDefault::key);
  if (tuned != former_tunes.end()) {
    return std::ranges::any_of(tuned->values, [&](std::optional<double> value) {
      return value && number_text(*value) == values.front();
    });
  }
  return std::ranges::count(other_former_defaults, KeyAndValue{key, values.front()}) > 0;
}

Settings with_current_tune(Settings settings) {
  const ChangedTune changed(settings);
  if (const auto release = changed.release()) changed.replace_tune_of(*release);
  return settings;
}

std::vector<Warning> warn_of_old_settings(const Settings& settings) {
  std::vector<Warning> warnings;
  if (settings.level == Level::hard) return warnings;
  Settings given = settings;
  if (const auto release = ChangedTune(given).release()) {
    warnings.push_back(fmt::format(
        "warning: the card holds the old tune of qtilde {}, which was made for another cluster "
        "model, so the run takes the current tune. A hadron setting that you changed keeps its "
        "ratio to the default. Delete the card's shower and hadron settings to silence this.",
        releases[*release]));
  }
  warn_of_old_scatters(settings.underlying, warnings);
  if (settings.level != Level::hadron) return warnings;
  Settings current = with_current_tune(settings);
  const ChangedTune changed(current);
  for (const auto& [start, effect] :
       {std::pair{"hadron.split_",
                  "the mean area of a fission. Prefer hadron.area_leading, "
                  "hadron.area_bottom and hadron.area_vacuum"},
        std::pair{"hadron.smearing_", "the square of hadron.decay_pt. Prefer that setting"}}) {
    for (const std::string& key : changed.keys_starting(start)) {
      warnings.push_back(
          fmt::format("warning: {} is from an earlier cluster model. Its ratio to its default now "
                      "multiplies {}.",
                      key, effect));
    }
  }
  return warnings;
}

}  // namespace qtilde
