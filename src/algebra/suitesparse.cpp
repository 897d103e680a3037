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
    const int threads = hasLargeBlocks ? static_cast<int>(std::thread::hardware_concurrency()) : 1;
    for (const auto& [name, value] :
         {std::pair{"omp_set_max_active_levels", 0}, {"openblas_set_num_threads", threads}}) {
        if (void* set = librarySymbol(name)) {
            reinterpret_cast<void (*)(int)>(set)(value);
        }
    }
}

} // namespace femsteps
