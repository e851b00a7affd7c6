// The settings that choose which events are made and where they go.
#include <fmt/format.h>

#include <algorithm>

#include "qtilde/core/errors.hpp"
#include "qtilde/settings/sections.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

/// Counts up to twice this are exact in the doubles of a JSON reader.
constexpr double most_events = 1e15;

Shard parse_shard(std::string_view text) {
  const Values parts = split_list(text, '/');
  if (parts.size() != 2) throw InputError(fmt::format("'{}' is not I/N, such as 3/100", text));
  const std::uint64_t count = parse_count(parts[1], {1, most_events});
  return {parse_count(parts[0], {0, static_cast<double>(count - 1)}), count};
}

}  // namespace

void declare_run(Declarations& add, Settings& settings) {
  RunOptions& run = settings.run;
  add.section("Run and output", Scope::run);
  add.integer("events", run.events, {1, most_events}, "events of the whole run; also 1e6, 100k, 2M")
      .with_option("-n,--events", "N");
  add.integer("first_event", run.first_event, {0, most_events},
              "number of the first event; with -n 1, it replays one event")
      .with_option("--first-event", "I");
  add.text(
         "shard", "I/N, with I from 0 to N - 1", "make only the I-th of N slices of the run",
         [&](std::string_view text) { run.shard = parse_shard(text); },
         [&] { return fmt::format("{}/{}", run.shard.index, run.shard.count); })
      .with_option("--shard", "I/N");
  add.integer("threads", run.threads, {0, 1024}, "worker threads; 0 takes every core")
      .with_option("-j,--threads", "N");
  add.list(
         "analysis", "names of analyses",
         "what to histogram, among those of 'qtilde data list'; each process has its default",
         [&](const Values& values) { run.analyses = list_items(values); },
         [&] { return run.analyses; })
      .with_option("-a,--analysis", "NAME");
  add.list(
         "output", ".hepmc, .lhe, .yoda (each also .gz, .zst), .parquet, .html, .json, -",
         "files to write; - is HepMC3 on standard output",
         [&](const Values& values) { run.outputs = values; }, [&] { return run.outputs; })
      .with_option("-o,--output", "FILE");
  add.boolean("force", run.force, "overwrite existing outputs").with_option("--force");
  add.integer("hepmc.digits", run.hepmc.digits,
              {OutputParameters::min_digits, OutputParameters::max_digits},
              "a written event balances to 10^-digits of the energy");
  add.choice("hepmc.record", run.hepmc.record,
             {{"history", Record::history}, {"final", Record::final}},
             "write every particle, or only the beams and final particles");
  add.choice(
      "parquet.record", run.parquet_record,
      {{"final", Record::final}, {"vertices", Record::vertices}, {"history", Record::history}},
      "write the final particles to a Parquet file, those with their vertices, or every particle");

  add.section("Hard events from an LHE file", Scope::run);
  add.number("lhe.cross_section", run.lhe.cross_section, {0, 1e15}, "pb",
             "cross-section of the sample; 0 takes the file's")
      .with_option("--cross-section", "PB");
  add.text(
         "lhe.nominal_weight", "a weight's id or name",
         "extra weight to take as the nominal one, in place of XWGTUP",
         [&](std::string_view text) { run.lhe.nominal_weight = text; },
         [&] { return run.lhe.nominal_weight; })
      .with_option("--nominal-weight", "NAME");
  add.boolean("lhe.strict", run.lhe.strict,
              "end the run at the first event that cannot be treated, rather than skip a few");
  add.boolean("lhe.allow_unmerged", run.lhe.allow_unmerged,
              "shower an MLM, CKKW-L or FxFx sample without merging, which counts jets twice");
  add.number("merging.scale", run.lhe.merging_scale, {0, 1e5}, "GeV",
             "matching scale of an MLM or FxFx sample; 0 takes 1.5 xqcut, or 2 ptj")
      .with_option("--merging-scale", "GEV");
  int& jets = run.lhe.merging_jets;
  add.text(
      "merging.max_jets", "auto, or 0 to 20",
      "its highest multiplicity; auto takes that of all the files",
      [&](std::string_view text) {
        jets =
            lower_case(trimmed(text)) == "auto" ? -1 : static_cast<int>(parse_count(text, {0, 20}));
      },
      [&] { return jets < 0 ? "auto" : std::to_string(jets); });
  add.integer("merging.flavours", run.lhe.merging_flavours, {0, 5},
              "its heaviest light quark, 4 or 5; 0 takes the file's maxjetflavor");
}

}  // namespace qtilde
