#include "steps/constrain.hpp"

#include "base/text.hpp"

#include <algorithm>
#include <ranges>

namespace femsteps {

Dependence dependence(RestraintSpan restraints, int size) {
    // The rows of Z that belong to dependent unknowns.
    std::map<int, std::map<int, double>> rows;
    Vector a0 = Vector::Zero(size);
    std::vector<int> dependents;
    std::vector<bool> isFree(size, true);
    // A restraint's weights may name unknowns that later restraints remove, so the last is resolved first.
    for (int index = countOf(restraints) - 1; index >= 0; --index) {
        const Restraint& restraint = restraints[index];
        const int p = restraint.dependent;
        dependents.push_back(p);
        isFree[p] = false;
        rows[p].clear();
        a0(p) = restraint.constant;
        for (const auto& [unknown, weight] : restraint.weights) {
            a0(p) += weight * a0(unknown);
            for (const auto& [column, share] :
                 rows.contains(unknown) ? rows.at(unknown) : std::map<int, double>{{unknown, 1}}) {
                rows[p][column] += weight * share;
            }
        }
    }
    Triplets entries;
    for (const auto& [row, shares] : rows) {
        for (const auto& [column, share] : shares) {
            entries.emplace_back(row, column, share);
        }
    }
    Dependence known{SparseMatrix(size, size), std::move(a0), complement(dependents, size)};
    known.Z.setIdentity();
    known.Z.prune([&](Eigen::Index row, Eigen::Index, double) { return isFree[row]; });
    if (!entries.empty()) {
        known.Z += sparseFrom(size, size, entries);
    }
    return known;
}

LinearSystem restraintEquations(RestraintSpan restraints, int size) {
    Triplets entries;
    Vector g(restraints.size());
    for (int row = 0; row < countOf(restraints); ++row) {
        g(row) = restraints[row].value;
        for (const RestraintTerm& term : restraints[row].terms) {
            entries.emplace_back(row, term.equation, term.coefficient);
        }
    }
    return {sparseFrom(countOf(restraints), size, entries), g};
}

LinearSystem bySubstitution(const LinearSystem& system, RestraintSpan restraints) {
    const Dependence known = dependence(restraints, system.size());
    LinearSystem result = projected({system.K, -cleanResidual(system.K, known.a0, system.f)}, known.Z);
    Triplets entries = entriesOf(result.K);
    for (const Restraint& restraint : restraints) {
        entries.emplace_back(restraint.dependent, restraint.dependent, 1);
        result.f(restraint.dependent) = known.a0(restraint.dependent);
    }
    return {sparseFrom(system.size(), system.size(), entries), result.f};
}

Vector freeLoads(const LinearSystem& system, const Dependence& known) {
    return -pick(cleanResidual(system.K, known.a0, system.f), known.free);
}

LinearSystem byElimination(const LinearSystem& system, RestraintSpan restraints) {
    const Dependence known = dependence(restraints, system.size());
    const std::vector<int>& free = known.free;
    if (std::ranges::all_of(restraints,
                            [](const Restraint& restraint) { return restraint.weights.empty(); })) {
        return {pick(system.K, free, free), freeLoads(system, known)};
    }
    const LinearSystem full = bySubstitution(system, restraints);
    return {pick(full.K, free, free), pick(full.f, free)};
}

LinearSystem byPenalty(const LinearSystem& system, RestraintSpan restraints, double C) {
    const auto [G, g] = restraintEquations(restraints, system.size());
    const SparseMatrix transposed = G.transpose();
    return {system.K + C * cleanProduct(transposed, G), system.f + C * (transposed * g)};
}

LinearSystem byLagrange(const LinearSystem& system, RestraintSpan restraints) {
    const auto [G, g] = restraintEquations(restraints, system.size());
    Triplets entries = entriesOf(system.K);
    for (const auto& entry : entriesOf(G)) {
        entries.emplace_back(system.size() + entry.row(), entry.col(), entry.value());
        entries.emplace_back(entry.col(), system.size() + entry.row(), entry.value());
    }
    const int size = system.size() + countOf(restraints);
    Vector f(size);
    f << system.f, g;
    return {sparseFrom(size, size, entries), f};
}

LinearSystem constrain(const LinearSystem& system, RestraintSpan restraints, ConstraintMethod method,
                       double C) {
    switch (method) {
    case ConstraintMethod::Elimination: return byElimination(system, restraints);
    case ConstraintMethod::Substitution: return bySubstitution(system, restraints);
    case ConstraintMethod::Penalty: return byPenalty(system, restraints, C);
    case ConstraintMethod::Lagrange: return byLagrange(system, restraints);
    }
    return system;
}

Vector restoreUnknowns(const Vector& x, RestraintSpan restraints, ConstraintMethod method, int size) {
    if (method == ConstraintMethod::Penalty) {
        return x;
    }
    // With multipliers too the restraints hold exactly, so their unknowns are freed of rounding here.
    const Dependence known = dependence(restraints, size);
    Vector a = Vector::Zero(size);
    if (method == ConstraintMethod::Elimination) {
        a(known.free) = x;
    } else {
        a = x.head(size);
    }
    return cleanResidual(known.Z, a, -known.a0);
}

} // namespace femsteps
