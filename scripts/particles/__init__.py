"""The parts of make_particles.py."""
