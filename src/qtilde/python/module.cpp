#include "qtilde/core/errors.hpp"
#include "qtilde/core/version.hpp"
#include "qtilde/python/bindings.hpp"

namespace qtilde {
namespace {

void raise_as(const char* type, const Error& error) {
  PyErr_SetObject(nb::module_::import_("qtilde._errors").attr(type).ptr(),
                  to_str(error.what()).ptr());
}

void translate_error(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    raise_as("InputError", error);
  } catch (const EventError& error) {
    raise_as("EventError", error);
  } catch (const Error& error) {
    raise_as("Error", error);
  } catch (const Stopped&) {
    PyErr_SetNone(PyExc_SystemExit);  // ends a thread without a word
  }
}

}  // namespace
}  // namespace qtilde

NB_MODULE(_core, module) {
  // A notebook or a worker's thread may well hold a generator when Python exits.
  nanobind::set_leak_warnings(false);
  nanobind::register_exception_translator(qtilde::translate_error);
  module.attr("version") = qtilde::to_str(qtilde::version());
  qtilde::end_calls_at_exit();
  qtilde::bind_settings_class(module);
  qtilde::bind_given_events(module);
  qtilde::bind_generator(module);
  qtilde::bind_runs(module);
}
