#include "physics/weak_terms.hpp"

namespace femsteps {

/// mu grad u : grad w - p div w - q div u + rho (u . grad u) . w, where B gives u,x u,y v,x and v,y.
WeakTerms viscousTerms(const Model& model, int element) {
    using Takes = StrainEntry::Takes;
    const Coefficient one(model, {{1}});
    const Expression mu = propertyOr(model, element, "mu", 0);
    const std::vector<Expression> divergence{1, 0, 0, 1};
    WeakTerms terms{
        {{0, 0, Takes::SlopeX}, {1, 0, Takes::SlopeY}, {2, 1, Takes::SlopeX}, {3, 1, Takes::SlopeY}},
        {model, {{mu, 0, 0, 0}, {0, mu, 0, 0}, {0, 0, mu, 0}, {0, 0, 0, mu}}},
        {{.name = "viscous",
          .description = "viscosity",
          .usesLaw = true,
          .unknown = Operator::B,
          .width = one},
         {"pressure",
          "pressure",
          Operator::B,
          false,
          {model, asColumn(divergence)},
          R"(\mathbf{d})",
          Operator::P,
          one,
          -1,
          -1},
         {"continuity",
          "continuity",
          Operator::P,
          false,
          {model, {divergence}},
          R"(\mathbf{d}^{\text{T}})",
          Operator::B,
          one,
          -1,
          -1}}};
    if (const Given* density = model.property(element, "rho");
        density != nullptr && !density->ofPosition.isLiteral(0)) {
        const Expression u = variable(density->name) * variable("ux");
        const Expression v = variable(density->name) * variable("uy");
        terms.matrices.push_back({"inertia",
                                  "inertia",
                                  Operator::N,
                                  false,
                                  {model, {{u, v, 0, 0}, {0, 0, u, v}}},
                                  R"(\rho \mathbf{U})",
                                  Operator::B,
                                  one});
    }
    for (const ElementLoad& load : model.elementLoads[element]) {
        terms.loads.push_back(distributedForce(model, load, one));
    }
    return terms;
}

} // namespace femsteps
