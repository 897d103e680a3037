#pragma once

#include <functional>

namespace femsteps {

/// Cuts 0 to `count` into one range for each processor, of at least `least` items, and works on them at once.
/// The first runs on the calling thread. Of several exceptions, that of the lowest range is thrown.
void inParallel(int count, int least, const std::function<void(int begin, int end)>& work);

} // namespace femsteps
