#pragma once

namespace qtilde {

/// From now on SIGINT, SIGTERM and SIGHUP are noted, for the run to end in good order. One that
/// comes a second or more after the first ends the program at once.
void catch_interrupts();

/// The signal that was noted, or 0.
int caught_interrupt();

}  // namespace qtilde
