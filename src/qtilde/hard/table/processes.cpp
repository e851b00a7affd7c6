#include "qtilde/hard/table/processes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "qtilde/core/errors.hpp"
#include "qtilde/hard/dibosons/kind.hpp"
#include "qtilde/hard/dy/setup.hpp"
#include "qtilde/hard/ee/lepton_pairs.hpp"
#include "qtilde/hard/ee/setup.hpp"
#include "qtilde/hard/ee/top_pairs.hpp"
#include "qtilde/hard/ee_bosons/boson_pairs.hpp"
#include "qtilde/hard/gluon_fusion/kind.hpp"
#include "qtilde/hard/gun/gun.hpp"
#include "qtilde/hard/jets/kinds.hpp"
#include "qtilde/hard/minbias/inelastic.hpp"
#include "qtilde/hard/table/chosen_number.hpp"
#include "qtilde/hard/tops/kind.hpp"

namespace qtilde {
namespace {

std::deque<ProcessKind>& rows() {
  // clang-format off
  static std::deque<ProcessKind> table{
      ee::hadrons_kind(),
      dy::kind(pdg::z_boson),
      dy::kind(pdg::w_boson),
      dy::kind(-pdg::w_boson),
      ee::lepton_pairs_kind(),
      ee_bosons::kind(ee_bosons::Pair::zh),
      ee_bosons::kind(ee_bosons::Pair::ww),
      ee_bosons::kind(ee_bosons::Pair::zz),
      minbias::kind(),
      jets::qcd_kind(),
      jets::photon_jet_kind(),
      jets::photon_pair_kind(),
      jets::boson_jet_kind(pdg::z_boson),
      jets::boson_jet_kind(pdg::w_boson),
      tops::kind(),
      gluon_fusion::kind(),
      dibosons::kind("w+h", "W+H", {pdg::w_boson, pdg::higgs_boson}),
      dibosons::kind("w-h", "W-H", {-pdg::w_boson, pdg::higgs_boson}),
      dibosons::kind("zh", "ZH", {pdg::z_boson, pdg::higgs_boson}),
      dibosons::kind("ww", "W+W-", {pdg::w_boson, -pdg::w_boson}),
      dibosons::kind("w+z", "W+Z", {pdg::w_boson, pdg::z_boson}),
      dibosons::kind("w-z", "W-Z", {-pdg::w_boson, pdg::z_boson}),
      dibosons::kind("zz", "ZZ", {pdg::z_boson, pdg::z_boson}),
      jets::heavy_pair_kind(pdg::charm),
      jets::heavy_pair_kind(pdg::bottom),
      ee::top_pairs_kind(),
      gun::kind(),
  };
  // clang-format on
  return table;
}

/// By the values of `Process`.
constexpr std::array<std::string_view, 8> numbered_processes{"ee",    "dy",    "w+",    "w-",
                                                             "ee-ll", "ee-zh", "ee-ww", "ee-zz"};

}  // namespace

const std::deque<ProcessKind>& process_table() { return rows(); }

void register_process(ProcessKind kind) { rows().push_back(std::move(kind)); }

const ProcessKind& kind_named(std::string_view name) {
  const auto found = std::ranges::find(rows(), name, &ProcessKind::name);
  if (found == rows().end()) throw InputError(fmt::format("there is no process {}.", name));
  return *found;
}

std::vector<std::string> process_names(const HardParameters& hard) {
  if (hard.foreign_beams) return {};
  if (!hard.processes.empty()) return hard.processes;
  const auto number = static_cast<std::size_t>(hard.process);
  if (number >= numbered_processes.size())
    throw InputError("process: there is no process of that number.");
  return {std::string(numbered_processes[number])};
}

void choose_processes(HardParameters& hard, std::vector<std::string> names) {
  const auto* numbered = std::ranges::find(numbered_processes, names.at(0));
  if (numbered != numbered_processes.end()) {
    hard.process = static_cast<Process>(numbered - numbered_processes.begin());
    if (names.size() == 1) names.clear();  // a program may go on to change the number
  }
  hard.own<ChosenNumber>().process = hard.process;
  hard.processes = std::move(names);
  hard.foreign_beams.reset();
}

const ProcessKind& kind_of(const HardParameters& hard) {
  return kind_named(process_names(hard).at(0));
}

Matching mode_of(const HardParameters& hard) {
  const std::vector<Matching>& modes = kind_of(hard).modes;
  return modes.size() == 1 ? modes.front() : hard.matching;
}

}  // namespace qtilde
