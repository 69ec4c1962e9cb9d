package org.tercet.internal.job.convex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tercet.internal.input.Place;
import org.tercet.internal.network.Branch;
import org.tercet.internal.network.Capacitor;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.FeederTree;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.PhaseConnection;
import org.tercet.internal.network.Shunt;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.network.Winding;
import org.tercet.internal.network.Wiring;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;

/**
 * The single-phase equivalent of a balanced radial feeder. Each energised bus is a {@link Section},
 * counted from 0 at the source's bus and always after its parent. Powers are totals over the three
 * phases, and voltages are in per unit of each bus's base.
 */
public final class RadialFeeder {
  private final Network network;
  private final Sections reduction;
  private final List<Section> sections = new ArrayList<>();
  private final int[] sectionOfBus;
  private final Complex[] shuntKva;
  private final double[] stubLossKw;

  /** Throws {@link NotCovered} if the feeder is unbalanced or meshed. */
  public RadialFeeder(PowerFlowSolver flow) {
    if (flow.hasCurves()) {
      throw new NotCovered(
          Place.NOWHERE, "inverters follow curves of their own, which the convex models cannot");
    }
    network = flow.network();
    reduction = new Sections(flow);
    if (network.sources().size() > 1) {
      throw new NotCovered(network.sources().get(1).place(), "the feeder has more than one source");
    }
    FeederTree tree = new FeederTree(network);
    sectionOfBus = new int[network.buses().size()];
    Arrays.fill(sectionOfBus, -1);
    boolean[] inTree = new boolean[network.branches().size()];
    for (int bus : tree.order()) {
      sectionOfBus[bus] = sections.size();
      int branch = tree.parentBranch(bus);
      if (branch < 0) {
        sections.add(reduction.of(network.source()));
      } else {
        inTree[branch] = true;
        String name = network.buses().get(bus).name();
        sections.add(
            reduction.of(network.branches().get(branch), name, sectionOfBus[tree.parent(bus)]));
      }
    }
    stubLossKw = new double[size()];
    shuntKva = new Complex[size()];
    Arrays.fill(shuntKva, Complex.ZERO);
    for (int branch = 0; branch < inTree.length; branch++) {
      addShunts(network.branches().get(branch), inTree[branch]);
    }
    network.elements().stream().filter(element -> index(element) >= 0).forEach(this::addOrCheck);
  }

  private void addShunts(Branch branch, boolean inTree) {
    List<Terminal> live = branch.terminals().stream().filter(end -> index(end) >= 0).toList();
    if (!inTree && live.size() > 1) {
      throw new NotCovered(
          branch.place(), "the feeder is meshed: " + branch.id() + " closes a loop");
    }
    if (!inTree && live.size() == 1) {
      Complex kva = reduction.stubKva(branch, live.get(0));
      addShunt(live.get(0), kva);
      stubLossKw[index(live.get(0))] += kva.re();
    } else if (inTree && branch instanceof Transformer transformer) {
      for (Winding winding : transformer.windings()) {
        addShunt(winding.terminal(), reduction.antiFloatKva(transformer, winding));
      }
    }
  }

  private void addShunt(Terminal terminal, Complex kva) {
    shuntKva[index(terminal)] = shuntKva[index(terminal)].plus(kva);
  }

  private void addOrCheck(Element element) {
    Terminal terminal = element.terminals().get(0);
    if (element instanceof Load load) {
      Balance.requireThreePhases(load, load.wiring().phases(), terminal);
    } else if (element instanceof Generator generator) {
      Balance.requireThreePhases(generator, generator.wiring().phases(), terminal);
      if (generator.model() instanceof Generator.HoldsVoltage) {
        throw new NotCovered(generator.place(), generator.id() + " holds its bus's voltage");
      }
    } else if (element instanceof Shunt shunt) {
      Complex siemens = Balance.positiveSequence(shunt);
      addShunt(terminal, Sections.drawnKva(siemens, reduction.baseVolts(terminal)));
    } else if (element instanceof Capacitor bank) {
      Balance.requireThreePhases(bank, terminal.conductors(), terminal);
      if (!Balance.isStar(bank.to().nodes())) {
        Balance.requireThreePhases(bank, bank.to().conductors(), bank.to());
      }
      if (!bank.to().open().isEmpty() || bank.to().nodes().equals(terminal.nodes())) {
        throw Balance.unbalanced(bank, "is neither a closed wye nor a closed delta");
      }
    }
  }

  public Network network() {
    return network;
  }

  public int size() {
    return sections.size();
  }

  public Section section(int index) {
    return sections.get(index);
  }

  /** The section of a bus; -1 if the source does not reach it. */
  public int index(String bus) {
    int index = network.busIndex(bus);
    return index < 0 ? -1 : sectionOfBus[index];
  }

  /** The section of an element's first terminal; -1 if that is dead or open. */
  int index(Element element) {
    return index(element.terminals().get(0));
  }

  private int index(Terminal terminal) {
    boolean open =
        IntStream.range(0, Math.min(3, terminal.conductors()))
            .allMatch(k -> terminal.isOpen(k) || terminal.node(k) == 0);
    return open ? -1 : index(terminal.bus());
  }

  /** What a bus's fixed admittances, other than capacitors, draw at 1 pu. */
  public Complex shuntKva(int section) {
    return shuntKva[section];
  }

  /** The part of that which is lost in lines that are open at their other end. */
  double stubLossKw(int section) {
    return stubLossKw[section];
  }

  /** What an energised capacitor draws at 1 pu with some of its steps closed. */
  public Complex capacitorKva(Capacitor bank, int closed) {
    Complex siemens = Complex.ZERO;
    for (int step = 0; step < closed; step++) {
      siemens = siemens.plus(bank.legSiemens(step));
    }
    double legPu = Balance.isStar(bank.to().nodes()) ? 1 : Math.sqrt(3);
    return Sections.drawnKva(siemens, legPu * reduction.baseVolts(bank.from()));
  }

  /** The voltage across a leg over its rating, with its bus at 1 pu. */
  double legPu(Wiring wiring) {
    return reduction.baseVolts(wiring.terminal())
        * (wiring.connection() == PhaseConnection.DELTA ? Math.sqrt(3) : 1)
        / (1000 * wiring.legKv());
  }

  /** By section, what the feeder's own loads less its own generators draw at their ratings. */
  public Complex[] demandKva(OperatingPoint point) {
    Complex[] demand = new Complex[size()];
    Arrays.fill(demand, Complex.ZERO);
    for (int k = 0; k < network.loads().size(); k++) {
      int at = index(network.loads().get(k));
      if (at >= 0) {
        demand[at] = demand[at].plus(new Complex(point.loadKw(k), point.loadKvar(k)));
      }
    }
    for (int k = 0; k < network.generators().size(); k++) {
      int at = index(network.generators().get(k));
      if (at >= 0) {
        demand[at] = demand[at].minus(new Complex(point.generatorKw(k), point.generatorKvar(k)));
      }
    }
    return demand;
  }

  /**
   * LinDistFlow: each bus's squared voltage, were there no losses, with the point's source voltage
   * and taps. Only {@code drawnKva}, by section, is drawn; no shunt is added to it.
   */
  public double[] losslessSquaredVoltages(OperatingPoint point, Complex[] drawnKva) {
    Complex[] through = drawnKva.clone();
    for (int k = size() - 1; k > 0; k--) {
      through[section(k).parent()] = through[section(k).parent()].plus(through[k]);
    }
    double[] squares = new double[size()];
    for (int k = 0; k < size(); k++) {
      Section section = section(k);
      double above = k == 0 ? Math.pow(point.sourcePu(0), 2) : squares[section.parent()];
      double drop = 2 * section.impedance().conjugate().times(through[k]).re();
      squares[k] =
          (above / Math.pow(section.near().ratioAt(point), 2) - drop)
              * Math.pow(section.far().ratioAt(point), 2);
    }
    return squares;
  }
}
