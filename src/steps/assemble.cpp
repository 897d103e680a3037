#include "steps/assemble.hpp"

#include "base/text.hpp"
#include "steps/discretize.hpp"
#include "steps/integrate.hpp"
#include "steps/mass.hpp"
#include "steps/transform.hpp"

namespace femsteps {

LinearSystem assembleElements(const Model& model, int count) {
    Triplets stiffness;
    Triplets load;
    Formulator formulator(model);
    for (int element = 0; element < count; ++element) {
        if (element % 256 == 255) {
            model.report("Assembling", 1.0 * element / count);
        }
        const auto [k, f] = model.physics.isContinuum() ? continuumSystem(model, formulator.element(element))
                                                        : elementMatrices(model, element).global;
        const std::vector<int> equations = elementEquations(model, element);
        for (int i = 0; i < countOf(equations); ++i) {
            load.emplace_back(equations[i], 0, f(i));
            for (int j = 0; j < countOf(equations); ++j) {
                stiffness.emplace_back(equations[i], equations[j], k(i, j));
            }
        }
    }
    const int size = model.equationCount();
    return {sparseFrom(size, size, stiffness), Matrix(sparseFrom(size, 1, load))};
}

Vector byEquation(const Model& model, const std::vector<NodalValue>& values) {
    Vector sums = Vector::Zero(model.equationCount());
    for (const NodalValue& value : values) {
        sums(model.equation(value)) += value.value;
    }
    return sums;
}

LinearSystem withNodalTerms(const Model& model, const LinearSystem& elements) {
    LinearSystem system{elements.K, cleanDifference(elements.f, -byEquation(model, model.nodalLoads))};
    for (const NodalValue& spring : model.groundSprings) {
        system.K.coeffRef(model.equation(spring), model.equation(spring)) += spring.value;
    }
    for (const NodalValue& coupling : model.nodeCouplings) {
        system.K.coeffRef(model.equation(coupling), model.equation(coupling.node, 1 - coupling.unknown)) +=
            coupling.value;
    }
    system.K.makeCompressed();
    return system;
}

SparseMatrix assembleMatrix(const Model& model, int count, const std::function<Matrix(int)>& matrixOf) {
    Triplets entries;
    for (int element = 0; element < count; ++element) {
        if (element % 256 == 255) {
            model.report("Assembling", 1.0 * element / count);
        }
        const Matrix own = matrixOf(element);
        const std::vector<int> equations = elementEquations(model, element);
        for (int i = 0; i < own.size(); ++i) {
            if (own(i) != 0) {
                entries.emplace_back(equations[i % own.rows()], equations[i / own.rows()], own(i));
            }
        }
    }
    return sparseFrom(model.equationCount(), model.equationCount(), entries);
}

SparseMatrix assembleMass(const Model& model, int count) {
    Formulator formulator(model);
    return assembleMatrix(model, count, [&](int element) {
        return model.physics.isContinuum() ? elementMass(model, formulator.element(element))
                                           : elementMass(model, elementMatrices(model, element));
    });
}

SparseMatrix assembleMass(const Model& model) {
    SparseMatrix M = assembleMass(model, model.mesh.elementCount());
    for (const NodalValue& mass : model.masses) {
        M.coeffRef(model.equation(mass), model.equation(mass)) += mass.value;
    }
    M.makeCompressed();
    return M;
}

Vector assembleLoads(const Model& model) {
    Vector f = Vector::Zero(model.equationCount());
    Formulator formulator(model);
    for (int element = 0; element < model.mesh.elementCount(); ++element) {
        if (!model.elementLoads[element].empty()) {
            f(elementEquations(model, element)) += model.physics.isContinuum()
                                                       ? continuumLoad(model, formulator.element(element))
                                                       : elementMatrices(model, element).global.f;
        }
    }
    return f;
}

} // namespace femsteps
