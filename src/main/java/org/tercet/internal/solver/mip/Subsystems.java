package org.tercet.internal.solver.mip;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tercet.internal.solver.model.Cone;
import org.tercet.internal.solver.model.Exclusive;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/** Finds the parts of a problem that have something to choose. */
final class Subsystems {
  private final Problem problem;
  private final int[] parent;

  /** The variables that the curvature or a coupling row or cone sees. */
  private final BitSet exposed = new BitSet();

  private Subsystems(Problem problem) {
    this.problem = problem;
    parent = IntStream.range(0, problem.variableCount()).toArray();
  }

  /** Stepped parts come last: rounding moves them little, and they can make up for the others. */
  static List<Subsystem> of(Problem problem) {
    Subsystems partition = new Subsystems(problem);
    return partition.classify(partition.components());
  }

  private List<Subsystem> components() {
    int[] rowMember = new int[problem.rows().size()];
    for (int k = 0; k < rowMember.length; k++) {
      rowMember[k] = join(List.of(problem.rows().get(k).expression()), k < problem.partRows());
    }
    int[] coneMember = new int[problem.cones().size()];
    for (int k = 0; k < coneMember.length; k++) {
      Cone cone = problem.cones().get(k);
      List<Linear> all = Stream.concat(Stream.of(cone.bound()), cone.legs().stream()).toList();
      coneMember[k] = join(all, k < problem.partCones());
    }
    problem.exclusives().forEach(pair -> parent[root(pair.first())] = root(pair.second()));
    problem.curvatures().forEach(curve -> IntStream.of(curve.variables()).forEach(exposed::set));

    Map<Integer, Subsystem> byRoot = new LinkedHashMap<>();
    Subsystem[] partOf = new Subsystem[parent.length];
    for (int variable = 0; variable < parent.length; variable++) {
      partOf[variable] = byRoot.computeIfAbsent(root(variable), root -> Subsystem.empty());
    }
    Subsystem unused = Subsystem.empty();
    BitSet choosing = new BitSet();
    for (int variable : problem.integers()) {
      if (problem.lower(variable) < problem.upper(variable)
          || !Subsystem.isWhole(problem.lower(variable))) {
        choosing.set(root(variable));
      }
    }
    for (Exclusive pair : problem.exclusives()) {
      choosing.set(root(pair.first()));
      partOf[pair.first()].pairs().add(pair);
    }
    byRoot.keySet().removeIf(root -> !choosing.get(root));
    for (int variable = 0; variable < parent.length; variable++) {
      partOf[variable] = byRoot.getOrDefault(root(variable), unused);
      partOf[variable].variables().set(variable);
    }
    for (int k = 0; k < rowMember.length; k++) {
      (rowMember[k] < 0 ? unused : partOf[rowMember[k]]).rows().set(k);
    }
    for (int k = 0; k < coneMember.length; k++) {
      (coneMember[k] < 0 ? unused : partOf[coneMember[k]]).cones().set(k);
    }
    return List.copyOf(byRoot.values());
  }

  /** Joins the variables of a part's own condition and returns one; a coupling one exposes them. */
  private int join(List<Linear> expressions, boolean own) {
    int member = -1;
    for (Linear expression : expressions) {
      for (int term = 0; term < expression.size(); term++) {
        int variable = expression.variable(term);
        if (!own) {
          exposed.set(variable);
        } else if (member < 0) {
          member = variable;
        } else {
          parent[root(variable)] = root(member);
        }
      }
    }
    return member;
  }

  private int root(int variable) {
    int at = variable;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** Stepped parts in different stages merge, because they can share their probes. */
  private List<Subsystem> classify(List<Subsystem> components) {
    List<Subsystem> parts = new ArrayList<>();
    List<BitSet> takenStages = new ArrayList<>();
    List<Subsystem> others = new ArrayList<>();
    for (Subsystem part : components) {
      int[] integers = part.integers(problem);
      BitSet stages = new BitSet();
      IntStream.of(integers).map(problem::stage).forEach(stages::set);
      if (stages.cardinality() < integers.length || !showsOnlyIntegers(part)) {
        others.add(part);
        continue;
      }
      int host = 0;
      while (host < parts.size() && takenStages.get(host).intersects(stages)) {
        host++;
      }
      if (host == parts.size()) {
        parts.add(new Subsystem(new BitSet(), new BitSet(), new BitSet(), List.of(), true));
        takenStages.add(new BitSet());
      }
      parts.get(host).variables().or(part.variables());
      parts.get(host).rows().or(part.rows());
      takenStages.get(host).or(stages);
    }
    others.addAll(parts);
    return others;
  }

  private boolean showsOnlyIntegers(Subsystem part) {
    return part.pairs().isEmpty()
        && part.cones().isEmpty()
        && part.variables().intersects(exposed)
        && part.variables().stream().filter(exposed::get).allMatch(problem::isInteger);
  }
}
