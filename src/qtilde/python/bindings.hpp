// The parts of the private module qtilde._core. The public interface is written in Python.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <chrono>
#include <optional>

#include "qtilde/python/column.hpp"
#include "qtilde/python/interpreter_exit.hpp"
#include "qtilde/run/threads/pipeline.hpp"
#include "qtilde/settings/card.hpp"

namespace qtilde {

namespace nb = nanobind;

/// For every function that releases the GIL.
using Guarded = nb::call_guard<ActiveCall>;

void bind_settings_class(nb::module_& module);
void bind_generator(nb::module_& module);
void bind_runs(nb::module_& module);
void bind_given_events(nb::module_& module);

/// An Assignment as plain data, which Dask can send to a worker.
using AssignmentTuple = std::tuple<std::string, std::vector<std::string>, std::string>;
std::vector<Assignment> from_tuples(const std::vector<AssignmentTuple>& tuples);

/// Does `work` while other Python threads run.
template <class Work>
auto without_gil(const Work& work) {
  const nb::gil_scoped_release released;
  return work();
}

/// Does `work(monitor)` likewise. The monitor lets Python handle its signals; if a handler raises,
/// as that of Ctrl-C does, the run is stopped and the exception is raised here.
template <class Work>
void interruptibly(const Work& work) {
  using Clock = std::chrono::steady_clock;
  // Taking the GIL can mean a wait of 5 ms for another thread.
  static constexpr std::chrono::milliseconds interval{100};
  std::optional<nb::python_error> raised;
  Clock::time_point next = Clock::now() + interval;
  const Monitor monitor = [&](const Totals&) {
    if (is_abandoned()) return Verdict::stop;
    if (!raised && Clock::now() >= next) {
      const nb::gil_scoped_acquire acquired;
      if (PyErr_CheckSignals() != 0) raised.emplace();
      next = Clock::now() + interval;
    }
    return raised ? Verdict::stop : Verdict::proceed;
  };
  without_gil([&] { work(monitor); });
  if (raised) throw std::move(*raised);
  if (is_abandoned()) throw Stopped();
}

/// Takes over the column's memory.
template <class T>
nb::object to_numpy(Column<T>& column) {
  const std::size_t size = column.size();
  typename Column<T>::Memory memory = column.release();
  const nb::capsule owner(memory.get(), [](void* data) noexcept { std::free(data); });
  return nb::cast(nb::ndarray<nb::numpy, T>(memory.release(), {size}, owner));
}

/// Text from a file need not be valid UTF-8.
inline nb::str to_str(std::string_view text) {
  PyObject* decoded =
      PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "backslashreplace");
  if (decoded == nullptr) throw nb::python_error();
  return nb::steal<nb::str>(decoded);
}

}  // namespace qtilde
