package org.tercet;

import java.util.OptionalDouble;
import org.tercet.internal.limit.Limits;
import org.tercet.internal.network.Branch;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Complex;
import org.tercet.internal.powerflow.solve.FlowSolution;

/**
 * What one conductor of a line or transformer carries at its first bus: a row of {@code
 * branches.csv}.
 */
public final class ConductorFlow {
  private final Branch branch;
  private final int conductor;
  private final Complex kva;
  private final double amps;
  private final double ratedAmps;
  private final double lossKw;

  ConductorFlow(FlowSolution flow, int branch, int conductor, Limits limits) {
    this.branch = flow.flow().network().branches().get(branch);
    this.conductor = conductor;
    kva = flow.flowKva(branch, 0, conductor);
    amps = flow.amps(branch, 0, conductor).abs();
    ratedAmps = limits.ampacityAmps().getOrDefault(this.branch.id(), this.branch.ampacityAmps());
    lossKw = flow.branchLossKva(branch).re() / this.branch.ratedConductors();
  }

  /** Such as "line.650632". */
  public String branch() {
    return branch.id();
  }

  /** Where the power and the current are taken. */
  public String fromBus() {
    return branch.terminals().get(0).bus();
  }

  /** The bus of the second terminal. */
  public String toBus() {
    return branch.terminals().get(1).bus();
  }

  /** "a", "b" or "c", or the node's number. */
  public String phase() {
    return Bus.phaseName(branch.terminals().get(0).node(conductor));
  }

  /** Into the branch. */
  public double kw() {
    return kva.re();
  }

  /** Into the branch. */
  public double kvar() {
    return kva.im();
  }

  /** The magnitude of the current. */
  public double amps() {
    return amps;
  }

  /** Of the study's ampacity, or else the feeder's; empty if the branch has neither. */
  public OptionalDouble loadingPercent() {
    double percent = 100 * amps / ratedAmps;
    return Double.isFinite(percent) ? OptionalDouble.of(percent) : OptionalDouble.empty();
  }

  /** An equal share of the branch's loss. */
  public double lossKw() {
    return lossKw;
  }

  @Override
  public String toString() {
    return branch() + "." + phase() + ": " + kw() + " kW, " + kvar() + " kvar, " + amps + " A";
  }
}
