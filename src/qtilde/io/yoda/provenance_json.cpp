#include "qtilde/io/yoda/provenance_json.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <charconv>
#include <iterator>
#include <nlohmann/json.hpp>
#include <sstream>
#include <stdexcept>

#include "qtilde/io/json/json_integers.hpp"
#include "qtilde/text/numbers.hpp"

namespace qtilde {
namespace {

template <class Word>
std::vector<Word> words_in(const nlohmann::json& text) {
  std::istringstream stream(text.get<std::string>());
  std::vector<Word> words(std::istream_iterator<Word>(stream), {});
  if (!stream.eof()) throw std::range_error("a job's shards are not whole numbers");
  return words;
}

/// As columns, since an object for each job would soon pass the limit on a file's keys.
nlohmann::json jobs_as_json(const std::vector<Job>& jobs) {
  nlohmann::json columns;
  for (const Job& job : jobs) {
    columns["seed"].push_back(job.seed);
    columns["events"].push_back(job.shards.run_events);
    columns["first_event"].push_back(job.shards.first_event);
    columns["shard_count"].push_back(job.shards.count);
    columns["shards"].push_back(fmt::format("{}", fmt::join(job.shards.indices, " ")));
    columns["files"].push_back(fmt::format("{}", fmt::join(job.files.beginnings, " ")));
    columns["contents"].push_back(job.files.contents);
  }
  return columns;
}

std::vector<Job> jobs_from_json(const nlohmann::json& columns) {
  std::vector<Job> jobs(columns.at("seed").size());
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    const auto cell = [&](const char* name) -> const auto& { return columns.at(name).at(i); };
    cell("seed").get_to(jobs[i].seed);
    jobs[i].shards = {json_integer(cell("events")), json_integer(cell("shard_count")),
                      words_in<std::uint64_t>(cell("shards")), false,
                      json_integer(cell("first_event"))};
    jobs[i].files = {words_in<std::string>(cell("files")), cell("contents").get<std::string>()};
  }
  return jobs;
}

/// Each multiplicity of a merged sample, with its part of the cross-section.
nlohmann::json multiplicities_as_json(const InputSums& sums) {
  nlohmann::json list = nlohmann::json::array();
  for (const Acceptance& one : sums.by_multiplicity) {
    const double part = sums.acceptance.is_known() ? one.kept / sums.acceptance.offered : 0;
    list.push_back({{"partons", list.size()},
                    {"cross_section_pb", part * sums.cross_section.value},
                    {"sum_offered", one.offered},
                    {"sum_kept", one.kept}});
  }
  return list;
}

/// Calls `visit` with the key and the member of each real number.
template <class Sums, class Visit>
void for_each_sum(Sums& sums, const Visit& visit) {
  visit("cross_section_pb", sums.cross_section.value);
  visit("cross_section_error_pb", sums.cross_section.error);
  visit("sum_offered", sums.acceptance.offered);
  visit("sum_kept", sums.acceptance.kept);
  visit("sum_offered_squared", sums.acceptance.offered_squares);
  visit("sum_kept_squared", sums.acceptance.kept_squares);
  visit("sum_products", sums.acceptance.products);
  visit("kept_share", sums.kept_share);
}

}  // namespace

nlohmann::json provenance_as_json(const Provenance& provenance) {
  nlohmann::json json = nlohmann::json::object();
  if (!provenance.jobs.empty()) json["jobs"] = jobs_as_json(provenance.jobs);
  if (const auto& sums = provenance.input) {
    json["input"] = {{"kind", sums->kind}, {"events", sums->events}};
    for_each_sum(*sums, [&](const char* key, double value) { json["input"][key] = value; });
    if (!sums->by_multiplicity.empty())
      json["input"]["multiplicities"] = multiplicities_as_json(*sums);
  }
  return json;
}

Provenance provenance_from_json(const nlohmann::json& json) {
  Provenance provenance;
  if (json.contains("jobs")) provenance.jobs = jobs_from_json(json.at("jobs"));
  if (!json.contains("input")) return provenance;
  const nlohmann::json& input = json.at("input");
  InputSums sums{input.at("kind").get<std::string>(), {}, json_integer(input.at("events"))};
  for_each_sum(sums, [&](const char* key, double& value) { input.at(key).get_to(value); });
  if (!(sums.kept_share > 0)) throw std::range_error("kept_share is not positive");
  for (const nlohmann::json& one : input.value("multiplicities", nlohmann::json::array()))
    sums.by_multiplicity.push_back(
        {one.at("sum_offered").get<double>(), one.at("sum_kept").get<double>()});
  provenance.input = sums;
  return provenance;
}

std::string fingerprint_text(std::uint64_t fingerprint) {
  return fmt::format("{:016x}", fingerprint);
}

std::uint64_t fingerprint_from_text(const std::string& text) {
  if (const auto value = parse_integer<std::uint64_t>(text, 16)) return *value;
  throw std::range_error("a fingerprint is no hexadecimal number");
}

}  // namespace qtilde
