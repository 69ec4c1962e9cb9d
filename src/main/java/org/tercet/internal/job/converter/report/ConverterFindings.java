package org.tercet.internal.job.converter.report;

import java.util.ArrayList;
import java.util.List;
import org.tercet.internal.job.converter.ComplexPower;
import org.tercet.internal.job.converter.ConverterResponse;
import org.tercet.internal.job.converter.ConverterResponse.StepOutcome;
import org.tercet.internal.output.html.PageNumbers;
import org.tercet.internal.text.Text;

/** A converter's response in words, for its page and for the terminal. */
final class ConverterFindings {
  private ConverterFindings() {}

  /** A headline, then sentences. */
  static List<String> of(ConverterResponse response) {
    List<String> lines = new ArrayList<>(List.of(headline(response)));
    List<StepOutcome> beyond = response.steps().stream().filter(step -> !step.reachable()).toList();
    if (!beyond.isEmpty()) {
      StepOutcome first = beyond.get(0);
      lines.add(
          "The DC voltage is too low for "
              + Text.count(beyond.size(), "setpoint")
              + ". At "
              + millis(first.atMs())
              + ", "
              + words(first.setpoint())
              + " need a modulation index of "
              + PageNumbers.fixed(response.scenario().circuit().modulationFor(first.setpoint()), 3)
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
                + PageNumbers.fixed(response.limitedMs(), 2)
                + " ms in all.");
    if (response.scenario().control().asPrinted()) {
      lines.add("Equation 24b is used as printed, which leaves the reactive loop undamped.");
    }
    return lines;
  }

  private static String headline(ConverterResponse response) {
    long unsettled = response.steps().stream().filter(step -> step.settlingMs().isEmpty()).count();
    return switch (response.status()) {
      case SETTLED ->
          "Every step settles within "
              + PageNumbers.fixed(response.slowestSettlingMs().orElseThrow(), 1)
              + " ms";
      case UNSETTLED ->
          unsettled + " of " + Text.count(response.steps().size(), "step") + " did not settle";
      case INFEASIBLE -> "The converter cannot follow these setpoints";
    };
  }

  private static String millis(double ms) {
    return PageNumbers.text(ms) + " ms";
  }

  private static String words(ComplexPower power) {
    return PageNumbers.fixed(power.kw(), 2)
        + " kW and "
        + PageNumbers.fixed(power.kvar(), 2)
        + " kvar";
  }
}
