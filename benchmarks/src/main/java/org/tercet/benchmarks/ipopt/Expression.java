package org.tercet.benchmarks.ipopt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A sum of small terms in the variables of a {@link Program}. */
final class Expression {
  /** Receives derivatives. Entries that repeat are to be added, and the order never changes. */
  interface Derivatives {
    default void first(int variable, double value) {}

    /** One triangle only. */
    default void second(int variable, int other, double value) {}
  }

  private record Linear(double factor, int variable) {}

  private record Product(double factor, int variable, int other) {}

  private record Smooth(Function<Jet[], Jet> function, int[] variables) {}

  private final List<Linear> linear = new ArrayList<>();
  private final List<Product> products = new ArrayList<>();
  private final List<Smooth> smooth = new ArrayList<>();
  private double constant;

  Expression add(double value) {
    constant += value;
    return this;
  }

  Expression add(double factor, int variable) {
    if (factor != 0) {
      linear.add(new Linear(factor, variable));
    }
    return this;
  }

  Expression add(double factor, int variable, int other) {
    if (factor != 0) {
      products.add(new Product(factor, variable, other));
    }
    return this;
  }

  /** Adds a function of distinct variables. */
  Expression add(Function<Jet[], Jet> function, int... variables) {
    smooth.add(new Smooth(function, variables));
    return this;
  }

  double evaluate(double[] x, Derivatives derivatives) {
    double sum = constant;
    for (Linear term : linear) {
      sum += term.factor * x[term.variable];
      derivatives.first(term.variable, term.factor);
    }
    for (Product term : products) {
      sum += term.factor * x[term.variable] * x[term.other];
      derivatives.first(term.variable, term.factor * x[term.other]);
      derivatives.first(term.other, term.factor * x[term.variable]);
      derivatives.second(
          term.variable, term.other, term.variable == term.other ? 2 * term.factor : term.factor);
    }
    for (Smooth term : smooth) {
      sum += evaluate(term, x, derivatives);
    }
    return sum;
  }

  private static double evaluate(Smooth term, double[] x, Derivatives derivatives) {
    int[] variables = term.variables;
    Jet[] arguments = new Jet[variables.length];
    for (int i = 0; i < variables.length; i++) {
      arguments[i] = Jet.argument(x[variables[i]], i, variables.length);
    }
    Jet result = term.function.apply(arguments);
    for (int i = 0; i < variables.length; i++) {
      derivatives.first(variables[i], result.gradient()[i]);
      for (int j = 0; j <= i; j++) {
        derivatives.second(variables[i], variables[j], result.hessian()[i][j]);
      }
    }
    return result.value();
  }
}
