package org.tercet.report.html;

import java.util.ArrayList;
import java.util.List;
import org.tercet.converter.Power;
import org.tercet.converter.Response;
import org.tercet.converter.Response.Outcome;
import org.tercet.report.Text;

/** A converter's response in words, for its page and for the terminal. */
public final class ConverterFindings {
  private ConverterFindings() {}

  /** A headline, then sentences. */
  public static List<String> of(Response response) {
    List<String> lines = new ArrayList<>(List.of(headline(response)));
    List<Outcome> beyond = response.steps().stream().filter(step -> !step.reachable()).toList();
    if (!beyond.isEmpty()) {
      Outcome first = beyond.get(0);
      lines.add(
          "The DC voltage is too low for "
              + Text.count(beyond.size(), "setpoint")
              + ". At "
              + millis(first.atMs())
              + ", "
              + words(first.setpoint())
              + " need a modulation index of "
              + Numbers.fixed(response.scenario().circuit().modulationFor(first.setpoint()), 3)
              + "; the converter gives "
              + words(first.reached())
              + ".");
    }
    response
        .batteryLimitMs()
        .ifPresent(ms -> lines.add("The charge leaves the range 0 to 100% at " + millis(ms) + "."));
    long limited = response.steps().stream().filter(step -> step.limitedMs() > 0).count();
    lines.add(
        limited == 0
            ? "The modulation limit is never reached."
            : "The modulation limit is reached in "
                + Text.count(limited, "step")
                + ", for "
                + Numbers.fixed(response.limitedMs(), 2)
                + " ms in all.");
    if (response.scenario().control().asPrinted()) {
      lines.add("Equation 24b is used as printed, which leaves the reactive loop undamped.");
    }
    return lines;
  }

  private static String headline(Response response) {
    long unsettled = response.steps().stream().filter(step -> step.settlingMs().isEmpty()).count();
    return switch (response.status()) {
      case SETTLED ->
          "Every step settles within "
              + Numbers.fixed(response.slowestSettlingMs().orElseThrow(), 1)
              + " ms";
      case UNSETTLED ->
          unsettled + " of " + Text.count(response.steps().size(), "step") + " did not settle";
      case INFEASIBLE -> "The converter cannot follow these setpoints";
    };
  }

  private static String millis(double ms) {
    return Numbers.text(ms) + " ms";
  }

  private static String words(Power power) {
    return Numbers.fixed(power.kw(), 2) + " kW and " + Numbers.fixed(power.kvar(), 2) + " kvar";
  }
}
