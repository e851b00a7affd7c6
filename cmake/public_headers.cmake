# What `cmake --install` installs. A test holds that these include no other header of ours.

# The two that programs include, and those that they need.
set(public_headers
  qtilde.hpp hepmc3.hpp
  core/errors.hpp core/event.hpp core/pdg.hpp core/run_info.hpp core/tally.hpp core/vectors.hpp
  core/version.hpp generator/generator.hpp steering/hooks.hpp steering/statistics.hpp
  io/lhe/accord.hpp library/hadron_stages.hpp library/lhe_generators.hpp
  settings/access.hpp settings/card.hpp settings/declaring/setting.hpp settings/settings.hpp
  # The members of Settings.
  beams/parameters.hpp decay/file/parameters.hpp decay/parameters.hpp filter/requirement.hpp
  hadron/parameters.hpp hard/parameters.hpp io/events/parameters.hpp jets/parameters.hpp
  model/electroweak_parameters.hpp model/quark_masses.hpp model/resonance_parameters.hpp
  model/slha/parameters.hpp
  shower/parameters.hpp underlying/parameters.hpp underlying/remnant_parameters.hpp)

# Internal ones that a release installed, and what they include. They stay for programs that include them.
set(formerly_public_headers
  core/constants.hpp core/kinematics.hpp core/math.hpp core/random.hpp decay/file/decay_file.hpp
  decay/file/mass_limits.hpp decay/file/model_arguments.hpp
  io/events/event_writer.hpp model/particle_table.hpp sampling/breit_wigner.hpp text/text_buffer.hpp)
