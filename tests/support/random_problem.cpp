#include "support/random_problem.hpp"

#include "base/point.hpp"
#include "base/text.hpp"

#include <fmt/core.h>

#include <array>
#include <numbers>
#include <random>

namespace femsteps::test {
namespace {

class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}
    double between(double low, double high) {
        return low + (high - low) * static_cast<double>(engine_()) / std::mt19937::max();
    }
    int upTo(int count) { return static_cast<int>(engine_() % count); }

private:
    std::mt19937 engine_;
};

struct PlaneWriter {
    Dice dice;
    bool isFrame;
    Disguise disguise;
    int count = 5 + dice.upTo(3);
    std::vector<Point> nodes{};
    double L = disguise.length;
    double F = disguise.force;

    [[nodiscard]] int number(int node) const {
        return disguise.renumbered ? count - (node + 2) % count : node + 1;
    }

    [[nodiscard]] Point turned(Point point) const {
        const double angle = disguise.turn * std::numbers::pi / 180;
        return {point.x * std::cos(angle) - point.y * std::sin(angle),
                point.x * std::sin(angle) + point.y * std::cos(angle)};
    }

    Point vector(double size) { return turned({dice.between(-size, size), dice.between(-size, size)}); }

    std::string mesh() {
        std::vector<std::string> points(count);
        std::vector<std::string> elements;
        for (int node = 0; node < count; ++node) {
            nodes.push_back(L * (turned({2.0 * node, 3.0 * (node % 2)}) + vector(0.4)));
            points[number(node) - 1] = fmt::format("[{}, {}]", nodes.back().x, nodes.back().y);
            for (int other = std::max(0, node - 2); other < node; ++other) {
                elements.push_back(fmt::format("[{}, {}]", number(other), number(node)));
            }
        }
        std::string text =
            fmt::format("[mesh]\nnodes = [{}]\nelements = [{}]\n", join(points, ", "), join(elements, ", "));
        for (int element = 1; element <= countOf(elements); ++element) {
            text += fmt::format("[[material]]\nelements = [{}]\nE = {}\nA = {}\nalpha = 1e-5\n", element,
                                2e8 * F / (L * L), dice.between(1e-3, 4e-3) * L * L);
            if (isFrame) {
                text += fmt::format("I = {}\nc = {}\n", dice.between(1e-4, 4e-4) * std::pow(L, 4), 0.1 * L);
                text += fmt::format("hinge = \"{}\"\n",
                                    std::array{"none", "none", "start", "end", "both"}.at(dice.upTo(5)));
            }
        }
        return text;
    }

    std::string supports() {
        std::string text = fmt::format("[[prescribed]]\nnodes = [{}]\nangle = {}\nux = {}\nuy = 0\n",
                                       number(0), disguise.turn, dice.between(-1e-3, 1e-3) * L);
        text += fmt::format("[[prescribed]]\nnodes = [{}]\nangle = {}\nuy = {}\n", number(count - 1),
                            disguise.turn + dice.between(10, 30), -1e-3 * L);
        text += fmt::format("[[spring]]\nnodes = [{0}]\nux = {1}\nuy = {1}\n", number(2),
                            dice.between(1e3, 1e4) * F / L);
        text += isFrame ? fmt::format("[[spring]]\nnodes = [{}]\nrz = {}\n", number(1), 5e3 * F * L) : "";
        const Point along = turned({1, 0.5});
        const int tied = dice.upTo(2) == 0 ? 3 : count - 1;
        text += fmt::format("[[constraint]]\nterms = [[{0}, \"ux\", {2}], [{0}, \"uy\", {3}], [{1}, \"ux\", "
                            "{4}], [{1}, \"uy\", {5}]]\nvalue = {6}\n",
                            number(1), number(tied), along.x, along.y, -2 * along.x, -2 * along.y, 2e-4 * L);
        return text;
    }

    std::string loads() {
        const Point onRoller = F * vector(50);
        const Point spread = F / L * vector(8);
        const Point inside = F * vector(30);
        const Point at = nodes[0] + dice.between(0.2, 0.8) * (nodes[1] - nodes[0]);
        std::string text = fmt::format("[[load]]\nnodes = [{}, {}]\nfx = {}\nfy = {}\n", number(count - 1),
                                       number(2), onRoller.x, onRoller.y);
        text +=
            fmt::format("[[load]]\nelements = [{}]\nqx = {}\nqy = {}\n", 2 * count - 3, spread.x, spread.y);
        text += fmt::format("[[load]]\nelements = [1, 3]\nqn = [{}, {}]\nqt = {}\ndT = 25\n", 4 * F / L,
                            -7 * F / L, 3 * F / L);
        text += fmt::format("[[load]]\nat = [{}, {}]\nfx = {}\nfy = {}\n", at.x, at.y, inside.x, inside.y);
        return text + (isFrame ? fmt::format("mz = {}\n", 12 * F * L) : "");
    }
};

} // namespace

std::string randomPlaneProblem(unsigned seed, const Disguise& disguise) {
    PlaneWriter writer{Dice(seed), seed % 2 == 1, disguise};
    std::string text = fmt::format("physics = \"{}\"\n", writer.isFrame ? "frame" : "truss");
    text += writer.mesh();
    text += writer.supports();
    text += writer.loads();
    return text + (seed % 3 == 0
                       ? fmt::format("[method]\ncondense = [{}, {}]\n", writer.number(2), writer.number(4))
                       : "");
}

std::string randomLineProblem(unsigned seed) {
    Dice dice(seed);
    const unsigned kind = seed % 3;
    const bool reversed = dice.upTo(2) == 0;
    std::string text = fmt::format("physics = \"{}\"\n[mesh]\n", std::array{"bar", "shaft", "beam"}.at(kind));
    if (kind == 2) {
        text += fmt::format("nodes = [0, 2, 3.5, 6]\nelements = [[1, 2], {}, [3, 4]]\n",
                            reversed ? "[3, 2]" : "[2, 3]");
    } else {
        text += fmt::format("nodes = [0, 2, 3.5, 6, {}, 2.5, 3]\nelements = [[1, 2, 5], {}, [3, 4]]\n",
                            dice.upTo(2) == 0 ? 1 : 0.9, reversed ? "[3, 2, 7, 6]" : "[2, 3, 6, 7]");
    }
    const std::string taper = std::array{"1", "(1 + x/8)", "exp(-x/9)"}.at(dice.upTo(3));
    const std::array materials{"E = 2e8\nalpha = 1e-5\nA = \"2e-3*{}\"\n", "G = 8e7\nJ = \"3e-5*{}\"\n",
                               "E = 2e8\nc = 0.1\nI = \"1e-4*{}\"\n"};
    text += "[[material]]\n" + fmt::format(fmt::runtime(materials.at(kind)), taper);
    text += kind == 2 && dice.upTo(2) == 0 ? "[[material]]\nelements = [2]\nhinge = \"end\"\n" : "";
    const std::string unknown = std::array{"ux", "rx", "uy"}.at(kind);
    const std::string spread = std::array{"qx", "tx", "qy"}.at(kind);
    text += fmt::format("[[prescribed]]\nnodes = [1]\n{0} = 0\n{1}[[prescribed]]\nnodes = [4]\n{0} = "
                        "1e-4\n[[spring]]\nnodes = [3]\n{0} = 900\n",
                        unknown, kind == 2 ? "rz = 0\n" : "");
    text += fmt::format(
        "[[load]]\nelements = [1, 2]\n{0} = [3, -5]\n[[load]]\nelements = [2, 3]\n{0} = \"4*sin(x)\"\n",
        spread);
    text += fmt::format("[[load]]\nat = [{}]\n{}", dice.between(2.1, 3.4),
                        std::array{"fx = 9\n", "mx = 2\n", "fy = -9\nmz = 4\n"}.at(kind));
    text += kind == 0 ? "[[load]]\nelements = \"all\"\ndT = \"5*x\"\nbx = 700\nstress0 = 300\n" : "";
    return text + fmt::format("[method]\nintegration = {}\n",
                              std::array{R"("full")", R"("exact")", R"("centroid")", "5"}.at(dice.upTo(4)));
}

} // namespace femsteps::test
