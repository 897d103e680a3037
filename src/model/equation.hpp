#pragma once

#include "base/error.hpp"
#include "symbolic/calculus.hpp"

#include <cstdint>

// A differential equation as data. Its expressions are in x and in the names of the model's givens.
namespace femsteps {

/// At one end, the sum of coefficients[k] times the k-th derivative equals `value`.
struct Condition {
    /// 0 for the start of the domain and 1 for its end.
    int end = 0;
    std::array<Expression, highestOrder> coefficients{};
    Expression value{};
    /// The highest derivative in it.
    int order = 0;
    /// As it was written, with calls of "derivative" and "at".
    Expression left{};
    Expression right{};
    std::string text{};
    Place place{};
};

/// A force (order 0) or a couple (order 1) inside the domain, in the sign of the weak form.
struct PointSource {
    Expression at{};
    int order = 0;
    Expression size{};
};

struct Equation {
    std::string letter = "u";
    /// 2 or 4.
    int order = 2;
    /// The residual is the sum of coefficients[k] times the k-th derivative, less the source.
    std::array<Expression, highestOrder + 1> coefficients{};
    Expression source{};
    std::vector<PointSource> pointSources{};
    /// The two sides as they were written.
    Expression left{};
    Expression right{};
    std::array<Expression, 2> domain{};
    std::vector<Condition> conditions{};
    std::optional<Expression> exact{};
    Place place{};
    Place domainPlace = place;
    Place exactPlace{};

    /// Essential conditions hold only the derivatives below this order.
    [[nodiscard]] int halfOrder() const { return order / 2; }
    [[nodiscard]] bool isEssential(const Condition& condition) const { return condition.order < halfOrder(); }
};

enum class Family : std::uint8_t { Polynomial, Sine };

inline constexpr int mostTerms = 16;

/// What the file says under [approximation]. Whatever it leaves out is proposed.
struct ApproximationChoices {
    std::optional<Expression> base{};
    std::vector<Expression> trial{};
    std::optional<Family> family{};
    std::optional<int> terms{};
    std::vector<Expression> points{};
    /// Each subdomain's start, then its end.
    std::vector<Expression> subdomainEnds{};
    /// Coefficients to try by hand.
    std::vector<Expression> coefficients{};
    Place place{};
    Place trialPlace{};
    Place pointsPlace{};
    Place subdomainsPlace{};
};

} // namespace femsteps
