package org.tercet.benchmarks.ipopt;

import com.sun.jna.Native;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.tercet.benchmarks.harness.Skipped;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.study.StudyModel;

/** A study made ready for the system's Ipopt. */
public final class Ipopt {
  /** The tolerance is loose, yet leaves the objective right to about 0.0002%. */
  private static final Map<String, Object> PLAIN =
      Map.of("print_level", 0, "sb", "yes", "tol", 1e-4, "max_iter", 100);

  /** The fastest of the settings tried on the benchmark studies. Pivot order 0 is AMD. */
  private static final Map<String, Object> TUNED =
      Map.of(
          "mu_strategy",
          "adaptive",
          "obj_scaling_factor",
          0.1,
          "min_refinement_steps",
          0,
          "mumps_pivot_order",
          0);

  /** With Ipopt's own first multipliers, a large program's first steps are heavily regularised. */
  private static final Map<String, Object> SMALL_MULTIPLIERS =
      Map.of("obj_scaling_factor", 1.0, "bound_mult_init_method", "mu-based", "mu_init", 1e-3);

  /** From here on a solve takes a minute, so only the options that suit such sizes are run. */
  private static final int MANY_VARIABLES = 100_000;

  /**
   * What one solve gave.
   *
   * @param seconds inside Ipopt, without the time that values and derivatives took
   */
  public record Answer(
      boolean converged, double objective, double seconds, int iterations, int variables) {}

  private final IpoptLibrary library = load();
  private final Program program;

  /** Takes only its integers from the outcome, and starts from the power flow of idle devices. */
  public Ipopt(StudyModel study, Outcome integers) {
    program = StudyProgram.of(study, integers);
  }

  /** The quickest of a few solves, with plain and with tuned options. */
  public Answer fastest() {
    Map<String, Object> tuned = new HashMap<>(PLAIN);
    tuned.putAll(TUNED);
    Map<String, Object> large = new HashMap<>(tuned);
    large.putAll(SMALL_MULTIPLIERS);
    return (program.variables.size() < MANY_VARIABLES
            ? Stream.of(PLAIN, tuned, tuned, large, large)
            : Stream.of(large))
        .map(options -> new IpoptRun(library, program).solve(options))
        .filter(Answer::converged)
        .min(Comparator.comparingDouble(Answer::seconds))
        .orElseThrow(() -> new IllegalStateException("Ipopt did not converge"));
  }

  private static IpoptLibrary load() {
    try {
      return Native.load("ipopt", IpoptLibrary.class);
    } catch (UnsatisfiedLinkError absent) {
      throw new Skipped("Ipopt is not installed. On Debian, the package is coinor-libipopt-dev.");
    }
  }
}
