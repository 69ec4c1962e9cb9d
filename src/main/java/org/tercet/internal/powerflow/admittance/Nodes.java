package org.tercet.internal.powerflow.admittance;

import org.tercet.internal.network.Network;

/** Every node of a network but ground, counted from 0: by bus, and within a bus by node number. */
public final class Nodes {
  private final Network network;
  private final NodeVariables variables;
  private final boolean[] energised;
  private final double[] baseVolts;

  public Nodes(Network network, NodeVariables variables, boolean[] energised) {
    this.network = network;
    this.variables = variables;
    this.energised = energised;
    baseVolts = new double[variables.nodeCount()];
    double[] noLoad = null;
    for (int node = 0; node < baseVolts.length; node++) {
      baseVolts[node] = network.buses().get(bus(node)).baseVolts();
      if (!(baseVolts[node] > 0)) {
        noLoad = noLoad == null ? VoltageBases.noLoadVolts(new AdmittanceModel(network)) : noLoad;
        baseVolts[node] = VoltageBases.ownBaseVolts(variables, noLoad, bus(node));
      }
    }
  }

  /** The nodes of a network, without the work of compiling its power flow. */
  public static Nodes of(Network network) {
    NodeVariables variables = new NodeVariables(network);
    return new Nodes(network, variables, Energisation.energised(network, variables));
  }

  public int count() {
    return baseVolts.length;
  }

  /** The index of a bus's node, or -1 if there is none. */
  public int index(String bus, int number) {
    return index(network.busIndex(bus), number);
  }

  public int index(int bus, int number) {
    return variables.node(bus, number);
  }

  /** The node's bus, as an index into the network's buses. */
  public int bus(int node) {
    return variables.nodeBus[node];
  }

  public String busName(int node) {
    return network.buses().get(bus(node)).name();
  }

  /** 1 to 3 for phases a to c; higher for a neutral or any other conductor. */
  public int number(int node) {
    return variables.nodeNumber[node];
  }

  public boolean isPhase(int node) {
    return number(node) <= 3;
  }

  public double baseVolts(int node) {
    return baseVolts[node];
  }

  /** Whether closed conductors and windings connect the node to a source. */
  public boolean isEnergised(int node) {
    return energised[node];
  }

  /** Whether all three phases of a bus are there and energised, so that it has an unbalance. */
  public boolean isThreePhase(int bus) {
    for (int number = 1; number <= 3; number++) {
      int node = index(bus, number);
      if (node < 0 || !energised[node]) {
        return false;
      }
    }
    return true;
  }
}
