#include "algebra/suitesparse.hpp"

#include "base/error.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <dlfcn.h>
#include <string>
#include <sys/mman.h>
#include <thread>
#include <vector>

namespace femsteps {

namespace {

/// More threads gain little on these matrices, and each reserves a buffer.
int blasThreads() {
    return std::clamp(static_cast<int>(std::thread::hardware_concurrency()), 1, 4);
}

/// OpenBLAS tries for ever when it cannot get a buffer, so they are all taken now, while there is room.
void takeBuffers(void* library) {
    const auto take = reinterpret_cast<void* (*)(int)>(dlsym(library, "blas_memory_alloc"));
    if (take == nullptr) {
        return;
    }
    // A long sum waits for each of its threads, which take their own buffers as they start.
    using Sum = void (*)(int, double, const double*, int, double*, int);
    if (const auto sum = reinterpret_cast<Sum>(dlsym(library, "cblas_daxpy"))) {
        const std::vector<double> x(20000);
        std::vector<double> y = x;
        sum(static_cast<int>(x.size()), 1, x.data(), 1, y.data(), 1);
    }
    // Two substructures may be factored at once.
    for (void* buffer : {take(0), take(0)}) {
        reinterpret_cast<void (*)(void*)>(dlsym(library, "blas_memory_free"))(buffer);
    }
}

void* loadWithBuffers(const char* library) {
    // A buffer has 128 MB; the rest is for the libraries and their threads' stacks.
    constexpr std::size_t bufferSize = 150U << 20U;
    const std::size_t size = (blasThreads() + 1) * bufferSize;
    void* room =
        mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (room == MAP_FAILED) {
        throw std::bad_alloc();
    }
    munmap(room, size);
    void* loaded = dlopen(library, RTLD_LAZY);
    if (loaded != nullptr) {
        takeBuffers(loaded);
    }
    return loaded;
}

} // namespace

void prepareBlas() {
    setenv("OPENBLAS_NUM_THREADS", std::to_string(blasThreads()).c_str(), 0);
#ifdef __x86_64__
    // OpenBLAS goes by the processor's model, and takes narrow kernels on one that is newer than itself.
    if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512bw")) {
        setenv("OPENBLAS_CORETYPE", "SkylakeX", 0);
    }
#endif
}

void* librarySymbol(const char* name) {
    static const std::array libraries{loadWithBuffers(FEMSTEPS_CHOLMOD), dlopen(FEMSTEPS_UMFPACK, RTLD_LAZY)};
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
        hasLargeBlocks && hasOwnThreads ? blasThreads() : 1);
}

} // namespace femsteps

// CHOLMOD opens an OpenMP region for every small block, and even a team of one costs a system call each time.
// This takes the place of the runtime's entry, and runs the region on the caller's thread.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" void GOMP_parallel(void (*region)(void*), void* data, unsigned /*threads*/, unsigned /*flags*/) {
    region(data);
}
