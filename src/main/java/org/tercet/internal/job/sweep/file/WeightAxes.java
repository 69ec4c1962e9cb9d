package org.tercet.internal.job.sweep.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.input.tree.TreePath;
import org.tercet.internal.objective.ObjectiveTerm;

/** Reads the axes that change only the objective. */
final class WeightAxes {
  /** Saaty's scale, from far less important to far more. */
  private static final Tree SAATY =
      Tree.of(List.of("1/9 1/8 1/7 1/6 1/5 1/4 1/3 1/2 1 2 3 4 5 6 7 8 9".split(" ")));

  private static final List<String> TERMS =
      Arrays.stream(ObjectiveTerm.values()).map(ObjectiveTerm::key).toList();

  private WeightAxes() {}

  static List<AxisValue> judgement(Field axis, Mistakes mistakes) {
    Field field = axis.get("judgement");
    List<String> pair = terms(field, 2);
    if (pair.size() > 2) {
      field.reject("name two criteria, such as [voltage, loss]");
    }
    Field values = axis.get("values");
    List<AxisValue> choices = new ArrayList<>();
    for (Field value :
        AxisValues.read(values.isPresent() ? values : Field.of(SAATY, "", mistakes), mistakes)) {
      // The lower bound lets 0.11 stand for 1/9.
      double times = value.number(Range.of(0.11, 9));
      if (pair.size() == 2) {
        Edit edit = new Edit.Judge(field.place(), pair.get(0), pair.get(1), times);
        choices.add(new AxisValue(AxisValues.label(value), List.of(edit)));
      }
    }
    return choices;
  }

  static List<AxisValue> payoff(Field axis) {
    Field field = axis.get("payoff");
    Edit unscaled =
        new Edit.Assign(new TreePath("objective.scaling", field.place()), Tree.of("none"));
    List<AxisValue> choices = new ArrayList<>();
    for (String term : terms(field, 1)) {
      Edit alone = weigh(field, Tree.Mapping.EMPTY.with(term, 1));
      choices.add(new AxisValue(term, List.of(alone, unscaled)));
    }
    if (axis.get("with_study").flag(false)) {
      choices.add(new AxisValue("study", List.of()));
    }
    return choices;
  }

  /** All weights that are multiples of 1/steps and sum to 1. */
  static List<AxisValue> grid(Field axis) {
    Field field = axis.get("weight_grid");
    List<String> terms = terms(field, 2);
    int steps = axis.get("steps").integer(1, SweepReader.MAX_RUNS, 10);
    double count = 1;
    for (int k = 1; k < terms.size(); k++) {
      count = count * (steps + k) / k;
    }
    List<AxisValue> choices = new ArrayList<>();
    if (count > SweepReader.MAX_RUNS) {
      field.reject(SweepReader.tooMany(count));
    } else if (!terms.isEmpty()) {
      share(new double[terms.size()], 0, steps, parts -> choices.add(choice(field, terms, parts)));
    }
    return choices;
  }

  /** Weights sampled uniformly from the simplex, ordered so that neighbours are similar. */
  static List<AxisValue> samples(Field axis) {
    Field field = axis.get("weight_samples");
    List<String> terms = terms(field, 2);
    axis.get("count").require();
    int count = axis.get("count").integer(1, SweepReader.MAX_RUNS, 0);
    Random random = new Random(axis.get("seed").integer(0, Integer.MAX_VALUE, 1));
    List<double[]> samples = new ArrayList<>();
    for (int i = 0; i < count && !terms.isEmpty(); i++) {
      double[] parts = new double[terms.size()];
      Arrays.setAll(parts, k -> -StrictMath.log(1 - random.nextDouble()));
      samples.add(parts);
    }
    samples.sort(Comparator.comparingDouble(parts -> parts[0] / Arrays.stream(parts).sum()));
    return samples.stream().map(parts -> choice(field, terms, parts)).toList();
  }

  /** Each way to share what is left among the parts from {@code next} on. */
  private static void share(double[] parts, int next, int left, Consumer<double[]> out) {
    if (next == parts.length - 1) {
      parts[next] = left;
      out.accept(parts);
      return;
    }
    for (int part = 0; part <= left; part++) {
      parts[next] = part;
      share(parts, next + 1, left - part, out);
    }
  }

  private static AxisValue choice(Field field, List<String> terms, double[] parts) {
    double total = Arrays.stream(parts).sum();
    Tree.Mapping weights = Tree.Mapping.EMPTY;
    StringJoiner label = new StringJoiner(",");
    for (int k = 0; k < parts.length; k++) {
      Tree.Scalar weight = AxisValues.scalar(field.place(), parts[k] / total);
      weights = weights.with(terms.get(k), weight);
      label.add(terms.get(k) + "=" + weight.text());
    }
    return new AxisValue(label.toString(), List.of(weigh(field, weights)));
  }

  private static Edit weigh(Field field, Tree weights) {
    return new Edit.Assign(new TreePath("objective.weights", field.place()), weights);
  }

  /** The names of different terms; none after a mistake. */
  private static List<String> terms(Field field, int least) {
    List<String> terms = new ArrayList<>();
    for (Field item : field.oneOrMore()) {
      String term = item.choice(TERMS, "");
      if (!term.isEmpty() && terms.contains(term)) {
        item.reject("'" + term + "' is listed twice");
      }
      terms.add(term);
    }
    if (terms.size() < least) {
      field.reject(
          "list " + (least == 1 ? "the" : "at least two") + " terms, such as [voltage, loss]");
    }
    return terms.size() < least || terms.contains("") ? List.of() : terms;
  }
}
