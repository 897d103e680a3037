#include "approximation/trial_space.hpp"

#include "approximation/proposal.hpp"
#include "base/text.hpp"
#include "expression/print.hpp"

#include <fmt/core.h>

namespace femsteps {
namespace {

Expression shareOf(const std::array<Expression, 2>& domain, int part, int parts) {
    return expanded(domain[0] + (domain[1] - domain[0]) * part / parts);
}

std::vector<bool> conditionsMet(const NumericEquation& numeric, const Function& function, bool withValues) {
    std::vector<bool> met;
    std::ranges::transform(
        numeric.conditions, std::back_inserter(met),
        [&](const NumericCondition& condition) { return numeric.meets(condition, function, withValues); });
    return met;
}

/// With the student's own trial functions, the base stays zero unless an essential condition needs one.
Expression defaultBase(const NumericEquation& numeric, const Equation& equation, const TrialSpace& space) {
    std::vector<NumericCondition> essential;
    for (int index = 0; index < countOf(numeric.conditions); ++index) {
        if (equation.isEssential(equation.conditions[index])) {
            essential.push_back(numeric.conditions[index]);
        }
    }
    if (!space.family && std::ranges::all_of(essential, &Real::is_zero, &NumericCondition::value)) {
        return 0;
    }
    const bool meetAll =
        std::ranges::none_of(space.meets, [](const std::vector<bool>& met) { return contains(met, false); });
    return proposeBase(numeric, meetAll ? numeric.conditions : essential);
}

void placeWeights(const Equation& equation, const ApproximationChoices& choices, TrialSpace& space) {
    // Where the number of terms is set apart from the lists, a list of another length belongs to another
    // number.
    const bool mayDiffer = choices.terms || choices.trial.empty();
    const auto keeps = [&](int given, int wanted) { return given > 0 && (given == wanted || !mayDiffer); };
    space.points = keeps(countOf(choices.points), space.size()) ? choices.points
                                                                : evenPoints(equation.domain, space.size());
    space.subdomains = evenSubdomains(
        equation.domain, keeps(countOf(choices.subdomainEnds), 2 * space.size()) ? 0 : space.size());
    if (choices.subdomainEnds.size() % 2 == 1) {
        throw Error(choices.subdomainsPlace, "a subdomain lacks its end",
                    "Write them like subdomains = [[0, 0.4], [0.4, 1]].");
    }
    for (int i = space.subdomains.empty() ? 0 : countOf(choices.subdomainEnds);
         i < countOf(choices.subdomainEnds); i += 2) {
        space.subdomains.push_back({choices.subdomainEnds[i], choices.subdomainEnds[i + 1]});
    }
}

} // namespace

std::vector<Expression> evenPoints(const std::array<Expression, 2>& domain, int count) {
    std::vector<Expression> points;
    std::ranges::transform(firstIndices(count), std::back_inserter(points),
                           [&](int i) { return shareOf(domain, i + 1, count + 1); });
    return points;
}

std::vector<std::array<Expression, 2>> evenSubdomains(const std::array<Expression, 2>& domain, int count) {
    std::vector<std::array<Expression, 2>> subdomains;
    std::ranges::transform(firstIndices(count), std::back_inserter(subdomains), [&](int i) {
        return std::array{shareOf(domain, i, count), shareOf(domain, i + 1, count)};
    });
    return subdomains;
}

std::pair<TrialSpace, NumericSpace> chooseTrialSpace(const NumericEquation& numeric, const Equation& equation,
                                                     const ApproximationChoices& choices) {
    // This reports conditions that repeat each other.
    proposeBase(numeric, numeric.conditions);
    TrialSpace space{.functions = choices.trial};
    const int count = choices.terms.value_or(
        choices.trial.empty() ? std::max({countOf(choices.points), countOf(choices.subdomainEnds) / 2,
                                          choices.points.empty() ? 2 : 1})
                              : space.size());
    if (choices.family || count > space.size()) {
        space.family = choices.family.value_or(Family::Polynomial);
        space.functions = proposeTrial(numeric, equation.domain, *space.family, std::min(count, mostTerms));
    }
    space.functions.resize(std::min(count, mostTerms));
    NumericSpace functions{numeric};
    for (const Expression& function : space.functions) {
        space.meets.push_back(conditionsMet(
            numeric, functions.trial.emplace_back(inNumbers(numeric.model, function), equation.order),
            false));
    }
    // A base written for the student's own functions may miss a natural condition that the proposed ones
    // meet.
    const auto meetsAll = [&](const Expression& base) {
        return !contains(
            conditionsMet(numeric, Function(inNumbers(numeric.model, base), equation.order), true), false);
    };
    space.baseIsProposed =
        !choices.base || (space.family && !choices.trial.empty() && !meetsAll(*choices.base));
    space.base = space.baseIsProposed ? defaultBase(numeric, equation, space) : choices.base.value_or(0);
    functions.base = Function(inNumbers(numeric.model, space.base), equation.order);
    space.meets.insert(space.meets.begin(), conditionsMet(numeric, functions.base, true));
    if (const int dependent = firstDependent(functions); dependent >= 0) {
        throw Error(choices.trialPlace,
                    fmt::format("trial function {}, {}, is {}, so the functions are linearly dependent",
                                dependent + 1,
                                replaceAll(plainText(space.functions[dependent]), parameterPrefix, ""),
                                dependent == 0 ? "zero" : "a combination of those before it"),
                    "Remove it, or replace it by a function of another shape.");
    }
    placeWeights(equation, choices, space);
    return {space, functions};
}

} // namespace femsteps
