// Hands a run's final particles to Geant4 as primaries, each from its vertex, and tracks them
// through air. The argument is the run card.
#include <FTFP_BERT.hh>
#include <G4Box.hh>
#include <G4Event.hh>
#include <G4LogicalVolume.hh>
#include <G4NistManager.hh>
#include <G4PVPlacement.hh>
#include <G4RunManager.hh>
#include <G4SystemOfUnits.hh>
#include <G4Track.hh>
#include <G4UserTrackingAction.hh>
#include <G4VUserDetectorConstruction.hh>
#include <G4VUserPrimaryGeneratorAction.hh>
#include <iostream>
#include <qtilde/qtilde.hpp>

namespace {

struct Sum {
  long particles = 0;
  double energy = 0;
};
Sum given;
Sum tracked;

class Hall final : public G4VUserDetectorConstruction {
  G4VPhysicalVolume* Construct() override {
    G4Material* air = G4NistManager::Instance()->FindOrBuildMaterial("G4_AIR");
    auto* hall = new G4LogicalVolume(new G4Box("hall", 200 * m, 200 * m, 200 * m), air, "hall");
    return new G4PVPlacement(nullptr, {}, hall, "hall", nullptr, false, 0);
  }
};

class Primaries final : public G4VUserPrimaryGeneratorAction {
 public:
  explicit Primaries(const char* card) : generator_(qtilde::from_card(card)) {}

  void GeneratePrimaries(G4Event* out) override {
    generator_.generate(out->GetEventID(), event_, workspace_);
    for (const qtilde::Particle& particle : event_.particles) {
      if (particle.status != qtilde::Status::final) continue;
      const qtilde::Vec4 at = event_.positions[particle.origin];
      const qtilde::Vec4 p = particle.p;
      auto* vertex =
          new G4PrimaryVertex(at.x * mm, at.y * mm, at.z * mm, at.e * mm / CLHEP::c_light);
      vertex->SetPrimary(new G4PrimaryParticle(particle.id, p.x * GeV, p.y * GeV, p.z * GeV));
      out->AddPrimaryVertex(vertex);
      ++given.particles;
      given.energy += p.e;
    }
  }

 private:
  qtilde::Generator generator_;
  qtilde::Generator::Workspace workspace_;
  qtilde::Event event_;
};

/// Geant4 passes over a primary that it does not know, and takes its own masses. The secondaries
/// are not followed.
class Counter final : public G4UserTrackingAction {
  void PreUserTrackingAction(const G4Track* track) override {
    if (track->GetParentID() != 0) return const_cast<G4Track*>(track)->SetTrackStatus(fStopAndKill);
    ++tracked.particles;
    tracked.energy += track->GetTotalEnergy() / GeV;
  }
};

}  // namespace

int main(int /*count*/, char** words) {
  G4RunManager manager;
  manager.SetUserInitialization(new Hall);
  manager.SetUserInitialization(new FTFP_BERT(0));
  manager.SetUserAction(new Primaries(words[1]));
  manager.SetUserAction(new Counter);
  manager.Initialize();
  manager.BeamOn(100);
  std::cout.precision(12);
  std::cout << "given " << given.particles << ' ' << given.energy << "\ntracked "
            << tracked.particles << ' ' << tracked.energy << '\n';
}
