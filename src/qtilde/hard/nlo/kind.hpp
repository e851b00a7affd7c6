// What the NLO processes share of their rows in the table of processes (CONTRIBUTING.md#a-process).
#pragma once

#include <functional>
#include <string_view>

#include "qtilde/hard/nlo/process.hpp"
#include "qtilde/hard/process_kind.hpp"

namespace qtilde::nlo {

using ProcessMaker = std::function<NloProcess(const HardRequest&)>;
using Check = std::function<void(const HardRequest&)>;

/// The caller adds the products, the analysis, the inputs, the resonances and any settings of its
/// own. `check` runs before the process is made, and before the checks that all share.
ProcessKind row_of(std::string_view name, const ProcessMaker& make, const Check& check);

void declare_top_mass(Declarations& add, HardParameters& hard);
void declare_lepton_count(Declarations& add, HardParameters& hard);
/// These throw InputError if the decays that the two settings ask for are closed.
void check_top_mass(const HardRequest& request);
void check_lepton_count(int heavy, const HardRequest& request);
/// Throws InputError if the Higgs boson is too light for its chosen decays.
void check_higgs_mass(const HardRequest& request);

/// A warning if the Higgs boson is too far from the mass for which its decays hold.
std::vector<Warning> warn_of_higgs_mass(const HardRequest& request);

}  // namespace qtilde::nlo
