#include "cli/commands.hpp"
#include "cli/memory_limit.hpp"

#include "algebra/suitesparse.hpp"
#include <iostream>

int main(int count, char** arguments) {
    femsteps::limitMemoryToWhatIsFree();
    femsteps::prepareBlas();
    return femsteps::runCommandLine({arguments + 1, arguments + count}, {std::cout, std::cerr});
}
