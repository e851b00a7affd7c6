#include "qtilde/run/summary/summary_merger.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "qtilde/core/errors.hpp"
#include "qtilde/io/json/json_integers.hpp"
#include "qtilde/io/json/json_limits.hpp"
#include "qtilde/io/yoda/provenance_json.hpp"

namespace qtilde {
namespace {

nlohmann::ordered_json parse_summary(std::string_view text, const std::string& source) {
  check_json_limits(text, source);
  auto json = nlohmann::ordered_json::parse(text);
  if (json.value("format", "") != "qtilde-summary") {
    throw InputError(source + ": not the summary of a qtilde run");
  }
  if (json.at("format_version").get<double>() != 1) {
    throw InputError(source + ": needs a newer qtilde");
  }
  return json;
}

Totals totals_of(const nlohmann::ordered_json& json) {
  Totals totals;
  totals.events = json_integer(json.at("events"));
  totals.negative_events = json_integer(json.at("negative_events"));
  if (json.contains("h_events")) totals.h_events = json_integer(json.at("h_events"));
  json.at("sum_weights").get_to(totals.sum_weights);
  json.at("sum_squared_weights").get_to(totals.sum_squared_weights);
  for (const auto& sum : json.at("sum_variations")) totals.sum_variations.push_back(sum);
  for (const auto& process : json.value("processes", nlohmann::ordered_json::array()))
    totals.events_by_process.push_back(json_integer(process.at("events")));
  for (std::size_t i = 0; i < count_names.size(); ++i) {
    // A count that the writer did not know yet is 0.
    totals.tally.counts[i] = json_integer(
        json.at("counts").value(std::string(count_names[i]), nlohmann::ordered_json(0)));
  }
  return totals;
}

ShardRecord record_of(const nlohmann::ordered_json& json) {
  const auto& run = json.at("run");
  ShardRecord record;
  json.at("version").get_to(record.version);
  json.at("card").get_to(record.run.card);
  json.at("cross_section_pb").get_to(record.run.cross_section.value);
  json.at("cross_section_error_pb").get_to(record.run.cross_section.error);
  record.run.pdf_fingerprint = fingerprint_from_text(json.value("pdf_fingerprint", "0"));
  record.events = json_integer(json.at("events"));
  record.shards = {json_integer(run.at("events")), json_integer(run.at("shard_count")),
                   json_integers(run.at("shards")), !json.at("complete").get<bool>(),
                   json_integer(run.at("first_event"))};
  record.provenance = provenance_from_json(nlohmann::json(run));
  return record;
}

std::vector<std::string> weight_names_in(const nlohmann::ordered_json& json) {
  std::vector<std::string> names;
  for (const auto& item : json.at("sum_variations").items()) names.push_back(item.key());
  return names;
}

}  // namespace

void SummaryMerger::add(std::string_view text, const std::string& source) try {
  const auto json = parse_summary(text, source);
  ledger_.add(record_of(json), source);
  if (first_.empty()) weight_names_ = weight_names_in(json);
  if (weight_names_in(json) != weight_names_)
    throw InputError(source + ": has other weights than the summaries before it");
  totals_ += totals_of(json);
  seconds_ += json.at("seconds").get<double>();
  setup_seconds_ += json.at("setup_seconds").get<double>();
  threads_ = std::max(threads_, json_integer<unsigned>(json.at("threads")));
  if (first_.empty() && json.contains("filter"))
    json.at("filter").at("kept_share").get_to(kept_share_);
  if (first_.empty()) first_ = text;
} catch (const nlohmann::json::exception& error) {
  throw InputError(fmt::format("{}: a damaged or truncated summary: {}", source, error.what()));
} catch (const std::range_error& error) {
  throw InputError(fmt::format("{}: a damaged summary: {}", source, error.what()));
}

std::string SummaryMerger::merged() const {
  auto json = nlohmann::ordered_json::parse(first_);
  json["events"] = totals_.events;
  const Estimate cross_section = ledger_.cross_section();
  const Provenance provenance = ledger_.provenance();
  json["cross_section_pb"] = cross_section.value;
  json["cross_section_error_pb"] = cross_section.error;
  if (json.contains("processes")) {
    for (std::size_t i = 0; auto& process : json["processes"])
      process["events"] = totals_.events_of_process(i++);
  }
  json["mean_weight_pb"] = totals_.mean_weight().value;
  json["mean_weight_error_pb"] = totals_.mean_weight().error;
  json["negative_fraction"] = totals_.negative_fraction();
  json["effective_events"] = totals_.effective_events();
  json["negative_events"] = totals_.negative_events;
  if (json.contains("h_events")) {
    json["h_events"] = totals_.h_events;
    json["h_fraction"] = totals_.h_fraction();
  }
  json["sum_weights"] = totals_.sum_weights;
  json["sum_squared_weights"] = totals_.sum_squared_weights;
  for (std::size_t i = 0; auto& sum : json["sum_variations"]) sum = totals_.sum_variations[i++];
  for (std::size_t i = 0; i < count_names.size(); ++i) {
    json["counts"][std::string(count_names[i])] = totals_.tally.counts[i];
  }
  if (json.contains("filter")) {
    const Estimate kept =
        provenance.input ? cross_section : totals_.kept_cross_section(kept_share_);
    json["filter"] = {{"kept_share", kept_share_},
                      {"cross_section_pb", kept.value},
                      {"cross_section_error_pb", kept.error}};
  }
  json["run"]["shards"] = ledger_.jobs().at(0).shards.indices;
  json["run"].update(nlohmann::ordered_json(provenance_as_json(provenance)));
  json["seconds"] = seconds_;
  json["setup_seconds"] = setup_seconds_;
  json["threads"] = threads_;
  return json.dump(2) + '\n';
}

}  // namespace qtilde
