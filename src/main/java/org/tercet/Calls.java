package org.tercet;

import java.util.function.Supplier;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;
import org.tercet.internal.opf.evaluate.PeriodDiverged;
import org.tercet.internal.powerflow.Diverged;
import org.tercet.internal.solver.model.SolverUnavailable;

/** The way from the public API into the engine, where internal exceptions become public ones. */
final class Calls {
  private Calls() {}

  static <T> T get(Supplier<T> call) {
    try {
      return call.get();
    } catch (BadInput e) {
      throw new InputException(e);
    } catch (Diverged | PeriodDiverged e) {
      throw new DivergenceException(e.getMessage(), e);
    } catch (SolverUnavailable e) {
      throw new TercetException(e.getMessage(), e);
    }
  }

  static void run(Runnable call) {
    get(
        () -> {
          call.run();
          return call;
        });
  }

  /** For a bad value given in code. */
  static InputException refusal(String cause) {
    return new InputException(new BadInput(Place.NOWHERE, cause));
  }

  /** The index of a period that the caller counts from 1. */
  static int periodIndex(int period, int periods) {
    if (period < 1 || period > periods) {
      throw refusal("there is no period " + period + ": periods run from 1 to " + periods);
    }
    return period - 1;
  }
}
