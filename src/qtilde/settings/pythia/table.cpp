// The names and defaults are those of the manual of Pythia 8.317 (arXiv:2203.11601).
#include <array>

#include "qtilde/settings/pythia/keys.hpp"

namespace qtilde::pythia {
namespace {

using enum Fate;

constexpr Row makes(std::string_view keys, std::string_view umbrellas,
                    std::string_view with_leptons, std::string_view with_hadrons,
                    std::string_view text = {}) {
  return {process, keys, text, {}, umbrellas, with_leptons, with_hadrons};
}

constexpr Row makes_part(std::string_view keys, std::string_view umbrellas, std::string_view name,
                         std::string_view setting, std::string_view part) {
  return {process, keys, {}, setting, umbrellas, {}, name, part};
}

constexpr Row renames(std::string_view key, std::string_view setting) {
  return {translated, key, {}, setting};
}

constexpr auto rows = std::to_array<Row>({
    makes("WeakSingleBoson:ffbar2gmZ=off", "WeakSingleBoson:all", "ee", "dy",
          "The Z's open channels give `flavours`, `lepton` and `ee-ll`. Neutrinos, electrons with "
          "lepton beams and quarks with protons must be closed."),
    makes("WeakSingleBoson:ffbar2ffbar(s:gmZ)=off", "", "ee", "dy", "The same."),
    makes("WeakSingleBoson:ffbar2W=off", "WeakSingleBoson:all", "", "w+ w-",
          "The W's open channels give `lepton`. Quarks must be closed."),
    makes("WeakDoubleBoson:ffbar2WW=off", "WeakDoubleBoson:all", "ee-ww", "ww"),
    makes("WeakDoubleBoson:ffbar2gmZgmZ=off", "WeakDoubleBoson:all", "ee-zz", "zz",
          "With protons it has no virtual photons."),
    makes("WeakDoubleBoson:ffbar2ZW=off", "WeakDoubleBoson:all", "", "w+z w-z"),
    makes("HiggsSM:ffbar2HZ=off", "", "ee-zh", "zh"),
    makes("HiggsSM:ffbar2HW=off", "", "", "w+h w-h"),
    makes("HiggsSM:gg2H=off", "", "", "ggh"),
    makes("Top:ffbar2ttbar(s:gmZ)=off", "", "ee-tt", ""),
    makes("Top:gg2ttbar=off Top:qqbar2ttbar=off", "", "", "tt"),
    makes_part("SoftQCD:nonDiffractive=off", "SoftQCD:inelastic", "minbias", "classes",
               "non-diffractive"),
    makes_part("SoftQCD:singleDiffractiveXB=off SoftQCD:singleDiffractiveAX=off",
               "SoftQCD:singleDiffractive SoftQCD:inelastic", "minbias", "classes",
               "single-diffractive"),
    makes_part("SoftQCD:doubleDiffractive=off", "SoftQCD:inelastic", "minbias", "classes",
               "double-diffractive"),
    makes_part("HardQCD:gg2gg=off HardQCD:qqbar2gg=off", "HardQCD:all", "jets", "channels", "gg"),
    makes_part("HardQCD:qg2qg=off", "HardQCD:all", "jets", "channels", "qg"),
    makes_part("HardQCD:qq2qq=off HardQCD:gg2qqbar=off HardQCD:qqbar2qqbarNew=off", "HardQCD:all",
               "jets", "channels", "qq"),
    makes_part("HardQCD:gg2ccbar=off HardQCD:qqbar2ccbar=off", "HardQCD:hardccbar HardQCD:all",
               "jets", "channels", "cc"),
    makes_part("HardQCD:gg2bbbar=off HardQCD:qqbar2bbbar=off", "HardQCD:hardbbbar HardQCD:all",
               "jets", "channels", "bb"),
    makes_part("PromptPhoton:qg2qgamma=off", "PromptPhoton:all", "photon-jet", "channels", "q"),
    makes_part("PromptPhoton:qqbar2ggamma=off", "PromptPhoton:all", "photon-jet", "channels", "g"),
    makes("PromptPhoton:ffbar2gammagamma=off PromptPhoton:gg2gammagamma=off", "PromptPhoton:all",
          "", "photon-pair"),
    makes_part("WeakBosonAndParton:qg2gmZq=off", "WeakBosonAndParton:all", "z-jet", "channels",
               "q"),
    makes_part("WeakBosonAndParton:qqbar2gmZg=off", "WeakBosonAndParton:all", "z-jet", "channels",
               "g"),
    makes_part("WeakBosonAndParton:qg2Wq=off", "WeakBosonAndParton:all", "w-jet", "channels", "q"),
    makes_part("WeakBosonAndParton:qqbar2Wg=off", "WeakBosonAndParton:all", "w-jet", "channels",
               "g"),

    {translated,
     "WeakSingleBoson:all=off WeakDoubleBoson:all=off SoftQCD:inelastic=off "
     "SoftQCD:singleDiffractive=off "
     "HardQCD:all=off HardQCD:hardccbar=off HardQCD:hardbbbar=off PromptPhoton:all=off "
     "WeakBosonAndParton:all=off",
     "They switch on the processes above. Without light partons, c c̄ and b b̄ are `cc` and `bb`."},
    {translated, "SoftQCD:centralDiffractive=off",
     "Nothing, as its cross-section is 0 by Pythia's default."},
    {translated, "ProcessLevel:all=on",
     "A card that has it off holds no process, and may follow one."},
    {translated, "WeakZ0:gmZmode=0",
     "`ew.neutral_current`, and for boson pairs `virtual_photons`."},
    {translated, "Beams:idA=2212 Beams:idB=2212", "p p, p p̄ or e⁻e⁺, in this order."},
    {translated,
     "Beams:frameType=1 Beams:eCM=14000. Beams:eA=7000. Beams:eB=7000. Beams:pzA=7000. "
     "Beams:pzB=-7000.",
     "`energy` for frame 1, and `beam.energies` for 2 and 3."},
    {translated, "Beams:LHEF=void",
     "The LHE file of frame 4, unless the run names one. It is sought beside the card first."},
    renames("Beams:nSkipLHEFatInit=0", "first_event"),
    {translated, "PDF:lepton=on", "`isr`"},
    {translated, "Beams:allowMomentumSpread=off Beams:sigmaPzA=0. Beams:sigmaPzB=0.",
     "`beam.electron_spread` and `beam.positron_spread`, for lepton beams."},
    {translated,
     "Beams:sigmaPxA=0. Beams:sigmaPyA=0. Beams:sigmaPxB=0. Beams:sigmaPyB=0. Beams:pxA=0. "
     "Beams:pyA=0. Beams:pxB=0. Beams:pyB=0. "
     "Beams:offsetVertexX=0. Beams:offsetVertexY=0. Beams:offsetVertexZ=0. Beams:offsetTime=0.",
     "They must be 0 where they act."},
    {translated,
     "Beams:allowVertexSpread=off Beams:sigmaVertexX=0. Beams:sigmaVertexY=0. "
     "Beams:sigmaVertexZ=0. Beams:sigmaTime=0.",
     "`beam.vertex_x`, `beam.vertex_y`, `beam.vertex_z` and `beam.vertex_t`"},
    {translated, "Main:numberOfEvents=1000",
     "`events`. Without it, or below 1, an LHE file is read to its end."},
    {translated, "Random:setSeed=off Random:seed=-1", "`seed`. For 0, one is drawn and printed."},
    {translated, "PhaseSpace:mHatMin=4. PhaseSpace:mHatMax=-1.",
     "`mass_range` of a single boson, and with lepton beams `isr_least_mass`."},
    {translated, "PhaseSpace:pTHatMin=0. PhaseSpace:pTHatMax=-1.", "`pt_range`"},
    {translated,
     "PhaseSpace:bias2Selection=off PhaseSpace:bias2SelectionPow=4. "
     "PhaseSpace:bias2SelectionRef=10.",
     "`pt_bias`. The weights are in pb, whatever the reference."},
    {translated, "PDF:pSet=13 PDF:useHard=off PDF:pHardSet=void",
     "`pdf`, if the set is given as `LHAPDF6:NAME`. Pythia's own sets count as part of its tune."},
    {translated, "SigmaProcess:renormMultFac=1. SigmaProcess:factorMultFac=1.",
     "Their square roots are `mur` and `muf`."},
    {translated, "TimeShower:renormMultFac=1. SpaceShower:renormMultFac=1.",
     "The square root is `shower.scale_factor`. With protons the two must be equal."},
    {translated, "PartonLevel:all=on HadronLevel:all=on HadronLevel:Hadronize=on", "`level`"},
    {translated, "PartonLevel:MPI=on", "`underlying_event`"},
    {translated, "PartonLevel:ISR=on",
     "It may be off with lepton beams, which then still radiate, as in Pythia."},
    {translated, "PartonLevel:FSR=on", "`fsr` and `photons`, for lepton beams."},
    {translated, "TimeShower:QEDshowerByL=on TimeShower:QEDshowerByQ=on",
     "`photons`, so the two must be equal."},
    {translated, "ProcessLevel:resonanceDecays=on", "`decay.stable` of t, W, Z and H."},
    {translated, "ParticleDecays:limitTau0=off ParticleDecays:tau0Max=10.", "`decay.max_ctau`"},
    {translated,
     "ParticleDecays:limitCylinder=off ParticleDecays:xyMax=10. ParticleDecays:zMax=10.",
     "`decay.max_radius` and `decay.max_z`"},
    {translated, "ParticleDecays:tauMax=10. ParticleDecays:rMax=10.",
     "Nothing, as their switches are refused."},
    renames("ParticleDecays:mixB=on", "decay.b_mixing"),
    renames("StandardModel:sin2thetaWbar=0.2315", "ew.sin2_theta"),
    renames("StandardModel:GF=1.16637e-5", "ew.gf"),
    {translated, "SLHA:file=void", "`slha_file`"},
    {translated,
     "JetMatching:merge=off JetMatching:qCut=10. JetMatching:nJetMax=-1 JetMatching:nQmatch=5",
     "`merging.scale`, `merging.max_jets` and `merging.flavours`. What the card leaves out follows "
     "from the file, and so does merging itself."},
    {translated,
     "ResonanceDecayFilter:filter=off ResonanceDecayFilter:exclusive=off "
     "ResonanceDecayFilter:mothers={} "
     "ResonanceDecayFilter:daughters={} ResonanceDecayFilter:eMuAsEquivalent=off "
     "ResonanceDecayFilter:eMuTauAsEquivalent=off "
     "ResonanceDecayFilter:allNuAsEquivalent=off ResonanceDecayFilter:udscAsEquivalent=off "
     "ResonanceDecayFilter:udscbAsEquivalent=off ResonanceDecayFilter:wzAsEquivalent=off",
     "`decay.z_pair`, `decay.w_pair` or `decay.higgs_pair`. The mothers must be one kind of boson, "
     "of which the event has two."},

    {particle,
     "N:onMode N:onIfAny N:onIfAll N:onIfMatch N:offIfAny N:offIfAll N:offIfMatch "
     "N:onPosIfAny N:onPosIfAll N:onPosIfMatch N:onNegIfAny N:onNegIfAll N:onNegIfMatch",
     "The edits `open`, `close`, `open-particle` and `open-antiparticle`."},
    {particle, "N:oneChannel N:addChannel", "The edits `replace` and `add`, for up to 7 products."},
    {particle, "N:I:onMode N:I:bRatio N:I:meMode",
     "`open`, `close` and `weight`, for the I-th channel of a W or Z."},
    {particle, "N:m0 N:mWidth N:tau0",
     "The edits `mass`, `width` and `ctau`, or a setting such as `ew.mz`."},
    {particle, "N:mMin N:mMax",
     "`mass_range` of a single W or Z, with or without a jet, and `virtual_least_mass`."},
    {particle, "N:mayDecay", "`decay.stable` and `decay.max_ctau`"},
    {particle, "N:all N:new",
     "For a hadron of our table, or a new particle without charge and colour."},
    {particle, "N:name N:antiName N:names N:isVisible N:isResonance N:tauCalc N:doForceWidth",
     "Nothing, as they change no event here. A forced width of the top quark or the Higgs boson is "
     "refused."},

    {tunes,
     "Tune:* StringFlav:* StringZ:* StringPT:* StringFragmentation:* MiniStringFragmentation:* "
     "FragmentationSystems:* "
     "Fragmentation:setVertices HadronVertex:* HadronLevel:mStringMin",
     "The tune and the string model."},
    {tunes,
     "MultipartonInteractions:* ColourReconnection:* BeamRemnants:* Diffraction:* PartonVertex:*",
     "The underlying event."},
    {tunes, "TimeShower:* SpaceShower:* PartonLevel:earlyResDec POWHEG:* JetMatching:*",
     "The shower and its matching."},
    {tunes,
     "SigmaProcess:* StandardModel:* PDF:extrapolate PhaseSpace:pTHatMinDiverge "
     "PhaseSpace:minWidthBreitWigners HiggsSM:NLOWidths "
     "Higgs:cubicWidth Higgs:runningLoopMass Higgs:clipWings Higgs:wingsFac",
     "The couplings, scales and widths of hard processes."},
    {tunes,
     "ParticleDecays:* ParticleData:* ResonanceWidths:* HadronLevel:QED TauDecays:externalMode",
     "The models of decays."},
    {tunes,
     "LesHouches:* SLHA:* Beams:setProductionScalesFromLHEF Beams:strictLHEFscale "
     "Beams:readLHEFheaders "
     "Beams:maxDevA Beams:maxDevB Beams:maxDevVertex Beams:maxDevTime",
     "How files are taken, and where spreads end."},
    {tunes, "Ropewalk:* Rescattering:* DeuteronProduction:* BoseEinstein:* UncertaintyBands:*",
     "Models whose switch is refused."},
    {prints,
     "Init:* Next:* Stat:* Print:* Check:* Main:timesAllowErrors PhaseSpace:showSearch "
     "PhaseSpace:showViolation "
     "PhaseSpace:increaseMaximum "
     // Of earlier releases.
     "Main:numberToList Main:numberToShow Main:timesToShow Main:showAllSettings "
     "Main:showChangedSettings "
     "Main:showAllParticleData Main:showChangedParticleData Main:showAllStatistics"},

    {refused, "SoftQCD:all=off SoftQCD:elastic=off LowEnergyQCD:*=off",
     "qtilde has no elastic or low-energy collisions. Use SoftQCD:inelastic"},
    {refused,
     "Onia:*=off Charmonium:*=off Bottomonium:*=off OniaShower:*=off CharmoniumShower:*=off "
     "BottomoniumShower:*=off",
     "qtilde has no model for making onia"},
    {refused,
     "HardQCD:nQuarkNew=3 HardQCD:*=off PromptPhoton:*=off WeakSingleBoson:*=off "
     "WeakBosonAndParton:*=off WeakBosonExchange:*=off "
     "Top:*=off HiggsSM:*=off PhotonCollision:*=off PhotonParton:*=off SecondHard:*=off",
     "qtilde lacks this process, or some that it switches on. Name those that it has, or give an "
     "LHE file"},
    {refused,
     "Higgs:useBSM=off HiggsBSM:*=off SUSY:*=off NewGaugeBoson:*=off LeftRightSymmmetry:*=off "
     "LeptoQuark:*=off ExcitedFermion:*=off "
     "ContactInteractions:*=off HiddenValley:*=off DM:*=off FourthBottom:*=off FourthTop:*=off "
     "FourthPair:*=off RHadrons:*=off "
     "ExtraDimensionsG*:*=off ExtraDimensionsTEV:*=off ExtraDimensionsLED:*=off "
     "ExtraDimensionsUnpart:*=off "
     "HiggsH1:* HiggsH2:* HiggsA3:* HiggsHchg:* Zprime:* Wprime:*",
     "qtilde makes no new particles itself. Give an LHE file"},
    {refused,
     "HeavyIon:* HeavyIonA:* HeavyIonB:* Angantyr:* HIBeamRemnants:* HIMultipartonInteractions:*",
     "qtilde has no ions"},
    {refused, "Ropewalk:RopeHadronization=off ClosePacking:*=off Fragmentation:model=0",
     "qtilde has clusters, and no ropes or other strings"},
    {refused, "HadronLevel:Rescatter=off HadronLevel:BoseEinstein=off",
     "hadrons do not act on each other in qtilde"},
    {refused, "HadronLevel:DeuteronProduction=off", "qtilde makes no nuclei"},
    {refused, "SigmaTotal:* SigmaDiffractive:* SigmaElastic:* Diffraction:doHard=off",
     "qtilde has its own model of diffraction. Set diffraction.single and diffraction.double"},
    {refused, "SigmaProcess:Kfactor=1.", "qtilde does not rescale its cross-sections"},
    {refused,
     "PartonLevel:FSRinProcess=on PartonLevel:FSRinResonances=on PartonLevel:Remnants=on "
     "HadronLevel:Decay=on "
     "TimeShower:QCDshower=on SpaceShower:QCDshower=on",
     "qtilde cannot leave out this stage alone. Use --level"},
    {refused, "PartonShowers:model=1 Vincia:* TimeShower:weakShower=off SpaceShower:weakShower=off",
     "qtilde has one shower, of QCD and QED"},
    {refused, "UncertaintyBands:doVariations=off VariationFrag:*",
     "qtilde has its own weights. Use --variations shower"},
    {refused,
     "Merging:*=off JetMatching:scheme=1 JetMatching:doShowerKt=off JetMatching:doVeto=on Alpgen:*",
     "qtilde merges by MadGraph's MLM and FxFx schemes only"},
    {refused, "ParticleDecays:limitTau=off ParticleDecays:limitRadius=off",
     "qtilde limits decays by cτ or by a cylinder. Use limitTau0 or limitCylinder"},
    {refused, "TauDecays:mode=1 TauDecays:*", "a τ's spin always follows from its production"},
    {refused, "PhaseSpace:useBreitWigners=on", "a W or Z always has its line shape"},
    {refused, "SLHA:useDecayTable=on SLHA:readFrom=1 Beams:LHEFheader=void",
     "the SLHA tables of a file's own header always hold"},
    {refused,
     "PDF:beamA2gamma=off PDF:beamB2gamma=off PDF:lepton2gamma=off PDF:useHardNPDFA=off "
     "PDF:useHardNPDFB=off PDF:pSetB=void "
     "Beams:allowVariableEnergy=off Beams:allowIDAswitch=off",
     "qtilde has no such beams"},
    {refused, "Main:subrun Main:numberOfSubruns=0 Main:LHEFskipInit=off Beams:newLHEFsameInit=off",
     "qtilde has no subruns. Give each a card, or name several LHE files"},
    {refused, "Main:*", "only the card's own main program knows what it means"},
});

}  // namespace

std::span<const Row> table() { return rows; }

}  // namespace qtilde::pythia
