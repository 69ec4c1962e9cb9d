package org.tercet.internal.job.sweep.file;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.input.tree.TreePath;
import org.tercet.internal.input.tree.TreeWriter;

/** One change to a study, made before the study is checked. */
public sealed interface Edit {
  /** The dotted path of what changes. */
  TreePath at();

  /** Throws {@link BadInput} if the study has nothing for the edit to change. */
  Tree apply(Tree study);

  /** Whether only the objective changes. */
  default boolean isWeighting() {
    return isUnder("objective");
  }

  /** Whether the path is this one, or leads through it. */
  default boolean isUnder(String path) {
    return (at().path() + ".").regionMatches(true, 0, path + ".", 0, path.length() + 1);
  }

  /** Gives a key a value. */
  record Assign(TreePath at, Tree value) implements Edit {
    @Override
    public Tree apply(Tree study) {
      return at.set(Objectives.readyFor(this, study), value);
    }
  }

  /** Multiplies a number or a series. */
  record Scale(TreePath at, double factor) implements Edit {
    @Override
    public Tree apply(Tree study) {
      return at.update(
          Objectives.readyFor(this, study),
          old -> Optional.of(times(old.orElseThrow(() -> absent(at, "scale")))));
    }

    private Tree times(Tree tree) {
      Field value = Field.of(tree, "", new Mistakes());
      if (tree instanceof Tree.Items list) {
        return new Tree.Items(list.place(), list.items().stream().map(this::times).toList());
      }
      if (tree instanceof Tree.Mapping table && table.get("column").isPresent()) {
        Tree.Mapping scaled = table.with("times", times(table.get("times").orElse(Tree.of(1))));
        return table.get("plus").map(fee -> scaled.with("plus", times(fee))).orElse(scaled);
      }
      if (!Double.isNaN(value.asNumber())) {
        return AxisValues.scalar(at.place(), factor * value.asNumber());
      }
      if (tree instanceof Tree.Scalar) {
        return times(new Tree.Mapping(at.place(), List.of()).with("column", tree));
      }
      throw new BadInput(at.place(), at.path() + ": only a number or a series can be scaled");
    }
  }

  /** Takes out a key, or an item of a list. */
  record Remove(TreePath at) implements Edit {
    @Override
    public Tree apply(Tree study) {
      Tree without = at.remove(study);
      if (TreeWriter.inline(without).equals(TreeWriter.inline(study))) {
        throw absent(at, "leave out");
      }
      return without;
    }
  }

  /** Says how many times more one AHP criterion matters than another. */
  record Judge(Place place, String criterion, String against, double times) implements Edit {
    @Override
    public TreePath at() {
      List<String> pair = Stream.of(criterion, against).sorted().toList();
      return new TreePath("objective.ahp.comparisons." + String.join(".", pair), place);
    }

    @Override
    public Tree apply(Tree study) {
      Field ahp = Field.of(study, "", new Mistakes()).get("objective").get("ahp");
      List<Field> criteria = ahp.get("criteria").items();
      int row = position(criterion, criteria);
      int column = position(against, criteria);
      return cell(column, row).set(cell(row, column).set(study, number(times)), number(1 / times));
    }

    private int position(String name, List<Field> criteria) {
      for (int i = 0; i < criteria.size(); i++) {
        if (criteria.get(i).is(name)) {
          return i + 1;
        }
      }
      throw new BadInput(
          place, "judgement: the study's objective has no 'ahp' with the criterion '" + name + "'");
    }

    private TreePath cell(int row, int column) {
      return new TreePath("objective.ahp.comparisons." + row + "." + column, place);
    }

    private Tree number(double value) {
      return new Tree.Scalar(place, Double.toString(value));
    }
  }

  private static BadInput absent(TreePath at, String verb) {
    return new BadInput(at.place(), at.path() + ": the study states no such value to " + verb);
  }
}
