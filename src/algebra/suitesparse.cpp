#include "algebra/suitesparse.hpp"

#include "base/error.hpp"

#include <array>
#include <dlfcn.h>
#include <thread>

namespace femsteps {

void* librarySymbol(const char* name) {
    static const std::array libraries{dlopen(FEMSTEPS_CHOLMOD, RTLD_LAZY),
                                      dlopen(FEMSTEPS_UMFPACK, RTLD_LAZY)};
    if (libraries[0] == nullptr || libraries[1] == nullptr) {
        throw Error({},
                    "a model of this size needs " FEMSTEPS_CHOLMOD " and " FEMSTEPS_UMFPACK
                    ", which cannot be loaded",
                    "Install SuiteSparse: on Debian, libsuitesparse-dev.", Failure::Unsolvable);
    }
    void* found = dlsym(libraries[0], name);
    return found != nullptr ? found : dlsym(libraries[1], name);
}

void chooseThreads(bool hasLargeBlocks) {
    void* kindOfThreads = librarySymbol("openblas_get_parallel");
    if (kindOfThreads == nullptr) {
        return;
    }
    // Only OpenBLAS's own threads will do: those of its OpenMP build would wait for each other for ever.
    const bool hasOwnThreads = reinterpret_cast<int (*)()>(kindOfThreads)() == 1;
    reinterpret_cast<void (*)(int)>(librarySymbol("openblas_set_num_threads"))(
        hasLargeBlocks && hasOwnThreads ? static_cast<int>(std::thread::hardware_concurrency()) : 1);
}

} // namespace femsteps

// CHOLMOD opens an OpenMP region for every small block, and even a team of one costs a system call each time.
// This takes the place of the runtime's entry, and runs the region on the caller's thread.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" void GOMP_parallel(void (*region)(void*), void* data, unsigned /*threads*/, unsigned /*flags*/) {
    region(data);
}
