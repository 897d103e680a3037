#pragma once

namespace femsteps {

/// Makes a request for more memory than the machine has free fail, so that it can be reported. Otherwise
/// Linux grants it, and kills the program later.
void limitMemoryToWhatIsFree();

} // namespace femsteps
