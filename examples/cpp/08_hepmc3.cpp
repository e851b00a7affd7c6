// Events as HepMC3::GenEvent, as a detector simulation or Rivet takes them. Here they go to the
// library's own writer.
#include <HepMC3/WriterAscii.h>

#include <iostream>
#include <qtilde/hepmc3.hpp>
#include <qtilde/qtilde.hpp>

int main() try {
  qtilde::Settings settings = qtilde::default_settings(qtilde::Process::dy);
  qtilde::set_setting(settings, "energy", "13.6 TeV");
  qtilde::set_setting(settings, "variations", "scales");
  qtilde::check_settings(settings);

  const qtilde::Generator generator(settings);
  const qtilde::HepmcConverter converter(generator.info());
  qtilde::Generator::Workspace workspace;
  qtilde::Event event;

  HepMC3::WriterAscii writer("z.hepmc", converter.run_info());
  HepMC3::GenEvent converted;
  for (std::uint64_t number = 0; number < 100; ++number) {
    generator.generate(number, event, workspace);
    converter.convert(event, converted);
    writer.write_event(converted);
  }
  writer.close();
  return writer.failed() ? 1 : 0;
} catch (const qtilde::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
