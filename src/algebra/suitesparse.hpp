#pragma once

namespace femsteps {

/// Tells the BLAS how to start, unless the user has. It sets variables of the environment, so call it before
/// there are threads.
void prepareBlas();

/// SuiteSparse and the BLAS take longer to load than a lesson takes to solve, so they are loaded at first
/// use. Null if none of them has the name. Throws Error if they are not installed.
void* librarySymbol(const char* name);

#define FEMSTEPS_LOADED(function) reinterpret_cast<decltype(&(function))>(librarySymbol(#function))

/// The BLAS's threads pay only on large blocks.
void chooseThreads(bool hasLargeBlocks);

} // namespace femsteps
