package org.tercet.benchmarks.ipopt;

import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.tercet.benchmarks.ipopt.Program.Row;
import org.tercet.benchmarks.ipopt.Program.Variable;

/** One call of Ipopt, with the clock stopped while it waits for values and derivatives. */
final class IpoptRun {
  private final IpoptLibrary library;
  private final Program program;
  private final Evaluation evaluation;
  private long evaluatingNanos;
  private int hessians;

  IpoptRun(IpoptLibrary library, Program program) {
    this.library = library;
    this.program = program;
    this.evaluation = new Evaluation(program);
  }

  Ipopt.Answer solve(Map<String, Object> options) {
    IpoptLibrary.Objective objective =
        (n, x, isNew, out, user) -> write(out, () -> new double[] {evaluation.objective(read(x))});
    IpoptLibrary.Objective gradient =
        (n, x, isNew, out, user) -> write(out, () -> evaluation.gradient(read(x)));
    IpoptLibrary.Rows rows =
        (n, x, isNew, m, out, user) -> write(out, () -> evaluation.rows(read(x)));
    IpoptLibrary.Jacobian jacobian =
        (n, x, isNew, m, size, i, j, out, user) ->
            out == null
                ? write(evaluation.jacobian, i, j)
                : write(out, () -> evaluation.jacobian(read(x)));
    IpoptLibrary.Hessian hessian =
        (n, x, isNew, weight, m, multipliers, areNew, size, i, j, out, user) ->
            out == null
                ? write(evaluation.hessian, i, j)
                : write(out, () -> hessian(x, weight, multipliers));
    Pointer problem =
        library.CreateIpoptProblem(
            program.variables.size(),
            program.variables.stream().mapToDouble(Variable::min).toArray(),
            program.variables.stream().mapToDouble(Variable::max).toArray(),
            program.rows.size(),
            program.rows.stream().mapToDouble(Row::min).toArray(),
            program.rows.stream().mapToDouble(Row::max).toArray(),
            evaluation.jacobian.size(),
            evaluation.hessian.size(),
            0,
            objective,
            rows,
            gradient,
            jacobian,
            hessian);
    try {
      options.forEach((name, value) -> set(problem, name, value));
      double[] optimum = new double[1];
      double[] x = program.start();
      long start = System.nanoTime();
      int status = library.IpoptSolve(problem, x, null, optimum, null, null, null, null);
      double seconds = (System.nanoTime() - start - evaluatingNanos) / 1e9;
      return new Ipopt.Answer(status == 0, optimum[0], seconds, hessians, x.length);
    } finally {
      library.FreeIpoptProblem(problem);
      // Native code holds the callbacks where the collector cannot see them.
      Reference.reachabilityFence(List.of(objective, gradient, rows, jacobian, hessian));
    }
  }

  private double[] hessian(Pointer x, double objectiveWeight, Pointer multipliers) {
    hessians++;
    return evaluation.hessian(
        read(x), objectiveWeight, multipliers.getDoubleArray(0, program.rows.size()));
  }

  private void set(Pointer problem, String name, Object value) {
    boolean known =
        value instanceof Integer whole
            ? library.AddIpoptIntOption(problem, name, whole)
            : value instanceof Double number
                ? library.AddIpoptNumOption(problem, name, number)
                : library.AddIpoptStrOption(problem, name, value.toString());
    if (!known) {
      throw new IllegalStateException("Ipopt refuses the option " + name + " = " + value);
    }
  }

  private double[] read(Pointer x) {
    return x.getDoubleArray(0, program.variables.size());
  }

  private int write(Pointer out, Supplier<double[]> evaluate) {
    long start = System.nanoTime();
    double[] values = evaluate.get();
    out.write(0, values, 0, values.length);
    evaluatingNanos += System.nanoTime() - start;
    return 1;
  }

  private int write(Evaluation.Pattern pattern, Pointer rows, Pointer columns) {
    long start = System.nanoTime();
    rows.write(0, pattern.rows(), 0, pattern.size());
    columns.write(0, pattern.columns(), 0, pattern.size());
    evaluatingNanos += System.nanoTime() - start;
    return 1;
  }
}
