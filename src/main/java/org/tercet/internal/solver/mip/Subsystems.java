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

/** Finds the subsystems of a problem that have discrete choices. */
final class Subsystems {
  private final Problem problem;
  private final int[] parent;

  /** The variables that appear in a quadratic cost, a coupling row or a coupling cone. */
  private final BitSet exposed = new BitSet();

  private Subsystems(Problem problem) {
    this.problem = problem;
    parent = IntStream.range(0, problem.variableCount()).toArray();
  }

  /** Stepped subsystems come last: rounding moves them little, and they can offset the others. */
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

  /** Joins a local constraint's variables and returns one. A coupling one marks them exposed. */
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

  /** Stepped subsystems in different stages merge, because they can share their probes. */
  private List<Subsystem> classify(List<Subsystem> components) {
    List<Subsystem> subsystems = new ArrayList<>();
    List<BitSet> takenStages = new ArrayList<>();
    List<Subsystem> others = new ArrayList<>();
    for (Subsystem subsystem : components) {
      int[] integers = subsystem.integers(problem);
      BitSet stages = new BitSet();
      IntStream.of(integers).map(problem::stage).forEach(stages::set);
      if (stages.cardinality() < integers.length || !showsOnlyIntegers(subsystem)) {
        others.add(subsystem);
        continue;
      }
      int host = 0;
      while (host < subsystems.size() && takenStages.get(host).intersects(stages)) {
        host++;
      }
      if (host == subsystems.size()) {
        subsystems.add(new Subsystem(new BitSet(), new BitSet(), new BitSet(), List.of(), true));
        takenStages.add(new BitSet());
      }
      subsystems.get(host).variables().or(subsystem.variables());
      subsystems.get(host).rows().or(subsystem.rows());
      takenStages.get(host).or(stages);
    }
    others.addAll(subsystems);
    return others;
  }

  private boolean showsOnlyIntegers(Subsystem subsystem) {
    return subsystem.pairs().isEmpty()
        && subsystem.cones().isEmpty()
        && subsystem.variables().intersects(exposed)
        && subsystem.variables().stream().filter(exposed::get).allMatch(problem::isInteger);
  }
}
