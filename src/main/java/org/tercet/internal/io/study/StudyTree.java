package org.tercet.internal.io.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.FilePaths;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.Spelling;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.input.tree.TreeReader;
import org.tercet.internal.input.tree.TreeWriter;
import org.tercet.internal.io.feeder.FeederFiles;
import org.tercet.internal.io.profile.ProfileSource;

/** A study as a tree, before it is checked: to be laid over another, edited, or written back. */
public final class StudyTree {
  private static final int MAX_EXTENDS = 20;

  private StudyTree() {}

  /** Reads a study file, laid over whatever it {@code extends}. */
  public static Tree load(Path file, Place namedAt) {
    return load(file, namedAt, 0);
  }

  /**
   * Lays changes over a base. Tables merge by key, and lists of named things by name; {@code null}
   * takes a key out and {@code remove: true} a named thing. Anything else replaces what was there.
   */
  public static Tree merge(Tree base, Tree changes) {
    if (base instanceof Tree.Mapping old && changes instanceof Tree.Mapping changed) {
      List<Tree.Entry> entries = new ArrayList<>();
      for (Tree.Entry entry : old.entries()) {
        if (changed.get(entry.key()).isEmpty() && !isDisplaced(entry.key(), changed)) {
          entries.add(entry);
        }
      }
      for (Tree.Entry entry : changed.entries()) {
        Optional<Tree> under = old.get(entry.key()).filter(value -> !isReplacedWhole(entry, value));
        entries.add(
            new Tree.Entry(
                entry.place(),
                entry.key(),
                under.map(value -> merge(value, entry.value())).orElse(entry.value())));
      }
      return new Tree.Mapping(changed.place(), entries);
    }
    if (base instanceof Tree.Items old
        && changes instanceof Tree.Items changed
        && isNamed(changed)) {
      return mergeByName(old, changed);
    }
    return changes;
  }

  /** The study as the text of a file in {@code folder}, with its paths leading there from it. */
  public static String yaml(Tree study, Path folder) {
    return yaml(study, Path.of(""), folder);
  }

  /** The same, where the paths that came from no file are relative to {@code from}. */
  static String yaml(Tree study, Path from, Path folder) {
    Function<Tree.Scalar, String> rename =
        name -> relative(path(name.text(), name.place(), from), folder);
    Tree moved = study;
    for (String key : List.of("feeder", "profiles", "envelopes")) {
      if (moved instanceof Tree.Mapping table && table.get(key).isPresent()) {
        moved = table.with(key, withPaths(table.get(key).get(), rename));
      }
    }
    return TreeWriter.yaml(DeviceFiles.withPaths(moved, rename));
  }

  /** A file's name, a table with its file, or a list of these, with each name written anew. */
  private static Tree withPaths(Tree files, Function<Tree.Scalar, String> rename) {
    if (files instanceof Tree.Items list) {
      return new Tree.Items(
          list.place(), list.items().stream().map(item -> withPaths(item, rename)).toList());
    }
    if (files instanceof Tree.Mapping table
        && table.get("file").orElse(table) instanceof Tree.Scalar name) {
      return table.with("file", rename.apply(name));
    }
    return files instanceof Tree.Scalar name ? Tree.of(rename.apply(name)) : files;
  }

  /** How a file in {@code folder} names another. */
  public static String relative(Path file, Path folder) {
    Path from = FilePaths.real(folder);
    Path to = FilePaths.real(FilePaths.folderOf(file)).resolve(String.valueOf(file.getFileName()));
    boolean sameDrive = String.valueOf(from.getRoot()).equals(String.valueOf(to.getRoot()));
    return (sameDrive ? from.relativize(to) : to).toString().replace('\\', '/');
  }

  /** A path is relative to the file that holds it, or to {@code folder} if it came from code. */
  static Path path(String written, Place place, Path folder) {
    return FilePaths.resolve(
        place.file().isEmpty() ? folder : FilePaths.folderOf(Path.of(place.file())),
        written,
        place);
  }

  static Tree extended(Tree tree, Path folder, int depth) {
    Mistakes mistakes = new Mistakes();
    Field parent =
        Field.document(tree, DeviceKinds.STANDARD.studyKeys(), new Mistakes()).get("extends");
    if (!parent.isPresent()) {
      return tree;
    }
    if (depth == MAX_EXTENDS) {
      throw new BadInput(
          parent.place(),
          "extends: these studies extend each other in a circle, or more than "
              + MAX_EXTENDS
              + " deep");
    }
    String written = Field.of(parent.tree().orElseThrow(), "extends", mistakes).text();
    mistakes.throwIfAny();
    Tree base = load(path(written, parent.place(), folder), parent.place(), depth + 1);
    return merge(base, ((Tree.Mapping) tree).without("extends"));
  }

  private static Tree load(Path file, Place namedAt, int depth) {
    if (FeederFiles.isFeeder(file)) {
      throw new BadInput(
          namedAt,
          "expected a study, but "
              + file.getFileName()
              + " is a feeder; 'tercet init' writes a study for it");
    }
    return extended(TreeReader.read(file, namedAt), FilePaths.folderOf(file), depth);
  }

  /** Weights are one statement, and profiles are either a file or columns of numbers. */
  private static boolean isReplacedWhole(Tree.Entry change, Tree old) {
    return change.key().equalsIgnoreCase("weights")
        || (change.key().equalsIgnoreCase("profiles")
            && holdsColumns(old) != holdsColumns(change.value()));
  }

  private static boolean holdsColumns(Tree profiles) {
    return profiles instanceof Tree.Mapping table
        && table.entries().stream()
            .noneMatch(
                entry ->
                    ProfileSource.KEYS.contains(entry.key().toLowerCase(Locale.ROOT))
                        && !(entry.value() instanceof Tree.Items));
  }

  /** Where a study says either this or that, a change to one drops the other. */
  private static boolean isDisplaced(String key, Tree.Mapping changed) {
    List<String> scheduled = List.of("range", "initial", "max_moves", "move_cost");
    List<String> rivals =
        switch (key) {
          case "weights" -> List.of("ahp");
          case "ahp" -> List.of("weights");
          case "tap", "position" -> scheduled;
          default -> scheduled.contains(key) ? List.of("tap", "position") : List.of();
        };
    return rivals.stream().anyMatch(rival -> changed.get(rival).isPresent());
  }

  private static Tree mergeByName(Tree.Items base, Tree.Items changes) {
    List<Tree> items = new ArrayList<>(base.items());
    Map<String, Integer> unchanged = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (int at = 0; at < items.size(); at++) {
      unchanged.putIfAbsent(items.get(at).name(), at);
    }
    BitSet removed = new BitSet();
    for (Tree change : changes.items()) {
      Mistakes mistakes = new Mistakes();
      boolean remove = Field.of(change, change.name(), mistakes).get("remove").flag(false);
      mistakes.throwIfAny();
      Tree kept = ((Tree.Mapping) change).without("remove");
      // A second change of the same name is added, and then refused as a duplicate.
      Integer at = unchanged.remove(change.name());
      if (at == null && remove) {
        throw new BadInput(
            change.place(),
            "there is no '"
                + change.name()
                + "' to remove"
                + Spelling.hint(change.name(), List.copyOf(unchanged.keySet())));
      } else if (at == null) {
        items.add(kept);
      } else if (remove) {
        removed.set(at);
      } else {
        items.set(at, merge(items.get(at), kept));
      }
    }
    return new Tree.Items(
        changes.place(),
        IntStream.range(0, items.size())
            .filter(at -> !removed.get(at))
            .mapToObj(items::get)
            .toList());
  }

  private static boolean isNamed(Tree.Items list) {
    return !list.items().isEmpty()
        && list.items().stream().noneMatch(item -> item.name().isEmpty());
  }
}
