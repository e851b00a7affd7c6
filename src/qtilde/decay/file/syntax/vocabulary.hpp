// The names that a decay file may use without defining them, as of EvtGen 2.2.3
// (docs/decay-files.md#models).
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace qtilde {

/// Whether or not qtilde has the model.
bool is_model_name(std::string_view word);

/// Those that EvtGen's DECAY.DEC defines, which it reads before a user's file.
std::map<std::string, double> predefined_numbers();

/// The virtual photon, and the hadronic systems Xu and Xs. None enters an event. Our numbers for
/// them are this one plus that of a meson with their flavours.
inline constexpr int first_system = 9'800'000;
inline constexpr int virtual_photon = first_system + 223;
constexpr bool is_system(int id) { return (id < 0 ? -id : id) / 1000 == first_system / 1000; }

/// The number of a parton or system, by EvtGen's name; 0 for any other word.
int parton_or_system(std::string_view name);
std::string name_of_parton_or_system(int id);

/// Why a statement has no effect in qtilde, by its keyword in lower case. Empty for all others.
std::string_view reason_to_skip(std::string_view keyword);

}  // namespace qtilde
