#include "analysis/freedom.hpp"
#include "base/text.hpp"
#include "steps/constrain.hpp"

namespace femsteps {

Freedom freedomOf(const Model& model, const Restraints& restraints) {
    const Dependence known = dependence(restraints.list, model.equationCount());
    const SparseMatrix R = nodeRotation(model, restraints);
    const std::vector<int> all = firstIndices(model.equationCount());
    return {cleanProduct(SparseMatrix(R.transpose()), pick(known.Z, all, known.free)),
            R.transpose() * known.a0, pick(R, known.free, all)};
}

Vector lastValues(const Model& model, const std::vector<NodalValue>& values) {
    Vector vector = Vector::Zero(model.equationCount());
    for (const NodalValue& value : values) {
        vector(model.equation(value)) = value.value;
    }
    return vector;
}

} // namespace femsteps
