#include "base/error.hpp"
#include "expression/evaluate.hpp"
#include "expression/parser.hpp"
#include "expression/print.hpp"
#include "expression/scope.hpp"
#include "support/catch.hpp"

#include <numbers>

namespace femsteps::test {

TEST_CASE("Expressions follow the rules of arithmetic, and print so that they read back") {
    const auto [text, value] = GENERATE(table<std::string, double>({{"-2^2", -4},
                                                                    {"2^3^2", 512},
                                                                    {"2^-1", 0.5},
                                                                    {"8/2/2", 2},
                                                                    {"8/(2*2)", 2},
                                                                    {"1 - (2 - 3)", 2},
                                                                    {"(-2)^2", 4},
                                                                    {"if(1 < 2 and not 3 == 4, 5, 6)", 5},
                                                                    {"max(1, 7, 3) - abs(-2)", 5},
                                                                    {"atan2(1, 1)*4", std::numbers::pi},
                                                                    {"2 × 10^3", 2000},
                                                                    {"−.5", -0.5}}));
    CAPTURE(text);
    CHECK(evaluate(parseExpression(text)) == near(value));
    CHECK(evaluate(parseExpression(plainText(parseExpression(text)))) == near(value));
}

TEST_CASE("An expression without a value is an error, never a NaN") {
    const std::string text =
        GENERATE("1/0", "sqrt(-1)", "ln(0)", "10^400", "(-8)^0.5", "1 +", "sin(1, 2)", "foo(1)", "(1");
    CAPTURE(text);
    CHECK_THROWS_AS(evaluate(parseExpression(text)), Error);
}

TEST_CASE("Units convert to the problem's system, and a wrong dimension is refused") {
    const Scope scope{UnitSystem{"mm", "N"}};
    const auto valueOf = [&](const std::string& text, Dimension dimension) {
        return evaluate(scope.bind(text, {}, dimension).formula);
    };
    CHECK(valueOf("200 GPa", dimensions::stress) == near(2e5));
    CHECK(valueOf("4 in^2", dimensions::area) == near(4 * 25.4 * 25.4));
    CHECK(valueOf("12 kN/m", dimensions::forcePerLength) == near(12));
    CHECK(valueOf("7850 kg/m^3", dimensions::density) == near(7.85e-9));
    CHECK(valueOf("sin(30 deg)", dimensions::none) == near(0.5));
    CHECK_THROWS_AS(valueOf("3 kN", dimensions::length), Error);
    CHECK_THROWS_AS(Scope{}.bind("3 kN", {}, dimensions::force), Error);
}

TEST_CASE("Integrals are right to twelve digits, across a kink too") {
    CHECK(integrate(parseExpression("x*sin(pi*x)"), 0, 1) == near(1 / std::numbers::pi, 1e-12));
    CHECK(integrate(parseExpression("abs(x - 0.3)"), 0, 1) == near(0.29, 1e-12));
    CHECK(integrate(parseExpression("if(x < 1/3, 3, 0)"), 0, 1) == near(1, 1e-12));
}

TEST_CASE("Factors are gathered as a textbook writes them") {
    CHECK(plainText(collectFactors(parseExpression("c*(E*A/L)*c"))) == "c^2*E*A/L");
    CHECK(plainText(simplified(parseExpression("a + (b - a)*(1 + 1)/2"))) == "b");
}

} // namespace femsteps::test
