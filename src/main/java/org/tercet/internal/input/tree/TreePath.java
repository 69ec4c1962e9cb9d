package org.tercet.internal.input.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.Spelling;

/**
 * Edits a tree at a dotted path such as {@code storage.es634.soc.initial}. In a list, a step is an
 * item's {@code name}, else its position from 1, or {@code *} for every item. A backslash keeps the
 * dot after it inside a step.
 *
 * @param place where the path was written, for errors
 */
public record TreePath(String path, Place place) {
  /** Sets the value, making any table that is missing on the way. */
  public Tree set(Tree root, Tree value) {
    return update(root, old -> Optional.of(value));
  }

  /** Takes out a key, or an item of a list. */
  public Tree remove(Tree root) {
    return update(root, old -> Optional.empty());
  }

  /** Changes each value that the path names; empty stands for absent, before and after. */
  public Tree update(Tree root, UnaryOperator<Optional<Tree>> change) {
    List<String> steps = new ArrayList<>();
    for (String step : path.split("(?<!\\\\)\\.", -1)) {
      steps.add(step.strip().replace("\\.", "."));
    }
    if (steps.contains("") || steps.size() > TreeReader.MAX_DEPTH) {
      throw new BadInput(place, "'" + path + "' is not a path such as storage.battery1.max_kw");
    }
    return edit(Optional.of(root), steps, change).orElse(root);
  }

  private Optional<Tree> edit(
      Optional<Tree> at, List<String> steps, UnaryOperator<Optional<Tree>> change) {
    if (steps.isEmpty()) {
      return change.apply(at);
    }
    String step = steps.get(0);
    List<String> rest = steps.subList(1, steps.size());
    Optional<Tree> present = at.filter(tree -> !Field.isBlank(tree));
    Tree tree = present.orElse(new Tree.Mapping(place, List.of()));
    if (tree instanceof Tree.Items list) {
      List<Integer> chosen = choose(list, step);
      List<Tree> items = new ArrayList<>();
      for (int i = 0; i < list.items().size(); i++) {
        Optional<Tree> item = Optional.of(list.items().get(i));
        (chosen.contains(i) ? edit(item, rest, change) : item).ifPresent(items::add);
      }
      return Optional.of(new Tree.Items(list.place(), items));
    }
    if (!(tree instanceof Tree.Mapping table) || step.equals("*")) {
      throw new BadInput(place, path + ": there is nothing for '" + step + "' to pick from");
    }
    Optional<Tree> value = edit(table.get(step), rest, change);
    if (value.isEmpty()) {
      return present.isEmpty() ? at : Optional.of(table.without(step));
    }
    return Optional.of(table.with(step, value.get()));
  }

  private List<Integer> choose(Tree.Items list, String step) {
    List<String> names = list.items().stream().map(Tree::name).toList();
    List<Integer> chosen = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      if (step.equals("*") || names.get(i).equalsIgnoreCase(step)) {
        chosen.add(i);
      }
    }
    if (chosen.isEmpty()
        && step.matches("[1-9]\\d{0,8}")
        && Integer.parseInt(step) <= names.size()) {
      chosen.add(Integer.parseInt(step) - 1);
    }
    if (chosen.isEmpty()) {
      List<String> known = names.stream().filter(name -> !name.isEmpty()).toList();
      throw new BadInput(
          place, path + ": the list has no '" + step + "'" + Spelling.hintOrChoices(step, known));
    }
    return chosen;
  }
}
