package org.tercet.internal.job.sweep.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tercet.internal.job.sweep.Findings;
import org.tercet.internal.job.sweep.Score;
import org.tercet.internal.job.sweep.SweepPlan;
import org.tercet.internal.job.sweep.file.Axis;
import org.tercet.internal.job.sweep.file.AxisValue;
import org.tercet.internal.job.sweep.file.SweepFile;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.output.html.Page;
import org.tercet.internal.output.html.PageNumbers;
import org.tercet.internal.output.html.PageWords;
import org.tercet.internal.output.html.Table;
import org.tercet.internal.output.html.TradeOffs;
import org.tercet.internal.result.Ending;
import org.tercet.internal.text.Text;

/** The page of {@code sweep}: how the runs ended, the best of each term, then the trade-offs. */
final class SweepPage {
  private static final int MOST_TROUBLES = 3;
  private static final int MOST_FIGURES = 4;

  /** A column of what varied, with its value by run. */
  private record Input(String heading, Function<Integer, Object> value) {}

  private SweepPage() {}

  static Page of(Findings findings) {
    SweepPlan plan = findings.plan();
    List<String> varied = plan.sweep().axes().stream().map(Axis::name).toList();
    Page page = new Page("sweep", plan.name(), "Varies " + String.join(" · ", varied));
    Page.Tone tone =
        findings.count(Ending.CONVERGED) == findings.scores().size()
            ? Page.Tone.GOOD
            : findings.front().isEmpty() ? Page.Tone.BAD : Page.Tone.WARNING;
    List<String> sentences = new ArrayList<>(failureReasons(findings));
    sentences.add("For a run's full schedule, repeat the command with --run and its number.");
    page.verdict(tone, headline(findings), sentences);
    for (ObjectiveTerm term : findings.terms().stream().limit(MOST_FIGURES).toList()) {
      findings.best(term).ifPresent(run -> addBest(page, findings, term, run));
    }
    String note =
        findings.comparesWeights()
            ? "A run is on the front if none that differs from it only in weights is better in one"
                + " term and no worse in any. Two terms at a time show only a side of that."
            : "No two runs differ only in weights, so each that holds the limits is its own front.";
    return page.section("Trade-offs", tradeOffs(findings).note(note));
  }

  static String headline(Findings findings) {
    List<String> parts = new ArrayList<>();
    for (Ending ending : Ending.values()) {
      if (findings.count(ending) > 0) {
        parts.add(findings.count(ending) + " " + ending.key());
      }
    }
    if (findings.comparesWeights()) {
      parts.add(findings.front().size() + " on the Pareto front");
    }
    return Text.count(findings.scores().size(), "run") + ": " + String.join(", ", parts);
  }

  /** The failure reasons of the first few runs that have no answer. */
  static List<String> failureReasons(Findings findings) {
    List<String> lines = new ArrayList<>();
    for (int run = 0; run < findings.scores().size() && lines.size() < MOST_TROUBLES; run++) {
      Score score = findings.scores().get(run);
      if (!score.isFeasible() && !score.message().isEmpty()) {
        lines.add("Run " + (run + 1) + ": " + score.message() + ".");
      }
    }
    return lines;
  }

  /** The weighted terms, and where those are too few to plot, loss and voltage deviation. */
  static List<ObjectiveTerm> outcomes(Findings findings) {
    List<ObjectiveTerm> weighted = findings.terms();
    return weighted.size() > 1
        ? weighted
        : Stream.concat(weighted.stream(), Stream.of(ObjectiveTerm.LOSS, ObjectiveTerm.VOLTAGE))
            .distinct()
            .toList();
  }

  /** With long decimals cut short. */
  static String label(AxisValue choice) {
    return choice.label().replaceAll("(\\d\\.0*\\d{4})\\d{4,}", "$1");
  }

  private static void addBest(Page page, Findings findings, ObjectiveTerm term, int run) {
    String[] heading = PageWords.heading(term).split(" \\(|\\)", -1);
    double most =
        findings.scores().stream()
            .filter(Score::isFeasible)
            .mapToDouble(score -> score.term(term))
            .max()
            .orElseThrow();
    page.figure(
        "Least " + heading[0].toLowerCase(Locale.ROOT),
        PageNumbers.text(findings.scores().get(run).term(term)),
        heading[1],
        "in run " + (run + 1) + "; the most is " + PageNumbers.text(most));
  }

  private static TradeOffs tradeOffs(Findings findings) {
    List<Input> inputs = inputs(findings);
    List<ObjectiveTerm> terms = outcomes(findings);
    TradeOffs card =
        new TradeOffs(
            "Runs",
            inputs.stream().map(Input::heading).toList(),
            terms.stream().map(PageWords::heading).toList());
    for (int i = 0; i < findings.scores().size(); i++) {
      int run = i;
      Score score = findings.scores().get(run);
      card.add(
          new TradeOffs.PlottedRun(
              Integer.toString(run + 1),
              score.ending().key(),
              findings.front().contains(run),
              inputs.stream().map(input -> input.value().apply(run)).toList(),
              terms.stream().map(score::term).toList()));
    }
    return card;
  }

  private static List<Input> inputs(Findings findings) {
    SweepFile sweep = findings.plan().sweep();
    List<Input> inputs = new ArrayList<>();
    for (int a = 0; a < sweep.axes().size(); a++) {
      int column = a;
      Axis axis = sweep.axes().get(a);
      Function<Integer, AxisValue> choice = run -> sweep.choices(run).get(column);
      if (axis.name().equals(Axis.WEIGHTS)) {
        for (ObjectiveTerm term : findings.terms()) {
          inputs.add(
              new Input("weight_" + term.key(), run -> findings.scores().get(run).weight(term)));
        }
      } else if (axis.choices().stream()
          .allMatch(c -> c.label().matches("-?\\d{1,15}(\\.\\d+)?"))) {
        inputs.add(new Input(axis.name(), run -> choice.apply(run).number()));
      } else if (axis.choices().stream().allMatch(c -> Double.isFinite(c.number()))) {
        inputs.add(
            new Input(axis.name(), choice.andThen(c -> new Table.Shown(c.number(), c.label()))));
      } else {
        inputs.add(new Input(axis.name(), run -> label(choice.apply(run))));
      }
    }
    return inputs;
  }
}
