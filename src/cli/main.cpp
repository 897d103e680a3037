#include "cli/commands.hpp"

#include <iostream>

int main(int count, char** arguments) {
    return femsteps::runCommandLine({arguments + 1, arguments + count}, {std::cout, std::cerr});
}
