package org.tercet.internal.io.study;

import java.nio.file.Path;
import java.util.Optional;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.FilePaths;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.network.Network;
import org.tercet.internal.study.StudyModel;

/**
 * A study before it is checked, kept so that it can be edited and read again.
 *
 * @param folder what the paths that came from no file are relative to
 * @param network stands in for the file that the tree names as its feeder
 */
public record StudySource(Tree tree, Path folder, Optional<Network> network) {
  public static StudySource ofFile(Path file) {
    return new StudySource(
        StudyTree.load(file, Place.of(file, 0)), FilePaths.folderOf(file), Optional.empty());
  }

  /** From keys that were made in code, laid over whatever they extend. */
  public static StudySource ofKeys(Tree keys, Path folder) {
    return new StudySource(StudyTree.extended(keys, folder, 0), folder, Optional.empty());
  }

  /**
   * Each reading opens the files afresh, so none is stale.
   *
   * @param toSolve whether to refuse a study that is too large to solve before its devices are read
   */
  public StudyModel read(boolean toSolve) {
    StudyReader reader = new StudyReader();
    return network.map(reader::withFeeder).orElse(reader).read(tree, folder, toSolve);
  }

  public StudySource with(Tree edited) {
    if (value(edited, "extends").isPresent()) {
      throw new BadInput(Place.NOWHERE, "extends: an edit cannot put another study under this one");
    }
    boolean sameFeeder = value(edited, "feeder").equals(value(tree, "feeder"));
    return new StudySource(edited, folder, network.filter(any -> sameFeeder));
  }

  /** As the text of a file in another folder. */
  public String yaml(Path target) {
    if (value(tree, "feeder").isEmpty()) {
      throw new BadInput(Place.NOWHERE, "a study file needs a feeder from a file");
    }
    return StudyTree.yaml(tree, folder, target);
  }

  private static Optional<Tree> value(Tree study, String key) {
    return study instanceof Tree.Mapping table ? table.get(key) : Optional.empty();
  }
}
