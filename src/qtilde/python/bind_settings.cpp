#include "qtilde/python/bindings.hpp"
#include "qtilde/run/request.hpp"
#include "qtilde/run/threads/schedule.hpp"
#include "qtilde/settings/access.hpp"
#include "qtilde/settings/declaring/values.hpp"

namespace qtilde {
namespace {

void construct_settings(Settings* settings, const std::vector<AssignmentTuple>& tuples) {
  new (settings) Settings(make_settings(from_tuples(tuples)));
}

void construct_request(RunRequest* request, const std::vector<std::string>& words,
                       const std::vector<AssignmentTuple>& options, bool needs_process) {
  new (request) RunRequest(without_gil([&] { return read_request(words, needs_process); }));
  for (Assignment& option : from_tuples(options)) request->assignments.push_back(std::move(option));
}

std::vector<AssignmentTuple> assignments_as_tuples(const RunRequest& request) {
  std::vector<AssignmentTuple> tuples;
  tuples.reserve(request.assignments.size());
  for (const auto& [key, values, origin] : request.assignments)
    tuples.emplace_back(key, values, origin);
  return tuples;
}

std::vector<std::string> files_of(const RunRequest& request) {
  std::vector<std::string> files = request.further_files;
  if (request.hard_events) files.insert(files.begin(), request.hard_events->name());
  return files;
}

}  // namespace

std::vector<Assignment> from_tuples(const std::vector<AssignmentTuple>& tuples) {
  std::vector<Assignment> assignments;
  assignments.reserve(tuples.size());
  for (const auto& [key, values, origin] : tuples) assignments.push_back({key, values, origin});
  return assignments;
}

void bind_settings_class(nb::module_& module) {
  nb::class_<Settings>(module, "Settings")
      .def("__init__", construct_settings)
      .def("get",
           [](const Settings& self, const std::string& key) { return get_setting(self, key); })
      .def("json", to_json)
      .def("event_range", [](const Settings& self) {
        const EventRange range = shard_range(self.run);
        return std::pair(range.begin, range.end);
      });
  nb::class_<RunRequest>(module, "Request")
      .def("__init__", construct_request, Guarded())
      .def("assignments", assignments_as_tuples)
      .def("files", files_of);
  module.def("parse_count", [](const std::string& text, double min, double max) {
    return parse_count(text, {min, max});
  });
}

}  // namespace qtilde
