package org.tercet.internal.output.summary;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.io.feeder.FeederDescription;
import org.tercet.internal.network.Network;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.StudyModel;

/** All that the user should know beside the figures. */
public final class Notes {
  private Notes() {}

  /** What the reader left out or assumed, and the loads and generators that have no supply. */
  public static List<String> of(Network network) {
    return Stream.concat(FeederDescription.cutOff(network).stream(), network.notes().stream())
        .map(Mistake::toString)
        .toList();
  }

  /** The warnings of a study and of its feeder, then a job's own notes. */
  public static List<String> of(StudyModel study, List<String> own) {
    Set<String> all = new LinkedHashSet<>();
    study.warnings().forEach(warning -> all.add(warning.toString()));
    all.addAll(of(study.network()));
    all.addAll(own);
    return List.copyOf(all);
  }

  public static List<String> of(Result result) {
    return of(result.study(), result.notes());
  }
}
