#pragma once

#include "model/weak_form.hpp"

#include <memory>

// One equation approximated by each method, as u = base + the sum of a_i times trial function i.
namespace femsteps {

enum class Weighting : std::uint8_t {
    Collocation,
    Subdomain,
    LeastSquares,
    Galerkin,
    Moments,
    GalerkinWeak,
    RayleighRitz,
    ByHand
};

/// The seven methods, without the coefficients set by hand.
inline constexpr int weightingCount = 7;

/// As in quantity names: "least_squares".
std::string weightingName(Weighting method);
/// For the reader: "Least squares".
std::string weightingTitle(Weighting method);
inline bool isWeak(Weighting method) {
    return method == Weighting::GalerkinWeak || method == Weighting::RayleighRitz;
}

/// A function over the domain, quick to evaluate.
struct Profile {
    std::function<double(double x, int order)> at{};
    /// The ends of the pieces on which it is smooth.
    std::vector<double> edges{};
};

struct ExactValue {
    double value = 0;
    /// Where it is a fraction short enough to read, such as "625/6".
    std::string fraction{};
};

struct Approximant {
    /// Why the method does not apply, or its system cannot be solved. A and b stand if they could be formed.
    std::optional<Error> failure{};
    std::vector<std::vector<ExactValue>> A{};
    std::vector<ExactValue> b{};
    std::vector<ExactValue> a{};
    Profile u{};
    /// Nothing where the equation has no functional.
    std::optional<ExactValue> functional{};
};

struct TrialSpace {
    Expression base{};
    std::vector<Expression> functions{};
    /// The family that the functions come from, unless the file gives them.
    std::optional<Family> family{};
    bool baseIsProposed = false;
    std::vector<Expression> points{};
    std::vector<std::array<Expression, 2>> subdomains{};
    /// Whether the base, and then each function, meets each condition.
    std::vector<std::vector<bool>> meets{};

    [[nodiscard]] int size() const { return static_cast<int>(functions.size()); }
};

/// Each method is worked out when it is first asked for.
class Comparison {
public:
    /// Throws Error if the model is no single equation, or its trial functions are of no use to any method.
    Comparison(const Model& model, const ApproximationChoices& choices);
    ~Comparison();
    Comparison(const Comparison&) = delete;
    Comparison(Comparison&&) = delete;
    Comparison& operator=(const Comparison&) = delete;
    Comparison& operator=(Comparison&&) = delete;

    [[nodiscard]] const Equation& equation() const;
    [[nodiscard]] const WeakForm& weakForm() const;
    [[nodiscard]] const TrialSpace& trial() const;
    [[nodiscard]] std::array<double, 2> domain() const;

    [[nodiscard]] const Approximant& by(Weighting method) const;
    /// Throws the method's failure.
    [[nodiscard]] const Approximant& solvedBy(Weighting method) const;
    /// The methods that give a solution.
    [[nodiscard]] std::vector<Weighting> working() const;
    /// The solutions with 1, 2, .. of the trial functions, at the default points and subdomains. One that
    /// fails is empty.
    [[nodiscard]] std::vector<Profile> byNumberOfTerms(Weighting method) const;

    /// Set if the file's `exact` does not solve the problem, in which case it is not used.
    [[nodiscard]] const std::optional<Error>& exactFault() const;
    [[nodiscard]] bool usesGivenExact() const { return equation().exact && !exactFault(); }
    /// The file's `exact`, or else a converged numerical solution. Throws Error if there is none.
    [[nodiscard]] const Profile& exact() const;

    /// The left side of the equation less the right.
    [[nodiscard]] double residual(const Profile& u, double x) const;
    /// Throws Error where the equation has no functional.
    [[nodiscard]] double functional(const Profile& u) const;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

/// The root of the integral of the difference squared.
double errorL2(const Profile& u, const Profile& exact);
double errorMax(const Profile& u, const Profile& exact);

} // namespace femsteps
