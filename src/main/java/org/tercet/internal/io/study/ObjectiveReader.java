package org.tercet.internal.io.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.Spelling;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.objective.AhpWeights;
import org.tercet.internal.objective.Objective;
import org.tercet.internal.objective.ObjectiveTerm;

/** Reads {@code objective}, and weights from the command line. */
public final class ObjectiveReader {
  public static final List<String> KEYS = List.of("weights", "ahp", "scaling");
  public static final List<String> AHP_KEYS = List.of("criteria", "comparisons");

  private static final List<String> TERMS =
      Arrays.stream(ObjectiveTerm.values()).map(ObjectiveTerm::key).toList();
  private static final Range JUDGEMENT = Range.of(0.001, 1000);

  /** Lets 0.33 stand for 1/3 and 0.14 for 1/7. */
  private static final double RECIPROCAL_TOLERANCE = 0.025;

  private ObjectiveReader() {}

  /** Reads text such as {@code voltage=1,loss=0.1}. */
  public static Map<ObjectiveTerm, Double> parseWeights(String text) {
    List<Tree.Entry> entries = new ArrayList<>();
    for (String pair :
        Arrays.stream(text.split(",", -1)).filter(part -> !part.isBlank()).toList()) {
      String[] sides = pair.split("=", -1);
      if (sides.length != 2) {
        throw new BadInput(
            Place.NOWHERE,
            "--weights: expected term=weight, as in voltage=1,loss=0.1, found '" + pair + "'");
      }
      entries.add(new Tree.Entry(Place.NOWHERE, sides[0].strip(), Tree.of(sides[1])));
    }
    Mistakes mistakes = new Mistakes();
    Map<ObjectiveTerm, Double> weights =
        weights(Field.of(new Tree.Mapping(Place.NOWHERE, entries), "--weights", mistakes));
    mistakes.throwIfAny();
    return weights;
  }

  /** Reads an objective wherever it stands; an absent one is the money spent. */
  public static Objective read(Field objective) {
    Field weights = objective.keys(KEYS).get("weights");
    Field judgements = objective.get("ahp");
    if (weights.isPresent() && judgements.isPresent()) {
      judgements.reject("give either weights or ahp, not both");
    }
    Optional<AhpWeights> ahp =
        judgements.isPresent() ? ahp(judgements.keys(AHP_KEYS)) : Optional.empty();
    Map<ObjectiveTerm, Double> chosen =
        weights.isPresent()
            ? weights(weights)
            : ahp.map(AhpWeights::weights).orElse(Objective.COST.weights());
    return new Objective(
        objective.place(), chosen, ahp, objective.get("scaling").choice(Objective.Scaling.NONE));
  }

  private static Map<ObjectiveTerm, Double> weights(Field field) {
    Map<ObjectiveTerm, Double> weights = new EnumMap<>(ObjectiveTerm.class);
    List<Field> entries = field.entries();
    for (Field entry : entries) {
      term(entry.key(), entry)
          .ifPresent(term -> weights.put(term, entry.number(Range.NOT_NEGATIVE)));
    }
    boolean understood = weights.size() == entries.size() && (field.isTable() || field.is(""));
    if (understood && weights.values().stream().allMatch(weight -> weight == 0)) {
      field.reject("at least one term needs a weight above 0");
    }
    return weights;
  }

  private static Optional<ObjectiveTerm> term(String name, Field field) {
    Optional<ObjectiveTerm> found =
        Arrays.stream(ObjectiveTerm.values())
            .filter(term -> term.key().equalsIgnoreCase(name))
            .findFirst();
    if (found.isEmpty()) {
      field.reject("unknown term '" + name + "'" + Spelling.hintOrChoices(name, TERMS));
    }
    return found;
  }

  private static Optional<AhpWeights> ahp(Field ahp) {
    Field names = ahp.get("criteria");
    List<Field> items = names.items();
    List<ObjectiveTerm> criteria = new ArrayList<>();
    for (Field item : items) {
      Optional<ObjectiveTerm> term = term(item.text(), item);
      if (term.isPresent() && criteria.contains(term.get())) {
        item.reject("'" + term.get().key() + "' is listed twice");
      } else {
        term.ifPresent(criteria::add);
      }
    }
    if (names.require() && items.isEmpty()) {
      names.reject("list the terms to compare, such as [fuel, loss]");
    }
    if (!ahp.get("comparisons").require() || items.isEmpty()) {
      return Optional.empty();
    }
    Optional<AhpWeights> result =
        comparisons(ahp.get("comparisons"), items.stream().map(Field::text).toList())
            .filter(matrix -> criteria.size() == items.size())
            .map(matrix -> AhpWeights.of(criteria, matrix));
    result
        .filter(weighed -> !weighed.isConsistent())
        .ifPresent(
            weighed ->
                ahp.warn(
                    String.format(
                        Locale.ROOT,
                        "the consistency ratio is %.3f, above %.1f: the judgements contradict each other",
                        weighed.consistencyRatio(),
                        AhpWeights.MAX_CONSISTENCY_RATIO)));
    return result;
  }

  private static Optional<double[][]> comparisons(Field field, List<String> names) {
    int size = names.size();
    List<Field> rows = field.items();
    List<Field> misfits =
        rows.size() != size
            ? List.of(field)
            : rows.stream().filter(row -> row.items().size() != size).toList();
    misfits.forEach(
        misfit -> misfit.reject(size + " criteria need " + size + " rows of " + size + " values"));
    if (!misfits.isEmpty()) {
      return Optional.empty();
    }
    double[][] matrix = new double[size][];
    boolean valid = true;
    for (int i = 0; i < size; i++) {
      List<Field> cells = rows.get(i).items();
      matrix[i] = cells.stream().mapToDouble(cell -> cell.number(JUDGEMENT)).toArray();
      for (int j = 0; j <= i; j++) {
        double error = Math.abs(matrix[i][j] * matrix[j][i] - 1);
        valid &= error <= (i == j ? 0 : RECIPROCAL_TOLERANCE);
        if (i == j && error > 0) {
          cells.get(j).reject(cell(i, j, names, matrix) + ", but a criterion against itself is 1");
        } else if (error > RECIPROCAL_TOLERANCE) {
          cells
              .get(j)
              .reject(
                  "not reciprocal: "
                      + cell(i, j, names, matrix)
                      + ", but "
                      + cell(j, i, names, matrix)
                      + "; their product must be 1");
        }
      }
    }
    return valid ? Optional.of(matrix) : Optional.empty();
  }

  private static String cell(int row, int column, List<String> names, double[][] matrix) {
    return "row "
        + (row + 1)
        + ", column "
        + (column + 1)
        + " ("
        + names.get(row)
        + " against "
        + names.get(column)
        + ") is "
        + Numbers.text(matrix[row][column]);
  }
}
