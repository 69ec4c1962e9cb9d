package org.tercet.internal.job.capacity;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.limit.OperatingLimits;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.evaluate.LocalControlStart;
import org.tercet.internal.opf.evaluate.StudyFlow;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.Port;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.control.LocalControls;
import org.tercet.internal.powerflow.sensitivity.LinearChange;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;
import org.tercet.internal.study.LocalControlMode;
import org.tercet.internal.study.StudyModel;

/** The forecast's power flow, with further ports at which to add power. Threads may share it. */
public final class ProbedFeeder {
  private final IdleForecast forecast;
  private final StudyFlow studyFlow;
  private final OperatingLimits limits;
  private final LocalControls controls;
  private final int firstPort;

  public ProbedFeeder(IdleForecast forecast, List<Port> ports) {
    this.forecast = forecast;
    StudyModel study = forecast.study();
    studyFlow = new StudyFlow(study, null, ports);
    limits = new OperatingLimits(study.limits(), flow());
    controls =
        study.localControls() == LocalControlMode.ACTING
            ? LocalControls.of(flow())
            : new LocalControls(flow(), List.of(), List.of());
    firstPort = flow().ports().size() - ports.size();
  }

  public PowerFlowSolver flow() {
    return studyFlow.flow();
  }

  /** None if the study holds them. */
  public LocalControls controls() {
    return controls;
  }

  public OperatingLimits limits(int period) {
    return limits.at(period);
  }

  /** The power flow's indices of some consecutive ones of the further ports. */
  public int[] ports(int first, int count) {
    return IntStream.range(firstPort + first, firstPort + first + count).toArray();
  }

  /** A period with nothing added. */
  public OperatingPoint point(int period) {
    return point(period, forecast.positions(period));
  }

  /** Before the first period: as the study gives them and the feeder's script leaves them. */
  public ControlPositions firstPositions() {
    LocalControlStart start = LocalControlStart.of(forecast.study());
    return ControlPositions.of(point(0, new ControlPositions(start.taps(), start.capacitors())));
  }

  private OperatingPoint point(int period, ControlPositions positions) {
    return studyFlow.apply(
        positions.on(studyFlow.conditions(period)),
        period,
        Dispatch.idle(forecast.study(), period));
  }

  /** The point with each group of ports injecting its kW, in equal shares. */
  public OperatingPoint injecting(
      OperatingPoint point, List<int[]> groups, double[] kw, double kvarPerKw) {
    double[] portKw = new double[flow().ports().size()];
    double[] portKvar = new double[portKw.length];
    for (int port = 0; port < firstPort; port++) {
      portKw[port] = point.portKw(port);
      portKvar[port] = point.portKvar(port);
    }
    for (int g = 0; g < kw.length; g++) {
      for (int port : groups.get(g)) {
        portKw[port] = kw[g] / groups.get(g).length;
        portKvar[port] = kvarPerKw * portKw[port];
      }
    }
    return point.withPorts(portKw, portKvar);
  }

  public static ToDoubleFunction<Quantity> values(FlowSolution solution) {
    return Evaluator.values(solution, solution.voltagesPu());
  }

  public static ToDoubleFunction<Quantity> changes(LinearChange change) {
    double[] voltagesPu = change.voltagesPu();
    return quantity ->
        quantity instanceof Quantity.Voltage voltage
            ? voltagesPu[voltage.node()]
            : change.of(quantity);
  }
}
