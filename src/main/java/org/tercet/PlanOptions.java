package org.tercet;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.job.planning.Planner;
import org.tercet.internal.job.planning.file.PlanFile;
import org.tercet.internal.job.planning.scenario.PlanScenario;
import org.tercet.internal.job.planning.scenario.PlanningModel;

/** How to plan. Each {@code with} method returns a changed copy. */
public final class PlanOptions {
  /** How the investment problem sees the network. */
  public enum Model {
    /** The cone model where it fits the feeder, and sensitivities elsewhere; the default. */
    AUTO,
    /** The second-order cone model with the LinDistFlow cap, for balanced radial feeders. */
    SOCP,
    /** The lossless linear model, for comparison. Its plans may fail the exact check. */
    LINDISTFLOW,
    /** The sensitivities of the exact power flow, for any feeder. */
    SENSITIVITY
  }

  /** What a plan may buy. */
  public enum Equipment {
    /** Batteries. */
    STORAGE,
    /** MV/LV on-load tap changers. */
    OLTC
  }

  private static final PlanOptions DEFAULTS = new PlanOptions();

  private Model model = Model.AUTO;
  private Optional<Equipment> only = Optional.empty();
  private OptionalDouble gap = OptionalDouble.empty();
  private int threads;
  private double seconds = Double.POSITIVE_INFINITY;
  private BooleanSupplier cancelled = () -> false;
  private Consumer<String> listener = line -> {};

  private PlanOptions() {}

  /** All that the file offers, to its gap, on all cores, with no time limit. */
  public static PlanOptions defaults() {
    return DEFAULTS;
  }

  /** With another model of the network. */
  public PlanOptions withModel(Model other) {
    return changed(copy -> copy.model = other);
  }

  /** With one kind of equipment alone. */
  public PlanOptions withOnly(Equipment equipment) {
    return changed(copy -> copy.only = Optional.of(equipment));
  }

  /** Ends once the plan is within this fraction of the cheapest, whatever the file says. */
  public PlanOptions withGap(double fraction) {
    if (!PlanFile.GAP.contains(fraction)) {
      throw Calls.refusal("the gap " + PlanFile.GAP.complaint(fraction));
    }
    return changed(copy -> copy.gap = OptionalDouble.of(fraction));
  }

  /** With at most this many threads at work. Results do not depend on the number. */
  public PlanOptions withThreads(int count) {
    int checked = SolveOptions.defaults().withThreads(count).threads();
    return changed(copy -> copy.threads = checked);
  }

  /** Ends this long after the start, reading included, with the best plan so far. */
  public PlanOptions withTimeLimit(Duration limit) {
    if (limit.isNegative()) {
      throw Calls.refusal("a time limit cannot be negative");
    }
    return changed(copy -> copy.seconds = limit.getSeconds() + limit.getNano() / 1e9);
  }

  /**
   * Ends once the signal is true. It is asked often and from several threads, and should stay true.
   */
  public PlanOptions withCancellation(BooleanSupplier signal) {
    return changed(copy -> copy.cancelled = signal);
  }

  /** Tells the listener how planning goes, one line for people at a time. */
  public PlanOptions withListener(Consumer<String> other) {
    return changed(copy -> copy.listener = other);
  }

  int threads() {
    return threads;
  }

  PlanScenario apply(PlanScenario scenario) {
    PlanScenario narrowed =
        scenario
            .withGap(gap.orElse(scenario.gap()))
            .withOffers(
                scenario
                    .storage()
                    .filter(offer -> only.orElse(Equipment.STORAGE) == Equipment.STORAGE),
                scenario.oltc().filter(offer -> only.orElse(Equipment.OLTC) == Equipment.OLTC));
    if (narrowed.storage().isEmpty() && narrowed.oltc().isEmpty()) {
      String key = only.orElseThrow().name().toLowerCase(Locale.ROOT);
      throw new BadInput(
          scenario.place(), "only " + key + " may be bought, but the file has no '" + key + "'");
    }
    return narrowed;
  }

  Planner.Controls controls(long startNanos) {
    return new Planner.Controls(
        Optional.of(model)
            .filter(chosen -> chosen != Model.AUTO)
            .map(chosen -> PlanningModel.valueOf(chosen.name())),
        () -> cancelled.getAsBoolean() ? 0 : seconds - (System.nanoTime() - startNanos) / 1e9,
        listener);
  }

  private PlanOptions changed(Consumer<PlanOptions> change) {
    PlanOptions copy = new PlanOptions();
    copy.model = model;
    copy.only = only;
    copy.gap = gap;
    copy.threads = threads;
    copy.seconds = seconds;
    copy.cancelled = cancelled;
    copy.listener = listener;
    change.accept(copy);
    return copy;
  }
}
